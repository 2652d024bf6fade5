package u8g2

import (
	"image"

	"github.com/pixbake/pixbake/codec"
)

// A run is some dark pixels and the lit pixels that follow them. Only a glyph's
// first run can have no dark pixels, and only its last run can have no lit pixels.
type run struct{ dark, lit uint16 }

// appendRuns appends the runs of the part r of b, read row after row.
func appendRuns(runs []run, b *codec.Bitmap, r image.Rectangle) []run {
	var current run
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, lit := range b.Row(y)[r.Min.X:r.Max.X] {
			switch {
			case lit:
				current.lit++
			case current.lit == 0:
				current.dark++
			default:
				runs = append(runs, current)
				current = run{dark: 1}
			}
		}
	}
	if current != (run{}) {
		runs = append(runs, current)
	}
	return runs
}

// A runCoder writes a glyph's runs as pairs, in the fewest bits. It is made for
// one choice of the widths of a pair's two counts.
//
// A plain pair has pixels of one colour, and its other count is 0. A mixed pair
// has both colours. Finding the best pairs is a shortest-path problem whose nodes
// are the boundaries between runs. From a boundary, the path can
//
//   - write the run with plain pairs only;
//   - write one mixed pair, with plain pairs around it for pixels that do not fit; or
//   - repeat one mixed pair over several runs. The middle runs equal the pair.
//     The first run may have more dark pixels, and the last run more lit pixels.
type runCoder struct {
	dark, lit plainTable
	pairBits  int // both counts, without the repeat bits
	// steps[i] is the best step from the start of run i, in the latest plan.
	steps []step
}

// A step is the first edge of a path.
type step struct {
	bits int // for the whole path, to the end of the glyph
	runs int // how many runs the step's mixed pair covers, or 0 if it has only plain pairs
}

// newRunCoder returns a coder for runs up to the length of longest.
func newRunCoder(darkBits, litBits int, longest run) *runCoder {
	pairBits := darkBits + litBits
	return &runCoder{
		dark:     newPlainTable(darkBits, pairBits, int(longest.dark)),
		lit:      newPlainTable(litBits, pairBits, int(longest.lit)),
		pairBits: pairBits,
	}
}

// plan returns the number of bits that runs take, and remembers the path for write.
// It works from the last run back to the first.
func (c *runCoder) plan(runs []run) int {
	if len(c.steps) <= len(runs) {
		c.steps = make([]step, 2*len(runs)+1)
	}
	c.steps[len(runs)] = step{}
	mixedBits := c.pairBits + 1 // a pair, and the 0 that ends it

	// repeat is the best path from run i+1 that starts by repeating the mixed pair
	// of run i. Its runs are 0 if there is no such path.
	var repeat step
	for i := len(runs) - 1; i >= 0; i-- {
		r := runs[i]
		rest := c.steps[i+1].bits
		dark, lit := c.dark.codings[r.dark], c.lit.codings[r.lit]

		best := step{bits: dark.bits + lit.bits + rest}
		if bits := dark.excessBits + mixedBits + lit.excessBits + rest; bits < best.bits {
			best = step{bits: bits, runs: 1}
		}
		if repeat.runs > 0 {
			extraDark := c.dark.codings[r.dark-runs[i+1].dark]
			if bits := extraDark.bits + mixedBits + repeat.bits; bits < best.bits {
				best = step{bits: bits, runs: 1 + repeat.runs}
			}
		}
		c.steps[i] = best

		if i == 0 || !c.canRepeat(runs[i-1], r) {
			repeat = step{}
			continue
		}
		// A repeat costs one bit. This run is either the last repeat, or a middle run that equals the pair.
		extraLit := c.lit.codings[r.lit-runs[i-1].lit]
		asLast := step{bits: 1 + extraLit.bits + rest, runs: 1}
		canBeMiddle := repeat.runs > 0 && r.dark == runs[i+1].dark && r.lit == runs[i-1].lit
		if canBeMiddle && 1+repeat.bits < asLast.bits {
			repeat = step{bits: 1 + repeat.bits, runs: 1 + repeat.runs}
		} else {
			repeat = asLast
		}
	}
	return c.steps[0].bits
}

// canRepeat reports whether the same mixed pair can end run a and start run b.
// That pair has the dark pixels of b and the lit pixels of a.
func (c *runCoder) canRepeat(a, b run) bool {
	return a.dark >= b.dark && a.lit <= b.lit &&
		int(b.dark) <= c.dark.maxCount && int(a.lit) <= c.lit.maxCount
}

// write writes the runs that were last passed to plan.
func (c *runCoder) write(w *bitWriter, runs []run) {
	litShift := c.dark.countBits
	for i := 0; i < len(runs); {
		times := c.steps[i].runs
		last := i + max(times, 1) - 1
		dark, lit := int(runs[i].dark), int(runs[last].lit)
		var mixedDark, mixedLit int
		switch {
		case times == 1:
			mixedDark, mixedLit = c.dark.remainder(dark), c.lit.remainder(lit)
		case times > 1:
			mixedDark, mixedLit = int(runs[last].dark), int(runs[i].lit)
		}
		c.writePlain(w, &c.dark, dark-mixedDark, 0)
		c.writePair(w, mixedDark|mixedLit<<litShift, times)
		c.writePlain(w, &c.lit, lit-mixedLit, litShift)
		i = last + 1
	}
}

// writePlain writes n pixels of one colour. shift is the position of that colour's count in a pair.
func (c *runCoder) writePlain(w *bitWriter, table *plainTable, n, shift int) {
	if n == 0 {
		return
	}
	count := table.codings[n].count
	c.writePair(w, count<<shift, n/count)
	if leftOver := n % count; leftOver != 0 {
		c.writePair(w, leftOver<<shift, 1)
	}
}

func (c *runCoder) writePair(w *bitWriter, pair, times int) {
	if times == 0 {
		return
	}
	w.write(pair, c.pairBits)
	for range times - 1 {
		w.write(1, 1)
	}
	w.write(0, 1)
}

// A plainTable holds the cheapest way to write any number of pixels of one colour with plain pairs.
type plainTable struct {
	countBits int
	maxCount  int
	codings   []plainCoding // indexed by the number of pixels
}

// A plainCoding is one pair repeated as often as it fits, and then a second pair for any pixels left over.
type plainCoding struct {
	count int // in the first pair
	bits  int
	// excessBits is the cost if a mixed pair takes the [plainTable.remainder] of the pixels.
	excessBits int
}

func newPlainTable(countBits, pairBits, longest int) plainTable {
	t := plainTable{countBits: countBits, maxCount: 1<<countBits - 1, codings: make([]plainCoding, longest+1)}
	for n := 1; n <= longest; n++ {
		pairs := (n + t.maxCount - 1) / t.maxCount
		best := plainCoding{count: t.maxCount, bits: 2*pairBits + pairs}
		// A count that divides n needs no second pair, but each extra repeat costs one bit.
		for times := pairs; times <= min(n, pairs+pairBits); times++ {
			if n%times == 0 {
				best = plainCoding{count: n / times, bits: pairBits + times}
				break
			}
		}
		if pairs > 1 {
			best.excessBits = t.codings[n-t.remainder(n)].bits
		}
		t.codings[n] = best
	}
	return t
}

// remainder returns how many of n pixels are left for the last pair, if all other
// pairs are full. The result is from 1 to t.maxCount, unless n is 0.
func (t *plainTable) remainder(n int) int { return (n-1)%t.maxCount + 1 }
