package manifest

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/tomlmap"
)

// An entry is a key of the TOML document, with its value and its position.
type entry struct {
	name  string
	value any
	place *tomlmap.Place
	// inherited is whether the entry comes from a defaults table.
	inherited bool
}

// entries returns the keys of a table, in the order of the document.
func (e entry) entries() []entry {
	values, _ := e.value.(map[string]any)
	all := make([]entry, 0, len(values))
	for _, name := range slices.Sorted(maps.Keys(values)) {
		all = append(all, entry{name: name, value: values[name], place: e.place.In(name), inherited: e.inherited})
	}
	slices.SortStableFunc(all, func(a, b entry) int { return comparePlaces(a.place, b.place) })
	return all
}

// items returns the items of a list. Any other value is a list of one.
func (e entry) items() []entry {
	list := reflect.ValueOf(e.value)
	if list.Kind() != reflect.Slice {
		return []entry{e}
	}
	all := make([]entry, list.Len())
	for i := range all {
		all[i] = e
		all[i].value = list.Index(i).Interface()
		all[i].place = e.place.In(strconv.Itoa(i))
	}
	return all
}

// valueFor returns e's value for a key. A colour such as 0x0a0a0a stays as it
// was written, because in decimal it would be read as the colour "657930".
func (e entry) valueFor(key keys.Key) any {
	takesColors := key.Type == reflect.TypeFor[Color]() || key.Name == paletteKey
	if !takesColors {
		return e.value
	}
	if _, isList := e.value.([]any); isList {
		var values []any
		for _, item := range e.items() {
			values = append(values, item.valueFor(key))
		}
		return values
	}
	if e.place.Hex != "" {
		return e.place.Hex
	}
	return e.value
}

func (e entry) isTable() bool {
	_, ok := e.value.(map[string]any)
	return ok
}

// position returns e's place as problems use it.
func (e entry) position() position {
	return position{line: e.place.Line, column: e.place.Column, inherited: e.inherited}
}

func comparePlaces(a, b *tomlmap.Place) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}
