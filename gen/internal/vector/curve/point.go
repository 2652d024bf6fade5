// Package curve holds paths in floating point, as drawings have them.
//
// Results are the same on every CPU. Some fuse a product and a sum into one rounding,
// unless the product is converted first: hence float64(a*b), here and in the packages
// built on this one. Of package math they use only what IEEE 754 defines to the last bit.
package curve

import "math"

// A Point is a place or a direction, with y growing downwards.
type Point struct{ X, Y float64 }

// Pt is short for Point{x, y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p+q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p-q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p, k times as long.
func (p Point) Mul(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the dot product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross is positive if q points clockwise of p.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Len returns the length of p.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Left returns p turned a quarter anticlockwise.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Unit returns the direction of p, or zero if it has none.
func (p Point) Unit() Point {
	length := p.Len()
	if length == 0 {
		return Point{}
	}
	return Point{p.X / length, p.Y / length}
}

// Lerp returns the point that is the part t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Direction returns the cosine and the sine of an angle.
func Direction(degrees float64) Point {
	degrees = math.Mod(degrees, 360)
	quarters := math.Round(degrees / 90)
	x := (degrees - float64(quarters*90)) * (math.Pi / 180)
	p := Point{1, 1}
	for n := 16.0; n > 0; n -= 2 { // Taylor's series, by Horner's rule
		p = Point{1 - p.X*x*x/(n*(n-1)), 1 - p.Y*x*x/(n*(n+1))}
	}
	p.Y = float64(p.Y * x)
	for turned := -4.0; turned < quarters; turned++ {
		p = Point{-p.Y, p.X}
	}
	return p
}

// A Matrix is an affine transform: where it takes the two unit vectors, and the origin.
type Matrix struct{ X, Y, Origin Point }

// Scale returns a matrix that stretches. Scale(1, 1) changes nothing.
func Scale(x, y float64) Matrix { return Matrix{X: Point{X: x}, Y: Point{Y: y}} }

// Translate returns a matrix that moves.
func Translate(by Point) Matrix { return Matrix{Point{X: 1}, Point{Y: 1}, by} }

// Rotate returns a matrix that turns clockwise.
func Rotate(degrees float64) Matrix {
	d := Direction(degrees)
	return Matrix{X: d, Y: Point{-d.Y, d.X}}
}

func (m Matrix) turn(p Point) Point { return m.X.Mul(p.X).Add(m.Y.Mul(p.Y)) }

// Apply returns where m takes p.
func (m Matrix) Apply(p Point) Point { return m.turn(p).Add(m.Origin) }

// Mul returns the matrix that applies n and then m.
func (m Matrix) Mul(n Matrix) Matrix { return Matrix{m.turn(n.X), m.turn(n.Y), m.Apply(n.Origin)} }

// Invert returns the matrix that undoes m, if there is one.
func (m Matrix) Invert() (Matrix, bool) {
	det := m.X.Cross(m.Y)
	inverse := Matrix{X: Point{m.Y.Y / det, -m.X.Y / det}, Y: Point{-m.Y.X / det, m.X.X / det}}
	inverse.Origin = inverse.turn(m.Origin).Mul(-1)
	return inverse, math.Abs(det) > 0 && !math.IsInf(det, 0)
}

// Stretch returns about how many times longer m makes a line, at most.
func (m Matrix) Stretch() float64 { return max(m.X.Len(), m.Y.Len()) }

// A Box is an upright rectangle.
type Box struct{ Min, Max Point }

// Nowhere returns the box that holds no point.
func Nowhere() Box {
	inf := math.Inf(1)
	return Box{Point{inf, inf}, Point{-inf, -inf}}
}

// Size returns the width and the height of b.
func (b Box) Size() Point { return b.Max.Sub(b.Min) }

// Centre returns the middle of b.
func (b Box) Centre() Point { return b.Min.Add(b.Max).Mul(0.5) }

// HasArea reports whether b is more than a line.
func (b Box) HasArea() bool { return b.Min.X < b.Max.X && b.Min.Y < b.Max.Y }

// Has reports whether p lies within b.
func (b Box) Has(p Point) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

// Holds reports whether c lies within b.
func (b Box) Holds(c Box) bool { return b.Union(c) == b }

// With returns b enlarged to hold p.
func (b Box) With(p Point) Box { return b.Union(Box{p, p}) }

// Union returns the smallest box that holds both.
func (b Box) Union(c Box) Box {
	return Box{Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)}, Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)}}
}

// Grow returns b with a margin on every side.
func (b Box) Grow(margin float64) Box {
	return Box{b.Min.Sub(Point{margin, margin}), b.Max.Add(Point{margin, margin})}
}

// Transform returns the box around where m takes b.
func (b Box) Transform(m Matrix) Box {
	if b.Min.X > b.Max.X {
		return b
	}
	return Nowhere().With(m.Apply(b.Min)).With(m.Apply(b.Max)).
		With(m.Apply(Point{b.Min.X, b.Max.Y})).With(m.Apply(Point{b.Max.X, b.Min.Y}))
}

// Matrix returns the transform that takes the unit square to b.
func (b Box) Matrix() Matrix {
	return Matrix{Point{X: b.Size().X}, Point{Y: b.Size().Y}, b.Min}
}
