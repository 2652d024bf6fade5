package opentype

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// macintoshNames are the 258 standard glyph names, which a post table refers to by number.
const macintoshNames = `
	.notdef .null nonmarkingreturn space exclam quotedbl numbersign dollar percent ampersand quotesingle
	parenleft parenright asterisk plus comma hyphen period slash zero one two three four five six seven
	eight nine colon semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V W
	X Y Z bracketleft backslash bracketright asciicircum underscore grave a b c d e f g h i j k l m n o p q
	r s t u v w x y z braceleft bar braceright asciitilde Adieresis Aring Ccedilla Eacute Ntilde Odieresis
	Udieresis aacute agrave acircumflex adieresis atilde aring ccedilla eacute egrave ecircumflex edieresis
	iacute igrave icircumflex idieresis ntilde oacute ograve ocircumflex odieresis otilde uacute ugrave
	ucircumflex udieresis dagger degree cent sterling section bullet paragraph germandbls registered
	copyright trademark acute dieresis notequal AE Oslash infinity plusminus lessequal greaterequal yen mu
	partialdiff summation product pi integral ordfeminine ordmasculine Omega ae oslash questiondown
	exclamdown logicalnot radical florin approxequal Delta guillemotleft guillemotright ellipsis
	nonbreakingspace Agrave Atilde Otilde OE oe endash emdash quotedblleft quotedblright quoteleft
	quoteright divide lozenge ydieresis Ydieresis fraction currency guilsinglleft guilsinglright fi fl
	daggerdbl periodcentered quotesinglbase quotedblbase perthousand Acircumflex Ecircumflex Aacute
	Edieresis Egrave Iacute Icircumflex Idieresis Igrave Oacute Ocircumflex apple Ograve Uacute Ucircumflex
	Ugrave dotlessi circumflex tilde macron breve dotaccent ring cedilla hungarumlaut ogonek caron Lslash
	lslash Scaron scaron Zcaron zcaron brokenbar Eth eth Yacute yacute Thorn thorn minus multiply
	onesuperior twosuperior threesuperior onehalf onequarter threequarters franc Gbreve gbreve Idotaccent
	Scedilla scedilla Cacute cacute Ccaron ccaron dcroat
`

// GlyphNames returns the names in the post table, indexed by glyph ID.
// Only version 2 of the table holds names of the font's own.
func GlyphNames(t Tables) []string {
	const (
		version2  = 0x20000
		countAt   = 32
		indicesAt = 34
		maxNames  = 1 << 16 // an index has 16 bits
	)
	post := t["post"]
	count := post.U16(countAt)
	if post.U32(0) != version2 || !post.Has(indicesAt, 2*count) {
		return nil
	}
	// The font's own names follow the indices, each with a length byte in front.
	known := strings.Fields(macintoshNames)
	r := bigendian.Reader{Rest: post.From(indicesAt + 2*count)}
	for len(r.Rest) > 0 && len(known) < maxNames {
		known = append(known, string(r.Take(r.U8())))
	}
	names := make([]string, count)
	for glyph := range names {
		if i := post.U16(indicesAt + 2*glyph); i < len(known) {
			names[glyph] = known[i]
		}
	}
	return names
}

// Ligatures maps words to the glyphs that GSUB replaces them with. It finds only words of lower-case
// letters, digits, underscores and dashes. Material Icons names its glyphs only in this way.
func Ligatures(t Tables, cmap *Cmap) map[string]int {
	const maxSteps = 1 << 21
	l := ligatureReader{cmap: cmap, words: map[string]int{}, letters: map[int]byte{}, stepsLeft: maxSteps}
	for _, c := range []byte(nameLetters) {
		if glyph := cmap.Glyph(rune(c)); glyph != 0 {
			l.letters[glyph] = c
		}
	}
	lookups := t["GSUB"].Follow16(lookupListAt)
	for i := 0; i < lookups.U16(0) && l.stepsLeft > 0; i++ {
		lookup := lookups.Follow16(2 + 2*i)
		for j := 0; j < subtableCount(lookup) && l.stepsLeft > 0; j++ {
			l.stepsLeft--
			if lookupType, subtable := lookupSubtable(lookup, j, gsubExtension); lookupType == gsubLigature {
				l.readSubtable(subtable)
			}
		}
	}
	return l.words
}

const nameLetters = "abcdefghijklmnopqrstuvwxyz0123456789_-"

type ligatureReader struct {
	cmap    *Cmap
	letters map[int]byte // by glyph ID
	words   map[string]int
	// stepsLeft limits the work, because all of a table's offsets may point to one large subtable.
	stepsLeft int
}

// readSubtable reads a ligature subtable, which has one set of ligatures for each first glyph.
func (l *ligatureReader) readSubtable(subtable bigendian.Bytes) {
	l.stepsLeft -= len(nameLetters)
	setCount := subtable.U16(4)
	for _, first := range []byte(nameLetters) {
		index, ok := coverageIndex(subtable, l.cmap.Glyph(rune(first)))
		if !ok || index >= setCount {
			continue
		}
		set := subtable.Follow16(6 + 2*index)
		for i := 0; i < set.U16(0) && l.stepsLeft > 0; i++ {
			l.readLigature(set.Follow16(2+2*i), first)
		}
	}
}

// readLigature records a ligature if all of its components are letters of a name.
func (l *ligatureReader) readLigature(ligature bigendian.Bytes, first byte) {
	glyph, length := ligature.U16(0), ligature.U16(2)
	word := []byte{first}
	for len(word) < length {
		letter, ok := l.letters[ligature.U16(2+2*len(word))]
		if !ok {
			break
		}
		word = append(word, letter)
	}
	if _, taken := l.words[string(word)]; len(word) == length && !taken {
		l.words[string(word)] = glyph
	}
	l.stepsLeft -= len(word)
}
