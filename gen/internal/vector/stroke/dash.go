package stroke

import (
	"iter"
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// Dash yields the dashes of a line, each with whether it is closed, and reuses their memory.
// They can be endless in number: the caller must count them.
func (p *Pen) Dash(line []curve.Vertex, closed bool) iter.Seq2[[]curve.Vertex, bool] {
	return func(yield func([]curve.Vertex, bool) bool) {
		if len(p.Dashes) == 0 {
			yield(line, closed)
			return
		}
		index, left := p.phase()
		// Round a closed line, the last dash may run on into the first, which is held back for it.
		holding := closed && index%2 == 0
		var first []curve.Vertex
		dash := []curve.Vertex{line[0]}
		for i, to := range line[1:] {
			from := line[i].Point
			length, done := to.Sub(from).Len(), 0.0
			for length-done > left {
				done += left
				at := curve.Vertex{Point: from.Lerp(to.Point, done/length)}
				switch {
				case index%2 == 1:
				case holding:
					first, holding = append(append(first, dash...), at), false
				case !yield(append(dash, at), false):
					return
				}
				dash, index = append(dash[:0], at), (index+1)%len(p.Dashes)
				left = p.Dashes[index]
			}
			left -= length - done
			dash = append(dash, to)
		}
		if index%2 == 1 {
			dash = dash[:0]
		}
		dash = append(dash, first...)
		if len(dash) > 0 {
			yield(dash, holding)
		}
	}
}

// phase returns the dash or gap that a line starts in, and how much of it is left.
func (p *Pen) phase() (index int, left float64) {
	period := 0.0
	for _, length := range p.Dashes {
		period += length
	}
	offset := math.Mod(p.DashOffset, period)
	if offset < 0 {
		offset += period
	}
	for i, length := range p.Dashes {
		if offset < length || offset == 0 {
			return i, length - offset
		}
		offset -= length
	}
	return 0, p.Dashes[0]
}
