package cff

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// latinNames are the first of the standard strings. The others name small capitals and other expert glyphs.
const latinNames = `
	.notdef space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft parenright
	asterisk plus comma hyphen period slash zero one two three four five six seven eight nine colon
	semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft
	backslash bracketright asciicircum underscore quoteleft a b c d e f g h i j k l m n o p q r s t u v w x
	y z braceleft bar braceright asciitilde exclamdown cent sterling fraction yen florin section currency
	quotesingle quotedblleft guillemotleft guilsinglleft guilsinglright fi fl endash dagger daggerdbl
	periodcentered paragraph bullet quotesinglbase quotedblbase quotedblright guillemotright ellipsis
	perthousand questiondown grave acute circumflex tilde macron breve dotaccent dieresis ring cedilla
	hungarumlaut ogonek caron emdash AE ordfeminine Lslash Oslash OE ordmasculine ae dotlessi lslash oslash
	oe germandbls onesuperior logicalnot mu trademark Eth onehalf plusminus Thorn onequarter divide
	brokenbar degree thorn threequarters twosuperior registered minus eth multiply threesuperior copyright
	Aacute Acircumflex Adieresis Agrave Aring Atilde Ccedilla Eacute Ecircumflex Edieresis Egrave Iacute
	Icircumflex Idieresis Igrave Ntilde Oacute Ocircumflex Odieresis Ograve Otilde Scaron Uacute Ucircumflex
	Udieresis Ugrave Yacute Ydieresis Zcaron aacute acircumflex adieresis agrave aring atilde ccedilla
	eacute ecircumflex edieresis egrave iacute icircumflex idieresis igrave ntilde oacute ocircumflex
	odieresis ograve otilde scaron uacute ucircumflex udieresis ugrave yacute ydieresis zcaron
`

// standardStrings is the number of standard strings. The IDs of the font's own strings start there.
const standardStrings = 391

// GlyphNames returns the names in a CFF table, by glyph. A CID-keyed font has none.
func GlyphNames(table bigendian.Bytes) []string {
	const maxLength = 255
	f, err := Parse(table, 0)
	if err != nil || f.fdSelect != nil {
		return nil
	}
	latin := strings.Fields(latinNames)
	if f.charset == nil {
		return latin[:min(len(latin), f.glyphs.count)]
	}

	// The charset leaves out glyph 0, which is always .notdef. [Font.standardGlyph] describes its entries.
	names := latin[:1:1]
	format := min(f.charset.U8(0), 2)
	for at := 1; len(names) < f.glyphs.count && f.charset.Has(at, 2+format); at += 2 + format {
		first, more := f.charset.U16(at), f.charset.Uint(at+2, format)
		for id := first; id <= first+more && len(names) < f.glyphs.count; id++ {
			if id < len(latin) {
				names = append(names, latin[id])
			} else {
				name := f.strings.item(id - standardStrings)
				names = append(names, string(name[:min(len(name), maxLength)]))
			}
		}
	}
	return names
}
