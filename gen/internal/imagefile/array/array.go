// Package array finds the arrays of numbers in C, Python, Rust or Go source,
// or in a file of nothing but numbers. It is no compiler: an array that holds
// anything but literals is found, but carries an error.
package array

import (
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
)

// A File is what [Parse] finds.
type File struct {
	Arrays []*Array
	// Emptied is whether #if left no value of an array that other macros would give some.
	Emptied bool

	// The keys of these are folded.
	constants map[string][]int
	named     map[string][]*Array
	comments  map[string][]string
	// captions holds, by line, the sizes in comments such as // 'battery', 37x21px.
	captions map[int]image.Point
}

// An Array is a list of numbers, flattened if it was nested.
type Array struct {
	// Name is empty for a file of nothing but numbers.
	Name string
	// Line is where its initializer starts.
	Line int
	// Values has the length that the array is declared with. Filled is whether that added zeros.
	Values []uint32
	Filled bool
	// OpenLength is a declared length that the file does not give the value of, so that zeros may be missing.
	OpenLength string
	// Size is the bytes in a value, going by the type or else by the widest literal.
	Size int
	// Group is the length of the inner lists of a nested array, if they are all alike.
	Group int
	// Err says why Values is not the whole array.
	Err error
	// Doubt says why Values may not be what was meant, and what to do. It reads on from the array's name.
	Doubt string
	// Descriptor is nil unless it is a picture of LVGL's.
	Descriptor *Descriptor

	// skippedAt is the depth of the #if that switches it off, or 0.
	skippedAt int
}

// Find returns the array that has a name, or else one that has it in another
// language's style: my_logo finds MY_LOGO and MyLogo. Of several with one name
// it returns the first, or the one that a number asks for, as in "logo#2".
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

// Definitions returns every array that [File.Find] could return for a name. That of a [Descriptor] counts too.
func (f *File) Definitions(name string) []*Array {
	alike := f.named[Fold(name)]
	if alike == nil {
		return slices.DeleteFunc(slices.Clone(f.Arrays), func(a *Array) bool { return a.Descriptor == nil || a.Descriptor.Name != name })
	}
	if !slices.ContainsFunc(alike, func(a *Array) bool { return a.Name == name }) {
		name = alike[0].Name
	}
	return slices.DeleteFunc(slices.Clone(alike), func(a *Array) bool { return a.Name != name })
}

// About returns the rest of each comment that starts with a name, in any style, and a colon.
func (f *File) About(name string) []string { return f.comments[Fold(name)] }

// Caption returns the size that the converter image2cpp writes in a comment above an array.
func (f *File) Caption(a *Array) image.Point { return f.captions[a.Line-1] }

// Has reports whether an array has a name, in any style.
func (f *File) Has(name string) bool { return f.named[Fold(name)] != nil }

// Constant returns the value of a macro or a constant, or 0. Its name may be in any style.
func (f *File) Constant(name string) int { return f.ConstantFor(new(Array), name) }

// ConstantFor is [File.Constant] for an array that may be defined several times, each with constants of its own.
func (f *File) ConstantFor(a *Array, name string) int {
	values, all := f.constants[Fold(name)], f.named[Fold(a.Name)]
	if i := slices.Index(all, a); i >= 0 && len(values) == len(all) {
		return values[i]
	}
	if values == nil {
		return 0
	}
	return values[len(values)-1]
}

// Fold drops what differs between the styles of a name: letter case and underscores.
func Fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// Parse reads text, which has LF line ends. Macros, such as "DEPTH 16", are defined as if before it.
func Parse(text string, macros ...string) *File {
	p := parser{file: &File{constants: map[string][]int{}, named: map[string][]*Array{}, comments: map[string][]string{}, captions: map[int]image.Point{}}}
	p.conditional = strings.Contains(text, "endif")
	for _, definition := range macros {
		p.macros.Obey("define " + definition)
	}
	p.tokens = newTokens(text, p.comment)
	for p.next.Kind != lex.End {
		p.statement()
	}
	if len(p.file.Arrays) == 0 && len(p.file.constants) == 0 {
		if a := parsePlain(text); a != nil {
			p.file.Arrays = []*Array{a}
		}
	}
	return p.file
}

func (a *Array) add(value uint32, size int) {
	a.Values, a.Size = append(a.Values, value), max(a.Size, size)
}

func (a *Array) refuse(t lex.Token) {
	if a.Err == nil {
		a.Err = fmt.Errorf("line %d has %.20q where a number should be; write out each value as a number", t.Line, t.Text)
	}
}
