package svg

import (
	"image"
	"image/color"
	"math"
)

// A floatColor has channels that run from 0 to 1. Its alpha is not premultiplied.
type floatColor struct {
	rgb
	alpha float64
}

type rgb [3]float64

func toFloatColor(c color.RGBA) floatColor {
	if c.A == 0 {
		return floatColor{}
	}
	a := float64(c.A)
	return floatColor{rgb{float64(c.R) / a, float64(c.G) / a, float64(c.B) / a}, a / 255}
}

func (c floatColor) toPixel() color.RGBA {
	channel := func(i int) uint8 { return toByte(c.rgb[i] * c.alpha) }
	return color.RGBA{R: channel(0), G: channel(1), B: channel(2), A: toByte(c.alpha)}
}

// clamped limits each channel to its range. A transparent colour becomes transparent black.
func (c floatColor) clamped() floatColor {
	if visible := c.alpha > 0; !visible { // false for NaN too
		return floatColor{}
	}
	return floatColor{c.each(func(v float64) float64 { return clamp(v, 0, 1) }), min(c.alpha, 1)}
}

func (c rgb) each(f func(float64) float64) rgb { return rgb{f(c[0]), f(c[1]), f(c[2])} }

// porterDuff adds a share of one colour to a share of another. The shares choose the operator, such as "over".
func porterDuff(top floatColor, topShare float64, bottom floatColor, bottomShare float64) floatColor {
	topAlpha, bottomAlpha := float64(top.alpha*topShare), float64(bottom.alpha*bottomShare)
	sum := floatColor{alpha: topAlpha + bottomAlpha}
	for i := range sum.rgb {
		sum.rgb[i] = (float64(top.rgb[i]*topAlpha) + float64(bottom.rgb[i]*bottomAlpha)) / min(sum.alpha, 1)
	}
	return sum.clamped()
}

// A mixer combines a colour with the backdrop under it.
type mixer func(top, backdrop floatColor) floatColor

func over(top, backdrop floatColor) floatColor { return porterDuff(top, 1, backdrop, 1-top.alpha) }

func plusLighter(top, backdrop floatColor) floatColor { return porterDuff(top, 1, backdrop, 1) }

// blendMode returns the mixer for a value of mix-blend-mode, or nil if the value is not known.
// The formulas are those of the W3C's Compositing and Blending Level 1.
func blendMode(name string) mixer {
	switch name {
	case "", "normal":
		return over
	case "plus-lighter":
		return plusLighter
	}
	blend := blendFunction(name)
	if blend == nil {
		return nil
	}
	return func(top, backdrop floatColor) floatColor {
		// The top colour is blended only as far as there is a backdrop.
		for i, blended := range blend(top.rgb, backdrop.rgb) {
			top.rgb[i] += float64(backdrop.alpha * (blended - top.rgb[i]))
		}
		return over(top, backdrop)
	}
}

// blendFunction returns what a blend mode makes of two opaque colours, or nil if the mode is not known.
func blendFunction(name string) func(top, backdrop rgb) rgb {
	switch name {
	case "hue":
		return func(t, b rgb) rgb { return t.withSaturation(b.saturation()).withLuminosity(b.luminosity()) }
	case "saturation":
		return func(t, b rgb) rgb { return b.withSaturation(t.saturation()).withLuminosity(b.luminosity()) }
	case "color":
		return func(t, b rgb) rgb { return t.withLuminosity(b.luminosity()) }
	case "luminosity":
		return func(t, b rgb) rgb { return b.withLuminosity(t.luminosity()) }
	}
	f := separableBlendFunction(name)
	if f == nil {
		return nil
	}
	return func(t, b rgb) rgb { return rgb{f(t[0], b[0]), f(t[1], b[1]), f(t[2], b[2])} }
}

// separableBlendFunction is like [blendFunction], for the modes that treat each channel by itself.
func separableBlendFunction(name string) func(top, backdrop float64) float64 {
	switch name {
	case "multiply":
		return func(t, b float64) float64 { return float64(t * b) }
	case "screen":
		return screen
	case "overlay":
		return func(t, b float64) float64 { return hardLight(b, t) }
	case "darken":
		return func(t, b float64) float64 { return min(t, b) }
	case "lighten":
		return func(t, b float64) float64 { return max(t, b) }
	case "color-dodge":
		return colorDodge
	case "color-burn":
		return func(t, b float64) float64 { return 1 - colorDodge(1-t, 1-b) }
	case "hard-light":
		return hardLight
	case "soft-light":
		return softLight
	case "difference":
		return func(t, b float64) float64 { return math.Abs(t - b) }
	case "exclusion":
		return func(t, b float64) float64 { return t + b - float64(2*t*b) }
	}
	return nil
}

func screen(top, backdrop float64) float64 { return top + backdrop - float64(top*backdrop) }

// colorDodge relies on clamp to turn 0/0 into 0, so that a black backdrop stays black.
func colorDodge(top, backdrop float64) float64 { return clamp(backdrop/(1-top), 0, 1) }

func hardLight(top, backdrop float64) float64 {
	if top <= 0.5 {
		return float64(2 * top * backdrop)
	}
	return screen(float64(2*top)-1, backdrop)
}

func softLight(top, backdrop float64) float64 {
	strength := float64(2*top) - 1
	if strength <= 0 {
		return backdrop + float64(strength*backdrop*(1-backdrop))
	}
	lightest := math.Sqrt(backdrop)
	if backdrop <= 0.25 {
		lightest = float64((float64((float64(16*backdrop)-12)*backdrop) + 4) * backdrop)
	}
	return backdrop + float64(strength*(lightest-backdrop))
}

func (c rgb) lowest() float64     { return min(c[0], c[1], c[2]) }
func (c rgb) highest() float64    { return max(c[0], c[1], c[2]) }
func (c rgb) saturation() float64 { return c.highest() - c.lowest() }

func (c rgb) luminosity() float64 {
	const red, green, blue = 0.3, 0.59, 0.11
	return float64(red*c[0]) + float64(green*c[1]) + float64(blue*c[2])
}

func (c rgb) withSaturation(saturation float64) rgb {
	if c.saturation() == 0 {
		return rgb{}
	}
	return c.each(func(v float64) float64 { return (v - c.lowest()) * saturation / c.saturation() })
}

// withLuminosity shifts c to a luminosity. It moves a colour that then leaves the range towards grey.
func (c rgb) withLuminosity(luminosity float64) rgb {
	shift := luminosity - c.luminosity()
	c = c.each(func(v float64) float64 { return v + shift })
	scale := 1.0
	if low := c.lowest(); low < 0 {
		scale = luminosity / (luminosity - low)
	} else if high := c.highest(); high > 1 {
		scale = (1 - luminosity) / (high - luminosity)
	}
	return c.each(func(v float64) float64 { return luminosity + float64((v-luminosity)*scale) })
}

// mixLayer is like [blendLayer], with a blend mode.
func mixLayer(dst, layer *image.RGBA, opacity float64, mix mixer) {
	r := layer.Rect
	for y := r.Min.Y; y < r.Max.Y; y++ {
		dstRow := dst.Pix[dst.PixOffset(r.Min.X, y):]
		layerRow := layer.Pix[layer.PixOffset(r.Min.X, y):]
		for i := 0; i < layer.Stride; i += 4 {
			if top := toFloatColor(loadPixel(layerRow[i:])); top.alpha != 0 {
				top.alpha = float64(top.alpha * opacity)
				storePixel(dstRow[i:], mix(top, toFloatColor(loadPixel(dstRow[i:]))).toPixel())
			}
		}
	}
}
