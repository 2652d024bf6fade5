package gridfit

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A segment is a part of a contour that is nearly perpendicular to an axis:
// the side of a stem, or the outermost part of a bowl.
type segment struct {
	at        int32 // its coordinate along the axis
	from, to  int32 // its ends along the other axis, in order
	startsInk bool  // the ink is on the side of the higher coordinates

	contour      int   // the index in the polygon at which its contour starts
	first, count int   // its vertices within that contour
	contourMin   int32 // the lowest coordinate of that contour along the axis

	edge int // the index of the edge that it belongs to
}

// overlap returns the length over which two segments are side by side. It is negative if they miss each other.
func (s *segment) overlap(t *segment) int32 { return min(s.to, t.to) - max(s.from, t.from) }

// isTip reports whether s is a single pointed corner, as made by [edgeSet.addTips].
func (s *segment) isTip() bool { return s.count == 1 }

// findSegments adds the segments of the contour that begins at index start.
// A segment is a run of sides with the same heading. A single side must be at least minLength long.
func (e *edgeSet) findSegments(c contour, start int, stemWidth, minLength int32) {
	headings := make([]int8, 0, 256) // a constant capacity keeps most contours off the heap
	for i := range c {
		headings = append(headings, int8(c.heading(i, e.axis, stemWidth)))
	}
	for first, heading := range headings {
		startsRun := heading != 0 && heading != headings[c.wrap(first-1)]
		if !startsRun {
			continue
		}
		sides := 1
		for headings[c.wrap(first+sides)] == heading {
			sides++
		}
		from := c[first].at[e.axis.other()]
		to := c.vertex(first + sides).at[e.axis.other()]
		if sides == 1 && vector.Abs(to-from) < minLength {
			continue
		}
		e.segments = append(e.segments, segment{
			at:   c.segmentPosition(first, sides, e.axis),
			from: min(from, to),
			to:   max(from, to),
			// Ink is to the right of a side, so it starts at a side that runs up, or at a side that runs left.
			startsInk: (heading > 0) == (e.axis == xAxis),
			contour:   start,
			first:     first,
			count:     sides + 1,
		})
	}
}

// heading returns 0 if side i belongs in no segment. Otherwise it returns 1 or -1,
// for the direction in which the side runs along the other axis.
func (c contour) heading(i int, a axis, stemWidth int32) int {
	// A side next to the extremum of a curve belongs to the extremum if it is shallower than this.
	const maxDepth = px / 4
	side := c.side(i)
	direction := cmp.Compare(side[a.other()], 0)
	if side.perpendicularTo(a) || c.isTerminal(i, a, stemWidth) {
		return direction
	}
	shallow := vector.Abs(side[a]) < maxDepth
	if shallow && (c.isExtremum(i, a) || c.isExtremum(i+1, a)) {
		return direction
	}
	return 0
}

// isExtremum reports whether the contour turns back along an axis at vertex i, in a smooth curve.
func (c contour) isExtremum(i int, a axis) bool {
	i = c.wrap(i)
	before, here, after := c.vertex(i-1), &c[i], c.vertex(i+1)
	keepsDirection := func(a axis) bool {
		return int64(here.at[a]-before.at[a])*int64(after.at[a]-here.at[a]) > 0
	}
	return !keepsDirection(a) && !here.corner && keepsDirection(a.other())
}

// isTerminal reports whether side i is the cut end of a stroke, as at both ends of an s,
// and is roughly perpendicular to the axis.
func (c contour) isTerminal(i int, a axis, stemWidth int32) bool {
	if !c[i].corner || !c.vertex(i+1).corner {
		return false
	}
	in, side, out := c.side(i-1), c.side(i), c.side(i+1)
	length := vector.Abs(side[a.other()])
	turnsBack := in[a]*out[a] < 0
	convex := in.cross(side) < 0
	roughlyPerpendicular := vector.Abs(side[a]) <= length/2
	short := length <= int64(stemWidth)*3/2
	return turnsBack && convex && roughlyPerpendicular && short
}

// segmentPosition returns the coordinate of a run of sides along an axis. That is the mean of
// its perpendicular sides, weighted by their lengths. A run that has none lies at its extremum.
func (c contour) segmentPosition(first, sides int, a axis) int32 {
	var weightedSum, length int64
	extremum := first
	for i := first; i < first+sides; i++ {
		if side := c.side(i); side.perpendicularTo(a) || sides == 1 {
			middle := int64(c.vertex(i).at[a]) + side[a]/2
			weightedSum += middle * side[a.other()]
			length += side[a.other()]
		} else if c.isExtremum(c.wrap(i+1), a) {
			extremum = i + 1
		}
	}
	if length == 0 {
		return c.vertex(extremum).at[a]
	}
	return int32(weightedSum / length)
}

// addTips gives a segment to the lowest and the highest vertex of a contour along the axis, such as the point of a v.
// A flat or round end of the contour needs no tip, because one of the existing segments lies within margin of it.
func (e *edgeSet) addTips(c contour, start int, existing []segment, margin int32) {
	lo, hi := c.extent(e.axis)
	for i, tip := range [...]int32{lo, hi} {
		startsInk := i == 0
		coversTip := func(s segment) bool { return s.startsInk == startsInk && vector.Abs(s.at-tip) <= margin }
		if slices.ContainsFunc(existing, coversTip) {
			continue
		}
		first := slices.IndexFunc(c, func(v vertex) bool { return v.at[e.axis] == tip })
		middle := c[first].at[e.axis.other()]
		e.segments = append(e.segments, segment{
			at:        tip,
			from:      middle - margin,
			to:        middle + margin,
			startsInk: startsInk,
			contour:   start,
			first:     first,
			count:     1,
		})
	}
}

// sortSegments is a stable insertion sort. For so few items, it is twice as fast as the standard library.
func (e *edgeSet) sortSegments() {
	for i, s := range e.segments {
		for ; i > 0 && e.segments[i-1].at > s.at; i-- {
			e.segments[i] = e.segments[i-1]
		}
		e.segments[i] = s
	}
}
