package ssd1306

import (
	"image"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// EncodeFont returns f with each glyph as a picture in pages, as tall as the
// font and as wide as its advance.
//
// No ink is lost. The font grows to hold accents above its ascent, and a glyph grows
// to hold ink that overhangs its advance. A monospaced font stays monospaced.
func EncodeFont(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	line, err := glyphs.InCells(f, cells, ink, image.Pt(codec.MaxSide, codec.MaxSide))
	if err != nil {
		return nil, err
	}
	p := &codec.PackedFont{Ascent: line.Ascent, Descent: line.Descent}
	for _, g := range line.Glyphs {
		glyphs.Append(p, g, Encode(g.Bitmap))
	}
	return p, nil
}

// DecodeFont returns the font that p holds.
func DecodeFont(p *codec.PackedFont) (*codec.Font, error) { return glyphs.Unpack(p, Decode) }
