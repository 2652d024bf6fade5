package cover

import (
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// AddOutline adds an outline that is in pixels. Its y is negated, so what lies above
// a baseline gets negative rows. Its coordinates must be within ±Max/4.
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

// flatten appends the ends of lines that stay within 1/64 of a pixel of c.
func flatten(polygon []Point, c vector.Curve) []Point {
	const (
		scale    = One / vector.One
		maxLines = 256
	)
	// Wang's formula: n lines stray by at most degree*(degree-1)/8 * bend / n².
	var bend int64
	for i := range c.Degree - 1 {
		a, b, d := c.P[i], c.P[i+1], c.P[i+2]
		bend = max(bend, vector.Abs(int64(a.X)-2*int64(b.X)+int64(d.X))+vector.Abs(int64(a.Y)-2*int64(b.Y)+int64(d.Y)))
	}
	n := int64(1)
	for n < maxLines && 8*n*n < int64(c.Degree*(c.Degree-1))*bend {
		n++
	}
	for t := int64(1); t <= n; t++ {
		var x, y [4]int64
		for i, p := range c.P {
			x[i], y[i] = int64(p.X)*scale, int64(p.Y)*-scale
		}
		divisor := int64(1)
		for last := c.Degree; last > 0; last-- { // de Casteljau's rounds, with the division left to the end
			for i := range last {
				x[i], y[i] = x[i]*(n-t)+x[i+1]*t, y[i]*(n-t)+y[i+1]*t
			}
			divisor *= n
		}
		polygon = append(polygon, Point{nearest(x[0], divisor), nearest(y[0], divisor)})
	}
	return polygon
}

func nearest(v, divisor int64) int32 {
	if v < 0 {
		return int32((v - divisor/2) / divisor)
	}
	return int32((v + divisor/2) / divisor)
}
