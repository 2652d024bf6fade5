package crisp

import (
	"cmp"
	"math"
	"slices"
)

// The weights say what an error of one pixel costs. [term.cost] gives the cost of other errors.
// For comparison, moving a short anchor by one pixel costs about 1.
const (
	weightOutside  = 100 // ink leaves the canvas
	weightLost     = 30  // a bar vanishes, two anchors change places, or a dot has the wrong size
	weightRound    = 12  // a circle or a square differs in width and height
	weightBar      = 10  // a bar differs from its rounded width, or from bars that were drawn equal
	weightGap      = 10  // a gap closes, or strokes that touched come apart
	weightBox      = 5   // an outermost anchor moves; this is added to the weight of its unknown
	weightLopsided = 4   // a contour loses its symmetry, or is no longer centred on another contour
	weightDiagonal = 3   // a line is no longer at 45°
	weightUnequal  = 3   // distances that were drawn equal differ
	weightStep     = 1.5 // a step in a contour becomes flat
	weightSize     = 0.5 // a distance changes
)

// minGap is the width of the narrowest gap that is kept open.
const minGap = 0.3

// makeTerms applies every rule to the design.
//
// A term reads as an equation. This one says that hi - lo should be at least 1:
//
//	f.addTerm(atLeast, 1, weightLost, plus(hi), minus(lo))
func (f *fitter) makeTerms() {
	const minGapOverlap = 0.75 // anchors that face each other for less do not look like a gap
	for a := range numAxes {
		f.keepInside(a)
		for _, p := range f.axes[a].pairs {
			if p.bar {
				f.keepBar(p)
				f.spans = append(f.spans, span{p.lo, p.hi, barSpan})
				continue
			}
			f.keepGap(p)
			if p.overlap >= minGapOverlap {
				f.spans = append(f.spans, span{p.lo, p.hi, gapSpan})
			}
		}
		for i := range f.contours {
			c := &f.contours[i]
			f.keepOrder(c, a)
			if e := c.extents[a]; e.lo != e.hi {
				f.spans = append(f.spans, span{e.lo, e.hi, contourSpan})
				f.keepSize(e)
				f.keepSymmetric(c, a)
				f.keepDotEven(c, a)
			}
			f.keepConcentric(c, f.contours[:i], a)
		}
	}
	for i := range f.contours {
		f.keepRound(&f.contours[i])
		f.keepDiagonals(&f.contours[i])
	}
	f.keepSpansEqual()
}

// keepInside keeps the ink on the canvas.
func (f *fitter) keepInside(a axis) {
	const margin = 2 // ink that is farther from the edge cannot move far enough to leave
	fit := &f.axes[a]
	canvasSize := a.of(f.canvas.Size)
	for _, an := range fit.anchors {
		if !an.shouldShow(&f.canvas, a) {
			continue
		}
		half := an.halfStroke()
		if an.position < half+margin {
			f.addTerm(atLeast, half-fit.gridCentre, weightOutside, plus(an))
		}
		if an.position > canvasSize-half-margin {
			f.addTerm(atLeast, half+fit.gridCentre-canvasSize, weightOutside, minus(an))
		}
	}
}

// visibility returns how much of a pair shows, from 0 to 1. It scales the weights of the pair's terms.
func (p *pair) visibility() float64 {
	const fullOverlap = 3
	return float64(min(p.overlap, fullOverlap) / fullOverlap)
}

// baseBarVisibility is added to the visibility of a bar or slot, so that even a very short one counts.
const baseBarVisibility = 0.3

// keepBar keeps a bar from vanishing, and gives it its rounded width.
func (f *fitter) keepBar(p pair) {
	const minWidth = minGap / 2 // a thinner bar may vanish
	width := p.distance()
	if width > minWidth {
		f.addTerm(atLeast, 1, weightLost, plus(p.hi), minus(p.lo))
		// An error of one pixel shows less in a wider bar.
		weight := weightBar * (baseBarVisibility + p.visibility()) / max(1, width-1)
		f.addTerm(exactly, barPixels(width), weight, plus(p.hi), minus(p.lo))
	}
}

// keepGap keeps a narrow gap open, and keeps strokes that touch together.
func (f *fitter) keepGap(p pair) {
	const (
		safeGap           = 3   // a gap this wide gets no term to keep it open
		freeDistance      = 4   // a distance this long may change freely
		baseGapVisibility = 0.5 // like baseBarVisibility, for a gap
	)
	if p.inOneContour() && p.lo.contour.isDot() {
		return
	}
	gap := p.distance() - mean(p.lo.strokeWidth, p.hi.strokeWidth)
	touching := p.lo.halfStroke() + p.hi.halfStroke() // the distance at which the fitted strokes touch
	visibility := p.visibility()
	switch {
	case gap >= minGap && gap < safeGap:
		if p.slot {
			weight := weightBar * (baseBarVisibility + visibility) / 2
			f.addTerm(exactly, barPixels(gap), weight, plus(p.hi), minus(p.lo))
		}
		weight := weightGap * min(gap, 1) * (baseGapVisibility + visibility)
		f.addTerm(atLeast, touching+1, weight, plus(p.hi), minus(p.lo))
	case gap <= tolerance && touching > 0:
		// With the signs reversed, this says that hi - lo is at most touching.
		f.addTerm(atLeast, -touching, weightGap, minus(p.hi), plus(p.lo))
	}
	if p.distance() < freeDistance {
		f.addTerm(atLeast, 0, weightLost, plus(p.hi), minus(p.lo))
		f.addTerm(roughly, p.distance(), weightSize*visibility, plus(p.hi), minus(p.lo))
	}
}

// keepOrder keeps anchors that follow each other along a contour from changing places, and keeps steps visible.
func (f *fitter) keepOrder(c *contour, a axis) {
	const (
		safeDistance = 3   // anchors this far apart cannot change places
		minStep      = 0.6 // a smaller step may become flat
	)
	if c.isDot() {
		return
	}
	anchors := make([]*anchor, 0, 32)
	for _, an := range c.anchors[a] {
		if an != nil {
			anchors = append(anchors, an)
		}
	}
	anchors = slices.Compact(anchors)
	if c.Closed && len(anchors) > 2 {
		anchors = append(anchors, anchors[0])
	}
	for i := 1; i < len(anchors); i++ {
		lo, hi := anchors[i-1], anchors[i]
		if lo.position > hi.position {
			lo, hi = hi, lo
		}
		distance := hi.position - lo.position
		// These terms assume that the two anchors land a whole number of pixels apart.
		// That is not so if one is a butt end, on a border, and the other is on a pixel centre.
		sameGridOffset := lo.gridOffset == hi.gridOffset
		if distance < safeDistance && sameGridOffset {
			f.addTerm(atLeast, 0, weightLost, plus(hi), minus(lo))
			f.addTerm(roughly, distance, weightSize, plus(hi), minus(lo))
			if distance > minStep {
				f.addTerm(atLeast, 1, weightStep, plus(hi), minus(lo))
			}
		}
	}
}

// keepSize keeps the width or height of a contour close to the design.
func (f *fitter) keepSize(e extent) {
	f.addTerm(roughly, e.hi.position-e.lo.position, weightSize, plus(e.hi), minus(e.lo))
}

// keepSymmetric keeps a contour symmetric about its own centre, if its anchors are so in the design.
func (f *fitter) keepSymmetric(c *contour, a axis) {
	type twins struct{ lo, hi *anchor }
	e := c.extents[a]
	centre := mean(e.lo.position, e.hi.position)
	all := make([]twins, 0, 16)
	for _, an := range c.anchors[a] {
		if an == nil {
			continue
		}
		twin := slices.IndexFunc(c.anchors[a], func(other *anchor) bool {
			return other != nil && near(mean(an.position, other.position), centre)
		})
		if twin < 0 {
			return
		}
		if an.position <= centre+tolerance {
			all = append(all, twins{an, c.anchors[a][twin]})
		}
	}
	for _, t := range slices.Compact(all) {
		// Two pairs of anchors have the same centre if their sums are equal.
		f.addTerm(exactly, 0, weightLopsided, plus(t.lo), plus(t.hi), minus(e.lo), minus(e.hi))
	}
}

// keepDotEven gives the ring of a dot an even diameter, so that equal dots stay equal wherever they lie.
//
// The diameter must be even because of dots on the grid centre. The grid centre usually has the same grid offset
// as the strokes. The radius of a ring around it is then a whole number of pixels.
func (f *fitter) keepDotEven(c *contour, a axis) {
	if !c.isDot() {
		return
	}
	e := c.extents[a]
	// The ring makes up for the width that the stroke loses or gains by rounding.
	lostWidth := c.shape.StrokeWidth - strokePixels(c.shape.StrokeWidth)
	idealDiameter := e.hi.position - e.lo.position + lostWidth
	radius := float64(idealDiameter / 2)
	diameter := float64(2 * math.Round(radius-2*tolerance)) // ties round down
	f.addTerm(exactly, diameter, weightLost, plus(e.hi), minus(e.lo))
}

// keepConcentric keeps a contour centred on a nearby earlier contour, if it is so in the design.
// Examples are the hole of a ring, and the two bars of a cross.
func (f *fitter) keepConcentric(c *contour, earlier []contour, a axis) {
	const maxGap = 1.5
	if !c.boxIsAnchored(a) {
		return
	}
	for i := range slices.Backward(earlier) {
		other := &earlier[i]
		nearby := c.gapTo(other, a.other()) < maxGap+c.shape.StrokeWidth
		if !nearby {
			continue
		}
		sameCentre := near(a.of(c.box.Centre()), a.of(other.box.Centre()))
		if sameCentre && other.boxIsAnchored(a) {
			own, others := c.extents[a], other.extents[a]
			f.addTerm(exactly, 0, weightLopsided, plus(own.lo), plus(own.hi), minus(others.lo), minus(others.hi))
			return
		}
	}
}

// keepRound keeps a closed contour as wide as it is high, if it is so in the design.
// Circles then stay round, and squares stay square.
func (f *fitter) keepRound(c *contour) {
	if !c.Closed || !c.boxIsAnchored(xAxis) || !c.boxIsAnchored(yAxis) {
		return
	}
	if size := c.box.Size(); math.Abs(size.X-size.Y) <= 2*tolerance {
		x, y := c.extents[xAxis], c.extents[yAxis]
		f.addTerm(exactly, 0, weightRound, plus(x.hi), minus(x.lo), minus(y.hi), plus(y.lo))
	}
}

// keepDiagonals keeps a line at 45° if both of its ends are anchors on both axes.
func (f *fitter) keepDiagonals(c *contour) {
	for i := range c.Segments {
		next := (i + 1) % c.numNodes()
		x0, x1 := c.anchors[xAxis][i], c.anchors[xAxis][next]
		y0, y1 := c.anchors[yAxis][i], c.anchors[yAxis][next]
		if x0 == nil || x1 == nil || y0 == nil || y1 == nil {
			continue
		}
		if slope := diagonalSlope(&c.Segments[i]); slope != 0 {
			// x1 - x0 = slope * (y1 - y0). An error shows more in a longer line.
			weight := weightDiagonal + float64(chord(&c.Segments[i]).Len()/2)
			f.addTerm(exactly, 0, weight, plus(x1), minus(x0), summand{y1, -slope}, summand{y0, slope})
		}
	}
}

// A span is a distance in the design. Spans of the same kind and length should stay equal, on either axis.
type span struct {
	lo, hi *anchor
	kind   spanKind
}

type spanKind int

const (
	gapSpan     spanKind = iota // the distance across a pair that is not a bar
	contourSpan                 // the width or height of a contour
	barSpan                     // the width of a bar
)

func (s span) distance() float64 { return s.hi.position - s.lo.position }

// keepSpansEqual sorts the spans, and ties each span to the one before it if they are equal.
func (f *fitter) keepSpansEqual() {
	slices.SortStableFunc(f.spans, func(s, t span) int {
		if s.kind != t.kind {
			return cmp.Compare(s.kind, t.kind)
		}
		return cmp.Compare(s.distance(), t.distance())
	})
	for i := 1; i < len(f.spans); i++ {
		s, t := f.spans[i-1], f.spans[i]
		if s.kind != t.kind || !near(s.distance(), t.distance()) {
			continue
		}
		weight := float64(weightUnequal)
		if s.kind == barSpan {
			weight = weightBar
		}
		f.addTerm(exactly, 0, weight, plus(s.hi), minus(s.lo), minus(t.hi), plus(t.lo))
	}
}
