package gridfit

import (
	"iter"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A point is an x and a y coordinate.
type point [2]int32

// A delta is the step from one point to another. It has 64 bits, so that products do not overflow.
type delta [2]int64

func (d delta) dot(e delta) int64 { return d[xAxis]*e[xAxis] + d[yAxis]*e[yAxis] }

// cross is positive if e turns left from d.
func (d delta) cross(e delta) int64 { return d[xAxis]*e[yAxis] - d[yAxis]*e[xAxis] }

func (d delta) manhattanLength() int64 { return vector.Abs(d[xAxis]) + vector.Abs(d[yAxis]) }

// perpendicularTo reports whether d is at a right angle to an axis, to within 5 degrees.
func (d delta) perpendicularTo(a axis) bool {
	const cot5 = 12
	return cot5*vector.Abs(d[a]) <= vector.Abs(d[a.other()])
}

// The tangents of 35 and 60 degrees, in percent.
const (
	tan35 = 70
	tan60 = 173
)

// turnsMoreThan reports whether the angle between two directions is larger than the angle with the given tangent.
func turnsMoreThan(in, out delta, tangentPercent int64) bool {
	return 100*vector.Abs(in.cross(out)) > tangentPercent*in.dot(out)
}

// A vertex is a point of a polygon. It keeps its design position, so that several placements can be tried.
type vertex struct {
	at     point // in the design
	corner bool  // the contour turns sharply here

	moved    point   // the position after the latest warp
	anchored bool    // the warp placed this vertex directly, and interpolates others from it
	onEdge   [2]bool // for each axis, whether any warp has moved the vertex as part of an edge
}

// A polygon is an outline with straight sides only. The ink is to the right of each side.
type polygon struct {
	vertices []vertex
	ends     []int // for each contour, the index after its last vertex
}

// flatten turns o into a polygon, by halving each curve the given number of times.
// It stores the vertices in buffer if they fit there.
func flatten(o vector.Outline, halvings int, buffer []vertex) polygon {
	p := polygon{vertices: slices.Grow(buffer[:0], 4*len(o.Points))}
	for points := range o.Contours() {
		start := len(p.vertices)
		for c := range vector.Curves(points) {
			p.addCurve(&c, halvings, start)
		}
		if last := len(p.vertices) - 1; last > start && p.vertices[last].at == p.vertices[start].at {
			p.vertices = p.vertices[:last]
		}
		if len(p.vertices)-start < 3 { // the contour has no area
			p.vertices = p.vertices[:start]
			continue
		}
		p.ends = append(p.ends, len(p.vertices))
	}

	// TrueType and PostScript outlines run in opposite directions. The sign of the area tells which this is.
	var total int64
	for _, c := range p.contours() {
		total += c.doubleArea()
	}
	for _, c := range p.contours() {
		if total < 0 {
			slices.Reverse(c)
		}
		c.markCorners()
	}
	return p
}

// addCurve appends the vertices of c, except its first, to the contour that begins at index start.
func (p *polygon) addCurve(c *vector.Curve, halvings, start int) {
	if c.Degree > 1 && halvings > 0 {
		first, second := c.Split()
		if c.Degree == 3 && bendsSharply(c) {
			halvings++ // a cubic curve often does the work of two quadratic curves
		}
		p.addCurve(&first, halvings-1, start)
		p.addCurve(&second, halvings-1, start)
		return
	}
	end := vertex{at: point{c.P[c.Degree].X, c.P[c.Degree].Y}}
	if n := len(p.vertices); n == start || p.vertices[n-1] != end {
		p.vertices = append(p.vertices, end)
	}
}

// bendsSharply reports whether a cubic curve turns by more than 60 degrees, and is not tiny.
func bendsSharply(c *vector.Curve) bool {
	const tiny = px / 16
	in := delta{int64(c.P[1].X - c.P[0].X), int64(c.P[1].Y - c.P[0].Y)}
	out := delta{int64(c.P[3].X - c.P[2].X), int64(c.P[3].Y - c.P[2].Y)}
	return in.manhattanLength() > tiny && turnsMoreThan(in, out, tan60)
}

// extent returns the lowest and the highest design coordinate along an axis. Both are 0 if p is empty.
func (p polygon) extent(a axis) (lo, hi int32) { return contour(p.vertices).extent(a) }

// counterSize returns the extent of p's largest hole along an axis, or 0 if p has no hole.
func (p polygon) counterSize(a axis) (size int32) {
	for _, c := range p.contours() {
		if !c.aroundInk() {
			lo, hi := c.extent(a)
			size = max(size, hi-lo)
		}
	}
	return size
}

// A contour is one closed loop of a polygon. It shares the polygon's vertices.
type contour []vertex

// contours yields each contour with the index of its first vertex. That index also identifies the contour.
func (p polygon) contours() iter.Seq2[int, contour] {
	return func(yield func(int, contour) bool) {
		start := 0
		for _, end := range p.ends {
			if !yield(start, p.vertices[start:end]) {
				return
			}
			start = end
		}
	}
}

// wrap returns i modulo the number of vertices. i may be out of range by at most that number.
func (c contour) wrap(i int) int {
	switch {
	case i < 0:
		return i + len(c)
	case i >= len(c):
		return i - len(c)
	}
	return i
}

// vertex returns vertex i, where i wraps around.
func (c contour) vertex(i int) *vertex { return &c[c.wrap(i)] }

// side returns the step from vertex i to the next vertex.
func (c contour) side(i int) delta {
	i = c.wrap(i)
	from, to := c[i].at, c[c.wrap(i+1)].at
	return delta{int64(to[xAxis] - from[xAxis]), int64(to[yAxis] - from[yAxis])}
}

// doubleArea returns twice the area, by the shoelace formula.
// It is positive for a contour around ink, and negative for a contour around a hole.
func (c contour) doubleArea() int64 {
	var sum int64
	from := c[len(c)-1].at
	for i := range c {
		to := c[i].at
		sum += int64(to[xAxis])*int64(from[yAxis]) - int64(to[yAxis])*int64(from[xAxis])
		from = to
	}
	return sum
}

func (c contour) aroundInk() bool { return c.doubleArea() > 0 }

// fillPercent returns how much of its bounding box c covers. It is negative for a hole.
func (c contour) fillPercent() int64 {
	left, right := c.extent(xAxis)
	bottom, top := c.extent(yAxis)
	boxArea := int64(right-left) * int64(top-bottom)
	return 50 * c.doubleArea() / max(1, boxArea)
}

func (c contour) markCorners() {
	for i := range c {
		c[i].corner = turnsMoreThan(c.side(i-1), c.side(i), tan35)
	}
}

func (c contour) extent(a axis) (lo, hi int32) {
	for i, v := range c {
		if i == 0 {
			lo, hi = v.at[a], v.at[a]
		}
		lo, hi = min(lo, v.at[a]), max(hi, v.at[a])
	}
	return lo, hi
}
