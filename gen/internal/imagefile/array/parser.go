package array

import (
	"fmt"
	"image"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
	"github.com/pixbake/pixbake/gen/internal/macro"
)

type parser struct {
	*tokens
	file   *File
	macros macro.Table
	// conditional is whether the file may have an #if. In Python "# if" starts a comment.
	conditional bool
	// undecided is the line of the last #include, or of an #if that the file alone does not settle.
	undecided int
	// zeros counts what declared lengths have added to all arrays.
	zeros int
}

func (p *parser) comment(text string, line int) {
	body := strings.TrimLeft(text, "/*#!\"' \t")
	if subject, rest, ok := strings.Cut(body, ": "); ok {
		p.file.comments[Fold(subject)] = append(p.file.comments[Fold(subject)], rest)
	}
	if _, caption, ok := strings.Cut(body, "', "); ok {
		var size image.Point
		if _, err := fmt.Sscanf(caption, "%dx%dpx", &size.X, &size.Y); err == nil && min(size.X, size.Y) > 0 {
			p.file.captions[line] = size
		}
	}
	if text[0] != '#' {
		return
	}
	switch {
	case strings.HasPrefix(body, "define"):
		p.macros.Obey(body)
		if fields := strings.Fields(body[:min(len(body), maxExpression)]); len(fields) >= 3 {
			if value, ok := p.macros.Evaluate(strings.Join(fields[2:], " ")); ok {
				// An XBM is named after its file, though that have hyphens or dots.
				p.note(fields[1][strings.LastIndexAny(fields[1], "-.")+1:], value)
			}
		}
	case strings.HasPrefix(text, "#include"), !p.conditional && strings.HasPrefix(text, "#if"):
		p.undecided = line
	case p.conditional:
		p.macros.Obey(body)
		if (strings.HasPrefix(body, "if") || strings.HasPrefix(body, "el")) && p.macros.Outside() != "" {
			p.undecided = line
		}
	}
}

// note keeps a constant for [File.Constant].
func (p *parser) note(name string, value int64) {
	if value >= 0 && value < 1<<31 {
		p.file.constants[Fold(name)] = append(p.file.constants[Fold(name)], int(value))
	}
}

// statement reads up to the end of a statement, and keeps what it declares.
func (p *parser) statement() {
	// A name is sure once a [ or a type's colon follows it.
	var name, last lex.Token
	l := &list{parser: p}
	depth, sure, described := 0, false, false
	for p.next.Kind != lex.End {
		if p.next.Is("{") && described && last.Kind == lex.Word && depth == 0 {
			p.descriptor(last.Text)
			return
		}
		if p.next.Is("{") && sure && last.Is("]") {
			p.initializer(name.Text, l) // C++ needs no equals sign
			return
		}
		t := p.take()
		switch {
		case t.Is("(") && (last.Text == "const" || last.Text == "var"): // a group of Go's
		case t.Is("[") && depth == 0 && sure && (last == name || last.Is("]")):
			l.lengths, t.Text = append(l.lengths, p.upTo("]")), "]"
		case t.Text == "array" && p.next.Is("<"): // std::array<uint8_t, 8>
			p.take()
			if element := strings.Fields(p.upTo(",")); len(element) > 0 && !strings.ContainsAny(strings.Join(element, ""), "<>") {
				l.declared = typeSize(strings.TrimLeft(element[len(element)-1], ":"))
				l.lengths, l.wrapped = []string{p.upTo(">")}, true
			}
		case t.Is("(["):
			depth++
		case t.Is(")]"):
			depth = max(depth-1, 0)
		case t.Is("{}"), t.Is(";") && depth == 0:
			return
		case t.Is("=") && depth == 0 && described && !sure && p.next.Is("{"):
			p.descriptor(name.Text)
			return
		case t.Is("=") && depth == 0:
			p.initializer(name.Text, l)
			return
		case t.Kind != lex.Word:
		case t.Text == descriptor8, t.Text == descriptor9:
			described = true
		case typeSize(t.Text) > 0 && !p.next.Is("="):
			l.declared = typeSize(t.Text)
		case depth > 0, sure && t.Line == name.Line && !last.Is(","), p.next.Is(":") && strings.HasPrefix(p.scanner.Rest(), ":"):
		case p.next.Is("[:"), p.next.Is("=") && (!sure || t.First):
			name, sure = t, !p.next.Is("=")
			if !l.wrapped {
				l.lengths = nil
			}
		}
		last = t
	}
}

// initializer reads what is assigned to name, whose type l has.
func (p *parser) initializer(name string, l *list) {
	if p.next.Kind == lex.Word || p.next.Is("(") {
		expression := p.ahead()
		if i := strings.IndexAny(expression, ";,}#\n"); i >= 0 {
			expression = expression[:i]
		}
		if value, ok := p.macros.Evaluate(expression); ok {
			p.macros.SetConstant(name, value)
			p.note(name, value)
		} else if value, _, ok := number(strings.TrimSpace(expression)); ok { // as only Rust spells it
			p.note(name, int64(value))
		}
	}
	if p.next.IsNumber() {
		return
	}
	l.Array = Array{Name: name, Line: p.next.Line, skippedAt: p.macros.SkippedAt()}
	if l.read() && name != "" {
		p.file.Arrays = append(p.file.Arrays, &l.Array)
		p.file.named[Fold(name)] = append(p.file.named[Fold(name)], &l.Array)
	}
	l.braces = nil
}
