package svg

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// A tint is a colour, or the currentColor that the caller of Draw will choose.
type tint struct {
	color.NRGBA
	current bool
}

func black() tint { return tint{NRGBA: color.NRGBA{A: 255}} }

// readColor reads a CSS colour. current is what currentColor means here.
func readColor(text string, current tint) (tint, bool) {
	text = strings.ToLower(text)
	if name, args, ok := strings.Cut(text, "("); ok && !strings.Contains(name, " ") {
		args, _, _ = strings.Cut(args, ")")
		return readColorFunction(name, args)
	}
	text, _, _ = strings.Cut(text, " icc-color(")
	switch text {
	case "currentcolor":
		return current, true
	case "transparent":
		return tint{}, true
	case "rebeccapurple": // the one name that CSS has added to SVG's
		text = "#663399"
	}
	digits, ok := strings.CutPrefix(text, "#")
	if !ok {
		named, ok := colornames.Map[text]
		return tint{NRGBA: color.NRGBA(named)}, ok
	}
	if len(digits) == 3 || len(digits) == 4 {
		var doubled []byte
		for _, digit := range []byte(digits) {
			doubled = append(doubled, digit, digit)
		}
		digits = string(doubled)
	}
	if len(digits) == 6 {
		digits += "ff"
	}
	v, err := strconv.ParseUint(digits, 16, 32)
	return tint{NRGBA: color.NRGBA{uint8(v >> 24), uint8(v >> 16), uint8(v >> 8), uint8(v)}}, err == nil && len(digits) == 8
}

func readColorFunction(name, args string) (tint, bool) {
	hsl := name == "hsl" || name == "hsla"
	s, v, n := scanner{rest: strings.Replace(args, "/", " ", 1)}, [4]float64{3: 1}, 0
	for ; s.more() && n < len(v); n++ {
		switch number, unit := s.measure(); {
		case hsl && n == 0:
			v[n] = degrees(number, unit)
		case unit == "%", hsl && n < 3:
			v[n] = min(max(number/100, 0), 1)
		case n < 3:
			v[n] = number / 255
		default:
			v[n] = number
		}
	}
	if hsl {
		hue, light := math.Mod(v[0], 360)+360, v[2]
		chroma := v[1] * min(light, 1-light)
		for i, turn := range [3]float64{0, 8, 4} { // the formula of CSS Color 4
			k := math.Mod(turn+hue/30, 12)
			v[i] = light - float64(chroma*max(-1, min(k-3, 9-k, 1)))
		}
	}
	c := color.NRGBA{level(v[0]), level(v[1]), level(v[2]), level(v[3])}
	return tint{NRGBA: c}, (hsl || name == "rgb" || name == "rgba") && n >= 3 && !s.bad && !s.more()
}

// level returns a fraction as a byte.
func level(v float64) uint8 { return uint8(clamp(math.Round(v*255), 0, 255)) }

// clamp also makes a number of NaN, whose conversion to an integer depends on the CPU.
func clamp(v, lo, hi float64) float64 {
	switch {
	case v > hi:
		return hi
	case v > lo:
		return v
	}
	return lo
}
