package emit

import (
	"encoding/binary"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"text/template"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// A number is an argument of any integer type: a template meets ints, bytes and runes, and cannot convert them.
type number = reflect.Value

// rawBytes prints as its own bytes, and is a []byte to hex, len and range.
type rawBytes []byte

func (b rawBytes) String() string { return string(b) }

// templateFunctions returns those of the template t. Users' templates depend on every name.
func templateFunctions(t *template.Template) template.FuncMap {
	return template.FuncMap{
		"upper":    ident.Upper,
		"lower":    ident.Lower,
		"exported": ident.Exported,
		"comment":  plain,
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

		"hex":     func(data []byte) string { return string(cSyntax().appendLine(nil, data)) },
		"raw":     func(data []byte) string { return string(data) },
		"chunk":   chunk,
		"runs":    runs,
		"capture": capture(t),
	}
}

// replace takes a regular expression, so that it can keep to the end of a name. The text comes last, for a pipeline.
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
	return 0, fmt.Errorf("%.40q is no whole number; give one", fmt.Sprint(n))
}

// arithmetic returns a function that applies op from left to right. check, if not nil, vets each right operand.
func arithmetic(op func(a, b int64) int64, check func(b int64) error) func(a, b number, more ...number) (int64, error) {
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
		return errors.New("it divides by 0; give another number")
	}
	return nil
}

func checkShift(n int64) error {
	if n < 0 || n > 63 {
		return fmt.Errorf("it shifts by %d bits; give 0 to 63", n)
	}
	return nil
}

// littleEndian returns a function that refuses a value which would wrap. A negative one is in two's complement.
func littleEndian(size int) func(values ...number) (rawBytes, error) {
	return func(values ...number) (data rawBytes, err error) {
		for _, value := range values {
			n, err := integer(value)
			if err != nil {
				return nil, err
			}
			if bits := 8 * size; n >= 1<<bits || n < -1<<(bits-1) {
				return nil, fmt.Errorf("%d does not fit %d bits; use more, or keep its low bits with band", n, bits)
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

// measure returns a list, and a length of at least 1 to cut it into.
func measure(length number, list reflect.Value) (int, reflect.Value, error) {
	if list.Kind() == reflect.Interface {
		list = list.Elem()
	}
	n, err := integer(length)
	switch {
	case err != nil:
		return 0, list, err
	case n < 1:
		return 0, list, fmt.Errorf("the size is %d; give at least 1", n)
	case list.Kind() != reflect.Slice:
		return 0, list, errors.New("its last argument is no list; give bytes or pixels")
	}
	return int(min(n, int64(list.Len()))), list, nil
}

func chunk(size number, list reflect.Value) (reflect.Value, error) {
	n, list, err := measure(size, list)
	if err != nil {
		return list, err
	}
	chunks := reflect.Zero(reflect.SliceOf(list.Type()))
	for i := 0; i < list.Len(); i += n {
		chunks = reflect.Append(chunks, list.Slice(i, min(i+n, list.Len())))
	}
	return chunks, nil
}

func runs(longest number, list reflect.Value) ([]modelRun, error) {
	n, list, err := measure(longest, list)
	if err != nil {
		return nil, err
	}
	var all []modelRun
	for i := range list.Len() {
		value, err := integer(list.Index(i))
		if err != nil {
			return nil, err
		}
		if last := len(all) - 1; last >= 0 && all[last].Value == value && all[last].Length < n {
			all[last].Length++
		} else {
			all = append(all, modelRun{value, 1})
		}
	}
	return all, nil
}

// capture returns the function that gives what one of t's definitions writes, so that a header can hold its length.
func capture(t *template.Template) func(name string, dot reflect.Value) (rawBytes, error) {
	const maxDepth = 8 // text/template counts its own depth anew in each
	depth, room := 0, source.MaxSize
	return func(name string, dot reflect.Value) (rawBytes, error) {
		defined := t.Lookup(name)
		switch {
		case defined == nil:
			return nil, fmt.Errorf("there is no template %q; add {{define %[1]q}}", name)
		case depth == maxDepth:
			return nil, fmt.Errorf("%q is captured within %d others; end the loop that does so", name, maxDepth)
		}
		result := limitedBuffer{room: &room}
		depth++
		err := defined.Execute(&result, dot)
		depth--
		return result.text, err
	}
}
