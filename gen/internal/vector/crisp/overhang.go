package crisp

import "github.com/pixbake/pixbake/gen/internal/vector/curve"

// Ink that passes the edge of the canvas by up to 1/overhangDivisor of the canvas's size was probably
// meant to show. Many Font Awesome icons have such an overhang. Ink that goes farther was meant to be cut off.
const overhangDivisor = 15

// On a large canvas, the overhang is also limited in pixels. An overhang is removed in one of two ways.
const (
	// maxDrawingOverhang is the limit for shrinkOverhang, which scales the whole drawing before it is fitted.
	maxDrawingOverhang = 2.2
	// maxAnchorOverhang is the limit for one anchor, which fitting keeps on the canvas or pulls back onto it.
	maxAnchorOverhang = 1.75
)

// shouldShow reports whether the anchor's ink is on the canvas, or overhangs so little that it was meant to show.
func (an *anchor) shouldShow(canvasSize float64) bool {
	overhang := min(float64(canvasSize/overhangDivisor), maxAnchorOverhang)
	margin := overhang - float64(an.strokeWidth/2)
	return -margin < an.position && an.position < canvasSize+margin
}

// shrinkOverhang scales and moves a drawing that overhangs the canvas slightly, so that all of it shows.
func shrinkOverhang(shapes []Shape, size curve.Point) {
	const (
		minOverhang = 0.3
		maxShare    = 1.0 / overhangDivisor
	)
	canvas := curve.Box{Max: size}
	ink := curve.EmptyBox()
	for _, s := range shapes {
		ink = ink.Union(s.Path.Box().Grow(float64(s.StrokeWidth / 2)))
	}
	if len(shapes) == 0 || canvas.Grow(minOverhang).ContainsBox(ink) {
		return
	}
	limit := min(maxShare*max(size.X, size.Y), maxDrawingOverhang)
	if !canvas.Grow(limit).ContainsBox(ink) {
		return
	}

	// Scale about the centre of the canvas. Then move back any side that is still outside.
	scale := min(1, size.X/ink.Size().X, size.Y/ink.Size().Y)
	m := curve.Scale(scale, scale).About(canvas.Centre())
	ink = ink.Transform(m)
	dx := max(0, -ink.Min.X) + min(0, size.X-ink.Max.X)
	dy := max(0, -ink.Min.Y) + min(0, size.Y-ink.Max.Y)
	m = curve.Translate(curve.Pt(dx, dy)).Mul(m)
	for i := range shapes {
		shapes[i].Path = shapes[i].Path.Transform(m)
	}
}
