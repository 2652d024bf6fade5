package outline

import (
	"image"
	"image/draw"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// rasterize returns the untrimmed picture of an outline that is in pixels, at the face's depth.
func (f *Face) rasterize(o vector.Outline, mode scan.Dropout) (codec.Glyph, error) {
	if f.depth == 0 {
		g, err := f.scan.Draw(o, mode)
		f.budget.steps -= f.scan.Work()
		return g, err
	}
	if err := scan.Check(o, 1, 1); err != nil {
		return codec.Glyph{}, err
	}
	f.shape.Reset()
	f.shape.AddOutline(o)
	coverage := image.NewAlpha(f.shape.Bounds())
	size := coverage.Rect.Size()
	if max(size.X, size.Y) > scan.MaxSide {
		return codec.Glyph{}, scan.SizeError{Width: size.X, Height: size.Y}
	}
	const perStep = 4 // one step of the budget pays for this many of package cover's shorter steps
	f.budget.steps = f.shape.Fill(coverage, cover.NonZero, f.budget.steps*perStep)
	if f.budget.steps < 0 {
		return codec.Glyph{}, errOverBudget
	}
	f.budget.steps /= perStep
	quantize(coverage.Pix, f.depth)
	g := codec.Glyph{Offset: coverage.Rect.Min}
	coverage.Rect = image.Rectangle{Max: size}
	g.SetCoverage(coverage)
	return g, nil
}

// clearHalo clears an outermost row or column of ink if it is only a faint spill from its inner neighbour.
// Such a halo cannot be seen, but it takes as much flash as any other row.
func clearHalo(coverage *image.Alpha, ink image.Rectangle) {
	const faint = 0xff / 10
	for _, inward := range []image.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		// Slide the box outwards until only its edge still overlaps the ink.
		slide := image.Pt(inward.X*(ink.Dx()-1), inward.Y*(ink.Dy()-1))
		edge := ink.Intersect(ink.Sub(slide))
		if maxCoverage(coverage, edge) <= faint && maxCoverage(coverage, edge.Add(inward)) > 2*faint {
			draw.Draw(coverage, edge, image.Transparent, image.Point{}, draw.Src)
		}
	}
}

func maxCoverage(coverage *image.Alpha, area image.Rectangle) (most uint8) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			most = max(most, coverage.AlphaAt(x, y).A)
		}
	}
	return most
}

// quantize rounds each value to the nearest level that depth bits can hold.
func quantize(coverage []uint8, depth int) {
	step := 0xff / (1<<depth - 1) // divides exactly for 2, 4 and 8 bits
	for i, v := range coverage {
		coverage[i] = uint8((int(v) + step/2) / step * step)
	}
}
