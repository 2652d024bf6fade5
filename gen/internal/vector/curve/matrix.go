package curve

import "math"

// A Matrix is an affine transform. Its fields are the results for the two unit vectors and for the origin.
type Matrix struct{ X, Y, Origin Point }

// Scale returns a matrix that scales each axis. Scale(1, 1) is the identity.
func Scale(x, y float64) Matrix { return Matrix{X: Point{X: x}, Y: Point{Y: y}} }

// Translate returns a matrix that moves every point by a vector.
func Translate(by Point) Matrix { return Matrix{X: Point{X: 1}, Y: Point{Y: 1}, Origin: by} }

// Rotate returns a matrix that rotates clockwise around the origin.
func Rotate(degrees float64) Matrix {
	d := Direction(degrees)
	return Matrix{X: d, Y: Point{-d.Y, d.X}}
}

// applyLinear transforms a vector: it applies m without the translation.
func (m Matrix) applyLinear(p Point) Point { return m.X.Mul(p.X).Add(m.Y.Mul(p.Y)) }

// Apply returns p transformed by m.
func (m Matrix) Apply(p Point) Point { return m.applyLinear(p).Add(m.Origin) }

// Mul returns the matrix that applies n and then m.
func (m Matrix) Mul(n Matrix) Matrix {
	return Matrix{X: m.applyLinear(n.X), Y: m.applyLinear(n.Y), Origin: m.Apply(n.Origin)}
}

// About returns m applied about a centre, instead of about the origin.
func (m Matrix) About(centre Point) Matrix {
	return Translate(centre).Mul(m).Mul(Translate(centre.Mul(-1)))
}

// Invert returns the inverse of m, and whether m has one.
func (m Matrix) Invert() (Matrix, bool) {
	det := m.X.Cross(m.Y)
	inverse := Matrix{X: Point{m.Y.Y / det, -m.X.Y / det}, Y: Point{-m.Y.X / det, m.X.X / det}}
	inverse.Origin = inverse.applyLinear(m.Origin).Mul(-1)
	invertible := math.Abs(det) > 0 && !math.IsInf(det, 0) // also false for NaN
	return inverse, invertible
}

// Stretch estimates the largest factor by which m scales a length.
func (m Matrix) Stretch() float64 { return max(m.X.Len(), m.Y.Len()) }
