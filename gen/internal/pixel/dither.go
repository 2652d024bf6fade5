package pixel

import "github.com/pixbake/pixbake/gen/manifest"

// A Kernel says what shares of a pixel's error, in 256ths, its neighbours get.
//
//	.          pixel  Next        Second
//	BelowLeft  Below  BelowRight  .
//	.          Under  .           .
type Kernel struct{ Next, Second, BelowLeft, Below, BelowRight, Under int32 }

// KernelOf returns the kernel of a dither, if it is one that diffuses errors.
func KernelOf(method manifest.Dither) (k Kernel, ok bool) {
	switch method {
	case manifest.DitherFloydSteinberg:
		return Kernel{Next: 112, BelowLeft: 48, Below: 80, BelowRight: 16}, true
	case manifest.DitherAtkinson:
		// It drops a quarter of the error, which clears shadows and highlights of stray dots.
		return Kernel{Next: 32, Second: 32, BelowLeft: 32, Below: 32, BelowRight: 32, Under: 32}, true
	}
	return Kernel{}, false
}

// KeepsTone reports whether k hands on all of an error.
func (k Kernel) KeepsTone() bool {
	return k.Next+k.Second+k.BelowLeft+k.Below+k.BelowRight+k.Under == 256
}

// BayerRow returns the ranks, from 0 to 63, in a row of the 8x8 matrix of that name.
func BayerRow(y int) (ranks [8]int) {
	for x := range ranks {
		for bit := range 3 {
			ranks[x] = ranks[x]<<2 | (x^y)>>bit&1<<1 | y>>bit&1
		}
	}
	return ranks
}
