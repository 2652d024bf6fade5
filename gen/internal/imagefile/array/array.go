// Package array finds the arrays of numbers that may be pictures: in C, C++,
// Python, Rust or Go source, or in a file of nothing but numbers.
//
// The language is not known in advance, so [Parse] tries three readers in turn:
//
//   - c.go takes the declarations that package csource lists. Their values may be constant expressions.
//   - script.go reads "name = list" in the other languages. There, values must be literals.
//   - plain.go reads bare numbers.
//
// c_list.go and script_list.go read one list each. builder.go and fill.go give a list its declared shape.
// descriptor.go reads the struct of an LVGL picture, and export.go the C files of editors.
// dialect.go warns where a compiler would read other values.
package array

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A File is what [Parse] finds.
type File struct {
	Arrays []*Array
	// Emptied is whether an #if switched off every value of an array. Other macros would give the array values.
	Emptied bool

	// unlisted holds the arrays that are seldom pictures, such as tables of enumerators. They are found
	// only by name, so that a file with one picture and such a table does not need source_symbol.
	unlisted []*Array
	// These three maps are indexed by the result of [Fold].
	constants map[string][]int
	named     map[string][]*Array
	comments  map[string][]string
	// captions holds, by line, the sizes in comments such as // 'battery', 37x21px.
	captions map[int]image.Point
	// source is nil unless the text is C.
	source *csource.File
}

// An Array is a list of numbers, flattened if it was nested.
type Array struct {
	// Name is empty for a file of nothing but numbers.
	Name string
	// Line is where the initializer starts.
	Line int
	// Values has the length that the array is declared with. Zeros is how many values were added to reach it.
	Values []uint32
	Zeros  int
	// OpenLength is a declared length whose value the file does not give. If it is set, zeros may be missing.
	OpenLength string
	// Size is the size of a value in bytes. It comes from the type, or else from the widest literal.
	Size int
	// Group is the length of the inner lists of a nested array, if they all have the same length.
	Group int
	// Err says why Values is not the whole array.
	Err error
	// Doubts warn that Values may not be what was meant.
	// Each cause starts with a verb, since the caller puts the array's name first.
	Doubts []*message.Problem
	// Descriptor is nil unless the array is an LVGL picture.
	Descriptor *Descriptor
	// Export is nil unless an editor wrote the array.
	Export *Export

	// variable is nil unless the array is a variable in C.
	variable *csource.Variable
}

// Parse reads text, which has LF line ends. Macros, such as "DEPTH 16", are defined as if before the text.
func Parse(text string, macros ...string) *File {
	if file, ok := parseC(text, macros); ok {
		return file
	}
	file := parseScript(text, macros)
	if len(file.Arrays) == 0 && len(file.constants) == 0 {
		if a := parsePlain(text); a != nil {
			file.Arrays = []*Array{a}
		}
	}
	return file
}

// Find returns the array with the given name, or else an array that has the name in another
// language's style: my_logo finds MY_LOGO and MyLogo. If the name has several definitions,
// Find returns the first, or the one that a number asks for, as in "logo#2".
func (f *File) Find(name string) *Array {
	name, number, numbered := strings.Cut(name, "#")
	all := f.Definitions(name)
	if n, err := strconv.Atoi(number); err == nil && n >= 1 && n <= len(all) {
		return all[n-1]
	}
	if numbered || len(all) == 0 {
		return nil
	}
	return all[0]
}

// Definitions returns every array that [File.Find] could return for a name. The name may be a [Descriptor]'s.
func (f *File) Definitions(name string) []*Array {
	hasName := func(a *Array) bool { return a.Name == name }
	hasDescriptor := func(a *Array) bool { return a.Descriptor != nil && a.Descriptor.Name == name }
	if alike := f.named[Fold(name)]; alike != nil {
		if !slices.ContainsFunc(alike, hasName) {
			name = alike[0].Name
		}
		return filter(alike, hasName)
	}
	if described := filter(f.Arrays, hasDescriptor); described != nil {
		return described
	}
	return filter(f.unlisted, func(a *Array) bool { return hasName(a) || hasDescriptor(a) })
}

// Compiled returns the one of several definitions that a compiler would see, or nil if there is not exactly one.
// The warning is nil unless a macro that the file does not define decides that. It reads as [Array.Doubts] do.
func (f *File) Compiled(definitions []*Array) (chosen *Array, warning *message.Problem) {
	active := filter(definitions, func(a *Array) bool { return a.variable == nil || a.variable.IsActive() })
	if len(active) != 1 || active[0].variable == nil {
		return nil, nil
	}
	return active[0], f.source.ChoiceWarning(active[0].variable)
}

func filter(arrays []*Array, keep func(*Array) bool) []*Array {
	var kept []*Array
	for _, a := range arrays {
		if keep(a) {
			kept = append(kept, a)
		}
	}
	return kept
}

// About returns the rest of each comment that starts with a name, in any style, and a colon.
func (f *File) About(name string) []string { return f.comments[Fold(name)] }

// Caption returns the size that the converter image2cpp writes in a comment above an array.
func (f *File) Caption(a *Array) image.Point { return f.captions[a.Line-1] }

// Has reports whether one of [File.Arrays] has a name, in any style.
func (f *File) Has(name string) bool { return f.named[Fold(name)] != nil }

// Constant returns the last value of a macro or a constant, or 0. The name may be in any style.
func (f *File) Constant(name string) int { return f.ConstantFor(new(Array), name) }

// ConstantFor is [File.Constant] for an array that may be defined several times, each with its own constants.
func (f *File) ConstantFor(a *Array, name string) int {
	values := f.constants[Fold(name)]
	if values == nil {
		return 0
	}
	definitions := f.named[Fold(a.Name)]
	if i := slices.Index(definitions, a); i >= 0 && len(values) == len(definitions) {
		return values[i]
	}
	return values[len(values)-1]
}

// Fold drops what differs between the styles of a name: letter case and underscores.
func Fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func newFile() *File {
	return &File{
		constants: map[string][]int{},
		named:     map[string][]*Array{},
		comments:  map[string][]string{},
		captions:  map[int]image.Point{},
	}
}

func (f *File) addArray(a *Array) {
	folded := Fold(a.Name)
	f.Arrays = append(f.Arrays, a)
	f.named[folded] = append(f.named[folded], a)
}

// addConstant keeps a constant if its value could be a size.
func (f *File) addConstant(name string, value int64) {
	if value < 0 || value > math.MaxInt32 {
		return
	}
	// An XBM's names come from its file name, and may have hyphens or dots. Its array is known by the last part.
	folded := Fold(name[strings.LastIndexAny(name, "-.")+1:])
	f.constants[folded] = append(f.constants[folded], int(value))
}

// addComment keeps what [File.About] and [File.Caption] return.
func (f *File) addComment(text string, line int) {
	body := strings.TrimLeft(text, "/*#!\"' \t")
	if subject, rest, ok := strings.Cut(body, ": "); ok {
		folded := Fold(subject)
		f.comments[folded] = append(f.comments[folded], rest)
	}
	if _, caption, ok := strings.Cut(body, "', "); ok {
		var size image.Point
		if _, err := fmt.Sscanf(caption, "%dx%dpx", &size.X, &size.Y); err == nil && min(size.X, size.Y) > 0 {
			f.captions[line] = size
		}
	}
}

func (a *Array) add(value uint32, size int) {
	a.Values = append(a.Values, value)
	a.Size = max(a.Size, size)
}

// addDoubt keeps a warning, unless it is nil.
func (a *Array) addDoubt(warning *message.Problem) {
	if warning != nil {
		a.Doubts = append(slices.Clip(a.Doubts), warning)
	}
}

// refuse records text that stands in the place of a number, unless the array already has an error.
func (a *Array) refuse(text string, line int) {
	if a.Err == nil {
		a.Err = message.New(message.Unsupported, "line %d has %.20q where a number should be", line, text).
			WithFix("write out each value as a number")
	}
}

// directiveError is for an #if or an #include in a list that is not declared as in C.
func directiveError(line int) error {
	return message.New(message.AmbiguousSource, "line %d makes part of the array depend on the preprocessor", line).
		WithFix("keep only the lines that count")
}

func unclosedError(line int) error {
	return message.New(message.DamagedFile, "the array that opens on line %d is not closed", line).
		WithFix("copy all of it")
}
