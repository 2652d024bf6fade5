package csource

import (
	"iter"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
	"github.com/pixbake/pixbake/gen/internal/csource/macro"
)

// A Variable is an array or a struct, with an initializer in braces or a string.
type Variable struct {
	// Name has no class or namespace before it.
	Name string
	// Type holds the words of the type, or of the element type: "unsigned", "char". A word before
	// the name that is not known to be a qualifier, such as a library's own macro, is here too.
	Type []string
	// Qualifiers holds words such as static, const and PROGMEM, and the names of attributes.
	Qualifiers []string
	// IsPointer is whether the variable, or each of its elements, is declared with a *.
	IsPointer bool
	// Lengths has an entry for each dimension, outermost first.
	Lengths []Length
	// IsStdArray is whether the type and the length are the arguments of a std::array.
	IsStdArray bool

	// Span runs from the first word of the declaration to the end of the initializer.
	// In a declaration of several variables, a later variable's span starts at its name.
	Span Span
	// Initializer covers the outer braces and all between them, or the strings.
	Initializer Span
	// FollowsEquals is whether the initializer comes straight after an equals sign, without a type in between.
	FollowsEquals bool
	// Unclosed is whether a semicolon or the end of the text came before the closing brace.
	Unclosed bool
	// InHeader is whether the spans refer to [Options.Header].
	InHeader bool

	Condition
	// SkippedBy is set if the #if that switches the variable off tests a macro that the file does not define.
	SkippedBy *macro.Assumption
	// Directives holds the preprocessor lines between the equals sign and the end of the initializer.
	Directives []Directive
	// HasSkippedNumbers is whether an #if in the initializer switches off any number.
	HasSkippedNumbers bool

	// Values holds what the initializer lists, without the zeros that a compiler would add.
	Values Values
	// Braces tells how the values are nested. It is empty if the initializer is only a string.
	Braces []Brace
	// HasStrings and HasDesignators are whether any item is a string, or has a designator.
	HasStrings, HasDesignators bool
	// HexSize is how many bytes the digits of the longest hex literal fill: 2 for 0x001F.
	HexSize int

	text    string
	dialect lex.Dialect
	// index is the variable's place in [File.Variables], and constantsBefore its place among [File.Constants].
	index, constantsBefore int
}

// A Length is one declared dimension of an array.
type Length struct {
	// Text is the expression between the brackets, which Span covers. For [] both are empty.
	Text string
	Span Span
	// Value is 0 if Text is empty or cannot be evaluated.
	Value int64
}

// A Brace is a { or a } of an initializer. Its fields are small, since a table can have millions.
type Brace struct {
	// Index is how many values come before the brace.
	Index, Line int32
	Opens       bool
}

// A Directive is a preprocessor line inside an initializer.
type Directive struct {
	// Name is "if", "else", "include" and so on.
	Name string
	Span Span
	// Assumption is set if a macro that the file does not define decides whether the next lines count.
	Assumption *macro.Assumption
	// Active is whether the lines that follow are part of the initializer.
	Active bool
}

// InsertsFile reports whether the directive stands for the content of another file, which is not read.
func (d Directive) InsertsFile() bool { return d.Name == "include" || d.Name == "embed" }

// HasType reports whether v, or each of its elements, has the named type and is no pointer.
func (v *Variable) HasType(name string) bool { return !v.IsPointer && slices.Contains(v.Type, name) }

// TypeSize returns the size in bytes of v's integer type, or 0 if the type has no certain size.
func (v *Variable) TypeSize() int {
	for _, word := range slices.Backward(v.Type) {
		if size := lex.TypeSize(word); size > 0 {
			return size
		}
	}
	return 0
}

// IsString reports whether the initializer is a string without braces. Values lacks the string's final zero.
func (v *Variable) IsString() bool { return len(v.Braces) == 0 }

// An ItemKind is a class of the items in an initializer.
type ItemKind uint8

// The kinds of item.
const (
	Number  ItemKind = iota // a constant expression whose value fits in 32 bits
	String                  // one string, or several in a row
	Unknown                 // any other value, such as a pointer, a float or an undefined macro
	Open                    // {
	Close                   // }
)

// An Item is a value or a brace in an initializer.
type Item struct {
	Kind ItemKind
	// Designator is the text before the item's equals sign, such as ".header.w" or "[3]", or "".
	Designator string
	// Text is the item as written, without its designator. Span covers the same text.
	Text string
	Span Span
	// Number is the value of a [Number].
	Number int64
	// Index and Count give the item's part of [Variable.Values]. A string has a value for each byte.
	Index, Count int
}

// Field returns the last member that the designator names: "w" for ".header.w". It returns "" if there is none.
func (item Item) Field() string {
	dot := strings.LastIndexByte(item.Designator, '.')
	if dot < 0 {
		return ""
	}
	return strings.TrimSpace(item.Designator[dot+1:])
}

// Names returns the identifiers in the item, in order. They include the type names in casts.
func (item Item) Names() []string {
	var names []string
	scanner := lex.NewScanner(item.Text, lex.C)
	for t := scanner.Scan(); t.Kind != lex.End; t = scanner.Scan() {
		if t.IsName() {
			names = append(names, t.Text)
		}
	}
	return names
}

// Target returns the name that a pointer leads to, or "". That is the last
// name in (Glyph *)table, and in const_cast<uint8_t *>(&table[0]).
func (item Item) Target() string {
	names := item.Names()
	if len(names) == 0 {
		return ""
	}
	return names[len(names)-1]
}

// HasOffset reports whether a pointer may lead past the start of its [Item.Target], as in table + 1 or &table[1].
func (item Item) HasOffset() bool {
	scanner := lex.NewScanner(item.Text, lex.C)
	for t := scanner.Scan(); t.Kind != lex.End; t = scanner.Scan() {
		if value, _ := lex.Integer(t.Text); t.IsNumber() && value != 0 {
			return true
		}
	}
	return false
}

// Excerpt returns the start of the item on one line, to quote in a message.
func (item Item) Excerpt() string {
	const scanned, shown = 256, 20
	words := strings.Fields(item.Text[:min(len(item.Text), scanned)])
	characters := []rune(strings.Join(words, " "))
	return string(characters[:min(len(characters), shown)])
}

// Items returns the values and braces of the initializer, in order. It leaves out the lines that an #if
// switches off. It scans the text again, so [Variable.Values] is the faster way to read plain numbers.
func (v *Variable) Items() iter.Seq[Item] {
	return func(yield func(Item) bool) {
		s := v.rescan()
		index := 0
		for s.split() {
			item := s.item
			item.Text = v.text[item.Span.Start:item.Span.End]
			item.Index = index
			switch item.Kind {
			case Open, Close:
			case String:
				item.Count = len(s.data)
			case Number, Unknown:
				item.Count = 1
				if number, ok := v.Values.At(index); ok {
					item.Kind, item.Number = Number, number
				}
			}
			index += item.Count
			if !yield(item) {
				return
			}
		}
	}
}

// rescan returns a splitter for the initializer that repeats what the parser decided at each directive.
func (v *Variable) rescan() *splitter {
	scanner := lex.NewScanner(v.text[:v.Initializer.End], v.dialect)
	scanner.MoveTo(v.Initializer.Start, v.Initializer.Line)
	directives := v.Directives
	s := &splitter{scanner: scanner, text: v.text, dialect: v.dialect}
	s.onDirective = func(t lex.Token) bool {
		for directives[0].Span.Start < t.Start {
			directives = directives[1:]
		}
		return directives[0].Active
	}
	s.advance()
	return s
}
