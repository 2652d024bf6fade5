package svg

import (
	"image"
	"image/color"
)

// times multiplies two fractions of 255.
func times(a, b uint8) uint8 {
	v := uint32(a)*uint32(b) + 128
	return uint8((v + v>>8) >> 8)
}

func premultiply(c color.NRGBA) color.RGBA {
	return color.RGBA{times(c.R, c.A), times(c.G, c.A), times(c.B, c.A), c.A}
}

func faded(c color.RGBA, by uint8) color.RGBA {
	return color.RGBA{times(c.R, by), times(c.G, by), times(c.B, by), times(c.A, by)}
}

func get(pix []uint8) color.RGBA { return color.RGBA{pix[0], pix[1], pix[2], pix[3]} }

func put(pix []uint8, c color.RGBA) { pix[0], pix[1], pix[2], pix[3] = c.R, c.G, c.B, c.A }

// over lays c on a pixel, by the part of it that is covered.
func over(pix []uint8, c color.RGBA, covered uint8) {
	if covered&c.A != 255 {
		c = faded(c, covered)
		under := faded(get(pix), 255-c.A)
		c = color.RGBA{c.R + under.R, c.G + under.G, c.B + under.B, c.A + under.A}
	}
	put(pix, c)
}

// blend paints the covered pixels of dst.
func blend(dst *image.RGBA, coverage *image.Alpha, colorAt func(x, y int) color.RGBA) {
	r := coverage.Rect.Intersect(dst.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(r.Min.X, y):]
		for i, covered := range coverage.Pix[coverage.PixOffset(r.Min.X, y):][:r.Dx()] {
			if covered != 0 {
				over(row[4*i:4*i+4], colorAt(r.Min.X+i, y), covered)
			}
		}
	}
}

// compose lays a layer on dst, which holds it.
func compose(dst, layer *image.RGBA, opacity uint8) {
	for y := layer.Rect.Min.Y; y < layer.Rect.Max.Y; y++ {
		row, from := dst.Pix[dst.PixOffset(layer.Rect.Min.X, y):], layer.Pix[layer.PixOffset(layer.Rect.Min.X, y):]
		for i := 0; i < layer.Stride; i += 4 {
			if from[i+3] != 0 {
				over(row[i:i+4], get(from[i:]), opacity)
			}
		}
	}
}

// applyMask fades a layer by another of the same bounds.
func applyMask(layer, by *image.RGBA, luminance bool) {
	for i := 0; i < len(layer.Pix); i += 4 {
		c := get(by.Pix[i:])
		if luminance { // the weights of Rec. 709
			c.A = uint8((54*int(c.R) + 183*int(c.G) + 19*int(c.B) + 128) >> 8)
		}
		if c.A != 255 {
			put(layer.Pix[i:], faded(get(layer.Pix[i:]), c.A))
		}
	}
}
