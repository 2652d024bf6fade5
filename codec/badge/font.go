package badge

import (
	"fmt"
	"image"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// EncodeFont returns f with each glyph as one or more cells: as many as its
// advance and its ink need. The advance becomes the width of those cells.
//
// A font of fewer than [Height] rows is centred. A taller one gives up blank
// rows, and it is an error if its ink alone is too tall.
func EncodeFont(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	if ink.Dy() > Height {
		return nil, fmt.Errorf("the glyphs span %d rows, and the badge has %d; use a smaller font, or fewer characters", ink.Dy(), Height)
	}
	top := -f.Ascent - (Height-f.Height())/2
	if !ink.Empty() {
		top = max(min(top, ink.Min.Y), ink.Max.Y-Height)
	}
	p := &codec.PackedFont{Ascent: -top, Descent: top + Height}
	for i, cell := range cells {
		width := max(Size(cell.Dx())/CellSize, 1) * CellWidth
		if err := glyphs.Fit(glyphs.Field{Name: "width", Value: width, Max: codec.MaxSide}); err != nil {
			return nil, fmt.Errorf("%#U has the %w", f.Glyphs[i].Code, err)
		}
		g := glyphs.Cut(f.Glyphs[i], image.Rect(cell.Min.X, top, cell.Min.X+width, top+Height))
		data, err := Encode(g.Bitmap)
		if err != nil {
			return nil, err
		}
		glyphs.Append(p, g, data)
	}
	return p, nil
}

// DecodeFont returns the font that p holds.
func DecodeFont(p *codec.PackedFont) (*codec.Font, error) {
	return glyphs.Unpack(p, func(data []byte, width, _ int) (*codec.Bitmap, error) { return Decode(data, width) })
}
