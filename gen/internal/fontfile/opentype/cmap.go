package opentype

import (
	"errors"
	"sort"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

// A Cmap maps characters to glyphs.
type Cmap struct {
	table    bigendian.Bytes
	encoding encoding
	glyphs   int
}

// An encoding is what a subtable's codes mean. A greater one is preferred.
type encoding int

const (
	unknown encoding = iota
	macRoman
	symbol
	basicPlane
	allPlanes
)

// symbolBase is where symbol fonts keep their 8-bit codes.
const symbolBase = 0xf000

// ReadCmap picks the widest character map of a font with so many glyphs.
func ReadCmap(t Tables, glyphs int) (*Cmap, error) {
	cmap, best := t["cmap"], &Cmap{}
	for i := range cmap.U16(2) {
		entry := cmap.From(4 + 8*i)
		c := Cmap{cmap.From(entry.U32(4)), encodingOf(entry.U16(0), entry.U16(2)), glyphs}
		if entry.Has(0, 8) && c.encoding > best.encoding && c.whole() {
			*best = c
		}
	}
	if best.encoding == unknown {
		return nil, errors.New("it has no readable map from Unicode to its glyphs")
	}
	return best, nil
}

func encodingOf(platform, id int) encoding {
	switch {
	case platform == 3 && id == 10, platform == 0 && (id == 4 || id == 6):
		return allPlanes
	case platform == 3 && id == 1, platform == 0 && id < 4:
		return basicPlane
	case platform == 3 && id == 0:
		return symbol
	case platform == 1 && id == 0:
		return macRoman
	}
	return unknown
}

// whole reports whether the subtable has a known format, and all of its entries.
func (c *Cmap) whole() bool {
	switch t := c.table; t.U16(0) {
	case 0:
		return t.Has(6, 256)
	case 4:
		return t.Has(16, 4*t.U16(6))
	case 6:
		return t.Has(10, 2*t.U16(8))
	case 12, 13:
		return t.Has(16, 12*t.U32(12))
	}
	return false
}

// Glyph returns the glyph of r, or 0 if the font has none. A symbol font's
// glyphs are found both at U+F0xx and by their 8-bit codes.
func (c *Cmap) Glyph(r rune) int {
	if !utf8.ValidRune(r) {
		return 0
	}
	if c.encoding == macRoman {
		code, ok := charmap.Macintosh.EncodeRune(r)
		if !ok {
			return 0
		}
		r = rune(code)
	}
	glyph := c.lookUp(int(r))
	if glyph == 0 && c.encoding == symbol && r <= 0xff {
		glyph = c.lookUp(symbolBase + int(r))
	}
	if glyph >= c.glyphs {
		return 0
	}
	return glyph
}

// Unalias returns r, or for the 8-bit code of a symbol, its code of private use: it is no letter.
func (c *Cmap) Unalias(r rune) rune {
	if c.encoding == symbol && r <= 0xff {
		return symbolBase + r
	}
	return r
}

func (c *Cmap) lookUp(code int) int {
	switch t := c.table; t.U16(0) {
	case 0:
		if code < 256 {
			return t.U8(6 + code)
		}
	case 4:
		return segmentGlyph(t, code)
	case 6:
		if i := code - t.U16(6); i >= 0 && i < t.U16(8) {
			return t.U16(10 + 2*i)
		}
	case 12, 13:
		n := t.U32(12)
		i := sort.Search(n, func(i int) bool { return t.U32(20+12*i) >= code })
		if group := t.From(16 + 12*i); i < n && group.U32(0) <= code {
			if t.U16(0) == 13 {
				return group.U32(8)
			}
			return group.U32(8) + code - group.U32(0)
		}
	}
	return 0
}

// segmentGlyph searches a subtable of format 4: parallel arrays of ends, starts, deltas and offsets.
func segmentGlyph(t bigendian.Bytes, code int) int {
	size := t.U16(6) &^ 1
	at := 2 * sort.Search(size/2, func(i int) bool { return t.U16(14+2*i) >= code })
	start, delta, offset := t.U16(16+size+at), t.U16(16+2*size+at), t.U16(16+3*size+at)
	if at == size || code < start {
		return 0
	}
	if offset != 0 {
		code = t.U16(16 + 3*size + at + offset + 2*(code-start))
		if code == 0 {
			return 0
		}
	}
	return (code + delta) & 0xffff
}

// Runes returns the characters that have a glyph, in order.
func (c *Cmap) Runes() []rune {
	last := rune(0xffff)
	if t := c.table; t.U16(0) >= 12 {
		last = rune(min(t.U32(8+12*t.U32(12)), unicode.MaxRune))
	}
	var runes []rune
	for r := range last + 1 {
		if c.Glyph(r) != 0 {
			runes = append(runes, r)
		}
	}
	return runes
}
