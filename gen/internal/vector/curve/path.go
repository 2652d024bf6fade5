package curve

import (
	"math"
	"slices"
)

// A Segment is a cubic Bézier curve. A line has its control points on its ends.
type Segment [4]Point

// Line returns the segment straight from one point to another.
func Line(from, to Point) Segment { return Segment{from, from, to, to} }

// IsLine reports whether s was made by [Line].
func (s *Segment) IsLine() bool { return s[0] == s[1] && s[2] == s[3] }

// Split cuts s in two at the parameter t.
func (s *Segment) Split(t float64) (first, second Segment) {
	a, b, c := s[0].Lerp(s[1], t), s[1].Lerp(s[2], t), s[2].Lerp(s[3], t)
	d, e := a.Lerp(b, t), b.Lerp(c, t)
	middle := d.Lerp(e, t)
	return Segment{s[0], a, d, middle}, Segment{middle, e, c, s[3]}
}

// At returns the point of s at the parameter t.
func (s *Segment) At(t float64) Point {
	u := 1 - t
	return s[0].Mul(u * u * u).Add(s[1].Mul(3 * u * u * t)).Add(s[2].Mul(3 * u * t * t)).Add(s[3].Mul(t * t * t))
}

// Extremes appends, in order, the parameters at which s turns back in x or in y.
func (s *Segment) Extremes(ts []float64) []float64 {
	if s.IsLine() {
		return ts
	}
	d0, d1, d2 := s[1].Sub(s[0]), s[2].Sub(s[1]), s[3].Sub(s[2])
	start := len(ts)
	for _, d := range [2][3]float64{{d0.X, d1.X, d2.X}, {d0.Y, d1.Y, d2.Y}} {
		// The roots of at² + 2bt + c, in the form that holds up when a is nearly zero.
		a, b, c := d[0]-d[1]-d[1]+d[2], d[1]-d[0], d[0]
		q := -b - math.Copysign(math.Sqrt(float64(b*b)-float64(a*c)), b)
		for _, t := range [2]float64{q / a, c / q} {
			if 0 < t && t < 1 {
				ts = append(ts, t)
			}
		}
	}
	slices.Sort(ts[start:])
	return ts
}

// A Contour is one or more segments, each starting where the last ends. If it is
// closed, the last ends where the first starts.
type Contour struct {
	Segments []Segment
	Closed   bool
}

// Box returns the smallest box around c.
func (c Contour) Box() Box {
	box := Nowhere().With(c.Segments[0][0])
	var memory [4]float64
	for i := range c.Segments {
		s := &c.Segments[i]
		box = box.With(s[3])
		if box.Has(s[1]) && box.Has(s[2]) {
			continue
		}
		for _, t := range s.Extremes(memory[:0]) {
			box = box.With(s.At(t))
		}
	}
	return box
}

// A Path is what one element of a drawing fills or strokes.
type Path []Contour

// Len returns the number of segments.
func (p Path) Len() int {
	n := 0
	for _, c := range p {
		n += len(c.Segments)
	}
	return n
}

// Box returns the smallest box around p.
func (p Path) Box() Box {
	box := Nowhere()
	for _, c := range p {
		box = box.Union(c.Box())
	}
	return box
}

// Length returns how long p is, to a few parts in a thousand.
func (p Path) Length() float64 {
	const lines = 16
	length := 0.0
	for _, c := range p {
		for _, s := range c.Segments {
			for step := 0.0; step < lines; step++ {
				length += s.At((step + 1) / lines).Sub(s.At(step / lines)).Len()
			}
		}
	}
	return length
}

// Transform returns a copy of p, where m takes it.
func (p Path) Transform(m Matrix) Path {
	moved := make(Path, len(p))
	for i, c := range p {
		moved[i] = Contour{make([]Segment, len(c.Segments)), c.Closed}
		for j, s := range c.Segments {
			moved[i].Segments[j] = Segment{m.Apply(s[0]), m.Apply(s[1]), m.Apply(s[2]), m.Apply(s[3])}
		}
	}
	return moved
}

// A Vertex is a point of a flattened contour.
type Vertex struct {
	Point
	Smooth bool // it lies within a curve, and is no corner of the drawing
}

// Flatten appends the vertices of lines that stay within tolerance of c, its start first.
// With tangents, each curve starts and ends with a tiny line in its true direction.
func (c Contour) Flatten(line []Vertex, tolerance float64, tangents bool) []Vertex {
	const (
		maxLines       = 256
		shortestHandle = 8 // in tolerances; the direction of a shorter one is an accident
	)
	line = append(line, Vertex{Point: c.Segments[0][0]})
	for i := range c.Segments {
		s := &c.Segments[i]
		if !s.IsLine() {
			// Wang's formula: n lines stray by at most 3/4 * bend / n².
			bend := max(s[0].Add(s[2]).Sub(s[1].Mul(2)).Len(), s[1].Add(s[3]).Sub(s[2].Mul(2)).Len())
			n := min(maxLines, math.Ceil(math.Sqrt(0.75*bend/tolerance)))
			tiny := 1 / (64 * max(n, 1))
			if tangents && s[1].Sub(s[0]).Len() > shortestHandle*tolerance {
				line = append(line, Vertex{s.At(tiny), true})
			}
			for step := 1.0; step < n; step++ {
				line = append(line, Vertex{s.At(step / n), true})
			}
			if tangents && s[2].Sub(s[3]).Len() > shortestHandle*tolerance {
				line = append(line, Vertex{s.At(1 - tiny), true})
			}
		}
		line = append(line, Vertex{Point: s[3]})
	}
	return line
}
