package svg

import (
	"math"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// whitespace holds the characters that XML counts as white space.
const whitespace = " \t\r\n"

func trimSpace(text string) string { return strings.Trim(text, whitespace) }

func trimLeftSpace(text string) string { return strings.TrimLeft(text, whitespace) }

// A scanner reads a list of numbers that are separated by white space or commas.
// A read that fails returns zero and sets failed, so a caller can check once after several reads.
type scanner struct {
	rest   string
	failed bool
}

func (s *scanner) skipSeparators() {
	for s.rest != "" && (s.rest[0] <= ' ' || s.rest[0] == ',') {
		s.rest = s.rest[1:]
	}
}

// more reports whether there is more to read. It is false after a read has failed.
func (s *scanner) more() bool {
	s.skipSeparators()
	return s.rest != "" && !s.failed
}

// finished reports whether all of the text was read without a failure.
func (s *scanner) finished() bool { return !s.failed && !s.more() }

func (s *scanner) number() float64 {
	const largest = 1e30 // small enough that a product of a few numbers is still finite
	s.skipSeparators()
	end := numberLength(s.rest)
	v, err := strconv.ParseFloat(s.rest[:end], 64)
	if err != nil || math.Abs(v) > largest {
		s.failed = true
		return 0
	}
	s.rest = s.rest[end:]
	return v
}

// numberLength returns the length of the number at the start of text.
// Numbers need no separator where their syntax ends them: "1.5.5-2" is 1.5, .5 and -2.
func numberLength(text string) int {
	end := skipDigits(text, skipSign(text, 0))
	if end < len(text) && text[end] == '.' {
		end = skipDigits(text, end+1)
	}
	if end < len(text) && (text[end] == 'e' || text[end] == 'E') {
		// An e without digits is not an exponent. It starts a unit, such as em.
		exponent := skipSign(text, end+1)
		if exponentEnd := skipDigits(text, exponent); exponentEnd > exponent {
			return exponentEnd
		}
	}
	return end
}

func skipSign(text string, i int) int {
	if i < len(text) && (text[i] == '-' || text[i] == '+') {
		return i + 1
	}
	return i
}

func skipDigits(text string, i int) int {
	for i < len(text) && '0' <= text[i] && text[i] <= '9' {
		i++
	}
	return i
}

func (s *scanner) point() curve.Point { return curve.Pt(s.number(), s.number()) }

// flag reads a flag of an arc: a 0 or a 1, which needs no separator after it.
func (s *scanner) flag() bool {
	if !s.more() || s.rest[0] != '0' && s.rest[0] != '1' {
		s.failed = true
		return false
	}
	set := s.rest[0] == '1'
	s.rest = s.rest[1:]
	return set
}

// numberWithUnit reads a number and the unit after it, if any. The unit is returned in lower case.
func (s *scanner) numberWithUnit() (v float64, unit string) {
	v = s.number()
	end := 0
	for end < len(s.rest) && (s.rest[end] == '%' || isLetter(s.rest[end])) {
		end++
	}
	unit = strings.ToLower(s.rest[:end])
	s.rest = s.rest[end:]
	return v, unit
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// readFraction reads a number or a percentage, and clamps it to the range from 0 to 1.
func readFraction(text string) (float64, bool) {
	if text == "" {
		return 0, false
	}
	s := scanner{rest: text}
	v, unit := s.numberWithUnit()
	switch unit {
	case "":
	case "%":
		v /= 100
	default:
		return 0, false
	}
	return min(max(v, 0), 1), s.finished()
}

const defaultFontSize = 16 // in CSS pixels, as in browsers

// readLength reads a length, and converts it to user units. percentOf is the length of 100%.
func readLength(text string, percentOf, fontSize float64) (float64, bool) {
	const inch = 96.0
	if text == "" {
		return 0, false
	}
	s := scanner{rest: text}
	v, unit := s.numberWithUnit()
	switch unit {
	case "", "px":
	case "%":
		v = v * percentOf / 100
	case "em":
		v *= fontSize
	case "ex", "ch": // CSS says to use half an em when there is no font to measure
		v *= fontSize / 2
	case "rem":
		v *= defaultFontSize
	case "in":
		v *= inch
	case "cm":
		v *= inch / 2.54
	case "mm":
		v *= inch / 25.4
	case "q": // a quarter of a millimetre
		v *= inch / 101.6
	case "pt":
		v *= inch / 72
	case "pc":
		v *= inch / 6
	default:
		return 0, false
	}
	return float64(v), s.finished()
}

// lacksUnit reports whether a length is a plain number other than zero. Most of CSS does not accept that.
func lacksUnit(length string) bool {
	s := scanner{rest: length}
	return s.number() != 0 && s.finished()
}

// toDegrees converts an angle to degrees. It returns a number with any other unit unchanged.
func toDegrees(v float64, unit string) float64 {
	switch unit {
	case "rad":
		return float64(v * (180 / math.Pi))
	case "grad":
		return float64(v * (360.0 / 400))
	case "turn":
		return float64(v * 360)
	}
	return v
}

func readViewBox(text string) (curve.Box, bool) {
	s := scanner{rest: text}
	box := rectangle(s.point(), s.point())
	return box, !s.failed && box.HasArea()
}

func rectangle(corner, size curve.Point) curve.Box {
	return curve.Box{Min: corner, Max: corner.Add(size)}
}

// isCSSFunction reports whether a value is a call such as blur(2px), other than url().
func isCSSFunction(value string) bool { return strings.Contains(value, "(") && !isURL(value) }

// cutFunction splits a list such as "scale(2, 3) rotate(1deg)" into "scale", "2, 3" and "rotate(1deg)".
// The name is in lower case.
func cutFunction(text string) (name, arguments, rest string) {
	name, rest, _ = strings.Cut(text, "(")
	arguments, rest = cutOutsideBrackets(rest, ')')
	return strings.ToLower(name), trimSpace(arguments), trimLeftSpace(rest)
}

// cutOutsideBrackets is like [strings.Cut], but skips a separator that is escaped, in quotes or in brackets.
func cutOutsideBrackets(text string, separator byte) (before, after string) {
	var quote byte // the one that is open, or 0
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case quote != 0:
			if c == quote || c == '\n' { // in CSS, the end of a line also ends a string
				quote = 0
			}
		case c == separator && depth == 0:
			return text[:i], text[i+1:]
		case c == '"', c == '\'':
			quote = c
		case c == '(', c == '[', c == '{':
			depth++
		case c == ')', c == ']', c == '}':
			depth = max(depth-1, 0)
		}
	}
	return text, ""
}
