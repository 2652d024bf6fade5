package array

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/csource/lex"
	"github.com/pixbake/pixbake/gen/internal/csource/macro"
)

// A scriptReader finds "name = value" in Python, Rust, Go, and other languages whose lists look similar.
type scriptReader struct {
	*tokenStream
	file *File
	// constants evaluates sizes. The integer operators of these languages are close enough to C's.
	constants macro.Table
	// directiveLine is the line of the last comment that looks like an #if or an #include, or 0.
	directiveLine int
	// zeros counts the values that declared lengths have added.
	zeros int
}

func parseScript(text string, macros []string) *File {
	r := scriptReader{file: newFile()}
	for _, definition := range macros {
		r.constants.Apply("define " + definition)
	}
	r.tokenStream = newTokenStream(text, r.readComment)
	for r.next.Kind != lex.End {
		r.readStatement()
	}
	return r.file
}

// readComment also reads #define lines, which people paste along with a list.
func (r *scriptReader) readComment(t lex.Token) {
	r.file.addComment(t.Text, t.Line)
	body, isHash := strings.CutPrefix(t.Text, "#")
	if !isHash {
		return
	}
	if strings.HasPrefix(body, "if") || strings.HasPrefix(body, "include") {
		r.directiveLine = t.Line
	}
	if body = strings.TrimSpace(body); !strings.HasPrefix(body, "define") {
		return
	}
	r.constants.Apply(body)
	if fields := strings.Fields(body[:min(len(body), maxExpression)]); len(fields) >= 3 {
		if value, ok := r.constants.Evaluate(strings.Join(fields[2:], " ")); ok {
			r.file.addConstant(fields[1], value)
		}
	}
}

// readStatement reads up to the end of the next assignment, and keeps what is assigned.
func (r *scriptReader) readStatement() {
	var name, last lex.Token
	l := &scriptList{scriptReader: r}
	depth := 0
	hasType := false // whether a [ or a colon follows name, so that the next words are its type
	for r.next.Kind != lex.End {
		t := r.take()
		switch {
		case t.Is("(") && (last.Text == "const" || last.Text == "var"): // a group of declarations in Go
		case t.Is("[") && depth == 0 && hasType && (last == name || last.Is("[")):
			l.lengths = append(l.lengths, r.readLength())
		case t.Is("(["):
			depth++
		case t.Is(")]"):
			depth = max(depth-1, 0)
		case t.Is("{}"), t.Is(";") && depth == 0:
			return
		case t.Is("=") && depth == 0:
			r.readAssignment(name.Text, l)
			return
		case t.Kind != lex.Word:
		case t.First && (t.Text == "const" || t.Text == "var"): // in Go, the last line may have had no value
			l = &scriptList{scriptReader: r}
			hasType = false
		case lex.TypeSize(t.Text) > 0 && !r.next.Is("="):
			l.typeSize = lex.TypeSize(t.Text)
		case depth > 0, r.atPathSeparator():
		case hasType && t.Line == name.Line && !last.Is(","): // a word of the type
		case r.next.Is("[:"), r.next.Is("=") && (!hasType || t.First):
			name = t
			hasType = !r.next.Is("=")
			l.lengths = nil
		}
		last = t
	}
}

// atPathSeparator reports whether :: comes next.
func (r *scriptReader) atPathSeparator() bool {
	return r.next.Is(":") && strings.HasPrefix(r.scanner.Rest(), ":")
}

// readLength reads what follows the [ of a length.
func (r *scriptReader) readLength() csource.Length {
	length := csource.Length{Text: r.takeLength()}
	if value, ok := r.constants.Evaluate(length.Text); ok {
		length.Value = value
	}
	return length
}

// readAssignment reads what follows the equals sign. l has what is known of the type.
func (r *scriptReader) readAssignment(name string, l *scriptList) {
	if r.next.Kind == lex.Word || r.next.Is("(") {
		expression := r.ahead()
		if end := strings.IndexAny(expression, ";,}#\n"); end >= 0 {
			expression = expression[:end]
		}
		if value, ok := r.constants.Evaluate(expression); ok {
			r.constants.SetConstant(name, value)
			r.file.addConstant(name, value)
		}
	}
	if r.next.IsNumber() {
		return
	}
	l.Array = Array{Name: name, Line: r.next.Line}
	if l.read() && name != "" {
		r.file.addArray(l.finish(&r.zeros))
	}
}
