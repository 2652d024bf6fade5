// Package lex splits source code into tokens, and reads number and string literals.
//
// The text must have LF line ends. Every operator character is a token of its
// own, so << is two tokens.
package lex

import (
	"strings"
	"unicode/utf8"
)

// A Dialect is a set of rules for comments and strings.
type Dialect int

const (
	// C follows a C or C++ compiler.
	C Dialect = iota
	// LooseC is C as its author often means it. It differs in two rules: a // comment ends with its line
	// even after a backslash, and \x takes at most two digits. A compiler may read other values.
	LooseC
	// Mixed covers Python, Rust and Go at once. A # starts a comment, so no token is a [Directive].
	Mixed
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds of token.
const (
	End       Kind = iota // the end of the text
	Word                  // a name or a number
	Quoted                // a string or a character, with its quotes and Python's b or C++'s R before them
	Directive             // a preprocessor line, from its # to the end of its last continued line
	Comment               // a comment or a Python docstring; only [Scanner.OnComment] receives these
	Mark                  // any other character
)

// A Token is a piece of the text.
type Token struct {
	Text string
	// Start is a byte offset in the text. Line counts from 1.
	Start, Line int
	Kind        Kind
	// First is whether the token is the first on its line.
	First bool
}

// End returns the offset just past t.
func (t Token) End() int { return t.Start + len(t.Text) }

// Is reports whether t is one of the ASCII characters in marks.
func (t Token) Is(marks string) bool {
	if t.Kind != Mark {
		return false
	}
	for i := range len(marks) {
		if marks[i] == t.Text[0] {
			return true
		}
	}
	return false
}

// IsName reports whether t is a word that does not start with a digit.
func (t Token) IsName() bool { return t.Kind == Word && !isDigit(t.Text[0]) }

// IsNumber reports whether t is a word that starts with a digit.
func (t Token) IsNumber() bool { return t.Kind == Word && isDigit(t.Text[0]) }

// IsString reports whether t is in double quotes.
func (t Token) IsString() bool { return t.Kind == Quoted && t.Text[0] == '"' }

// IsWordByte reports whether c can be part of a name or a number.
func IsWordByte(c byte) bool { return isDigit(c) || isLetter(c) || c == '_' }

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' }

// A Scanner reads the tokens of a text in order.
type Scanner struct {
	// OnComment receives each comment that the scanner skips. It may be nil.
	OnComment func(Token)

	text         string
	dialect      Dialect
	offset, line int
	// lastLine is the line of the previous token.
	lastLine int
	// afterAmpersand is whether the previous token was an &.
	afterAmpersand bool
	// floorDivision is whether // is Python's operator, and so starts no comment.
	floorDivision bool
}

// NewScanner returns a scanner at the start of text.
func NewScanner(text string, dialect Dialect) *Scanner {
	s := &Scanner{text: text, dialect: dialect, line: 1}
	s.floorDivision = dialect == Mixed && strings.Contains(text, "//") && IsPython(text)
	return s
}

// IsGo reports whether text starts with a package clause. Java's clause differs by its dots or its semicolon.
func IsGo(text string) bool {
	s := NewScanner(text, C)
	return s.Scan().Text == "package" && s.Scan().IsName() && !s.Scan().Is(".;")
}

// IsRust reports whether text starts as Rust usually does: with an attribute, with use or with pub.
func IsRust(text string) bool {
	s := NewScanner(text, C)
	first := s.Scan().Text
	if first == "use" || first == "pub" {
		return s.Scan().IsName()
	}
	return strings.HasPrefix(first, "#[") || strings.HasPrefix(first, "#![")
}

// IsPython guesses whether text is Python. The first line that is typical of Python or of another language decides.
func IsPython(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		word, rest, _ := strings.Cut(line, " ")
		switch {
		case strings.HasPrefix(line, "//"), strings.HasPrefix(line, "/*"), word == "package":
			return false
		case word == "def" && strings.Contains(rest, "("):
			return true
		case strings.HasPrefix(rest, "= bytearray("), strings.HasPrefix(rest, "= b'"), strings.HasPrefix(rest, `= b"`):
			return true
		}
	}
	return false
}

// MoveTo continues at a byte offset, which lies on the given line.
func (s *Scanner) MoveTo(offset, line int) { s.offset, s.line = offset, line }

// Rest returns the text after the last token.
func (s *Scanner) Rest() string { return s.text[s.offset:] }

// Scan returns the next token.
func (s *Scanner) Scan() Token {
	s.skipSpace()
	t := Token{Start: s.offset, Line: s.line, First: s.line != s.lastLine}
	rest := s.Rest()
	length := 0
	switch {
	case rest == "":
	case rest[0] == ',': // half of all tokens in an array
		t.Kind, length = Mark, 1
	case s.dialect == Mixed && (strings.HasPrefix(rest, `b"`) || strings.HasPrefix(rest, "b'")):
		t.Kind, length = Quoted, 1+quotedLength(rest[1:])
	case rest[0] == 'R' && s.dialect != Mixed && rawStringLength(rest) > 0:
		t.Kind, length = Quoted, rawStringLength(rest)
	case IsWordByte(rest[0]):
		t.Kind, length = Word, wordLength(rest, s.dialect)
	case rest[0] == '"', rest[0] == '\'' && !s.atLifetime():
		t.Kind, length = Quoted, quotedLength(rest)
	case rest[0] == '#':
		t.Kind, length = Directive, directiveLength(rest, s.dialect)
	default:
		t.Kind = Mark
		_, length = utf8.DecodeRuneInString(rest)
	}
	t.Text = rest[:length]
	s.offset += length
	if t.Kind == Quoted || t.Kind == Directive {
		s.line += strings.Count(t.Text, "\n")
	}
	s.lastLine = t.Line
	s.afterAmpersand = t.Text == "&"
	return t
}

// atLifetime reports whether an apostrophe here starts a Rust lifetime, as in &'static.
func (s *Scanner) atLifetime() bool { return s.dialect == Mixed && s.afterAmpersand }

// skipSpace skips white space and comments.
func (s *Scanner) skipSpace() {
	const noBreakSpace = "\u00a0" // comes with code that is copied from a web page
	for s.offset < len(s.text) {
		switch c := s.text[s.offset]; {
		case c == ' ':
			s.offset++
		case c == ',', IsWordByte(c):
			return
		case c == '\n':
			s.offset++
			s.line++
		case c >= '\t' && c <= '\r', c < ' ' && s.dialect != Mixed, strings.HasPrefix(s.Rest(), "\\\n"):
			s.offset++
		case strings.HasPrefix(s.Rest(), noBreakSpace):
			s.offset += len(noBreakSpace)
		case !s.skipComment():
			return
		}
	}
}

// skipComment reports whether there was a comment to skip.
func (s *Scanner) skipComment() bool {
	rest := s.Rest()
	if s.floorDivision && rest[0] == '/' {
		return false
	}
	text := rest[:commentLength(rest, s.dialect)]
	if text == "" {
		return false
	}
	if s.OnComment != nil {
		s.OnComment(Token{Kind: Comment, Text: text, Start: s.offset, Line: s.line})
	}
	s.offset += len(text)
	s.line += strings.Count(text, "\n")
	return true
}
