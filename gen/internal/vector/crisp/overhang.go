package crisp

import "github.com/pixbake/pixbake/gen/internal/vector/curve"

// Ink that passes the edge of the canvas by up to 1/overhangDivisor of the canvas's size was probably
// meant to show. Many Font Awesome icons have such an overhang. Ink that goes farther was meant to be cut off.
const overhangDivisor = 15

// A drawing that passes any edge by more than 1/cutDivisor of the canvas's size is meant to be cut off at all
// edges, so none of it is pulled back. Font Awesome's icons reach up to an eighth.
const cutDivisor = 6

// minOverhang is the least overhang that counts, in pixels.
const minOverhang = 0.3

// On a large canvas, the overhang is also limited in pixels. An overhang is removed in one of two ways.
const (
	// maxDrawingOverhang is the limit for shrinkOverhang, which scales the whole drawing before it is fitted.
	maxDrawingOverhang = 2.2
	// maxAnchorOverhang is the limit for one anchor, which fitting keeps on the canvas or pulls back onto it.
	maxAnchorOverhang = 1.75
)

// withOverhang returns the canvas with a margin for the ink that is meant to show.
// Where the canvas cuts through the page, as a crop or a tile does, the cut was asked for, so the margin is minimal.
func (c *Canvas) withOverhang(margin float64) curve.Box {
	side := func(pageBeyond float64) float64 {
		if pageBeyond > tolerance || c.cutsDrawing {
			return min(margin, minOverhang)
		}
		return margin
	}
	after := c.Page.Max.Sub(c.Size)
	return curve.Box{
		Min: curve.Pt(-side(-c.Page.Min.X), -side(-c.Page.Min.Y)),
		Max: c.Size.Add(curve.Pt(side(after.X), side(after.Y))),
	}
}

// shouldShow reports whether the anchor's ink is on the canvas, or overhangs so little that it was meant to show.
func (an *anchor) shouldShow(c *Canvas, a axis) bool {
	box := c.withOverhang(min(float64(a.of(c.Size)/overhangDivisor), maxAnchorOverhang))
	half := float64(an.strokeWidth / 2)
	return a.of(box.Min)+half < an.position && an.position < a.of(box.Max)-half
}

// shrinkOverhang scales and moves a drawing that overhangs the canvas slightly, so that all of it shows.
// It sets c.cutsDrawing.
func shrinkOverhang(shapes []Shape, c *Canvas) {
	const maxShare = 1.0 / overhangDivisor
	size := c.Size
	canvas := curve.Box{Max: size}
	ink := curve.EmptyBox()
	for i := range shapes {
		if s := &shapes[i]; !s.IsMask {
			ink = ink.Union(s.inkBox())
		}
	}
	reachesFar := !canvas.Grow(max(size.X, size.Y) / cutDivisor).ContainsBox(ink)
	c.cutsDrawing = reachesFar || c.HasBackground || c.HasUnfittedInk
	if canvas.Grow(minOverhang).ContainsBox(ink) {
		return
	}
	allowed := c.withOverhang(min(maxShare*max(size.X, size.Y), maxDrawingOverhang))
	for i := range shapes {
		s := &shapes[i]
		reach := s.Path.Box().Grow(float64(s.StrokeWidth / 2)) // with room for a cap at each end of a stroke
		if !s.IsMask && !allowed.ContainsBox(reach) {
			return
		}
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

// findOverhang reports for each axis whether any ink may pass the left or top edge of the canvas.
func findOverhang(shapes []Shape, c *Canvas) (overhangs [numAxes]bool) {
	if c.HasBackground {
		return [numAxes]bool{true, true}
	}
	for i := range shapes {
		corner := shapes[i].inkBox().Min
		for a := range numAxes {
			overhangs[a] = overhangs[a] || a.of(corner) < -minOverhang
		}
	}
	return overhangs
}

// inkBox returns the bounding box of a shape with its stroke. It takes joins and square caps to be round.
func (s *Shape) inkBox() curve.Box {
	half := float64(s.StrokeWidth / 2)
	box := curve.EmptyBox()
	for _, c := range s.Path {
		if s.ButtCap && !c.Closed {
			box = box.Union(buttStrokeBox(c, half))
		} else {
			box = box.Union(c.Box().Grow(half))
		}
	}
	return box
}

// buttStrokeBox returns the bounding box of a stroke that does not reach past its ends. half is half its width.
func buttStrokeBox(c curve.Contour, half float64) curve.Box {
	box := curve.EmptyBox()
	addAcross := func(p, tangent curve.Point) {
		across := curve.Pt(-tangent.Y, tangent.X).Mul(half)
		box = box.With(p.Add(across)).With(p.Sub(across))
	}
	var extremes [4]float64
	for i := range c.Segments {
		s := &c.Segments[i]
		addAcross(s[0], startTangent(s))
		addAcross(s[3], endTangent(s))
		for _, t := range s.Extremes(extremes[:0]) {
			before, _ := s.Split(t)
			addAcross(before[3], endTangent(&before))
		}
		if i > 0 { // a join
			box = box.Union(curve.Box{Min: s[0], Max: s[0]}.Grow(half))
		}
	}
	return box
}
