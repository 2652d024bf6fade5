// Package stroke turns lines into the polygons that a pen covers along them.
// They overlap themselves, and are meant for the non-zero rule.
package stroke

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A Cap is the shape of a line's end.
type Cap uint8

// The caps.
const (
	Butt Cap = iota
	RoundCap
	Square
)

// A Join is the shape of a corner.
type Join uint8

// The joins. Past the miter limit, a Miter becomes a Bevel, and a MiterClip is cut off.
const (
	Miter Join = iota
	MiterClip
	RoundJoin
	Bevel
)

// A Pen says how to stroke.
type Pen struct {
	Width      float64
	Cap        Cap
	Join       Join
	MiterLimit float64
	// Dashes are the lengths of a dash, a gap, and so on: an even number, with a positive sum.
	Dashes     []float64
	DashOffset float64
}

// Reach returns how far from its line the pen can leave ink.
func (p *Pen) Reach() float64 {
	if p.Join == Miter || p.Join == MiterClip {
		return float64(p.Width * (p.MiterLimit + 1) / 2)
	}
	return float64(p.Width * math.Sqrt2 / 2)
}

// Scale returns the pen for a drawing that is k times as large.
func (p *Pen) Scale(k float64) Pen {
	scaled := p.ScaleDashes(k)
	scaled.Width = float64(p.Width * k)
	return scaled
}

// ScaleDashes returns the pen with its dashes and gaps k times as long.
func (p *Pen) ScaleDashes(k float64) Pen {
	scaled := *p
	scaled.Dashes, scaled.DashOffset = slices.Clone(p.Dashes), float64(p.DashOffset*k)
	for i := range scaled.Dashes {
		scaled.Dashes[i] *= k
	}
	return scaled
}

// A Stroker outlines lines, and reuses its memory from one to the next.
type Stroker struct {
	Pen       Pen
	Tolerance float64             // how far a round cap or join may stray
	Emit      func([]curve.Point) // gets each polygon, which it must not keep

	line    []curve.Vertex
	polygon []curve.Point
	radius  float64
}

// Stroke outlines a line, without dashes. A closed one ends with its first vertex.
func (s *Stroker) Stroke(line []curve.Vertex, closed bool) {
	s.radius, s.polygon, s.line = s.Pen.Width/2, s.polygon[:0], s.line[:0]
	for _, v := range line {
		if n := len(s.line); n > 0 && v.Sub(s.line[n-1].Point).Len() <= s.Tolerance*1e-6 {
			s.line[n-1].Smooth = s.line[n-1].Smooth && v.Smooth
			continue
		}
		s.line = append(s.line, v)
	}
	if len(s.line) == 1 {
		s.cap(s.line[0].Point, curve.Pt(1, 0))
		s.cap(s.line[0].Point, curve.Pt(-1, 0))
		s.Emit(s.polygon)
		return
	}
	for side := range 2 { // along the left, and then back along the right
		last := len(s.line) - 1
		for i := 1; i < last; i++ {
			s.join(s.line[i-1].Point, s.line[i], s.line[i+1].Point)
		}
		if closed {
			s.join(s.line[last-1].Point, s.line[last], s.line[1].Point)
		} else {
			s.cap(s.line[last].Point, s.line[last].Sub(s.line[last-1].Point).Unit())
		}
		if closed || side == 1 {
			s.Emit(s.polygon)
			s.polygon = s.polygon[:0]
		}
		slices.Reverse(s.line)
	}
}

// add appends the point that is some radii away from a centre.
func (s *Stroker) add(centre, radii curve.Point) {
	s.polygon = append(s.polygon, centre.Add(radii.Mul(s.radius)))
}

func (s *Stroker) cap(end, ahead curve.Point) {
	left, right := ahead.Left(), ahead.Left().Mul(-1)
	s.add(end, left)
	switch s.Pen.Cap {
	case RoundCap:
		s.round(end, left, right, maxHalvings)
	case Square:
		s.add(end, left.Add(ahead))
		s.add(end, right.Add(ahead))
	}
	s.add(end, right)
}

// join draws the left side of a corner.
func (s *Stroker) join(before curve.Point, v curve.Vertex, after curve.Point) {
	in, out := v.Sub(before), after.Sub(v.Point)
	room := min(in.Len(), out.Len())
	in, out = in.Unit(), out.Unit()
	sine, cosine := in.Cross(out), in.Dot(out)
	tip := in.Left().Add(out.Left()).Mul(1 / (1 + cosine)) // where the two sides meet
	miter := math.Sqrt(2 / max(0, 1+cosine))               // its length
	inner := sine < 0
	join := s.Pen.Join
	if v.Smooth {
		join = RoundJoin
	}
	switch {
	case inner && -2*sine*s.radius < room*(1+cosine),
		!inner && (miter-1)*s.radius < s.Tolerance/2 && cosine > 0,
		!inner && (join == Miter || join == MiterClip) && miter <= s.Pen.MiterLimit:
		s.add(v.Point, tip)
		return
	}
	s.add(v.Point, in.Left())
	switch {
	case inner: // by way of the vertex, the winding stays positive however short the lines are
		s.add(v.Point, curve.Point{})
	case join == RoundJoin:
		s.round(v.Point, in.Left(), out.Left(), maxHalvings)
	case join == MiterClip:
		outwards := in.Sub(out).Unit()
		further := (s.Pen.MiterLimit - in.Left().Dot(outwards)) / in.Dot(outwards)
		s.add(v.Point, in.Left().Add(in.Mul(further)))
		s.add(v.Point, out.Left().Sub(out.Mul(further)))
	}
	s.add(v.Point, out.Left())
}

const maxHalvings = 7

// round appends the points within a clockwise arc of at most half a turn.
func (s *Stroker) round(centre, from, to curve.Point, halvings int) {
	middle := to.Sub(from).Left().Unit()
	if halvings == 0 || !((1-middle.Dot(from))*s.radius > s.Tolerance) {
		return
	}
	s.round(centre, from, middle, halvings-1)
	s.add(centre, middle)
	s.round(centre, middle, to, halvings-1)
}
