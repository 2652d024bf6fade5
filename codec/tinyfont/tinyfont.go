// Package tinyfont encodes fonts for TinyGo's tinyfont, which keeps its glyphs in Go values.
//
// A glyph is cropped to its ink. Its rows are not padded, and a byte's first
// pixel is in its high bits:
//
//	#.
//	.#    is 0x90 at 1 bit per pixel, and 0xc3 at 2 bits
//
// The library's y offset counts from the last row above the baseline, so it is Offset.Y + 1.
package tinyfont

import (
	"fmt"
	"math"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// Encode returns f's bitmaps, with equal bitmaps stored once.
// It is an error if a metric does not fit the library's field for it.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	if f.BitsPerPixel() > 2 {
		return nil, fmt.Errorf("the font has %d bits a pixel, and tinyfont draws 1 or 2", f.BitsPerPixel())
	}
	p := glyphs.Pack(glyphs.Trimmed(f), glyphs.PixelFormat{Bits: f.BitsPerPixel()}.Encode)
	for _, g := range p.Glyphs {
		err := glyphs.Fit(
			glyphs.Field{Name: "width", Value: g.Width, Max: math.MaxUint8},
			glyphs.Field{Name: "height", Value: g.Height, Max: math.MaxUint8},
			glyphs.Field{Name: "advance", Value: g.Advance, Max: math.MaxUint8},
			glyphs.Field{Name: "x offset", Value: g.Offset.X, Min: math.MinInt8, Max: math.MaxInt8},
			glyphs.Field{Name: "y offset", Value: g.Offset.Y + 1, Min: math.MinInt8, Max: math.MaxInt8},
			glyphs.Field{Name: "line height", Value: f.Height(), Max: math.MaxUint8},
		)
		if err != nil {
			return nil, advice.New("%#U has the %s", g.Code, err)
		}
	}
	return p, nil
}

// Decode returns the font that p holds at the given bits per pixel.
func Decode(p *codec.PackedFont, bits int) (*codec.Font, error) {
	if bits != 1 && bits != 2 {
		return nil, fmt.Errorf("tinyfont draws 1 or 2 bits a pixel, not %d", bits)
	}
	packing := glyphs.PixelFormat{Bits: bits}
	f := &codec.Font{
		Ascent:  p.Ascent,
		Descent: p.Descent,
		Depth:   packing.Depth(),
		Glyphs:  make([]codec.Glyph, len(p.Glyphs)),
	}
	for i, g := range p.Glyphs {
		f.Glyphs[i] = codec.Glyph{Code: g.Code, Advance: g.Advance, Offset: g.Offset}
		start := min(max(g.Start, 0), len(p.Data))
		if err := packing.Decode(&f.Glyphs[i], p.Data[start:], g.Width, g.Height); err != nil {
			return nil, err
		}
	}
	return f, nil
}
