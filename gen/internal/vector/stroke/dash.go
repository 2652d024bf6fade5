package stroke

import (
	"iter"
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// Dash yields each dash of a line, and whether that dash is closed. A dash is valid only until the next is yielded.
//
// A short pattern on a long line gives a practically unlimited number of dashes, so the caller must set a limit.
func (p *Pen) Dash(line []curve.Vertex, closed bool) iter.Seq2[[]curve.Vertex, bool] {
	return func(yield func([]curve.Vertex, bool) bool) {
		if len(p.Dashes) == 0 {
			yield(line, closed)
			return
		}
		index, remaining := p.patternStart()

		// On a closed line, the last dash may continue into the first. So the first dash is saved until the end.
		savingFirst := closed && !isGap(index)
		var first []curve.Vertex

		current := []curve.Vertex{line[0]} // the dash or the gap that is being traced
		for i, to := range line[1:] {
			from := line[i].Point
			length := to.Sub(from).Len()
			done := 0.0
			for length-done > remaining {
				done += remaining
				cut := curve.Vertex{Point: from.Lerp(to.Point, done/length)}
				switch {
				case isGap(index):
					// A gap draws nothing.
				case savingFirst:
					first = append(first, current...)
					first = append(first, cut)
					savingFirst = false
				default:
					if !yield(append(current, cut), false) {
						return
					}
				}
				current = append(current[:0], cut)
				index = (index + 1) % len(p.Dashes)
				remaining = p.Dashes[index]
			}
			remaining -= length - done
			current = append(current, to)
		}

		if isGap(index) {
			current = current[:0]
		}
		current = append(current, first...)
		if len(current) > 0 {
			// If the first dash never ended, it covers the whole line, and is closed too.
			yield(current, savingFirst)
		}
	}
}

// isGap reports whether an index into [Pen.Dashes] is that of a gap.
func isGap(index int) bool { return index%2 == 1 }

// patternStart returns the index of the dash or gap in which a line starts, and the length that remains of it.
func (p *Pen) patternStart() (index int, remaining float64) {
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
