package svg

import (
	"math"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A scanner takes numbers off the front of a list. After one is missing it stays bad.
type scanner struct {
	rest string
	bad  bool
}

func (s *scanner) skip() {
	for s.rest != "" && (s.rest[0] <= ' ' || s.rest[0] == ',') {
		s.rest = s.rest[1:]
	}
}

func (s *scanner) more() bool {
	s.skip()
	return s.rest != "" && !s.bad
}

func (s *scanner) number() float64 {
	const largest = 1e30 // leaves room to multiply a few
	s.skip()
	end := 0
	take := func(lo, hi byte) bool {
		ok := end < len(s.rest) && lo <= s.rest[end] && s.rest[end] <= hi
		if ok {
			end++
		}
		return ok
	}
	digits := func() bool {
		start := end
		for end < len(s.rest) && '0' <= s.rest[end] && s.rest[end] <= '9' {
			end++
		}
		return end > start
	}
	_ = take('-', '-') || take('+', '+')
	digits()
	if take('.', '.') {
		digits()
	}
	if mantissa := end; take('e', 'e') || take('E', 'E') {
		_ = take('-', '-') || take('+', '+')
		if !digits() {
			end = mantissa // the e of em
		}
	}
	v, err := strconv.ParseFloat(s.rest[:end], 64)
	if err != nil || math.Abs(v) > largest {
		s.bad = true
		return 0
	}
	s.rest = s.rest[end:]
	return v
}

func (s *scanner) point() curve.Point { return curve.Pt(s.number(), s.number()) }

// flag reads a 0 or 1, which needs no separator after it.
func (s *scanner) flag() bool {
	if !s.more() || s.rest[0] != '0' && s.rest[0] != '1' {
		s.bad = true
		return false
	}
	set := s.rest[0] == '1'
	s.rest = s.rest[1:]
	return set
}

// measure reads a number and the unit after it.
func (s *scanner) measure() (float64, string) {
	v, end := s.number(), 0
	for end < len(s.rest) && (s.rest[end] == '%' || 'a' <= s.rest[end]|0x20 && s.rest[end]|0x20 <= 'z') {
		end++
	}
	unit := strings.ToLower(s.rest[:end])
	s.rest = s.rest[end:]
	return v, unit
}

// readFraction reads a number or a percentage, and keeps it from 0 to 1.
func readFraction(text string) (float64, bool) {
	if text == "" {
		return 0, false
	}
	s := scanner{rest: text}
	v, unit := s.measure()
	if unit == "%" {
		v /= 100
	}
	return min(max(v, 0), 1), !s.bad && !s.more() && (unit == "" || unit == "%")
}

const defaultFontSize = 16

// readLength reads a length in user units. whole is what 100% is.
func readLength(text string, whole, fontSize float64) (float64, bool) {
	if text == "" {
		return 0, false
	}
	s := scanner{rest: text}
	v, unit := s.measure()
	const inch = 96.0
	switch unit {
	case "", "px":
	case "%":
		v = v * whole / 100
	case "em":
		v *= fontSize
	case "ex", "ch":
		v *= fontSize / 2
	case "rem":
		v *= defaultFontSize
	case "in":
		v *= inch
	case "cm":
		v *= inch / 2.54
	case "mm":
		v *= inch / 25.4
	case "q":
		v *= inch / 101.6
	case "pt":
		v *= inch / 72
	case "pc":
		v *= inch / 6
	default:
		return 0, false
	}
	return float64(v), !s.bad && !s.more()
}

func degrees(v float64, unit string) float64 {
	switch unit {
	case "rad":
		return float64(v * (180 / math.Pi))
	case "grad":
		return float64(v * 0.9)
	case "turn":
		return float64(v * 360)
	}
	return v
}

// readTransform reads a list of transforms. One that is wrong does nothing.
func readTransform(text string) (curve.Matrix, bool) {
	m := curve.Scale(1, 1)
	for text != "" && text != "none" {
		name, rest, _ := strings.Cut(text, "(")
		list, rest, closed := strings.Cut(rest, ")")
		var args []float64
		s := scanner{rest: list}
		for s.more() && len(args) <= 6 {
			args = append(args, degrees(s.measure()))
		}
		next, ok := transform(strings.Trim(name, space), args)
		if !ok || !closed || s.bad {
			return curve.Scale(1, 1), false
		}
		m, text = m.Mul(next), strings.TrimLeft(rest, space+",")
	}
	return m, true
}

func transform(name string, args []float64) (m curve.Matrix, ok bool) {
	var a [6]float64
	n := len(args)
	copy(a[:], args)
	m = curve.Scale(1, 1)
	switch {
	case name == "matrix" && n == 6:
		m = curve.Matrix{X: curve.Pt(a[0], a[1]), Y: curve.Pt(a[2], a[3]), Origin: curve.Pt(a[4], a[5])}
	case name == "translate" && (n == 1 || n == 2), name == "translateX" && n == 1:
		m.Origin = curve.Pt(a[0], a[1])
	case name == "translateY" && n == 1:
		m.Origin.Y = a[0]
	case name == "scale" && (n == 1 || n == 2):
		m = curve.Scale(a[0], a[n-1])
	case name == "scaleX" && n == 1:
		m.X.X = a[0]
	case name == "scaleY" && n == 1:
		m.Y.Y = a[0]
	case name == "rotate" && (n == 1 || n == 3):
		m = about(curve.Pt(a[1], a[2]), curve.Rotate(a[0]))
	case name == "skewX" && n == 1:
		d := curve.Direction(a[0])
		m.Y.X = d.Y / d.X
	case name == "skewY" && n == 1:
		d := curve.Direction(a[0])
		m.X.Y = d.Y / d.X
	default:
		return m, false
	}
	return m, true
}

// about returns m with its fixed point moved from the origin.
func about(centre curve.Point, m curve.Matrix) curve.Matrix {
	return curve.Translate(centre).Mul(m).Mul(curve.Translate(centre.Mul(-1)))
}

func readViewBox(text string) (curve.Box, bool) {
	s := scanner{rest: text}
	box := rectangle(s.point(), s.point())
	return box, !s.bad && box.HasArea()
}

func rectangle(corner, size curve.Point) curve.Box {
	return curve.Box{Min: corner, Max: corner.Add(size)}
}

// fitViewBox returns the transform that puts view into port, by a preserveAspectRatio.
func fitViewBox(view, port curve.Box, aspect string) curve.Matrix {
	x, y := port.Size().X/view.Size().X, port.Size().Y/view.Size().Y
	switch {
	case strings.Contains(aspect, "none"):
	case strings.Contains(aspect, "slice"):
		x, y = max(x, y), max(x, y)
	default:
		x, y = min(x, y), min(x, y)
	}
	align := func(axis string) float64 {
		switch {
		case strings.Contains(aspect, axis+"Min"):
			return 0
		case strings.Contains(aspect, axis+"Max"):
			return 1
		}
		return 0.5
	}
	m, anchor := curve.Scale(x, y), curve.Pt(align("x"), align("Y"))
	m.Origin = port.Matrix().Apply(anchor).Sub(m.Apply(view.Matrix().Apply(anchor)))
	return m
}

// isCSSFunction reports whether a value is a call such as blur(2px), and not a reference to an element.
func isCSSFunction(value string) bool {
	return strings.Contains(value, "(") && !strings.HasPrefix(value, "url(")
}

// cutURL takes url(...) off the front of a value.
func cutURL(text string) (target, rest string, ok bool) {
	if text, ok = strings.CutPrefix(text, "url("); !ok {
		return "", "", false
	}
	target, rest, ok = strings.Cut(text, ")")
	return strings.Trim(target, space+`"'`), strings.Trim(rest, space), ok
}
