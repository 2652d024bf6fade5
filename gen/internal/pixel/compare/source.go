package compare

import (
	"image"
	"image/color"
)

// halfOpaque is the alpha from which a pixel counts as drawn, as in a mask.
const halfOpaque = 0x80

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

// A Backdrop is the plain area around a drawing.
type Backdrop struct {
	IsTransparent bool
	// corner is one of its pixels.
	corner image.Point
}

// Backdrop returns the backdrop of a part: the colour that three or four of its corners have. Most photos have none.
func (s Source) Backdrop(part image.Rectangle) (_ Backdrop, ok bool) {
	corner, count := commonCorner(part, func(x, y int) color.RGBA { return s.at(x, y, halfOpaque) })
	isTransparent := s.at(corner.X, corner.Y, halfOpaque).A == 0
	return Backdrop{IsTransparent: isTransparent, corner: corner}, count >= 3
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
