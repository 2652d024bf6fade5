package crisp

import "math"

// barPixels returns the width in whole pixels for a bar of a filled shape.
func barPixels(designed float64) float64 {
	// This is less than 0.5 so that halves round down, which leaves more room for detail.
	const rounding = 0.42
	return max(1, math.Floor(designed+rounding))
}

// strokePixels returns the width in whole pixels for a stroke.
//
// The step from one pixel to two comes later than for a bar, because it closes gaps. At a size of
// 20 pixels, the strokes of the Lucide icons are 1.67 wide. Two pixels close a gap in a sixth of those icons.
func strokePixels(designed float64) float64 {
	const minForTwoPixels = 1.7
	if designed < minForTwoPixels {
		return 1
	}
	return barPixels(designed)
}

// centreOffset returns the grid offset for the centre line of a stroke or bar that is a whole number of pixels wide.
// It is 0.5 (a pixel centre) for an odd width, and 0 (a border between pixels) for an even width.
func centreOffset(pixels float64) float64 { return fraction(pixels / 2) }

// penWidth returns the width to draw a fitted stroke with.
//
// A stroke that was rounded up is drawn a little thinner than its whole width. Its horizontal and
// vertical parts still light the same pixels, and the gaps beside its curves stay open.
func penWidth(designed float64) float64 {
	const maxThinning = 0.3
	whole := strokePixels(designed)
	if whole == 1 {
		return 1
	}
	return min(whole, max(designed, whole-maxThinning))
}
