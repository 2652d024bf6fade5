package svg

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// maxTransformArgs is the number of arguments of matrix(). No transform function has more.
const maxTransformArgs = 6

func identity() curve.Matrix { return curve.Scale(1, 1) }

// readTransform reads an attribute such as "translate(4 2) rotate(45)", which has no units.
// If any part is not valid, it returns the identity and false.
func readTransform(text string) (curve.Matrix, bool) {
	m := identity()
	for text != "" && text != "none" {
		name, rest, _ := strings.Cut(text, "(")
		list, rest, closed := strings.Cut(rest, ")")
		var args []float64
		s := scanner{rest: list}
		for s.more() && len(args) <= maxTransformArgs {
			args = append(args, s.number())
		}
		next, ok := transformFunction(trimSpace(name), args)
		if !ok || !closed || s.failed {
			return identity(), false
		}
		m = m.Mul(next)
		text = strings.TrimLeft(rest, whitespace+",")
	}
	return m, true
}

// transformFunction returns the matrix of one function. It reports false for a wrong name or number of arguments.
func transformFunction(name string, args []float64) (curve.Matrix, bool) {
	var a [maxTransformArgs]float64 // the arguments, padded with zeros
	copy(a[:], args)
	n := len(args)
	m := identity()
	switch {
	case name == "matrix" && n == 6:
		m = curve.Matrix{X: curve.Pt(a[0], a[1]), Y: curve.Pt(a[2], a[3]), Origin: curve.Pt(a[4], a[5])}
	case name == "translate" && (n == 1 || n == 2):
		m.Origin = curve.Pt(a[0], a[1])
	case name == "scale" && n == 1:
		m = curve.Scale(a[0], a[0])
	case name == "scale" && n == 2:
		m = curve.Scale(a[0], a[1])
	case name == "rotate" && (n == 1 || n == 3):
		m = curve.Rotate(a[0]).About(curve.Pt(a[1], a[2]))
	case name == "skewX" && n == 1:
		m.Y.X = tangent(a[0])
	case name == "skewY" && n == 1:
		m.X.Y = tangent(a[0])
	default:
		return m, false
	}
	return m, true
}

// tangent avoids math.Tan, whose last bits may depend on the CPU.
func tangent(degrees float64) float64 {
	d := curve.Direction(degrees)
	return d.Y / d.X
}

// fitViewBox returns the transform that places a viewBox in a viewport.
// aspect is the preserveAspectRatio attribute, such as "xMinYMax slice".
func fitViewBox(viewBox, viewport curve.Box, aspect string) curve.Matrix {
	scaleX := viewport.Size().X / viewBox.Size().X
	scaleY := viewport.Size().Y / viewBox.Size().Y
	var m curve.Matrix
	switch {
	case strings.Contains(aspect, "none"):
		m = curve.Scale(scaleX, scaleY)
	case strings.Contains(aspect, "slice"):
		scale := max(scaleX, scaleY)
		m = curve.Scale(scale, scale)
	default: // "meet"
		scale := min(scaleX, scaleY)
		m = curve.Scale(scale, scale)
	}
	// The alignment names a point of each box, in shares of its size. The two points must coincide.
	point := curve.Pt(alignment(aspect, "xMin", "xMax"), alignment(aspect, "YMin", "YMax"))
	from := m.Apply(viewBox.Matrix().Apply(point))
	to := viewport.Matrix().Apply(point)
	m.Origin = to.Sub(from)
	return m
}

func alignment(aspect, minWord, maxWord string) float64 {
	switch {
	case strings.Contains(aspect, minWord):
		return 0
	case strings.Contains(aspect, maxWord):
		return 1
	}
	return 0.5
}
