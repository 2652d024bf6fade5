package opentype

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// macintoshNames are the 258 that a post table need not spell out.
const macintoshNames = ".notdef .null nonmarkingreturn space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright " +
	"asterisk plus comma hyphen period slash zero one two three four five six seven eight nine colon semicolon less equal greater " +
	"question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft backslash bracketright asciicircum underscore " +
	"grave a b c d e f g h i j k l m n o p q r s t u v w x y z braceleft bar braceright asciitilde Adieresis Aring Ccedilla Eacute " +
	"Ntilde Odieresis Udieresis aacute agrave acircumflex adieresis atilde aring ccedilla eacute egrave ecircumflex edieresis " +
	"iacute igrave icircumflex idieresis ntilde oacute ograve ocircumflex odieresis otilde uacute ugrave ucircumflex udieresis " +
	"dagger degree cent sterling section bullet paragraph germandbls registered copyright trademark acute dieresis notequal AE " +
	"Oslash infinity plusminus lessequal greaterequal yen mu partialdiff summation product pi integral ordfeminine ordmasculine " +
	"Omega ae oslash questiondown exclamdown logicalnot radical florin approxequal Delta guillemotleft guillemotright ellipsis " +
	"nonbreakingspace Agrave Atilde Otilde OE oe endash emdash quotedblleft quotedblright quoteleft quoteright divide lozenge " +
	"ydieresis Ydieresis fraction currency guilsinglleft guilsinglright fi fl daggerdbl periodcentered quotesinglbase quotedblbase " +
	"perthousand Acircumflex Ecircumflex Aacute Edieresis Egrave Iacute Icircumflex Idieresis Igrave Oacute Ocircumflex apple " +
	"Ograve Uacute Ucircumflex Ugrave dotlessi circumflex tilde macron breve dotaccent ring cedilla hungarumlaut ogonek caron " +
	"Lslash lslash Scaron scaron Zcaron zcaron brokenbar Eth eth Yacute yacute Thorn thorn minus multiply onesuperior twosuperior " +
	"threesuperior onehalf onequarter threequarters franc Gbreve gbreve Idotaccent Scedilla scedilla Cacute cacute Ccaron ccaron " +
	"dcroat "

// GlyphNames returns the names in the post table, by glyph. Only its version 2 has any of the font's own.
func GlyphNames(t Tables) []string {
	const version2, countAt = 0x20000, 32
	post := t["post"]
	count := post.U16(countAt)
	if post.U32(0) != version2 || !post.Has(countAt+2, 2*count) {
		return nil
	}
	known := strings.Fields(macintoshNames)
	for r := (bigendian.Reader{Rest: post.From(countAt + 2 + 2*count)}); len(r.Rest) > 0 && len(known) < 1<<16; {
		known = append(known, string(r.Take(r.U8())))
	}
	names := make([]string, count)
	for glyph := range names {
		if i := post.U16(countAt + 2 + 2*glyph); i < len(known) {
			names[glyph] = known[i]
		}
	}
	return names
}

// Ligatures returns the glyph that GSUB puts for each word of lower-case
// letters, digits and dashes. Material Icons names its glyphs only so.
func Ligatures(t Tables, cmap *Cmap) map[string]int {
	const ligatureType, extensionType = 4, 7
	l := ligatures{cmap: cmap, words: map[string]int{}, letters: map[int]byte{}, steps: 1 << 21}
	for _, c := range []byte(nameLetters) {
		if glyph := cmap.Glyph(rune(c)); glyph != 0 {
			l.letters[glyph] = c
		}
	}
	lookups := t["GSUB"].From(t["GSUB"].U16(8))
	for i := 0; i < lookups.U16(0) && l.steps > 0; i++ {
		lookup := lookups.From(lookups.U16(2 + 2*i))
		for j := 0; j < lookup.U16(4) && l.steps > 0; j++ {
			kind, subtable := lookup.U16(0), lookup.From(lookup.U16(6+2*j))
			if kind == extensionType {
				kind, subtable = subtable.U16(2), subtable.From(subtable.U32(4))
			}
			l.steps--
			if kind == ligatureType {
				l.read(subtable)
			}
		}
	}
	return l.words
}

const nameLetters = "abcdefghijklmnopqrstuvwxyz0123456789_-"

type ligatures struct {
	cmap    *Cmap
	letters map[int]byte // by glyph
	words   map[string]int
	// steps is the work that is left, since a table's offsets may all lead to one large part.
	steps int
}

func (l *ligatures) read(subtable bigendian.Bytes) {
	l.steps -= len(nameLetters)
	for _, first := range []byte(nameLetters) {
		index, ok := coverage(subtable.From(subtable.U16(2)), l.cmap.Glyph(rune(first)))
		if !ok || index >= subtable.U16(4) {
			continue
		}
		set := subtable.From(subtable.U16(6 + 2*index))
		for i := 0; i < set.U16(0) && l.steps > 0; i++ {
			ligature, word := set.From(set.U16(2+2*i)), []byte{first}
			length := ligature.U16(2)
			for len(word) < length && l.letters[ligature.U16(2+2*len(word))] != 0 {
				word = append(word, l.letters[ligature.U16(2+2*len(word))])
			}
			if _, taken := l.words[string(word)]; len(word) == length && !taken {
				l.words[string(word)] = ligature.U16(0)
			}
			l.steps -= len(word)
		}
	}
}
