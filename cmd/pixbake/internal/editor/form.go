package editor

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/pixbake/pixbake/gen/manifest"
)

// A form holds the values of a table or of a slot, for the page's controls to show.
type form struct {
	// Values holds the value of each key that is set, in the table or in the defaults.
	Values map[string]any `json:"values"`
	// Inherited names the keys whose values come from the defaults.
	Inherited []string `json:"inherited"`
	// Defaults names the keys that the defaults have, whether or not the table overrides them.
	Defaults []string `json:"defaults,omitempty"`
}

// newForms returns the form of an asset's table, and then a form for each of its slots.
func newForms(m *manifest.Manifest, spec manifest.Asset) []form {
	var forms []form
	eachTable(spec, func(prefix string, table reflect.Value) {
		f := form{Values: jsonObject(table), Inherited: []string{}}
		for _, name := range slices.Sorted(maps.Keys(f.Values)) {
			if !m.Sets(spec, prefix+name) {
				f.Inherited = append(f.Inherited, name)
			}
		}
		forms = append(forms, f)
	})
	return forms
}

// defaultsOf returns the keys that the defaults have for a kind of table.
// It finds them by adding an empty table to a copy of the manifest, and seeing what that table inherits.
func (e *Editor) defaultsOf(kind manifest.Kind) []string {
	if names, ok := e.defaults[kind]; ok {
		return names
	}
	table := string(kind) + ".?" // No asset can have this name.
	text, _ := apply(e.current().text, table, []edit{createTable()})
	if m, _ := manifest.Parse(e.path, text); m != nil {
		if spec, ok := findTable(m, table); ok {
			e.defaults[kind] = newForms(m, spec)[0].Inherited
		}
	}
	return e.defaults[kind]
}

// jsonObject returns the values of the keys that are set in a struct, by name.
func jsonObject(table reflect.Value) map[string]any {
	object := map[string]any{}
	eachSetKey(table, func(field reflect.StructField, value reflect.Value) {
		object[keyName(field)] = jsonValue(value)
	})
	return object
}

// jsonValue converts the value of a key so that its JSON reads like the TOML in a manifest.
func jsonValue(v reflect.Value) any {
	v = reflect.Indirect(v)
	switch value := v.Interface().(type) {
	case manifest.Color:
		return fmt.Sprintf("#%02x%02x%02x", value.R, value.G, value.B)
	case manifest.Threshold:
		if value == manifest.Otsu {
			return "auto"
		}
	}
	switch v.Kind() {
	case reflect.Float64:
		if n := v.Float(); math.IsNaN(n) || math.IsInf(n, 0) {
			return fmt.Sprint(n) // TOML has nan and inf, and JSON does not.
		}
	case reflect.Map:
		object := map[string]any{}
		for name, item := range v.Seq2() {
			object[fmt.Sprint(name)] = jsonValue(item)
		}
		return object
	case reflect.Struct:
		return jsonObject(v)
	}
	return v.Interface()
}
