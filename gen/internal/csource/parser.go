package csource

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// Options are what a compiler would get from outside the file.
type Options struct {
	// Dialect is [lex.C] or [lex.LooseC].
	Dialect lex.Dialect
	// Macros are defined before the text. Each is written as after #define: "DEPTH 16".
	Macros []string
	// Constant returns the values of names that the file takes from its libraries. It may be nil.
	Constant func(name string) (value int64, ok bool)
	// Header is read before the text, and what it declares is listed too. A variable of
	// the header is left out if the text defines a variable of the same name.
	Header string
	// SkipMacroBodies leaves out the variables that are declared in the body of a #define.
	SkipMacroBodies bool
	// MaxDefinitions limits the sum of variables, macros, constants and open #ifs. Zero means no limit.
	MaxDefinitions int
}

// Parse lists the declarations in text, which has LF line ends and is shorter than 2 GiB.
func Parse(text string, options Options) *File {
	file := &File{named: map[string][]*Variable{}}
	file.macros.External = options.Constant
	for _, definition := range options.Macros {
		file.macros.Apply("define " + definition)
	}
	p := parser{
		file:            file,
		dialect:         options.Dialect,
		skipMacroBodies: options.SkipMacroBodies,
		maxDefinitions:  options.MaxDefinitions,
	}
	p.readText(options.Header, true)
	p.readText(text, false)
	file.Truncated = p.isFull()
	file.indexVariables()
	return file
}

// indexVariables drops the header's variables that the text defines again, and indexes the rest by name.
func (f *File) indexVariables() {
	if len(f.Variables) > 0 && f.Variables[0].InHeader {
		inText := map[string]bool{}
		for _, v := range f.Variables {
			inText[v.Name] = !v.InHeader // the text's variables come last
		}
		f.Variables = slices.DeleteFunc(f.Variables, func(v *Variable) bool { return v.InHeader && inText[v.Name] })
	}
	for i, v := range f.Variables {
		v.index = i
		f.named[v.Name] = append(f.named[v.Name], v)
	}
}

type parser struct {
	file            *File
	dialect         lex.Dialect
	skipMacroBodies bool
	// definitions counts the variables, macros and scalar constants so far.
	definitions, maxDefinitions int

	text              string
	scanner           *lex.Scanner
	inHeader, inMacro bool
	// splitter is kept between initializers for its buffers.
	splitter splitter
}

func (p *parser) isFull() bool {
	return p.maxDefinitions > 0 && p.definitions+p.file.macros.Depth() > p.maxDefinitions
}

func (p *parser) readText(text string, isHeader bool) {
	p.text = text
	p.inHeader = isHeader
	p.scanner = lex.NewScanner(text, p.dialect)
	p.scanner.OnComment = p.addComment
	p.readStatements()
}

// scan returns the next token that is not a directive. It applies the directives on the way.
func (p *parser) scan() lex.Token {
	for !p.isFull() {
		t := p.scanner.Scan()
		if t.Kind != lex.Directive {
			return t
		}
		if !p.inMacro && p.applyDirective(t) == "define" && !p.skipMacroBodies {
			p.readMacroBody(t)
		}
	}
	return lex.Token{Kind: lex.End}
}

// readStatements reads to the end of the scanner's text, and records each declaration that has an initializer.
func (p *parser) readStatements() {
	var d declarator
	var last lex.Token // after a group in brackets, this is the opening bracket
	for t := p.scan(); t.Kind != lex.End; {
		var next lex.Token
		isAssignment := t.Is("=") && d.name() != "" && (last.Kind == lex.Word || last.Is("[("))
		switch {
		case isAssignment, t.Is("{") && d.takesBrace(last):
			next = p.readInitializer(&d, t)
			if !next.Is(",") {
				d.reset()
			}
		case t.Is("[") && d.takesLength() && !p.opensAttribute(t):
			d.hasBrackets = true
			next = p.readLength(&d, t, "]")
		case t.Is("(["):
			next = p.skipBrackets()
		case t.Is("<") && last.Text == "array":
			next = p.readStdArray(&d)
		default:
			next = p.scan()
			p.addToken(&d, t, next)
		}
		last, t = t, next
	}
}

// opensAttribute reports whether a bracket is the first of the two in [[gnu::aligned(4)]].
func (p *parser) opensAttribute(bracket lex.Token) bool {
	return strings.HasPrefix(p.text[bracket.End():], "[")
}

// addToken adds a token to a declarator. The token starts no initializer and no group in brackets.
func (p *parser) addToken(d *declarator, t, next lex.Token) {
	switch {
	case t.IsName(), t.IsNumber() && next.Is("["): // converters name an array after its file, as in 16x16_bits
		d.addWord(t, next)
	case t.Is(";{}="):
		d.reset()
	case t.Is(","):
		d.nextVariable()
	case t.Is("*"):
		d.isPointer = true
	case t.Is(":") && next.Is(":"): // the word before :: is a class or a namespace
		d.dropLastWord()
	case t.Is(":") && !strings.HasSuffix(p.text[:t.Start], ":"): // a label, or the base of a class
		opensBlock := d.opensBlock
		d.reset()
		d.opensBlock = opensBlock
	}
}

// skipBrackets skips to the end of the brackets that have just opened, and returns the next token.
// It stops early at a brace or a semicolon, so that a missing bracket hides no later declaration.
func (p *parser) skipBrackets() lex.Token {
	for depth := 1; ; {
		t := p.scan()
		switch {
		case depth == 0, t.Kind == lex.End, t.Is(";{}"):
			return t
		case t.Is("(["):
			depth++
		case t.Is(")]"):
			depth--
		}
	}
}

// readLength reads the expression between opening and a closing mark, and returns the next token.
func (p *parser) readLength(d *declarator, opening lex.Token, closing string) lex.Token {
	span := Span{Start: opening.End(), End: opening.End(), Line: opening.Line}
	t := p.scan()
	for ; t.Kind != lex.End && !t.Is(closing) && !t.Is(";{}"); t = p.scan() {
		if span.Start == span.End {
			span = spanOf(t)
		}
		span.End = t.End()
	}
	length := Length{Text: p.text[span.Start:span.End], Span: span}
	if value, ok := p.file.macros.Evaluate(length.Text); ok {
		length.Value = value
	}
	d.lengths = append(d.lengths, length)
	if t.Is(closing) {
		return p.scan()
	}
	return t
}

// readStdArray reads what follows the < of std::array<uint8_t, 8>, and returns the next token.
func (p *parser) readStdArray(d *declarator) lex.Token {
	d.dropLastWord()
	t := p.scan()
	for t.IsName() || t.Is(":*") {
		next := p.scan()
		p.addToken(d, t, next)
		t = next
	}
	if !t.Is(",") { // the element type is itself a template
		return t
	}
	d.isStdArray = true
	return p.readLength(d, t, ">")
}

func (p *parser) condition() Condition {
	return Condition{Depth: p.file.macros.Depth(), SkippedAt: p.file.macros.SkippedAt()}
}

func (p *parser) addVariable(v *Variable) {
	v.Condition = p.condition()
	v.SkippedBy = p.file.macros.Assumption(v.SkippedAt)
	v.InHeader = p.inHeader
	v.text = p.text
	v.dialect = p.dialect
	v.constantsBefore = len(p.file.Constants)
	p.file.Variables = append(p.file.Variables, v)
	p.definitions++
}

func (p *parser) addConstant(name string, value int64, expression Span) {
	c := Constant{Name: name, Value: value, Expression: expression, Condition: p.condition(), InHeader: p.inHeader}
	p.file.Constants = append(p.file.Constants, c)
}

func (p *parser) addComment(t lex.Token) {
	if !p.inHeader {
		p.file.Comments = append(p.file.Comments, spanOf(t))
	}
}
