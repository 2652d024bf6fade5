package crisp

import "github.com/pixbake/pixbake/gen/internal/vector/curve"

// Ink that passes the edge of the canvas by up to 1/overhangDivisor of the canvas's size was probably
// meant to show. Many Font Awesome icons have such an overhang. Ink that goes farther was meant to be cut off.
const overhangDivisor = 15

// shrinkOverhang scales and moves a drawing that overhangs the canvas slightly, so that all of it shows.
func shrinkOverhang(shapes []Shape, size curve.Point) {
	const (
		minOverhang = 0.3
		maxOverhang = 2.2
		maxShare    = 1.0 / overhangDivisor
	)
	canvas := curve.Box{Max: size}
	ink := curve.Nowhere()
	for _, s := range shapes {
		ink = ink.Union(s.Path.Box().Grow(float64(s.StrokeWidth / 2)))
	}
	if len(shapes) == 0 || canvas.Grow(minOverhang).Holds(ink) {
		return
	}
	limit := min(maxShare*max(size.X, size.Y), maxOverhang)
	if !canvas.Grow(limit).Holds(ink) {
		return
	}

	// Scale about the centre of the canvas. Then move back any side that is still outside.
	scale := min(1, size.X/ink.Size().X, size.Y/ink.Size().Y)
	centre := canvas.Centre()
	m := curve.Translate(centre).Mul(curve.Scale(scale, scale)).Mul(curve.Translate(centre.Mul(-1)))
	ink = ink.Transform(m)
	dx := max(0, -ink.Min.X) + min(0, size.X-ink.Max.X)
	dy := max(0, -ink.Min.Y) + min(0, size.Y-ink.Max.Y)
	m = curve.Translate(curve.Pt(dx, dy)).Mul(m)
	for i := range shapes {
		shapes[i].Path = shapes[i].Path.Transform(m)
	}
}
