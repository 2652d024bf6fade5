package curve

import (
	"math"
	"slices"
)

// A Segment is a cubic Bézier curve: its start, two control points, and its end.
// A straight line has its control points on its ends.
type Segment [4]Point

// Line returns the straight segment from one point to another.
func Line(from, to Point) Segment { return Segment{from, from, to, to} }

// IsLine reports whether s was made by [Line].
func (s *Segment) IsLine() bool { return s[0] == s[1] && s[2] == s[3] }

// Split cuts s in two at the parameter t, by de Casteljau's algorithm.
func (s *Segment) Split(t float64) (first, second Segment) {
	a, b, c := s[0].Lerp(s[1], t), s[1].Lerp(s[2], t), s[2].Lerp(s[3], t)
	d, e := a.Lerp(b, t), b.Lerp(c, t)
	middle := d.Lerp(e, t)
	return Segment{s[0], a, d, middle}, Segment{middle, e, c, s[3]}
}

// At returns the point of s at the parameter t, which runs from 0 to 1.
func (s *Segment) At(t float64) Point {
	u := 1 - t
	return s[0].Mul(u * u * u).
		Add(s[1].Mul(3 * u * u * t)).
		Add(s[2].Mul(3 * u * t * t)).
		Add(s[3].Mul(t * t * t))
}

// Extremes appends to ts the parameters at which s turns back in x or in y, in rising order.
func (s *Segment) Extremes(ts []float64) []float64 {
	if s.IsLine() {
		return ts
	}
	d0, d1, d2 := s[1].Sub(s[0]), s[2].Sub(s[1]), s[3].Sub(s[2])
	start := len(ts)
	for _, d := range [2][3]float64{{d0.X, d1.X, d2.X}, {d0.Y, d1.Y, d2.Y}} {
		// The derivative is proportional to at² + 2bt + c. This form of the quadratic formula
		// stays accurate when a is nearly zero. A root that does not exist is NaN or infinite.
		a := d[0] - d[1] - d[1] + d[2]
		b := d[1] - d[0]
		c := d[0]
		discriminant := float64(b*b) - float64(a*c)
		q := -b - math.Copysign(math.Sqrt(discriminant), b)
		for _, t := range [2]float64{q / a, c / q} {
			if 0 < t && t < 1 {
				ts = append(ts, t)
			}
		}
	}
	slices.Sort(ts[start:])
	return ts
}

// A Contour is a chain of one or more segments. Each segment starts where the previous one ends.
// In a closed contour, the last segment ends where the first starts.
type Contour struct {
	Segments []Segment
	Closed   bool
}

// Box returns the tight bounding box of c.
func (c Contour) Box() Box {
	box := EmptyBox().With(c.Segments[0][0])
	var buffer [4]float64
	for i := range c.Segments {
		s := &c.Segments[i]
		box = box.With(s[3])
		if box.Contains(s[1]) && box.Contains(s[2]) { // a curve never leaves the hull of its four points
			continue
		}
		for _, t := range s.Extremes(buffer[:0]) {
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

// Box returns the tight bounding box of p.
func (p Path) Box() Box {
	box := EmptyBox()
	for _, c := range p {
		box = box.Union(c.Box())
	}
	return box
}

// Length returns the length of p, accurate to a few parts in a thousand.
func (p Path) Length() float64 {
	const lines = 16 // for each segment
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

// Transform returns a copy of p transformed by m.
func (p Path) Transform(m Matrix) Path {
	moved := make(Path, len(p))
	for i, c := range p {
		moved[i] = Contour{Segments: make([]Segment, len(c.Segments)), Closed: c.Closed}
		for j, s := range c.Segments {
			moved[i].Segments[j] = Segment{m.Apply(s[0]), m.Apply(s[1]), m.Apply(s[2]), m.Apply(s[3])}
		}
	}
	return moved
}

// A Vertex is a point of a flattened contour.
type Vertex struct {
	Point
	Smooth bool // the vertex lies inside a curve, so it is not a corner of the drawing
}

// Flatten appends to line the vertices of a polyline that stays within tolerance of c, beginning with the start of c.
//
// With tangents, each curve starts and ends with a tiny line in its true direction.
// A stroke needs that to give its caps and joins the right angle.
func (c Contour) Flatten(line []Vertex, tolerance float64, tangents bool) []Vertex {
	line = append(line, Vertex{Point: c.Segments[0][0]})
	for i := range c.Segments {
		s := &c.Segments[i]
		if !s.IsLine() {
			line = s.appendInnerVertices(line, tolerance, tangents)
		}
		line = append(line, Vertex{Point: s[3]})
	}
	return line
}

// appendInnerVertices flattens s, but leaves out both of its ends.
func (s *Segment) appendInnerVertices(line []Vertex, tolerance float64, tangents bool) []Vertex {
	const (
		maxLines = 256
		// A handle is the line from an end to its control point. If it is shorter
		// than this many tolerances, its direction is probably an accident.
		minHandle = 8
		// A tangent is this many times shorter than the other lines.
		tangentsPerLine = 64
	)
	// By Wang's formula, the error of n lines is at most 3/4 * bend / n²,
	// where bend is the largest second difference of the four points.
	startBend := s[0].Add(s[2]).Sub(s[1].Mul(2)).Len()
	endBend := s[1].Add(s[3]).Sub(s[2].Mul(2)).Len()
	bend := max(startBend, endBend)
	n := min(maxLines, math.Ceil(math.Sqrt(0.75*bend/tolerance)))
	tiny := 1 / (tangentsPerLine * max(n, 1))

	if tangents && s[1].Sub(s[0]).Len() > minHandle*tolerance {
		line = append(line, Vertex{Point: s.At(tiny), Smooth: true})
	}
	for step := 1.0; step < n; step++ {
		line = append(line, Vertex{Point: s.At(step / n), Smooth: true})
	}
	if tangents && s[2].Sub(s[3]).Len() > minHandle*tolerance {
		line = append(line, Vertex{Point: s.At(1 - tiny), Smooth: true})
	}
	return line
}
