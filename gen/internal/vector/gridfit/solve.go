package gridfit

import (
	"math"
	"slices"
)

const (
	// beamWidth is the most partial layouts that the search keeps.
	beamWidth = 16
	// beamMargin prunes the search. A partial layout is dropped if it costs this much more than one found earlier.
	beamMargin = weightStem * px
	// searchRadius is the number of borders that are tried on each side of an edge's ideal position.
	searchRadius = 2
)

// A layout is a border for each edge along one axis, and the total cost of its flaws.
type layout struct {
	borders []int32
	cost    int64
}

// An extension is a partial layout with one more edge placed.
type extension struct {
	parent int // the index of the partial layout
	border int32
	cost   int64
}

// solve returns the cheapest layouts that it finds, in order of cost. They are valid until the next call.
//
// It is a beam search. It places the edges from first to last, and after each edge keeps
// only the cheapest partial layouts. A rule is counted as soon as all its edges are placed.
func (p *plan) solve() []layout {
	n := len(p.ideal)
	size := 2 * beamWidth * n
	p.buffer = slices.Grow(p.buffer[:0], size)[:size]
	beam, next := make([]layout, beamWidth), make([]layout, beamWidth)
	unused := p.buffer // each layout takes its n borders from here
	for i := range beamWidth {
		beam[i].borders = unused[:n]
		next[i].borders = unused[n : 2*n]
		unused = unused[2*n:]
	}
	beam = beam[:1] // the search starts from one empty layout

	slices.SortFunc(p.rules, func(a, b rule) int { return a.lastEdge() - b.lastEdge() })
	rules := p.rules
	extensions := make([]extension, 0, beamWidth+1)
	for i, ideal := range p.ideal {
		ready := 0
		for ready < len(rules) && rules[ready].lastEdge() == i {
			ready++
		}
		extensions = extend(extensions[:0], beam, i, ideal, rules[:ready])
		rules = rules[ready:]

		next = next[:len(extensions)]
		for k, x := range extensions {
			copy(next[k].borders, beam[x.parent].borders[:i])
			next[k].borders[i] = x.border
			next[k].cost = x.cost
		}
		beam, next = next, beam
	}
	return beam
}

// extend tries edge i on each border near its ideal position, in each layout of the beam.
// It returns the cheapest results in order of cost, stored in best. rules are those that edge i completes.
func extend(best []extension, beam []layout, i int, ideal int32, rules []rule) []extension {
	below := ideal >> pxBits      // the border at or below the ideal position
	limit := int64(math.MaxInt64) // an extension is kept only if it costs less
	for parent, l := range beam {
		for border := below + 1 - searchRadius; border <= below+searchRadius; border++ {
			l.borders[i] = border
			offset := int64(border*px - ideal)
			cost := l.cost + weightPosition*offset*offset/px
			for r := 0; r < len(rules) && cost < limit; r++ {
				cost += rules[r].cost(l.borders)
			}
			if cost >= limit {
				continue
			}

			rank := len(best)
			for rank > 0 && best[rank-1].cost > cost {
				rank--
			}
			best = best[:min(len(best), beamWidth-1)] // make room
			best = slices.Insert(best, rank, extension{parent, border, cost})
			limit = min(limit, cost+beamMargin)
			if len(best) == beamWidth {
				limit = min(limit, best[beamWidth-1].cost)
			}
		}
	}
	return best
}
