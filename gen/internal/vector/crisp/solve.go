package crisp

import (
	"math"
	"slices"
)

const (
	maxChainLength = 4      // the most moves that are tried together
	maxMoves       = 20_000 // the search stops after this many moves, to bound its time
	maxShift       = 1.26   // how far the search may move an anchor from its ideal position
)

// A solver looks for the values of the unknowns with the lowest total cost. That cost is the
// sum of the costs of all terms, plus weight * (value - ideal)² for each unknown.
type solver struct {
	unknowns []unknown
	terms    []term
	moves    int // so far
}

// An unknown is the distance from the grid centre to one or more anchors.
type unknown struct {
	value  float64 // starts on the grid and changes by whole pixels, so it stays on the grid
	ideal  float64 // the distance before rounding
	weight float64
	side   side
	// locked is set if the unknown may never move. The search also sets it while the unknown is part of a chain.
	locked bool
	uses   []use
}

// A use is one term that has an unknown in its sum. It repeats the factor, which [solver.move] needs very often.
type use struct {
	term   int // the index in solver.terms
	factor float64
}

// A side says where the anchors of an unknown lie, compared with the design centre.
// It keeps anchors on opposite sides from sharing an unknown when their distances are equal only by chance.
type side uint8

const (
	bothSides side = iota // the anchors are mirror images
	lowSide
	highSide
)

// A goal says how the sum of a term should compare with its target.
type goal uint8

const (
	exactly goal = iota // the cost is the size of the error
	atLeast             // the cost is the shortfall, if there is one
	roughly             // the cost is the square of the error, so a small error is cheap
)

// maxSummands is enough to compare two distances, which is the most that a rule does.
const maxSummands = 4

// A term is a sum of a few unknowns, each with a factor, and a cost for missing a target.
type term struct {
	unknowns [maxSummands]int
	factors  [maxSummands]float64
	n        int // how many entries of unknowns and factors are used
	goal     goal
	weight   float64
	excess   float64 // the current sum minus the target
}

// A summand is the fitted position of an anchor, measured from the grid centre, times a factor.
type summand struct {
	anchor *anchor
	factor float64
}

func plus(an *anchor) summand  { return summand{an, 1} }
func minus(an *anchor) summand { return summand{an, -1} }

// cost returns what t would cost with a given excess.
func (t *term) cost(excess float64) float64 {
	switch t.goal {
	case atLeast:
		return float64(t.weight * max(0, -excess))
	case roughly:
		return float64(t.weight * excess * excess)
	default:
		return float64(t.weight * math.Abs(excess))
	}
}

// find returns where an unknown is in t.unknowns, or -1.
func (t *term) find(unknown int) int { return slices.Index(t.unknowns[:t.n], unknown) }

// addFactor adds to the factor of an unknown. An unknown whose factors cancel is removed.
func (t *term) addFactor(unknown int, factor float64) {
	i := t.find(unknown)
	if i < 0 {
		i = t.n
		t.unknowns[i] = unknown
		t.n++
	}
	t.factors[i] += factor
	if t.factors[i] == 0 {
		t.n--
		t.unknowns[i] = t.unknowns[t.n]
		t.factors[i] = t.factors[t.n]
		t.factors[t.n] = 0
	}
}

// sameEquation reports whether two terms differ only in weight.
// A term does not store its target, but equal sums have equal targets if their excess is equal.
func (t *term) sameEquation(other *term) bool {
	if t.goal != other.goal || t.n != other.n || !near(t.excess, other.excess) {
		return false
	}
	for i, u := range t.unknowns[:t.n] {
		if j := other.find(u); j < 0 || other.factors[j] != t.factors[i] {
			return false
		}
	}
	return true
}

func (s *solver) addUnknown(u unknown) {
	// The spare capacity holds the unknowns of an earlier drawing. Reuse the memory of their lists of uses.
	if spare := s.unknowns[len(s.unknowns):cap(s.unknowns)]; len(spare) > 0 {
		u.uses = spare[0].uses[:0]
	}
	s.unknowns = append(s.unknowns, u)
}

// addTerm asks that the sum of up to maxSummands summands be exactly, at least or roughly the target.
func (s *solver) addTerm(g goal, target, weight float64, summands ...summand) {
	t := term{goal: g, weight: weight, excess: -target}
	for _, summand := range summands {
		u := summand.anchor.unknown
		factor := float64(summand.factor * summand.anchor.sign)
		t.excess += float64(factor * s.unknowns[u].value)
		t.addFactor(u, factor)
	}
	if t.n == 0 { // no move can change the sum
		return
	}
	// Mirror images give the same term twice. Merge the two, because the search repairs one term at a time.
	for _, use := range s.unknowns[t.unknowns[0]].uses {
		if existing := &s.terms[use.term]; existing.sameEquation(&t) {
			existing.weight += weight
			return
		}
	}
	for i, u := range t.unknowns[:t.n] {
		s.unknowns[u].uses = append(s.unknowns[u].uses, use{term: len(s.terms), factor: t.factors[i]})
	}
	s.terms = append(s.terms, t)
}

// solve is a local search with ejection chains.
//
// A move changes one unknown by one pixel. A move that repairs one term often breaks another: widening
// a gap narrows the bar beside it. So a chain goes on to repair the term that the last move harmed most.
// The moves of a chain are kept only if together they lower the total cost.
//
// The search makes one pass with single moves. It then repeats each greater chain length until it gains nothing.
func (s *solver) solve() {
	s.repairAll(1)
	for length := 2; length <= maxChainLength; {
		if improved := s.repairAll(length); !improved {
			length++
		}
	}
}

// repairAll starts a chain at each term that has a cost. It reports whether any chain was kept.
func (s *solver) repairAll(chainLength int) (improved bool) {
	for i := range s.terms {
		t := &s.terms[i]
		if t.cost(t.excess) > epsilon && s.repair(t, 0, chainLength) {
			improved = true
		}
	}
	return improved
}

// repair continues a chain at t. The earlier moves of the chain have raised the total cost by debt.
// If up to movesLeft more moves gain more than that, repair keeps them and reports true. Otherwise it undoes them.
func (s *solver) repair(t *term, debt float64, movesLeft int) bool {
	for i, index := range t.unknowns[:t.n] {
		u := &s.unknowns[index]
		step := -math.Copysign(1, t.excess*t.factors[i]) // the direction that brings the sum towards the target
		if !u.canMove(step) || s.moves > maxMoves {
			continue
		}
		if t.cost(t.excess+float64(step*t.factors[i])) >= t.cost(t.excess) {
			continue
		}
		change, mostHarmed := s.move(index, step)
		if debt+change < -epsilon {
			return true
		}
		if movesLeft > 1 && mostHarmed != nil {
			u.locked = true // so that the rest of the chain does not undo this move
			gained := s.repair(mostHarmed, debt+change, movesLeft-1)
			u.locked = false
			if gained {
				return true
			}
		}
		s.move(index, -step)
	}
	return false
}

func (u *unknown) canMove(step float64) bool {
	twinsWouldCross := u.side == bothSides && u.value+step < 0
	tooFar := math.Abs(u.value+step-u.ideal) > maxShift
	return !u.locked && !twinsWouldCross && !tooFar
}

// move adds step, which is +1 or -1, to an unknown.
// It returns the change in the total cost, and the term whose cost rose most, if any rose.
func (s *solver) move(index int, step float64) (change float64, mostHarmed *term) {
	s.moves++
	u := &s.unknowns[index]
	// (miss + step)² - miss² = 1 + 2*step*miss. The tolerance makes ties go outwards, as they do in snap.
	miss := u.value - u.ideal - tolerance
	change = float64(u.weight * (1 + float64(2*step*miss)))
	u.value += step

	worst := 0.0
	for _, use := range u.uses {
		t := &s.terms[use.term]
		before := t.cost(t.excess)
		t.excess += float64(step * use.factor)
		harm := t.cost(t.excess) - before
		change += harm
		if harm > worst {
			worst = harm
			mostHarmed = t
		}
	}
	return change, mostHarmed
}
