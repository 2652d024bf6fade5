package curve

import "math"

// A Box is an axis-aligned rectangle. It includes its boundary.
type Box struct{ Min, Max Point }

// EmptyBox returns the empty box. Start from it to build a bounding box with [Box.With] or [Box.Union].
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Point{inf, inf}, Point{-inf, -inf}}
}

// Size returns the width and the height of b.
func (b Box) Size() Point { return b.Max.Sub(b.Min) }

// Centre returns the middle of b.
func (b Box) Centre() Point { return b.Min.Add(b.Max).Mul(0.5) }

// HasArea reports whether both the width and the height of b are positive.
func (b Box) HasArea() bool { return b.Min.X < b.Max.X && b.Min.Y < b.Max.Y }

// Contains reports whether p lies within b.
func (b Box) Contains(p Point) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

// ContainsBox reports whether c lies within b.
func (b Box) ContainsBox(c Box) bool { return b.Union(c) == b }

// With returns b enlarged to hold p.
func (b Box) With(p Point) Box { return b.Union(Box{p, p}) }

// Union returns the smallest box that holds both b and c.
func (b Box) Union(c Box) Box {
	return Box{
		Min: Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)},
		Max: Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)},
	}
}

// Grow returns b with a margin on every side.
func (b Box) Grow(margin float64) Box {
	return Box{b.Min.Sub(Point{margin, margin}), b.Max.Add(Point{margin, margin})}
}

// Transform returns the bounding box of b transformed by m. An empty box stays empty.
func (b Box) Transform(m Matrix) Box {
	if b.Min.X > b.Max.X {
		return b
	}
	topRight, bottomLeft := Point{b.Max.X, b.Min.Y}, Point{b.Min.X, b.Max.Y}
	box := EmptyBox()
	for _, corner := range [...]Point{b.Min, b.Max, bottomLeft, topRight} {
		box = box.With(m.Apply(corner))
	}
	return box
}

// Matrix returns the transform that takes the unit square to b.
func (b Box) Matrix() Matrix {
	size := b.Size()
	return Matrix{X: Point{X: size.X}, Y: Point{Y: size.Y}, Origin: b.Min}
}
