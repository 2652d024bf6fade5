package view

import (
	"encoding/binary"
	"image"
	"image/color"
)

// Reduce returns v with each box of pixels averaged into one pixel. The boxes at
// the right and the bottom are smaller if box does not divide the size of v.
func (v View) Reduce(box image.Point) View {
	if box == image.Pt(1, 1) {
		return v
	}
	xs := boxEdges(v.Size().X, box.X, v.flipX)
	ys := boxEdges(v.Size().Y, box.Y, v.flipY)
	if v.transposed {
		xs, ys = ys, xs
	}
	out := image.NewRGBA(image.Rect(0, 0, len(xs)-1, len(ys)-1))
	// In a smaller box, the chroma samples that are shared with the neighbours would have too much weight.
	const minYCbCrBox = 4
	if img, ok := v.img.(*image.YCbCr); ok && min(box.X, box.Y) >= minYCbCrBox {
		reduceYCbCr(out, img, v.rect, xs, ys)
	} else {
		reduceRows(out.Pix, v.rowReader(), 4, xs, ys)
	}
	v.img, v.rect = out, out.Rect
	return v
}

// boxEdges returns where each box starts along a side of the stored picture, followed by the length of the side.
func boxEdges(side, box int, flipped bool) []int {
	edges := []int{0}
	next := box
	if flipped && side%box != 0 {
		next = side % box // the small box is last in the view, so it is first in the picture
	}
	for ; next < side; next += box {
		edges = append(edges, next)
	}
	return append(edges, side)
}

// reduceYCbCr averages the planes first, so that only one pixel for each box is converted to RGB.
func reduceYCbCr(out *image.RGBA, img *image.YCbCr, rect image.Rectangle, xs, ys []int) {
	x0, y0 := rect.Min.X, rect.Min.Y
	chromaXs := make([]int, len(xs))
	for i, x := range xs {
		chromaXs[i] = img.COffset(x0+x, y0) - img.COffset(x0, y0)
	}
	chromaWidth := img.COffset(rect.Max.X-1, y0) - img.COffset(x0, y0) + 1
	chromaXs[len(xs)-1] = chromaWidth

	n := len(out.Pix) / 4
	luma, cb, cr := make([]uint8, n), make([]uint8, n), make([]uint8, n)
	reduceRows(luma, func(y int) []uint8 { return img.Y[img.YOffset(x0, y0+y):][:rect.Dx()] }, 1, xs, ys)
	reduceRows(cb, func(y int) []uint8 { return img.Cb[img.COffset(x0, y0+y):][:chromaWidth] }, 1, chromaXs, ys)
	reduceRows(cr, func(y int) []uint8 { return img.Cr[img.COffset(x0, y0+y):][:chromaWidth] }, 1, chromaXs, ys)
	for i := range n {
		r, g, b := color.YCbCrToRGB(luma[i], cb[i], cr[i])
		*(*[4]uint8)(out.Pix[4*i:]) = [4]uint8{r, g, b, 0xff}
	}
}

// reduceRows fills out with the mean of each channel in each box. A box is at
// least one pixel wide, even where two edges are equal.
func reduceRows(out []uint8, read func(y int) []uint8, channels int, xs, ys []int) {
	sums := newColumnSums(xs[len(xs)-1] * channels)
	for j := range len(ys) - 1 {
		columns := sums.sumRows(read, ys[j], ys[j+1])
		for i := range len(xs) - 1 {
			box := columns[xs[i]*channels : max(xs[i+1], xs[i]+1)*channels]
			area := uint64(len(box) / channels * (ys[j+1] - ys[j]))
			for c := range channels {
				var sum uint64
				for k := c; k < len(box); k += channels {
					sum += uint64(box[k])
				}
				out[c] = uint8((sum + area/2) / area)
			}
			out = out[channels:]
		}
	}
}

// columnSums adds up the columns of rows of bytes. It adds eight bytes at a time, in 16-bit lanes.
type columnSums struct {
	// lanes holds two words for each eight columns: the sums of the even columns, and of the odd columns.
	lanes  [][2]uint64
	totals []uint32
}

// maxLaneRows is how many bytes a 16-bit lane can add up without overflow.
const maxLaneRows = 0xffff / 0xff

func newColumnSums(width int) columnSums {
	return columnSums{lanes: make([][2]uint64, width/8), totals: make([]uint32, width)}
}

// sumRows returns the sum of each column over the rows from top up to bottom.
// The result is valid until the next call.
func (s columnSums) sumRows(read func(y int) []uint8, top, bottom int) []uint32 {
	clear(s.totals)
	for ; top < bottom; top += maxLaneRows {
		for y := top; y < min(top+maxLaneRows, bottom); y++ {
			s.add(read(y))
		}
		for i, pair := range s.lanes {
			totals := (*[8]uint32)(s.totals[8*i:])
			for lane := range 4 {
				totals[2*lane] += uint32(uint16(pair[0] >> (16 * lane)))
				totals[2*lane+1] += uint32(uint16(pair[1] >> (16 * lane)))
			}
		}
		clear(s.lanes)
	}
	return s.totals
}

func (s columnSums) add(row []uint8) {
	const even = 0x00ff00ff00ff00ff
	lanes := s.lanes
	for i := range lanes {
		eight := binary.LittleEndian.Uint64(row[8*i : 8*i+8])
		lanes[i][0] += eight & even
		lanes[i][1] += eight >> 8 & even
	}
	for x := 8 * len(lanes); x < len(row); x++ {
		s.totals[x] += uint32(row[x])
	}
}
