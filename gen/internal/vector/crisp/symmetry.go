package crisp

import (
	"image"
	"iter"
)

// isNearlySymmetric reports whether all ink of an anti-aliased picture has ink within a pixel of its mirror image.
//
// A mirrored design does not guarantee that. Two strokes may differ in their caps. And the caller
// thresholds the shapes in batches, so the mirror image of a shape may come in a later batch.
func (g *Grid) isNearlySymmetric(coverage *image.Alpha, clip image.Rectangle, a axis) bool {
	for first, second := range g.twins(coverage.Rect, clip, a) {
		v, w := coverage.AlphaAt(first.X, first.Y).A, coverage.AlphaAt(second.X, second.Y).A
		if v == 0 && w >= halfCoverage && isClearAround(coverage, first) ||
			w == 0 && v >= halfCoverage && isClearAround(coverage, second) {
			return false
		}
	}
	return true
}

// isClearAround reports whether a pixel and its eight neighbours are all empty.
func isClearAround(coverage *image.Alpha, p image.Point) bool {
	for y := p.Y - 1; y <= p.Y+1; y++ {
		for x := p.X - 1; x <= p.X+1; x++ {
			if coverage.AlphaAt(x, y).A != 0 {
				return false
			}
		}
	}
	return true
}

// restoreSymmetry copies the left or top half of a symmetric design over the other half,
// where rounding in the designer's numbers may have tipped a few pixels.
// If the halves differ in more pixels than they share, it does nothing.
func (g *Grid) restoreSymmetry(pixels *image.Alpha, clip image.Rectangle, a axis) {
	var bothLit, different int
	for first, second := range g.twins(pixels.Rect, clip, a) {
		if v := pixels.AlphaAt(first.X, first.Y); v != pixels.AlphaAt(second.X, second.Y) {
			different++
		} else if v.A != 0 {
			bothLit++
		}
	}
	if different == 0 || different > bothLit {
		return
	}
	for first, second := range g.twins(pixels.Rect, clip, a) {
		pixels.SetAlpha(second.X, second.Y, pixels.AlphaAt(first.X, first.Y))
	}
}

// twins yields the pixels of bounds that lie after the grid centre on an axis, each preceded by its mirror image.
// It leaves out a pixel whose image is cut off by clip, and so is not known.
func (g *Grid) twins(bounds, clip image.Rectangle, a axis) iter.Seq2[image.Point, image.Point] {
	sum := int(2*a.of(g.centre)) - 1 // the coordinates of a pixel and of its mirror image add up to this
	start, end, firstKnown := &bounds.Min.X, &bounds.Max.X, clip.Min.X
	if a == yAxis {
		start, end, firstKnown = &bounds.Min.Y, &bounds.Max.Y, clip.Min.Y
	}
	*start = max(*start, sum>>1+1) // the shift rounds down, also for a negative sum
	// Everything before the canvas is known to be empty, unless the design overhangs it.
	if firstKnown != 0 || g.overhangs[a] {
		*end = min(*end, sum-firstKnown+1)
	}
	return func(yield func(first, second image.Point) bool) {
		for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
			for x := bounds.Min.X; x < bounds.Max.X; x++ {
				first := image.Pt(sum-x, y)
				if a == yAxis {
					first = image.Pt(x, sum-y)
				}
				if !yield(first, image.Pt(x, y)) {
					return
				}
			}
		}
	}
}
