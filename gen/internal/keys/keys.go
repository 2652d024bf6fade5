// Package keys reads the manifest's keys from the struct fields that declare
// them, and fills and checks those fields. Package manifest lists the tags.
package keys

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Key is one declared key of a table. Most of its fields come from the tag of the same name.
type Key struct {
	Name, Help, Group, Unset string
	Values, Parts            []string
	// Example is a value to show in messages, where the type does not suggest one.
	Example string
	// Min and Max bound the key's numbers, unless they are equal.
	Min, Max float64
	Paths    bool
	// Type is the type of the field, or the type that the field points to.
	Type reflect.Type

	index []int
}

// keysByType caches the results of [Of].
var keysByType sync.Map

// Of returns the keys of a table's struct type, in order.
func Of(table reflect.Type) []Key {
	if known, ok := keysByType.Load(table); ok {
		return known.([]Key)
	}
	var all []Key
	for _, field := range reflect.VisibleFields(table) {
		if field.Tag.Get("toml") != "" {
			all = append(all, newKey(field))
		}
	}
	keysByType.Store(table, all)
	return all
}

func newKey(field reflect.StructField) Key {
	tag := field.Tag
	k := Key{
		Name:    tag.Get("toml"),
		Help:    tag.Get("help"),
		Group:   tag.Get("group"),
		Unset:   tag.Get("unset"),
		Example: tag.Get("example"),
		Values:  splitList(tag.Get("values")),
		Parts:   splitList(tag.Get("parts")),
		Type:    field.Type,
		index:   field.Index,
	}
	_, k.Paths = tag.Lookup("paths")
	if k.Type.Kind() == reflect.Pointer {
		k.Type = k.Type.Elem()
	}
	if least, most, ok := strings.Cut(tag.Get("range"), ","); ok {
		k.Min, _ = strconv.ParseFloat(least, 64)
		k.Max, _ = strconv.ParseFloat(most, 64)
	}
	return k
}

func splitList(list string) []string {
	if list == "" {
		return nil
	}
	return strings.Split(list, ",")
}

// Find returns the key of a table that has the given name.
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

// IsTables reports whether k holds a list of tables, as a badge's slot key does.
func (k Key) IsTables() bool { return k.Type.Kind() == reflect.Slice && isTable(k.Type.Elem()) }

// isTable reports whether t is a struct that declares keys.
func isTable(t reflect.Type) bool { return t.Kind() == reflect.Struct && len(Of(t)) > 0 }

// HasRange reports whether Min and Max bound k's numbers.
func (k Key) HasRange() bool { return k.Min != k.Max }
