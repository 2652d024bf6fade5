package array

import "github.com/pixbake/pixbake/gen/internal/csource/lex"

// maxExpression is how many bytes of a length or a constant are read.
const maxExpression = 256

// A tokenStream reads the tokens of Python, Rust or Go, one token ahead.
type tokenStream struct {
	text    string
	scanner *lex.Scanner
	// next is the token that take returns.
	next lex.Token
}

// newTokenStream returns a stream that gives each comment to onComment, which may be nil.
func newTokenStream(text string, onComment func(lex.Token)) *tokenStream {
	scanner := lex.NewScanner(text, lex.Mixed)
	scanner.OnComment = onComment
	return &tokenStream{text: text, scanner: scanner, next: scanner.Scan()}
}

func (s *tokenStream) take() lex.Token {
	taken := s.next
	s.next = s.scanner.Scan()
	return taken
}

// ahead returns the start of the text that is not yet taken.
func (s *tokenStream) ahead() string {
	rest := s.text[s.next.Start:]
	return rest[:min(len(rest), maxExpression)]
}

// takeLength takes an expression and the ] that closes it, and returns the expression.
func (s *tokenStream) takeLength() string {
	start := s.next.Start
	end := start
	for s.next.Kind != lex.End && !s.next.Is("];{}") && end-start < maxExpression {
		end = s.take().End()
	}
	if s.next.Is("]") {
		s.take()
	}
	return s.text[start:end]
}
