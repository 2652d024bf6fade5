// Package grayfont encodes anti-aliased fonts with kerning, for programs that have no
// display library's format to follow. A font is one array, and its numbers are big-endian:
//
//	0-1    'G', and the version, 1
//	2      bits per pixel: 1, 2, 4 or 8
//	3-5    the number of bytes in a code, in an offset and in a metric
//	6-14   the first code, the number of glyphs, and the number of kerning pairs, 3 bytes each
//	15-22  ascent, descent, least x and least y, 2 bytes each, signed
//	23...  for each glyph, sorted by code: code, offset, width, height, x, y, advance
//	       for each pair, sorted: left glyph, right glyph, pixels (1 byte, signed)
//	       the bitmaps
//
// If the codes are consecutive, a code takes no bytes. An offset counts from the
// first bitmap. x and y are the offset from the pen to the bitmap's top-left
// corner, minus the header's least x and y, so they are never negative. A pair
// names each glyph by its index, in one byte, or in two if there are over 256 glyphs.
//
// The rows of a bitmap are not padded, and a byte's first pixel is in its high
// bits. Level 0 is the background.
package grayfont

import (
	"cmp"
	"errors"
	"math"
	"math/bits"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

const (
	magic       = "G\x01"
	headerSize  = 23
	metricCount = 5 // width, height, x, y and advance
	maxPairs    = 1<<24 - 1
	// maxKerned is the most glyphs in a font with kerning. Firmware reads the two
	// indexes of a pair as one signed 32-bit number.
	maxKerned = 1 << 15
)

// A Layout is what a font's header says.
type Layout struct {
	// Bits is the bits per pixel.
	Bits int
	// The sizes of the fields of a glyph, in bytes.
	CodeSize, OffsetSize, MetricSize int
	// The first code, the number of glyphs, and the number of kerning pairs.
	First, Count, Pairs int
	// These are in pixels.
	Ascent, Descent, LeastX, LeastY int
}

// GlyphsAt returns where the glyphs' records start.
func (Layout) GlyphsAt() int { return headerSize }

// GlyphSize returns the bytes in a glyph's record.
func (l Layout) GlyphSize() int { return l.CodeSize + l.OffsetSize + metricCount*l.MetricSize }

// PairsAt returns where the kerning pairs start.
func (l Layout) PairsAt() int { return headerSize + l.Count*l.GlyphSize() }

// KeySize returns the bytes in the two glyph indexes of a pair.
func (l Layout) KeySize() int { return 2 * l.indexSize() }

// BitmapsAt returns where the bitmaps start.
func (l Layout) BitmapsAt() int { return l.PairsAt() + l.Pairs*(l.KeySize()+1) }

// indexSize returns the bytes in a glyph index of a pair.
func (l Layout) indexSize() int { return sizeOf(l.Count - 1) }

// eachField visits the header's numbers, in order.
func (l *Layout) eachField(visit func(field *int, size int, signed bool)) {
	for _, field := range []*int{&l.Bits, &l.CodeSize, &l.OffsetSize, &l.MetricSize} {
		visit(field, 1, false)
	}
	for _, field := range []*int{&l.First, &l.Count, &l.Pairs} {
		visit(field, 3, false)
	}
	for _, field := range []*int{&l.Ascent, &l.Descent, &l.LeastX, &l.LeastY} {
		visit(field, 2, true)
	}
}

// metrics returns the metrics of g as they are stored.
func (l Layout) metrics(g codec.PackedGlyph) []int {
	return []int{g.Width, g.Height, g.Offset.X - l.LeastX, g.Offset.Y - l.LeastY, g.Advance}
}

// sizeOf returns how many bytes the numbers from 0 to largest need. It is at least 1.
func sizeOf(largest int) int { return max((bits.Len(uint(largest))+7)/8, 1) }

func appendNumber(data []byte, n, size int) []byte {
	for shift := 8 * (size - 1); shift >= 0; shift -= 8 {
		data = append(data, byte(n>>shift))
	}
	return data
}

// Encode returns f with each glyph cropped to its ink, and every field as small as it can be.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	packing := glyphs.PixelFormat{Bits: f.BitsPerPixel()}
	p := glyphs.Pack(glyphs.Trimmed(f), packing.Encode)
	l, err := newLayout(p, packing.Bits)
	if err != nil {
		return nil, err
	}
	pairs, err := encodePairs(f, &l)
	if err != nil {
		return nil, err
	}
	tables := []byte(magic)
	l.eachField(func(field *int, size int, _ bool) { tables = appendNumber(tables, *field, size) })
	for _, g := range p.Glyphs {
		tables = appendNumber(tables, int(g.Code), l.CodeSize)
		tables = appendNumber(tables, g.Start, l.OffsetSize)
		for _, metric := range l.metrics(g) {
			tables = appendNumber(tables, metric, l.MetricSize)
		}
	}
	glyphs.Prefix(p, append(tables, pairs...))
	return p, nil
}

// newLayout returns the smallest layout for the glyphs of p, without kerning pairs.
func newLayout(p *codec.PackedFont, bitsPerPixel int) (Layout, error) {
	l := Layout{
		Bits:       bitsPerPixel,
		OffsetSize: sizeOf(len(p.Data)),
		First:      int(p.Glyphs[0].Code),
		Count:      len(p.Glyphs),
		Ascent:     p.Ascent,
		Descent:    p.Descent,
	}
	last := int(p.Glyphs[l.Count-1].Code)
	if hasGaps := last-l.First >= l.Count; hasGaps {
		l.CodeSize = sizeOf(last)
	}
	for _, g := range p.Glyphs {
		l.LeastX = min(l.LeastX, g.Offset.X)
		l.LeastY = min(l.LeastY, g.Offset.Y)
	}
	for _, g := range p.Glyphs {
		largestMetric := slices.Max(l.metrics(g))
		extent := max(largestMetric, -l.LeastX, -l.LeastY, l.Ascent, l.Descent)
		err := glyphs.Fit(
			glyphs.Field{Name: "advance", Value: g.Advance, Max: math.MaxInt16},
			glyphs.Field{Name: "extent", Value: extent, Max: math.MaxInt16},
		)
		if err != nil {
			return Layout{}, advice.New("%#U has the %s", g.Code, err)
		}
		l.MetricSize = max(l.MetricSize, sizeOf(largestMetric))
	}
	return l, nil
}

// encodePairs returns the table of kerning pairs, and sets l.Pairs.
func encodePairs(f *codec.Font, l *Layout) (data []byte, err error) {
	indexOf := func(code rune) (int, bool) {
		return slices.BinarySearchFunc(f.Glyphs, code, func(g codec.Glyph, code rune) int {
			return cmp.Compare(g.Code, code)
		})
	}
	for i, pair := range f.Kerning {
		if i > 0 && f.Kerning[i-1].Compare(pair) >= 0 {
			return nil, advice.New("the pair %#U and %#U is out of order", pair.Left, pair.Right).
				WithFix("sort the kerning, each pair once")
		}
		left, hasLeft := indexOf(pair.Left)
		right, hasRight := indexOf(pair.Right)
		if !hasLeft || !hasRight || pair.Pixels == 0 {
			continue
		}
		field := glyphs.Field{Name: "kerning", Value: pair.Pixels, Min: math.MinInt8, Max: math.MaxInt8}
		if err := glyphs.Fit(field); err != nil {
			return nil, advice.New("%#U and %#U have the %s", pair.Left, pair.Right, err)
		}
		data = appendNumber(data, left, l.indexSize())
		data = appendNumber(data, right, l.indexSize())
		data = append(data, byte(pair.Pixels))
		l.Pairs++
	}
	tooManyGlyphs := l.Pairs > 0 && l.Count > maxKerned
	if tooManyGlyphs || l.Pairs > maxPairs {
		return nil, advice.New("it has %d glyphs and %d pairs, and kerning is for at most %d and %d",
			l.Count, l.Pairs, maxKerned, maxPairs).WithFix("do without kerning")
	}
	return data, nil
}

// A reader reads big-endian numbers. The caller must check that there are enough bytes.
type reader []byte

func (r *reader) number(size int) (n int) {
	for _, b := range (*r)[:size] {
		n = n<<8 | int(b)
	}
	*r = (*r)[size:]
	return n
}

var errNoFont = errors.New("it is not a gray font, or is damaged")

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
	validBits := slices.Contains([]int{1, 2, 4, 8}, l.Bits)
	validSizes := l.CodeSize <= 3 && l.OffsetSize <= 4 && l.MetricSize >= 1 && l.MetricSize <= 2
	if !validBits || !validSizes || l.Count == 0 || l.BitmapsAt() > len(data) {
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
	packing := glyphs.PixelFormat{Bits: l.Bits}
	r := reader(data[headerSize:])
	bitmaps := data[l.BitmapsAt():]
	pixels := 0
	f := &codec.Font{Ascent: l.Ascent, Descent: l.Descent, Depth: packing.Depth()}
	for i := range l.Count {
		g := codec.Glyph{Code: rune(l.First + i)}
		if l.CodeSize > 0 {
			g.Code = rune(r.number(l.CodeSize))
		}
		start := r.number(l.OffsetSize)
		width := r.number(l.MetricSize)
		height := r.number(l.MetricSize)
		g.Offset.X = r.number(l.MetricSize) + l.LeastX
		g.Offset.Y = r.number(l.MetricSize) + l.LeastY
		g.Advance = r.number(l.MetricSize)
		pixels += width * height
		if start > len(bitmaps) || pixels > glyphs.MaxPixels {
			return nil, errNoFont
		}
		if err := packing.Decode(&g, bitmaps[start:], width, height); err != nil {
			return nil, err
		}
		f.Glyphs = append(f.Glyphs, g)
	}
	for range l.Pairs {
		left := r.number(l.indexSize())
		right := r.number(l.indexSize())
		kerning := int8(r.number(1))
		if max(left, right) >= l.Count {
			return nil, errNoFont
		}
		pair := codec.KernPair{Left: f.Glyphs[left].Code, Right: f.Glyphs[right].Code, Pixels: int(kerning)}
		f.Kerning = append(f.Kerning, pair)
	}
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	return f, nil
}
