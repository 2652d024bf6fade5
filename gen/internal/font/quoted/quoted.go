// Package quoted finds the text that a program can show: what is in its string
// and character literals, without its comments and its code.
package quoted

import (
	"bytes"
	"path"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// A language is one whose literals we know.
type language int

const (
	plain language = iota
	c              // and C++
	golang
	rust
	python
	json
)

func languageOf(name string) language {
	switch strings.ToLower(path.Ext(name)) {
	case ".c", ".h", ".cc", ".hh", ".cpp", ".hpp", ".cxx", ".hxx", ".ino", ".pde":
		return c
	case ".go":
		return golang
	case ".rs":
		return rust
	case ".py":
		return python
	case ".json":
		return json
	}
	return plain
}

// Found is what a file's literals hold.
type Found struct {
	// Text is their characters. Each literal stays on its line of the file, so
	// that a byte which is not UTF-8 can be traced.
	Text []byte
	// Codes is what escapes such as \x80 give: the characters that they spell in
	// UTF-8, or else the bytes themselves.
	Codes []rune
}

// Find returns the literals of the file with that name, whose lines end in LF.
// A file that is not source code, by its name, is all one literal.
func Find(name string, text []byte) Found {
	s := scanner{language: languageOf(name), text: text}
	if s.language == plain {
		return Found{Text: trimLines(text)}
	}
	for s.at < len(text) {
		s.token()
	}
	for rest := s.escaped; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if size == 1 {
			r = rune(rest[0])
		}
		s.found.Codes, rest = append(s.found.Codes, r), rest[size:]
	}
	return s.found
}

// trimLines drops the spaces that end a line, which editors leave and no display shows.
func trimLines(text []byte) []byte {
	trimmed := make([]byte, 0, len(text)+1)
	for line := range bytes.Lines(text) {
		trimmed = append(append(trimmed, bytes.TrimRight(line, " \t\n")...), '\n')
	}
	return trimmed
}

type scanner struct {
	language language
	text     []byte
	at       int
	found    Found
	escaped  []byte // from numeric escapes; a zero parts those that other text parts
}

func (s *scanner) sees(prefix string) bool { return bytes.HasPrefix(s.text[s.at:], []byte(prefix)) }

// distance returns how far off the next end is, or the end of the text.
func (s *scanner) distance(end string) int {
	if n := bytes.Index(s.text[s.at:], []byte(end)); n >= 0 {
		return n
	}
	return len(s.text) - s.at
}

// skip drops n bytes, and keeps only their line ends.
func (s *scanner) skip(n int) {
	for end := min(s.at+n, len(s.text)); s.at < end; s.at++ {
		if s.text[s.at] == '\n' {
			s.found.Text = append(s.found.Text, '\n')
		}
	}
}

func (s *scanner) token() {
	switch {
	case s.language == python && s.sees("#"), s.language != python && s.sees("//"), s.language == c && s.seesDirective():
		s.skip(s.distance("\n"))
	case s.language != python && s.sees("/*"):
		s.skip(2)
		s.skip(s.distance("*/") + 2)
	case s.language == golang && s.sees("`"):
		s.raw(1, "`")
	case s.sees(`"`), s.sees("'") && (s.language == python || s.seesCharacter()):
		s.quoted(true)
	case isWord(s.text[s.at]):
		s.word()
	default:
		s.skip(1)
	}
}

// seesDirective reports whether a line of C starts here whose text is for the compiler.
func (s *scanner) seesDirective() bool {
	if !s.sees("#") {
		return false
	}
	name := bytes.TrimLeft(s.text[s.at+1:], " \t")
	starts := func(word string) bool { return bytes.HasPrefix(name, []byte(word)) }
	return starts("include") || starts("pragma") || starts("error") || starts("warning")
}

// seesCharacter tells 'a' and '\n' from a lifetime of Rust and the 1'000 of C++.
func (s *scanner) seesCharacter() bool {
	rest := s.text[s.at+1:]
	r, size := utf8.DecodeRune(rest)
	return r == '\\' || len(rest) > size && rest[size] == '\''
}

func isWord(b byte) bool { return b == '_' || b >= '0' && b <= '9' || b|0x20 >= 'a' && b|0x20 <= 'z' }

// word skips a name, and takes the raw string that it may be the prefix of.
func (s *scanner) word() {
	start := s.at
	for s.at < len(s.text) && isWord(s.text[s.at]) {
		s.at++
	}
	prefix, rest := string(s.text[start:s.at]), s.text[s.at:]
	switch s.language {
	case c:
		const longestOpening = 18
		tag, _, opens := bytes.Cut(rest[:min(len(rest), longestOpening)], []byte("("))
		if opens && s.sees(`"`) && len(prefix) <= len("u8R") && strings.HasSuffix(prefix, "R") {
			s.raw(len(tag)+1, ")"+string(tag[1:])+`"`)
		}
	case rust:
		if prefix == "r" || prefix == "br" || prefix == "cr" {
			if hashes := len(rest) - len(bytes.TrimLeft(rest, "#")); bytes.HasPrefix(rest[hashes:], []byte(`"`)) {
				s.raw(hashes+1, `"`+strings.Repeat("#", hashes))
			}
		}
	case python:
		if (s.sees(`"`) || s.sees("'")) && strings.EqualFold(strings.Trim(prefix, "bBfF"), "r") {
			s.quoted(false)
		}
	}
}

// raw takes a string that has no escapes.
func (s *scanner) raw(opening int, closing string) {
	s.skip(opening)
	n := s.distance(closing)
	s.found.Text = append(append(s.found.Text, s.text[s.at:s.at+n]...), 0)
	s.at += n
	s.skip(len(closing))
}

func (s *scanner) quoted(escapes bool) {
	quote := string(s.text[s.at : s.at+1])
	if triple := strings.Repeat(quote, 3); s.language == python && s.sees(triple) {
		quote = triple
	}
	spansLines := len(quote) > 1 || s.language == rust
	start := len(s.found.Text)
	s.at += len(quote)
	for s.at < len(s.text) && !s.sees(quote) && (spansLines || !s.sees("\n")) {
		if escapes && s.sees(`\`) {
			s.escape()
			continue
		}
		end := s.at + 1
		if s.sees(`\`) {
			end = min(end+1, len(s.text)) // even in a raw string, \" does not end it
		}
		s.found.Text, s.at = append(s.found.Text, s.text[s.at:end]...), end
		s.endCodes()
	}
	s.skip(len(quote))
	if s.language == json && bytes.HasPrefix(bytes.TrimLeft(s.text[s.at:], " \t\n"), []byte(":")) {
		s.found.Text = s.found.Text[:start] // a key, which is never shown
	}
	s.found.Text = append(s.found.Text, 0) // so that an accent does not join the literal before it
}

func (s *scanner) endCodes() {
	if n := len(s.escaped); n > 0 && s.escaped[n-1] != 0 {
		s.escaped = append(s.escaped, 0)
	}
}

// escape takes a backslash and what belongs to it.
func (s *scanner) escape() {
	s.at++
	switch {
	case s.at == len(s.text):
	case s.sees("x"):
		s.at++
		digits := 2
		if s.language == c {
			digits = 6 // C reads on, for wide strings
		}
		s.code(s.number(16, digits))
	case s.text[s.at] >= '0' && s.text[s.at] <= '7' && s.language != rust:
		s.code(s.number(8, 3))
	case s.sees("u{"):
		s.at += 2
		s.character(s.number(16, 6))
		s.skip(1)
	case s.sees("u"):
		s.at++
		r := s.number(16, 4)
		if utf16.IsSurrogate(r) && s.sees(`\u`) {
			s.at += 2
			r = utf16.DecodeRune(r, s.number(16, 4))
		}
		s.character(r)
	case s.sees("U"):
		s.at++
		s.character(s.number(16, 8))
	case strings.IndexByte("0abefnrtv\n", s.text[s.at]) >= 0:
		s.skip(1)
	default:
		s.found.Text = append(s.found.Text, s.text[s.at])
		s.at++
	}
}

// number takes up to most digits, and gives 0 for none.
func (s *scanner) number(base, most int) rune {
	var n uint64
	for ; most > 0 && s.at < len(s.text); most-- {
		digit, err := strconv.ParseUint(string(s.text[s.at:s.at+1]), base, 8)
		if err != nil {
			break
		}
		n = n*uint64(base) + digit
		s.at++
	}
	return rune(min(n, unicode.MaxRune+1))
}

func (s *scanner) code(n rune) {
	if n > 0xff {
		s.character(n)
		return
	}
	s.escaped = append(s.escaped, byte(n))
}

// character ignores controls, which would upset the count of lines.
func (s *scanner) character(r rune) {
	if utf8.ValidRune(r) && !unicode.IsControl(r) {
		s.found.Text = utf8.AppendRune(s.found.Text, r)
	}
}

// PrintsNumbers reports whether a literal has a conversion such as %d or %5.1f.
func (f Found) PrintsNumbers() bool {
	for rest := f.Text; ; {
		var ok bool
		if _, rest, ok = bytes.Cut(rest, []byte("%")); !ok {
			return false
		}
		rest = bytes.TrimLeft(rest, "0123456789.+-lhz")
		if len(rest) > 0 && strings.IndexByte("diuf", rest[0]) >= 0 {
			return true
		}
	}
}
