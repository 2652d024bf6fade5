// Package monofont encodes fonts as embedded-graphics' MonoFont has them: one
// picture in the rows of package gfx, with cells of one size from left to right
// and then from top to bottom.
//
//	####  #..#    f9
//	#..#  .##.    96
package monofont

import (
	"fmt"
	"image"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// Encode returns f as a sheet. The glyphs of a font of several advances are
// centred in cells that hold the widest. Their Start and End are 0, since they share bytes.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, unicode.MaxRune); err != nil {
		return nil, err
	}
	cells, ink := glyphs.FixedCells(f, 1, 1)
	line, err := glyphs.InCells(f, cells, ink, image.Pt(codec.MaxSide, codec.MaxSide))
	if err != nil {
		return nil, err
	}
	p := &codec.PackedFont{Ascent: line.Ascent, Descent: line.Descent}
	for _, g := range line.Glyphs {
		glyphs.Append(p, g, nil)
	}
	size := SheetSize(p)
	sheet := codec.NewBitmap(size.X, size.Y)
	for i, g := range line.Glyphs {
		at := cellOf(p, size.X, i).Min
		sheet.Draw(g.Bitmap, at.X, at.Y)
	}
	p.Data = gfx.Encode(sheet)
	return p, nil
}

// SheetSize returns that of the sheet for p's glyphs: of up to 16 columns, that with the fewest bytes.
func SheetSize(p *codec.PackedFont) (best image.Point) {
	const mostColumns = 16
	count := len(p.Glyphs)
	for columns := min(count, mostColumns); columns > 0; columns-- {
		cell := p.Glyphs[0]
		size := image.Pt(columns*cell.Width, (count+columns-1)/columns*cell.Height)
		if best.X == 0 || gfx.Size(size.X, size.Y) < gfx.Size(best.X, best.Y) {
			best = size
		}
	}
	return best
}

func cellOf(p *codec.PackedFont, sheetWidth, i int) image.Rectangle {
	width, height := p.Glyphs[0].Width, p.Glyphs[0].Height
	columns := sheetWidth / width
	return image.Rect(0, 0, width, height).Add(image.Pt(i%columns*width, i/columns*height))
}

// Decode returns the font that p holds.
func Decode(p *codec.PackedFont) (*codec.Font, error) {
	if len(p.Glyphs) == 0 || min(p.Glyphs[0].Width, p.Glyphs[0].Height) < 1 || max(p.Glyphs[0].Width, p.Glyphs[0].Height) > codec.MaxSide {
		return nil, fmt.Errorf("the font needs a cell, with sides from 1 to %d", codec.MaxSide)
	}
	size := SheetSize(p)
	if len(p.Data) != gfx.Size(size.X, size.Y) {
		return nil, fmt.Errorf("a sheet of %dx%d takes %d bytes, not %d", size.X, size.Y, gfx.Size(size.X, size.Y), len(p.Data))
	}
	f, row := &codec.Font{Ascent: p.Ascent, Descent: p.Descent}, gfx.Size(size.X, 1)
	for i, g := range p.Glyphs {
		// A row of cells at a time, since a whole sheet may be taller than a picture can be.
		cell := cellOf(p, size.X, i)
		strip, err := gfx.Decode(p.Data[cell.Min.Y*row:cell.Max.Y*row], size.X, cell.Dy())
		if err != nil {
			return nil, err
		}
		f.Glyphs = append(f.Glyphs, codec.Glyph{Code: g.Code, Advance: g.Advance, Offset: g.Offset, Bitmap: strip.Crop(cell.Sub(image.Pt(0, cell.Min.Y)))})
	}
	return f, nil
}
