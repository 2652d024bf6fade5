package crisp

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// fittedPosition returns where an anchor lands.
func (f *fitter) fittedPosition(an *anchor, a axis) float64 {
	return f.axes[a].gridCentre + float64(an.sign*f.unknowns[an.unknown].value)
}

// moveNodes moves the anchors to their fitted positions, and makes the other nodes follow them.
func (f *fitter) moveNodes() {
	for i := range f.contours {
		c := &f.contours[i]
		c.shifts = make([]curve.Point, c.numNodes())
		for a := range numAxes {
			f.interpolateShifts(c, a)
		}
	}
	// smoothedShift measures distances in the design, so no contour may move until all targets are known.
	targets := make([][]curve.Point, len(f.contours))
	for i := range f.contours {
		c := &f.contours[i]
		targets[i] = make([]curve.Point, c.numNodes())
		for node := range targets[i] {
			targets[i][node] = c.node(node).Add(f.smoothedShift(c, node))
		}
	}
	for i := range f.contours {
		f.contours[i].setNodes(targets[i])
	}
}

// interpolateShifts sets c.shifts on one axis. A node between two anchors gets a mix of the two anchors' shifts.
func (f *fitter) interpolateShifts(c *contour, a axis) {
	anchors := c.anchors[a]
	n := len(anchors)
	first := slices.IndexFunc(anchors, func(an *anchor) bool { return an != nil })
	if first < 0 { // a contour without anchors moves with the centre
		for i := range c.shifts {
			a.set(&c.shifts[i], f.axes[a].gridCentre-f.axes[a].designCentre)
		}
		return
	}
	anchorShift := func(node int) float64 { return f.fittedPosition(anchors[node], a) - a.of(c.node(node)) }

	// Go once around the contour, from each anchored node to the next. The indexes wrap around at n.
	// Both ends of an open contour are anchors, so no node lies on the way from its last node to its first.
	for from := first; from < first+n; {
		total := c.stretchShare(from%n, a)
		to := from + 1
		for ; anchors[to%n] == nil; to++ {
			total += c.stretchShare(to%n, a)
		}
		start, end := anchorShift(from%n), anchorShift(to%n)
		passed := 0.0
		for node := from; node < to; node++ {
			a.set(&c.shifts[node%n], start+(end-start)*passed/total)
			passed += c.stretchShare(node%n, a)
		}
		from = to
	}
}

// stretchShare returns the relative share of any stretching that the segment after a node takes.
// Straight edges along the axis take most of it, so that rounded corners keep their shape.
func (c *contour) stretchShare(node int, a axis) float64 {
	const straightFactor = 8
	// The last node of an open contour has no segment after it. Any share will do there.
	s := &c.Segments[min(node, len(c.Segments)-1)]
	share := math.Abs(a.of(chord(s))) + epsilon // never 0, because the caller divides by a sum of shares
	if isPerpendicular(s, a.other()) {
		return float64(share * straightFactor)
	}
	return share
}

// smoothedShift returns how far a node moves.
//
// In a filled shape, the shift of a node that is not an anchor is averaged with the shifts of the shape's other
// contours nearby. Otherwise the two sides of a thin slanted part could move apart, or cross.
func (f *fitter) smoothedShift(c *contour, node int) curve.Point {
	const (
		radius = 2.0
		// An anchored straight edge will not move to meet the node, so the node must go most of the way.
		anchoredEdgeFactor = 8
	)
	shift := c.shifts[node]
	fullyAnchored := c.anchors[xAxis][node] != nil && c.anchors[yAxis][node] != nil
	if c.shape.StrokeWidth > 0 || fullyAnchored {
		return shift
	}

	// The average has a separate weight for each axis. The node's own shift weighs 1.
	p := c.node(node)
	sum := shift
	totalWeight := curve.Pt(1, 1)
	for i := range f.contours {
		other := &f.contours[i]
		if other.shape != c.shape || other == c || !other.boxIsNear(p, radius) {
			continue
		}
		segment, t, distance := other.nearestSegment(p, radius)
		if segment < 0 {
			continue
		}
		next := (segment + 1) % other.numNodes()
		otherShift := other.shifts[segment].Lerp(other.shifts[next], t)
		weight := curve.Pt(1, 1).Mul(min(1, radius-distance))
		for a := range numAxes {
			if an := other.anchors[a][segment]; an != nil && an == other.anchors[a][next] {
				a.set(&weight, float64(anchoredEdgeFactor*a.of(weight)))
			}
		}
		sum = sum.Add(curve.Scale(weight.X, weight.Y).Apply(otherShift))
		totalWeight = totalWeight.Add(weight)
	}
	for a := range numAxes {
		if c.anchors[a][node] == nil {
			a.set(&shift, a.of(sum)/a.of(totalWeight))
		}
	}
	return shift
}

// nearestSegment is like [nearest] for a whole contour. The index is -1 if no segment is nearer than limit.
func (c *contour) nearestSegment(p curve.Point, limit float64) (index int, t, distance float64) {
	index = -1
	distance = limit
	for i := range c.Segments {
		if at, d := nearest(&c.Segments[i], p, distance); d < distance {
			index, t, distance = i, at, d
		}
	}
	return index, t, distance
}

// setNodes moves the nodes of a contour. The control points of a curve are stretched as much as its chord.
func (c *contour) setNodes(nodes []curve.Point) {
	const maxStretch = 8
	for i := range c.Segments {
		s := &c.Segments[i]
		from, to := nodes[i], nodes[(i+1)%len(nodes)]
		if s.IsLine() {
			*s = curve.Line(from, to)
			continue
		}
		oldChord, newChord := chord(s), to.Sub(from)
		stretch := curve.Pt(1, 1)
		for a := range numAxes {
			if math.Abs(a.of(oldChord)) > tolerance {
				ratio := a.of(newChord) / a.of(oldChord)
				a.set(&stretch, min(max(ratio, 0), maxStretch))
			}
		}
		m := curve.Scale(stretch.X, stretch.Y)
		control1 := from.Add(m.Apply(s[1].Sub(s[0])))
		control2 := to.Add(m.Apply(s[2].Sub(s[3])))
		*s = curve.Segment{from, control1, control2, to}
	}
}

// fillDots adds a point at the centre of each dot whose stroke becomes one pixel wide.
// Such a stroke may be too thin to fill the ring.
//
// It must be the last step that uses f.contours, which point into the paths of the shapes.
// Appending to a path may reallocate it, and a later change through those pointers would be lost.
func (f *fitter) fillDots() {
	for _, c := range f.contours {
		if c.isDot() && strokePixels(c.shape.StrokeWidth) == 1 {
			centre := c.Contour.Box().Centre() // of the fitted contour; c.box is still that of the design
			point := curve.Contour{Segments: []curve.Segment{curve.Line(centre, centre)}, Closed: true}
			c.shape.Path = append(c.shape.Path, point)
		}
	}
}
