package charset

import (
	"slices"
	"strings"
	"unicode"
)

// A Char is one character of a national standard.
type Char struct {
	// Rune is the code point that Windows and the web give to the character.
	Rune rune
	// Variant is the code point that iconv and Python give to it, or 0 if they agree with Rune.
	Variant rune
	// IsSign is set for punctuation, symbols and foreign letters, as against the script that the standard is for.
	IsSign bool
}

// A standard is a national character set. Its codes are listed in pairs, first and last, in its
// usual encoding. The decoders know supersets, such as GBK, so these ranges leave out the additions.
type standard struct {
	// signs holds the codes before the main script, level1 its common characters, and level2 the rest.
	signs, level1, level2 []rune
	variants              map[rune]rune
}

func standardNamed(name string) standard {
	switch name {
	case "gb2312":
		return standard{
			signs:    []rune{0xa1a1, 0xa1fe, 0xa2b1, 0xa2e2, 0xa2e5, 0xa6d8, 0xa7a1, 0xa8ba, 0xa8c5, 0xa9ef},
			level1:   []rune{0xb0a1, 0xd7f9},
			level2:   []rune{0xd8a1, 0xf7fe},
			variants: map[rune]rune{0xb7: 0x30fb, 0x2014: 0x2015},
		}
	case "big5":
		return standard{signs: []rune{0xa140, 0xa3bf}, level1: []rune{0xa440, 0xc67e}, level2: []rune{0xc940, 0xf9d5}}
	case "jis-x-0208":
		return standard{
			signs:  []rune{0xa1a1, 0xa3fe, 0xa6a1, 0xa8c0},
			level1: []rune{0xa4a1, 0xa5f6, 0xb0a1, 0xcfd3}, // kana, and kanji
			level2: []rune{0xd0a1, 0xf4a6},
			variants: map[rune]rune{
				0xff5e: 0x301c, 0x2225: 0x2016, 0xff0d: 0x2212, 0xffe0: 0xa2, 0xffe1: 0xa3, 0xffe2: 0xac,
			},
		}
	case "ks-x-1001":
		return standard{signs: []rune{0xa1a1, 0xacf1}, level1: []rune{0xb0a1, 0xc8fe}, level2: []rune{0xcaa1, 0xfdfe}}
	}
	return standard{}
}

// Standard returns the characters of gb2312, big5, jis-x-0208 or ks-x-1001.
// With "-1" after the name, it leaves out the second level, which for Korean is the hanja.
// It returns nil for any other name.
func Standard(name string) []Char {
	name, onlyLevel1 := strings.CutSuffix(name, "-1")
	set := standardNamed(name)
	if set.signs == nil {
		return nil
	}
	if onlyLevel1 {
		set.level2 = nil
	}
	convert, _ := converter(name)
	// Only Big5 has second bytes below those of EUC.
	firstTrailByte := set.signs[0] & 0xff

	var chars []Char
	add := func(bounds []rune, isSign bool) {
		for pair := range slices.Chunk(bounds, 2) {
			for code := pair[0]; code <= pair[1]; code++ {
				if code&0xff < firstTrailByte {
					continue
				}
				if r := convert(code); r > unicode.MaxASCII {
					chars = append(chars, Char{Rune: r, Variant: set.variants[r], IsSign: isSign})
				}
			}
		}
	}
	add(set.signs, true)
	add(set.level1, false)
	add(set.level2, false)
	return chars
}
