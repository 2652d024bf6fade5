package gridfit

import (
	"cmp"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// tieBreak is added to a value before rounding, to round a half up, or subtracted, to round a half down.
// Icons are designed on a grid, so many of their lengths end in almost exactly half a pixel.
// All of those must round the same way.
const tieBreak = px / 16

// strokePixels rounds the width of a stroke, or of a whole icon, to at least one pixel.
func strokePixels(width int32) int32 { return max(1, toPixels(width+tieBreak)) }

// An interval is the extent of a shape along one axis, before and after fitting.
type interval struct {
	lo, hi      int32 // in the design
	first, last int32 // the borders that lo and hi move to
}

// newInterval fits the extent from lo to hi into a number of pixels, centred as nearly as possible on middle.
func newInterval(lo, hi, middle, pixels int32) interval {
	first := toPixels(middle - pixels*px/2 - tieBreak)
	return interval{lo: lo, hi: hi, first: first, last: first + pixels}
}

func (v interval) pixels() int32 { return v.last - v.first }

func (v interval) ramp() ramp { return ramp{{v.lo, v.first * px}, {v.hi, v.last * px}} }

// drawIcon draws an icon, a symbol or an arrow. It fits the bounding box first, and then the details inside.
// The box of an icon depends only on the box of its design, so the icons of a family stay the same size.
func (f *Fitter) drawIcon(j *job, advance int32) (codec.Glyph, error) {
	j.stems = stems{{width: px}, {width: px}}
	f.findEdges(j)
	var place placement
	var box [2]interval
	for a := range axisCount {
		lo, hi := j.polygon.extent(a)
		middle := (lo + hi) / 2
		if a == xAxis { // stay centred when the advance width is rounded
			middle += (snap(advance) - advance) / 2
		}
		box[a] = newInterval(lo, hi, middle, f.iconSize(j, a, lo, hi))
		place[a] = j.edgeSets[a].roundInwards(box[a], f.em)
	}
	fitted, err := f.drawPlacement(j, place)
	if err != nil || j.class == arrow { // the second attempt below would lose an arrow's fitted shaft and head
		return fitted, err
	}
	fittedErrors := f.topologyErrors(j, fitted.Bitmap)
	if fittedErrors == 0 {
		return fitted, nil
	}

	// Some details are too fine for the grid. More of them may survive if only the box is fitted.
	for a := range axisCount {
		j.polygon.stretch(a, box[a].ramp())
	}
	scaled, err := f.render(j, scan.Smart)
	if err != nil {
		return scaled, err
	}
	scaled = j.finish(scaled, place)
	if f.topologyErrors(j, scaled.Bitmap) < fittedErrors {
		return scaled, nil
	}
	return fitted, nil
}

// iconSize returns the pixels for a glyph that extends from lo to hi along an axis.
// For an arrow, it also records the shaft in j.
//
// A symbol or an arrow has no family to match. So its size is odd or even, whichever centres its middle feature.
func (f *Fitter) iconSize(j *job, a axis, lo, hi int32) int32 {
	if j.class == icon {
		return strokePixels(hi - lo)
	}
	e := j.edgeSets[a]
	if shaft, ok := e.centralStroke(lo, hi, f.em); ok {
		shaftStem := stem{width: e.width(shaft), pixels: strokePixels(e.width(shaft))}
		if j.class == arrow {
			j.stems = stems{shaftStem, shaftStem}
			j.shafts[a] = shaft
		}
		const bias = px / 4 // towards larger arms
		arm := (hi - lo - shaftStem.pixels*px) / 2
		return shaftStem.pixels + 2*max(1, toPixels(arm+bias))
	}
	if e.symmetric && j.edgeSets[a.other()].hasTipAt((lo+hi)/2, f.em) {
		return 1 + 2*toPixels((hi-lo-px)/2) // the tip of a triangle is one pixel
	}
	return strokePixels(hi - lo)
}

// hasTipAt reports whether e has a tip at the given coordinate of the other axis.
func (e *edgeSet) hasTipAt(at, em int32) bool {
	for _, s := range e.segments {
		if s.isTip() && vector.Abs((s.from+s.to)/2-at) <= tolerance(em) {
			return true
		}
	}
	return false
}

// isIconStroke reports whether a link of an icon crosses a stroke or a dot, and not a filled area.
func (e *edgeSet) isIconStroke(l link, em int32) bool {
	if l.acrossDot() {
		return true
	}
	maxWidth := em / 5
	return l.acrossInk && e.width(l) <= maxWidth && l.overlap >= e.width(l)/2
}

// centralStroke returns the stroke that is halfway between lo and hi, such as the shaft of an arrow.
// The glyph must be more than twice as wide as the stroke.
func (e *edgeSet) centralStroke(lo, hi, em int32) (link, bool) {
	for _, l := range e.links {
		centred := vector.Abs(e.middle(l)-(lo+hi)/2) <= tolerance(em)
		if centred && e.isIconStroke(l, em) && hi-lo > 2*e.width(l) {
			return l, true
		}
	}
	return link{}, false
}

// roundInwards gives each edge a border within the box. It places the outermost edges first,
// so that a detail can never move the shapes around it.
func (e *edgeSet) roundInwards(box interval, em int32) []int32 {
	r := inwardRounder{edgeSet: e, box: box, em: em, borders: make([]int32, len(e.edges)), high: len(e.edges) - 1}
	for r.low <= r.high {
		if box.hi-e.edges[r.high].at < e.edges[r.low].at-box.lo {
			r.place(r.high, box.last, -1)
			r.high--
		} else {
			r.place(r.low, box.first, 1)
			r.low++
		}
	}
	if e.symmetric {
		e.mirrorBorders(r.borders, box)
	}
	return r.borders
}

// An inwardRounder holds the state of [edgeSet.roundInwards].
type inwardRounder struct {
	*edgeSet
	box       interval
	em        int32
	borders   []int32
	low, high int // the first and the last edge that have no border yet
}

// place chooses the border of edge i. side is the nearer border of the box,
// and inwards is the direction from that border to the middle: 1 or -1.
//
// A depth is a number of pixels from side towards the middle.
func (r *inwardRounder) place(i int, side, inwards int32) {
	const minOpenGap = px / 3 // a narrower gap may close
	box := r.box
	depthOf := func(edge int) int32 { return (r.borders[edge] - side) * inwards }

	// By default, the edge keeps its relative position in the box, and does not pass its outer neighbour.
	inset := min(r.edges[i].at-box.lo, box.hi-r.edges[i].at)
	designSize := max(1, box.hi-box.lo)
	scaledInset := vector.MulDiv(inset, box.pixels()*px, designSize)
	depth := toPixels(scaledInset + tieBreak)
	var minDepth int32
	if outer := i - int(inwards); outer >= 0 && outer < len(r.borders) {
		minDepth = depthOf(outer)
	}

	var longest int32
	for _, l := range r.links {
		var other int
		switch i {
		case l.lo:
			other = l.hi
		case l.hi:
			other = l.lo
		default:
			continue
		}
		if unplaced := r.low <= other && other <= r.high; unplaced {
			continue
		}
		deeper := int32(cmp.Compare(i, other)) * inwards // 1 if edge i is deeper than the other edge, else -1

		// The longest stroke that ends at this edge keeps its width, unless the edge is on the box.
		if r.isIconStroke(l, r.em) && l.overlap > longest && inset > tieBreak {
			width := strokePixels(r.width(l))
			if l.acrossDot() {
				width = l.dotPixels
			}
			depth = depthOf(other) + deeper*width
			longest = l.overlap
		}
		needsPixel := l.overlap > 0 && (l.acrossInk || r.width(l) >= minOpenGap)
		if deeper > 0 && needsPixel {
			minDepth = max(minDepth, depthOf(other)+1)
		}
	}
	r.borders[i] = side + inwards*min(max(depth, minDepth), box.pixels())
}

// mirrorBorders makes the second half of a symmetric glyph's borders the mirror image of the first half.
func (e *edgeSet) mirrorBorders(borders []int32, box interval) {
	n := len(borders)
	if n == 0 {
		return
	}
	half := n / 2
	twiceMiddle := box.first + box.last

	// The stroke or gap in the middle is centred only if its size has the same parity as the size of the box.
	parity := box.pixels() & 1
	designWidth := e.edges[half].at - e.edges[half-1].at
	// eachSide is the number of pixels on each side of the middle pixel or the middle border.
	eachSide := toPixels((designWidth-parity*px)/2 - tieBreak)
	width := parity + 2*eachSide
	if width <= 0 {
		width = 2 - parity // 1 in an odd box, and 2 in an even box
	}

	// The edge before the middle moves to give that width, unless it would run into the edge outside it.
	// With only two edges there is no inner edge to move.
	innermost := max(box.first, (twiceMiddle-width)/2)
	if n > 2 && borders[half-2] < innermost {
		borders[half-1] = innermost
	}

	lastBeforeMiddle := (twiceMiddle - 1) >> 1
	for i := range half {
		borders[i] = min(borders[i], lastBeforeMiddle)
		borders[n-1-i] = twiceMiddle - borders[i]
	}
}
