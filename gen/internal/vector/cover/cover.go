// Package cover computes how much of each pixel a shape covers, for anti-aliasing.
//
// # The method
//
// It is a scanline rasteriser with an active edge list. Like most font rasterisers, it sums signed areas:
// an edge where the inside starts adds the area to its right, and an edge where the inside ends subtracts it.
//
// Summing every edge would count twice where contours overlap. So each row of pixels is first cut into
// bands. A band is a horizontal strip in which no edge starts, ends or crosses another edge. Within a band,
// the edges have a fixed order from left to right, so the fill rule can tell which of them separate
// the inside from the outside. Only those edges are summed.
//
// A row with too many edges for that, as in a plot of noisy data, is sampled at evenly spaced heights.
//
// This file collects the edges, outline.go flattens curves, fill.go cuts the bands, and row.go sums the areas.
//
// # Units
//
// Coordinates are 24.8 fixed point, and y grows downwards. The x of an edge at a given height has
// 16 bits of fraction, which are called fine units. All arithmetic is in integers.
package cover

import (
	"image"
	"slices"
)

const (
	// One is the length of a pixel.
	One = 1 << unitBits
	// Max is the largest absolute value of a coordinate.
	Max = 1 << 29

	unitBits = 8  // the bits of fraction in a coordinate
	fineBits = 16 // the bits of fraction in fine units
)

// A Point is a position, with y growing downwards.
type Point struct{ X, Y int32 }

// A Rule says which winding numbers are inside a shape.
type Rule uint8

// The fill rules.
const (
	NonZero Rule = iota
	EvenOdd
)

// inside returns 1 if a winding number is inside, and otherwise 0.
func (r Rule) inside(winding int32) int32 {
	if r == EvenOdd {
		return winding & 1
	}
	return min(1, max(winding, -winding))
}

// A Shape is a set of polygons. The zero Shape is empty.
type Shape struct {
	edges  []edge
	lo, hi Point // the bounding box

	// The state of [Shape.Fill], whose memory is reused.
	byTop   []edgeRef // all edges, from the top down
	waiting []edgeRef // the end of byTop: the edges that have not been reached yet
	active  []*edge   // the edges in the current band, from left to right
	cuts    []int32   // the bottom of each band in the current row
	row     row
}

// An edge is a side of a polygon that is not horizontal.
type edge struct {
	x           int64 // at the top, in fine units
	slope       int64 // the change in x for a step of 1 in y, in fine units with fineBits more bits of fraction
	top, bottom int32
	winding     int32 // 1 if the polygon runs down here, and -1 if it runs up

	// These change from band to band.
	upperX, lowerX int64 // x at the top and the bottom of the band
	sign           int32 // 1 if the inside starts at this edge, -1 if it ends here, and otherwise 0
	summedTo       int32 // the height down to which the edge's area is in the row
}

// xAt returns the x of e at a height, in fine units.
func (e *edge) xAt(y int32) int64 { return e.x + (e.slope*int64(y-e.top))>>fineBits }

// Reset empties s and keeps its memory.
func (s *Shape) Reset() { s.edges = s.edges[:0] }

// Add adds a polygon, which is closed by a line back to its first point.
func (s *Shape) Add(polygon []Point) {
	s.edges = slices.Grow(s.edges, len(polygon))
	for i, from := range polygon {
		to := polygon[0]
		if i+1 < len(polygon) {
			to = polygon[i+1]
		}
		if from.Y == to.Y {
			continue
		}
		winding := int32(1)
		if from.Y > to.Y {
			from, to = to, from
			winding = -1
		}
		if len(s.edges) == 0 {
			s.lo, s.hi = from, from
		}
		s.lo = Point{min(s.lo.X, from.X, to.X), min(s.lo.Y, from.Y)}
		s.hi = Point{max(s.hi.X, from.X, to.X), max(s.hi.Y, to.Y)}

		dx, dy := int64(to.X)-int64(from.X), int64(to.Y)-int64(from.Y)
		s.edges = append(s.edges, edge{
			x:       int64(from.X) << (fineBits - unitBits),
			slope:   (dx << (2*fineBits - unitBits)) / dy,
			top:     from.Y,
			bottom:  to.Y,
			winding: winding,
		})
	}
}

// Bounds returns the pixels that s can touch.
func (s *Shape) Bounds() image.Rectangle {
	if len(s.edges) == 0 {
		return image.Rectangle{}
	}
	floor := func(v int32) int { return int(v >> unitBits) }
	ceil := func(v int32) int { return floor(v + One - 1) }
	return image.Rect(floor(s.lo.X), floor(s.lo.Y), ceil(s.hi.X), ceil(s.hi.Y))
}
