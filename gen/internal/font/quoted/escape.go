package quoted

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// controlEscapes holds the bytes that give a control character, or continue the line, after a backslash.
const controlEscapes = "0abefnrtv\n"

// pythonEscapes holds the bytes that Python knows after a backslash, other than those that start a code.
const pythonEscapes = "abfnrtv\n\\'\""

// yamlEscapes holds the escapes that only YAML has.
var yamlEscapes = [...]struct {
	letter string
	char   rune
}{{"_", '\u00a0'}, {"N", '\u0085'}, {"L", '\u2028'}, {"P", '\u2029'}}

// scanEscape scans a backslash and the rest of its escape sequence.
func (s *scanner) scanEscape(mode quoting) {
	s.pos++
	if s.atEnd() {
		return
	}
	if value, ok := s.scanByteEscape(); ok {
		s.addByteEscape(value, mode)
		return
	}
	if mode != decodedAsBytes && s.scanUnicodeEscape() {
		return
	}
	next := s.text[s.pos]
	switch {
	case s.language == langPython && strings.IndexByte(pythonEscapes, next) < 0:
		s.addRune('\\') // Python keeps the backslash of an escape that it does not know
		s.keep(1)
	case strings.IndexByte(controlEscapes, next) >= 0:
		s.skip(1)
	default:
		s.keep(1)
	}
}

// scanByteEscape scans what follows the backslash of an escape such as \xb0 or \260, if one is there.
func (s *scanner) scanByteEscape() (value rune, ok bool) {
	const maxWideDigits = 6 // C takes more digits than a byte has, for wide strings
	next := s.text[s.pos]
	switch {
	case s.language == langC && s.accept("x{"):
		return s.scanBracedNumber(), true
	case s.language == langC && s.accept("x"):
		return s.scanNumber(16, maxWideDigits), true
	case s.accept("x"):
		return s.scanNumber(16, 2), true
	case s.language == langLua && '0' <= next && next <= '9':
		return s.scanNumber(10, 3), true
	case s.language != langRust && s.language != langYAML && '0' <= next && next <= '7':
		return s.scanNumber(8, 3), true
	}
	return 0, false
}

// scanUnicodeEscape scans what follows the backslash of an escape such as \u00b0, and reports whether one was there.
func (s *scanner) scanUnicodeEscape() bool {
	switch {
	case s.accept("u{"):
		s.addRune(s.scanBracedNumber())
	case s.accept("u"):
		s.addRune(s.scanUTF16(`\u`))
	case s.language == langAppleStrings && s.accept("U"):
		s.addRune(s.scanUTF16(`\U`))
	case s.language == langFluent && s.accept("U"):
		s.addRune(s.scanNumber(16, 6))
	case s.accept("U"):
		s.addRune(s.scanNumber(16, 8))
	case (s.language == langPython || s.language == langC) && s.accept("N{"):
		s.scanName()
	default:
		return s.language == langYAML && s.scanYAMLEscape()
	}
	return true
}

func (s *scanner) scanYAMLEscape() bool {
	for _, escape := range yamlEscapes {
		if s.accept(escape.letter) {
			s.addRune(escape.char)
			return true
		}
	}
	return false
}

// scanUTF16 scans four hex digits. After a surrogate, it also scans the next escape that starts with prefix.
// It returns 0 if there are fewer digits, as in the path C:\udev.
func (s *scanner) scanUTF16(prefix string) rune {
	const digits = 4
	start := s.pos
	r := s.scanNumber(16, digits)
	if s.pos-start < digits {
		return 0
	}
	if utf16.IsSurrogate(r) && s.accept(prefix) {
		return utf16.DecodeRune(r, s.scanNumber(16, digits))
	}
	return r
}

// scanBracedNumber scans hex digits and the brace after them. Rust allows underscores between the digits.
func (s *scanner) scanBracedNumber() rune {
	digits := strings.ReplaceAll(s.readWord(), "_", "")
	s.accept("}")
	n, _ := strconv.ParseUint(digits, 16, 32)
	return rune(min(n, unicode.MaxRune+1))
}

// scanName scans the rest of an escape such as \N{DEGREE SIGN}.
func (s *scanner) scanName() {
	start := s.pos
	for !s.atEnd() && (lex.IsWordByte(s.text[s.pos]) || s.at(" ") || s.at("-")) {
		s.pos++
	}
	name := string(s.text[start:s.pos])
	s.accept("}")
	if r, ok := runeNamed(name); ok {
		s.addRune(r)
	} else {
		s.unknownNames = append(s.unknownNames, name)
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
func (s *scanner) addByteEscape(value rune, mode quoting) {
	if value > 0xff {
		s.addRune(value)
		return
	}
	if s.language.escapesCodePoints() {
		s.escapedCodes = append(s.escapedCodes, value)
		return
	}
	s.escapedBytes = append(s.escapedBytes, byte(value))
	if s.language == langPython && mode == decoded {
		// Each escape in a str is a character, though a driver may send the characters on as bytes.
		s.escapedCodes = append(s.escapedCodes, value)
	}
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
