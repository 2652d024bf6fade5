// Package scale resizes pictures, in integers. Colours stay multiplied by
// alpha, so what is transparent leaves no fringe.
package scale

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// The scaler is Catmull-Rom's, in integers. That of x/image/draw gives the
// same pixels to within rounding, but takes 32 bytes for every source row of
// every column of the result, and spends longer on a photo than its decoder does.
const (
	// weightBits is the fraction of a weight, and keptBits that which the first pass keeps for the second.
	weightBits = 14
	keptBits   = 6
	// leastShrink is how much shrinking is left to the kernel once boxes of
	// pixels are averaged; with so much, the boxes do not show.
	leastShrink = 3
)

// Box returns how many pixels are averaged into one before the kernel sees them.
func Box(from, to image.Point) image.Point {
	return image.Pt(max(from.X/to.X/leastShrink, 1), max(from.Y/to.Y/leastShrink, 1))
}

// Nearest returns a part of frame as it is when scaled to a size by picking pixels.
func Nearest(frame view.View, to image.Point, part image.Rectangle) *image.RGBA {
	from := frame.Size()
	return frame.Sample(middles(from.X, to.X, part.Min.X, part.Max.X), middles(from.Y, to.Y, part.Min.Y, part.Max.Y))
}

// middles returns the source pixel under the middle of each pixel from first to end of a scaled side.
func middles(from, to, first, end int) []int {
	places := make([]int, end-first)
	for i := range places {
		places[i] = int((2*int64(first+i) + 1) * int64(from) / (2 * int64(to)))
	}
	return places
}

// Smooth returns a part of frame as it is when scaled to a size by mixing pixels.
func Smooth(frame view.View, to image.Point, part image.Rectangle) *image.RGBA {
	from := frame.Size()
	box := Box(from, to)
	src := frame.Reduce(box).RGBA()
	columns := weigh(from.X, box.X, to.X, part.Min.X, part.Max.X)
	rows := weigh(from.Y, box.Y, to.Y, part.Min.Y, part.Max.Y)

	out := image.NewRGBA(image.Rectangle{Max: part.Size()})
	convolve(rows, len(columns),
		func(across []int32, y int) { scaleAcross(across, src.Pix[y*src.Stride:], columns) },
		func(y int, sums []int32) { store(out.Pix[y*out.Stride:], sums) })
	return out
}

// convolve mixes rows of four sums a pixel. It has fill scale each source row across, once, and hands each row of the result to use.
func convolve[Sum int32 | int64](rows []taps, width int, fill func(across []Sum, y int), use func(y int, sums []Sum)) {
	// The ring holds the source rows that the next row of the result needs.
	var ring [][]Sum
	for _, row := range rows {
		for len(ring) < len(row.weights) {
			ring = append(ring, make([]Sum, 4*width))
		}
	}
	sums := make([]Sum, 4*width)
	ready := rows[0].first
	for y, row := range rows {
		for ; ready < row.first+len(row.weights); ready++ {
			fill(ring[ready%len(ring)], ready)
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

func scaleAcross(out []int32, row []uint8, columns []taps) {
	const drop = weightBits - keptBits
	for x, column := range columns {
		var r, g, b, a int32 = 1 << (drop - 1), 1 << (drop - 1), 1 << (drop - 1), 1 << (drop - 1)
		pix := row[4*column.first:]
		for i, weight := range column.weights {
			p := (*[4]uint8)(pix[4*i:])
			r += int32(p[0]) * weight
			g += int32(p[1]) * weight
			b += int32(p[2]) * weight
			a += int32(p[3]) * weight
		}
		*(*[4]int32)(out[4*x:]) = [4]int32{r >> drop, g >> drop, b >> drop, a >> drop}
	}
}

// store rounds sums to pixels. The kernel overshoots at edges, so each colour is held to its alpha.
func store(row []uint8, sums []int32) {
	const drop = weightBits + keptBits
	level := func(sum, most int32) int32 { return min(max((sum+1<<(drop-1))>>drop, 0), most) }
	for i := 0; i < len(sums); i += 4 {
		a := level(sums[i+3], 0xff)
		*(*[4]uint8)(row[i:]) = [4]uint8{uint8(level(sums[i], a)), uint8(level(sums[i+1], a)), uint8(level(sums[i+2], a)), uint8(a)}
	}
}

// taps weighs the source pixels, from first on, that make one pixel. The weights add up to exactly 1.
type taps struct {
	first   int
	weights []int32
}

// weigh returns the taps of the pixels from first to end of a side that is
// scaled to a length, after each box of its pixels has been made into one.
func weigh(side, box, length, first, end int) []taps {
	// Places are counted in units so small that all middles of pixels are whole.
	source, target := int64(length)*int64(box), int64(side)
	radius := 4 * max(source, target)
	last := int64((side - 1) / box)
	all := make([]taps, end-first)
	var values []int64
	for n := range all {
		middle := (2*int64(first+n) + 1) * target
		low, high := max((middle-radius+source)/(2*source), 0), min((middle+radius-source)/(2*source), last)
		var total int64
		values = values[:0]
		for i := low; i <= high; i++ {
			distance := (2*i+1)*source - middle
			total += catmullRom(max(distance, -distance) << (weightBits + 1) / radius)
			values = append(values, total)
		}
		// Rounding the running total leaves no error over.
		all[n] = taps{int(low), make([]int32, len(values))}
		var given int32
		for i, upTo := range values {
			all[n].weights[i] = int32((upTo<<weightBits+total/2)/total) - given
			given += all[n].weights[i]
		}
	}
	return all
}

// catmullRom returns twice the kernel at a distance. Both have weightBits of fraction.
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
