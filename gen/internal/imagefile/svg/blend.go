package svg

import (
	"image"
	"image/color"
)

// multiply returns a*b/255, rounded to the nearest, without a division.
func multiply(a, b uint8) uint8 {
	v := uint32(a)*uint32(b) + 128
	return uint8((v + v>>8) >> 8)
}

func premultiply(c color.NRGBA) color.RGBA {
	return color.RGBA{R: multiply(c.R, c.A), G: multiply(c.G, c.A), B: multiply(c.B, c.A), A: c.A}
}

// fade multiplies a premultiplied colour by alpha/255.
func fade(c color.RGBA, alpha uint8) color.RGBA {
	return color.RGBA{
		R: multiply(c.R, alpha),
		G: multiply(c.G, alpha),
		B: multiply(c.B, alpha),
		A: multiply(c.A, alpha),
	}
}

func loadPixel(pix []uint8) color.RGBA { return color.RGBA{R: pix[0], G: pix[1], B: pix[2], A: pix[3]} }

func storePixel(pix []uint8, c color.RGBA) { pix[0], pix[1], pix[2], pix[3] = c.R, c.G, c.B, c.A }

// blendPixel paints c, faded by coverage, on a pixel with the Porter-Duff "over" operator.
func blendPixel(pix []uint8, c color.RGBA, coverage uint8) {
	if coverage < 255 || c.A < 255 {
		c = fade(c, coverage)
		under := fade(loadPixel(pix), 255-c.A)
		c = color.RGBA{R: c.R + under.R, G: c.G + under.G, B: c.B + under.B, A: c.A + under.A}
	}
	storePixel(pix, c)
}

// blendCoverage paints the covered pixels of dst.
func blendCoverage(dst *image.RGBA, coverage *image.Alpha, colorAt func(x, y int) color.RGBA) {
	r := coverage.Rect.Intersect(dst.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(r.Min.X, y):]
		for i, covered := range coverage.Pix[coverage.PixOffset(r.Min.X, y):][:r.Dx()] {
			if covered != 0 {
				blendPixel(row[4*i:4*i+4], colorAt(r.Min.X+i, y), covered)
			}
		}
	}
}

// blendLayer paints a layer on dst. The layer must lie within the bounds of dst.
func blendLayer(dst, layer *image.RGBA, opacity uint8) {
	r := layer.Rect
	for y := r.Min.Y; y < r.Max.Y; y++ {
		dstRow := dst.Pix[dst.PixOffset(r.Min.X, y):]
		layerRow := layer.Pix[layer.PixOffset(r.Min.X, y):]
		for i := 0; i < layer.Stride; i += 4 {
			if alpha := layerRow[i+3]; alpha != 0 {
				blendPixel(dstRow[i:i+4], loadPixel(layerRow[i:]), opacity)
			}
		}
	}
}

// maskLayer fades a layer by the alpha or the luminance of a mask with the same bounds.
func maskLayer(layer, mask *image.RGBA, luminance bool) {
	// The luminance weights of Rec. 709, in 256ths.
	const red, green, blue = 54, 183, 19
	for i := 0; i < len(layer.Pix); i += 4 {
		c := loadPixel(mask.Pix[i:])
		alpha := c.A
		if luminance {
			alpha = uint8((red*int(c.R) + green*int(c.G) + blue*int(c.B) + 128) >> 8)
		}
		if alpha != 255 {
			storePixel(layer.Pix[i:], fade(loadPixel(layer.Pix[i:]), alpha))
		}
	}
}
