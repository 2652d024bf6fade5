// Package compare finds out how much of a picture's shape is left after toning.
//
// It compares the source, a frame at its final size in full colour, with the result, which is the same
// frame in a format's colours. The colours themselves may differ freely, so only edges are compared.
//
// An "edge" is two neighbouring pixels of the source that clearly differ. It is "lost" if the result has
// one colour all around it. That leaves room for an edge to move by a pixel, as hinting makes it do.
// The "contrast" of two pixels is the largest difference in one channel, alpha included, from 0 to 255.
//
// [Result.Form] stops at the first sign of detail, so it is cheap enough for every frame of every build.
package compare

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
)

const (
	// MinContrast is the least contrast that counts as an edge or as detail, rather than as shading or noise.
	MinContrast = 32
	// halfOpaque is the alpha from which a pixel counts as drawn, as in a mask.
	halfOpaque = 0x80
)

// A Source is a frame before toning.
type Source struct {
	pix    []uint8
	stride int
}

// SourceOf returns the source for an [*image.RGBA] or an [*image.NRGBA] whose bounds start at (0, 0).
func SourceOf(img image.Image) Source {
	if straight, ok := img.(*image.NRGBA); ok {
		return Source{pix: straight.Pix, stride: straight.Stride}
	}
	premultiplied := img.(*image.RGBA)
	return Source{pix: premultiplied.Pix, stride: premultiplied.Stride}
}

// at returns a pixel, or zero if the pixel's alpha is less than minAlpha.
func (s Source) at(x, y int, minAlpha uint8) color.RGBA {
	p := s.pix[y*s.stride+4*x:][:4]
	if p[3] < minAlpha {
		return color.RGBA{}
	}
	return color.RGBA{R: p[0], G: p[1], B: p[2], A: p[3]}
}

// HasClearCorner reports whether a corner of a part is transparent, as it is in most icons.
func (s Source) HasClearCorner(part image.Rectangle) bool {
	isClear := func(x, y int) bool { return s.at(x, y, halfOpaque).A == 0 }
	left, top, right, bottom := part.Min.X, part.Min.Y, part.Max.X-1, part.Max.Y-1
	return isClear(left, top) || isClear(right, top) || isClear(left, bottom) || isClear(right, bottom)
}

// Contrast returns the highest contrast within a part. It leaves out the outermost
// pixels of all but a tiny part, because a solid picture may have an anti-aliased rim.
func (s Source) Contrast(part image.Rectangle) int {
	const tinySide = 4
	if min(part.Dx(), part.Dy()) > tinySide {
		part = part.Inset(1)
	}
	low := s.at(part.Min.X, part.Min.Y, 1)
	high := low
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			c := s.at(x, y, 1)
			low = color.RGBA{R: min(low.R, c.R), G: min(low.G, c.G), B: min(low.B, c.B), A: min(low.A, c.A)}
			high = color.RGBA{R: max(high.R, c.R), G: max(high.G, c.G), B: max(high.B, c.B), A: max(high.A, c.A)}
		}
	}
	return contrast(low, high)
}

func contrast(a, b color.RGBA) int {
	difference := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	return int(max(difference(a.R, b.R), difference(a.G, b.G), difference(a.B, b.B), difference(a.A, b.A)))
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

// Edges counts the edges of a source.
type Edges struct {
	All, Lost int
	// LostInside leaves out the lost edges at the border, which may be only the anti-aliased rim of a solid picture.
	LostInside int
}

// Kept returns the percentage of the edges that are not lost. It is 100 if there are no edges.
func (e Edges) Kept() int {
	if e.All == 0 {
		return 100
	}
	return int(100 * int64(e.All-e.Lost) / int64(e.All))
}

// Edges counts the edges of s, and those of them that r has lost.
// Only edges that remain in a mask count, so a faint shadow has none.
func (r Result) Edges(s Source) Edges {
	var edges Edges
	count := func(pair image.Rectangle) {
		first, last := pair.Min, pair.Max.Sub(image.Pt(1, 1))
		differs := func(minAlpha uint8) bool {
			return contrast(s.at(first.X, first.Y, minAlpha), s.at(last.X, last.Y, minAlpha)) >= MinContrast
		}
		if !differs(halfOpaque) || !differs(1) {
			return
		}
		edges.All++
		around := pair.Inset(-1)
		if !r.isFlat(around.Intersect(r.Part)) {
			return
		}
		edges.Lost++
		if around.In(r.Part) {
			edges.LostInside++
		}
	}
	for y := r.Part.Min.Y; y < r.Part.Max.Y; y++ {
		left := s.at(r.Part.Min.X, y, halfOpaque)
		for x := r.Part.Min.X; x < r.Part.Max.X; x++ {
			c := s.at(x, y, halfOpaque)
			if c != left {
				count(image.Rect(x-1, y, x+1, y+1))
			}
			if above := s.at(x, max(y-1, r.Part.Min.Y), halfOpaque); c != above {
				count(image.Rect(x, y-1, x+1, y+1))
			}
			left = c
		}
	}
	return edges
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
