// Package compare finds out how much of a picture's shape is left after toning.
//
// It compares the source, a frame at its final size in full colour, with the result, which is the same
// frame in a format's colours. The colours themselves may differ freely, so only edges are compared.
//
// An "edge" is two neighbouring pixels of the source that clearly differ. It is "lost" if the result has
// one colour all around it. That leaves room for an edge to move by a pixel, as hinting makes it do.
// The "contrast" of two pixels is the largest difference in one channel, alpha included, from 0 to 255.
//
// Counting edges is slow. [Result.IsFlat], [Result.Form] and [Result.Vanishes] are cheap enough for
// every frame of every build, and pick out the few frames whose edges are worth counting.
package compare

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
)

// MinContrast is the least contrast that counts as an edge or as detail, rather than as shading or noise.
const MinContrast = 32

func contrast(a, b color.RGBA) int {
	difference := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	return int(max(difference(a.R, b.R), difference(a.G, b.G), difference(a.B, b.B), difference(a.A, b.A)))
}

// differ reports whether two pixels clearly differ.
func differ(a, b color.RGBA) bool { return a != b && contrast(a, b) >= MinContrast }

// commonCorner returns a corner of a part whose colour the most corners have, and the number of those corners.
func commonCorner(part image.Rectangle, at func(x, y int) color.RGBA) (corner image.Point, count int) {
	first, last := part.Min, part.Max.Sub(image.Pt(1, 1))
	colors := [...]color.RGBA{at(first.X, first.Y), at(last.X, first.Y), at(first.X, last.Y), at(last.X, last.Y)}
	countLike := func(c color.RGBA) (count int) {
		for _, other := range colors {
			if !differ(c, other) {
				count++
			}
		}
		return count
	}
	likeFirst, likeLast := countLike(colors[0]), countLike(colors[3])
	if likeLast > likeFirst {
		return last, likeLast
	}
	return first, likeFirst
}

// A Result is a frame after toning.
type Result struct {
	// Part is the rectangle that is compared, which leaves out any padding.
	Part image.Rectangle
	// At returns a pixel as the display shows it.
	At func(x, y int) color.RGBA
}

// ResultOf returns the result for a part of a toned frame.
func ResultOf(toned image.Image, part image.Rectangle) Result {
	gray := func(v uint8) color.RGBA { return color.RGBA{R: v, G: v, B: v, A: 0xff} }
	r := Result{Part: part}
	switch img := toned.(type) {
	case *codec.Bitmap:
		r.At = func(x, y int) color.RGBA {
			if img.Pix[y*img.Width+x] {
				return gray(0xff)
			}
			return gray(0)
		}
	case *image.Gray:
		r.At = func(x, y int) color.RGBA { return gray(img.Pix[y*img.Stride+x]) }
	case *image.Alpha:
		r.At = func(x, y int) color.RGBA {
			alpha := img.Pix[y*img.Stride+x]
			return color.RGBA{R: alpha, G: alpha, B: alpha, A: alpha}
		}
	case *image.Paletted:
		colors := make([]color.RGBA, len(img.Palette))
		for i, entry := range img.Palette {
			colors[i] = color.RGBAModel.Convert(entry).(color.RGBA)
		}
		r.At = func(x, y int) color.RGBA { return colors[img.Pix[y*img.Stride+x]] }
	default:
		pixels := SourceOf(toned)
		r.At = func(x, y int) color.RGBA { return pixels.at(x, y, 0) }
	}
	return r
}

// Masked returns r as it is drawn through the mask of a source.
func (r Result) Masked(s Source) Result {
	return Result{Part: r.Part, At: func(x, y int) color.RGBA {
		if s.at(x, y, halfOpaque).A == 0 {
			return color.RGBA{}
		}
		return r.At(x, y)
	}}
}

// IsFlat reports whether r has only one colour.
func (r Result) IsFlat() bool {
	// The middle row nearly always settles it, while the top rows are often a margin.
	return r.isFlat(r.middleRow()) && r.isFlat(r.Part)
}

func (r Result) middleRow() image.Rectangle {
	y := (r.Part.Min.Y + r.Part.Max.Y) / 2
	return image.Rect(r.Part.Min.X, y, r.Part.Max.X, y+1)
}

func (r Result) isFlat(part image.Rectangle) bool {
	first := r.At(part.Min.X, part.Min.Y)
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if r.At(x, y) != first {
				return false
			}
		}
	}
	return true
}
