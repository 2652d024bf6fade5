package quoted

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// separator ends each literal, so that an accent at the start of the next literal does not join it.
const separator = 0

// A scanner walks through source code and collects its literals.
type scanner struct {
	language language
	text     []byte
	pos      int

	// literals becomes [Found.Text].
	literals []byte
	// escapedBytes holds the values of byte escapes such as \x80.
	// A separator stands between two escapes that had other text between them.
	escapedBytes []byte
}

func (s *scanner) atEnd() bool { return s.pos >= len(s.text) }

// rest returns the text that has not been scanned yet.
func (s *scanner) rest() []byte { return s.text[s.pos:] }

// at reports whether the rest of the text starts with prefix.
func (s *scanner) at(prefix string) bool { return bytes.HasPrefix(s.rest(), []byte(prefix)) }

// distanceTo returns the number of bytes before the next delimiter, or before the end of the text.
func (s *scanner) distanceTo(delimiter string) int {
	if n := bytes.Index(s.rest(), []byte(delimiter)); n >= 0 {
		return n
	}
	return len(s.rest())
}

// skip passes over n bytes, and keeps only their line ends.
func (s *scanner) skip(n int) {
	for end := min(s.pos+n, len(s.text)); s.pos < end; s.pos++ {
		if s.text[s.pos] == '\n' {
			s.literals = append(s.literals, '\n')
		}
	}
}

// keep copies n bytes to the literals.
func (s *scanner) keep(n int) {
	end := min(s.pos+n, len(s.text))
	s.literals = append(s.literals, s.text[s.pos:end]...)
	s.pos = end
}

// scanToken scans a comment, a literal, a word or one other byte.
func (s *scanner) scanToken() {
	switch {
	case s.atLineComment(), s.language == langC && s.atCompilerDirective():
		s.skip(s.distanceTo("\n"))
	case s.language != langPython && s.at("/*"):
		s.skip(len("/*"))
		s.skip(s.distanceTo("*/") + len("*/"))
	case s.language == langGo && s.at("`"):
		s.scanRaw(len("`"), "`")
	case s.atOpeningQuote():
		s.scanQuoted(true)
	case isWordByte(s.text[s.pos]):
		s.scanWord()
	default:
		s.skip(1)
	}
}

func (s *scanner) atLineComment() bool {
	if s.language == langPython {
		return s.at("#")
	}
	return s.at("//")
}

// atCompilerDirective reports whether a directive of C starts here whose text the firmware never shows.
func (s *scanner) atCompilerDirective() bool {
	if !s.at("#") {
		return false
	}
	name := bytes.TrimLeft(s.rest()[1:], " \t")
	is := func(word string) bool { return bytes.HasPrefix(name, []byte(word)) }
	return is("include") || is("pragma") || is("error") || is("warning")
}

// atOpeningQuote reports whether a string or character literal starts here.
func (s *scanner) atOpeningQuote() bool {
	switch {
	case s.at(`"`):
		return true
	case !s.at("'"):
		return false
	case s.language == langPython:
		return true
	}
	// Tell 'a' and '\n' from a lifetime in Rust, and from the digit separator in the 1'000 of C++.
	content := s.rest()[1:]
	r, size := utf8.DecodeRune(content)
	closesAfterOne := len(content) > size && content[size] == '\''
	return r == '\\' || closesAfterOne
}

func isWordByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
}

// scanWord skips a name or a number. If the word is the prefix of a raw string, it scans the string too.
func (s *scanner) scanWord() {
	start := s.pos
	for !s.atEnd() && isWordByte(s.text[s.pos]) {
		s.pos++
	}
	word := string(s.text[start:s.pos])
	switch s.language {
	case langC:
		if len(word) <= len("u8R") && strings.HasSuffix(word, "R") {
			s.scanRawCpp()
		}
	case langRust:
		if word == "r" || word == "br" || word == "cr" {
			s.scanRawRust()
		}
	case langPython:
		if s.atOpeningQuote() && strings.EqualFold(strings.Trim(word, "bBfF"), "r") {
			s.scanQuoted(false)
		}
	}
}

// scanRawCpp scans the "tag(...)tag" that follows the R of a raw string in C++, if it is there.
func (s *scanner) scanRawCpp() {
	if !s.at(`"`) {
		return
	}
	const maxTagLength = 16
	afterQuote := s.rest()[1:]
	tag, _, ok := bytes.Cut(afterQuote[:min(len(afterQuote), maxTagLength+1)], []byte("("))
	if ok {
		s.scanRaw(len(`"`)+len(tag)+len("("), ")"+string(tag)+`"`)
	}
}

// scanRawRust scans the #"..."# that follows the r of a raw string in Rust, if it is there.
func (s *scanner) scanRawRust() {
	afterHashes := bytes.TrimLeft(s.rest(), "#")
	if bytes.HasPrefix(afterHashes, []byte(`"`)) {
		hashes := len(s.rest()) - len(afterHashes)
		s.scanRaw(hashes+len(`"`), `"`+strings.Repeat("#", hashes))
	}
}

// scanRaw scans a string in which a backslash has no meaning.
func (s *scanner) scanRaw(openingLength int, closing string) {
	s.skip(openingLength)
	s.keep(s.distanceTo(closing))
	s.literals = append(s.literals, separator)
	s.skip(len(closing))
}

// scanQuoted scans the literal that starts with the quote at s.pos.
// If the literal cannot span lines, a line end closes it too.
func (s *scanner) scanQuoted(decodesEscapes bool) {
	quote := string(s.rest()[:1])
	if triple := strings.Repeat(quote, 3); s.language == langPython && s.at(triple) {
		quote = triple
	}
	spansLines := len(quote) > 1 || s.language == langRust
	start := len(s.literals)
	s.pos += len(quote)
	for !s.atEnd() && !s.at(quote) && (spansLines || !s.at("\n")) {
		switch {
		case !s.at(`\`):
			s.keep(1)
			s.endByteEscapes()
		case decodesEscapes:
			s.scanEscape()
		default:
			s.keep(2) // even in a raw string of Python, \" does not end the string
			s.endByteEscapes()
		}
	}
	s.skip(len(quote))
	if s.language == langJSON && s.atColon() {
		s.literals = s.literals[:start] // the name of an object's member is never shown
	}
	s.literals = append(s.literals, separator)
}

// atColon reports whether the next byte other than white space is a colon.
func (s *scanner) atColon() bool {
	return bytes.HasPrefix(bytes.TrimLeft(s.rest(), " \t\n"), []byte(":"))
}
