package palette

import (
	"cmp"
	"math"
	"slices"
)

// A finder finds the nearest of a list of points.
//
// It sorts the points by the total of their coordinates. The distance between two
// points is at least half the difference of their totals, so a search can stop early.
type finder struct {
	sorted []candidate
	// positions maps the index of a point to its position in sorted.
	positions []int
}

type candidate struct {
	point
	total, index int32
}

func newFinder(points []point) *finder {
	f := &finder{sorted: make([]candidate, len(points)), positions: make([]int, len(points))}
	for i, p := range points {
		f.sorted[i] = candidate{point: p, total: p.total(), index: int32(i)}
	}
	slices.SortFunc(f.sorted, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.total, b.total), cmp.Compare(a.index, b.index))
	})
	for position, c := range f.sorted {
		f.positions[c.index] = position
	}
	return f
}

// nearest returns the index of the point nearest to p, and its squared distance. The lowest
// index wins a tie. The search starts at the index guess, which affects only the speed.
func (f *finder) nearest(p *point, guess int) (index int, distance int32) {
	total := p.total()
	best := int32(guess)
	distance = math.MaxInt32
	// Search upwards from the guess, and then downwards from just below it.
	start := f.positions[guess]
	for direction := 1; direction >= -1; direction -= 2 {
		for i := start; uint(i) < uint(len(f.sorted)); i += direction {
			c := &f.sorted[i]
			if gap := int64(c.total-total) * int64(direction); gap > 0 && gap*gap > 4*int64(distance) {
				break // this point is too far away, and so are all the points after it
			}
			if d := p.distance(&c.point); d < distance || d == distance && c.index < best {
				best, distance = c.index, d
			}
		}
		start--
	}
	return int(best), distance
}
