package quoted

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// controlEscapes holds the bytes that give a control character, or continue the line, after a backslash.
const controlEscapes = "0abefnrtv\n"

// scanEscape scans a backslash and the rest of its escape sequence.
func (s *scanner) scanEscape() {
	s.pos++
	if s.atEnd() {
		return
	}
	next := s.text[s.pos]
	switch {
	case s.accept("x"):
		maxDigits := 2
		if s.language == langC {
			maxDigits = 6 // C takes more digits, for wide strings
		}
		s.addByteEscape(s.scanNumber(16, maxDigits))
	case '0' <= next && next <= '7' && s.language != langRust:
		s.addByteEscape(s.scanNumber(8, 3))
	case s.accept("u{"):
		s.addRune(s.scanNumber(16, 6))
		s.skip(len("}"))
	case s.accept("u"):
		r := s.scanNumber(16, 4)
		if utf16.IsSurrogate(r) && s.accept(`\u`) {
			r = utf16.DecodeRune(r, s.scanNumber(16, 4))
		}
		s.addRune(r)
	case s.accept("U"):
		s.addRune(s.scanNumber(16, 8))
	case strings.IndexByte(controlEscapes, next) >= 0:
		s.skip(1)
	default:
		s.keep(1)
	}
}

// accept passes over prefix if the rest of the text starts with it, and reports whether it did.
func (s *scanner) accept(prefix string) bool {
	if !s.at(prefix) {
		return false
	}
	s.pos += len(prefix)
	return true
}

// scanNumber scans up to maxDigits digits. It returns 0 if there are none,
// and an invalid rune if the number is past the last code point.
func (s *scanner) scanNumber(base, maxDigits int) rune {
	var n uint64
	for i := 0; i < maxDigits && !s.atEnd(); i++ {
		digit, err := strconv.ParseUint(string(s.rest()[:1]), base, 8)
		if err != nil {
			break
		}
		n = n*uint64(base) + digit
		s.pos++
	}
	return rune(min(n, unicode.MaxRune+1))
}

// addByteEscape records the value of a hex or octal escape. A value past 0xFF is a character of a wide string.
func (s *scanner) addByteEscape(value rune) {
	if value > 0xff {
		s.addRune(value)
		return
	}
	s.escapedBytes = append(s.escapedBytes, byte(value))
}

// endByteEscapes keeps the byte escapes so far from forming a UTF-8 sequence with later ones.
func (s *scanner) endByteEscapes() {
	if n := len(s.escapedBytes); n > 0 && s.escapedBytes[n-1] != separator {
		s.escapedBytes = append(s.escapedBytes, separator)
	}
}

// addRune adds r to the literals. It ignores control characters, because an escaped line end would shift line numbers.
func (s *scanner) addRune(r rune) {
	if utf8.ValidRune(r) && !unicode.IsControl(r) {
		s.literals = utf8.AppendRune(s.literals, r)
	}
}
