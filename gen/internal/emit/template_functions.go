package emit

import (
	"encoding/binary"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"text/template"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// A number is an argument of any integer type. A template handles ints, bytes and
// runes, and has no way to convert between them.
type number = reflect.Value

// rawBytes is written to the output as binary data. The functions hex and len, and range, treat it as a []byte.
type rawBytes []byte

func (b rawBytes) String() string { return string(b) }

// templateFunctions returns the functions that the template t can call. Users' templates depend on every name.
func templateFunctions(t *template.Template) template.FuncMap {
	return template.FuncMap{
		"upper":    ident.Upper,
		"lower":    ident.Lower,
		"exported": ident.Exported,
		"comment":  commentSafe,
		"quote":    strconv.Quote,
		"replace":  replace,

		"add":  arithmetic(func(a, b int64) int64 { return a + b }, nil),
		"sub":  arithmetic(func(a, b int64) int64 { return a - b }, nil),
		"mul":  arithmetic(func(a, b int64) int64 { return a * b }, nil),
		"div":  arithmetic(func(a, b int64) int64 { return a / b }, checkDivisor),
		"mod":  arithmetic(func(a, b int64) int64 { return a % b }, checkDivisor),
		"min":  arithmetic(func(a, b int64) int64 { return min(a, b) }, nil),
		"max":  arithmetic(func(a, b int64) int64 { return max(a, b) }, nil),
		"shl":  arithmetic(func(a, b int64) int64 { return a << b }, checkShift),
		"shr":  arithmetic(func(a, b int64) int64 { return a >> b }, checkShift),
		"band": arithmetic(func(a, b int64) int64 { return a & b }, nil),
		"bor":  arithmetic(func(a, b int64) int64 { return a | b }, nil),
		"bxor": arithmetic(func(a, b int64) int64 { return a ^ b }, nil),

		"u8":    littleEndian(1),
		"u16le": littleEndian(2),
		"u24le": littleEndian(3),
		"u32le": littleEndian(4),
		"u16be": bigEndian(2),
		"u24be": bigEndian(3),
		"u32be": bigEndian(4),

		"hex":     func(data []byte) string { return string(cSyntax().appendValues(nil, data)) },
		"raw":     func(data []byte) string { return string(data) },
		"chunk":   chunk,
		"runs":    runs,
		"capture": capture(t),
	}
}

// replace takes a regular expression, so that a pattern can match only the end of a
// name. The text is the last argument, so that it can come from a pipeline.
func replace(pattern, with, text string) (string, error) {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return "", err
	}
	return re.ReplaceAllString(text, with), nil
}

func integer(n number) (int64, error) {
	if n.Kind() == reflect.Interface {
		n = n.Elem()
	}
	switch {
	case n.CanInt():
		return n.Int(), nil
	case n.CanUint():
		return int64(n.Uint()), nil
	}
	return 0, message.New(message.Template, "%.40q is not a whole number", fmt.Sprint(n)).
		WithFix("give one")
}

// An operator is a template function of two or more numbers.
type operator = func(a, b number, more ...number) (int64, error)

// arithmetic returns an operator that applies op from left to right.
// If check is not nil, it validates each right operand.
func arithmetic(op func(a, b int64) int64, check func(b int64) error) operator {
	return func(a, b number, more ...number) (int64, error) {
		result, err := integer(a)
		if err != nil {
			return 0, err
		}
		for _, operand := range append([]number{b}, more...) {
			n, err := integer(operand)
			if err == nil && check != nil {
				err = check(n)
			}
			if err != nil {
				return 0, err
			}
			result = op(result, n)
		}
		return result, nil
	}
}

func checkDivisor(n int64) error {
	if n == 0 {
		return message.New(message.Template, "it divides by 0").
			WithFix("give another number")
	}
	return nil
}

func checkShift(n int64) error {
	if n < 0 || n > 63 {
		return message.New(message.Template, "it shifts by %d bits", n).
			WithFix("give 0 to 63")
	}
	return nil
}

// littleEndian returns a function that encodes each value in size bytes, and refuses
// a value that does not fit. Negative values are in two's complement.
func littleEndian(size int) func(values ...number) (rawBytes, error) {
	return func(values ...number) (data rawBytes, err error) {
		for _, value := range values {
			n, err := integer(value)
			if err != nil {
				return nil, err
			}
			bits := 8 * size
			minSigned, maxUnsigned := int64(-1)<<(bits-1), int64(1)<<bits-1
			if n < minSigned || n > maxUnsigned {
				return nil, message.New(message.Template, "%d does not fit %d bits", n, bits).
					WithFix("use more, or keep its low bits with band")
			}
			data = append(data, binary.LittleEndian.AppendUint32(nil, uint32(n))[:size]...)
		}
		return data, nil
	}
}

func bigEndian(size int) func(values ...number) (rawBytes, error) {
	return func(values ...number) (rawBytes, error) {
		data, err := littleEndian(size)(values...)
		for value := range slices.Chunk(data, size) {
			slices.Reverse(value)
		}
		return data, err
	}
}

// listArguments checks the arguments of chunk and runs. It returns the length,
// limited to the length of the list, and the list as a slice.
func listArguments(length number, list reflect.Value) (int, reflect.Value, error) {
	if list.Kind() == reflect.Interface {
		list = list.Elem()
	}
	n, err := integer(length)
	switch {
	case err != nil:
		return 0, list, err
	case n < 1:
		return 0, list, message.New(message.Template, "the size is %d", n).
			WithFix("give at least 1")
	case list.Kind() != reflect.Slice:
		return 0, list, message.New(message.Template, "its last argument is no list").
			WithFix("give bytes or pixels")
	}
	return int(min(n, int64(list.Len()))), list, nil
}

// chunk cuts a list into pieces of the given size. The last piece may be shorter.
func chunk(size number, list reflect.Value) (reflect.Value, error) {
	n, list, err := listArguments(size, list)
	if err != nil {
		return list, err
	}
	chunks := reflect.Zero(reflect.SliceOf(list.Type()))
	for i := 0; i < list.Len(); i += n {
		chunks = reflect.Append(chunks, list.Slice(i, min(i+n, list.Len())))
	}
	return chunks, nil
}

// runs returns the run-length encoding of a list, with no run longer than longest.
func runs(longest number, list reflect.Value) ([]modelRun, error) {
	n, list, err := listArguments(longest, list)
	if err != nil {
		return nil, err
	}
	var all []modelRun
	for i := range list.Len() {
		value, err := integer(list.Index(i))
		if err != nil {
			return nil, err
		}
		last := len(all) - 1
		repeats := last >= 0 && all[last].Value == value
		if repeats && all[last].Length < n {
			all[last].Length++
		} else {
			all = append(all, modelRun{value, 1})
		}
	}
	return all, nil
}

// capture returns a function that runs one of t's named templates and returns the
// output. A template uses it to write the length of some data before the data.
func capture(t *template.Template) func(name string, dot reflect.Value) (rawBytes, error) {
	// text/template limits recursion too, but its count restarts with each Execute.
	const maxDepth = 8
	depth := 0
	room := source.MaxSize
	return func(name string, dot reflect.Value) (rawBytes, error) {
		defined := t.Lookup(name)
		switch {
		case defined == nil:
			return nil, message.New(message.Template, "there is no template %q", name).
				WithFix("add {{define %q}}", name)
		case depth == maxDepth:
			return nil, message.New(message.Template, "%q is captured within %d others", name, maxDepth).
				WithFix("end the loop that does so")
		}
		result := limitedBuffer{room: &room}
		depth++
		err := defined.Execute(&result, dot)
		depth--
		return result.text, err
	}
}
