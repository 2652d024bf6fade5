package glyphs

import (
	"fmt"
	"image"
	"image/draw"
	"slices"

	"github.com/pixbake/pixbake/codec"
)

// Cells returns, for each glyph of f, a rectangle around the pen that holds all
// of its ink, and the rows that the ink of the whole font takes. The rectangles
// have no height: that is for the format to give.
//
// A cell spans the advance, and is widened by what overhangs it, as a j does to
// the left and an f to the right. A font of one advance keeps one width: there
// a cell is moved over the ink, and all are widened if some ink needs it.
func Cells(f *codec.Font) (cells []image.Rectangle, ink image.Rectangle) {
	cells = make([]image.Rectangle, len(f.Glyphs))
	pitch := max(f.Glyphs[0].Advance, 0)
	for i, g := range f.Glyphs {
		if own := g.Ink(); !own.Empty() {
			cells[i] = own.Add(g.Offset)
			ink = ink.Union(cells[i])
			pitch = max(pitch, own.Dx())
		}
	}
	varies := slices.ContainsFunc(f.Glyphs, func(g codec.Glyph) bool { return g.Advance != f.Glyphs[0].Advance })
	for i, own := range cells {
		left, right := min(own.Min.X, 0), max(own.Max.X, f.Glyphs[i].Advance, 0)
		if !varies {
			left = max(left, own.Max.X-pitch)
			right = left + pitch
		}
		cells[i] = image.Rect(left, 0, right, 0)
	}
	return cells, ink
}

// Cut returns the glyph that is the part cell of g, with the pen at its left edge.
func Cut(g codec.Glyph, cell image.Rectangle) codec.Glyph {
	part := codec.Glyph{Code: g.Code, Advance: cell.Dx(), Offset: image.Pt(0, cell.Min.Y), Bitmap: g.Bitmap.Crop(cell.Sub(g.Offset))}
	if g.Coverage != nil {
		part.Coverage = image.NewAlpha(part.Bitmap.Bounds())
		draw.Draw(part.Coverage, part.Coverage.Rect, g.Coverage, cell.Min.Sub(g.Offset), draw.Src)
	}
	return part
}

// InCells returns f with each glyph cut to its cell, in a line that has grown to hold all ink.
// It is an error if a cell is wider or taller than most.
func InCells(f *codec.Font, cells []image.Rectangle, ink image.Rectangle, most image.Point) (*codec.Font, error) {
	line := &codec.Font{Ascent: max(f.Ascent, -ink.Min.Y), Descent: max(f.Descent, ink.Max.Y), Depth: f.Depth}
	for i, cell := range cells {
		cell.Min.Y, cell.Max.Y = -line.Ascent, line.Descent
		if err := Fit(Field{Name: "width", Value: cell.Dx(), Max: most.X}, Field{Name: "height", Value: cell.Dy(), Max: most.Y}); err != nil {
			return nil, fmt.Errorf("%#U has the %w", f.Glyphs[i].Code, err)
		}
		line.Glyphs = append(line.Glyphs, Cut(f.Glyphs[i], cell))
	}
	return line, nil
}

// FixedCells is [Cells] for a format in which all have one width, which is a
// multiple of step. The glyphs of a font of several advances are centred, with at least gap between them.
func FixedCells(f *codec.Font, step, gap int) (cells []image.Rectangle, ink image.Rectangle) {
	cells, ink = Cells(f)
	if slices.ContainsFunc(f.Glyphs, func(g codec.Glyph) bool { return g.Advance != f.Glyphs[0].Advance }) {
		for i, g := range f.Glyphs {
			cells[i] = g.Ink().Add(g.Offset)
			cells[i].Max.X += gap
		}
	}
	widest := slices.MaxFunc(cells, func(a, b image.Rectangle) int { return a.Dx() - b.Dx() }).Dx()
	width := max(widest+step-1, step) / step * step
	for i, own := range cells {
		left := own.Min.X - (width-own.Dx())/2
		cells[i] = image.Rect(left, 0, left+width, 0)
	}
	return cells, ink
}
