// Package cover works out how much of each pixel a shape covers, in integers.
//
// Summing signed areas, as font rasterisers do, counts twice where contours
// overlap. So each row of pixels is first cut into bands in which no edge starts,
// ends or crosses another, and only the edges between inside and outside are summed.
// A row with too many edges for that, as in a plot of noisy data, is sampled.
package cover

import (
	"cmp"
	"image"
	"math/bits"
	"slices"
)

const (
	// One is a pixel: coordinates are 24.8 fixed point.
	One = 1 << shift
	// Max is the largest size of a coordinate.
	Max = 1 << 29

	shift = 8
	fine  = 16 // bits of fraction in the x of an edge at some height
	// thinnest is the height below which a band is not halved to find a crossing.
	thinnest = One / 128
	// A row that more than crowd edges enter is sampled at so many heights,
	// since its bands would take the square of their number.
	crowd, samples = 256, 16
)

// A Point is a place, with y growing downwards.
type Point struct{ X, Y int32 }

// A Rule says which winding numbers are inside.
type Rule uint8

// The fill rules.
const (
	NonZero Rule = iota
	EvenOdd
)

func (r Rule) inside(winding int32) int32 {
	if r == EvenOdd {
		return winding & 1
	}
	return min(1, max(winding, -winding))
}

// A Shape is a set of polygons. The zero Shape is empty.
type Shape struct {
	edges  []edge
	lo, hi Point

	order   []start
	waiting []start // the end of order, which is not active yet
	active  []*edge // those in the band at hand, from left to right
	cuts    []int32
	row     row
}

type edge struct {
	x, slope    int64 // at its top, in fine units; and for each step of y, with fine more bits
	upper       int64 // x at the top of the band at hand
	lower       int64
	top, bottom int32
	winding     int32
	side, since int32 // from the height since, the inside starts (1) or ends (-1) here, or neither
}

func (e *edge) at(y int32) int64 { return e.x + e.slope*int64(y-e.top)>>fine }

// A start is an edge's top and its index in one number, which sorts faster than edges do.
type start int64

func (s start) top() int32   { return int32(s >> 32) }
func (s start) index() int32 { return int32(s) }

// Reset empties s and keeps its memory.
func (s *Shape) Reset() { s.edges = s.edges[:0] }

// Add adds a polygon, which is closed by a line back to its first point.
func (s *Shape) Add(polygon []Point) {
	s.edges = slices.Grow(s.edges, len(polygon))
	for i, from := range polygon {
		to, winding := polygon[0], int32(1)
		if i+1 < len(polygon) {
			to = polygon[i+1]
		}
		if from.Y == to.Y {
			continue
		}
		if from.Y > to.Y {
			from, to, winding = to, from, -1
		}
		if len(s.edges) == 0 {
			s.lo, s.hi = from, from
		}
		s.lo = Point{min(s.lo.X, from.X, to.X), min(s.lo.Y, from.Y)}
		s.hi = Point{max(s.hi.X, from.X, to.X), max(s.hi.Y, to.Y)}
		s.edges = append(s.edges, edge{
			x:     int64(from.X) << (fine - shift),
			slope: (int64(to.X) - int64(from.X)) << (2*fine - shift) / (int64(to.Y) - int64(from.Y)),
			top:   from.Y, bottom: to.Y, winding: winding,
		})
	}
}

// Bounds returns the pixels that s can touch.
func (s *Shape) Bounds() image.Rectangle {
	if len(s.edges) == 0 {
		return image.Rectangle{}
	}
	return image.Rect(int(s.lo.X>>shift), int(s.lo.Y>>shift), int((s.hi.X+One-1)>>shift), int((s.hi.Y+One-1)>>shift))
}

// Fill sets every pixel of dst to the part of it that s covers. It returns what is left of
// budget, of which a step is some ten nanoseconds, and gives up once that is negative.
func (s *Shape) Fill(dst *image.Alpha, rule Rule, budget int) int {
	s.order = s.order[:0]
	for i := range s.edges {
		s.order = append(s.order, start(s.edges[i].top)<<32|start(i))
	}
	slices.Sort(s.order)
	s.active = s.active[:0]
	s.row.reset(dst.Rect.Min.X, dst.Rect.Dx())
	s.waiting = s.order
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		top, bottom := int32(y)<<shift, int32(y+1)<<shift
		if len(s.active) > crowd {
			s.sample(top, bottom, rule)
		} else {
			s.cut(top, bottom)
			for _, cut := range s.cuts {
				s.admit(top)
				s.band(top, cut, rule)
				s.retire(cut, cut == bottom)
				top = cut
				if s.row.work > budget {
					break
				}
			}
		}
		if s.row.work > budget {
			return -1
		}
		s.row.flush(dst.Pix[(y-dst.Rect.Min.Y)*dst.Stride:])
	}
	return budget - s.row.work
}

// admit makes the edges active that have started by y.
func (s *Shape) admit(y int32) {
	for ; len(s.waiting) > 0 && s.waiting[0].top() <= y; s.waiting = s.waiting[1:] {
		if e := &s.edges[s.waiting[0].index()]; e.bottom > y {
			e.side = 0
			s.active = append(s.active, e)
		}
	}
}

// sample sums a row as thin strips, in each of which an edge counts as upright.
func (s *Shape) sample(top, bottom int32, rule Rule) {
	const strip = One / samples
	for y := top + strip/2; y < bottom; y += strip {
		s.admit(y)
		s.active = slices.DeleteFunc(s.active, func(e *edge) bool { return e.bottom <= y })
		for _, e := range s.active {
			e.upper, e.lower, e.side = e.at(y), 0, 0
		}
		s.sort()
		var winding int32
		for _, e := range s.active {
			if side := rule.inside(winding+e.winding) - rule.inside(winding); side != 0 {
				s.row.add(e.upper, e.upper, int64(side*strip))
			}
			winding += e.winding
		}
	}
	s.retire(bottom, true)
}

// cut lists the heights within a row at which edges start or end, and then its bottom.
func (s *Shape) cut(top, bottom int32) {
	var marks [One / 64]uint64 // a bit for each height
	add := func(y int32) {
		if top < y && y < bottom {
			marks[(y-top)/64] |= 1 << (y & 63)
		}
	}
	for _, e := range s.active {
		add(e.bottom)
	}
	for i := 0; i < len(s.waiting) && s.waiting[i].top() < bottom; i++ {
		add(s.waiting[i].top())
		add(s.edges[s.waiting[i].index()].bottom)
	}
	s.cuts = s.cuts[:0]
	for i, word := range marks {
		for ; word != 0; word &= word - 1 {
			s.cuts = append(s.cuts, top+int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	s.cuts = append(s.cuts, bottom)
}

// band finds which of the active edges bound the inside between two heights.
func (s *Shape) band(top, bottom int32, rule Rule) {
	for _, e := range s.active {
		e.upper, e.lower = e.at(top), e.at(bottom)
	}
	s.sort()
	if bottom-top > thinnest && s.crossed() {
		middle := (top + bottom) >> 1
		s.band(top, middle, rule)
		s.band(middle, bottom, rule)
		return
	}
	var winding int32
	for _, e := range s.active {
		side := rule.inside(winding+e.winding) - rule.inside(winding)
		winding += e.winding
		if side != e.side {
			s.sum(e, top)
			e.side = side
		}
	}
}

// sort is an insertion sort, since few edges change places from one band to the next.
func (s *Shape) sort() {
	moves, limit := 0, 64+8*len(s.active)
	for i, e := range s.active {
		for ; i > 0 && s.active[i-1].upper+s.active[i-1].lower > e.upper+e.lower; i-- {
			s.active[i] = s.active[i-1]
			moves++
		}
		s.active[i] = e
		if moves > limit {
			slices.SortStableFunc(s.active, func(a, b *edge) int { return cmp.Compare(a.upper+a.lower, b.upper+b.lower) })
			moves *= 4
			break
		}
	}
	s.row.work += len(s.active) + moves/4
}

func (s *Shape) crossed() bool {
	const slack = 1 << (fine - shift) // edges that meet differ by rounding
	for i := 1; i < len(s.active); i++ {
		if left, right := s.active[i-1], s.active[i]; left.upper > right.upper+slack || left.lower > right.lower+slack {
			return true
		}
	}
	return false
}

// retire sums and drops the edges that end at y. At the end of a row it sums the rest too.
func (s *Shape) retire(y int32, all bool) {
	kept := s.active[:0]
	for _, e := range s.active {
		if all || e.bottom == y {
			s.sum(e, y)
		}
		if e.bottom > y {
			kept = append(kept, e)
		}
	}
	s.active = kept
}

// sum counts what is not yet counted of e, down to y.
func (s *Shape) sum(e *edge, y int32) {
	if e.side != 0 && y > e.since {
		s.row.add(e.at(e.since), e.at(y), int64(e.side*(y-e.since)))
	}
	e.since = y
}
