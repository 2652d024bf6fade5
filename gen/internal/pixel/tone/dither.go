package tone

import (
	"sync"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// fractionBits is the number of fractional bits in a diffused error.
const fractionBits = 8

// An interval is the two levels that a value lies between. If the value is itself
// a level, the two are equal, and no dither changes the value.
type interval struct{ below, above uint8 }

// nearest returns the level that is nearer to want, which has fractionBits fractional bits.
func (in interval) nearest(want int32) uint8 {
	// This avoids a branch, because a dither's choices are too irregular for the CPU to predict.
	midpoint := (int32(in.below) + int32(in.above)) << (fractionBits - 1)
	isAbove := uint8((midpoint - want) >> 31) // all ones or all zeros
	return in.below + (in.above-in.below)&isAbove
}

// levels maps each value to its interval.
type levels [256]interval

// levelsOf returns the levels of a channel with the given number of bits, as a codec decodes them.
func levelsOf(bits int) *levels { return &allLevels()[bits] }

var allLevels = sync.OnceValue(func() *[9]levels {
	var all [9]levels
	for bits := 1; bits < len(all); bits++ {
		below := 0
		for n := range 1 << bits {
			above := int(pixel.Widen(uint8(n<<(8-bits)), bits))
			for v := below + 1; v < above; v++ {
				all[bits][v] = interval{uint8(below), uint8(above)}
			}
			all[bits][above] = interval{uint8(above), uint8(above)}
			below = above
		}
	}
	return &all
})

// truncationTable maps each value to the level that has the same high bits, XORed with invertMask.
func truncationTable(bits int, invertMask uint8) *[256]uint8 {
	var table [256]uint8
	for v := range table {
		table[v] = pixel.Widen(uint8(v), bits) ^ invertMask
	}
	return &table
}

func (t *Tone) dithers() bool { return t.dither != "" && t.dither != manifest.DitherNone }

// dither sets each pixel of p to a level. If method is not a dither, it does nothing and returns false.
//
// forcedWhite may be nil. Error diffusion makes a pixel white wherever forcedWhite is not zero.
func dither(p plane, method manifest.Dither, levels *levels, forcedWhite []uint8) bool {
	kernel, diffuses := pixel.KernelOf(method)
	switch {
	case diffuses:
		diffuse(p, levels, forcedWhite, kernel)
	case method == manifest.DitherBayer:
		bayer(p, levels)
	default:
		return false
	}
	return true
}

// bayer is ordered dithering with the 8x8 Bayer matrix.
func bayer(p plane, levels *levels) {
	for y := range len(p.pix) / p.width {
		ranks := pixel.BayerRow(y)
		row := p.row(y)
		for x, v := range row {
			in := levels[v]
			row[x] = in.below
			// The threshold lies (rank + 1/2) / 64 of the way through the interval.
			if 128*int(v-in.below) > (2*ranks[x%8]+1)*int(in.above-in.below) {
				row[x] = in.above
			}
		}
	}
}

// diffuse is error diffusion. Each pixel collects its shares of the errors of earlier pixels.
func diffuse(p plane, levels *levels, forcedWhite []uint8, k pixel.Kernel) {
	// These hold the errors of the last row and of the row before it, with a zero at each end.
	last := make([]int32, p.width+2)
	older := make([]int32, p.width+2)
	// carried is the error that each pixel of this row gets from the rows above, times 256.
	carried := make([]int32, p.width)
	isBilevelFloydSteinberg := k.Second == 0 && forcedWhite == nil && levels == levelsOf(1)
	for y := range len(p.pix) / p.width {
		gather(carried, last, older, k)
		if k.KeepsTone() {
			// Error that fell off a side is put back. Otherwise a narrow picture would change its brightness.
			carried[0] += last[1] * k.BelowLeft
			carried[p.width-1] += last[p.width]*(k.BelowRight+k.Next+k.Second) + last[p.width-1]*k.Second
		}
		last, older = older, last
		if isBilevelFloydSteinberg {
			diffuseBits(p.row(y), carried, last[1:], k.Next)
			continue
		}
		forcedRow := forcedWhite[min(y*p.width, len(forcedWhite)):]
		diffuseRow(p.row(y), forcedRow, carried, last[1:], levels, k)
	}
}

// gather fills carried with each pixel's shares of the errors of the two rows above.
func gather(carried, last, older []int32, k pixel.Kernel) {
	fromLeft, fromAbove, fromRight := k.BelowRight, k.Below, k.BelowLeft
	left, above := last[0], last[1]
	for x, right := range last[2:][:len(carried)] {
		carried[x] = left*fromLeft + above*fromAbove + right*fromRight
		left, above = above, right
	}
	if k.Under != 0 {
		for x, e := range older[1:][:len(carried)] {
			carried[x] += e * k.Under
		}
	}
}

// diffuseBits is [diffuseRow] for the most common case, Floyd-Steinberg to black and white. It is twice as fast.
func diffuseBits(row []uint8, carried, errs []int32, nextWeight int32) {
	const white = 0xff << fractionBits
	carried, errs = carried[:len(row)], errs[:len(row)] // removes the bounds checks
	var e int32
	for x, v := range row {
		if v == 0 || v == 0xff {
			e, errs[x] = 0, 0
			continue
		}
		// Each pixel must wait for the previous error e, so as few operations as possible depend on e.
		want := (int32(v)<<(fractionBits+8) + carried[x] + e*nextWeight) >> 8
		e = want
		if want > white/2 {
			e = want - white
		}
		row[x] = uint8((white/2 - want) >> 31) // 0xff if want > white/2, and otherwise 0
		errs[x] = e
	}
}

// diffuseRow sets each pixel of a row to a level, and stores the row's own errors in errs.
func diffuseRow(row, forcedWhite []uint8, carried, errs []int32, levels *levels, k pixel.Kernel) {
	carried, errs = carried[:len(row)], errs[:len(row)] // removes the bounds checks
	// A pixel that is exactly on a level absorbs the error, if the kernel does not let errors fade.
	// Otherwise the error would cross a flat area, and show on its far side.
	absorbs := k.KeepsTone()
	var e, olderE int32 // the errors of the last two pixels
	for x, v := range row {
		in := levels[v]
		want := int32(v)<<fractionBits + (carried[x]+olderE*k.Second+e*k.Next)>>8
		level := in.nearest(want)
		if x < len(forcedWhite) && forcedWhite[x] != 0 {
			level = 0xff
		}
		olderE = e
		e = want - int32(level)<<fractionBits
		if in.below == in.above && absorbs {
			e = 0
		}
		row[x] = level
		errs[x] = e
	}
}
