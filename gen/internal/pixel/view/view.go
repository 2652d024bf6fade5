// Package view crops, turns and mirrors a picture without copying it, and
// reads the pixels of any kind of picture in one form: that of [image.RGBA],
// in which colour is multiplied by alpha, so that what is transparent has none.
package view

import (
	"image"
	"image/color"
	"iter"
	"math/bits"

	"github.com/pixbake/pixbake/codec"
)

// A View is a part of a picture, in one of eight orientations. Its top left
// corner is (0, 0).
type View struct {
	img image.Image
	// rect is the part of img that shows.
	rect image.Rectangle
	// A point of the view is mirrored and then transposed to find its pixel in rect.
	flipX, flipY, transposed bool
	// straight is whether the rows of img have yet to be made so: see [View.Straight].
	straight bool
}

// Of returns all of img, as it stands.
func Of(img image.Image) View {
	if v, ok := img.(View); ok {
		return v
	}
	return View{img: img, rect: img.Bounds()}
}

// Size returns the width and height.
func (v View) Size() image.Point {
	if v.transposed {
		return transpose(v.rect).Size()
	}
	return v.rect.Size()
}

// Bounds implements [image.Image].
func (v View) Bounds() image.Rectangle { return image.Rectangle{Max: v.Size()} }

// Part returns the part of its picture that v shows.
func (v View) Part() image.Rectangle { return v.rect }

// ColorModel implements [image.Image].
func (v View) ColorModel() color.Model { return v.img.ColorModel() }

// At implements [image.Image].
func (v View) At(x, y int) color.Color {
	p := v.Crop(image.Rect(x, y, x+1, y+1)).rect.Min
	return v.img.At(p.X, p.Y)
}

// Crop returns the part r of v, which must lie inside it.
func (v View) Crop(r image.Rectangle) View {
	r = v.mirrored(r)
	if v.transposed {
		r = transpose(r)
	}
	v.rect = r.Add(v.rect.Min)
	return v
}

// Mirror returns v with left and right swapped, or top and bottom, or both.
func (v View) Mirror(horizontally, vertically bool) View {
	v.flipX, v.flipY = v.flipX != horizontally, v.flipY != vertically
	return v
}

// Turn returns v turned clockwise by some quarters, which may be negative.
func (v View) Turn(quarters int) View {
	for range quarters & 3 {
		v.flipX, v.flipY, v.transposed = !v.flipY, v.flipX, !v.transposed
	}
	return v
}

func (v View) mirrored(r image.Rectangle) image.Rectangle {
	size := v.Size()
	if v.flipX {
		r.Min.X, r.Max.X = size.X-r.Max.X, size.X-r.Min.X
	}
	if v.flipY {
		r.Min.Y, r.Max.Y = size.Y-r.Max.Y, size.Y-r.Min.Y
	}
	return r
}

func transpose(r image.Rectangle) image.Rectangle {
	return image.Rect(r.Min.Y, r.Min.X, r.Max.Y, r.Max.X)
}

// Pixels yields every pixel once. The first rows come from all over the
// picture, so that a search for one pixel tends to end early.
func (v View) Pixels() iter.Seq[color.RGBA] {
	return func(yield func(color.RGBA) bool) {
		read, height := v.rowReader(), uint(v.rect.Dy())
		digits := bits.Len(max(height, 1) - 1)
		for i := range uint(1) << digits {
			y := bits.Reverse(i) >> (bits.UintSize - digits)
			if y >= height {
				continue
			}
			for row := read(int(y)); len(row) >= 4; row = row[4:] {
				if !yield(pixel(row)) {
					return
				}
			}
		}
	}
}

// Extent returns the smallest rectangle that holds every pixel that is not blank.
func (v View) Extent(blank func(color.RGBA) bool) image.Rectangle {
	var extent image.Rectangle
	read := v.rowReader()
	for y := range v.rect.Dy() {
		row, first, end := read(y), 0, v.rect.Dx()
		for first < end && blank(pixel(row[4*first:])) {
			first++
		}
		for first < end && blank(pixel(row[4*end-4:])) {
			end--
		}
		extent = extent.Union(image.Rect(first, y, end, y+1))
	}
	if v.transposed {
		extent = transpose(extent)
	}
	return v.mirrored(extent)
}

func pixel(pix []uint8) color.RGBA { return color.RGBA{R: pix[0], G: pix[1], B: pix[2], A: pix[3]} }

// RGBA returns the pixels of v, which may share memory with its picture.
func (v View) RGBA() *image.RGBA {
	size := v.Size()
	if v.flipX || v.flipY || v.transposed {
		return v.Sample(count(size.X), count(size.Y))
	}
	if img, ok := v.img.(*image.RGBA); ok && !v.straight {
		return &image.RGBA{Pix: img.Pix[img.PixOffset(v.rect.Min.X, v.rect.Min.Y):], Stride: img.Stride, Rect: v.Bounds()}
	}
	out, read := image.NewRGBA(v.Bounds()), v.rowReader()
	for y := range size.Y {
		copy(out.Pix[y*out.Stride:], read(y))
	}
	return out
}

// Shares reports whether [View.RGBA] takes no memory of its own.
func (v View) Shares() bool {
	_, isRGBA := v.img.(*image.RGBA)
	return isRGBA && !v.straight && !v.flipX && !v.flipY && !v.transposed
}

func count(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Premultiply returns img in the form that views read fastest, if it can be
// changed to that in place. Only what it returns is then good.
func Premultiply(img image.Image) image.Image {
	straight, ok := img.(*image.NRGBA)
	if !ok {
		return img
	}
	premultiply(straight.Pix, straight.Pix)
	return &image.RGBA{Pix: straight.Pix, Stride: straight.Stride, Rect: straight.Rect}
}

// CutOut returns img, transparent where mask is dark. Only what it returns is then good.
func CutOut(img image.Image, mask *codec.Bitmap) *image.RGBA {
	cut := Of(img).RGBA()
	for i, opaque := range mask.Pix {
		if !opaque {
			cut.SetRGBA(i%mask.Width, i/mask.Width, color.RGBA{})
		}
	}
	return cut
}

// Sample returns the picture whose pixel (i, j) is that of v at (xs[i], ys[j]).
func (v View) Sample(xs, ys []int) *image.RGBA {
	out := image.NewRGBA(image.Rect(0, 0, len(xs), len(ys)))
	columns, rows := flipPlaces(xs, v.Size().X, v.flipX), flipPlaces(ys, v.Size().Y, v.flipY)
	columnStep, rowStep := 4, out.Stride
	if v.transposed {
		columns, rows, columnStep, rowStep = rows, columns, rowStep, columnStep
	}
	read := v.rowReader()
	var row []uint8
	for j, y := range rows {
		if j == 0 || y != rows[j-1] {
			row = read(y)
		}
		for i, x := range columns {
			*(*[4]uint8)(out.Pix[j*rowStep+i*columnStep:]) = [4]uint8(row[4*x:])
		}
	}
	return out
}

// flipPlaces counts places from the far end of a side, if it is flipped.
func flipPlaces(places []int, side int, flipped bool) []int {
	if !flipped {
		return places
	}
	reflected := make([]int, len(places))
	for i, place := range places {
		reflected[i] = side - 1 - place
	}
	return reflected
}
