package crisp

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A link is a pixel of a line.
type link struct {
	image.Point
	miss float64 // how far from its centre the line passes; negative at a corner, which stays
}

// Line draws a line one pixel wide, as a pixel artist would: with no gaps and no doubled corners.
// It lights the pixel nearest to each crossing of a row or column of centres (grid-intersect
// quantisation). The line must lie near dst. If butt, its ends light no pixel by themselves.
func (g *Grid) Line(dst *image.Alpha, line []curve.Vertex, closed, butt bool) {
	box := curve.Nowhere()
	for _, v := range line {
		box = box.With(v.Point)
	}
	g.chain, g.centre = g.chain[:0], box.Centre()
	for i, v := range line {
		if i > 0 {
			g.cross(line[i-1].Point, v.Point)
		}
		switch end := !closed && (i == 0 || i == len(line)-1); {
		case end && !butt, !end && !v.Smooth && isCorner(line, i):
			g.light(v.Point, true)
		}
	}
	if n := len(g.chain); closed && n > 1 && g.chain[0].Point == g.chain[n-1].Point {
		g.chain[0].miss, g.chain = min(g.chain[0].miss, g.chain[n-1].miss), g.chain[:n-1]
	}
	if closed && len(g.chain) == 0 {
		g.light(g.centre, true)
	}
	for i, k := range g.chain {
		if !g.spare(i, closed) {
			dst.SetAlpha(k.X, k.Y, color.Alpha{A: 255})
		}
	}
}

func isCorner(line []curve.Vertex, i int) bool {
	const sharp = 0.5 // the cosine of 60°
	last := len(line) - 1
	if last < 2 {
		return true
	}
	before, after := line[(i+last-1)%last], line[i%last+1]
	return line[i].Sub(before.Point).Unit().Dot(after.Sub(line[i].Point).Unit()) < sharp
}

// cross lights the crossings of a straight piece, in order.
func (g *Grid) cross(from, to curve.Point) {
	ts := g.crossings[:0]
	for a := range 2 {
		start, end := on(from, a), on(to, a)
		for at := math.Ceil(min(start, end)-0.5-noise) + 0.5; at <= max(start, end)+noise && math.Abs(end-start) > noise; at++ {
			ts = append(ts, (at-start)/(end-start))
		}
	}
	slices.Sort(ts)
	g.crossings = ts
	for _, t := range ts {
		g.light(from.Lerp(to, t), false)
	}
}

func (g *Grid) light(p curve.Point, keep bool) {
	var pixel curve.Point
	for a := range 2 {
		// Ties go outwards, which is the same on both sides of a symmetric drawing.
		outwards := on(p, a) - on(g.centre, a)
		if near(outwards, 0) {
			outwards = on(p, a) - on(g.middle, a)
		}
		set(&pixel, a, math.Floor(on(p, a)+math.Copysign(same/2, outwards)))
	}
	k := link{image.Pt(int(pixel.X), int(pixel.Y)), p.Sub(pixel.Add(curve.Pt(0.5, 0.5))).Len()}
	if keep {
		k.miss = -1
	}
	if n := len(g.chain); n > 0 && g.chain[n-1].Point == k.Point {
		g.chain[n-1].miss = min(g.chain[n-1].miss, k.miss)
		return
	}
	g.chain = append(g.chain, k)
}

// elbow returns how badly a pixel fits, if the two beside it in the chain touch without it. Else it returns 0.
func (g *Grid) elbow(i int, closed bool) float64 {
	n := len(g.chain)
	if n <= 4 && closed || !closed && (i <= 0 || i >= n-1) {
		return 0
	}
	if d := g.chain[(i+n-1)%n].Sub(g.chain[(i+1)%n].Point); d.X*d.X != 1 || d.Y*d.Y != 1 {
		return 0
	}
	return g.chain[(i+n)%n].miss
}

// spare reports whether a pixel is a doubled corner, and fits worse than any next to it that is.
func (g *Grid) spare(i int, closed bool) bool {
	const exact = 0.1
	miss := g.elbow(i, closed)
	return miss > exact && miss > g.elbow(i-1, closed)+same/2 && miss > g.elbow(i+1, closed)+same/2
}
