package gridfit

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A segment is a stretch of a contour that runs across an axis: the side of a
// stem, or the outermost part of a bowl.
type segment struct {
	at int32
	// from and to are its ends on the other axis.
	from, to int32
	// opens is set if the ink lies beyond it, and not before it.
	opens bool
	// It has count vertices from first, in the contour that starts at index ring.
	ring, first, count int
	// foot is where that contour starts on the axis.
	foot int32
	edge int
}

func (s *segment) overlap(t *segment) int32 { return min(s.to, t.to) - max(s.from, t.from) }

// An edge is the segments that lie in one line and move together.
type edge struct {
	at, length, foot int32
	opens            bool
}

// A link joins two edges that face each other: across ink, or across a gap.
type link struct {
	a, b    int
	overlap int32
	ink     bool
	// pixels is set for a link across a dot, whose size is settled beforehand.
	pixels int32
}

// A skeleton is what holds a glyph to the grid along one axis. Its edges are in order.
type skeleton struct {
	axis     axis
	segments []segment
	edges    []edge
	links    []link
	// mirrored is set if the glyph is its own mirror image along the axis.
	mirrored bool
	// hairline is the widest gap that is drawn only to keep two contours apart, as in some K.
	hairline int32
}

// maxSegments is more than the most intricate of Chinese characters has.
const maxSegments = 200

// newSkeleton finds the edges of p, of a font whose em and usual stem have those lengths.
func newSkeleton(p polygon, a axis, em, stem int32) *skeleton {
	shortest := min(stem/2, em/24) // a lone side that is shorter is a bevel or an ink trap
	tip := em / 40                 // how far a corner must stand out to count
	s := &skeleton{axis: a, hairline: alike(em) * 2 / 3, segments: make([]segment, 0, 8), links: make([]link, 0, 8)}
	for start, r := range p.rings() {
		before := len(s.segments)
		s.findSegments(r, start, stem, shortest)
		if r.area() > 0 {
			s.addTips(r, start, s.segments[before:], tip)
		}
		foot, _ := r.extent(a)
		for i := before; i < len(s.segments); i++ {
			s.segments[i].foot = foot
		}
	}
	if len(s.segments) > maxSegments {
		s.segments = nil
	}
	s.sortSegments()
	s.gather(alike(em))
	s.link()
	return s
}

// sortSegments is a stable insertion sort, which for so few is twice as quick as the standard library's.
func (s *skeleton) sortSegments() {
	for i, t := range s.segments {
		for ; i > 0 && s.segments[i-1].at > t.at; i-- {
			s.segments[i] = s.segments[i-1]
		}
		s.segments[i] = t
	}
}

// alike returns by how much two places may differ and yet be meant as one.
func alike(em int32) int32 { return min(em/50, px/3) }

// flat reports whether a side runs across an axis, to within 5 degrees.
func flat(side [2]int64, a axis) bool {
	const cot5 = 12
	return cot5*vector.Abs(side[a]) <= vector.Abs(side[a.other()])
}

// turnsBack reports whether the contour is smooth at vertex i, and at its farthest along the axis.
func (r ring) turnsBack(i int, a axis) bool {
	i = r.wrap(i)
	before, here, after := &r[r.wrap(i-1)], &r[i], &r[r.wrap(i+1)]
	onward := func(a axis) int64 { return int64(here.at[a]-before.at[a]) * int64(after.at[a]-here.at[a]) }
	return onward(a) <= 0 && !here.corner && onward(a.other()) > 0
}

// terminal reports whether side i cuts off a stroke, roughly across the axis, as at the ends of an s.
func (r ring) terminal(i int, a axis, stem int32) bool {
	if !r[i].corner || !r[r.wrap(i+1)].corner {
		return false
	}
	in, side, out := r.side(i-1), r.side(i), r.side(i+1)
	length := vector.Abs(side[a.other()])
	turnsRound, convex := in[a]*out[a] < 0, in[0]*side[1] < in[1]*side[0]
	across, short := vector.Abs(side[a]) <= length/2, length <= int64(stem)*3/2
	return turnsRound && convex && across && short
}

// heading is 1 or -1 for a side that belongs in a segment, by the way that it runs, and else 0.
func (r ring) heading(i int, a axis, stem int32) int {
	const shallow = px / 4 // how much of a curve's extremum goes with it
	side := r.side(i)
	if flat(side, a) || r.terminal(i, a, stem) || vector.Abs(side[a]) < shallow && (r.turnsBack(i, a) || r.turnsBack(i+1, a)) {
		return cmp.Compare(side[a.other()], 0)
	}
	return 0
}

func (s *skeleton) findSegments(r ring, start int, stem, shortest int32) {
	headings := make([]int8, 0, 256)
	for i := range r {
		headings = append(headings, int8(r.heading(i, s.axis, stem)))
	}
	for first, heading := range headings {
		if heading == 0 || heading == headings[r.wrap(first-1)] {
			continue
		}
		sides := 1
		for headings[r.wrap(first+sides)] == heading {
			sides++
		}
		from, to := r[first].at[s.axis.other()], r[r.wrap(first+sides)].at[s.axis.other()]
		if sides > 1 || vector.Abs(to-from) >= shortest {
			s.segments = append(s.segments, segment{
				at: r.place(first, sides, s.axis), from: min(from, to), to: max(from, to),
				opens: (heading > 0) == (s.axis == xAxis), ring: start, first: first, count: sides + 1,
			})
		}
	}
}

// place returns where a segment lies: amid its flat sides, or else where it turns back.
func (r ring) place(first, sides int, a axis) int32 {
	var sum, length int64
	turn := first
	for i := first; i < first+sides; i++ {
		if side := r.side(i); flat(side, a) || sides == 1 {
			sum += (int64(r[r.wrap(i)].at[a]) + side[a]/2) * side[a.other()]
			length += side[a.other()]
		} else if r.turnsBack(r.wrap(i+1), a) {
			turn = i + 1
		}
	}
	if length == 0 {
		return r[r.wrap(turn)].at[a]
	}
	return int32(sum / length)
}

// addTips makes segments of a contour's outermost corners, as those of a v, unless it has others near.
func (s *skeleton) addTips(r ring, start int, found []segment, near int32) {
	lo, hi := r.extent(s.axis)
	for i, tip := range [...]int32{lo, hi} {
		opens := i == 0
		if slices.ContainsFunc(found, func(t segment) bool { return t.opens == opens && vector.Abs(t.at-tip) <= near }) {
			continue
		}
		first := slices.IndexFunc(r, func(v vertex) bool { return v.at[s.axis] == tip })
		v := r[first].at[s.axis.other()]
		s.segments = append(s.segments, segment{at: tip, from: v - near, to: v + near, opens: opens, ring: start, first: first, count: 1})
	}
}

// drop removes some segments, and finds the edges and links of the rest.
func (s *skeleton) drop(em int32, unwanted func(segment) bool) {
	s.segments, s.links = slices.DeleteFunc(s.segments, unwanted), s.links[:0]
	s.gather(alike(em))
	s.link()
}

// gather joins segments into edges, which lie where their longest segment does.
func (s *skeleton) gather(near int32) {
	edges := make([]edge, 0, 16)
	for i := range s.segments {
		t := &s.segments[i]
		t.edge = slices.IndexFunc(edges, func(e edge) bool { return e.opens == t.opens && t.at-e.at <= near })
		if t.edge < 0 {
			t.edge, edges = len(edges), append(edges, edge{opens: t.opens, length: -1})
		}
		if e := &edges[t.edge]; t.to-t.from > e.length {
			e.at, e.length, e.foot = t.at, t.to-t.from, t.foot
		}
	}
	s.edges = slices.Clone(edges)
	slices.SortStableFunc(s.edges, func(a, b edge) int { return cmp.Compare(a.at, b.at) })
	for i := range s.segments {
		s.segments[i].edge = slices.Index(s.edges, edges[s.segments[i].edge])
	}
}

// link joins each segment to the nearest that faces it, on either side.
func (s *skeleton) link() {
	for i := range s.segments {
		for _, step := range [...]int{-1, 1} {
			j := s.facing(i, step)
			if j < 0 {
				continue
			}
			lower, upper := &s.segments[min(i, j)], &s.segments[max(i, j)]
			if lower.edge >= upper.edge {
				continue
			}
			l := link{a: lower.edge, b: upper.edge, overlap: lower.overlap(upper), ink: lower.opens}
			if k := slices.IndexFunc(s.links, func(m link) bool { return m.a == l.a && m.b == l.b }); k >= 0 {
				s.links[k].overlap = max(s.links[k].overlap, l.overlap)
			} else {
				s.links = append(s.links, l)
			}
		}
	}
}

func (s *skeleton) facing(i, step int) int {
	from := &s.segments[i]
	// How far two segments may miss each other. Ink that is merely near across a gap would still touch at a corner.
	const acrossGap, acrossInk = px / 2, px / 8
	least := int32(-acrossGap)
	if from.opens == (step > 0) {
		least = -acrossInk
	}
	for j := i + step; j >= 0 && j < len(s.segments); j += step {
		if to := &s.segments[j]; to.opens != from.opens && from.overlap(to) > least {
			return j
		}
	}
	return -1
}

func (s *skeleton) width(l link) int32 { return s.edges[l.b].at - s.edges[l.a].at }

// paired reports whether the edges could be the mirror images of each other.
func (s *skeleton) paired() bool {
	for i, e := range s.edges {
		if e.opens == s.edges[len(s.edges)-1-i].opens {
			return false
		}
	}
	return true
}

// middle returns where a link's centre line lies.
func (s *skeleton) middle(l link) int32 { return (s.edges[l.a].at + s.edges[l.b].at) / 2 }

// span returns the first and the last edge of the contour that starts at an index.
func (s *skeleton) span(ring int) (l link, ok bool) {
	l = link{a: len(s.edges), b: -1, ink: true}
	for _, t := range s.segments {
		if t.ring == ring {
			l.a, l.b = min(l.a, t.edge), max(l.b, t.edge)
		}
	}
	return l, l.a < l.b
}

// strokes returns the links across stems and dots, the longest for its width first.
func (s *skeleton) strokes(stem stem) []link {
	strokes := make([]link, 0, len(s.links))
	for _, l := range s.links {
		if l.ink && s.width(l) <= stem.widest() || l.pixels > 0 {
			strokes = append(strokes, l)
		}
	}
	slices.SortStableFunc(strokes, func(l, m link) int {
		return cmp.Compare(int64(m.overlap)*int64(s.width(l)), int64(l.overlap)*int64(s.width(m)))
	})
	return strokes
}

// mainStem returns the width of the stroke that is longest for its width, or 0.
func (s *skeleton) mainStem() int32 {
	var width, length int32
	for _, l := range s.links {
		if w := s.width(l); l.ink && w > 0 && (width == 0 || int64(l.overlap)*int64(width) > int64(length)*int64(w)) {
			width, length = w, l.overlap
		}
	}
	return width
}
