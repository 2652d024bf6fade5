// Package cff reads PostScript outlines from the Compact Font Format table of
// an OTF file (Adobe's technical notes 5176 and 5177). It ignores their hints.
//
// The table is built from two structures. An INDEX is an array of byte strings.
// A DICT is a list of operators, each after its operands. cff.go reads those.
// A glyph is a charstring: a small stack program, which charstring.go runs.
// matrix.go applies the FontMatrix to the result.
//
// Unlike package sfnt of x/image, this package draws all the flex operators, and accented
// letters that endchar composes. It also counts and limits the work for each glyph.
//
// Errors give only a cause. Package outline adds the code and the fix.
package cff

import (
	"errors"
	"math"
	"sort"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A Font is a CFF table.
type Font struct {
	// glyphs holds the charstrings, and globals the global subroutines.
	glyphs, globals index
	// dicts holds the font DICTs of a CID-keyed font, or else only the top DICT.
	dicts []fontDict
	// fdSelect says which font DICT each glyph uses. Only a CID-keyed font has it.
	fdSelect bigendian.Bytes
	// charset gives each glyph the ID of its name. If it is nil, that ID equals the glyph's.
	charset bigendian.Bytes
	// strings holds the font's own names.
	strings index
}

// A fontDict holds what a group of glyphs share.
type fontDict struct {
	// locals holds the local subroutines.
	locals index
	// matrix is nil if charstrings are in font units, as they nearly always are.
	matrix *curve.Matrix
}

// The operators of a DICT. Those of two bytes start with escape.
const (
	dictCharset     = 15
	dictCharStrings = 17
	dictPrivate     = 18
	dictSubrs       = 19
	dictFontMatrix  = escape<<8 | 7
	dictFDArray     = escape<<8 | 36
	dictFDSelect    = escape<<8 | 37
)

// Parse reads the first font of a CFF table. unitsPerEm comes from the head table.
func Parse(table bigendian.Bytes, unitsPerEm int) (*Font, error) {
	const (
		lastPredefinedCharset = 2 // greater values are offsets
		maxFontDicts          = 256
	)
	version, headerSize := table.U8(0), table.U8(2)
	f := &Font{}
	_, rest := readIndex(table.From(headerSize)) // the names of the fonts
	topDicts, rest := readIndex(rest)
	f.strings, rest = readIndex(rest)
	f.globals, _ = readIndex(rest)
	top := topDicts.item(0)
	f.glyphs, _ = readIndex(follow(table, top, dictCharStrings))
	if version != 1 || f.glyphs.count == 0 {
		return nil, errors.New(`its "CFF " table holds no glyphs`)
	}
	if _, at := operands(top, dictCharset); at > lastPredefinedCharset {
		f.charset = table.From(at)
	}
	f.fdSelect = follow(table, top, dictFDSelect)
	if f.fdSelect == nil {
		f.dicts = []fontDict{{subroutines(table, top), glyphMatrix(top, nil, unitsPerEm)}}
		return f, nil
	}
	dicts, _ := readIndex(follow(table, top, dictFDArray))
	for i := range min(dicts.count, maxFontDicts) {
		dict := dicts.item(i)
		f.dicts = append(f.dicts, fontDict{subroutines(table, dict), glyphMatrix(top, dict, unitsPerEm)})
	}
	return f, nil
}

// subroutines returns the local subroutines of a top DICT or a font DICT.
func subroutines(table, dict bigendian.Bytes) index {
	size, at := operands(dict, dictPrivate)
	if !table.Has(at, size) {
		return index{}
	}
	subrs, _ := readIndex(follow(table[at:], table[at:at+size], dictSubrs))
	return subrs
}

// dictOf returns the font DICT of a glyph.
func (f *Font) dictOf(glyph int) fontDict {
	const rangeFormat = 3
	dict := f.fdSelect.U8(1 + glyph) // format 0 has a byte for each glyph
	if f.fdSelect.U8(0) == rangeFormat {
		// After the format and a count, each range has a 16-bit first glyph and the number of a DICT.
		const rangesAt, rangeSize = 3, 3
		next := sort.Search(f.fdSelect.U16(1), func(i int) bool {
			return f.fdSelect.U16(rangesAt+i*rangeSize) > glyph
		})
		dict = f.fdSelect.U8(rangesAt + next*rangeSize - 1)
	}
	if dict >= len(f.dicts) {
		return fontDict{}
	}
	return f.dicts[dict]
}

// standardGlyph returns the glyph that has a code in Adobe's standard encoding, or -1.
func (f *Font) standardGlyph(code int) int {
	const maxGlyphsSearched = 1024
	nameID, ok := standardNameID(code)
	if !ok {
		return -1
	}
	if f.charset == nil {
		return nameID
	}
	// Each entry is the ID of a name, and then a count of the consecutive IDs that follow it.
	// The charset's format, 0, 1 or 2, is the size of that count in bytes.
	format := f.charset.U8(0)
	for glyph, at := 1, 1; glyph < min(f.glyphs.count, maxGlyphsSearched); at += 2 + format {
		first, more := f.charset.U16(at), f.charset.Uint(at+2, min(format, 2))
		if nameID >= first && nameID <= first+more {
			return glyph + nameID - first
		}
		glyph += 1 + more
	}
	return -1
}

// standardNameID returns the ID of the standard string that names a code of the standard encoding.
func standardNameID(code int) (id int, ok bool) {
	// The standard strings, from ID 1 on, name these ranges of codes in order.
	id = 1
	for _, codes := range [...]struct{ first, last int }{
		{32, 126}, {161, 175}, {177, 180}, {182, 189}, {191, 191}, {193, 200}, {202, 203},
		{205, 208}, {225, 225}, {227, 227}, {232, 235}, {241, 241}, {245, 245}, {248, 251},
	} {
		if code >= codes.first && code <= codes.last {
			return id + code - codes.first, true
		}
		id += codes.last - codes.first + 1
	}
	return 0, false
}

// An index is an array of byte strings.
type index struct {
	count, offsetSize int
	// The offsets count from 1, so data starts a byte early.
	offsets, data bigendian.Bytes
}

// readIndex returns the INDEX at the start of b, and the bytes after it.
func readIndex(b bigendian.Bytes) (x index, rest bigendian.Bytes) {
	count, size := b.U16(0), b.U8(2)
	if count == 0 || size < 1 || size > 4 {
		return index{}, b.From(2)
	}
	const offsetsAt = 3
	dataAt := offsetsAt + (count+1)*size
	x = index{count: count, offsetSize: size, offsets: b.From(offsetsAt), data: b.From(dataAt - 1)}
	return x, x.data.From(x.offset(count))
}

func (x index) offset(i int) int { return x.offsets.Uint(i*x.offsetSize, x.offsetSize) }

// item returns the ith string, or nil if there is none.
func (x index) item(i int) bigendian.Bytes {
	from, to := x.offset(i), x.offset(i+1)
	if i < 0 || i >= x.count || !x.data.Has(from, to-from) {
		return nil
	}
	return x.data[from:to]
}

// follow returns base from the offset that a DICT has for an operator, or nil if it has none.
func follow(base, dict bigendian.Bytes, operator int) bigendian.Bytes {
	if _, at := operands(dict, operator); at > 0 {
		return base.From(at)
	}
	return nil
}

// operands returns the last two integers that a DICT has for an operator, or zeros.
func operands(dict bigendian.Bytes, operator int) (first, last int) {
	for _, v := range numbers(dict, operator) {
		first, last = last, int(min(max(v, math.MinInt32), math.MaxInt32))
	}
	return first, last
}

// numbers returns the operands that a DICT has for an operator.
func numbers(dict bigendian.Bytes, operator int) []float64 {
	const (
		maxSize    = 1 << 16
		longint    = 29
		realNumber = 30
	)
	var stack []float64
	r := bigendian.Reader{Rest: dict[:min(len(dict), maxSize)]}
	for len(r.Rest) > 0 {
		switch b := r.U8(); {
		case b == longint:
			stack = append(stack, float64(int32(r.U32())))
		case b == realNumber:
			stack = append(stack, readReal(&r))
		case b >= shortint:
			stack = append(stack, float64(readInteger(b, &r)))
		default:
			if b == escape {
				b = b<<8 | r.U8()
			}
			if b == operator {
				return stack
			}
			stack = stack[:0]
		}
	}
	return nil
}

// readReal reads a decimal number that has four bits for each character. A malformed one gives 0.
func readReal(r *bigendian.Reader) float64 {
	const endNibble = 0xf
	spellings := [16]string{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "e", "e-", "?", "-", ""}
	var text strings.Builder
	for b := 0; !r.Short && b&0xf != endNibble; {
		b = r.U8()
		text.WriteString(spellings[b>>4])
		text.WriteString(spellings[b&0xf])
	}
	value, err := strconv.ParseFloat(text.String(), 64)
	if err != nil {
		return 0
	}
	return value
}

// readInteger reads an integer whose first byte is b, in the encodings that DICTs and charstrings share.
func readInteger(b int, r *bigendian.Reader) int {
	switch {
	case b == shortint:
		return r.I16()
	case b <= 246: // -107 to 107
		return b - 139
	case b <= 250: // 108 to 1131
		return (b-247)*256 + r.U8() + 108
	default: // -1131 to -108
		return -(b-251)*256 - r.U8() - 108
	}
}
