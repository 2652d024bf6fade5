package svg

import (
	"cmp"
	"fmt"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A colorMatrix has a row for each of red, green, blue and alpha. A row holds a factor for each of those
// four, and a constant. The numbers in this file are those of the W3C's Filter Effects Level 1.
type colorMatrix [4][5]float64

func identityColorMatrix() colorMatrix { return colorMatrix{{0: 1}, {1: 1}, {2: 1}, {3: 1}} }

// apply is a [mixer] that ignores its second colour.
func (m colorMatrix) apply(c, _ floatColor) floatColor {
	inputs := [...]float64{c.rgb[0], c.rgb[1], c.rgb[2], c.alpha, 1}
	var sums [len(m)]float64
	for row := range m {
		for column, v := range inputs {
			sums[row] += float64(m[row][column] * v)
		}
	}
	return floatColor{rgb(sums[:3]), sums[3]}
}

// plus returns m with a multiple of another matrix added.
func (m colorMatrix) plus(factor float64, other colorMatrix) colorMatrix {
	for row := range m {
		for column := range m[row] {
			m[row][column] += float64(factor * other[row][column])
		}
	}
	return m
}

// partly returns a matrix that has a share of the effect of m.
func (m colorMatrix) partly(share float64) colorMatrix {
	return identityColorMatrix().plus(-share, identityColorMatrix()).plus(share, m)
}

func greyMatrix() colorMatrix {
	luminance := [5]float64{0.213, 0.715, 0.072}
	return colorMatrix{luminance, luminance, luminance, {3: 1}}
}

func hueRotation(degrees float64) colorMatrix {
	quarterTurn := colorMatrix{{-0.213, -0.715, 0.928}, {0.143, 0.140, -0.283}, {-0.787, 0.715, 0.072}}
	d := curve.Direction(degrees)
	return greyMatrix().partly(1-d.X).plus(d.Y, quarterTurn)
}

// linearMatrix returns a matrix that scales and shifts red, green and blue alike.
func linearMatrix(slope, intercept float64) colorMatrix {
	return colorMatrix{{0: slope, 4: intercept}, {1: slope, 4: intercept}, {2: slope, 4: intercept}, {3: 1}}
}

// readColorMatrix returns the matrix of an <feColorMatrix>. A wrong number of values leaves colours unchanged.
func readColorMatrix(e *element) colorMatrix {
	m := identityColorMatrix()
	switch e.attributes["type"] {
	case "saturate":
		return greyMatrix().partly(1 - e.number("values", 1))
	case "hueRotate":
		return hueRotation(e.number("values", 0))
	case "luminanceToAlpha":
		return colorMatrix{3: {0.2125, 0.7154, 0.0721}}
	}
	values := e.numbers("values")
	if len(values) != len(m)*len(m[0]) {
		e.noteUnreadable(e.attributes["values"])
		return m
	}
	for row := range m {
		copy(m[row][:], values[row*len(m[row]):])
	}
	return m
}

// cssFilter returns the filter for a CSS function such as invert(100%).
func cssFilter(name, argument string) *filter {
	args := cssArguments{texts: []string{cmp.Or(argument, "0")}}
	amount := 1.0 // the default for every function but hue-rotate
	if name == "hue-rotate" {
		amount = args.angle()
	} else if argument != "" {
		amount = args.factor()
	}
	m, known := cssFilterMatrix(name, amount)
	if !known || args.failed {
		return &filter{unsupported: fmt.Sprintf("%.20s(%.30s)", name, argument)}
	}
	return &filter{steps: []filterStep{{in: sourceGraphic, apply: m.apply}}}
}

func cssFilterMatrix(name string, amount float64) (m colorMatrix, known bool) {
	share := min(amount, 1)
	switch name {
	case "grayscale":
		return greyMatrix().partly(share), true
	case "sepia":
		sepia := colorMatrix{{0.393, 0.769, 0.189}, {0.349, 0.686, 0.168}, {0.272, 0.534, 0.131}, {3: 1}}
		return sepia.partly(share), true
	case "saturate":
		return greyMatrix().partly(1 - amount), true
	case "hue-rotate":
		return hueRotation(amount), true
	case "invert":
		return linearMatrix(-1, 1).partly(share), true
	case "brightness":
		return linearMatrix(amount, 0), true
	case "contrast":
		return linearMatrix(amount, float64((1-amount)/2)), true
	case "opacity":
		return colorMatrix{{0: 1}, {1: 1}, {2: 1}, {3: share}}, true
	}
	return m, false
}
