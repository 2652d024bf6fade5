package curve

import (
	"math"
	"slices"
)

// A Builder draws a path with a pen. The zero Builder is ready to use, with its pen at the origin.
type Builder struct {
	Path Path
	Pen  Point // where the next segment starts

	start    Point     // of the current contour
	drawing  bool      // the next segment continues the last contour of Path
	segments []Segment // the segments of all contours, in one allocation
}

// Grow makes room for more segments.
func (b *Builder) Grow(segments int) { b.segments = slices.Grow(b.segments, segments) }

// Len returns the number of segments so far.
func (b *Builder) Len() int { return len(b.segments) }

// Move moves the pen to p without drawing. The next segment starts a new contour.
func (b *Builder) Move(p Point) {
	b.Pen, b.start = p, p
	b.drawing = false
}

// Line draws a straight line to p.
func (b *Builder) Line(p Point) { b.Cubic(b.Pen, p, p) }

// Quad draws a quadratic Bézier curve, which it stores as the equal cubic curve.
func (b *Builder) Quad(control, to Point) {
	b.Cubic(b.Pen.Lerp(control, 2.0/3), to.Lerp(control, 2.0/3), to)
}

// Cubic draws a cubic Bézier curve with two control points.
func (b *Builder) Cubic(first, second, to Point) {
	if !b.drawing {
		b.Path = append(b.Path, Contour{})
		b.drawing = true
	}
	c := &b.Path[len(b.Path)-1]
	b.segments = append(b.segments, Segment{b.Pen, first, second, to})
	// The current contour is the end of b.segments. Clip stops an append to it from overwriting the next contour.
	count := len(c.Segments) + 1
	c.Segments = slices.Clip(b.segments[len(b.segments)-count:])
	b.Pen = to
}

// Close draws back to where the contour started.
func (b *Builder) Close() {
	if !b.drawing || b.Pen != b.start {
		b.Line(b.start)
	}
	b.Path[len(b.Path)-1].Closed = true
	b.drawing = false
}

// Arc draws part of an ellipse, as SVG describes it. tilt rotates the ellipse, in degrees.
// Four arcs of that ellipse join the two points, and large and clockwise choose one of them.
func (b *Builder) Arc(radii Point, tilt float64, large, clockwise bool, to Point) {
	const minHalfChord = 1e-9
	if to == b.Pen {
		return
	}
	// The work is done on the unit circle. m transforms that circle to the ellipse.
	m := Scale(math.Abs(radii.X), math.Abs(radii.Y))
	if tilt != 0 {
		m = Rotate(tilt).Mul(m)
	}
	inverse, ok := m.Invert()
	halfChord := inverse.applyLinear(to.Sub(b.Pen)).Mul(0.5)
	length := halfChord.Len()
	hasChord := length > minHalfChord // false for NaN
	if !ok || !hasChord {
		b.Line(to)
		return
	}
	if length > 1 { // the ellipse is too small to reach both points, so it is enlarged
		m = m.Mul(Scale(length, length))
		halfChord = halfChord.Unit()
	}

	// The centre lies on the perpendicular through the middle of the chord, on one side or the other.
	distance := math.Sqrt(max(0, 1-halfChord.Dot(halfChord)))
	toCentre := halfChord.Left().Unit().Mul(distance)
	if large != clockwise {
		toCentre = toCentre.Mul(-1)
	}
	m.Origin = b.Pen.Lerp(to, 0.5).Add(m.applyLinear(toCentre))

	sweep := -1.0
	if clockwise {
		sweep = 1
	}
	b.unitArc(m, halfChord.Mul(-1).Sub(toCentre), halfChord.Sub(toCentre), sweep, to)
}

// unitArc draws the arc between two points of the unit circle, transformed by m. sweep is 1 for clockwise, or -1.
// end is the exact position at which the pen must stop.
func (b *Builder) unitArc(m Matrix, from, to Point, sweep float64, end Point) {
	// One cubic curve is accurate for a quarter turn, so a longer arc is halved.
	const minCosine = -0.01 // a little more than 90 degrees, to allow for rounding
	chord := to.Sub(from)
	overHalfTurn := from.Cross(to)*sweep < 0
	if from.Dot(to) < minCosine || overHalfTurn {
		middle := chord.Left().Unit().Mul(sweep)
		b.unitArc(m, from, middle, sweep, m.Apply(middle))
		b.unitArc(m, middle, to, sweep, end)
		return
	}
	// The control points are 4/3 tan(angle/4) along the tangents, and tan(angle/4) = sin(angle/2) / (1 + cos(angle/2)).
	// The length of the chord is twice that sine, and the length of from+to is twice that cosine.
	handle := sweep * 4 / 3 * chord.Len() / (2 + from.Add(to).Len())
	first := from.Sub(from.Left().Mul(handle))
	second := to.Add(to.Left().Mul(handle))
	b.Cubic(m.Apply(first), m.Apply(second), end)
}
