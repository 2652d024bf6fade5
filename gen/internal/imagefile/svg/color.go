package svg

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// A cssColor is a fixed colour, or the currentColor that the caller of [Document.Draw] will choose.
type cssColor struct {
	color.NRGBA
	isCurrent bool
}

func black() cssColor { return cssColor{NRGBA: color.NRGBA{A: 255}} }

// resolve returns the colour to paint with, given the caller's currentColor and an opacity.
func (c cssColor) resolve(current color.NRGBA, opacity float64) color.NRGBA {
	resolved := c.NRGBA
	if c.isCurrent {
		resolved = current
	}
	if opacity < 1 {
		resolved.A = multiply(resolved.A, toByte(opacity))
	}
	return resolved
}

// readColor reads a CSS colour. current is the value of the color property, which "currentColor" refers to.
func readColor(text string, current cssColor) (cssColor, bool) {
	text = strings.ToLower(text)
	if colors, ok := strings.CutPrefix(text, "light-dark("); ok { // the screen counts as light
		light, _ := cutOutsideBrackets(colors, ',')
		text = trimSpace(light)
	}
	if name, args, ok := strings.Cut(text, "("); ok && !strings.Contains(name, " ") {
		args, _, _ = strings.Cut(args, ")")
		return readColorFunction(name, args)
	}
	text, _, _ = strings.Cut(text, " icc-color(") // use the sRGB colour that comes before it
	switch text {
	case "currentcolor":
		return current, true
	case "transparent":
		return cssColor{}, true
	case "rebeccapurple": // the only name that CSS has added to those of SVG 1.1
		text = "#663399"
	}
	if digits, ok := strings.CutPrefix(text, "#"); ok {
		return readHexColor(digits)
	}
	named, ok := colornames.Map[text]
	return cssColor{NRGBA: color.NRGBA(named)}, ok
}

// readHexColor reads the digits of #rgb, #rgba, #rrggbb or #rrggbbaa.
func readHexColor(digits string) (cssColor, bool) {
	if len(digits) == len("rgb") || len(digits) == len("rgba") {
		var doubled []byte
		for _, digit := range []byte(digits) {
			doubled = append(doubled, digit, digit)
		}
		digits = string(doubled)
	}
	if len(digits) == len("rrggbb") {
		digits += "ff"
	}
	v, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || len(digits) != len("rrggbbaa") {
		return cssColor{}, false
	}
	return cssColor{NRGBA: color.NRGBA{R: uint8(v >> 24), G: uint8(v >> 16), B: uint8(v >> 8), A: uint8(v)}}, true
}

// readColorFunction reads the arguments of rgb(), rgba(), hsl() or hsla().
func readColorFunction(name, args string) (cssColor, bool) {
	const alpha = 3 // the index of the optional last argument
	isHSL := name == "hsl" || name == "hsla"
	if !isHSL && name != "rgb" && name != "rgba" {
		return cssColor{}, false
	}
	s := scanner{rest: strings.Replace(args, "/", " ", 1)}
	values := [4]float64{alpha: 1} // a hue is in degrees, and all others run from 0 to 1
	n := 0
	for ; s.more() && n < len(values); n++ {
		number, unit := s.numberWithUnit()
		switch {
		case isHSL && n == 0:
			values[n] = toDegrees(number, unit)
		case unit == "%", isHSL && n < alpha:
			values[n] = min(max(number/100, 0), 1)
		case n < alpha:
			values[n] = number / 255
		default:
			values[n] = number
		}
	}
	if n < alpha || !s.finished() {
		return cssColor{}, false
	}
	r, g, b := values[0], values[1], values[2]
	if isHSL {
		r, g, b = hslToRGB(values[0], values[1], values[2])
	}
	return cssColor{NRGBA: color.NRGBA{R: toByte(r), G: toByte(g), B: toByte(b), A: toByte(values[alpha])}}, true
}

// hslToRGB uses the formula of CSS Color Level 4, which measures hue in twelfths of a turn.
func hslToRGB(hue, saturation, lightness float64) (r, g, b float64) {
	hue = math.Mod(hue, 360) + 360 // never negative
	amplitude := saturation * min(lightness, 1-lightness)
	channel := func(offset float64) float64 {
		k := math.Mod(offset+hue/30, 12)
		return lightness - float64(amplitude*max(-1, min(k-3, 9-k, 1)))
	}
	return channel(0), channel(8), channel(4)
}

// toByte converts a value from 0 to 1 into one from 0 to 255.
func toByte(v float64) uint8 { return uint8(clamp(math.Round(v*255), 0, 255)) }

// clamp limits v to a range. Unlike min and max, it turns NaN into lo.
// That matters because converting NaN to an integer gives different results on different CPUs.
func clamp(v, lo, hi float64) float64 {
	switch {
	case v > hi:
		return hi
	case v > lo:
		return v
	}
	return lo
}
