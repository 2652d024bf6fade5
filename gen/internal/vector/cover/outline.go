package cover

import "github.com/pixbake/pixbake/gen/internal/vector"

// AddOutline adds an outline that is measured in pixels. Its coordinates must be within ±Max/4.
// y is negated, so the part above the baseline gets negative rows.
func (s *Shape) AddOutline(o vector.Outline) {
	var polygon []Point
	for contour := range o.Contours() {
		polygon = polygon[:0]
		for c := range vector.Curves(contour) {
			polygon = flatten(polygon, c)
		}
		s.Add(polygon)
	}
}

// flatten appends the ends of lines that stay within 1/64 of a pixel of c. It omits the start of c.
func flatten(polygon []Point, c vector.Curve) []Point {
	const scale = One / vector.One
	n := linesFor(&c)
	for t := int64(1); t <= n; t++ {
		// De Casteljau's algorithm at the parameter t/n. All its divisions by n are left to the end.
		var x, y [4]int64
		for i, p := range c.P {
			x[i], y[i] = int64(p.X)*scale, int64(p.Y)*-scale
		}
		divisor := int64(1)
		for last := c.Degree; last > 0; last-- {
			for i := range last {
				x[i] = x[i]*(n-t) + x[i+1]*t
				y[i] = y[i]*(n-t) + y[i+1]*t
			}
			divisor *= n
		}
		polygon = append(polygon, Point{divRound(x[0], divisor), divRound(y[0], divisor)})
	}
	return polygon
}

// linesFor returns how many lines keep the error within one unit of c.
//
// By Wang's formula, the error of n lines is at most degree*(degree-1)/8 * bend / n²,
// where bend is the largest second difference of the control points.
func linesFor(c *vector.Curve) int64 {
	const maxLines = 256
	var bend int64
	for i := range c.Degree - 1 {
		p, q, r := c.P[i], c.P[i+1], c.P[i+2]
		dx := int64(p.X) - 2*int64(q.X) + int64(r.X)
		dy := int64(p.Y) - 2*int64(q.Y) + int64(r.Y)
		bend = max(bend, vector.Abs(dx)+vector.Abs(dy))
	}
	n := int64(1)
	for n < maxLines && 8*n*n < int64(c.Degree*(c.Degree-1))*bend {
		n++
	}
	return n
}

// divRound divides by a positive number. Halves round away from zero.
func divRound(v, divisor int64) int32 {
	if v < 0 {
		return int32((v - divisor/2) / divisor)
	}
	return int32((v + divisor/2) / divisor)
}
