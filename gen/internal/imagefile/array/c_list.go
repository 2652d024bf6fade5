package array

import (
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// maxValueSize is the size in bytes of an entry in [Array.Values].
const maxValueSize = 4

// A cList is an array while the items of its C initializer are added.
type cList struct {
	builder
	variable *csource.Variable
	// depth counts the open braces.
	depth int
	// startsWithName is whether the first value is a name or starts with one, as in a table of enumerators.
	startsWithName bool
	// hasLiteral is whether any value could be pixel data: a string, a number from 0 up, or a negative byte.
	hasLiteral bool
	// hasStrings is whether a string has given values, and ended is whether a number has followed it.
	hasStrings, ended bool
}

// readCList collects the values and the inner lists of a variable. initializer is the text of its initializer.
func readCList(v *csource.Variable, initializer string) *cList {
	l := &cList{variable: v}
	l.Array = Array{Name: v.Name, Line: v.Initializer.Line}
	l.typeSize = v.TypeSize()
	l.lengths = v.Lengths
	switch {
	case !v.HasStrings && !v.HasDesignators && v.Values.AllWithin(0, math.MaxUint32):
		l.addPlainValues()
	case v.HasStrings && v.IsString(): // the only item is known without a second scan
		l.addString(csource.Item{Kind: csource.String, Text: initializer, Count: v.Values.Len()})
	default:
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
	l.Size = max(v.HexSize, sizeOf(uint32(v.Values.Max())))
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
	size := l.typeSize
	if size == 0 { // as for int, so the widest value gives the size
		size = max(l.variable.HexSize, sizeOf(uint32(l.variable.Values.Max())))
	}
	size = min(size, maxValueSize)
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

// startsWithName reports whether a name comes before the first number or string of a value.
// Integer types in casts do not count.
func startsWithName(value string) bool {
	scanner := lex.NewScanner(value, lex.LooseC)
	for t := scanner.Scan(); t.Kind != lex.End; t = scanner.Scan() {
		if t.IsString() {
			return false
		}
		if t.Kind == lex.Word && t.Text != "unsigned" && lex.TypeSize(t.Text) == 0 {
			_, isNumber := lex.Integer(t.Text)
			return t.IsName() && !isNumber
		}
	}
	return false
}
