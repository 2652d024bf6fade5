package glyphs

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
)

// A Run is pixels of 1, 2, 4 or 8 bits that run on from row to row, padded only at their end.
type Run struct {
	Bits int
	// LowFirst is whether a byte's first pixel is in its low bits.
	LowFirst bool
}

// Size returns the bytes in so many pixels.
func (r Run) Size(pixels int) int { return (pixels*r.Bits + 7) / 8 }

func (r Run) shift(i int) int {
	if r.LowFirst {
		return i * r.Bits % 8
	}
	return 8 - r.Bits - i*r.Bits%8
}

// Put sets pixel i, which is 0, to a level.
func (r Run) Put(data []byte, i int, level byte) { data[i*r.Bits/8] |= level << r.shift(i) }

// At returns the level of pixel i.
func (r Run) At(data []byte, i int) byte { return data[i*r.Bits/8] >> r.shift(i) & (1<<r.Bits - 1) }

// Encode returns the pixels of g's bitmap.
func (r Run) Encode(g codec.Glyph) []byte {
	width := g.Bitmap.Width
	data := make([]byte, r.Size(len(g.Bitmap.Pix)))
	for i := range g.Bitmap.Pix {
		r.Put(data, i, g.Alpha(i%width, i/width)>>(8-r.Bits))
	}
	return data
}

// Decode gives g the pixels that data starts with.
func (r Run) Decode(g *codec.Glyph, data []byte, width, height int) error {
	if min(width, height) < 0 || max(width, height) > codec.MaxSide || len(data) < r.Size(width*height) {
		return fmt.Errorf("%#U is %dx%d, and has only %d bytes", g.Code, width, height, len(data))
	}
	coverage := image.NewAlpha(image.Rect(0, 0, width, height))
	for i := range coverage.Pix {
		coverage.Pix[i] = r.At(data, i) * (0xff / (1<<r.Bits - 1))
	}
	g.SetCoverage(coverage)
	if r.Bits == 1 {
		g.Coverage = nil
	}
	return nil
}

// Depth returns what [codec.Font] has for these bits.
func (r Run) Depth() int { return r.Bits &^ 1 }

// A Pool gathers bitmaps, each only once.
type Pool struct {
	Data   []byte
	starts map[string]int
}

// Add returns where a bitmap starts in Data.
func (p *Pool) Add(bitmap []byte) int {
	if p.starts == nil {
		p.starts = map[string]int{}
	}
	start, known := p.starts[string(bitmap)]
	if !known {
		start = len(p.Data)
		p.starts[string(bitmap)], p.Data = start, append(p.Data, bitmap...)
	}
	return start
}

// Pack returns f with each glyph as it is, and equal bitmaps stored once.
func Pack(f *codec.Font, encode func(codec.Glyph) []byte) *codec.PackedFont {
	p := &codec.PackedFont{Ascent: f.Ascent, Descent: f.Descent}
	var pool Pool
	for _, g := range f.Glyphs {
		bitmap := encode(g)
		start := pool.Add(bitmap)
		p.Glyphs = append(p.Glyphs, codec.PackedGlyph{
			Code: g.Code, Advance: g.Advance, Offset: g.Offset, Width: g.Bitmap.Width, Height: g.Bitmap.Height, Start: start, End: start + len(bitmap),
		})
	}
	p.Data = pool.Data
	return p
}

// Prefix puts a header before p's data.
func Prefix(p *codec.PackedFont, header []byte) {
	for i := range p.Glyphs {
		p.Glyphs[i].Start += len(header)
		p.Glyphs[i].End += len(header)
	}
	p.Data = append(header, p.Data...)
}

// Trimmed returns f with each glyph cut to its ink.
func Trimmed(f *codec.Font) *codec.Font {
	tight := *f
	tight.Glyphs = make([]codec.Glyph, len(f.Glyphs))
	for i, g := range f.Glyphs {
		tight.Glyphs[i] = g.Trim()
	}
	return &tight
}

// MaxPixels is the most that a decoder makes of a font, in which many glyphs may share a few bytes.
const MaxPixels = 128 << 20
