// Package view crops, rotates and mirrors a picture without copying it. It also
// reads any type of picture in one form, the premultiplied alpha of [image.RGBA],
// in which a transparent pixel has no colour.
//
// "Straight" alpha is the other form, that of [image.NRGBA]: see [View.Straight].
package view

import (
	"image"
	"image/color"
	"iter"
	"math/bits"

	"github.com/pixbake/pixbake/codec"
)

// A View is a rectangle of a picture, in one of eight orientations. The view's top-left corner is (0, 0).
type View struct {
	img image.Image
	// rect is the visible part of img.
	rect image.Rectangle
	// A point of the view is mirrored and then transposed to find its pixel in rect.
	flipX, flipY, transposed bool
	// straight is true if rows must be converted to straight alpha as they are read.
	straight bool
}

// Of returns a view of the whole of img.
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

// Part returns the rectangle of the underlying picture that v shows.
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

// Rotate returns v rotated clockwise by a number of quarter turns, which may be negative.
func (v View) Rotate(quarters int) View {
	for range quarters & 3 {
		v.flipX, v.flipY = !v.flipY, v.flipX
		v.transposed = !v.transposed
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

// Pixels yields every pixel once. It visits the rows in bit-reversed order, which spreads
// the first rows over the whole picture, so a search for some pixel tends to end early.
func (v View) Pixels() iter.Seq[color.RGBA] {
	return func(yield func(color.RGBA) bool) {
		read := v.rowReader()
		height := uint(v.rect.Dy())
		rowBits := bits.Len(max(height, 1) - 1)
		for i := range uint(1) << rowBits {
			y := bits.Reverse(i) >> (bits.UintSize - rowBits)
			if y >= height {
				continue
			}
			for row := read(int(y)); len(row) >= 4; row = row[4:] {
				if !yield(firstPixel(row)) {
					return
				}
			}
		}
	}
}

// BoundingBox returns the bounding box of the pixels that are not blank.
func (v View) BoundingBox(blank func(color.RGBA) bool) image.Rectangle {
	var extent image.Rectangle
	read := v.rowReader()
	for y := range v.rect.Dy() {
		row := read(y)
		first, end := 0, v.rect.Dx()
		for first < end && blank(firstPixel(row[4*first:])) {
			first++
		}
		for first < end && blank(firstPixel(row[4*end-4:])) {
			end--
		}
		extent = extent.Union(image.Rect(first, y, end, y+1))
	}
	if v.transposed {
		extent = transpose(extent)
	}
	return v.mirrored(extent)
}

func firstPixel(pix []uint8) color.RGBA {
	return color.RGBA{R: pix[0], G: pix[1], B: pix[2], A: pix[3]}
}

// RGBA returns the pixels of v, which may share memory with its picture.
func (v View) RGBA() *image.RGBA {
	size := v.Size()
	if v.reoriented() {
		return v.Sample(sequence(size.X), sequence(size.Y))
	}
	if img, ok := v.img.(*image.RGBA); ok && !v.straight {
		pix := img.Pix[img.PixOffset(v.rect.Min.X, v.rect.Min.Y):]
		return &image.RGBA{Pix: pix, Stride: img.Stride, Rect: v.Bounds()}
	}
	out := image.NewRGBA(v.Bounds())
	read := v.rowReader()
	for y := range size.Y {
		copy(out.Pix[y*out.Stride:], read(y))
	}
	return out
}

// Shares reports whether [View.RGBA] returns the picture's own memory, rather than a copy.
func (v View) Shares() bool {
	_, isRGBA := v.img.(*image.RGBA)
	return isRGBA && !v.straight && !v.reoriented()
}

func (v View) reoriented() bool { return v.flipX || v.flipY || v.transposed }

// sequence returns the numbers from 0 to n-1.
func sequence(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Premultiply converts an [*image.NRGBA] in place to the type that views read fastest.
// It returns any other picture unchanged. The caller must not use img afterwards.
func Premultiply(img image.Image) image.Image {
	straight, ok := img.(*image.NRGBA)
	if !ok {
		return img
	}
	premultiply(straight.Pix, straight.Pix)
	return &image.RGBA{Pix: straight.Pix, Stride: straight.Stride, Rect: straight.Rect}
}

// CutOut makes img transparent where mask is unlit. The caller must not use img afterwards.
func CutOut(img image.Image, mask *codec.Bitmap) *image.RGBA {
	cut := Of(img).RGBA()
	for i, opaque := range mask.Pix {
		if !opaque {
			cut.SetRGBA(i%mask.Width, i/mask.Width, color.RGBA{})
		}
	}
	return cut
}

// Sample returns a picture whose pixel (i, j) is the pixel (xs[i], ys[j]) of v.
func (v View) Sample(xs, ys []int) *image.RGBA {
	out := image.NewRGBA(image.Rect(0, 0, len(xs), len(ys)))
	columns := flipCoordinates(xs, v.Size().X, v.flipX)
	rows := flipCoordinates(ys, v.Size().Y, v.flipY)
	columnStep, rowStep := 4, out.Stride
	if v.transposed {
		columns, rows = rows, columns
		columnStep, rowStep = rowStep, columnStep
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

// flipCoordinates measures coordinates from the other end of a side, if flipped is true.
func flipCoordinates(coordinates []int, side int, flipped bool) []int {
	if !flipped {
		return coordinates
	}
	reflected := make([]int, len(coordinates))
	for i, coordinate := range coordinates {
		reflected[i] = side - 1 - coordinate
	}
	return reflected
}
