package crisp

import (
	"math"
	"slices"
)

// An unknown is how far from the middle some keys go. It changes by whole pixels.
type unknown struct {
	value, ideal float64
	weight       float64 // of the square of their difference
	side         float64 // the sign of its keys, or 0 if they have both
	fixed        bool    // for good, or as it was moved by the chain at hand
	terms        []int
}

// A part is a key's place, times a factor.
type part struct {
	key    *key
	factor float64
}

// A goal is what a term asks of its sum.
type goal uint8

const (
	exactly goal = iota
	atLeast
	squared // near: the cost is the square of the error
)

// A term is a sum of unknowns, and what it costs when that misses its target.
type term struct {
	unknowns [4]int
	factors  [4]float64
	n        int
	goal     goal
	weight   float64
	excess   float64 // of the sum over the target, now
}

func (t *term) cost(excess float64) float64 {
	switch t.goal {
	case atLeast:
		return float64(t.weight * max(0, -excess))
	case squared:
		return float64(t.weight * excess * excess)
	}
	return float64(t.weight * math.Abs(excess))
}

func (t *term) factor(u int) float64 { return t.factors[slices.Index(t.unknowns[:t.n], u)] }

type solver struct {
	unknowns []unknown
	terms    []term
	steps    int
}

func (s *solver) addUnknown(u unknown) {
	if n := len(s.unknowns); n < cap(s.unknowns) {
		u.terms = s.unknowns[:n+1][n].terms[:0] // the memory of an earlier drawing
	}
	s.unknowns = append(s.unknowns, u)
}

func (s *solver) add(g goal, weight, target float64, parts ...part) {
	t := term{goal: g, weight: weight, excess: -target}
	for _, p := range parts {
		u, factor := p.key.unknown, float64(p.factor*p.key.sign)
		t.excess += float64(factor * s.unknowns[u].value)
		i := slices.Index(t.unknowns[:t.n], u)
		if i < 0 {
			i, t.unknowns[t.n], t.n = t.n, u, t.n+1
		}
		t.factors[i] += factor
		if t.factors[i] == 0 {
			t.n--
			t.unknowns[i], t.factors[i], t.factors[t.n] = t.unknowns[t.n], t.factors[t.n], 0
		}
	}
	if t.n == 0 {
		return
	}
	// Mirror images give the same term again. As one, it is fixed by one move.
	for _, i := range s.unknowns[t.unknowns[0]].terms {
		if old := &s.terms[i]; old.sameAs(&t) {
			old.weight += weight
			return
		}
	}
	for _, u := range t.unknowns[:t.n] {
		s.unknowns[u].terms = append(s.unknowns[u].terms, len(s.terms))
	}
	s.terms = append(s.terms, t)
}

func (t *term) sameAs(o *term) bool {
	if t.goal != o.goal || t.n != o.n || !near(t.excess, o.excess) {
		return false
	}
	for i, u := range t.unknowns[:t.n] {
		if j := slices.Index(o.unknowns[:o.n], u); j < 0 || o.factors[j] != t.factors[i] {
			return false
		}
	}
	return true
}

const (
	maxChain = 4    // moves that are tried together
	maxShift = 1.26 // pixels from its ideal that an unknown may go
	maxSteps = 20_000
	noise    = 1e-6
)

// solve is a local search by ejection chains: it fixes a term by moving an unknown, then
// the term that this harmed most, and so on, and keeps the moves if they gain in all.
func (s *solver) solve() {
	for length := 1; length <= maxChain; length++ {
		improved := false
		for i := range s.terms {
			if t := &s.terms[i]; t.cost(t.excess) > noise && s.fix(t, 0, length) {
				improved = true
			}
		}
		if improved && length > 1 {
			length--
		}
	}
}

func (s *solver) fix(t *term, loss float64, moves int) bool {
	for i, index := range t.unknowns[:t.n] {
		u, by := &s.unknowns[index], -math.Copysign(1, t.excess*t.factors[i])
		if u.fixed || u.side == 0 && u.value+by < 0 || math.Abs(u.value+by-u.ideal) > maxShift || s.steps > maxSteps ||
			t.cost(t.excess+float64(by*t.factors[i])) >= t.cost(t.excess) {
			continue
		}
		change, harmed := s.move(index, by)
		if loss+change < -noise {
			return true
		}
		u.fixed = true
		gained := moves > 1 && harmed != nil && s.fix(harmed, loss+change, moves-1)
		u.fixed = false
		if gained {
			return true
		}
		s.move(index, -by)
	}
	return false
}

// move changes an unknown. It returns the change in cost, and the term that suffered most.
func (s *solver) move(index int, by float64) (change float64, harmed *term) {
	s.steps++
	u := &s.unknowns[index]
	change = float64(u.weight * (1 + float64(2*by*(u.value-u.ideal-same))))
	u.value += by
	worst := 0.0
	for _, i := range u.terms {
		t := &s.terms[i]
		before := t.cost(t.excess)
		t.excess += float64(by * t.factor(index))
		harm := t.cost(t.excess) - before
		change += harm
		if harm > worst {
			worst, harmed = harm, t
		}
	}
	return change, harmed
}
