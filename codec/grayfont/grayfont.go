// Package grayfont encodes smooth fonts with kerning, for programs that have no
// display library's format to follow. A font is one array, of big-endian numbers:
//
//	0      'G', and the version, 1
//	2      bits a pixel: 1, 2, 4 or 8
//	3-5    the bytes in a code, in an offset and in a metric
//	6-14   the first code, the glyphs and the kerning pairs, 3 bytes each
//	15-22  ascent, descent, least x and least y, 2 bytes each, signed
//	23...  for each glyph, by code: code, offset, width, height, x, y, advance
//	       for each pair, in order: left glyph, right glyph, pixels (1 byte, signed)
//	       the bitmaps
//
// A code takes no bytes if the codes run from the first with no gap. An offset
// counts from the first bitmap. x and y lead from the pen on the baseline to a
// bitmap's top left, less the least x and y. A pair names glyphs by their
// places, in one byte each, or two if there are over 256.
//
// A bitmap's rows run on, with a byte's first pixel in its high bits. Level 0
// is the background.
package grayfont

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"math/bits"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

const (
	magic      = "G\x01"
	headerSize = 23
	// maxKerned is the most glyphs of a font with kerning: a pair's two places make one signed 32-bit key.
	maxKerned = 1 << 15
)

// A Layout is what a font's header says.
type Layout struct {
	Bits                             int
	CodeSize, OffsetSize, MetricSize int
	First, Count, Pairs              int
	Ascent, Descent, LeastX, LeastY  int
}

// GlyphsAt returns where the glyphs' records start.
func (Layout) GlyphsAt() int { return headerSize }

// GlyphSize returns the bytes in a glyph's record.
func (l Layout) GlyphSize() int { return l.CodeSize + l.OffsetSize + 5*l.MetricSize }

// PairsAt returns where the kerning pairs start.
func (l Layout) PairsAt() int { return headerSize + l.Count*l.GlyphSize() }

// KeySize returns the bytes in the two places of a pair.
func (l Layout) KeySize() int { return 2 * sizeOf(l.Count-1) }

// BitmapsAt returns where the bitmaps start.
func (l Layout) BitmapsAt() int { return l.PairsAt() + l.Pairs*(l.KeySize()+1) }

// eachField visits the header's numbers, in order.
func (l *Layout) eachField(visit func(field *int, size int, signed bool)) {
	for i, field := range []*int{&l.Bits, &l.CodeSize, &l.OffsetSize, &l.MetricSize, &l.First, &l.Count, &l.Pairs, &l.Ascent, &l.Descent, &l.LeastX, &l.LeastY} {
		switch {
		case i < 4:
			visit(field, 1, false)
		case i < 7:
			visit(field, 3, false)
		default:
			visit(field, 2, true)
		}
	}
}

func sizeOf(most int) int { return max(bits.Len(uint(most))+7, 8) / 8 }

func appendNumber(data []byte, n, size int) []byte {
	for shift := 8 * (size - 1); shift >= 0; shift -= 8 {
		data = append(data, byte(n>>shift))
	}
	return data
}

// Encode returns f with each glyph cut to its ink, and every field as small as it can be.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	run := glyphs.Run{Bits: f.BitsPerPixel()}
	p := glyphs.Pack(glyphs.Trimmed(f), run.Encode)
	first, last := p.Glyphs[0].Code, p.Glyphs[len(p.Glyphs)-1].Code
	l := Layout{Bits: run.Bits, OffsetSize: sizeOf(len(p.Data)), First: int(first), Count: len(p.Glyphs), Ascent: f.Ascent, Descent: f.Descent}
	if int(last-first) >= l.Count {
		l.CodeSize = sizeOf(int(last))
	}
	for _, g := range p.Glyphs {
		l.LeastX, l.LeastY = min(l.LeastX, g.Offset.X), min(l.LeastY, g.Offset.Y)
	}
	metrics := func(g codec.PackedGlyph) []int {
		return []int{g.Width, g.Height, g.Offset.X - l.LeastX, g.Offset.Y - l.LeastY, g.Advance}
	}
	for _, g := range p.Glyphs {
		most := max(slices.Max(metrics(g)), -l.LeastX, -l.LeastY, f.Ascent, f.Descent)
		if err := glyphs.Fit(glyphs.Field{Name: "advance", Value: g.Advance, Max: math.MaxInt16}, glyphs.Field{Name: "extent", Value: most, Max: math.MaxInt16}); err != nil {
			return nil, fmt.Errorf("%#U has the %w", g.Code, err)
		}
		l.MetricSize = max(l.MetricSize, sizeOf(slices.Max(metrics(g))))
	}
	pairs, err := encodePairs(f, &l)
	if err != nil {
		return nil, err
	}
	tables := []byte(magic)
	l.eachField(func(field *int, size int, _ bool) { tables = appendNumber(tables, *field, size) })
	for _, g := range p.Glyphs {
		tables = appendNumber(appendNumber(tables, int(g.Code), l.CodeSize), g.Start, l.OffsetSize)
		for _, metric := range metrics(g) {
			tables = appendNumber(tables, metric, l.MetricSize)
		}
	}
	glyphs.Prefix(p, append(tables, pairs...))
	return p, nil
}

func encodePairs(f *codec.Font, l *Layout) (data []byte, err error) {
	place := func(code rune) (int, bool) {
		return slices.BinarySearchFunc(f.Glyphs, code, func(g codec.Glyph, code rune) int { return cmp.Compare(g.Code, code) })
	}
	for i, pair := range f.Kerning {
		if i > 0 && cmp.Or(cmp.Compare(f.Kerning[i-1].Left, pair.Left), cmp.Compare(f.Kerning[i-1].Right, pair.Right)) >= 0 {
			return nil, fmt.Errorf("the pair %#U and %#U is out of order; sort the kerning, each pair once", pair.Left, pair.Right)
		}
		left, hasLeft := place(pair.Left)
		right, hasRight := place(pair.Right)
		if !hasLeft || !hasRight || pair.Pixels == 0 {
			continue
		}
		if err := glyphs.Fit(glyphs.Field{Name: "kerning", Value: pair.Pixels, Min: math.MinInt8, Max: math.MaxInt8}); err != nil {
			return nil, fmt.Errorf("%#U and %#U have the %w", pair.Left, pair.Right, err)
		}
		data = append(appendNumber(appendNumber(data, left, l.KeySize()/2), right, l.KeySize()/2), byte(pair.Pixels))
		l.Pairs++
	}
	if l.Pairs > 0 && l.Count > maxKerned || l.Pairs >= 1<<24 {
		return nil, fmt.Errorf("it has %d glyphs and %d pairs, and kerning is for at most %d and %d; do without kerning", l.Count, l.Pairs, maxKerned, 1<<24-1)
	}
	return data, nil
}

type reader []byte

func (r *reader) number(size int) (n int) {
	for _, b := range (*r)[:size] {
		n = n<<8 | int(b)
	}
	*r = (*r)[size:]
	return n
}

var errNoFont = errors.New("it is no gray font, or is damaged")

// DecodeLayout returns the header of the font in data.
func DecodeLayout(data []byte) (Layout, error) {
	var l Layout
	if len(data) < headerSize || string(data[:len(magic)]) != magic {
		return l, errNoFont
	}
	r := reader(data[len(magic):])
	l.eachField(func(field *int, size int, signed bool) {
		*field = r.number(size)
		if signed {
			*field = int(int16(*field))
		}
	})
	if !slices.Contains([]int{1, 2, 4, 8}, l.Bits) || l.CodeSize > 3 || l.OffsetSize > 4 || l.MetricSize < 1 || l.MetricSize > 2 || l.Count == 0 || l.BitmapsAt() > len(data) {
		return l, errNoFont
	}
	return l, nil
}

// Decode returns the font in data.
func Decode(data []byte) (*codec.Font, error) {
	l, err := DecodeLayout(data)
	if err != nil {
		return nil, err
	}
	run, r, bitmaps, pixels := glyphs.Run{Bits: l.Bits}, reader(data[headerSize:]), data[l.BitmapsAt():], 0
	f := &codec.Font{Ascent: l.Ascent, Descent: l.Descent, Depth: run.Depth()}
	for i := range l.Count {
		g := codec.Glyph{Code: rune(l.First + i)}
		if l.CodeSize > 0 {
			g.Code = rune(r.number(l.CodeSize))
		}
		start, width, height := r.number(l.OffsetSize), r.number(l.MetricSize), r.number(l.MetricSize)
		g.Offset = image.Pt(r.number(l.MetricSize)+l.LeastX, r.number(l.MetricSize)+l.LeastY)
		g.Advance = r.number(l.MetricSize)
		pixels += width * height
		if start > len(bitmaps) || pixels > glyphs.MaxPixels {
			return nil, errNoFont
		}
		if err := run.Decode(&g, bitmaps[start:], width, height); err != nil {
			return nil, err
		}
		f.Glyphs = append(f.Glyphs, g)
	}
	for range l.Pairs {
		left, right, pixels := r.number(l.KeySize()/2), r.number(l.KeySize()/2), int8(r.number(1))
		if max(left, right) >= l.Count {
			return nil, errNoFont
		}
		f.Kerning = append(f.Kerning, codec.KernPair{Left: f.Glyphs[left].Code, Right: f.Glyphs[right].Code, Pixels: int(pixels)})
	}
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	return f, nil
}
