package keys

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/suggest"
)

var errType = errors.New("wrong type")

// Set stores a value of the TOML parser's in k's field of a table, and checks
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
	if _, isText := value.(string); !isText && to.Kind() == reflect.Struct && len(Of(to.Type())) > 0 {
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
	// People and programs alike write 2 for 2.0, and 2.0 for 2.
	if whole, ok := value.(int64); ok && to.CanFloat() {
		value = float64(whole)
	}
	if n, ok := value.(float64); ok && to.CanInt() && n == math.Trunc(n) && math.Abs(n) <= math.MaxInt32 {
		value = int64(n)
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

// Fill stores a table of the TOML parser's in a struct that declares its keys.
func Fill(to reflect.Value, value any) error {
	pairs, ok := value.(map[string]any)
	if !ok {
		return errType
	}
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		key, ok := Find(to.Type(), strings.ToLower(name))
		if !ok {
			return fmt.Errorf("unknown key %q; %s", name, suggest.Fix(name, Names(to.Type())))
		}
		if err := key.Set(to, pairs[name]); err != nil {
			return err
		}
	}
	return nil
}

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
		key, item := reflect.New(to.Type().Key()).Elem(), reflect.New(to.Type().Elem()).Elem()
		if err := set(key, name); err != nil {
			return err
		}
		if err := set(item, pairs[name]); err != nil {
			switch {
			case item.Kind() == reflect.Struct:
				return fmt.Errorf("%q: %w", name, err)
			case errors.Is(err, errType) && item.CanInt() && strings.HasPrefix(fmt.Sprint(pairs[name]), "U+"):
				return fmt.Errorf("%q is set to %s; write 0x%s, with no quotes", name, describe(pairs[name]), fmt.Sprint(pairs[name])[len("U+"):])
			case errors.Is(err, errType):
				return fmt.Errorf("%q is set to %s; give it %s", name, describe(pairs[name]), Key{Type: item.Type()}.Takes())
			}
			return err
		}
		if to.MapIndex(key).IsValid() {
			return fmt.Errorf("%s is %v, which is already there in another spelling; remove one of them", name, key)
		}
		to.SetMapIndex(key, item)
	}
	return nil
}

func (k Key) typeError(value any) error {
	fix := "write " + k.Name + " = " + k.example()
	switch v := value.(type) {
	case string:
		_, err := strconv.ParseFloat(v, 64)
		if kind := k.Type.Kind(); (kind == reflect.Int || kind == reflect.Float64) && err == nil ||
			kind == reflect.Bool && (v == "true" || v == "false") {
			fix = "remove the quotes"
		}
	case []any:
		if k.Name == "source" && len(v) > 1 {
			fix = `name one file, or several with a glob such as "icons/{wifi,home}.png"`
		}
	case int64, float64, bool:
		if k.Type.Kind() == reflect.String && len(k.Values) == 0 {
			fix = "put it in quotes"
		}
	}
	return fmt.Errorf("%s takes %s, not %s; %s", k.Name, k.Takes(), describe(value), fix)
}

// Takes words the type of k's value, as in "a whole number".
func (k Key) Takes() string {
	switch k.Type.Kind() {
	case reflect.Bool:
		return "true or false"
	case reflect.Int:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.Map:
		return "a table"
	case reflect.Slice:
		if k.Type.Elem().Kind() == reflect.Int {
			return "a list of whole numbers"
		}
		return "a string or a list of strings"
	}
	return "a string"
}

func (k Key) example() string {
	switch kind := k.Type.Kind(); {
	case k.Example != "":
		return k.Example
	case len(k.Values) > 0:
		return `"` + strings.Join(k.Values, `" or "`) + `"`
	case len(k.Parts) > 0:
		return "[" + strings.Join(k.Parts, ", ") + "]"
	case kind == reflect.Bool:
		return "true"
	case kind == reflect.Int, kind == reflect.Float64:
		return "N"
	case kind == reflect.Slice && k.Type.Elem().Kind() == reflect.Int:
		return "[12, 16]"
	case kind == reflect.Slice:
		return `["...", "..."]`
	case kind == reflect.Map && k.Paths:
		return `{ 0x01 = "picture.png" }`
	case kind == reflect.Map:
		return `{ "€" = 0x80 }`
	}
	return `"..."`
}

func describe(value any) string {
	switch v := value.(type) {
	case string:
		return fmt.Sprintf("%.40q", v)
	case []any, []map[string]any:
		return "this list"
	case map[string]any:
		return "this table"
	}
	return fmt.Sprint(value)
}
