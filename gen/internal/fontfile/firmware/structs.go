package firmware

import (
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/csource/macro"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// halfWord is the type of a list of character codes or glyph IDs.
const halfWord = "uint16_t"

// maxCodes is how many character codes fit in a half word.
const maxCodes = 1 << 16

// The range of a value in an array of bytes. A negative value wraps, as ~0x80 does.
const (
	minByte = -1 << 8
	maxByte = math.MaxUint8
)

// A layout lists the members of a C struct. It may leave out an unused member that fonts always set by name.
type layout struct {
	typeName string
	// fields holds the members in order. A star before a name marks a pointer.
	fields []string
}

// A table holds the members of a struct, or of each struct in an array.
type table struct {
	*csource.Variable
	fields []string
	// values holds one struct after another. A pointer is 0 for NULL, or else 1 more than an index in pointers.
	values   []int32
	pointers []string
	// next is the member of the last struct that gets the next value without a designator.
	next int
}

// count returns how many structs t holds.
func (t *table) count() int { return len(t.values) / len(t.fields) }

// get returns a member of struct i, or 0 if there is no such struct.
func (t *table) get(i int, field string) int {
	if i >= t.count() {
		return 0
	}
	return int(t.values[i*len(t.fields)+slices.Index(t.fields, field)])
}

// readTable reads the initializer of v. As in C, the members that it does not set are zero.
func readTable(file *csource.File, v *csource.Variable, l layout) (*table, error) {
	if err := checkWhole(v); err != nil {
		return nil, err
	}
	t := &table{Variable: v, fields: l.fields}
	depth := 0
	for item := range v.Items() {
		switch item.Kind {
		case csource.Open:
			depth++
			if depth == 2 {
				t.startStruct()
			}
		case csource.Close:
			depth--
		default:
			if member, ok := expandSetter(file, item); ok && !t.set(member) {
				return nil, badValueError(v, item)
			}
		}
		if len(t.values) > maxValues {
			const cause = "%s has more than %d values, which is the limit"
			return nil, message.New(message.TooLarge, cause, v.Name, maxValues).WithFix("use a smaller font")
		}
	}
	return t, nil
}

func (t *table) startStruct() {
	t.values = append(t.values, make([]int32, len(t.fields))...)
	t.next = 0
}

// set stores an item in the last struct, and reports whether the member can hold it.
func (t *table) set(item csource.Item) bool {
	name := item.Field()
	if name == "" && item.Designator != "" { // an index, as in [3] = 1
		return false
	}
	if len(t.values) == 0 || name == "" && t.next == len(t.fields) {
		t.startStruct()
	}
	if name != "" {
		i := slices.IndexFunc(t.fields, func(field string) bool { return strings.TrimPrefix(field, "*") == name })
		if i < 0 {
			return true
		}
		t.next = i
	}
	member := &t.values[len(t.values)-len(t.fields)+t.next]
	isPointer := t.fields[t.next][0] == '*'
	t.next++

	isInt32 := item.Kind == csource.Number && item.Number >= math.MinInt32 && item.Number <= math.MaxInt32
	if isInt32 && (item.Number == 0 || !isPointer) {
		*member = int32(item.Number)
		return true
	}
	if target := item.Target(); isPointer && target != "" && !item.HasOffset() {
		t.pointers = append(t.pointers, target)
		*member = int32(len(t.pointers))
		return true
	}
	return false
}

// expandSetter undoes the macros with which pixbake's own structs compile as both C and old C++.
// PIXBAKE_LV_SET(field, value) stands for .field = value. The other such macros set nothing.
func expandSetter(file *csource.File, item csource.Item) (member csource.Item, ok bool) {
	if item.Kind != csource.Unknown || !strings.HasPrefix(item.Text, "PIXBAKE_LV_") {
		return item, true
	}
	_, arguments, _ := strings.Cut(strings.TrimSuffix(item.Text, ")"), "(")
	field, value, ok := strings.Cut(arguments, ",")
	member = csource.Item{Kind: csource.Unknown, Designator: "." + field, Text: value}
	if number, isNumber := file.Evaluate(value); isNumber {
		member.Kind, member.Number = csource.Number, number
	}
	return member, ok
}

// checkWhole returns an error if some of v's values are not in the file.
func checkWhole(v *csource.Variable) error {
	if v.Unclosed {
		return unclosedError(v)
	}
	for _, d := range v.Directives {
		if d.Active && d.InsertsFile() {
			const cause = "line %d takes part of %s from another file"
			return message.New(message.Unsupported, cause, d.Span.Line, v.Name).
				WithFix("copy the values in place of the #%s", d.Name)
		}
	}
	return nil
}

// checkNumbers returns an error unless v is a whole list of numbers in a range.
func checkNumbers(v *csource.Variable, low, high int64, allowStrings bool) error {
	if err := checkWhole(v); err != nil {
		return err
	}
	if v.Values.AllWithin(low, high) && !v.HasDesignators && (allowStrings || !v.HasStrings) {
		return nil
	}
	for item := range v.Items() {
		hasIndex := item.Designator != "" && item.Field() == ""
		outOfRange := item.Number < low || item.Number > high
		if item.Kind == csource.Unknown || item.Kind == csource.String && !allowStrings || hasIndex || outOfRange {
			return badValueError(v, item)
		}
	}
	return nil
}

// bytesOf returns the content of an array of bytes.
func bytesOf(v *csource.Variable) ([]byte, error) {
	if err := checkNumbers(v, minByte, maxByte, true); err != nil {
		return nil, err
	}
	if v.IsString() {
		// Only a tool writes a font as a string, and it counts exactly. So a shorter string is cut, and is not filled.
		return append(v.Values.Bytes(), 0), nil // the zero that ends a string is part of a U8g2 font
	}
	return slices.Concat(v.Values.Bytes(), make([]byte, zeroFill(v))), nil
}

// zeroFill returns how many zeros a compiler adds to give v its declared length. It returns 0 for
// an array with far more zeros than values, which is a buffer, and for one with several dimensions.
func zeroFill(v *csource.Variable) int {
	const maxExcess = 4096
	if len(v.Lengths) != 1 {
		return 0
	}
	values := int64(v.Values.Len())
	zeros := v.Lengths[0].Value - values
	if zeros < 0 || zeros > values+maxExcess {
		return 0
	}
	return int(zeros)
}

// A walker follows the pointers of a font. It keeps the first error, and after that returns empty results.
type walker struct {
	file *csource.File
	// structTypes holds the library's types, which cannot be read as lists of numbers.
	structTypes []string
	// assumptions holds the #ifs that chose the parts of the font or their values, and that the file does not settle.
	assumptions []*macro.Assumption
	err         error
}

type typeCheck func(*csource.Variable) bool

// follow returns the variable that a member of struct i points to, or nil.
// The variable must satisfy accept. If it does not, the error says that it lacks content, such as "bytes".
func (w *walker) follow(from *table, i int, field, content string, accept typeCheck) *csource.Variable {
	if w.err != nil {
		return nil
	}
	pointer := from.get(i, field)
	if pointer == 0 {
		w.err = message.New(message.DamagedFile, "%s has no %s", from.Name, field[1:]).WithFix(wholeCopyFix)
		return nil
	}
	name := from.pointers[pointer-1]
	target := w.file.Resolve(name, from.Variable)
	switch {
	case target == nil:
		w.err = message.New(message.NotInSource, "%s points to %s, which the file does not define", from.Name, name).
			WithFix("use the .c or .cpp file that does, or copy it here")
	case !accept(target):
		w.err = wrongTargetError(from.Name, name, content)
	default:
		w.noteAssumptions(from.Variable, target)
		return target
	}
	return nil
}

func (w *walker) noteAssumptions(from, target *csource.Variable) {
	// If the struct has several definitions too, the choice of the struct has settled its parts.
	if rival, _ := w.file.Rival(target); rival != nil && len(w.file.Definitions(from.Name)) == 1 {
		w.assumptions = append(w.assumptions, rival.SkippedBy)
	}
	w.assumptions = append(w.assumptions, target.Assumptions()...)
}

// table returns the structs that a member of from's first struct points to.
func (w *walker) table(from *table, field string, l layout) *table {
	target := w.follow(from, 0, field, l.typeName, func(v *csource.Variable) bool { return v.HasType(l.typeName) })
	var t *table
	if target != nil {
		t, w.err = readTable(w.file, target, l)
	}
	if w.err == nil && t.count() == 0 {
		w.err = wrongTargetError(from.Name, target.Name, l.typeName)
	}
	if w.err != nil {
		return &table{fields: l.fields}
	}
	return t
}

// bytes returns the array of bytes that a member of from's first struct points to.
func (w *walker) bytes(from *table, field string) (data []byte) {
	if v := w.follow(from, 0, field, "bytes", w.isByteList); v != nil {
		data, w.err = bytesOf(v)
	}
	return data
}

// list returns up to limit of the bytes or half words that a member of struct i points to. For NULL it returns nil.
func (w *walker) list(from *table, i int, field string, limit int) []uint16 {
	if from.get(i, field) == 0 {
		return nil
	}
	v := w.follow(from, i, field, "bytes", w.isNumberList)
	if v == nil {
		return nil
	}
	mask := uint16(math.MaxUint8)
	if v.HasType(halfWord) {
		mask = math.MaxUint16
		w.err = checkNumbers(v, math.MinInt32, math.MaxInt32, false)
	} else {
		w.err = checkNumbers(v, minByte, maxByte, true)
	}
	list := make([]uint16, max(min(v.Values.Len()+zeroFill(v), limit), 0))
	for i := range min(len(list), v.Values.Len()) {
		value, _ := v.Values.At(i)
		list[i] = uint16(value) & mask
	}
	return list
}

func (w *walker) isNumberList(v *csource.Variable) bool {
	return !slices.ContainsFunc(w.structTypes, v.HasType)
}

func (w *walker) isByteList(v *csource.Variable) bool {
	return w.isNumberList(v) && !v.HasType(halfWord)
}
