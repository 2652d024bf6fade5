package svg

import (
	"image"
	"image/color"
	"math"
	"sort"
	"sync"
)

// A filter gives each pixel a colour that depends on that pixel alone. So it cannot blur or move anything.
// Illustrator and Canva use such filters to turn artwork into a mask.
//
// It works on a list of colours. The list starts with the fixed inputs, and each step appends its result.
type filter struct {
	steps []filterStep
	// unsupported describes what cannot be drawn, such as "<feGaussianBlur>". It is empty if everything can.
	unsupported string
}

// The fixed inputs of a filter.
const (
	sourceGraphic = iota
	sourceAlpha
	transparentInput
	currentColorInput
	numFixedInputs
)

// A filterStep is one primitive of a filter, such as a colour matrix.
type filterStep struct {
	in, in2 int  // indexes in the list of colours
	linear  bool // the step works in linear light, and not in sRGB
	apply   mixer
}

// A filterResult is an entry in the list of colours.
type filterResult struct {
	floatColor
	linear bool
}

// add appends a step, and returns the index of its result.
func (f *filter) add(step filterStep) int {
	f.steps = append(f.steps, step)
	return f.lastResult()
}

// lastResult returns the index of the result of the last step. Before the first step, that is the source.
func (f *filter) lastResult() int {
	if len(f.steps) == 0 {
		return sourceGraphic
	}
	return numFixedInputs + len(f.steps) - 1
}

// run returns the filtered colour of a pixel. results is memory for the list of colours.
func (f *filter) run(pixel color.RGBA, current color.NRGBA, results []filterResult) color.RGBA {
	source := toFloatColor(pixel)
	results[sourceGraphic].floatColor = source
	results[sourceAlpha].alpha = source.alpha
	results[currentColorInput].floatColor = toFloatColor(premultiply(current))
	for i, step := range f.steps {
		c := step.apply(results[step.in].convert(step.linear), results[step.in2].convert(step.linear))
		results[numFixedInputs+i] = filterResult{c.clamped(), step.linear}
	}
	return results[f.lastResult()].convert(false).toPixel()
}

func (f *filter) newResults() []filterResult {
	return make([]filterResult, numFixedInputs+len(f.steps))
}

// paintsBackground reports whether f makes transparent pixels visible, as a flood does.
func (f *filter) paintsBackground() bool {
	return f.run(color.RGBA{}, black().NRGBA, f.newResults()).A != 0
}

// filterLayer applies a filter to each pixel of a layer.
func (p *painter) filterLayer(layer *image.RGBA, f *filter) {
	const stepWork = 10
	results := f.newResults()
	var before, after color.RGBA
	for i := 0; i < len(layer.Pix); i += 4 {
		// Most pixels have the colour of the previous one.
		if pixel := loadPixel(layer.Pix[i:]); pixel != before || i == 0 {
			if !p.spend(stepWork * len(f.steps)) {
				return
			}
			before = pixel
			after = f.run(pixel, p.currentColor, results)
		}
		storePixel(layer.Pix[i:], after)
	}
}

// convert returns the colour in linear light, or else in sRGB.
func (r filterResult) convert(linear bool) floatColor {
	switch {
	case r.linear == linear:
		return r.floatColor
	case linear:
		return floatColor{r.each(toLinear), r.alpha}
	}
	return floatColor{r.each(toSRGB), r.alpha}
}

// linearLevels returns the linear light of each 8-bit level, by the formula of sRGB.
var linearLevels = sync.OnceValue(func() []float64 {
	const knee, slope, offset, gamma = 0.04045, 12.92, 0.055, 2.4
	levels := make([]float64, 256)
	for i := range levels {
		if v := float64(i) / 255; v <= knee {
			levels[i] = v / slope
		} else {
			levels[i] = power((v+offset)/(1+offset), gamma)
		}
	}
	return levels
})

func toLinear(v float64) float64 { return interpolate(linearLevels(), v) }

// toSRGB is the inverse of [toLinear].
func toSRGB(v float64) float64 {
	levels := linearLevels()
	i := min(max(sort.SearchFloat64s(levels, v), 1), len(levels)-1) - 1
	return (float64(i) + (v-levels[i])/(levels[i+1]-levels[i])) / 255
}

// interpolate reads a table at a position from 0 to 1. The table must not be empty.
func interpolate(table []float64, position float64) float64 {
	last := len(table) - 1
	position = float64(clamp(position, 0, 1) * float64(last))
	i := int(position)
	return table[i] + float64((position-float64(i))*(table[min(i+1, last)]-table[i]))
}

// power raises a base from 0 to 1 to an exponent. It avoids math.Pow, whose last bits may depend on the CPU.
// Each bit of the exponent stands for a repeated square or square root of the base, and both of those are exact.
func power(base, exponent float64) float64 {
	const wholeBits, fractionBits = 10, 20
	if exponent < 0 {
		return 1 / power(base, -exponent)
	}
	bits := int(min(exponent, 1<<wholeBits-1) * (1 << fractionBits))
	result := 1.0
	for bit, root := fractionBits-1, base; bit >= 0; bit-- {
		root = math.Sqrt(root)
		if bits>>bit&1 == 1 {
			result *= root
		}
	}
	for bits >>= fractionBits; bits > 0; bits >>= 1 {
		if bits&1 == 1 {
			result *= base
		}
		base *= base
	}
	return float64(result)
}
