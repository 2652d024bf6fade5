// Package stroke turns a line into the polygons that a pen covers along it, as for an SVG stroke.
//
// A line here is a polyline, as [curve.Contour.Flatten] returns it. [Pen.Dash] cuts a line into dashes, and
// [Stroker.Stroke] outlines a line or a dash. The stroker walks along the left side of the line, half
// the pen's width away, and adds a join at each vertex. It then reverses the line, and does the same again.
// An open line gets a cap at each end, and becomes one polygon. A closed line becomes one polygon for each side.
//
// The polygons may overlap themselves, so they must be filled by the non-zero winding rule.
package stroke

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A Stroker outlines lines, and reuses its memory from one to the next.
type Stroker struct {
	Pen Pen
	// Tolerance is the largest error allowed in a round cap or join.
	Tolerance float64
	// Emit receives each polygon. It must not keep the slice.
	Emit func([]curve.Point)

	line    []curve.Vertex
	polygon []curve.Point
	radius  float64 // half the pen's width
}

// Stroke outlines a line. It ignores the pen's dashes. A closed line must end with its first vertex.
func (s *Stroker) Stroke(line []curve.Vertex, closed bool) {
	s.radius = s.Pen.Width / 2
	s.setLine(line)
	s.polygon = s.polygon[:0]
	if len(s.line) == 1 { // a line with no length is only its two caps
		s.addCap(s.line[0].Point, curve.Pt(1, 0))
		s.addCap(s.line[0].Point, curve.Pt(-1, 0))
		s.Emit(s.polygon)
		return
	}

	s.addLeftSide(closed)
	if closed {
		s.Emit(s.polygon)
		s.polygon = s.polygon[:0]
	}
	slices.Reverse(s.line)
	s.addLeftSide(closed)
	s.Emit(s.polygon)
}

// setLine copies a line to s.line. It merges vertices that are too close for the side between them to have a direction.
func (s *Stroker) setLine(line []curve.Vertex) {
	minLength := s.Tolerance * 1e-6
	s.line = s.line[:0]
	for _, v := range line {
		if last := len(s.line) - 1; last >= 0 && v.Sub(s.line[last].Point).Len() <= minLength {
			s.line[last].Smooth = s.line[last].Smooth && v.Smooth
			continue
		}
		s.line = append(s.line, v)
	}
}

// addLeftSide adds the joins along s.line, and then the join or the cap at its end.
func (s *Stroker) addLeftSide(closed bool) {
	last := len(s.line) - 1
	for i := 1; i < last; i++ {
		s.addJoin(s.line[i-1].Point, s.line[i], s.line[i+1].Point)
	}
	end, beforeEnd := s.line[last], s.line[last-1].Point
	if closed {
		s.addJoin(beforeEnd, end, s.line[1].Point)
	} else {
		s.addCap(end.Point, end.Sub(beforeEnd).Unit())
	}
}

// addPoint adds the point at an offset from a centre. The offset is in units of the pen's radius.
func (s *Stroker) addPoint(centre, offset curve.Point) {
	s.polygon = append(s.polygon, centre.Add(offset.Mul(s.radius)))
}

// addCap goes around the end of a line, from left to right. ahead is the line's direction, as a unit vector.
func (s *Stroker) addCap(end, ahead curve.Point) {
	left := ahead.Left()
	right := left.Mul(-1)
	s.addPoint(end, left)
	switch s.Pen.Cap {
	case RoundCap:
		s.addArc(end, left, right, maxHalvings)
	case Square:
		s.addPoint(end, left.Add(ahead))
		s.addPoint(end, right.Add(ahead))
	}
	s.addPoint(end, right)
}

// addJoin adds the left side of the corner at v.
func (s *Stroker) addJoin(before curve.Point, v curve.Vertex, after curve.Point) {
	in, out := v.Sub(before), after.Sub(v.Point)
	shorterSide := min(in.Len(), out.Len())
	in, out = in.Unit(), out.Unit()
	sine, cosine := in.Cross(out), in.Dot(out) // of the angle by which the line turns
	inner := sine < 0                          // the line turns left, so this side is the inside of the corner
	join := s.Pen.Join
	if v.Smooth {
		join = RoundJoin
	}

	// The miter point is where the two offset sides meet. Often the join needs no other point.
	var miterPointOnly bool
	if inner {
		// The point is radius * tan(angle/2) along each side, and must be in the nearer half of both.
		miterPointOnly = -2*sine*s.radius < shorterSide*(1+cosine)
	} else {
		miterLength := math.Sqrt(2 / max(0, 1+cosine)) // in radii: 1 / cos(angle/2)
		nearlyStraight := (miterLength-1)*s.radius < s.Tolerance/2 && cosine > 0
		pointed := join == Miter || join == MiterClip
		miterPointOnly = nearlyStraight || pointed && miterLength <= s.Pen.MiterLimit
	}
	if miterPointOnly {
		s.addPoint(v.Point, in.Left().Add(out.Left()).Mul(1/(1+cosine)))
		return
	}

	// With no point between these two, the join is a bevel.
	s.addPoint(v.Point, in.Left())
	switch {
	case inner:
		// A detour through the vertex keeps the winding number positive, however short the sides are.
		s.addPoint(v.Point, curve.Point{})
	case join == RoundJoin:
		s.addArc(v.Point, in.Left(), out.Left(), maxHalvings)
	case join == MiterClip:
		// Extend both sides to the line that crosses the miter at the limit.
		outwards := in.Sub(out).Unit()
		extension := (s.Pen.MiterLimit - in.Left().Dot(outwards)) / in.Dot(outwards)
		s.addPoint(v.Point, in.Left().Add(in.Mul(extension)))
		s.addPoint(v.Point, out.Left().Sub(out.Mul(extension)))
	}
	s.addPoint(v.Point, out.Left())
}

// maxHalvings limits an arc to 128 lines.
const maxHalvings = 7

// addArc adds the points inside a clockwise arc of at most half a turn, but not its ends.
// from and to are unit vectors. The arc is halved until it is within the tolerance.
func (s *Stroker) addArc(centre, from, to curve.Point, halvings int) {
	middle := to.Sub(from).Left().Unit()
	chordError := (1 - middle.Dot(from)) * s.radius
	tooCoarse := chordError > s.Tolerance // false for NaN
	if halvings == 0 || !tooCoarse {
		return
	}
	s.addArc(centre, from, middle, halvings-1)
	s.addPoint(centre, middle)
	s.addArc(centre, middle, to, halvings-1)
}
