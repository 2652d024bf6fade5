package keys

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// Range describes k's bounds, as in "1 to 255".
func (k Key) Range() string { return formatNumber(k.Min) + " to " + formatNumber(k.Max) }

func formatNumber(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

// Takes describes the type of k's value, as in "a whole number".
func (k Key) Takes() string { return describeType(k.Type) }

func describeType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Bool:
		return "true or false"
	case reflect.Int:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.Map:
		return "a table"
	case reflect.Slice:
		if t.Elem().Kind() == reflect.Int {
			return "a list of whole numbers"
		}
		return "a string or a list of strings"
	}
	return "a string"
}

// describeValue describes a value from the TOML parser.
func describeValue(value any) string {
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

// typeError returns the problem of a value from the TOML parser that has the wrong type for k.
func (k Key) typeError(value any) error {
	problem := message.New(message.InvalidValue, "%s takes %s, not %s", k.Name, k.Takes(), describeValue(value))
	switch v := value.(type) {
	case string:
		if k.takesUnquoted(v) {
			return problem.WithFix("remove the quotes")
		}
	case []any:
		if k.Name == "source" && len(v) > 1 {
			return problem.WithFix(`name one file, or several with a glob such as "icons/{wifi,home}.png"`)
		}
	case int64, float64, bool:
		if k.Type.Kind() == reflect.String && len(k.Values) == 0 {
			return problem.WithFix("put it in quotes")
		}
	}
	return problem.WithFix("write %s = %s", k.Name, k.example())
}

// takesUnquoted reports whether text would have the right type for k if it were written without quotes.
func (k Key) takesUnquoted(text string) bool {
	switch k.Type.Kind() {
	case reflect.Int, reflect.Float64:
		_, err := strconv.ParseFloat(text, 64)
		return err == nil
	case reflect.Bool:
		return text == "true" || text == "false"
	}
	return false
}

// example returns a value of k's type, as TOML spells it.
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
