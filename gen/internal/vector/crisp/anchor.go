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

// shouldShow reports whether the anchor's ink is on the canvas, or overhangs so little that it was meant to show.
func (an *anchor) shouldShow(canvasSize float64) bool {
	const maxOverhang = 1.75
	margin := min(float64(canvasSize/overhangDivisor), maxOverhang) - float64(an.strokeWidth/2)
	return -margin < an.position && an.position < canvasSize+margin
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

// anchorOfSameEdge returns the anchor of an earlier node that a flat edge joins to this node, or nil.
// The two ends of such an edge share one anchor, so that the edge stays flat.
func (c *contour) anchorOfSameEdge(node int, a axis) *anchor {
	in, out := c.segmentsAt(node)
	if node > 0 && isFlat(in, a) {
		return c.anchors[a][node-1]
	}
	closesContour := node == c.numNodes()-1 && out != nil
	if closesContour && isFlat(out, a) {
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

// flatSine is the sine of 10°. A tangent within that angle of the vertical or the horizontal counts as flat.
const flatSine = 0.17

// anchorAt returns the anchor that a node makes on an axis, and whether it makes one.
func (c *contour) anchorAt(node int, a axis) (anchor, bool) {
	p := c.node(node)
	across := a.other().of(p)
	an := anchor{contour: c, position: a.of(p), strokeWidth: c.shape.StrokeWidth, from: across, to: across}
	if an.strokeWidth > 0 {
		an.gridOffset = fraction(strokePixels(an.strokeWidth) / 2)
	}

	// extend widens the anchor's range by a segment beside the node, if the segment is flat there.
	// direction is -1 for the segment into the node, and +1 for the segment out of it.
	var onFlatEdge, onFlatCurve bool
	extend := func(s *curve.Segment, tangent curve.Point, direction float64) {
		reach := float64(direction * a.other().of(chord(s)))
		switch {
		case isFlat(s, a):
			onFlatEdge = true
		case math.Abs(a.of(tangent)) < flatSine && !s.IsLine():
			onFlatCurve = true
			reach = float64(reach / 2) // about half of the curve looks straight
		default:
			return
		}
		an.from = min(an.from, across+reach)
		an.to = max(an.to, across+reach)
	}
	in, out := c.segmentsAt(node)
	var tangentIn, tangentOut curve.Point
	if in != nil {
		tangentIn = endTangent(in)
		extend(in, tangentIn, -1)
	}
	if out != nil {
		tangentOut = startTangent(out)
		extend(out, tangentOut, 1)
	}
	an.length = an.to - an.from

	if in == nil || out == nil { // the end of a stroke is always an anchor
		tangent := tangentIn.Add(tangentOut) // one of the two is zero
		runsAlongAxis := math.Abs(a.other().of(tangent)) < flatSine
		if c.shape.ButtCap && runsAlongAxis {
			// The ink stops at the node, so this anchor is an edge that is as long as the stroke is wide.
			an.from, an.to = an.inkRange()
			an.gridOffset = 0
			an.strokeWidth = 0
		}
		return an, true
	}
	if onFlatEdge {
		return an, true
	}
	isExtreme := a.of(chord(in))*a.of(chord(out)) < 0
	if an.strokeWidth > 0 {
		isCorner := tangentIn.Dot(tangentOut) < straightCosine
		return an, isExtreme || isCorner
	}
	// In a filled shape, only a round extreme is an anchor. A sharp tip is not.
	if !isExtreme || !onFlatCurve {
		return an, false
	}
	return an, an.length >= 1 || !c.endsSlantedEdge(node, a)
}

// endsSlantedEdge reports whether a node is on the small rounded corner at the end of a slanted edge.
// Moving such a corner by itself would leave a bump on the edge.
func (c *contour) endsSlantedEdge(node int, a axis) bool {
	const maxCornerLength = 1.25
	n := len(c.Segments)
	// Walk forwards from the node, and then backwards. Modulo n, a step of n-1 is a step back.
	for _, walk := range [...]struct{ first, step int }{{node, 1}, {node + n - 1, n - 1}} {
		walked := 0.0
		for i := 0; i < n && walked < maxCornerLength; i++ {
			s := &c.Segments[(walk.first+i*walk.step)%n]
			length := chord(s).Len()
			if length > 1 && isSlanted(s, length, a) {
				return true
			}
			walked += length
		}
	}
	return false
}

// isSlanted reports whether a segment of a given length is nearly straight, and lies at an angle to both axes.
// An edge that runs nearly along the axis does not count: moving its end only makes it longer.
func isSlanted(s *curve.Segment, length float64, a axis) bool {
	const minSine = 0.26 // the sine of 15°
	leavesAxis := math.Abs(a.other().of(chord(s))) > minSine*length
	return leavesAxis && !isFlat(s, a) && startTangent(s).Dot(endTangent(s)) > straightCosine
}
