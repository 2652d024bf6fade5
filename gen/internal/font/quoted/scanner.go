package quoted

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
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
	// escapedCodes holds the same values for the strings in which each is a character.
	escapedCodes []rune
	symbols      []string
	unknownNames []string
}

// A quoting says what a backslash means in a literal.
type quoting int

const (
	decoded quoting = iota
	// decodedAsBytes is for Python's b"...", which has no Unicode escapes.
	decodedAsBytes
	// undecoded is for Python's r"...".
	undecoded
)

// scan scans the rest of the text.
func (s *scanner) scan() {
	switch s.language {
	case plainText:
	case langYAML:
		s.scanYAML()
	case langProperties, langFluent:
		s.scanKeyValues()
	case langMarkup:
		s.scanMarkup()
	default:
		for !s.atEnd() {
			s.scanToken()
		}
	}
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
	lineComment, blockStart, blockEnd := s.language.comments()
	switch {
	case blockStart != "" && s.at(blockStart):
		s.skip(len(blockStart))
		s.skip(s.distanceTo(blockEnd) + len(blockEnd))
	case s.at(lineComment), s.language == langC && s.atCompilerDirective():
		s.skip(s.distanceTo("\n"))
	case s.language == langGo && s.at("`"):
		s.scanRaw(len("`"), "`")
	case s.language == langLua && s.at("[["):
		s.scanRaw(len("[["), "]]")
	case s.language == langTOML && s.at("'"):
		quote := s.openingQuote()
		s.scanRaw(len(quote), quote)
	case s.atOpeningQuote():
		s.scanQuoted(decoded)
	case lex.IsWordByte(s.text[s.pos]):
		s.scanWord()
	default:
		s.skip(1)
	}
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
	case s.at(`"`), s.language == langScript && s.at("`"):
		return true
	case !s.at("'"):
		return false
	case s.language.hasSingleQuotedStrings():
		return true
	}
	// Tell 'a' and '\n' from a lifetime in Rust, and from the digit separator in the 1'000 of C++.
	content := s.rest()[1:]
	r, size := utf8.DecodeRune(content)
	closesAfterOne := len(content) > size && content[size] == '\''
	return r == '\\' || closesAfterOne
}

// readWord passes over a name or a number, and returns it.
func (s *scanner) readWord() string {
	start := s.pos
	for !s.atEnd() && lex.IsWordByte(s.text[s.pos]) {
		s.pos++
	}
	return string(s.text[start:s.pos])
}

// scanWord skips a name or a number. If the word is the prefix of a string, it scans the string too.
func (s *scanner) scanWord() {
	word := s.readWord()
	if name, ok := strings.CutPrefix(word, "LV_SYMBOL_"); ok {
		s.symbols = append(s.symbols, name)
	}
	if word == "SYMBOL" && s.accept(".") {
		s.symbols = append(s.symbols, s.readWord())
	}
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
		if s.atOpeningQuote() && strings.Trim(word, "bBfFrR") == "" {
			s.scanPrefixedPython(strings.ToLower(word))
		}
	}
}

// scanPrefixedPython scans the string that follows a prefix such as r, b or f.
func (s *scanner) scanPrefixedPython(prefix string) {
	start := s.pos
	switch {
	case strings.Contains(prefix, "r"):
		s.scanQuoted(undecoded)
	case strings.Contains(prefix, "b"):
		s.scanQuoted(decodedAsBytes)
	default:
		s.scanQuoted(decoded)
	}
	if strings.Contains(prefix, "f") {
		// The fields of an f-string are code, which may name symbols.
		for _, after := range bytes.Split(s.text[start:s.pos], []byte("SYMBOL."))[1:] {
			field := scanner{text: after}
			s.symbols = append(s.symbols, field.readWord())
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

// openingQuote returns the one or three quotes at s.pos.
func (s *scanner) openingQuote() string {
	quote := string(s.rest()[:1])
	if triple := strings.Repeat(quote, 3); s.language.hasTripleQuotes() && s.at(triple) {
		return triple
	}
	return quote
}

// scanQuoted scans the literal that starts with the quote at s.pos.
// If the literal cannot span lines, a line end closes it too.
func (s *scanner) scanQuoted(mode quoting) {
	quote := s.openingQuote()
	spansLines := len(quote) > 1 || quote == "`" || s.language.hasMultilineStrings()
	start := len(s.literals)
	s.pos += len(quote)
	for !s.atEnd() && !s.at(quote) && (spansLines || !s.at("\n")) {
		switch {
		case !s.at(`\`):
			s.keep(1)
			s.endByteEscapes()
		case mode != undecoded:
			s.scanEscape(mode)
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
