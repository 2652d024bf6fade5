package csource

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// An initializerScope follows the #ifs in and around one initializer.
type initializerScope struct {
	parser *parser
	// outerDepth counts the #ifs that are open around the initializer.
	outerDepth int
	// inAlternative is whether the line is in the #else or #elif of such an #if.
	// That branch starts the same declaration again, for example with another length.
	inAlternative bool
	// started is whether the initializer's first token has been read.
	started    bool
	directives []Directive
}

// follow applies a directive, and reports whether the lines after it are part of the initializer.
func (s *initializerScope) follow(t lex.Token) (active bool) {
	macros := &s.parser.file.macros
	d := Directive{Name: s.parser.applyDirective(t), Span: spanOf(t)}
	startsAlternative := d.Name == "else" || strings.HasPrefix(d.Name, "elif")
	switch depth := macros.Depth(); {
	case depth < s.outerDepth:
		s.outerDepth = depth
		s.inAlternative = false
	case depth == s.outerDepth:
		if depth > 0 && startsAlternative {
			s.inAlternative = true
			// If a compiler takes this branch, drop the declaration that the earlier branch started.
			s.parser.splitter.abandoned = macros.SkippedAt() < depth
		}
	case !s.started && macros.SkippedAt() > s.outerDepth && s.branchEndsStatement():
		// The branch holds a whole initializer, so the #if counts as one around the declaration.
		s.outerDepth = depth
	case startsAlternative, strings.HasPrefix(d.Name, "if"):
		if isReached := !s.inAlternative && macros.OuterSkippedAt() <= s.outerDepth; isReached {
			d.Assumption = macros.Assumption(depth)
		}
	}
	d.Active = !s.inAlternative && macros.SkippedAt() <= s.outerDepth
	s.directives = append(s.directives, d)
	return d.Active
}

// branchEndsStatement reports whether a semicolon comes before the next directive.
func (s *initializerScope) branchEndsStatement() bool {
	branch, _, _ := strings.Cut(s.parser.scanner.Rest(), "#")
	return strings.Contains(branch, ";")
}

// readInitializer reads what a declarator is set to, and records a variable or a constant.
// opening is the equals sign, or the opening brace where C++ leaves the sign out.
// It returns the first token that it has not used.
func (p *parser) readInitializer(d *declarator, opening lex.Token) lex.Token {
	scope := initializerScope{parser: p, outerDepth: p.file.macros.Depth()}
	s := &p.splitter
	*s = splitter{
		scanner: p.scanner, text: p.text, dialect: p.dialect, onDirective: scope.follow,
		next: opening, tokens: s.tokens, data: s.data,
	}
	if opening.Is("=") {
		s.advance()
	}
	scope.started = true
	found := s.split()
	if s.abandoned {
		return p.scan()
	}
	if !found {
		return s.next
	}
	startsWithString := len(s.tokens) > 0 && s.tokens[0].IsString()
	if s.item.Kind == Unknown && !startsWithString {
		p.readScalar(d)
		return s.next
	}

	v := d.variable()
	v.Initializer = s.item.Span
	v.FollowsEquals = opening.Is("=") && (s.item.Kind != Open || len(s.tokens) == 0)
	for more := true; more; more = s.split() {
		p.addItem(v)
	}
	if s.abandoned {
		return p.scan()
	}
	v.Span.End = v.Initializer.End
	v.Unclosed = s.depth > 0
	v.Directives = scope.directives
	v.HasSkippedNumbers = s.skippedNumbers
	// Braces that follow no equals sign or length, and have a semicolon inside, are a block of code.
	isCode := v.Unclosed && !v.FollowsEquals && len(v.Lengths) == 0
	if !isCode {
		p.addVariable(v)
	}
	if v.Unclosed || v.IsString() {
		return s.next
	}
	return p.scan()
}

// readScalar records the splitter's item as a constant, if it is one.
func (p *parser) readScalar(d *declarator) {
	s := &p.splitter
	inLoopHeader := s.next.Is(")")
	if len(d.lengths) > 0 || inLoopHeader {
		return
	}
	if value, ok := p.evaluate(s.tokens); ok {
		p.file.macros.SetConstant(d.name(), value, d.typeWords()...)
		p.addConstant(d.name(), value, s.item.Span)
		p.definitions++
	}
}

// addItem adds the splitter's item to v.
func (p *parser) addItem(v *Variable) {
	s := &p.splitter
	v.Initializer.End = s.item.Span.End
	if s.item.Designator != "" {
		v.HasDesignators = true
	}
	switch s.item.Kind {
	case Open, Close:
		brace := Brace{Index: int32(v.Values.Len()), Line: int32(s.item.Span.Line), Opens: s.item.Kind == Open}
		v.Braces = append(v.Braces, brace)
	case String:
		v.HasStrings = true
		v.Values.addBytes(s.data)
	case Number, Unknown:
		if value, ok := p.evaluate(s.tokens); ok {
			v.Values.add(value)
			v.HexSize = max(v.HexSize, hexSize(s.tokens))
		} else {
			v.Values.addUnknown()
		}
	}
}

func (p *parser) evaluate(tokens []lex.Token) (value int64, ok bool) {
	if len(tokens) == 1 { // as nearly all values are
		value, ok := lex.Integer(tokens[0].Text)
		// B1 is one of Arduino's binary constants, unless the file gives the name another meaning.
		if ok && (tokens[0].IsNumber() || !p.file.macros.Defines(tokens[0].Text)) {
			return value, true
		}
	}
	return p.file.macros.EvaluateValue(tokens)
}

// hexSize returns [lex.HexSize] of the only number in tokens.
// It returns 0 if there are several numbers, since the width of an operand is not the width of the result.
func hexSize(tokens []lex.Token) int {
	size, numbers := 0, 0
	for i := range tokens {
		if tokens[i].IsNumber() {
			size = lex.HexSize(tokens[i].Text)
			numbers++
		}
	}
	if numbers != 1 {
		return 0
	}
	return size
}
