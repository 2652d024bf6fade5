package array

import (
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// A cReader turns the variables of a C file into arrays.
type cReader struct {
	source *csource.File
	file   *File
	// arrays holds the array that each variable became, if any.
	arrays map[*csource.Variable]*Array
	// members holds the last number that any struct gives to a named member, by the result of [Fold].
	members map[string]int64
	// zeros counts the values that declared lengths have added.
	zeros int
	// isC is whether any array is declared as only C and its relatives would declare it.
	isC bool
	// hasEndif is whether the text can have an #if. In Python, "# if" starts a comment.
	hasEndif bool
}

// parseC reads text as C, and reports whether it is C that has arrays.
func parseC(text string, macros []string) (_ *File, ok bool) {
	if !strings.ContainsAny(text, `{"`) || lex.IsPython(text) {
		return nil, false
	}
	r := cReader{
		source:   csource.Parse(text, csource.Options{Dialect: lex.LooseC, Macros: macros}),
		file:     newFile(),
		arrays:   map[*csource.Variable]*Array{},
		members:  map[string]int64{},
		hasEndif: strings.Contains(text, "endif"),
	}
	var descriptors []*csource.Variable
	for _, v := range r.source.Variables {
		if isDescriptor(v) {
			descriptors = append(descriptors, v)
		} else {
			r.addVariable(v)
		}
	}
	for _, v := range descriptors {
		r.addDescriptor(v)
	}
	if !r.isC {
		return nil, false
	}
	if len(r.file.Arrays) == 0 {
		for _, a := range r.file.unlisted {
			r.file.addArray(a)
		}
	}
	for _, c := range r.source.Constants {
		r.file.addConstant(c.Name, c.Value)
	}
	for name, value := range r.members {
		if r.file.constants[name] == nil {
			r.file.addConstant(name, value)
		}
	}
	for _, comment := range r.source.Comments {
		r.file.addComment(text[comment.Start:comment.End], comment.Line)
	}
	return r.file, true
}

// addVariable adds v to the file if it holds numbers.
func (r *cReader) addVariable(v *csource.Variable) {
	l := readCList(v)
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
	if len(l.Values) == 0 && l.Err == nil {
		return
	}

	a := l.finish(&r.zeros)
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

// isDeclaredAsC tells a declaration from lines such as Python's d[0] = {1: 2} or Rust's if a[0] { 1 }.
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
		if inBraces && (d.Undefined != "" || d.Name == "include") {
			return directiveError(d.Span.Line)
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

// A cList is an array while the items of its C initializer are added.
type cList struct {
	builder
	variable *csource.Variable
	// depth counts the open braces.
	depth int
	// startsWithName is whether the first value is a name or starts with one, as in a table of enumerators.
	startsWithName bool
	// hasLiteral is whether any value is spelt as a pixel usually is: not negative, unless it is a byte.
	hasLiteral bool
	// hasStrings is whether a string has given values, and ended is whether a number has followed it.
	hasStrings, ended bool
}

// readCList collects the values and the inner lists of a variable.
func readCList(v *csource.Variable) *cList {
	l := &cList{variable: v}
	l.Array = Array{Name: v.Name, Line: v.Initializer.Line}
	l.typeSize = v.TypeSize()
	l.lengths = v.Lengths
	if !v.HasStrings && !v.HasDesignators && v.Values.AllWithin(0, math.MaxUint32) {
		l.addPlainValues()
	} else {
		for item := range v.Items() {
			l.addItem(item)
			if l.ended || l.startsWithName && l.Err != nil {
				break
			}
		}
	}
	if v.IsString() {
		l.encloseString()
	}
	// The list of a std::array may stand in a second pair of braces.
	if v.IsStdArray && len(l.braces) == 4 && l.braces[1].Opens && l.braces[1].Index == 0 {
		l.braces = l.braces[1:3]
	}
	return l
}

// addPlainValues is the fast path for an initializer of nothing but unsigned numbers.
func (l *cList) addPlainValues() {
	v := l.variable
	if v.Values.Len() == 0 {
		return
	}
	l.Values = v.Values.Words()
	l.Size = max(v.HexSize, sizeOf(slices.Max(l.Values)))
	l.hasLiteral = true
	l.braces = v.Braces
	for _, brace := range v.Braces[:len(v.Braces)-1] {
		if !brace.Opens {
			l.endBracedGroup(int(brace.Index), int(brace.Line))
		}
	}
	for item := range v.Items() {
		if item.Kind == csource.Number {
			l.startsWithName = startsWithName(item.Text)
			break
		}
	}
}

func (l *cList) addItem(item csource.Item) {
	if item.Designator != "" {
		if len(l.Values) == 0 && item.Field() != "" {
			l.startsWithName = true
		}
		l.refuse(item.Designator, item.Span.Line)
	}
	switch item.Kind {
	case csource.Open:
		l.depth++
		l.addBrace(true)
	case csource.Close:
		l.depth--
		l.addBrace(false)
		if l.depth > 0 {
			l.endBracedGroup(len(l.Values), item.Span.Line)
		}
	case csource.String:
		l.addString(item)
	case csource.Number, csource.Unknown:
		l.addNumber(item)
	}
}

// isText reports whether a string holds words rather than data. Data has a \x, starts with "", or follows other data.
func (l *cList) isText(item csource.Item) bool {
	return !l.hasStrings && !strings.Contains(item.Text, `\x`) && !strings.HasPrefix(item.Text, `""`)
}

func (l *cList) addString(item csource.Item) {
	if l.isText(item) {
		if len(l.Values) > 0 { // before any value, it is a message or a label
			l.refuse(item.Excerpt(), item.Span.Line)
		}
		return
	}
	l.hasStrings = true
	l.hasLiteral = true
	// In braces, a string is an inner list.
	l.addBrace(true)
	l.Values = slices.Grow(l.Values, item.Count)
	for i := range item.Count {
		value, _ := l.variable.Values.At(item.Index + i)
		l.add(uint32(value), 1)
	}
	l.addBrace(false)
	if l.depth == 0 {
		l.braces = nil
	} else {
		l.endGroup(len(l.Values))
	}
}

func (l *cList) addNumber(item csource.Item) {
	if len(l.Values) == 0 && startsWithName(item.Text) {
		l.startsWithName = true
	}
	size := max(l.typeSize, 1)
	modulus := int64(1) << (8 * size)
	switch value := item.Number; {
	case item.Kind == csource.Unknown && strings.HasPrefix(item.Text, `"`) && l.isText(item):
		l.addString(item)
	case item.Kind == csource.Unknown, value < -modulus:
		l.refuse(item.Excerpt(), item.Span.Line)
	case l.hasStrings: // a struct member after the data
		l.ended = true
	case value < 0:
		l.add(uint32(value+modulus), size)
		l.hasLiteral = l.hasLiteral || size == 1 && value >= math.MinInt8
	default:
		l.add(uint32(value), max(sizeOf(uint32(value)), l.variable.HexSize))
		l.hasLiteral = true
	}
}

// startsWithName reports whether a name comes before the first number of a value. Integer types in casts do not count.
func startsWithName(value string) bool {
	scanner := lex.NewScanner(value, lex.LooseC)
	for t := scanner.Scan(); t.Kind != lex.End; t = scanner.Scan() {
		if t.Kind == lex.Word && t.Text != "unsigned" && lex.TypeSize(t.Text) == 0 {
			_, isNumber := lex.Integer(t.Text)
			return t.IsName() && !isNumber
		}
	}
	return false
}
