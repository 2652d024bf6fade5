// Package vector holds outlines, in integers. Its subpackages fit them to the
// pixel grid and turn them into pixels, and know no font and no file.
package vector

import (
	"iter"
	"math/bits"
)

// One is a whole unit, be it a pixel or a font unit: coordinates are 26.6 fixed point.
const One = 64

// A Kind says whether a point lies on the outline or steers a curve.
type Kind uint8

// The kinds of point.
const (
	On    Kind = iota
	Quad       // between two of these lies an implied point on the outline
	Cubic      // these come in pairs, and never start a contour
)

// A Point is a place, with y growing upwards.
type Point struct {
	X, Y int32
	Kind Kind
}

// An Outline is a set of closed contours, filled by the non-zero winding rule.
type Outline struct {
	Points []Point
	// Ends holds, for each contour, the index after its last point.
	Ends []int
}

// Contours yields the points of each contour.
func (o Outline) Contours() iter.Seq[[]Point] {
	return func(yield func([]Point) bool) {
		start := 0
		for _, end := range o.Ends {
			if end > start && !yield(o.Points[start:end]) {
				return
			}
			start = end
		}
	}
}

// Box returns the corners of the smallest box that holds all points.
func (o Outline) Box() (lo, hi Point) {
	for i, p := range o.Points {
		if i == 0 {
			lo, hi = p, p
		}
		lo.X, lo.Y = min(lo.X, p.X), min(lo.Y, p.Y)
		hi.X, hi.Y = max(hi.X, p.X), max(hi.Y, p.Y)
	}
	return lo, hi
}

// Scale returns a copy of o that is num/den times as large.
func (o Outline) Scale(num, den int32) Outline {
	points := make([]Point, len(o.Points))
	if den < 2 || den&(den-1) != 0 {
		for i, p := range o.Points {
			points[i] = Point{MulDiv(p.X, num, den), MulDiv(p.Y, num, den), p.Kind}
		}
		return Outline{points, o.Ends}
	}
	// Most ems are a power of two, and a shift is much quicker than a division.
	half, shift := int64(den/2), bits.TrailingZeros32(uint32(den))
	scale := func(v int32) int32 {
		product := int64(v) * int64(num)
		return int32((product + half + product>>63) >> shift) // halves round away from 0
	}
	for i, p := range o.Points {
		points[i] = Point{scale(p.X), scale(p.Y), p.Kind}
	}
	return Outline{points, o.Ends}
}

// Shift moves o in place.
func (o Outline) Shift(dx, dy int32) {
	for i := range o.Points {
		o.Points[i].X += dx
		o.Points[i].Y += dy
	}
}

// A Curve is a Bézier curve through P[0] and P[Degree]. Degree 1 is a line.
type Curve struct {
	Degree int
	P      [4]Point
}

// Split cuts c in two at the middle of its parameter.
func (c *Curve) Split() (first, second Curve) {
	if c.Degree == 2 { // the loop below, written out for the curves of TrueType
		from, control, to := c.P[0], c.P[1], c.P[2]
		middle := Point{X: (from.X + 2*control.X + to.X) >> 2, Y: (from.Y + 2*control.Y + to.Y) >> 2}
		return Curve{2, [4]Point{from, {X: (from.X + control.X) >> 1, Y: (from.Y + control.Y) >> 1}, middle}},
			Curve{2, [4]Point{middle, {X: (control.X + to.X) >> 1, Y: (control.Y + to.Y) >> 1}, to}}
	}
	first.Degree, second.Degree = c.Degree, c.Degree
	sums := c.P
	for round := 0; round <= c.Degree; round++ {
		last := c.Degree - round
		first.P[round] = Point{X: sums[0].X >> round, Y: sums[0].Y >> round}
		second.P[last] = Point{X: sums[last].X >> round, Y: sums[last].Y >> round}
		for i := range last {
			sums[i].X += sums[i+1].X
			sums[i].Y += sums[i+1].Y
		}
	}
	return first, second
}

// Curves yields the lines and curves of a contour, once round.
func Curves(contour []Point) iter.Seq[Curve] {
	return func(yield func(Curve) bool) {
		n := len(contour)
		pen, next := contour[0], 1
		if pen.Kind != On {
			pen, next = onCurve(pen, contour[n-1]), 0
		}
		for next <= n {
			c := Curve{Degree: 1, P: [4]Point{pen, contour[next%n]}}
			switch c.P[1].Kind {
			case On:
				next++
			case Quad:
				if next == n {
					return
				}
				after := contour[(next+1)%n]
				c.Degree, c.P[2] = 2, onCurve(c.P[1], after)
				next++
				if after.Kind == On {
					next++
				}
			case Cubic:
				c.Degree, c.P[2], c.P[3] = 3, contour[(next+1)%n], contour[(next+2)%n]
				next += 3
			}
			pen = c.P[c.Degree]
			if !yield(c) {
				return
			}
		}
	}
}

// onCurve returns where a quadratic curve ends, on its way from its control point to a neighbour.
func onCurve(control, neighbour Point) Point {
	if neighbour.Kind == On {
		return neighbour
	}
	return Point{X: (control.X + neighbour.X) / 2, Y: (control.Y + neighbour.Y) / 2}
}

// MulDiv returns a*b/c, with halves rounded away from zero. c is not zero.
func MulDiv(a, b, c int32) int32 {
	product, divisor := int64(a)*int64(b), int64(c)
	if divisor < 0 {
		product, divisor = -product, -divisor
	}
	if product < 0 {
		return int32((product - divisor/2) / divisor)
	}
	return int32((product + divisor/2) / divisor)
}

// Pixels returns a length as the nearest whole number of pixels.
func Pixels(v int32) int { return int((v + One/2) >> 6) }

// Abs returns the size of v.
func Abs[T int | int32 | int64](v T) T { return max(v, -v) }
