package font

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
)

// Sheet returns a picture of the glyphs of f in cells of one size, row by row.
// It is a [*codec.Bitmap], or an [*image.Gray] if f is anti-aliased.
//
// A row has 16 cells. A large font gets more, so that the sheet is not a long thin strip.
func Sheet(f *codec.Font) image.Image {
	cell := sheetCell(f)
	columns := 16
	for len(f.Glyphs) > 2*columns*columns {
		columns *= 2
	}
	rows := (len(f.Glyphs) + columns - 1) / columns
	size := image.Pt(min(columns, len(f.Glyphs))*cell.Dx(), rows*cell.Dy())
	// topLeft returns where the bitmap of glyph i goes on the sheet.
	topLeft := func(i int) image.Point {
		corner := image.Pt(i%columns*cell.Dx(), i/columns*cell.Dy())
		pen := corner.Sub(cell.Min)
		return pen.Add(f.Glyphs[i].Offset)
	}

	if f.BitsPerPixel() == 1 {
		sheet := codec.NewBitmap(size.X, size.Y)
		for i, g := range f.Glyphs {
			at := topLeft(i)
			sheet.Draw(g.Bitmap, at.X, at.Y)
		}
		return sheet
	}
	sheet := image.NewGray(image.Rectangle{Max: size})
	for i, g := range f.Glyphs {
		at := topLeft(i)
		ink := g.Ink()
		for y := ink.Min.Y; y < ink.Max.Y; y++ {
			for x := ink.Min.X; x < ink.Max.X; x++ {
				sheet.SetGray(at.X+x, at.Y+y, color.Gray{Y: g.Alpha(x, y)})
			}
		}
	}
	return sheet
}

// sheetCell returns a rectangle, relative to the pen, that holds the line and the ink of any glyph of f.
// The rectangle is never empty.
func sheetCell(f *codec.Font) image.Rectangle {
	width, height := max(widestAdvance(f), 1), max(f.Height(), 1)
	cell := image.Rect(0, -f.Ascent, width, height-f.Ascent)
	for _, g := range f.Glyphs {
		// Finding the ink takes time, and most glyphs lie inside the cell anyway.
		if !g.Bounds().In(cell) {
			cell = cell.Union(inkOf(g))
		}
	}
	return cell
}
