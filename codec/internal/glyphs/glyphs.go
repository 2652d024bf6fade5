// Package glyphs holds what the font formats share: the checks on their input,
// and the laying out of glyphs in cells.
package glyphs

import (
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/codec"
)

// Check is where a font's Encode starts. It returns an error unless f has
// a known depth and glyphs, sorted, with codes from 0 to maxCode.
func Check(f *codec.Font, maxCode rune) error {
	if len(f.Glyphs) == 0 {
		return errors.New("the font has no glyphs; give it at least one")
	}
	if bits := f.BitsPerPixel(); 8%bits != 0 {
		return fmt.Errorf("the font has %d bits a pixel; give it 1, 2, 4 or 8", bits)
	}
	for i, g := range f.Glyphs {
		switch {
		case g.Code < 0 || g.Code > maxCode:
			return fmt.Errorf("%#U is past %U, the format's last code; store it under a lower one", g.Code, maxCode)
		case i > 0 && g.Code <= f.Glyphs[i-1].Code:
			return fmt.Errorf("%#U comes after %#U; sort the glyphs by code, each once", g.Code, f.Glyphs[i-1].Code)
		}
	}
	return nil
}

// A Field is a number that a format stores, and the range that it has room for.
type Field struct {
	Name            string
	Value, Min, Max int
}

// Fit returns an error for the first field that is out of its range. The
// message starts with the field, to follow the name of whose it is.
func Fit(fields ...Field) error {
	for _, f := range fields {
		if f.Value < f.Min || f.Value > f.Max {
			return fmt.Errorf("%s %d, and the field holds %d to %d; use a smaller font", f.Name, f.Value, f.Min, f.Max)
		}
	}
	return nil
}

// Unpack returns the font that p holds, given the way to decode one bitmap.
func Unpack(p *codec.PackedFont, decode func(data []byte, width, height int) (*codec.Bitmap, error)) (*codec.Font, error) {
	f := &codec.Font{Ascent: p.Ascent, Descent: p.Descent, Glyphs: make([]codec.Glyph, len(p.Glyphs))}
	for i, g := range p.Glyphs {
		if g.Start < 0 || g.End < g.Start || g.End > len(p.Data) {
			return nil, fmt.Errorf("%#U lies at bytes %d to %d, and there are %d", g.Code, g.Start, g.End, len(p.Data))
		}
		b, err := decode(p.Data[g.Start:g.End], g.Width, g.Height)
		if err != nil {
			return nil, fmt.Errorf("%#U: %w", g.Code, err)
		}
		f.Glyphs[i] = codec.Glyph{Code: g.Code, Advance: g.Advance, Offset: g.Offset, Bitmap: b}
	}
	return f, nil
}

// Append adds g to p, with data as its encoded bitmap.
func Append(p *codec.PackedFont, g codec.Glyph, data []byte) {
	p.Glyphs = append(p.Glyphs, codec.PackedGlyph{
		Code: g.Code, Advance: g.Advance, Offset: g.Offset,
		Width: g.Bitmap.Width, Height: g.Bitmap.Height,
		Start: len(p.Data), End: len(p.Data) + len(data),
	})
	p.Data = append(p.Data, data...)
}
