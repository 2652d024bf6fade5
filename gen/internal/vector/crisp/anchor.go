package crisp

import (
	"cmp"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// An anchor is a coordinate on one axis that must land on the grid.
//
// For example, the left edge of a filled rectangle from (2.3, 4) to (9, 10) is an anchor on
// the x axis. Its position is 2.3, and it runs from 4 to 10.
type anchor struct {
	contour  *contour
	position float64 // in the design
	// gridOffset is 0 if the anchor must land on a border between pixels, and 0.5 if it must land on a
	// pixel centre. The centre line of a stroke that is an odd number of pixels wide needs 0.5.
	gridOffset float64
	// strokeWidth is the designed width of the stroke around the anchor. It is 0 if the anchor is an edge of the ink.
	strokeWidth float64
	// from and to are the range that the anchor covers on the other axis.
	from, to float64
	// length is how much of that range looks straight. A longer anchor is more visible, so it costs more to move.
	length float64

	// The anchor lands at gridCentre + sign*unknowns[unknown].value.
	unknown int
	sign    float64 // -1 before the design centre, and +1 on or after it
}

// halfStroke returns how far the ink reaches on each side of the anchor, after fitting.
func (an *anchor) halfStroke() float64 {
	if an.strokeWidth == 0 {
		return 0
	}
	return float64(strokePixels(an.strokeWidth) / 2)
}

// inkRange returns the range that the anchor's ink covers on the other axis.
func (an *anchor) inkRange() (from, to float64) {
	half := float64(an.strokeWidth / 2)
	return an.from - half, an.to + half
}

// findAnchors finds the anchors of all contours. It reports false if there are too many to be fitted.
func (f *fitter) findAnchors() bool {
	for a := range numAxes {
		for i := range f.contours {
			f.addAnchors(&f.contours[i], a)
		}
		slices.SortStableFunc(f.axes[a].anchors, func(p, q *anchor) int { return cmp.Compare(p.position, q.position) })
	}
	return len(f.axes[xAxis].anchors)+len(f.axes[yAxis].anchors) <= maxAnchors
}

func (f *fitter) addAnchors(c *contour, a axis) {
	c.anchors[a] = make([]*anchor, c.numNodes())
	for node := range c.anchors[a] {
		found, ok := c.anchorAt(node, a)
		if !ok {
			continue
		}
		an := c.anchorOfSameEdge(node, a)
		if an == nil {
			an = f.storeAnchor(found)
			f.axes[a].anchors = append(f.axes[a].anchors, an)
		}
		an.from = min(an.from, found.from)
		an.to = max(an.to, found.to)
		an.length = max(an.length, found.length)
		c.anchors[a][node] = an
		c.extents[a].include(an)
	}
}

// anchorOfSameEdge returns the anchor of an earlier node, if an edge perpendicular to the axis joins the two nodes.
// Otherwise it returns nil. The two ends of such an edge share one anchor, so that the edge cannot tilt.
func (c *contour) anchorOfSameEdge(node int, a axis) *anchor {
	in, out := c.segmentsAt(node)
	if node > 0 && isPerpendicular(in, a) {
		return c.anchors[a][node-1]
	}
	closesContour := node == c.numNodes()-1 && out != nil
	if closesContour && isPerpendicular(out, a) {
		return c.anchors[a][0]
	}
	return nil
}

// storeAnchor copies an anchor to an address that will not change.
func (f *fitter) storeAnchor(an anchor) *anchor {
	if len(f.anchorBlock) == cap(f.anchorBlock) {
		// Start a new block. Growing the old block would move anchors that others point to.
		f.anchorBlock = make([]anchor, 0, 64+2*len(f.anchorBlock))
	}
	f.anchorBlock = append(f.anchorBlock, an)
	return &f.anchorBlock[len(f.anchorBlock)-1]
}

// maxTangentSine is the sine of 10°. A tangent within that angle of the vertical or the horizontal counts as such.
const maxTangentSine = 0.17

// A flank is the part of a contour on one side of a node that looks perpendicular to an axis.
// The zero flank means that the contour leaves the node at another angle, or ends there.
type flank struct {
	isEdge  bool    // a whole segment is perpendicular
	isCurve bool    // a curve is perpendicular where it meets the node
	length  float64 // on the other axis; negative if the contour runs towards lower coordinates
}

// flankOf returns the flank that a segment gives to a node. tangent is the direction of the segment at the node.
func flankOf(s *curve.Segment, tangent curve.Point, a axis) flank {
	length := a.other().of(chord(s))
	switch {
	case isPerpendicular(s, a):
		return flank{isEdge: true, length: length}
	case math.Abs(a.of(tangent)) < maxTangentSine && !s.IsLine():
		return flank{isCurve: true, length: float64(length / 2)} // about half of the curve looks straight
	}
	return flank{}
}

// anchorAt returns the anchor that a node makes on an axis, and whether it makes one.
func (c *contour) anchorAt(node int, a axis) (anchor, bool) {
	in, out := c.segmentsAt(node)
	var tangentIn, tangentOut curve.Point
	var before, after flank
	if in != nil {
		tangentIn = endTangent(in)
		before = flankOf(in, tangentIn, a)
	}
	if out != nil {
		tangentOut = startTangent(out)
		after = flankOf(out, tangentOut, a)
	}
	an := c.newAnchor(node, a, before, after)

	if in == nil || out == nil { // the end of a stroke is always an anchor
		tangent := tangentIn.Add(tangentOut) // one of the two is zero
		runsAlongAxis := math.Abs(a.other().of(tangent)) < maxTangentSine
		if c.shape.ButtCap && runsAlongAxis {
			an.makeButtEnd()
		}
		return an, true
	}
	if before.isEdge || after.isEdge {
		return an, true
	}
	isExtreme := a.of(chord(in))*a.of(chord(out)) < 0
	if an.strokeWidth > 0 {
		isCorner := tangentIn.Dot(tangentOut) < straightCosine
		return an, isExtreme || isCorner
	}
	// In a filled shape, only a round extreme is an anchor. A sharp tip is not.
	isRound := before.isCurve || after.isCurve
	if !isExtreme || !isRound {
		return an, false
	}
	return an, an.length >= 1 || !c.endsSlantedEdge(node, a)
}

// newAnchor returns an anchor at a node. Its range covers the node and the two flanks.
func (c *contour) newAnchor(node int, a axis, before, after flank) anchor {
	p := c.node(node)
	across := a.other().of(p)
	start := across - before.length
	end := across + after.length
	an := anchor{
		contour:     c,
		position:    a.of(p),
		strokeWidth: c.shape.StrokeWidth,
		from:        min(start, across, end),
		to:          max(start, across, end),
	}
	an.length = an.to - an.from
	if an.strokeWidth > 0 {
		an.gridOffset = centreOffset(strokePixels(an.strokeWidth))
	}
	return an
}

// makeButtEnd changes the anchor from a point on a stroke's centre line into the edge where the stroke is cut off.
// That edge is as long as the stroke is wide, and belongs on a border between pixels.
func (an *anchor) makeButtEnd() {
	an.from, an.to = an.inkRange()
	an.gridOffset = 0
	an.strokeWidth = 0
}

// endsSlantedEdge reports whether a node is on the small rounded corner at the end of a slanted edge.
// Moving such a corner by itself would leave a bump on the edge.
func (c *contour) endsSlantedEdge(node int, a axis) bool {
	const forwards, backwards = 1, -1
	return c.reachesSlantedEdge(node, forwards, a) || c.reachesSlantedEdge(node-1, backwards, a)
}

// reachesSlantedEdge walks a short way along c, starting with the segment at index first.
// It reports whether it meets a slanted edge that is longer than a pixel.
func (c *contour) reachesSlantedEdge(first, direction int, a axis) bool {
	const maxCornerLength = 1.25
	n := len(c.Segments)
	walked := 0.0
	for i := 0; i < n && walked < maxCornerLength; i++ {
		s := &c.Segments[(n+first+i*direction)%n]
		length := chord(s).Len()
		if length > 1 && isSlanted(s, length, a) {
			return true
		}
		walked += length
	}
	return false
}

// isSlanted reports whether a segment of a given length is nearly straight, and is not perpendicular to the axis.
// An edge within 15° of the axis does not count either: moving its end only makes it longer.
func isSlanted(s *curve.Segment, length float64, a axis) bool {
	const minSine = 0.26 // the sine of 15°
	leavesAxis := math.Abs(a.other().of(chord(s))) > minSine*length
	if !leavesAxis || isPerpendicular(s, a) {
		return false
	}
	return startTangent(s).Dot(endTangent(s)) > straightCosine
}
