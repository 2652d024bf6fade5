package csource

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
	"github.com/pixbake/pixbake/gen/internal/csource/macro"
)

// A Span is the part text[Start:End] of the parsed text. It starts on Line, which counts from 1.
type Span struct{ Start, End, Line int }

func spanOf(t lex.Token) Span { return Span{Start: t.Start, End: t.End(), Line: t.Line} }

// A Condition tells how the #ifs around a declaration affect it.
type Condition struct {
	// Depth is how many #ifs are open. An include guard counts.
	Depth int
	// SkippedAt is the depth of the innermost #if that switches the declaration off, or 0.
	SkippedAt int
}

// IsActive reports whether a compiler would see the declaration.
func (c Condition) IsActive() bool { return c.SkippedAt == 0 }

// A File is what [Parse] finds. Each list is in source order.
type File struct {
	Variables []*Variable
	Macros    []Macro
	// Constants holds the macros, scalar variables and enumerators that are set to a constant expression.
	Constants []Constant
	// Comments include their // or /* */ marks. The comments of [Options.Header] are left out.
	Comments []Span
	// Truncated is whether parsing stopped at [Options.MaxDefinitions].
	Truncated bool

	named  map[string][]*Variable
	macros macro.Table
}

// A Macro is a #define.
type Macro struct {
	// Name is not always a valid C name. Converters derive names from file names, and keep the hyphens and dots.
	Name string
	// Span covers the directive. Body covers what follows the name and the parameters, without outer comments.
	Span, Body Span
	Condition
	// InHeader is whether the spans refer to [Options.Header].
	InHeader bool
}

// A Constant is a name for an integer.
type Constant struct {
	Name  string
	Value int64
	// Expression covers the text that gives the value.
	Expression Span
	Condition
	// InHeader is whether the span refers to [Options.Header].
	InHeader bool
}

// Definitions returns the variables with the given name. The caller must not change the slice.
func (f *File) Definitions(name string) []*Variable { return f.named[name] }

// Resolve returns the variable that a name means in the initializer of user, or nil.
//
// The result is the last definition before user, or else the first definition after user.
// If an #if switches off that last definition but not user, an earlier definition is preferred.
func (f *File) Resolve(name string, user *Variable) *Variable {
	const maxCandidates = 1 << 10 // keeps the search short in a file that repeats one name
	definitions := f.named[name]
	if len(definitions) == 0 {
		return nil
	}
	before, _ := slices.BinarySearchFunc(definitions, user.index, func(v *Variable, index int) int {
		return v.index - index
	})
	for _, v := range slices.Backward(definitions[max(before-maxCandidates, 0):before]) {
		if v.SkippedAt <= user.SkippedAt {
			return v
		}
	}
	return definitions[max(before-1, 0)]
}

// ConstantAt returns the value that a constant has where v is defined.
func (f *File) ConstantAt(name string, v *Variable) (value int64, ok bool) {
	for _, c := range slices.Backward(f.Constants[:v.constantsBefore]) {
		if c.Name == name && (c.IsActive() || !v.IsActive()) {
			return c.Value, true
		}
	}
	return 0, false
}

// Evaluate computes a constant expression, with the macros and constants that hold at the end of the file.
// It is not safe for concurrent use.
func (f *File) Evaluate(expression string) (value int64, ok bool) {
	return f.macros.Evaluate(expression)
}
