// Package fonttopy encodes fonts for MicroPython's Writer and nano-gui, which
// load modules in the format of the tool font_to_py.
//
// A glyph is as tall as the font and as wide as its advance, in the rows of package gfx:
//
//	..#..  20
//	.#.#.  50
//	#...#  88
package fonttopy

import (
	"image"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// Encode returns f's glyphs one after another. A cell grows to hold the ink that overhangs it.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	for i := range cells {
		cells[i].Max.X = max(cells[i].Max.X, cells[i].Min.X+1) // a FrameBuffer cannot be empty
	}
	line, err := glyphs.InCells(f, cells, ink, image.Pt(codec.MaxSide, codec.MaxSide))
	if err != nil {
		return nil, err
	}
	p := &codec.PackedFont{Ascent: line.Ascent, Descent: line.Descent}
	for _, g := range line.Glyphs {
		glyphs.Append(p, g, gfx.Encode(g.Bitmap))
	}
	return p, nil
}

// Decode returns the font that p holds.
func Decode(p *codec.PackedFont) (*codec.Font, error) { return glyphs.Unpack(p, gfx.Decode) }
