// Package scale resizes pictures, using only integers.
//
// [Nearest] is nearest-neighbour sampling. [Smooth] is a separable Catmull-Rom
// filter, which scales each row horizontally and then mixes the rows vertically.
// For a large reduction it first averages boxes of pixels, which is much cheaper.
// Colours are weighted by alpha, so transparent pixels leave no fringe.
//
// x/image/draw gives the same pixels to within rounding. However, it takes 32
// bytes for every source row of every output column, and it spends longer on a
// photo than the decoder does.
//
// Every function scales the whole frame to the size to, but computes and returns only the rectangle part.
package scale

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

const (
	// weightBits is the number of fractional bits in a filter weight.
	weightBits = 14
	// intermediateBits is the number of fractional bits that the horizontal pass keeps for the vertical pass.
	intermediateBits = 6
	// minFilterRatio is the reduction that is left for the filter after boxes have been averaged.
	// With this much, the boxes are not visible.
	minFilterRatio = 3
)

// Box returns the size of the boxes of pixels that are averaged before the filter runs.
func Box(from, to image.Point) image.Point {
	return image.Pt(max(from.X/to.X/minFilterRatio, 1), max(from.Y/to.Y/minFilterRatio, 1))
}

// Nearest scales frame by nearest-neighbour sampling.
func Nearest(frame view.View, to image.Point, part image.Rectangle) *image.RGBA {
	from := frame.Size()
	xs := nearestPixels(from.X, to.X, part.Min.X, part.Max.X)
	ys := nearestPixels(from.Y, to.Y, part.Min.Y, part.Max.Y)
	return frame.Sample(xs, ys)
}

// nearestPixels returns the source pixel under the centre of each output pixel from first up to end, along one axis.
func nearestPixels(from, to, first, end int) []int {
	pixels := make([]int, end-first)
	for i := range pixels {
		pixels[i] = int((2*int64(first+i) + 1) * int64(from) / (2 * int64(to)))
	}
	return pixels
}

// Smooth scales frame with a Catmull-Rom filter.
func Smooth(frame view.View, to image.Point, part image.Rectangle) *image.RGBA {
	from := frame.Size()
	box := Box(from, to)
	src := frame.Reduce(box).RGBA()
	columns := filterSide(from.X, box.X, to.X, part.Min.X, part.Max.X)
	rows := filterSide(from.Y, box.Y, to.Y, part.Min.Y, part.Max.Y)

	out := image.NewRGBA(image.Rectangle{Max: part.Size()})
	convolve(rows, len(columns),
		func(scaled []int32, y int) { scaleRow(scaled, src.Pix[y*src.Stride:], columns) },
		func(y int, sums []int32) { store(out.Pix[y*out.Stride:], sums) })
	return out
}

// convolve runs the vertical pass over rows that have four sums for each pixel. It calls fill once
// for each source row, to scale that row horizontally, and calls use with each output row.
func convolve[Sum int32 | int64](
	rows []taps, width int,
	fill func(scaled []Sum, y int),
	use func(y int, sums []Sum),
) {
	// A ring buffer holds the scaled source rows that the next output row needs.
	var ring [][]Sum
	for _, row := range rows {
		for len(ring) < len(row.weights) {
			ring = append(ring, make([]Sum, 4*width))
		}
	}
	sums := make([]Sum, 4*width)
	nextSource := rows[0].first
	for y, row := range rows {
		for ; nextSource < row.first+len(row.weights); nextSource++ {
			fill(ring[nextSource%len(ring)], nextSource)
		}
		clear(sums)
		for i, weight := range row.weights {
			for x, v := range ring[(row.first+i)%len(ring)][:len(sums)] {
				sums[x] += v * Sum(weight)
			}
		}
		use(y, sums)
	}
}

// scaleRow is the horizontal pass.
func scaleRow(out []int32, row []uint8, columns []taps) {
	const (
		shift = weightBits - intermediateBits
		half  = 1 << (shift - 1) // for rounding
	)
	for x, column := range columns {
		var r, g, b, a int32 = half, half, half, half
		pix := row[4*column.first:]
		for i, weight := range column.weights {
			p := (*[4]uint8)(pix[4*i:])
			r += int32(p[0]) * weight
			g += int32(p[1]) * weight
			b += int32(p[2]) * weight
			a += int32(p[3]) * weight
		}
		*(*[4]int32)(out[4*x:]) = [4]int32{r >> shift, g >> shift, b >> shift, a >> shift}
	}
}

// store rounds sums to pixels. The filter overshoots at edges, so each colour is clamped to its alpha.
func store(row []uint8, sums []int32) {
	const shift = weightBits + intermediateBits
	level := func(sum, limit int32) int32 { return min(max((sum+1<<(shift-1))>>shift, 0), limit) }
	for i := 0; i < len(sums); i += 4 {
		a := level(sums[i+3], 0xff)
		r, g, b := level(sums[i], a), level(sums[i+1], a), level(sums[i+2], a)
		*(*[4]uint8)(row[i:]) = [4]uint8{uint8(r), uint8(g), uint8(b), uint8(a)}
	}
}

// taps is the filter for one output pixel: the weights of the source pixels from first on.
// The weights add up to exactly 1<<weightBits.
type taps struct {
	first   int
	weights []int32
}

// filterSide returns the taps of the output pixels from first up to end, along one axis.
// The source has from pixels, which have been averaged in groups of box. The output has to pixels.
func filterSide(from, box, to, first, end int) []taps {
	// Positions are in a unit so small that the centre of every pixel is an integer.
	// These are half the width of an averaged source pixel, and of an output pixel.
	halfSource := int64(to) * int64(box)
	halfOutput := int64(from)
	radius := 4 * max(halfSource, halfOutput) // two of the wider pixels
	lastSource := int64((from - 1) / box)

	all := make([]taps, end-first)
	var runningTotals []int64
	for n := range all {
		center := (2*int64(first+n) + 1) * halfOutput
		low := max((center-radius+halfSource)/(2*halfSource), 0)
		high := min((center+radius-halfSource)/(2*halfSource), lastSource)
		var total int64
		runningTotals = runningTotals[:0]
		for i := low; i <= high; i++ {
			offset := (2*i+1)*halfSource - center
			distance := max(offset, -offset) << (weightBits + 1) / radius
			total += catmullRom(distance)
			runningTotals = append(runningTotals, total)
		}
		all[n] = taps{first: int(low), weights: normalize(runningTotals, total)}
	}
	return all
}

// normalize returns weights that add up to exactly 1<<weightBits. It rounds the
// running totals rather than each weight, so rounding errors do not add up.
func normalize(runningTotals []int64, total int64) []int32 {
	weights := make([]int32, len(runningTotals))
	var previous int32
	for i, sum := range runningTotals {
		rounded := int32((sum<<weightBits + total/2) / total)
		weights[i] = rounded - previous
		previous = rounded
	}
	return weights
}

// catmullRom returns twice the Catmull-Rom kernel at the distance t. Both have weightBits fractional bits.
//
//	3t³ - 5t² + 2        for 0 ≤ t < 1
//	-t³ + 5t² - 8t + 4   for 1 ≤ t < 2
func catmullRom(t int64) int64 {
	const one = 1 << weightBits
	switch {
	case t < one:
		return ((3*t-5*one)*t*t)>>(2*weightBits) + 2*one
	case t < 2*one:
		return (((5*one-t)*t-8*one*one)*t)>>(2*weightBits) + 4*one
	}
	return 0
}
