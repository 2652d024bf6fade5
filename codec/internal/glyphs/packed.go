package glyphs

import (
	"fmt"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
)

// Append adds g to p, with data as its encoded bitmap.
func Append(p *codec.PackedFont, g codec.Glyph, data []byte) {
	p.Glyphs = append(p.Glyphs, packedGlyph(g, len(p.Data), len(data)))
	p.Data = append(p.Data, data...)
}

// Pack encodes each glyph of f, and stores equal bitmaps only once.
func Pack(f *codec.Font, encode func(codec.Glyph) []byte) *codec.PackedFont {
	p := &codec.PackedFont{Ascent: f.Ascent, Descent: f.Descent}
	var pool Pool
	for _, g := range f.Glyphs {
		bitmap := encode(g)
		p.Glyphs = append(p.Glyphs, packedGlyph(g, pool.Add(bitmap), len(bitmap)))
	}
	p.Data = pool.Data
	return p
}

func packedGlyph(g codec.Glyph, start, size int) codec.PackedGlyph {
	return codec.PackedGlyph{
		Code:    g.Code,
		Advance: g.Advance,
		Offset:  g.Offset,
		Width:   g.Bitmap.Width,
		Height:  g.Bitmap.Height,
		Start:   start,
		End:     start + size,
	}
}

// Prefix puts a header before p's data, and moves the glyphs' offsets to match.
func Prefix(p *codec.PackedFont, header []byte) {
	for i := range p.Glyphs {
		p.Glyphs[i].Start += len(header)
		p.Glyphs[i].End += len(header)
	}
	p.Data = append(header, p.Data...)
}

// A BitmapDecoder is the Decode function of a 1-bit picture format.
type BitmapDecoder func(data []byte, width, height int) (*codec.Bitmap, error)

// Unpack returns the font that p holds.
func Unpack(p *codec.PackedFont, decode BitmapDecoder) (*codec.Font, error) {
	f := &codec.Font{Ascent: p.Ascent, Descent: p.Descent, Glyphs: make([]codec.Glyph, len(p.Glyphs))}
	for i, g := range p.Glyphs {
		if g.Start < 0 || g.End < g.Start || g.End > len(p.Data) {
			return nil, fmt.Errorf("%#U lies at bytes %d to %d, and there are %d", g.Code, g.Start, g.End, len(p.Data))
		}
		b, err := decode(p.Data[g.Start:g.End], g.Width, g.Height)
		if err != nil {
			return nil, advice.New("%#U: %s", g.Code, err)
		}
		f.Glyphs[i] = codec.Glyph{Code: g.Code, Advance: g.Advance, Offset: g.Offset, Bitmap: b}
	}
	return f, nil
}

// A Pool concatenates encoded bitmaps, and stores equal bitmaps only once. The zero Pool is empty.
type Pool struct {
	Data   []byte
	starts map[string]int
}

// Add stores a bitmap if it is new, and returns where it starts in Data.
func (p *Pool) Add(bitmap []byte) int {
	if p.starts == nil {
		p.starts = map[string]int{}
	}
	start, known := p.starts[string(bitmap)]
	if !known {
		start = len(p.Data)
		p.starts[string(bitmap)] = start
		p.Data = append(p.Data, bitmap...)
	}
	return start
}
