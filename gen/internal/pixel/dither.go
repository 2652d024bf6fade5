package pixel

import "github.com/pixbake/pixbake/gen/manifest"

// A Kernel is the weights of an error diffusion dither. Each field is the
// share of a pixel's error, in 256ths, that one neighbour gets:
//
//	.          pixel  Next        Second
//	BelowLeft  Below  BelowRight  .
//	.          Under  .           .
type Kernel struct{ Next, Second, BelowLeft, Below, BelowRight, Under int32 }

// KernelOf returns the kernel of a dither. ok is false if the dither does not use error diffusion.
func KernelOf(method manifest.Dither) (k Kernel, ok bool) {
	switch method {
	case manifest.DitherFloydSteinberg:
		return Kernel{Next: 112, BelowLeft: 48, Below: 80, BelowRight: 16}, true
	case manifest.DitherAtkinson:
		// Atkinson drops a quarter of the error, which keeps stray dots out of shadows and highlights.
		return Kernel{Next: 32, Second: 32, BelowLeft: 32, Below: 32, BelowRight: 32, Under: 32}, true
	}
	return Kernel{}, false
}

// KeepsTone reports whether k passes on the whole error, and so preserves the mean brightness.
func (k Kernel) KeepsTone() bool {
	return k.Next+k.Second+k.BelowLeft+k.Below+k.BelowRight+k.Under == 256
}

// BayerRow returns row y of the 8x8 Bayer matrix, whose ranks run from 0 to 63. The rows repeat.
func BayerRow(y int) (ranks [8]int) {
	for x := range ranks {
		// A rank is the bits of x^y and y, interleaved and reversed.
		for bit := range 3 {
			high := (x ^ y) >> bit & 1
			low := y >> bit & 1
			ranks[x] = ranks[x]<<2 | high<<1 | low
		}
	}
	return ranks
}
