package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// The weights say what each flaw in a layout costs. See [rule.cost] for the formula.
// Each is named after its main use.
const (
	weightPosition   = 2   // an edge is away from its ideal position
	weightNeighbour  = 2   // the distance between two successive edges has changed
	weightCounter    = 3   // the distance between two edges that face each other has changed
	weightBearings   = 3   // the sum of the side bearings has changed
	weightEqual      = 6   // two distances that were equal now differ
	weightMinorStem  = 6   // a short stem, or one that shares an edge with a longer stem, has the wrong width
	weightMiddleBar  = 6   // a bar of several pixels that touches no zone has the wrong width
	weightCell       = 12  // the glyph is wider than its cell
	weightOrder      = 16  // two edges have changed places
	weightSymmetry   = 20  // the halves of a symmetric glyph differ
	weightGap        = 24  // a gap has closed, or a hairline gap has opened
	weightBounds     = 32  // a glyph that has no zones grows past its design, or an ideograph past its cell
	weightStem       = 40  // any other stem has the wrong width, or a bracket has lost an arm
	weightLostStroke = 200 // a stroke has no pixels, or a dot or an accent has too few
	weightZone       = 200 // an edge has left its zone, or another border that it is pinned to

	weightCornerGap = weightGap / 4 // a gap has closed whose sides can touch only at a corner
)

// A plan is the problem that [plan.solve] solves for one axis of a letter.
type plan struct {
	ideal  []int32 // the best position for each edge, which need not be on a border
	rules  []rule
	buffer []int32 // holds the borders of the layouts, and is reused for the next glyph
}

// A rule is a soft constraint on the distance from edge lo to edge hi.
type rule struct {
	lo, hi int
	// A rule that compares two distances subtracts the distance from edge otherLo to edge otherHi.
	// All other rules leave both at 0, and so subtract nothing: the distance from edge 0 to itself.
	otherLo, otherHi int

	relation relation
	want     int32
	weight   int64
}

// origin stands for border 0 as the lo of a rule. The rule is then about the position of edge hi.
const origin = -1

// A relation says how a distance should compare with the value that its rule wants.
type relation int32

const (
	exactly relation = iota
	atLeast
	atMost
)

// lastEdge returns the highest edge that the rule needs to have a border.
func (r *rule) lastEdge() int { return max(r.hi, r.otherHi) }

// cost returns weight * error² for an exact rule, and weight * error for a limit.
// The error is in pixels, and the result is in fixed point.
func (r *rule) cost(borders []int32) int64 {
	distance := borders[r.hi] - (borders[r.otherHi] - borders[r.otherLo])
	if r.lo != origin {
		distance -= borders[r.lo]
	}
	excess := int64(distance*px - r.want)
	switch r.relation {
	case atLeast:
		return r.weight * max(0, -excess)
	case atMost:
		return r.weight * max(0, excess)
	default:
		return r.weight * excess * excess / px
	}
}

func (p *plan) add(r rule) { p.rules = append(p.rules, r) }

// require adds a rule about the distance from edge lo to edge hi.
func (p *plan) require(lo, hi int, relation relation, want int32, weight int64) {
	p.add(rule{lo: lo, hi: hi, relation: relation, want: want, weight: weight})
}

// keepDistance asks for the distance that two edges have at their ideal positions.
func (p *plan) keepDistance(lo, hi int, weight int64) {
	p.require(lo, hi, exactly, p.ideal[hi]-p.ideal[lo], weight)
}

// reset starts a new plan, with the rules that every letter has: for its stems, its gaps and the order of its edges.
// position returns the ideal position of an edge, and whether the edge is pinned there.
func (p *plan) reset(e *edgeSet, standard stem, position func(edge) (at int32, pinned bool)) {
	n := len(e.edges)
	p.ideal = make([]int32, n)
	p.rules = p.rules[:0]
	pinned := make([]bool, n)
	for i := range e.edges {
		p.ideal[i], pinned[i] = position(e.edges[i])
	}

	strokes := e.strokes(standard)
	p.planStems(e, strokes, standard, pinned)
	for i := range n {
		if pinned[i] {
			p.require(origin, i, exactly, p.ideal[i], weightZone)
		}
		if i > 0 {
			p.keepDistance(i-1, i, weightNeighbour)
			p.require(i-1, i, atLeast, 0, weightOrder)
		}
	}
	for _, l := range e.links {
		switch {
		case l.acrossInk:
			p.require(l.lo, l.hi, atLeast, px, weightLostStroke)
		case e.width(l) <= e.hairline:
			p.require(l.lo, l.hi, atMost, 0, weightGap)
			continue
		case l.overlap <= 0:
			p.require(l.lo, l.hi, atLeast, px, weightCornerGap)
		default:
			p.require(l.lo, l.hi, atLeast, px, weightGap)
		}
		if !slices.Contains(strokes, l) {
			p.keepDistance(l.lo, l.hi, weightCounter)
		}
	}
	p.keepMirroredDistances(e)
	if e.axis == xAxis {
		p.keepEqualGaps(e, strokes)
	}
}

// planStems asks for a whole number of pixels across each stroke, and moves the ideal positions to match.
// The strokes come in order of importance, so a stroke that shares an edge with an earlier one gives way.
func (p *plan) planStems(e *edgeSet, strokes []link, standard stem, pinned []bool) {
	settled := slices.Clone(pinned)   // the edge's ideal position is final
	used := make([]bool, len(pinned)) // the edge belongs to an earlier stroke
	for _, l := range strokes {
		width := standard.pixelsFor(e.width(l)) * px
		short := l.overlap < e.width(l)/4
		// In a bold t, a link runs from one side of the stem to the far end of the crossbar. That is no stem.
		boldVertical := e.axis == xAxis && standard.pixels > 1
		tooWide := e.width(l) > standard.width+px/2
		toCrossbarEnd := boldVertical && used[l.lo] != used[l.hi] && short && tooWide

		weight := int64(weightStem)
		switch {
		case l.acrossDot():
			width = l.dotPixels * px
			weight = weightLostStroke
		case toCrossbarEnd:
			continue
		case used[l.lo] && used[l.hi]: // earlier strokes hold both edges, so this width counts very little
			weight = weightNeighbour
		case used[l.lo] || used[l.hi] || short:
			weight = weightMinorStem
		case e.axis == yAxis && width > px && !pinned[l.lo] && !pinned[l.hi]:
			weight = weightMiddleBar
		}
		p.require(l.lo, l.hi, exactly, width, weight)

		lo, hi := &p.ideal[l.lo], &p.ideal[l.hi]
		switch {
		case settled[l.lo] && settled[l.hi]:
			// Neither edge can move.
		case settled[l.lo]:
			*hi = *lo + width
		case settled[l.hi]:
			*lo = *hi - width
		default: // keep the middle of the stroke in place
			*lo = (*lo + *hi - width) / 2
			*hi = *lo + width
		}
		settled[l.lo], settled[l.hi] = true, true
		used[l.lo], used[l.hi] = true, true
	}
}

// keepMirroredDistances keeps distances from the two ends of a glyph equal, such as the arms of a T.
func (p *plan) keepMirroredDistances(e *edgeSet) {
	weight := int64(weightEqual)
	if e.symmetric && e.axis == xAxis { // along y, the zones matter more than symmetry
		weight = weightSymmetry
	}
	last := len(e.edges) - 1
	for i := 1; i < last-i; i++ {
		if e.edges[i].startsInk != e.edges[last-i].startsInk {
			p.keepEqual(e, link{lo: 0, hi: i}, link{lo: last - i, hi: last}, weight)
		}
	}
}

// keepEqualGaps keeps the gaps on both sides of a stem equal, as in an m.
func (p *plan) keepEqualGaps(e *edgeSet, strokes []link) {
	for _, stroke := range strokes {
		before := slices.IndexFunc(e.links, func(l link) bool { return l.hi == stroke.lo && !l.acrossInk })
		after := slices.IndexFunc(e.links, func(l link) bool { return l.lo == stroke.hi && !l.acrossInk })
		if before >= 0 && after >= 0 {
			p.keepEqual(e, e.links[before], e.links[after], weightEqual)
		}
	}
}

// keepEqual asks for two links to have the same width, if they are nearly equal in the design.
func (p *plan) keepEqual(e *edgeSet, l, m link, weight int64) {
	a, b := e.width(l), e.width(m)
	maxDifference := min(max(a, b)/10, px/2)
	if vector.Abs(a-b) <= maxDifference {
		p.add(rule{lo: l.lo, hi: l.hi, otherLo: m.lo, otherHi: m.hi, relation: exactly, weight: weight})
	}
}

// keepBounds stops the outermost edges from moving outwards much more than rounding would move them.
func (p *plan) keepBounds(e *edgeSet) {
	const slack = px / 4
	if last := len(e.edges) - 1; last > 0 {
		p.require(origin, 0, atLeast, snap(e.edges[0].at-slack), weightBounds)
		p.require(origin, last, atMost, snap(e.edges[last].at+slack), weightBounds)
	}
}
