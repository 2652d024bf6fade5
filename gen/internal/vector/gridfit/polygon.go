package gridfit

import (
	"iter"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// px is the length of a pixel: this package counts in 22.10 fixed point.
const px = 1 << pxBits

const pxBits = 10

// fine is the length of a step in 26.6.
const fine = px / vector.One

// pixels returns the whole pixels nearest to a length.
func pixels(v int32) int32 { return (v + px/2) >> pxBits }

// An axis is the direction in which things are measured and moved.
type axis int

const (
	xAxis axis = iota
	yAxis
)

func (a axis) other() axis { return 1 - a }

type vertex struct {
	at     [2]int32
	corner bool
	// moved is where the last warp put it, and fixed whether its neighbours follow it there.
	moved [2]int32
	fixed bool
	// onEdge says along which axes it has ever been moved as part of an edge.
	onEdge [2]bool
}

// A polygon is an outline of straight sides, with the ink to the right of each.
type polygon struct {
	vertices []vertex
	ends     []int
}

// flatten cuts each curve of o into lines, halving it so many times.
func flatten(o vector.Outline, halvings int, memory []vertex) polygon {
	p := polygon{vertices: slices.Grow(memory[:0], 4*len(o.Points))}
	for contour := range o.Contours() {
		start := len(p.vertices)
		for c := range vector.Curves(contour) {
			p.addCurve(&c, halvings, start)
		}
		if n := len(p.vertices) - 1; n > start && p.vertices[n].at == p.vertices[start].at {
			p.vertices = p.vertices[:n]
		}
		if len(p.vertices)-start < 3 {
			p.vertices = p.vertices[:start]
			continue
		}
		p.ends = append(p.ends, len(p.vertices))
	}
	var total int64
	for _, r := range p.rings() {
		total += r.area()
	}
	for _, r := range p.rings() {
		if total < 0 {
			slices.Reverse(r)
		}
		r.markCorners()
	}
	return p
}

func (p *polygon) addCurve(c *vector.Curve, halvings, start int) {
	if c.Degree > 1 && halvings > 0 {
		first, second := c.Split()
		if c.Degree == 3 && bend(c) {
			halvings++ // a cubic curve often does the work of two quadratic ones
		}
		p.addCurve(&first, halvings-1, start)
		p.addCurve(&second, halvings-1, start)
		return
	}
	end := vertex{at: [2]int32{c.P[c.Degree].X, c.P[c.Degree].Y}}
	if n := len(p.vertices); n == start || p.vertices[n-1] != end {
		p.vertices = append(p.vertices, end)
	}
}

// bend reports whether a cubic curve of some size turns by more than 60 degrees.
func bend(c *vector.Curve) bool {
	in := [2]int64{int64(c.P[1].X - c.P[0].X), int64(c.P[1].Y - c.P[0].Y)}
	out := [2]int64{int64(c.P[3].X - c.P[2].X), int64(c.P[3].Y - c.P[2].Y)}
	return vector.Abs(in[0])+vector.Abs(in[1]) > px/16 && turns(in, out, tan60)
}

// Tangents of angles in degrees, in percent.
const tan35, tan60 = 70, 173

// turns reports whether two directions differ by more than the angle that has a tangent, in percent.
func turns(in, out [2]int64, tangent int64) bool {
	return 100*vector.Abs(in[0]*out[1]-in[1]*out[0]) > tangent*(in[0]*out[0]+in[1]*out[1])
}

// A ring is one contour of a polygon.
type ring []vertex

// rings yields each contour with the index of its first vertex.
func (p polygon) rings() iter.Seq2[int, ring] {
	return func(yield func(int, ring) bool) {
		start := 0
		for _, end := range p.ends {
			if !yield(start, p.vertices[start:end]) {
				return
			}
			start = end
		}
	}
}

// wrap returns the index that i, which is at most one turn off, stands for.
func (r ring) wrap(i int) int {
	switch {
	case i < 0:
		return i + len(r)
	case i >= len(r):
		return i - len(r)
	}
	return i
}

// side returns the step from vertex i to the next.
func (r ring) side(i int) [2]int64 {
	i = r.wrap(i)
	from, to := r[i].at, r[r.wrap(i+1)].at
	return [2]int64{int64(to[0] - from[0]), int64(to[1] - from[1])}
}

// area is positive for a contour round ink, and negative for one round a hole.
func (r ring) area() (twice int64) {
	from := r[len(r)-1].at
	for i := range r {
		to := r[i].at
		twice += int64(to[0])*int64(from[1]) - int64(to[1])*int64(from[0])
		from = to
	}
	return twice
}

func (r ring) markCorners() {
	for i := range r {
		r[i].corner = turns(r.side(i-1), r.side(i), tan35)
	}
}

func (r ring) extent(a axis) (lo, hi int32) {
	for i, v := range r {
		if i == 0 {
			lo, hi = v.at[a], v.at[a]
		}
		lo, hi = min(lo, v.at[a]), max(hi, v.at[a])
	}
	return lo, hi
}

func (p polygon) extent(a axis) (lo, hi int32) { return ring(p.vertices).extent(a) }
