package badge

import (
	"image"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// EncodeFont returns f with each glyph as one or more cells: as many as its
// advance and its ink need. The advance becomes the width of those cells.
//
// A font of fewer than [Height] rows is centred. A taller font loses blank
// rows. It is an error if its ink alone is too tall.
func EncodeFont(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	if ink.Dy() > Height {
		return nil, advice.New("the glyphs span %d rows, and the badge has %d", ink.Dy(), Height).
			WithFix("use a smaller font, or fewer characters")
	}
	top := -f.Ascent - (Height-f.Height())/2
	if !ink.Empty() { // move the rows up or down as far as needed to show all ink
		top = max(min(top, ink.Min.Y), ink.Max.Y-Height)
	}
	p := &codec.PackedFont{Ascent: -top, Descent: top + Height}
	for i, cell := range cells {
		cellCount := max(Size(cell.Dx())/CellSize, 1)
		width := cellCount * CellWidth
		if err := glyphs.Fit(glyphs.Field{Name: "width", Value: width, Max: codec.MaxSide}); err != nil {
			return nil, advice.New("%#U has the %s", f.Glyphs[i].Code, err)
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
	return glyphs.Unpack(p, func(data []byte, width, _ int) (*codec.Bitmap, error) {
		return Decode(data, width)
	})
}
