package cover

import "slices"

// A row gathers the area to the right of edges, for one row of pixels.
type row struct {
	left  int64   // in fine units
	steps []int64 // how much more of each pixel is covered than of the one before; a whole is 1<<(2*fine)
	work  int
}

func (r *row) reset(left, width int) {
	r.left, r.work = int64(left)<<fine, 0
	r.steps = slices.Grow(r.steps[:0], width+1)[:width+1]
	clear(r.steps)
}

// add counts an edge between two values of x. A negative height takes area away.
func (r *row) add(x0, x1, height int64) {
	x0, x1 = min(x0, x1)-r.left, max(x0, x1)-r.left
	height <<= fine - shift
	end := int64(len(r.steps)-1) << fine
	switch {
	case x0 >= end:
		return
	case x1 <= 0:
		r.steps[0] += height << fine
		return
	case x0>>fine == x1>>fine:
		r.trapezium(x0, x1, height)
		return
	}
	x := max(x0, 0)
	done := height * (x - x0) / (x1 - x0)
	r.steps[0] += done << fine
	for x < min(x1, end) {
		next := min(x1, (x>>fine+1)<<fine)
		reached := height * (next - x0) / (x1 - x0)
		r.trapezium(x, next, reached-done)
		x, done = next, reached
		r.work++
	}
}

// trapezium counts a piece of an edge that lies within one pixel.
func (r *row) trapezium(x0, x1, height int64) {
	pixel := x0 >> fine
	before := height * (x0 + x1 - pixel<<(fine+1)) / 2
	r.steps[pixel] += height<<fine - before
	r.steps[pixel+1] += before
}

// flush writes the row out and starts the next.
func (r *row) flush(dst []uint8) {
	const whole = 1 << (2 * fine)
	var area int64
	for i, step := range r.steps[:len(r.steps)-1] {
		area += step
		dst[i] = uint8((min(max(area, 0), whole)*255 + whole/2) >> (2 * fine))
	}
	clear(r.steps)
}
