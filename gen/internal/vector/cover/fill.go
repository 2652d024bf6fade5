package cover

import (
	"cmp"
	"image"
	"math/bits"
	"slices"
)

const (
	// minBandHeight is the height at which a band is no longer halved to find a crossing.
	minBandHeight = One / 128
	// A row that more than maxExactEdges enter is sampled, because the time for its bands would be quadratic.
	maxExactEdges = 256
	samplesPerRow = 16
)

// An edgeRef packs the top of an edge and its index into one number. Numbers sort faster than edges do.
type edgeRef int64

func newEdgeRef(top int32, index int) edgeRef { return edgeRef(top)<<32 | edgeRef(index) }

func (r edgeRef) top() int32   { return int32(r >> 32) }
func (r edgeRef) index() int32 { return int32(r) }

// Fill sets every pixel of dst to the fraction of that pixel that s covers.
//
// budget limits the work, in steps of about ten nanoseconds. Fill returns what is left of the budget.
// If the budget runs out, Fill leaves dst unfinished and returns a negative number.
func (s *Shape) Fill(dst *image.Alpha, rule Rule, budget int) int {
	s.byTop = s.byTop[:0]
	for i := range s.edges {
		s.byTop = append(s.byTop, newEdgeRef(s.edges[i].top, i))
	}
	slices.Sort(s.byTop)
	s.waiting = s.byTop
	s.active = s.active[:0]
	s.row.reset(dst.Rect.Min.X, dst.Rect.Dx())

	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		top, bottom := int32(y)<<unitBits, int32(y+1)<<unitBits
		if len(s.active) > maxExactEdges {
			s.sampleRow(top, bottom, rule)
		} else {
			s.sumRow(top, bottom, rule, budget)
		}
		if s.row.work > budget {
			return -1
		}
		s.row.flush(dst.Pix[(y-dst.Rect.Min.Y)*dst.Stride:])
	}
	return budget - s.row.work
}

// sumRow sums a row exactly, band by band. It stops early if the budget runs out.
func (s *Shape) sumRow(top, bottom int32, rule Rule, budget int) {
	s.findCuts(top, bottom)
	for _, cut := range s.cuts {
		s.activate(top)
		s.classifyBand(top, cut, rule)
		s.retire(cut, cut == bottom)
		if s.row.work > budget {
			return
		}
		top = cut
	}
}

// sampleRow sums a row approximately, as thin strips in which every edge counts as vertical.
func (s *Shape) sampleRow(top, bottom int32, rule Rule) {
	const stripHeight = One / samplesPerRow
	for y := top + stripHeight/2; y < bottom; y += stripHeight {
		s.activate(y)
		s.active = slices.DeleteFunc(s.active, func(e *edge) bool { return e.bottom <= y })
		for _, e := range s.active {
			e.upperX, e.lowerX = e.xAt(y), 0 // sort by x at this height alone
			e.sign = 0                       // leave nothing for retire to sum
		}
		s.sortActive()
		var winding int32
		for _, e := range s.active {
			if sign := rule.inside(winding+e.winding) - rule.inside(winding); sign != 0 {
				s.row.add(e.upperX, e.upperX, int64(sign*stripHeight))
			}
			winding += e.winding
		}
	}
	s.retire(bottom, true)
}

// findCuts sets s.cuts to the heights within a row at which edges start or end, followed by the bottom of the row.
func (s *Shape) findCuts(top, bottom int32) {
	var marks [One / 64]uint64 // a bit for each height, which sorts the heights and drops duplicates
	mark := func(y int32) {
		if top < y && y < bottom {
			marks[(y-top)/64] |= 1 << (y & 63)
		}
	}
	for _, e := range s.active {
		mark(e.bottom)
	}
	for _, ref := range s.waiting {
		if ref.top() >= bottom {
			break
		}
		mark(ref.top())
		mark(s.edges[ref.index()].bottom)
	}

	s.cuts = s.cuts[:0]
	for i, word := range marks {
		for ; word != 0; word &= word - 1 {
			s.cuts = append(s.cuts, top+int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	s.cuts = append(s.cuts, bottom)
}

// activate moves the edges that start at or above y to the active list, unless they have ended too.
func (s *Shape) activate(y int32) {
	for len(s.waiting) > 0 && s.waiting[0].top() <= y {
		e := &s.edges[s.waiting[0].index()]
		s.waiting = s.waiting[1:]
		if e.bottom > y {
			e.sign = 0
			s.active = append(s.active, e)
		}
	}
}

// classifyBand sets the sign of each active edge between two heights. If edges cross there, it halves the band.
// To save time, an edge is summed only when its sign changes, or when it or the row ends.
func (s *Shape) classifyBand(top, bottom int32, rule Rule) {
	for _, e := range s.active {
		e.upperX, e.lowerX = e.xAt(top), e.xAt(bottom)
	}
	s.sortActive()
	if bottom-top > minBandHeight && s.edgesCross() {
		middle := (top + bottom) >> 1
		s.classifyBand(top, middle, rule)
		s.classifyBand(middle, bottom, rule)
		return
	}
	var winding int32
	for _, e := range s.active {
		sign := rule.inside(winding+e.winding) - rule.inside(winding)
		winding += e.winding
		if sign != e.sign {
			s.sumEdge(e, top)
			e.sign = sign
		}
	}
}

// twiceMiddleX returns the value by which the edges in a band are sorted.
func (e *edge) twiceMiddleX() int64 { return e.upperX + e.lowerX }

// sortActive sorts the active edges from left to right. Few edges change places from one band to
// the next, so it uses an insertion sort. If that takes too many moves, it switches to the standard sort.
func (s *Shape) sortActive() {
	const movesPerStep = 4 // of the budget
	maxMoves := 64 + 8*len(s.active)
	moves := 0
	for i, e := range s.active {
		for ; i > 0 && s.active[i-1].twiceMiddleX() > e.twiceMiddleX(); i-- {
			s.active[i] = s.active[i-1]
			moves++
		}
		s.active[i] = e
		if moves > maxMoves {
			slices.SortStableFunc(s.active, func(a, b *edge) int {
				return cmp.Compare(a.twiceMiddleX(), b.twiceMiddleX())
			})
			moves *= 4 // an estimate that includes the standard sort
			break
		}
	}
	s.row.work += len(s.active) + moves/movesPerStep
}

// edgesCross reports whether any two of the sorted active edges cross within the band.
func (s *Shape) edgesCross() bool {
	const slack = 1 << (fineBits - unitBits) // edges that only meet can overlap this much, by rounding
	for i := 1; i < len(s.active); i++ {
		left, right := s.active[i-1], s.active[i]
		if left.upperX > right.upperX+slack || left.lowerX > right.lowerX+slack {
			return true
		}
	}
	return false
}

// retire sums and removes the active edges that end at y. At the end of a row, it sums the other edges too.
func (s *Shape) retire(y int32, endOfRow bool) {
	kept := s.active[:0]
	for _, e := range s.active {
		if endOfRow || e.bottom == y {
			s.sumEdge(e, y)
		}
		if e.bottom > y {
			kept = append(kept, e)
		}
	}
	s.active = kept
}

// sumEdge adds to the row the part of e that is above y and has not been summed yet.
func (s *Shape) sumEdge(e *edge, y int32) {
	if e.sign != 0 && y > e.summedTo {
		height := y - e.summedTo
		s.row.add(e.xAt(e.summedTo), e.xAt(y), int64(e.sign*height))
	}
	e.summedTo = y
}
