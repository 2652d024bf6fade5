// Package keys reads the manifest's keys out of the struct fields that declare
// them, and fills and checks those fields. Package manifest lists the tags.
package keys

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// A Key is one declared key of a table.
type Key struct {
	Name, Help, Group, Unset string
	Values, Parts            []string
	// Example is a value to show, where the type does not suggest one.
	Example string
	// Min and Max bound its numbers, unless they are equal.
	Min, Max float64
	Paths    bool
	// Type is the field's, or that which the field points to.
	Type reflect.Type

	index []int
}

var declared sync.Map // reflect.Type → []Key

// Of returns the keys of a table's struct type, in order.
func Of(table reflect.Type) []Key {
	if known, ok := declared.Load(table); ok {
		return known.([]Key)
	}
	var all []Key
	for _, field := range reflect.VisibleFields(table) {
		if name := field.Tag.Get("toml"); name != "" {
			all = append(all, declare(name, field))
		}
	}
	declared.Store(table, all)
	return all
}

func declare(name string, field reflect.StructField) Key {
	tag := field.Tag.Get
	list := func(text string) []string { return strings.FieldsFunc(text, func(r rune) bool { return r == ',' }) }
	k := Key{
		Name: name, Help: tag("help"), Group: tag("group"), Unset: tag("unset"), Example: tag("example"),
		Values: list(tag("values")), Parts: list(tag("parts")),
		Type: field.Type, index: field.Index,
	}
	_, k.Paths = field.Tag.Lookup("paths")
	if k.Type.Kind() == reflect.Pointer {
		k.Type = k.Type.Elem()
	}
	if bounds := list(tag("range")); len(bounds) == 2 {
		k.Min, _ = strconv.ParseFloat(bounds[0], 64)
		k.Max, _ = strconv.ParseFloat(bounds[1], 64)
	}
	return k
}

// Find returns the key of a table that has a name.
func Find(table reflect.Type, name string) (Key, bool) {
	all := Of(table)
	if i := slices.IndexFunc(all, func(k Key) bool { return k.Name == name }); i >= 0 {
		return all[i], true
	}
	return Key{}, false
}

// Names returns the names of a table's keys.
func Names(table reflect.Type) []string {
	var names []string
	for _, k := range Of(table) {
		names = append(names, k.Name)
	}
	return names
}

// Field returns k's field in a table.
func (k Key) Field(table reflect.Value) reflect.Value { return table.FieldByIndex(k.index) }

// IsTables reports whether k holds a list of tables, as a badge's slot does.
func (k Key) IsTables() bool {
	return k.Type.Kind() == reflect.Slice && k.Type.Elem().Kind() == reflect.Struct && len(Of(k.Type.Elem())) > 0
}

// Check holds k's field in a table against its tags. It gives a word the
// spelling of its declaration, and takes stray spaces off a path.
func (k Key) Check(table reflect.Value) error {
	field := reflect.Indirect(k.Field(table))
	if len(k.Parts) > 0 && field.Len() != len(k.Parts) {
		return message.Errorf("%s takes %d numbers, not %d; write %s",
			message.Key(k.Name), len(k.Parts), field.Len(), message.SetList(k.Name, k.Parts...))
	}
	return k.check(field)
}

func (k Key) check(v reflect.Value) error {
	switch v.Kind() {
	case reflect.Int:
		return k.checkNumber(float64(v.Int()))
	case reflect.Float64:
		if n := v.Float(); k.Min == k.Max && (math.IsNaN(n) || math.IsInf(n, 0)) {
			return message.Errorf("%s cannot be %s; give a number", message.Key(k.Name), number(n))
		}
		return k.checkNumber(v.Float())
	case reflect.String:
		text, err := k.checkText(v.String())
		if err == nil && text != v.String() && v.CanSet() {
			v.SetString(text)
		}
		return err
	case reflect.Struct:
		for _, inner := range Of(v.Type()) {
			if inner.Field(v).IsZero() {
				continue
			}
			if err := inner.Check(v); err != nil {
				return err
			}
		}
	case reflect.Slice, reflect.Map:
		// The least message is the same in any order of a map.
		var least error
		for _, item := range v.Seq2() {
			if err := k.check(item); err != nil && (least == nil || err.Error() < least.Error()) {
				least = err
			}
		}
		return least
	}
	return nil
}

func (k Key) checkNumber(n float64) error {
	if k.Min == k.Max || (n >= k.Min && n <= k.Max) {
		return nil
	}
	return message.Errorf("%s cannot be %s; give a number from %s", message.Key(k.Name), number(n), k.Range())
}

// Range words k's bounds, as in "1 to 255".
func (k Key) Range() string { return number(k.Min) + " to " + number(k.Max) }

func number(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

func (k Key) checkText(text string) (string, error) {
	switch {
	case k.Paths && strings.TrimSpace(text) == "":
		return "", message.Errorf("%s has an empty path; name a file", message.Key(k.Name))
	case k.Paths && (strings.HasPrefix(text, "~/") || strings.HasPrefix(text, `~\`)):
		// Or an output would make a folder named ~, which is a hazard to delete.
		return "", message.Errorf("%s cannot be %q, since only a shell knows ~; write the path in full", message.Key(k.Name), text)
	case k.Paths:
		return strings.TrimSpace(text), nil
	case len(k.Values) == 0:
		return text, nil
	}
	word := strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(text, "_", " "))), "-")
	if !slices.Contains(k.Values, word) {
		return "", message.Errorf("%s cannot be %q; %s", message.Key(k.Name), text, suggest.Fix(word, k.Values))
	}
	return word, nil
}
