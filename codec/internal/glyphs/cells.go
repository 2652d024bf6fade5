package glyphs

import (
	"image"
	"image/draw"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
)

// Cells returns the cell of each glyph of f, and the ink of the whole font. The
// cells have no height yet: the format chooses that.
//
// A cell spans the glyph's advance width. It grows to hold any ink that overhangs,
// as a j does on the left and an f on the right. The cells of a monospaced font
// stay equally wide: a cell is shifted to cover its ink, and all cells grow if
// any glyph's ink is wider than the advance.
func Cells(f *codec.Font) (cells []image.Rectangle, ink image.Rectangle) {
	cells = make([]image.Rectangle, len(f.Glyphs))
	fixedWidth := max(f.Glyphs[0].Advance, 0)
	for i, g := range f.Glyphs {
		if glyphInk := g.Ink(); !glyphInk.Empty() {
			cells[i] = glyphInk.Add(g.Offset)
			ink = ink.Union(cells[i])
			fixedWidth = max(fixedWidth, glyphInk.Dx())
		}
	}
	monospaced := isMonospaced(f)
	for i, glyphInk := range cells {
		left := min(glyphInk.Min.X, 0)
		right := max(glyphInk.Max.X, f.Glyphs[i].Advance, 0)
		if monospaced {
			left = max(left, glyphInk.Max.X-fixedWidth)
			right = left + fixedWidth
		}
		cells[i] = image.Rect(left, 0, right, 0)
	}
	return cells, ink
}

// FixedCells is like [Cells], but all cells have the same width, which is a multiple of step.
// The glyphs of a proportional font are centred, with at least gap pixels between them.
func FixedCells(f *codec.Font, step, gap int) (cells []image.Rectangle, ink image.Rectangle) {
	cells, ink = Cells(f)
	if !isMonospaced(f) {
		for i, g := range f.Glyphs {
			cells[i] = g.Ink().Add(g.Offset)
			cells[i].Max.X += gap
		}
	}
	widest := 1
	for _, cell := range cells {
		widest = max(widest, cell.Dx())
	}
	width := (widest + step - 1) / step * step
	for i, cell := range cells {
		left := cell.Min.X - (width-cell.Dx())/2
		cells[i] = image.Rect(left, 0, left+width, 0)
	}
	return cells, ink
}

func isMonospaced(f *codec.Font) bool {
	return !slices.ContainsFunc(f.Glyphs, func(g codec.Glyph) bool { return g.Advance != f.Glyphs[0].Advance })
}

// Cut returns g cropped or padded to a cell. The pen moves to the cell's left
// edge, and the advance becomes the cell's width.
func Cut(g codec.Glyph, cell image.Rectangle) codec.Glyph {
	part := codec.Glyph{
		Code:    g.Code,
		Advance: cell.Dx(),
		Offset:  image.Pt(0, cell.Min.Y),
		Bitmap:  g.Bitmap.Crop(cell.Sub(g.Offset)),
	}
	if g.Coverage != nil {
		part.Coverage = image.NewAlpha(part.Bitmap.Bounds())
		draw.Draw(part.Coverage, part.Coverage.Rect, g.Coverage, cell.Min.Sub(g.Offset), draw.Src)
	}
	return part
}

// InCells returns f with each glyph cut to its cell. All cells are as tall as the
// line, which grows to hold the font's ink. It is an error if a cell is larger than maxSize.
func InCells(f *codec.Font, cells []image.Rectangle, ink image.Rectangle, maxSize image.Point) (*codec.Font, error) {
	line := &codec.Font{Ascent: max(f.Ascent, -ink.Min.Y), Descent: max(f.Descent, ink.Max.Y), Depth: f.Depth}
	for i, cell := range cells {
		cell.Min.Y, cell.Max.Y = -line.Ascent, line.Descent
		err := Fit(
			Field{Name: "width", Value: cell.Dx(), Max: maxSize.X},
			Field{Name: "height", Value: cell.Dy(), Max: maxSize.Y},
		)
		if err != nil {
			return nil, advice.New("%#U has the %s", f.Glyphs[i].Code, err)
		}
		line.Glyphs = append(line.Glyphs, Cut(f.Glyphs[i], cell))
	}
	return line, nil
}
