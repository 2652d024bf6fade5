package array

import "github.com/pixbake/pixbake/gen/internal/lex"

// maxExpression is the bytes of a length or a constant that are looked at.
const maxExpression = 256

// tokens reads one token ahead.
type tokens struct {
	scanner *lex.Scanner
	// next is the token that take returns.
	next lex.Token
}

func newTokens(text string, comment func(text string, line int)) *tokens {
	scanner := lex.Any(text, comment)
	return &tokens{scanner, scanner.Scan()}
}

func (s *tokens) take() lex.Token {
	taken := s.next
	s.next = s.scanner.Scan()
	return taken
}

// ahead returns the start of the text that is not yet taken.
func (s *tokens) ahead() string {
	next, rest := s.next.Text, s.scanner.Rest()
	return next[:min(len(next), maxExpression)] + rest[:min(len(rest), maxExpression)]
}

// upTo takes an expression and the mark that closes it, and returns the first.
func (s *tokens) upTo(closing string) string {
	text := ""
	for s.next.Kind != lex.End && !s.next.Is(closing+";{}") && len(text) < maxExpression {
		text += spaced(s.take())
	}
	if s.next.Is(closing) {
		s.take()
	}
	return text
}

// spaced returns t as a part of an expression, in which the two halves of << must stay together.
func spaced(t lex.Token) string {
	if t.Kind == lex.Mark {
		return t.Text
	}
	return t.Text + " "
}
