package crisp

import "image"

// Harden turns coverage into pixels that are on or off.
func (g *Grid) Harden(coverage *image.Alpha) {
	threshold(coverage)
	for a, mirrored := range g.mirrored {
		if mirrored {
			g.mirror(coverage, a)
		}
	}
}

// half is a little under, so that ties, which are common, all go one way.
const half = 124

// threshold has dropout control: a line that is too thin to cover half of any pixel
// keeps its best ones, and so does a gap.
func threshold(coverage *image.Alpha) {
	const thinnestInk, thinnestGap = 100, 150 // summed across it
	w, h := coverage.Rect.Dx(), coverage.Rect.Dy()
	stride := w + 2
	padded := make([]uint8, stride*(h+2))
	for y := range h {
		copy(padded[(y+1)*stride+1:], coverage.Pix[y*coverage.Stride:][:w])
	}
	for y := range h {
		row := coverage.Pix[y*coverage.Stride:][:w]
		for x, v := range row {
			if v == 0 || v == 255 {
				continue
			}
			lit, flip, least := v >= half, uint8(0), thinnestInk
			if lit {
				flip, least = 255, thinnestGap
			}
			// Most pixels lie on a plain edge, with a fuller one beside them each way.
			i := (y+1)*stride + x + 1
			if min(max(padded[i-1]^flip, padded[i+1]^flip), max(padded[i-stride]^flip, padded[i+stride]^flip)) >= half {
				row[x] = flip
				continue
			}
			var around, turned [3][3]int
			for i := range 9 {
				around[i/3][i%3] = int(padded[(y+i/3)*stride+x+i%3] ^ flip)
				turned[i%3][i/3] = around[i/3][i%3]
			}
			row[x] = 0
			if lit != (isRidge(&around, least) || isRidge(&turned, least)) {
				row[x] = 255
			}
		}
	}
}

// isRidge reports whether the middle pixel is the best of a thin line that runs down through it, or of a speck.
// The tip of a spike is not.
func isRidge(around *[3][3]int, least int) bool {
	const tie = 6
	sum := func(row int) int { return around[row][0] + around[row][1] + around[row][2] }
	left, middle, right := around[1][0], around[1][1], around[1][2]
	if max(left, right) >= min(half, middle+tie) || middle <= min(left, right)+4*tie || sum(1) < least {
		return false
	}
	return min(sum(0), sum(2)) >= least*3/4 || max(sum(0), sum(2)) <= sum(1)+tie
}

// mirror copies one half of a symmetric design over the other, in which a designer's
// rounding may have tipped a few pixels. If many differ, this is only a part of the design.
func (g *Grid) mirror(pixels *image.Alpha, a int) {
	r, sum := pixels.Rect, int(2*on(g.middle, a))-1
	halves := func(visit func(first, second image.Point)) {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				switch p := image.Pt(x, y); {
				case a == 0 && 2*x > sum:
					visit(image.Pt(sum-x, y), p)
				case a == 1 && 2*y > sum:
					visit(image.Pt(x, sum-y), p)
				}
			}
		}
	}
	var alike, unlike int
	halves(func(first, second image.Point) {
		if v := pixels.AlphaAt(first.X, first.Y); v != pixels.AlphaAt(second.X, second.Y) {
			unlike++
		} else if v.A != 0 {
			alike++
		}
	})
	if 0 < unlike && unlike <= alike {
		halves(func(first, second image.Point) { pixels.SetAlpha(second.X, second.Y, pixels.AlphaAt(first.X, first.Y)) })
	}
}
