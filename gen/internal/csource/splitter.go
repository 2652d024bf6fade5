package csource

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
	"github.com/pixbake/pixbake/gen/internal/csource/macro"
)

// A splitter cuts one initializer into items. It evaluates nothing, so an expression comes out as [Unknown].
type splitter struct {
	scanner *lex.Scanner
	text    string
	dialect lex.Dialect
	// onDirective reports whether the lines after a directive are part of the initializer.
	onDirective func(lex.Token) (active bool)

	// next is the first token that no item has used. After the outermost closing brace, it is that brace.
	next lex.Token
	// depth counts the open braces.
	depth int
	// skipping is whether an #if switches off the current line. skippedNumbers is whether such a line had a number.
	skipping, skippedNumbers bool
	// done is whether the last item has been read.
	done bool
	// abandoned is set by onDirective to end the initializer at that directive.
	abandoned bool

	// item is the current item. Only its kind, designator and span are set.
	item Item
	// tokens holds the item's first tokens, and data holds the bytes of a [String].
	tokens []lex.Token
	data   []byte
}

// advance moves to the next token that no #if switches off.
func (s *splitter) advance() {
	for {
		s.next = s.scanner.Scan()
		switch {
		case s.next.Kind == lex.Directive:
			s.skipping = !s.onDirective(s.next)
			if s.abandoned {
				s.next = lex.Token{Kind: lex.End, Start: s.next.Start, Line: s.next.Line}
				return
			}
		case !s.skipping, s.next.Kind == lex.End:
			return
		case s.next.Kind == lex.Word:
			if _, isNumber := lex.Integer(s.next.Text); isNumber {
				s.skippedNumbers = true
			}
		}
	}
}

// split moves to the next item, and reports whether there is one.
func (s *splitter) split() bool {
	for s.depth > 0 && s.next.Is(",") {
		s.advance()
	}
	if s.done || s.atStatementEnd() {
		return false
	}
	s.item = Item{Kind: Unknown}
	s.tokens = s.tokens[:0]
	if s.depth > 0 && s.next.Is("}") {
		s.takeBrace(Close)
		return true
	}
	balanced := s.readExpression()
	if s.next.Is("{") && (balanced || s.atFirstArgument()) && !s.inLambda() {
		s.takeBrace(Open) // a type or a function came before, as in (uint8_t[]){1, 2} and std::to_array({1, 2})
		return true
	}
	s.done = s.depth == 0
	if len(s.tokens) == 0 { // a designator without a value, or an empty initializer
		s.item.Span = Span{Start: s.next.Start, End: s.next.Start, Line: s.next.Line}
	}
	return true
}

func (s *splitter) atStatementEnd() bool { return s.next.Kind == lex.End || s.next.Is(";") }

// inLambda reports whether the initializer is a C++ lambda, whose body is code.
func (s *splitter) inLambda() bool { return s.depth == 0 && len(s.tokens) > 0 && s.tokens[0].Is("[") }

// atFirstArgument reports whether the initializer is a call, and the next token follows an opening parenthesis.
func (s *splitter) atFirstArgument() bool {
	n := len(s.tokens)
	return s.depth == 0 && n >= 2 && s.tokens[0].IsName() && s.tokens[n-1].Is("(")
}

func (s *splitter) takeBrace(kind ItemKind) {
	s.item.Kind = kind
	s.item.Span = spanOf(s.next)
	if kind == Open {
		s.depth++
	} else {
		s.depth--
	}
	// A directive after the last brace belongs to the parser, so the splitter must not look ahead.
	s.done = s.depth == 0
	if !s.done {
		s.advance()
	}
}

// readExpression takes the tokens of a value and its designator. It reports whether all its brackets were closed.
func (s *splitter) readExpression() (balanced bool) {
	brackets := 0 // ( and [
	braces := 0   // { inside brackets, as in the arguments of a macro
	groups := 0   // pairs of outermost brackets
	for ; s.next.Kind != lex.End; s.advance() {
		if s.next.Kind != lex.Mark {
			if brackets == 0 && s.lacksSeparator(groups) {
				return true
			}
			s.addToken()
			continue
		}
		switch s.next.Text[0] {
		case ';':
			return brackets == 0
		case ',':
			if brackets == 0 {
				return true
			}
		case '(', '[':
			if brackets == 0 {
				groups++
			}
			brackets++
		case ')', ']':
			if brackets == 0 && s.depth == 0 {
				return true
			}
			brackets = max(brackets-1, 0)
		case '{':
			if brackets == 0 || s.depth == 0 {
				return brackets == 0
			}
			braces++
		case '}':
			if braces == 0 {
				return brackets == 0
			}
			braces--
		case '=':
			if brackets == 0 && s.takeDesignator() {
				continue
			}
		}
		s.addToken()
	}
	return brackets == 0
}

// lacksSeparator reports whether the next token starts something new, although no comma or semicolon came first.
// groups counts the pairs of outermost brackets in the item so far.
func (s *splitter) lacksSeparator(groups int) bool {
	if len(s.tokens) == 0 || !s.next.IsName() {
		return false
	}
	first, last := s.tokens[0], s.tokens[len(s.tokens)-1]
	if s.depth == 0 { // the semicolon is missing
		return s.next.First && (last.Kind != lex.Mark || last.Is("]")) && !s.atMacroInString()
	}
	// A macro call may supply its own comma, as in { FIELD(a, 1) FIELD(b, 2) }.
	return first.IsName() && last.Is(")") && s.tokens[1].Is("(") && groups == 1
}

// atMacroInString reports whether the next token is a name that a string or the end of the statement follows.
func (s *splitter) atMacroInString() bool {
	rest := strings.TrimLeft(s.scanner.Rest(), " \t\n")
	return s.item.Kind == String && (strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, ";"))
}

// takeDesignator reports whether the tokens before an equals sign are a designator, and if so keeps them as that.
func (s *splitter) takeDesignator() bool {
	if s.depth == 0 || s.item.Designator != "" || len(s.tokens) == 0 || !s.tokens[0].Is(".[") {
		return false
	}
	s.item = Item{Kind: Unknown, Designator: s.text[s.item.Span.Start:s.item.Span.End]}
	s.tokens = s.tokens[:0]
	return true
}

// addToken adds the next token to the item.
func (s *splitter) addToken() {
	t := &s.next
	if len(s.tokens) == 0 {
		s.item.Span.Start, s.item.Span.Line = t.Start, t.Line
	}
	s.item.Span.End = t.End()
	switch {
	case t.IsString():
		s.addString()
	case s.item.Kind == String && !t.Is(")"):
		s.item.Kind = Unknown
	}
	if len(s.tokens) <= macro.MaxTokens { // one more than the limit makes the evaluation fail
		s.tokens = append(s.tokens, *t)
	}
}

// addString adds a string to the item's data. The item is a [String] as long as it holds only adjacent strings.
func (s *splitter) addString() {
	if s.item.Kind != String {
		if !s.mayStartString() {
			return
		}
		s.data = s.data[:0]
	}
	var ok bool
	if s.data, ok = lex.Unquote(s.data, s.next.Text, s.dialect); ok {
		s.item.Kind = String
	} else {
		s.item.Kind = Unknown
	}
}

// mayStartString reports whether the tokens before a string add no bytes to it.
// That holds for a cast, for a macro such as PSTR( and for a prefix such as u8.
func (s *splitter) mayStartString() bool {
	if len(s.tokens) == 0 {
		return true
	}
	last := s.tokens[len(s.tokens)-1]
	isMacro := last.IsName() && last.End() < s.next.Start // it stands for another string
	if isMacro || len(s.tokens) > macro.MaxTokens {
		return false
	}
	return !slices.ContainsFunc(s.tokens, func(t lex.Token) bool { return t.Kind == lex.Quoted || t.Is(",") })
}
