package gridfit

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// What each flaw costs. A distance's weight is for each pixel off, squared;
// that of a rule is for each pixel by which it is broken.
const (
	weightPlace    = 2   // an edge is away from where it belongs
	weightNext     = 2   // two successive edges are not as far apart as they were
	weightCounter  = 3   // nor are two that face each other
	weightSides    = 3   // the room on both sides of the glyph is not that of the design
	weightTwins    = 6   // two equal distances are no longer equal
	weightThinned  = 6   // a bar of several pixels, between two others, is not of its width
	weightRoom     = 12  // the glyph is wider than its cell
	weightOrder    = 16  // two edges have changed places
	weightClosed   = 24  // a gap has closed
	weightBounds   = 32  // a glyph without zones outgrows its design
	weightMirror   = 20  // the halves of a symmetric glyph differ
	weightStem     = 40  // any other stem is not of its width
	weightVanished = 200 // a stroke has no pixels, or a dot or an accent too few
	weightZone     = 200 // an edge has left the baseline, the x-height or the like
)

// A plan says where the edges of a skeleton would like to be, and how they bear on each other.
type plan struct {
	ideal []int32
	rules []rule
	// borders is memory for the layouts.
	borders []int32
}

// A rule is about the distance from edge a to edge b, less that from c to d. Edge -1 is at zero.
type rule struct {
	a, b, c, d int
	want       int32
	sense      sense
	weight     int64
}

// A sense says how a distance should compare with what its rule wants.
type sense int32

const atMost, exactly, atLeast sense = -1, 0, 1

func (p *plan) add(r rule) { p.rules = append(p.rules, r) }

// last returns the edge with which the rule can be judged.
func (r *rule) last() int { return max(r.b, r.d) }

func (r *rule) cost(borders []int32) int64 {
	distance := borders[r.b] - borders[r.d] + borders[r.c]
	if r.a >= 0 {
		distance -= borders[r.a]
	}
	off := int64(distance*px - r.want)
	if r.sense == exactly {
		return r.weight * off * off / px
	}
	return r.weight * max(0, -off*int64(r.sense))
}

// start begins a plan with the widths of stems, and the distances between them.
// place says where an edge belongs, and whether it has to stay there.
func (p *plan) start(s *skeleton, stem stem, place func(edge) (at int32, held bool)) {
	n := len(s.edges)
	p.ideal, p.rules = make([]int32, n), p.rules[:0]
	held := make([]bool, n)
	for i, e := range s.edges {
		p.ideal[i], held[i] = place(e)
	}
	stems := p.setStems(s, stem, held)
	for i := range n {
		if held[i] {
			p.add(rule{a: -1, b: i, want: p.ideal[i], weight: weightZone})
		}
		if i > 0 {
			p.keepApart(i-1, i, weightNext)
			p.add(rule{a: i - 1, b: i, sense: atLeast, weight: weightOrder})
		}
	}
	for _, l := range s.links {
		if !l.ink && s.width(l) <= s.hairline {
			p.add(rule{a: l.a, b: l.b, sense: atMost, weight: weightClosed})
			continue
		}
		weight := int64(weightVanished)
		if !l.ink {
			weight = weightClosed
			if l.overlap <= 0 {
				weight /= 4
			}
		}
		p.add(rule{a: l.a, b: l.b, want: px, sense: atLeast, weight: weight})
		if !slices.Contains(stems, l) {
			p.keepApart(l.a, l.b, weightCounter)
		}
	}
	p.keepTwins(s, stems)
}

// confine keeps the outer edges from moving out by much more than rounding does.
func (p *plan) confine(s *skeleton) {
	const slack = px / 4
	if last := len(s.edges) - 1; last > 0 {
		p.add(rule{a: -1, b: 0, want: pixels(s.edges[0].at-slack) * px, sense: atLeast, weight: weightBounds})
		p.add(rule{a: -1, b: last, want: pixels(s.edges[last].at+slack) * px, sense: atMost, weight: weightBounds})
	}
}

// keepShape gives the contour at an index two pixels, the fewest that tell one accent from another.
func (p *plan) keepShape(s *skeleton, ring int) {
	if l, ok := s.span(ring); ok {
		p.add(rule{a: l.a, b: l.b, want: 2 * px, sense: atLeast, weight: weightVanished})
	}
}

func (p *plan) keepApart(a, b int, weight int64) {
	p.add(rule{a: a, b: b, want: p.ideal[b] - p.ideal[a], weight: weight})
}

// setStems gives each stem a width in whole pixels, about its middle or from the edge that is held.
func (p *plan) setStems(s *skeleton, stem stem, held []bool) []link {
	stems := s.strokes(stem)
	settled, taken := slices.Clone(held), make([]bool, len(held))
	for _, l := range stems {
		width, weight := stem.fit(s.width(l))*px, int64(weightStem)
		switch {
		case l.pixels > 0:
			width, weight = l.pixels*px, weightVanished
		case s.axis == xAxis && stem.pixels > 1 && taken[l.a] != taken[l.b] && l.overlap < s.width(l)/4 && s.width(l) > stem.width+px/2:
			continue // from a bold stem to the end of a bar that stands out from it, as in t
		case taken[l.a] && taken[l.b]:
			weight = weightNext
		case taken[l.a] || taken[l.b] || l.overlap < s.width(l)/4:
			weight = weightTwins
		case s.axis == yAxis && width > px && !held[l.a] && !held[l.b]:
			weight = weightThinned
		}
		p.add(rule{a: l.a, b: l.b, want: width, weight: weight})
		switch a, b := &p.ideal[l.a], &p.ideal[l.b]; {
		case settled[l.a] && settled[l.b]:
		case settled[l.a]:
			*b = *a + width
		case settled[l.b]:
			*a = *b - width
		default:
			*a = (*a + *b - width) / 2
			*b = *a + width
		}
		settled[l.a], settled[l.b], taken[l.a], taken[l.b] = true, true, true, true
	}
	return stems
}

// keepTwins keeps equal the gaps that are, as in m, and the distances that mirror each other, as in T.
func (p *plan) keepTwins(s *skeleton, stems []link) {
	twins := func(l, m link, weight int64) {
		const tenth = 10
		if a, b := s.width(l), s.width(m); vector.Abs(a-b) <= min(max(a, b)/tenth, px/2) {
			p.add(rule{a: l.a, b: l.b, c: m.a, d: m.b, weight: weight})
		}
	}
	n, weight := len(s.edges), int64(weightTwins)
	if s.mirrored && s.axis == xAxis { // heights are not free to give way
		weight = weightMirror
	}
	for i := 1; i < n-1-i; i++ {
		if l := (link{a: 0, b: i}); s.edges[i].opens != s.edges[n-1-i].opens {
			twins(l, link{a: n - 1 - i, b: n - 1}, weight)
		}
	}
	for _, between := range stems {
		before := slices.IndexFunc(s.links, func(l link) bool { return l.b == between.a && !l.ink })
		after := slices.IndexFunc(s.links, func(l link) bool { return l.a == between.b && !l.ink })
		if before >= 0 && after >= 0 && s.axis == xAxis {
			twins(s.links[before], s.links[after], weightTwins)
		}
	}
}

// A layout is a pixel border for each edge.
type layout struct {
	borders []int32
	cost    int64
}

// solve returns the best layouts, the best first. It is a beam search: it places
// one edge after another, and keeps only the cheapest beginnings.
func (p *plan) solve() []layout {
	const (
		breadth  = 16              // of the beam
		hopeless = weightStem * px // more than the cheapest beginning
		reach    = 2               // borders to try on either side of an edge's ideal place
	)
	type step struct {
		from   int
		border int32
		cost   int64
	}
	n := len(p.ideal)
	layouts, spare := make([]layout, breadth), make([]layout, breadth)
	p.borders = slices.Grow(p.borders[:0], 2*breadth*n)
	borders := p.borders[:2*breadth*n]
	slices.SortFunc(p.rules, func(a, b rule) int { return a.last() - b.last() })
	rules := p.rules
	for i := range breadth {
		layouts[i].borders, spare[i].borders = borders[2*i*n:][:n], borders[(2*i+1)*n:][:n]
	}
	layouts = layouts[:1]
	steps := make([]step, 0, breadth+1)
	for i, ideal := range p.ideal {
		due := 0
		for due < len(rules) && rules[due].last() == i {
			due++
		}
		steps = steps[:0]
		limit := int64(math.MaxInt64) // the cost from which a step is not kept
		for from, l := range layouts {
			for border := ideal>>pxBits + 1 - reach; border <= ideal>>pxBits+reach; border++ {
				l.borders[i] = border
				off := int64(border*px - ideal)
				cost := l.cost + weightPlace*off*off/px
				for r := 0; r < due && cost < limit; r++ {
					cost += rules[r].cost(l.borders)
				}
				if cost >= limit {
					continue
				}
				at := len(steps)
				for at > 0 && steps[at-1].cost > cost {
					at--
				}
				steps = slices.Insert(steps[:min(len(steps), breadth-1)], at, step{from, border, cost})
				limit = min(limit, cost+hopeless)
				if len(steps) == breadth {
					limit = min(limit, steps[breadth-1].cost)
				}
			}
		}
		spare = spare[:len(steps)]
		for j, s := range steps {
			copy(spare[j].borders, layouts[s.from].borders[:i])
			spare[j].borders[i], spare[j].cost = s.border, s.cost
		}
		layouts, spare, rules = spare, layouts, rules[due:]
	}
	return layouts
}
