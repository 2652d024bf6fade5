package tone

import (
	"sync"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// fraction is the bits that an error has below a whole step of a value.
const fraction = 8

// A gap is the two levels that a value lies between. They are equal where it
// is a level itself, and then no dither changes it.
type gap struct{ below, above uint8 }

func (g gap) nearest(want int32) uint8 {
	// A dither's choices are too irregular for a branch to be predicted.
	over := ((int32(g.below)+int32(g.above))<<(fraction-1) - want) >> 31
	return g.below + (g.above-g.below)&uint8(over)
}

// levels gives the gap of each value.
type levels [256]gap

// levelsOf returns the levels of a channel of so many bits, as its codec decodes them.
func levelsOf(bits int) *levels { return &allLevels()[bits] }

var allLevels = sync.OnceValue(func() *[9]levels {
	var all [9]levels
	for bits := 1; bits < len(all); bits++ {
		below := 0
		for n := range 1 << bits {
			above := int(pixel.Widen(uint8(n<<(8-bits)), bits))
			for v := below + 1; v < above; v++ {
				all[bits][v] = gap{uint8(below), uint8(above)}
			}
			all[bits][above], below = gap{uint8(above), uint8(above)}, above
		}
	}
	return &all
})

// truncation takes each value to the level that has the same high bits, and then swaps the bits of flip.
func truncation(bits int, flip uint8) *[256]uint8 {
	var table [256]uint8
	for v := range table {
		table[v] = pixel.Widen(uint8(v), bits) ^ flip
	}
	return &table
}

func (t *Tone) dithers() bool { return t.dither != "" && t.dither != manifest.DitherNone }

// dither sets each pixel of p to a level, and reports whether method is one
// that does. Where held is not nil, a pixel that it marks counts as white.
func dither(p plane, method manifest.Dither, levels *levels, held []uint8) bool {
	kernel, diffuses := pixel.KernelOf(method)
	switch {
	case diffuses:
		diffuse(p, levels, held, kernel)
	case method == manifest.DitherBayer:
		bayer(p, levels)
	default:
		return false
	}
	return true
}

// bayer compares each pixel with its place in the 8x8 matrix of that name.
func bayer(p plane, levels *levels) {
	for y := range len(p.pix) / p.width {
		ranks, row := pixel.BayerRow(y), p.row(y)
		for x, v := range row {
			g := levels[v]
			row[x] = g.below
			if 128*int(v-g.below) > (2*ranks[x%8]+1)*int(g.above-g.below) {
				row[x] = g.above
			}
		}
	}
}

// diffuse hands each pixel's error on to those that are still to come.
func diffuse(p plane, levels *levels, held []uint8, k pixel.Kernel) {
	// These are the errors that the last two rows left, with a 0 at each end.
	last, older := make([]int32, p.width+2), make([]int32, p.width+2)
	owed := make([]int32, p.width)
	for y := range len(p.pix) / p.width {
		gather(owed, last, older, k)
		if k.KeepsTone() {
			// What fell off a side comes back in, or a narrow picture would lose tone.
			owed[0] += last[1] * k.BelowLeft
			owed[p.width-1] += last[p.width]*(k.BelowRight+k.Next+k.Second) + last[p.width-1]*k.Second
		}
		last, older = older, last
		if k.Second == 0 && held == nil && levels == levelsOf(1) {
			diffuseBits(p.row(y), owed, last[1:], k.Next)
			continue
		}
		diffuseRow(p.row(y), held[min(y*p.width, len(held)):], owed, last[1:], levels, k)
	}
}

// gather sums what the errors of the last two rows owe to each pixel of the next.
func gather(owed, last, older []int32, k pixel.Kernel) {
	fromLeft, fromAbove, fromRight := k.BelowRight, k.Below, k.BelowLeft
	left, above := last[0], last[1]
	for x, right := range last[2:][:len(owed)] {
		owed[x] = left*fromLeft + above*fromAbove + right*fromRight
		left, above = above, right
	}
	if k.Under != 0 {
		for x, e := range older[1:][:len(owed)] {
			owed[x] += e * k.Under
		}
	}
}

// diffuseBits is [diffuseRow] for the commonest case, Floyd-Steinberg to black and white, which it does in half the time.
func diffuseBits(row []uint8, owed, errs []int32, next int32) {
	const white = 0xff << fraction
	owed, errs = owed[:len(row)], errs[:len(row)]
	var e int32
	for x, v := range row {
		if v == 0 || v == 0xff {
			e, errs[x] = 0, 0
			continue
		}
		// Each pixel waits for the last one's error, so as little as can be follows from that.
		want := (int32(v)<<(fraction+8) + owed[x] + e*next) >> 8
		e = want
		if want > white/2 {
			e = want - white
		}
		row[x], errs[x] = uint8((white/2-want)>>31), e
	}
}

// diffuseRow sets a row to levels, given what it is owed from above, and notes its own errors.
func diffuseRow(row, held []uint8, owed, errs []int32, levels *levels, k pixel.Kernel) {
	owed, errs = owed[:len(row)], errs[:len(row)]
	var e, before int32
	// An error that never fades would cross a flat area, and show on its far side.
	absorbs := k.KeepsTone()
	for x, v := range row {
		g, want := levels[v], int32(v)<<fraction+(owed[x]+before*k.Second+e*k.Next)>>8
		level := g.nearest(want)
		if x < len(held) && held[x] != 0 {
			level = 0xff
		}
		before, e = e, want-int32(level)<<fraction
		if g.below == g.above && absorbs {
			e = 0
		}
		row[x], errs[x] = level, e
	}
}
