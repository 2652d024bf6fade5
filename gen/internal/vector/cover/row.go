package cover

import "slices"

// pixelArea is the area of a whole pixel, in fine units squared.
const pixelArea = 1 << (2 * fineBits)

// A row accumulates the area to the right of edges, for one row of pixels.
type row struct {
	left int64 // the x of the first pixel, in fine units
	// deltas holds the covered area of each pixel minus that of the previous pixel.
	// So an edge changes only the pixels that it crosses. There is a spare entry at the end.
	deltas []int64
	work   int // the steps of the budget that have been used, in all rows
}

func (r *row) reset(left, width int) {
	r.left = int64(left) << fineBits
	r.work = 0
	r.deltas = slices.Grow(r.deltas[:0], width+1)[:width+1]
	clear(r.deltas)
}

// add adds the area to the right of an edge that runs between x0 and x1, which are in fine units.
// The height of the edge is in 24.8. A negative height subtracts the area.
func (r *row) add(x0, x1, height int64) {
	x0, x1 = min(x0, x1)-r.left, max(x0, x1)-r.left
	height <<= fineBits - unitBits
	end := int64(len(r.deltas)-1) << fineBits
	switch {
	case x0 >= end: // right of all pixels
		return
	case x1 <= 0: // left of all pixels
		r.deltas[0] += height << fineBits
		return
	case x0>>fineBits == x1>>fineBits:
		r.addWithinPixel(x0, x1, height)
		return
	}

	// Cut the edge at each pixel border. The part that is left of the row covers the full width.
	x := max(x0, 0)
	heightDone := height * (x - x0) / (x1 - x0)
	r.deltas[0] += heightDone << fineBits
	for x < min(x1, end) {
		nextBorder := (x>>fineBits + 1) << fineBits
		next := min(x1, nextBorder)
		heightAtNext := height * (next - x0) / (x1 - x0)
		r.addWithinPixel(x, next, heightAtNext-heightDone)
		x, heightDone = next, heightAtNext
		r.work++
	}
}

// addWithinPixel adds a piece of an edge that lies in one pixel. All arguments are in fine units.
// The piece covers that pixel except for a trapezium on its left, and covers later pixels over their full width.
func (r *row) addWithinPixel(x0, x1, height int64) {
	pixel := x0 >> fineBits
	pixelLeft := pixel << fineBits
	trapezium := height * (x0 + x1 - 2*pixelLeft) / 2
	r.deltas[pixel] += height<<fineBits - trapezium
	r.deltas[pixel+1] += trapezium
}

// flush writes the coverage of each pixel to dst, and clears the row.
func (r *row) flush(dst []uint8) {
	var area int64
	for i, delta := range r.deltas[:len(r.deltas)-1] {
		area += delta
		clamped := min(max(area, 0), pixelArea)
		dst[i] = uint8((clamped*255 + pixelArea/2) >> (2 * fineBits))
	}
	clear(r.deltas)
}
