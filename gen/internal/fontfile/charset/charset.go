// Package charset converts the character codes of an X11 font (BDF or PCF) to Unicode code points.
// It also lists the characters of the Chinese, Japanese and Korean standards.
package charset

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/pixbake/pixbake/codec"
)

// A Font is a font as its file stores it. The glyphs may be in any order, and their codes are those of Charset.
type Font struct {
	Ascent, Descent int
	Glyphs          []codec.Glyph
	// Depth is as in [codec.Font].
	Depth int
	// Charset is like "ISO8859-2", or empty if the file does not say.
	Charset string
}

// Name returns a font's charset, from its CHARSET_REGISTRY and CHARSET_ENCODING properties.
// Without a registry, it uses the last two fields of the font's X11 (XLFD) name.
func Name(registry, encoding, fontName string) string {
	const fieldsInName = 15
	if registry != "" {
		return strings.TrimSuffix(registry+"-"+encoding, "-")
	}
	if fields := strings.Split(fontName, "-"); len(fields) == fieldsInName {
		return strings.Trim(strings.Join(fields[fieldsInName-2:], "-"), "-")
	}
	return ""
}

// ToUnicode returns f with Unicode code points, in order. It overwrites f.Glyphs.
// A glyph whose code is not a character is left out. If two glyphs have the same code, the first is kept.
//
// If the charset is unknown, the codes stay as they are. For codes beyond ASCII
// that is only a guess, so certain is false if the font has any.
func (f *Font) ToUnicode() (font *codec.Font, certain bool) {
	convert, known := converter(f.Charset)
	certain = true
	kept := f.Glyphs[:0]
	for _, g := range f.Glyphs {
		if !known && g.Code > unicode.MaxASCII {
			certain = false
		}
		g.Code = convert(g.Code)
		if g.Code >= 0 && g.Code <= unicode.MaxRune {
			kept = append(kept, g)
		}
	}
	byCode := func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) }
	if !slices.IsSortedFunc(kept, byCode) {
		slices.SortStableFunc(kept, byCode)
	}
	kept = slices.CompactFunc(kept, func(a, b codec.Glyph) bool { return a.Code == b.Code })
	return &codec.Font{Ascent: f.Ascent, Descent: f.Descent, Glyphs: kept, Depth: f.Depth}, certain
}

// noCharacter is what a converter returns for a code that has no character.
const noCharacter = -1

// converter returns a function from a charset's codes to code points. An unknown charset gets the identity.
func converter(charset string) (convert func(rune) rune, known bool) {
	name := normalize(charset)
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) })
	}
	// Fonts number a 94x94 set from 0x2121, and its EUC encoding from 0xA1A1.
	const euc = 0x8080
	identity := func(code rune) rune { return code }
	switch {
	case name == "", name == "iso88591", name == "iso8859",
		has("iso10646", "unicode", "iso646", "ascii", "fontspecific"):
		return identity, true
	case has("jisx0201"):
		return jisX0201, true
	case has("jisx0208"):
		return decodeWith(japanese.EUCJP, euc), true
	case has("jisx0212"):
		const singleShift3 = 0x8f0000 // the byte that EUC-JP puts before a character of this set
		return decodeWith(japanese.EUCJP, singleShift3|euc), true
	case has("gb2312"):
		return decodeWith(simplifiedchinese.GBK, euc), true
	case has("gbk"):
		return decodeWith(simplifiedchinese.GBK, 0), true
	case has("ksc56011987", "ksx1001"):
		return decodeWith(korean.EUCKR, euc), true
	case has("big5"):
		return decodeWith(traditionalchinese.Big5, 0), true
	case name == "rawinr": // the Cronyx fonts
		return decodeWith(charmap.Windows1251, 0), true
	case name == "iso885911", has("tis620"):
		return decodeWith(charmap.Windows874, 0), true
	}
	for _, page := range charmap.All {
		if page, ok := page.(*charmap.Charmap); ok && normalize(page.String()) == name {
			return decodeWith(page, 0), true
		}
	}
	return identity, false
}

// normalize drops what differs between spellings of one charset, so that
// "microsoft-cp1251" and "Windows 1251" are both "1251".
func normalize(name string) string {
	return strings.NewReplacer(
		"-", "", "_", "", ".", "", " ", "",
		"microsoft", "", "windows", "", "ibm", "", "code page", "", "cp", "", "apple-roman", "macintosh",
	).Replace(strings.ToLower(name))
}

// decodeWith returns a converter that decodes a code as the bytes of one character in an encoding.
// If the code has more than one byte, highBits are set in it first.
func decodeWith(e encoding.Encoding, highBits rune) func(rune) rune {
	decoder := e.NewDecoder()
	return func(code rune) rune {
		if code > 0xff {
			code |= highBits
		}
		bytes := []byte{byte(code)}
		for code >>= 8; code > 0; code >>= 8 {
			bytes = slices.Insert(bytes, 0, byte(code))
		}
		text, err := decoder.Bytes(bytes)
		r, size := utf8.DecodeRune(text)
		if err != nil || r == utf8.RuneError || size != len(text) {
			return noCharacter
		}
		return r
	}
}

// jisX0201 converts from JIS X 0201: ASCII with two changes, and half-width katakana.
func jisX0201(code rune) rune {
	switch {
	case code == '\\':
		return '¥'
	case code == '~':
		return '‾'
	case code <= unicode.MaxASCII:
		return code
	case code >= 0xa1 && code <= 0xdf:
		return code - 0xa1 + '｡'
	}
	return noCharacter
}
