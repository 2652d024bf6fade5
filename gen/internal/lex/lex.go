// Package lex splits source code into tokens, as far as the readers of arrays and fonts need.
// The text must have LF line ends.
package lex

import (
	"strings"
	"unicode/utf8"
)

// A Kind is a class of tokens.
type Kind int

// The kinds.
const (
	End       Kind = iota
	Word           // a name or a number
	Quoted         // a string or a character, with its quotes and Python's b
	Directive      // a line of the preprocessor, without its #
	Mark           // any other character
)

// A Token is a piece of the text.
type Token struct {
	Kind Kind
	Text string
	Line int
	// First is whether it opens its line.
	First bool
}

// Is reports whether t is one of some marks.
func (t Token) Is(marks string) bool { return t.Kind == Mark && strings.Contains(marks, t.Text) }

// IsName reports whether t is a word that starts with no digit.
func (t Token) IsName() bool { return t.Kind == Word && !IsDigit(t.Text[0]) }

// IsNumber reports whether t is a word that starts with a digit.
func (t Token) IsNumber() bool { return t.Kind == Word && IsDigit(t.Text[0]) }

// IsWordByte reports whether c can be in a name or a number.
func IsWordByte(c byte) bool { return c == '_' || IsDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'z' }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return c >= '0' && c <= '9' }

// A Scanner takes tokens off the front of a text.
type Scanner struct {
	rest string
	line int
	// lastLine is that of the token before, and afterAmpersand whether that was an &.
	lastLine       int
	afterAmpersand bool
	// comment is nil for C.
	comment func(text string, line int)
	// divides is whether // is an operator.
	divides bool
}

// C returns a scanner that follows the rules of C.
func C(text string) *Scanner { return &Scanner{rest: text, line: 1} }

// Any returns a scanner for text that may be C, Python, Rust or Go. There a # may start a
// comment as well as a directive, so comment is told of both, and no token is a [Directive].
func Any(text string, comment func(text string, line int)) *Scanner {
	return &Scanner{rest: text, line: 1, comment: comment, divides: strings.Contains(text, "//") && isPython(text)}
}

func isPython(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		word, rest, _ := strings.Cut(line, " ")
		switch {
		case strings.HasPrefix(line, "//"), strings.HasPrefix(line, "/*"), word == "package":
			return false
		case word == "def" && strings.Contains(rest, "("), strings.HasPrefix(rest, "= bytearray("), strings.HasPrefix(rest, "= b'"), strings.HasPrefix(rest, `= b"`):
			return true
		}
	}
	return false
}

func (s *Scanner) isC() bool { return s.comment == nil }

// Rest returns the text after the last token.
func (s *Scanner) Rest() string { return s.rest }

// Scan returns the next token.
func (s *Scanner) Scan() Token {
	s.skipSpace()
	t, n := Token{Line: s.line, First: s.line != s.lastLine}, 0
	switch text := s.rest; {
	case text == "":
	case !s.isC() && (strings.HasPrefix(text, `b"`) || strings.HasPrefix(text, "b'")):
		t.Kind, n = Quoted, 1+quotedLength(text[1:])
	case IsWordByte(text[0]):
		t.Kind = Word
		for n < len(text) && IsWordByte(text[n]) {
			n++
		}
	case text[0] == '"', text[0] == '\'' && (s.isC() || !s.afterAmpersand): // &'static is a lifetime in Rust
		t.Kind, n = Quoted, quotedLength(text)
	case text[0] == '#':
		s.cut(1)
		t.Kind, n = Directive, directiveLength(s.rest)
	default:
		t.Kind = Mark
		_, n = utf8.DecodeRuneInString(text)
	}
	t.Text = s.cut(n)
	s.lastLine, s.afterAmpersand = t.Line, t.Text == "&"
	return t
}

// skipSpace skips comments too.
func (s *Scanner) skipSpace() {
	const noBreakSpace = "\u00a0" // comes with code that is copied from a web page
	for s.rest != "" {
		switch c := s.rest[0]; {
		case c == ' ', c == '\t':
			s.rest = s.rest[1:]
		case c >= '\n' && c <= '\r', c < ' ' && s.isC(), strings.HasPrefix(s.rest, "\\\n"):
			s.cut(1)
		case strings.HasPrefix(s.rest, noBreakSpace):
			s.cut(len(noBreakSpace))
		case IsWordByte(c) || !s.skipComment():
			return
		}
	}
}

// skipComment reports whether there was one.
func (s *Scanner) skipComment() bool {
	if s.isC() {
		return s.cut(commentLength(s.rest)) != ""
	}
	if s.divides && s.rest[0] == '/' {
		return false
	}
	n, line := anyCommentLength(s.rest), s.line
	if n > 0 {
		s.comment(s.cut(n), line)
	}
	return n > 0
}

func (s *Scanner) cut(n int) string {
	head := s.rest[:n]
	s.rest = s.rest[n:]
	s.line += strings.Count(head, "\n")
	return head
}
