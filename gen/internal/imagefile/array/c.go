package array

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/csource/lex"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A cReader turns the variables of a C file into arrays.
type cReader struct {
	text   string
	source *csource.File
	file   *File
	// arrays holds the array that each variable became, if any.
	arrays map[*csource.Variable]*Array
	// descriptors holds all the descriptors that point to each array.
	descriptors map[*Array][]*Descriptor
	// members maps the folded name of a struct member to the last number that any struct gives it.
	members map[string]int64
	// zeros counts the values that declared lengths have added.
	zeros int
	// isC is whether any array is declared as only C and its relatives would declare it.
	isC bool
	// hasEndif is whether the text has an #endif. Without one, "# if" may be a comment in Python.
	hasEndif bool
}

// parseC reads text as C, and reports whether it is C that has arrays.
func parseC(text string, macros []string) (_ *File, ok bool) {
	if !strings.ContainsAny(text, `{"`) || lex.IsGo(text) || lex.IsRust(text) || lex.IsPython(text) {
		return nil, false
	}
	r := cReader{
		text:        text,
		source:      csource.Parse(text, csource.Options{Dialect: lex.LooseC, Macros: macros}),
		file:        newFile(),
		arrays:      map[*csource.Variable]*Array{},
		descriptors: map[*Array][]*Descriptor{},
		members:     map[string]int64{},
		hasEndif:    strings.Contains(text, "endif"),
	}
	isFromGIMP := strings.Contains(text, gimpMark)
	var descriptors []*csource.Variable
	for _, v := range r.source.Variables {
		if isDescriptor(v) {
			descriptors = append(descriptors, v)
		} else if !isFromGIMP || !r.addGIMPExport(v) {
			r.addVariable(v)
		}
	}
	for _, v := range descriptors {
		r.addDescriptor(v)
	}
	if !r.isC {
		return nil, false
	}
	r.file.source = r.source
	if len(r.file.Arrays) == 0 {
		for _, a := range r.file.unlisted {
			r.file.addArray(a)
		}
	}
	r.splitSharedArrays()
	for _, c := range r.source.Constants {
		r.file.addConstant(c.Name, c.Value)
	}
	for name, value := range r.members {
		if r.file.constants[name] == nil {
			r.file.addConstant(name, value)
		}
	}
	for _, comment := range r.source.Comments {
		r.file.addComment(r.textOf(comment), comment.Line)
	}
	r.markPiskelExports()
	return r.file, true
}

func (r *cReader) textOf(span csource.Span) string { return r.text[span.Start:span.End] }

// addVariable adds v to the file if it holds numbers.
func (r *cReader) addVariable(v *csource.Variable) {
	l := readCList(v, r.textOf(v.Initializer))
	if l.startsWithName && l.Err != nil { // pointers, or a struct with named members
		r.addMembers(v)
		return
	}
	emptied := v.HasSkippedNumbers && len(l.Values) == 0
	if emptied && r.hasEndif {
		r.file.Emptied = true
		r.isC = true
	}
	if len(l.Values) == 0 && l.Err == nil && !emptied {
		return
	}
	if err := checkInitializer(v); err != nil {
		l.Err = err
	}
	assumed := assumptionWarning(v)
	if len(l.Values) == 0 && l.Err == nil {
		if assumed == nil {
			return
		}
		l.Err = message.New(message.AmbiguousSource, "%s has no values, because it %s", v.Name, assumed)
	}

	a := l.finish(&r.zeros)
	a.variable = v
	a.addDoubt(assumed)
	a.addDoubt(r.compilerDoubt(v))
	r.arrays[v] = a
	hasBrackets := len(v.Lengths) > 0 && !v.IsStdArray
	isListed := emptied || l.hasLiteral && !l.startsWithName && (v.FollowsEquals || hasBrackets)
	if isListed {
		r.file.addArray(a)
	} else {
		r.file.unlisted = append(r.file.unlisted, a)
	}
	if (isListed || len(v.Lengths) > 0) && r.isDeclaredAsC(v, a) {
		r.isC = true
	}
}

// assumptionWarning returns a warning if a macro that the file does not define chooses among v's values, or else nil.
func assumptionWarning(v *csource.Variable) *message.Problem {
	if assumptions := v.Assumptions(); assumptions != nil {
		return csource.Warning(assumptions...)
	}
	return nil
}

// isDeclaredAsC reports whether v is a real declaration, and not a line such as
// Python's d[0] = {1: 2} or Rust's if a[0] { 1 }.
func (r *cReader) isDeclaredAsC(v *csource.Variable, a *Array) bool {
	switch {
	case v.TypeSize() > 0, r.hasEndif && len(v.Directives) > 0:
		return true
	case len(v.Lengths) == 0:
		return false
	}
	return v.Lengths[0].Text == "" || a.Err == nil && len(a.Values) > 1
}

// checkInitializer returns an error if some of v's values are not in the file, or may not be.
func checkInitializer(v *csource.Variable) error {
	if v.Unclosed {
		return unclosedError(v.Initializer.Line)
	}
	for _, d := range v.Directives {
		inBraces := !v.IsString() && d.Span.Start > v.Initializer.Start
		if inBraces && d.Active && d.InsertsFile() {
			return message.New(message.Unsupported, "line %d takes part of the array from another file", d.Span.Line).
				WithFix("copy the values in place of the #%s", d.Name)
		}
	}
	return nil
}

// addMembers adds the lists and numbers that a struct gives to named members, as in {.width = 8, .data = {1, 2}}.
func (r *cReader) addMembers(v *csource.Variable) {
	if !v.HasDesignators || checkInitializer(v) != nil {
		return
	}
	var member *cList
	for item := range v.Items() {
		if name := item.Field(); name != "" {
			member = nil
			if item.Kind == csource.Number {
				r.members[Fold(name)] = item.Number
			}
			if item.Kind == csource.Open || item.Kind == csource.String {
				member = &cList{variable: v}
				member.Array = Array{Name: name, Line: item.Span.Line}
				item.Designator = ""
			}
		}
		if member == nil {
			continue
		}
		member.addItem(item)
		if member.depth == 0 {
			if member.Err == nil && len(member.Values) > 0 {
				r.file.unlisted = append(r.file.unlisted, member.finish(&r.zeros))
			}
			member = nil
		}
	}
}
