// Package cff reads PostScript outlines from the Compact Font Format table of
// an OTF file (Adobe's technical notes 5176 and 5177). It ignores their hints.
//
// Unlike package sfnt of x/image, it draws all the flex operators and letters
// composed with endchar, and it bounds and counts the work of each glyph.
package cff

import (
	"errors"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// A Font is a CFF table.
type Font struct {
	glyphs, globals index
	// locals holds the subroutines of each font dictionary, and selector tells which a glyph uses.
	locals   []index
	selector bigendian.Bytes
	// charset names the glyphs; nil stands for the order of the standard strings.
	charset bigendian.Bytes
}

// The operators of dictionaries. Those of two bytes start with 12.
const (
	keyCharset     = 15
	keyCharStrings = 17
	keyPrivate     = 18
	keySubrs       = 19
	keyFDArray     = 12<<8 | 36
	keyFDSelect    = 12<<8 | 37
)

// Parse reads the first font of a CFF table.
func Parse(table bigendian.Bytes) (*Font, error) {
	_, rest := readIndex(table.From(table.U8(2))) // names
	tops, rest := readIndex(rest)
	_, rest = readIndex(rest) // strings
	f := &Font{}
	f.globals, _ = readIndex(rest)
	top := tops.item(0)
	f.glyphs, _ = readIndex(follow(table, top, keyCharStrings))
	if table.U8(0) != 1 || f.glyphs.count == 0 {
		return nil, errors.New(`its "CFF " table holds no glyphs`)
	}
	if _, at := operands(top, keyCharset); at > 2 {
		f.charset = table.From(at)
	}
	f.selector = follow(table, top, keyFDSelect)
	if f.selector == nil {
		f.locals = []index{subroutines(table, top)}
		return f, nil
	}
	dicts, _ := readIndex(follow(table, top, keyFDArray))
	for i := range min(dicts.count, 256) {
		f.locals = append(f.locals, subroutines(table, dicts.item(i)))
	}
	return f, nil
}

func subroutines(table, dict bigendian.Bytes) index {
	size, at := operands(dict, keyPrivate)
	if !table.Has(at, size) {
		return index{}
	}
	subrs, _ := readIndex(follow(table[at:], table[at:at+size], keySubrs))
	return subrs
}

func (f *Font) localsOf(glyph int) index {
	dict := f.selector.U8(1 + glyph)
	if s := f.selector; s.U8(0) == 3 {
		after := sort.Search(s.U16(1), func(i int) bool { return s.U16(3+3*i) > glyph })
		dict = s.U8(2 + 3*after)
	}
	if dict >= len(f.locals) {
		return index{}
	}
	return f.locals[dict]
}

// standardGlyph returns the glyph that has a code in Adobe's standard encoding, or -1.
func (f *Font) standardGlyph(code int) int {
	// The standard strings from 1 on name these ranges of codes, in order.
	name, found := 1, false
	for _, r := range [...][2]int{
		{32, 126}, {161, 175}, {177, 180}, {182, 189}, {191, 191}, {193, 200}, {202, 203},
		{205, 208}, {225, 225}, {227, 227}, {232, 235}, {241, 241}, {245, 245}, {248, 251},
	} {
		found = code >= r[0] && code <= r[1]
		if found {
			name += code - r[0]
			break
		}
		name += r[1] - r[0] + 1
	}
	if !found {
		return -1
	}
	if f.charset == nil {
		return name
	}
	// Each entry is a name, and in format 0, 1 or 2 that many bytes count the names that follow it.
	format := f.charset.U8(0)
	for glyph, at := 1, 1; glyph < min(f.glyphs.count, 1024); at += 2 + format {
		first, more := f.charset.U16(at), f.charset.Uint(at+2, min(format, 2))
		if name >= first && name <= first+more {
			return glyph + name - first
		}
		glyph += 1 + more
	}
	return -1
}

// An index is an array of byte strings.
type index struct {
	count, offsetSize int
	// The offsets count from 1, so data starts a byte early.
	offsets, data bigendian.Bytes
}

func readIndex(b bigendian.Bytes) (x index, rest bigendian.Bytes) {
	count, size := b.U16(0), b.U8(2)
	if count == 0 || size < 1 || size > 4 {
		return index{}, b.From(2)
	}
	x = index{count, size, b.From(3), b.From(2 + (count+1)*size)}
	return x, x.data.From(x.offsets.Uint(count*size, size))
}

// item returns the ith string, or nil if there is none.
func (x index) item(i int) bigendian.Bytes {
	from, to := x.offsets.Uint(i*x.offsetSize, x.offsetSize), x.offsets.Uint((i+1)*x.offsetSize, x.offsetSize)
	if i < 0 || i >= x.count || !x.data.Has(from, to-from) {
		return nil
	}
	return x.data[from:to]
}

// follow returns the part of base that a dictionary's offset leads to, or nil.
func follow(base, dict bigendian.Bytes, key int) bigendian.Bytes {
	if _, at := operands(dict, key); at > 0 {
		return base.From(at)
	}
	return nil
}

// operands returns the last two integers that a dictionary has for a key, or zeros.
func operands(dict bigendian.Bytes, key int) (first, last int) {
	const maxSize = 1 << 16
	for r := (bigendian.Reader{Rest: dict[:min(len(dict), maxSize)]}); len(r.Rest) > 0; {
		switch b := r.U8(); {
		case b == 29:
			first, last = last, int(int32(r.U32()))
		case b == 30: // a real number, whose last nibble is 15
			for !r.Short && b&15 != 15 {
				b = r.U8()
			}
		case b >= 28:
			first, last = last, integer(b, &r)
		default:
			if b == 12 {
				b = b<<8 | r.U8()
			}
			if b == key {
				return first, last
			}
			first, last = 0, 0
		}
	}
	return 0, 0
}

// integer reads the forms of number that dictionaries and charstrings share.
func integer(b int, r *bigendian.Reader) int {
	switch {
	case b == 28:
		return r.I16()
	case b <= 246:
		return b - 139
	case b <= 250:
		return (b-247)<<8 + r.U8() + 108
	}
	return -(b-251)<<8 - r.U8() - 108
}
