// Package vector holds glyph outlines in fixed point, as TrueType and PostScript fonts describe them.
//
// Its subpackages turn shapes into pixels. None of them knows a font format or a file format.
//
//   - gridfit moves a glyph's outline onto the pixel grid.
//   - scan draws an outline at 1 bit.
//   - cover draws an outline or a polygon with anti-aliasing.
//   - curve holds the floating-point paths of a drawing, such as an SVG.
//   - stroke turns a line with a width into polygons.
//   - crisp moves the paths of a drawing onto the pixel grid.
package vector

import (
	"iter"
	"math/bits"
)

// A Kind says whether a point lies on the outline, or is a control point of a Bézier curve.
type Kind uint8

// The kinds of point.
const (
	// On is a point on the outline.
	On Kind = iota
	// Quad is the control point of a quadratic curve. Two in a row imply an On point halfway between them.
	Quad
	// Cubic is a control point of a cubic curve. These come in pairs, and never start a contour.
	Cubic
)

// A Point is a position, with y growing upwards.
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

// Box returns the corners of the bounding box of all points, including control points.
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

// Scale returns a copy of o that is num/den times as large. The copy shares o.Ends.
func (o Outline) Scale(num, den int32) Outline {
	points := make([]Point, len(o.Points))
	if powerOfTwo := den >= 2 && den&(den-1) == 0; !powerOfTwo {
		for i, p := range o.Points {
			points[i] = Point{MulDiv(p.X, num, den), MulDiv(p.Y, num, den), p.Kind}
		}
		return Outline{points, o.Ends}
	}
	// In most fonts, the units per em are a power of two, and a shift is much faster than a division.
	half := int64(den / 2)
	shift := bits.TrailingZeros32(uint32(den))
	scale := func(v int32) int32 {
		product := int64(v) * int64(num)
		sign := product >> 63 // -1 if negative, so that halves round away from zero, as in MulDiv
		return int32((product + half + sign) >> shift)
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
