package curve

import (
	"math"
	"slices"
)

// A Builder draws a path with a pen. The zero Builder is ready, at the origin.
type Builder struct {
	Path       Path
	Pen, start Point
	drawing    bool      // the last contour of Path goes on
	segments   []Segment // of all contours
}

// Grow makes room for more segments.
func (b *Builder) Grow(segments int) { b.segments = slices.Grow(b.segments, segments) }

// Len returns the number of segments so far.
func (b *Builder) Len() int { return len(b.segments) }

// Move lifts the pen to p.
func (b *Builder) Move(p Point) { b.Pen, b.start, b.drawing = p, p, false }

// Line draws straight to p.
func (b *Builder) Line(p Point) { b.Cubic(b.Pen, p, p) }

// Quad draws a quadratic Bézier curve.
func (b *Builder) Quad(control, to Point) {
	b.Cubic(b.Pen.Lerp(control, 2.0/3), to.Lerp(control, 2.0/3), to)
}

// Cubic draws a cubic Bézier curve.
func (b *Builder) Cubic(first, second, to Point) {
	if !b.drawing {
		b.Path, b.drawing = append(b.Path, Contour{}), true
	}
	c := &b.Path[len(b.Path)-1]
	b.segments = append(b.segments, Segment{b.Pen, first, second, to})
	c.Segments, b.Pen = slices.Clip(b.segments[len(b.segments)-len(c.Segments)-1:]), to
}

// Close draws back to where the contour started.
func (b *Builder) Close() {
	if !b.drawing || b.Pen != b.start {
		b.Line(b.start)
	}
	b.Path[len(b.Path)-1].Closed, b.drawing = true, false
}

// Arc draws part of an ellipse as SVG describes it: by its radii, its tilt in degrees,
// and which of the four arcs between two points is meant.
func (b *Builder) Arc(radii Point, tilt float64, large, clockwise bool, to Point) {
	if to == b.Pen {
		return
	}
	// Work where the ellipse is the unit circle.
	m := Scale(math.Abs(radii.X), math.Abs(radii.Y))
	if tilt != 0 {
		m = Rotate(tilt).Mul(m)
	}
	inverse, ok := m.Invert()
	half := inverse.turn(to.Sub(b.Pen)).Mul(0.5)
	if !ok || !(half.Len() > 1e-9) {
		b.Line(to)
		return
	}
	if reach := half.Len(); reach > 1 { // too small an ellipse is enlarged
		m, half = m.Mul(Scale(reach, reach)), half.Unit()
	}
	centre := half.Left().Unit().Mul(math.Sqrt(max(0, 1-half.Dot(half)))) // from the middle of the chord
	if large != clockwise {
		centre = centre.Mul(-1)
	}
	m.Origin = b.Pen.Lerp(to, 0.5).Add(m.turn(centre))
	sense := -1.0
	if clockwise {
		sense = 1
	}
	b.arc(m, half.Mul(-1).Sub(centre), half.Sub(centre), sense, to)
}

// arc halves an arc of the unit circle until one curve is close enough to it.
func (b *Builder) arc(m Matrix, from, to Point, sense float64, end Point) {
	chord := to.Sub(from)
	if from.Dot(to) < -0.01 || from.Cross(to)*sense < 0 {
		middle := chord.Left().Unit().Mul(sense)
		b.arc(m, from, middle, sense, m.Apply(middle))
		b.arc(m, middle, to, sense, end)
		return
	}
	// The control points are 4/3 tan(angle/4) away, which needs only the half angle's sine and cosine.
	reach := sense * 4 / 3 * chord.Len() / (2 + from.Add(to).Len())
	b.Cubic(m.Apply(from.Sub(from.Left().Mul(reach))), m.Apply(to.Add(to.Left().Mul(reach))), end)
}
