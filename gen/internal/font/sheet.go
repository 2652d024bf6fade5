package font

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
)

// Sheet returns the glyphs of f in cells of one size, row by row. There are 16
// to a row, or more in a font so large that the sheet would be a ribbon. It
// is a [*codec.Bitmap], or an [*image.Gray] if f is smooth.
func Sheet(f *codec.Font) image.Image {
	cell := sheetCell(f)
	columns := 16
	for len(f.Glyphs) > 2*columns*columns {
		columns *= 2
	}
	rows := (len(f.Glyphs) + columns - 1) / columns
	size := image.Pt(min(columns, len(f.Glyphs))*cell.Dx(), rows*cell.Dy())
	corner := func(i int) image.Point {
		return image.Pt(i%columns*cell.Dx(), i/columns*cell.Dy()).Add(f.Glyphs[i].Offset).Sub(cell.Min)
	}
	if f.BitsPerPixel() == 1 {
		sheet := codec.NewBitmap(size.X, size.Y)
		for i, g := range f.Glyphs {
			sheet.Draw(g.Bitmap, corner(i).X, corner(i).Y)
		}
		return sheet
	}
	sheet := image.NewGray(image.Rectangle{Max: size})
	for i, g := range f.Glyphs {
		ink, at := g.Ink(), corner(i)
		for y := ink.Min.Y; y < ink.Max.Y; y++ {
			for x := ink.Min.X; x < ink.Max.X; x++ {
				sheet.SetGray(at.X+x, at.Y+y, color.Gray{Y: g.Alpha(x, y)})
			}
		}
	}
	return sheet
}

// sheetCell returns the rectangle around the pen that holds the line and any one glyph.
func sheetCell(f *codec.Font) image.Rectangle {
	cell := image.Rect(0, -f.Ascent, max(widestAdvance(f), 1), max(f.Descent, 1-f.Ascent))
	for _, g := range f.Glyphs {
		if !g.Bounds().In(cell) {
			cell = cell.Union(inkOf(g))
		}
	}
	return cell
}
