package crisp

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A linePixel is a pixel that a line passes through.
type linePixel struct {
	image.Point
	miss float64 // the distance from the centre of the pixel to the line, or alwaysDrawn
}

// alwaysDrawn is the miss of a pixel at an end or a sharp corner of a line. It is lower than any real distance.
const alwaysDrawn = -1

// DrawLine draws a polyline one pixel wide, as a pixel artist would: with no gaps and no doubled corners.
//
// Wherever the line crosses a row or a column of pixel centres, DrawLine takes the nearest pixel. This is
// known as grid-intersect quantisation. It then drops the pixels that make a slope look thick:
//
//	##..        ##..
//	.###   ->   ..##
//
// The time grows with the length of the line, even outside dst, so the line should lie near dst.
// A closed line must end with its first vertex. With buttCap, an end of the line does not light a pixel by itself.
func (g *Grid) DrawLine(dst *image.Alpha, line []curve.Vertex, closed, buttCap bool) {
	box := curve.EmptyBox()
	for _, v := range line {
		box = box.With(v.Point)
	}
	g.lineCentre = box.Centre()
	g.linePixels = g.linePixels[:0]

	for i, v := range line {
		if i > 0 {
			g.addCrossings(line[i-1].Point, v.Point)
		}
		isEnd := !closed && (i == 0 || i == len(line)-1)
		switch {
		case isEnd && !buttCap:
			g.addPixel(v.Point, true)
		case !isEnd && !v.Smooth && isSharpCorner(line, i):
			g.addPixel(v.Point, true)
		}
	}
	if closed {
		g.closeLoop()
	}
	for i, pixel := range g.linePixels {
		if !g.isRedundant(i, closed) {
			dst.SetAlpha(pixel.X, pixel.Y, color.Alpha{A: 255})
		}
	}
}

// closeLoop merges the last pixel of a closed line with the first, if they are the same.
// A loop so small that it has no pixel gets one at its centre.
func (g *Grid) closeLoop() {
	n := len(g.linePixels)
	if n == 0 {
		g.addPixel(g.lineCentre, true)
		return
	}
	first, last := &g.linePixels[0], &g.linePixels[n-1]
	if n > 1 && first.Point == last.Point {
		first.miss = min(first.miss, last.miss)
		g.linePixels = g.linePixels[:n-1]
	}
}

// isSharpCorner reports whether a line turns by more than 60° at vertex i.
// The first or last vertex may be given only for a closed line, where the two are the same point.
func isSharpCorner(line []curve.Vertex, i int) bool {
	const sharpCosine = 0.5
	last := len(line) - 1
	if last < 2 {
		return true
	}
	before, after := i-1, i+1
	if i == 0 || i == last {
		before, after = last-1, 1
	}
	in := line[i].Sub(line[before].Point).Unit()
	out := line[after].Sub(line[i].Point).Unit()
	return in.Dot(out) < sharpCosine
}

// addCrossings adds a pixel, in order, for each row or column of pixel centres that a straight line crosses.
func (g *Grid) addCrossings(from, to curve.Point) {
	crossings := g.crossings[:0] // each is a share of the way along the line
	for a := range numAxes {
		start, end := a.of(from), a.of(to)
		if math.Abs(end-start) > epsilon {
			firstCentre := math.Ceil(min(start, end)-0.5-epsilon) + 0.5
			for centre := firstCentre; centre <= max(start, end)+epsilon; centre++ {
				crossings = append(crossings, (centre-start)/(end-start))
			}
		}
	}
	slices.Sort(crossings)
	g.crossings = crossings
	for _, t := range crossings {
		g.addPixel(from.Lerp(to, t), false)
	}
}

// addPixel appends the pixel that contains p to the line. With keep, the pixel is never dropped.
func (g *Grid) addPixel(p curve.Point, keep bool) {
	var corner curve.Point
	for a := range numAxes {
		// A point on the border between two pixels goes outwards, so that a symmetric drawing stays symmetric.
		outwards := a.of(p) - a.of(g.lineCentre)
		if near(outwards, 0) {
			outwards = a.of(p) - a.of(g.centre)
		}
		a.set(&corner, math.Floor(a.of(p)+math.Copysign(tolerance/2, outwards)))
	}
	pixel := linePixel{Point: image.Pt(int(corner.X), int(corner.Y)), miss: alwaysDrawn}
	if !keep {
		centre := corner.Add(curve.Pt(0.5, 0.5))
		pixel.miss = p.Sub(centre).Len()
	}
	if n := len(g.linePixels); n > 0 && g.linePixels[n-1].Point == pixel.Point {
		g.linePixels[n-1].miss = min(g.linePixels[n-1].miss, pixel.miss)
		return
	}
	g.linePixels = append(g.linePixels, pixel)
}

// isRedundant reports whether pixel i of the line is a doubled corner that should be dropped.
// Dropping two neighbours would leave a gap, so only the one that is clearly farther from the line is dropped.
func (g *Grid) isRedundant(i int, closed bool) bool {
	const (
		minMiss = 0.1 // a pixel nearer than this lies on the line
		margin  = tolerance / 2
	)
	miss := g.doubledCornerMiss(i, closed)
	return miss > minMiss &&
		miss > g.doubledCornerMiss(i-1, closed)+margin &&
		miss > g.doubledCornerMiss(i+1, closed)+margin
}

// doubledCornerMiss returns the miss of pixel i if it is a doubled corner, and otherwise 0.
// A doubled corner is a pixel whose two neighbours in the line touch diagonally without it.
func (g *Grid) doubledCornerMiss(i int, closed bool) float64 {
	const smallestLoop = 4 // a square of 2 by 2 pixels has only corners, and needs them all
	n := len(g.linePixels)
	if closed && n <= smallestLoop {
		return 0
	}
	if !closed && (i <= 0 || i >= n-1) {
		return 0
	}
	before, after := g.linePixels[(i+n-1)%n], g.linePixels[(i+1)%n]
	if !touchDiagonally(before.Point, after.Point) {
		return 0
	}
	return g.linePixels[(i+n)%n].miss
}

func touchDiagonally(p, q image.Point) bool {
	nextColumn := p.X == q.X-1 || p.X == q.X+1
	nextRow := p.Y == q.Y-1 || p.Y == q.Y+1
	return nextColumn && nextRow
}
