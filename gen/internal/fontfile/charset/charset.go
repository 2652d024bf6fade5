// Package charset gives Unicode's codes to the glyphs of an X11 font.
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

// A Font is a font as its file has it: in any order, with the codes of Charset.
type Font struct {
	Ascent, Descent int
	Glyphs          []codec.Glyph
	// Depth is as in [codec.Font].
	Depth int
	// Charset is like "ISO8859-2", or empty if the file does not say.
	Charset string
}

// Name returns the charset of a font with those CHARSET_REGISTRY and
// CHARSET_ENCODING properties, or else the one that its X11 name ends in.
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

// Unicode returns f with Unicode's codes, and uses up f.Glyphs for it. A glyph
// whose code is no character is left out; of two with one code, the first stays.
//
// If the charset is not known, the codes are kept as they are. That is only a
// guess when some lie past ASCII, and sure is then false.
func (f *Font) Unicode() (font *codec.Font, sure bool) {
	convert, known := converter(f.Charset)
	sure = true
	kept := f.Glyphs[:0]
	for _, g := range f.Glyphs {
		sure = sure && (known || g.Code <= unicode.MaxASCII)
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
	return &codec.Font{Ascent: f.Ascent, Descent: f.Descent, Glyphs: kept, Depth: f.Depth}, sure
}

// none is what a converter gives for a code that is no character.
const none = -1

func converter(charset string) (convert func(rune) rune, known bool) {
	name := squeeze(charset)
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) })
	}
	// Fonts number a 94x94 set from 0x2121, and its EUC encoding from 0xA1A1.
	const euc = 0x8080
	same := func(code rune) rune { return code }
	switch {
	case name == "", name == "iso88591", name == "iso8859", has("iso10646", "unicode", "iso646", "ascii", "fontspecific"):
		return same, true
	case has("jisx0201"):
		return jisX0201, true
	case has("jisx0208"):
		return through(japanese.EUCJP, euc), true
	case has("jisx0212"):
		return through(japanese.EUCJP, 0x8f0000|euc), true
	case has("gb2312"):
		return through(simplifiedchinese.GBK, euc), true
	case has("gbk"):
		return through(simplifiedchinese.GBK, 0), true
	case has("ksc56011987", "ksx1001"):
		return through(korean.EUCKR, euc), true
	case has("big5"):
		return through(traditionalchinese.Big5, 0), true
	case name == "rawinr": // the Cronyx fonts
		return through(charmap.Windows1251, 0), true
	case name == "iso885911", has("tis620"):
		return through(charmap.Windows874, 0), true
	}
	for _, page := range charmap.All {
		if page, ok := page.(*charmap.Charmap); ok && squeeze(page.String()) == name {
			return through(page, 0), true
		}
	}
	return same, false
}

// squeeze drops what differs between spellings of one charset, so that
// "microsoft-cp1251" and "Windows 1251" are both "1251".
func squeeze(name string) string {
	return strings.NewReplacer(
		"-", "", "_", "", ".", "", " ", "",
		"microsoft", "", "windows", "", "ibm", "", "code page", "", "cp", "", "apple-roman", "macintosh",
	).Replace(strings.ToLower(name))
}

// through decodes a code as the bytes of one character, once the bits of mark
// are set in a code of two bytes.
func through(e encoding.Encoding, mark rune) func(rune) rune {
	decoder := e.NewDecoder()
	return func(code rune) rune {
		if code > 0xff {
			code |= mark
		}
		bytes := []byte{byte(code)}
		for code >>= 8; code > 0; code >>= 8 {
			bytes = slices.Insert(bytes, 0, byte(code))
		}
		text, err := decoder.Bytes(bytes)
		r, size := utf8.DecodeRune(text)
		if err != nil || r == utf8.RuneError || size != len(text) {
			return none
		}
		return r
	}
}

func jisX0201(code rune) rune {
	switch {
	case code == '\\':
		return '¥'
	case code == '~':
		return '‾'
	case code <= unicode.MaxASCII:
		return code
	case code >= 0xa1 && code <= 0xdf:
		return code - 0xa1 + '｡' // the half-width katakana
	}
	return none
}
