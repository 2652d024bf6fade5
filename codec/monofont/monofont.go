// Package monofont encodes fonts for the MonoFont type of embedded-graphics.
//
// A font is a sprite sheet: one picture in the rows of package gfx. Its cells are
// all the same size, and run from left to right and then from top to bottom.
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

// Encode returns f as a sheet. The glyphs of a proportional font are centred in
// cells that hold the widest glyph. Every Start and End is 0, since glyphs share bytes.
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

// SheetSize returns the size in pixels of the sheet for p's glyphs.
// It chooses the number of columns, up to 16, that takes the fewest bytes.
func SheetSize(p *codec.PackedFont) (best image.Point) {
	const maxColumns = 16
	count := len(p.Glyphs)
	for columns := min(count, maxColumns); columns > 0; columns-- {
		cell := p.Glyphs[0]
		rows := (count + columns - 1) / columns
		size := image.Pt(columns*cell.Width, rows*cell.Height)
		if best.X == 0 || gfx.Size(size.X, size.Y) < gfx.Size(best.X, best.Y) {
			best = size
		}
	}
	return best
}

// cellOf returns where glyph i is on the sheet.
func cellOf(p *codec.PackedFont, sheetWidth, i int) image.Rectangle {
	width, height := p.Glyphs[0].Width, p.Glyphs[0].Height
	columns := sheetWidth / width
	return image.Rect(0, 0, width, height).Add(image.Pt(i%columns*width, i/columns*height))
}

// Decode returns the font that p holds.
func Decode(p *codec.PackedFont) (*codec.Font, error) {
	var first codec.PackedGlyph
	if len(p.Glyphs) > 0 {
		first = p.Glyphs[0]
	}
	if min(first.Width, first.Height) < 1 || max(first.Width, first.Height) > codec.MaxSide {
		return nil, fmt.Errorf("the font needs a cell, with sides from 1 to %d", codec.MaxSide)
	}
	size := SheetSize(p)
	if want := gfx.Size(size.X, size.Y); len(p.Data) != want {
		return nil, fmt.Errorf("a sheet of %dx%d takes %d bytes, not %d", size.X, size.Y, want, len(p.Data))
	}
	f := &codec.Font{Ascent: p.Ascent, Descent: p.Descent}
	stride := gfx.Size(size.X, 1)
	for i, g := range p.Glyphs {
		// Decode one row of cells at a time, since a whole sheet may be taller than a picture can be.
		cell := cellOf(p, size.X, i)
		strip, err := gfx.Decode(p.Data[cell.Min.Y*stride:cell.Max.Y*stride], size.X, cell.Dy())
		if err != nil {
			return nil, err
		}
		b := strip.Crop(image.Rect(cell.Min.X, 0, cell.Max.X, cell.Dy()))
		f.Glyphs = append(f.Glyphs, codec.Glyph{Code: g.Code, Advance: g.Advance, Offset: g.Offset, Bitmap: b})
	}
	return f, nil
}
