package gridfit

import (
	"cmp"
	"slices"
)

// An edge is a group of segments that lie on one line and move together.
// It takes all its fields from its longest segment.
type edge struct {
	at         int32 // the coordinate along the axis
	length     int32 // along the other axis
	contourMin int32 // the lowest coordinate of the segment's contour, which tells an accent from its letter
	startsInk  bool  // the ink is on the side of the higher coordinates
}

// A link is a pair of edges that face each other, across ink or across a gap.
type link struct {
	lo, hi    int   // indices of the edges, in order
	overlap   int32 // the length over which they face each other
	acrossInk bool
	dotPixels int32 // the size of the dot that the link crosses, or 0; see [job.sizeDots]
}

func (l link) acrossDot() bool { return l.dotPixels > 0 }

func (l link) sameEdges(m link) bool { return l.lo == m.lo && l.hi == m.hi }

// An edgeSet holds the features of a glyph that are fitted along one axis.
// Its segments and its edges are sorted by their coordinates.
type edgeSet struct {
	axis     axis
	segments []segment
	edges    []edge
	links    []link
	// symmetric is set if the glyph is its own mirror image along the axis.
	symmetric bool
	// hairline is the widest gap that should close. Some fonts draw such a gap
	// only to keep two contours apart, as between the stem and the arms of a K.
	hairline int32
}

// A glyph with more segments than this gets no edges. Even the most intricate Chinese character has fewer.
const maxSegments = 200

// newEdgeSet finds the edges of p along an axis.
//
// stemWidth is a typical width of the glyph's strokes. It only sets the scale of small details, such as bevels and
// the cut ends of strokes. A rough value will do, so letters use the width of vertical stems for both axes.
func newEdgeSet(p polygon, a axis, em, stemWidth int32) *edgeSet {
	minLength := min(stemWidth/2, em/24) // a single side that is shorter is a bevel or an ink trap
	tipMargin := em / 40                 // how far a corner must stand out to be a tip
	e := &edgeSet{
		axis:     a,
		segments: make([]segment, 0, 8),
		links:    make([]link, 0, 8),
		hairline: tolerance(em) * 2 / 3,
	}
	for start, c := range p.contours() {
		firstNew := len(e.segments)
		e.findSegments(c, start, stemWidth, minLength)
		if c.aroundInk() {
			e.addTips(c, start, e.segments[firstNew:], tipMargin)
		}
		contourMin, _ := c.extent(a)
		for i := firstNew; i < len(e.segments); i++ {
			e.segments[i].contourMin = contourMin
		}
	}
	if len(e.segments) > maxSegments {
		e.segments = nil
	}
	e.sortSegments()
	e.groupSegments(tolerance(em))
	e.findLinks()
	return e
}

// dropSegments removes some segments, and finds the edges and links again.
func (e *edgeSet) dropSegments(em int32, unwanted func(segment) bool) {
	e.segments = slices.DeleteFunc(e.segments, unwanted)
	e.groupSegments(tolerance(em))
	e.findLinks()
}

// groupSegments makes the edges. Segments share an edge if they face the same way and are within maxDistance.
func (e *edgeSet) groupSegments(maxDistance int32) {
	unsorted := make([]edge, 0, 16)
	for i := range e.segments {
		s := &e.segments[i]
		s.edge = slices.IndexFunc(unsorted, func(group edge) bool {
			distance := s.at - group.at // never negative, because the segments are sorted
			return group.startsInk == s.startsInk && distance <= maxDistance
		})
		if s.edge < 0 {
			s.edge = len(unsorted)
			unsorted = append(unsorted, edge{length: -1}) // any segment is longer, so s fills the edge in below
		}
		if length := s.to - s.from; length > unsorted[s.edge].length {
			unsorted[s.edge] = edge{at: s.at, length: length, contourMin: s.contourMin, startsInk: s.startsInk}
		}
	}

	// An edge moves to its longest segment, which can take it past a neighbour.
	e.edges = slices.Clone(unsorted)
	slices.SortStableFunc(e.edges, func(a, b edge) int { return cmp.Compare(a.at, b.at) })
	for i := range e.segments {
		s := &e.segments[i]
		s.edge = slices.Index(e.edges, unsorted[s.edge])
	}
}

// findLinks links the edge of each segment to the nearest edge that faces it, on both sides.
func (e *edgeSet) findLinks() {
	e.links = e.links[:0]
	for i := range e.segments {
		for _, direction := range [...]int{-1, 1} {
			j := e.facingSegment(i, direction)
			if j < 0 {
				continue
			}
			lower, upper := &e.segments[min(i, j)], &e.segments[max(i, j)]
			if lower.edge >= upper.edge {
				continue
			}
			l := link{lo: lower.edge, hi: upper.edge, overlap: lower.overlap(upper), acrossInk: lower.startsInk}
			if known := slices.IndexFunc(e.links, func(m link) bool { return m.sameEdges(l) }); known >= 0 {
				e.links[known].overlap = max(e.links[known].overlap, l.overlap)
			} else {
				e.links = append(e.links, l)
			}
		}
	}
}

// facingSegment returns the index of the nearest segment that faces segment i, or -1.
// It looks towards higher coordinates if direction is 1, and towards lower ones if it is -1.
func (e *edgeSet) facingSegment(i, direction int) int {
	// How far two segments may miss each other. A gap allows more, because
	// pixels on its two sides could still touch at a corner.
	const (
		missAcrossGap = px / 2
		missAcrossInk = px / 8
	)
	from := &e.segments[i]
	minOverlap := int32(-missAcrossGap)
	if looksIntoInk := from.startsInk == (direction > 0); looksIntoInk {
		minOverlap = -missAcrossInk
	}
	for j := i + direction; j >= 0 && j < len(e.segments); j += direction {
		if to := &e.segments[j]; to.startsInk != from.startsInk && from.overlap(to) > minOverlap {
			return j
		}
	}
	return -1
}

// width returns the distance between the edges of a link, in the design.
func (e *edgeSet) width(l link) int32 { return e.edges[l.hi].at - e.edges[l.lo].at }

// middle returns the coordinate halfway between the edges of a link, in the design.
func (e *edgeSet) middle(l link) int32 { return (e.edges[l.lo].at + e.edges[l.hi].at) / 2 }

// couldBeSymmetric is a quick test: the nth edge from each end must face opposite ways.
// If it passes, the number of edges is even.
func (e *edgeSet) couldBeSymmetric() bool {
	last := len(e.edges) - 1
	for i := range e.edges {
		if e.edges[i].startsInk == e.edges[last-i].startsInk {
			return false
		}
	}
	return true
}

// acrossContour returns a link from the first to the last edge of the contour that begins at index start.
// ok is false if the contour has fewer than two edges.
func (e *edgeSet) acrossContour(start int) (l link, ok bool) {
	l = link{lo: len(e.edges), hi: -1, acrossInk: true}
	for _, s := range e.segments {
		if s.contour == start {
			l.lo, l.hi = min(l.lo, s.edge), max(l.hi, s.edge)
		}
	}
	return l, l.lo < l.hi
}

// strokes returns the links across stems and dots, in falling order of length divided by width.
func (e *edgeSet) strokes(standard stem) []link {
	strokes := make([]link, 0, len(e.links))
	for _, l := range e.links {
		isStem := l.acrossInk && e.width(l) <= standard.maxWidth()
		if isStem || l.acrossDot() {
			strokes = append(strokes, l)
		}
	}
	slices.SortStableFunc(strokes, func(l, m link) int {
		return cmp.Compare(int64(m.overlap)*int64(e.width(l)), int64(l.overlap)*int64(e.width(m)))
	})
	return strokes
}

// mainStemWidth returns the width of the stroke with the highest ratio of length to width, or 0 if there is none.
func (e *edgeSet) mainStemWidth() int32 {
	var bestWidth, bestLength int32
	for _, l := range e.links {
		width := e.width(l)
		if !l.acrossInk || width <= 0 {
			continue
		}
		slimmer := int64(l.overlap)*int64(bestWidth) > int64(bestLength)*int64(width)
		if bestWidth == 0 || slimmer {
			bestWidth, bestLength = width, l.overlap
		}
	}
	return bestWidth
}
