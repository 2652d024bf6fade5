package scale

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// SmoothStraight is [Smooth] for a result with straight (not premultiplied) alpha. It keeps all
// 16 bits of colour times alpha, so even the faintest edge of a flat colour has exactly that colour.
func SmoothStraight(frame view.View, to image.Point, part image.Rectangle) *image.NRGBA {
	if frame.Opaque() {
		return view.AsStraight(Smooth(frame, to, part))
	}
	from := frame.Size()
	box := Box(from, to)
	src := reduceStraight(frame.NRGBA(), box)
	columns := filterSide(from.X, box.X, to.X, part.Min.X, part.Max.X)
	rows := filterSide(from.Y, box.Y, to.Y, part.Min.Y, part.Max.Y)

	out := image.NewNRGBA(image.Rectangle{Max: part.Size()})
	convolve(rows, len(columns),
		func(scaled []int64, y int) { scaleStraightRow(scaled, src.Pix[y*src.Stride:], columns) },
		func(y int, sums []int64) {
			for i := 0; i < len(sums); i += 4 {
				storeStraight(out.Pix[y*out.Stride+i:], sums[i:], 1<<(2*weightBits))
			}
		})
	return out
}

func scaleStraightRow(out []int64, row []uint8, columns []taps) {
	for x, column := range columns {
		var sums [4]int64
		for i, weight := range column.weights {
			accumulate(&sums, row[4*(column.first+i):], int64(weight))
		}
		*(*[4]int64)(out[4*x:]) = sums
	}
}

// accumulate adds a pixel to sums. The colour is weighted by the pixel's alpha as well.
func accumulate(sums *[4]int64, pixel []uint8, weight int64) {
	a := int64(pixel[3]) * weight
	sums[0] += int64(pixel[0]) * a
	sums[1] += int64(pixel[1]) * a
	sums[2] += int64(pixel[2]) * a
	sums[3] += a
}

// storeStraight rounds sums to a pixel, given the total of their weights. The pixel must start as zeros.
func storeStraight(pixel []uint8, sums []int64, total int64) {
	alpha := (sums[3] + total/2) / total
	if alpha <= 0 {
		return
	}
	pixel[3] = uint8(min(alpha, 0xff))
	for c := range 3 {
		pixel[c] = uint8(min(max((sums[c]+sums[3]/2)/sums[3], 0), 0xff))
	}
}

// reduceStraight averages each box of pixels into one pixel.
func reduceStraight(img *image.NRGBA, box image.Point) *image.NRGBA {
	if box == image.Pt(1, 1) {
		return img
	}
	size := img.Rect.Size()
	out := image.NewNRGBA(image.Rect(0, 0, (size.X+box.X-1)/box.X, (size.Y+box.Y-1)/box.Y))
	for j := range out.Rect.Dy() {
		for i := range out.Rect.Dx() {
			r := image.Rect(i*box.X, j*box.Y, (i+1)*box.X, (j+1)*box.Y).Intersect(img.Rect)
			var sums [4]int64
			for y := r.Min.Y; y < r.Max.Y; y++ {
				for row := img.Pix[img.PixOffset(r.Min.X, y):][:4*r.Dx()]; len(row) >= 4; row = row[4:] {
					accumulate(&sums, row, 1)
				}
			}
			storeStraight(out.Pix[out.PixOffset(i, j):], sums[:], int64(r.Dx()*r.Dy()))
		}
	}
	return out
}
