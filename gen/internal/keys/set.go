package keys

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// errType means that a value has the wrong type. A caller that knows the key replaces it with a full message.
var errType = errors.New("wrong type")

// Set stores a value from the TOML parser in k's field of a table, and checks
// it. After an error the field is zero.
func (k Key) Set(table reflect.Value, value any) error {
	field := k.Field(table)
	err := set(field, value)
	switch {
	case errors.Is(err, errType):
		err = k.typeError(value)
	case err == nil:
		err = k.Check(table)
	}
	if err != nil {
		field.SetZero()
	}
	return err
}

func set(to reflect.Value, value any) error {
	if to.Kind() == reflect.Pointer {
		to.Set(reflect.New(to.Type().Elem()))
		to = to.Elem()
	}
	// A glyph is either an inline table or a string, which its UnmarshalText reads.
	if _, isText := value.(string); !isText && isTable(to.Type()) {
		return Fill(to, value)
	}
	if parser, ok := reflect.TypeAssert[encoding.TextUnmarshaler](to.Addr()); ok {
		return parser.UnmarshalText(fmt.Append(nil, value))
	}
	switch to.Kind() {
	case reflect.Slice:
		return setList(to, value)
	case reflect.Map:
		return setMap(to, value)
	}
	return setScalar(to, value)
}

func setScalar(to reflect.Value, value any) error {
	// People and programs write 2 for 2.0, and 2.0 for 2.
	switch n := value.(type) {
	case int64:
		if to.CanFloat() {
			value = float64(n)
		}
	case float64:
		isWhole := n == math.Trunc(n) && math.Abs(n) <= math.MaxInt32
		if to.CanInt() && isWhole {
			value = int64(n)
		}
	}
	from := reflect.ValueOf(value)
	switch {
	case to.CanInt() && from.CanInt() && !to.OverflowInt(from.Int()):
		to.SetInt(from.Int())
	case to.Kind() == from.Kind():
		to.Set(from.Convert(to.Type()))
	default:
		return errType
	}
	return nil
}

// Fill stores a table from the TOML parser in a struct that declares its keys.
func Fill(to reflect.Value, value any) error {
	pairs, ok := value.(map[string]any)
	if !ok {
		return errType
	}
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		key, ok := Find(to.Type(), strings.ToLower(name))
		if !ok {
			return message.New(message.UnknownKey, "unknown key %q", name).
				WithFix("%s", suggest.Fix(name, Names(to.Type())))
		}
		if err := key.Set(to, pairs[name]); err != nil {
			return err
		}
	}
	return nil
}

// setList takes a single value as a list of one.
func setList(to reflect.Value, value any) error {
	items, ok := value.([]any)
	if !ok {
		items = []any{value}
	}
	to.Set(reflect.MakeSlice(to.Type(), len(items), len(items)))
	for i, item := range items {
		if err := set(to.Index(i), item); err != nil {
			return err
		}
	}
	return nil
}

func setMap(to reflect.Value, value any) error {
	pairs, ok := value.(map[string]any)
	if !ok {
		return errType
	}
	to.Set(reflect.MakeMap(to.Type()))
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		index := reflect.New(to.Type().Key()).Elem()
		if err := set(index, name); err != nil {
			return err
		}
		item := reflect.New(to.Type().Elem()).Elem()
		if err := set(item, pairs[name]); err != nil {
			return entryError(name, pairs[name], item.Type(), err)
		}
		if to.MapIndex(index).IsValid() {
			const cause = "%s is %v, which is already there in another spelling"
			return message.New(message.InvalidValue, cause, name, index).WithFix("remove one of them")
		}
		to.SetMapIndex(index, item)
	}
	return nil
}

// entryError names the entry of a map whose value could not be stored as the wanted type.
func entryError(name string, value any, wanted reflect.Type, err error) error {
	if wanted.Kind() == reflect.Struct {
		return message.Wrap("%q: %s", name, err)
	}
	if !errors.Is(err, errType) {
		return err
	}
	problem := message.New(message.InvalidValue, "%q is set to %s", name, describeValue(value))
	if digits, ok := strings.CutPrefix(fmt.Sprint(value), "U+"); ok && wanted.Kind() == reflect.Int {
		return problem.WithFix("write 0x%s, with no quotes", digits)
	}
	return problem.WithFix("give it %s", describeType(wanted))
}
