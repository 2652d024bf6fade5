package tone

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// binarize applies the threshold and the dither for a 1-bit format.
// Afterwards, a pixel of p is light if its value is at least middle.
func (t *Tone) binarize(p plane, forcedWhite []uint8) {
	if t.threshold != middle {
		p.applyTable(thresholdCurve(int(t.threshold)))
	}
	dither(p, t.dither, levelsOf(1), forcedWhite)
}

// thresholdCurve returns a piecewise linear curve that maps threshold to middle, and keeps black and white.
func thresholdCurve(threshold int) *[256]uint8 {
	var table [256]uint8
	for v := range 0xff {
		if v < threshold {
			table[v] = uint8(v * middle / threshold)
		} else {
			table[v] = uint8(middle + (v-threshold)*(0xff-middle)/(0xff-threshold))
		}
	}
	table[0xff] = 0xff
	return &table
}

// PickThreshold sets the threshold from the lumas of the scaled frames, by Otsu's method.
func (t *Tone) PickThreshold(frames []view.View, scale func(view.View) *image.RGBA) {
	var histogram [256]int64
	for _, frame := range frames {
		for _, v := range t.lumas(scale(frame)).pix {
			histogram[v]++
		}
	}
	t.threshold = otsu(&histogram)
}

// InnerThreshold returns a threshold for the detail that [Tone.PickThreshold] misses, or 0 if the opaque
// pixels have one luma. In an icon on transparency, that is the detail inside the icon's outline.
// In an opaque frame, it is the detail whose luma is near that of the backdrop, such as red beside white on black.
func InnerThreshold(frame view.View) uint8 {
	var histogram [256]int64
	for c := range frame.Pixels() {
		if c.A == 0xff {
			histogram[pixel.Luma(c.R, c.G, c.B)]++
		}
	}
	if !hasTwoLumas(&histogram) {
		return 0
	}
	threshold := otsu(&histogram)
	if !frame.Opaque() {
		return threshold
	}
	// Split the backdrop's side of the threshold again.
	if backdrop := slices.Index(histogram[:], slices.Max(histogram[:])); backdrop < int(threshold) {
		clear(histogram[threshold:])
	} else {
		clear(histogram[:threshold])
	}
	if hasTwoLumas(&histogram) {
		return otsu(&histogram)
	}
	return threshold
}

func hasTwoLumas(histogram *[256]int64) bool {
	isUsed := func(count int64) bool { return count > 0 }
	first := slices.IndexFunc(histogram[:], isUsed)
	return slices.ContainsFunc(histogram[first+1:], isUsed)
}

// otsu returns the threshold that maximises the variance between the dark and the light pixels.
// If a run of thresholds are equally good, it returns the middle of the run.
func otsu(histogram *[256]int64) uint8 {
	var count, sum int64
	for v, n := range histogram {
		count += n
		sum += int64(v) * n
	}
	var variances [256]float64 // multiplied by count²
	var darkCount, darkSum int64
	for v, n := range histogram {
		if darkCount > 0 && darkCount < count {
			// There is no floating-point addition to fuse, so every CPU rounds this the same way.
			d := float64(sum*darkCount - darkSum*count)
			variances[v] = d * d / float64(darkCount*(count-darkCount))
		}
		darkCount += n
		darkSum += int64(v) * n
	}
	best := slices.Max(variances[:])
	first := slices.Index(variances[:], best)
	last := first
	for last < 0xff && variances[last+1] == best {
		last++
	}
	return uint8((first + last + 1) / 2)
}
