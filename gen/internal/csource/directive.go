package csource

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// applyDirective follows a preprocessor line, records its macro and comments, and returns its name.
func (p *parser) applyDirective(directive lex.Token) (name string) {
	if p.inMacro { // there, # is an operator
		return ""
	}
	name = p.file.macros.Apply(directive.Text[1:])
	scanner := p.scannerFor(directive)
	scanner.OnComment = p.addComment
	if name == "define" {
		p.addMacro(directive, scanner)
	}
	for scanner.Scan().Kind != lex.End {
		continue // only the comments are wanted
	}
	return name
}

// scannerFor returns a scanner for what follows the # of a directive.
func (p *parser) scannerFor(directive lex.Token) *lex.Scanner {
	scanner := lex.NewScanner(p.text[:directive.End()], p.dialect)
	scanner.MoveTo(directive.Start+1, directive.Line)
	return scanner
}

// addMacro records a #define, and its value if it has one. The scanner is before the word "define".
func (p *parser) addMacro(directive lex.Token, scanner *lex.Scanner) {
	scanner.Scan()
	first := scanner.Scan()
	if first.Kind == lex.End {
		return
	}
	nameEnd := first.End()
	t := scanner.Scan()
	for ; t.Start == nameEnd && (t.Kind == lex.Word || t.Is("-.")); t = scanner.Scan() {
		nameEnd = t.End()
	}
	isFunction := t.Start == nameEnd && t.Is("(")
	if isFunction {
		for t.Kind != lex.End && !t.Is(")") {
			t = scanner.Scan()
		}
		t = scanner.Scan()
	}
	body := spanOf(t)
	for ; t.Kind != lex.End; t = scanner.Scan() {
		body.End = t.End()
	}

	name := p.text[first.Start:nameEnd]
	m := Macro{Name: name, Span: spanOf(directive), Body: body, Condition: p.condition(), InHeader: p.inHeader}
	p.file.Macros = append(p.file.Macros, m)
	p.definitions++
	if isFunction {
		return
	}
	if value, ok := p.file.macros.Evaluate(p.text[body.Start:body.End]); ok {
		p.addConstant(name, value, body)
	}
}

// readMacroBody lists the variables that are declared on the continued lines of a #define.
func (p *parser) readMacroBody(directive lex.Token) {
	firstLine, rest, _ := strings.Cut(directive.Text, "\n")
	if !strings.HasSuffix(firstLine, `\`) || !strings.Contains(rest, "{") {
		return
	}
	outer := p.scanner
	p.scanner = p.scannerFor(directive)
	p.scanner.MoveTo(directive.End()-len(rest), directive.Line+1)
	p.inMacro = true
	p.readStatements()
	p.inMacro = false
	p.scanner = outer
}
