// Package curve holds the paths of a drawing, such as an SVG, in floating point.
//
// A [Path] is a list of contours, and a [Contour] is a chain of cubic Bézier curves. A [Builder] makes
// a path from lines, curves and arcs. [Contour.Flatten] turns curves into short lines, for filling
// or stroking. y grows downwards, and angles are in degrees, clockwise.
//
// # The same results on every CPU
//
// Some CPUs compute a*b+c with one rounding instead of two (fused multiply-add). Go does not
// fuse a product that is explicitly converted. That is why this package, and the packages
// built on it, write float64(a*b). They also use only those functions of package math
// whose results IEEE 754 defines exactly, such as Sqrt, and not Sin or Cos.
package curve

import "math"

// A Point is a position or a vector, with y growing downwards.
type Point struct{ X, Y float64 }

// Pt is short for Point{x, y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p+q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p-q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the dot product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross returns the cross product, which is positive if q points clockwise of p.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Len returns the length of p.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Left returns p rotated by 90 degrees anticlockwise.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Unit returns p scaled to a length of 1, or the zero Point if p has no length.
func (p Point) Unit() Point {
	length := p.Len()
	if length == 0 {
		return Point{}
	}
	return Point{p.X / length, p.Y / length}
}

// Lerp interpolates linearly: it returns p if t is 0, and q if t is 1.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Direction returns the unit vector at an angle: its X is the cosine, and its Y is the sine.
// Unlike math.Sincos, it gives the same bits on every CPU.
func Direction(degrees float64) Point {
	// Split the angle into whole quarter turns and a remainder x of at most 45 degrees.
	degrees = math.Mod(degrees, 360)
	quarters := math.Round(degrees / 90)
	x := (degrees - float64(quarters*90)) * (math.Pi / 180)

	// Sum the Taylor series of cos(x) and sin(x)/x, by Horner's rule.
	const highestPower = 16.0
	cos, sin := 1.0, 1.0
	for n := highestPower; n > 0; n -= 2 {
		cos = 1 - cos*x*x/(n*(n-1))
		sin = 1 - sin*x*x/(n*(n+1))
	}
	p := Point{cos, float64(sin * x)}

	// quarters can be as low as -4, so count from there. Four extra turns change nothing.
	for turned := -4.0; turned < quarters; turned++ {
		p = Point{-p.Y, p.X}
	}
	return p
}
