package glyphs

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
)

// A PixelFormat packs pixels into bytes. Rows are not padded: only the last byte has spare bits.
// The value of a pixel is its level, from 0 to 2^Bits - 1.
type PixelFormat struct {
	// Bits is the bits per pixel: 1, 2, 4 or 8.
	Bits int
	// LowFirst is whether a byte's first pixel is in its low bits.
	LowFirst bool
}

// Size returns how many bytes the given number of pixels take.
func (f PixelFormat) Size(pixels int) int { return (pixels*f.Bits + 7) / 8 }

// shift returns the position of pixel i within its byte.
func (f PixelFormat) shift(i int) int {
	if f.LowFirst {
		return i * f.Bits % 8
	}
	return 8 - f.Bits - i*f.Bits%8
}

// MaxLevel returns the highest level, which is also the mask for a pixel's bits.
func (f PixelFormat) MaxLevel() byte { return 1<<f.Bits - 1 }

// Put sets the level of pixel i, which must still be 0.
func (f PixelFormat) Put(data []byte, i int, level byte) { data[i*f.Bits/8] |= level << f.shift(i) }

// At returns the level of pixel i.
func (f PixelFormat) At(data []byte, i int) byte {
	return data[i*f.Bits/8] >> f.shift(i) & f.MaxLevel()
}

// Encode returns the pixels of g's bitmap.
func (f PixelFormat) Encode(g codec.Glyph) []byte {
	width := g.Bitmap.Width
	data := make([]byte, f.Size(len(g.Bitmap.Pix)))
	for i := range g.Bitmap.Pix {
		f.Put(data, i, g.Alpha(i%width, i/width)>>(8-f.Bits))
	}
	return data
}

// Decode sets g's pixels from the start of data.
func (f PixelFormat) Decode(g *codec.Glyph, data []byte, width, height int) error {
	validSize := min(width, height) >= 0 && max(width, height) <= codec.MaxSide
	if !validSize || len(data) < f.Size(width*height) {
		return fmt.Errorf("%#U is %dx%d, and has only %d bytes", g.Code, width, height, len(data))
	}
	coverage := image.NewAlpha(image.Rect(0, 0, width, height))
	step := 0xff / f.MaxLevel()
	for i := range coverage.Pix {
		coverage.Pix[i] = f.At(data, i) * step
	}
	g.SetCoverage(coverage)
	if f.Bits == 1 {
		g.Coverage = nil
	}
	return nil
}

// Depth returns the Depth of a [codec.Font] in this format.
func (f PixelFormat) Depth() int {
	if f.Bits == 1 {
		return 0
	}
	return f.Bits
}
