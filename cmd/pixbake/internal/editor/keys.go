package editor

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

const slotKey = "slot"

func tableTypes() map[string]reflect.Type {
	return map[string]reflect.Type{
		string(manifest.KindImage): reflect.TypeFor[manifest.Image](),
		string(manifest.KindFont):  reflect.TypeFor[manifest.Font](),
		string(manifest.KindOSD):   reflect.TypeFor[manifest.OSD](),
		string(manifest.KindBadge): reflect.TypeFor[manifest.Badge](),
		slotKey:                    reflect.TypeFor[manifest.Slot](),
	}
}

// declared returns the fields of a table's struct that are keys. Package manifest lists their tags.
func declared(table reflect.Type) []reflect.StructField {
	return slices.DeleteFunc(reflect.VisibleFields(table), func(f reflect.StructField) bool { return f.Tag.Get("toml") == "" })
}

// A setup is what the page needs to know once.
type setup struct {
	Project string `json:"project"`
	File    string `json:"file"`
	// Keys holds those of each kind of table.
	Keys      map[string][]key `json:"keys"`
	MaxUpload int              `json:"maxUpload"`
}

// A key is what the page makes a control from.
type key struct {
	Name  string `json:"name"`
	Type  string `json:"type"`
	Help  string `json:"help"`
	Group string `json:"group"`
	Unset string `json:"unset"`
	// Values holds the words that it takes, and Hints what each of them is for.
	Values []string `json:"values,omitempty"`
	Hints  []string `json:"hints,omitempty"`
	Range  []string `json:"range,omitempty"`
	Parts  []string `json:"parts,omitempty"`
	Paths  bool     `json:"paths"`
}

func newSetup(path string) setup {
	absolute, _ := filepath.Abs(path)
	s := setup{filepath.Base(filepath.Dir(absolute)), filepath.Base(path), map[string][]key{}, maxUpload}
	for kind, table := range tableTypes() {
		for _, field := range declared(table) {
			if k := newKey(manifest.Kind(kind), field); k.Name != slotKey {
				s.Keys[kind] = append(s.Keys[kind], k)
			}
		}
	}
	return s
}

func newKey(kind manifest.Kind, field reflect.StructField) key {
	tag := field.Tag.Get
	list := func(name string) []string {
		return strings.FieldsFunc(tag(name), func(r rune) bool { return r == ',' })
	}
	k := key{
		Name: tag("toml"), Type: typeName(field.Type), Help: tag("help"), Group: tag("group"), Unset: tag("unset"),
		Values: list("values"), Range: list("range"), Parts: list("parts"),
	}
	_, k.Paths = field.Tag.Lookup("paths")
	if strings.HasSuffix(k.Name, "format") {
		for _, f := range gen.Formats() {
			if f.Kind == kind {
				k.Values, k.Hints = append(k.Values, f.Name), append(k.Hints, f.For)
			}
		}
	}
	return k
}

func typeName(t reflect.Type) string {
	switch t {
	case reflect.TypeFor[manifest.Threshold]():
		return "threshold"
	case reflect.TypeFor[manifest.Color]():
		return "color"
	case reflect.TypeFor[*bool]():
		return "optional bool"
	}
	switch t.Kind() {
	case reflect.Pointer:
		return typeName(t.Elem())
	case reflect.Slice:
		return typeName(t.Elem()) + " list"
	case reflect.Map:
		return typeName(t.Elem()) + " map"
	}
	return t.Kind().String()
}

// A form is the values of a table or of a slot, defaults included, as TOML has them.
type form struct {
	Values map[string]any `json:"values"`
	// Inherited names those that come from the defaults.
	Inherited []string `json:"inherited"`
	// Defaults names the keys that the defaults have, whether or not the table overrides them.
	Defaults []string `json:"defaults,omitempty"`
}

// newForms returns the table's form, and then its slots'.
func newForms(m *manifest.Manifest, spec manifest.Asset) []form {
	var forms []form
	eachTable(spec, func(prefix string, table reflect.Value) {
		f := form{Values: plain(table).(map[string]any), Inherited: []string{}}
		for _, name := range slices.Sorted(maps.Keys(f.Values)) {
			if !m.Sets(spec, prefix+name) {
				f.Inherited = append(f.Inherited, name)
			}
		}
		forms = append(forms, f)
	})
	return forms
}

// defaultsOf returns the keys that an empty table of a kind would inherit.
func (e *Editor) defaultsOf(kind manifest.Kind) []string {
	if names, ok := e.defaults[kind]; ok {
		return names
	}
	table := string(kind) + ".?" // no asset can be called so
	text, _ := apply(e.current().text, table, []edit{{Value: map[string]any{}}})
	if m, _ := manifest.Parse(e.path, text); m != nil {
		if spec, ok := findTable(m, table); ok {
			e.defaults[kind] = newForms(m, spec)[0].Inherited
		}
	}
	return e.defaults[kind]
}

// keysOf returns the struct that holds an asset's keys.
func keysOf(spec manifest.Asset) reflect.Value {
	return cmp.Or(reflect.ValueOf(spec.Image).Elem(), reflect.ValueOf(spec.Font).Elem(), reflect.ValueOf(spec.OSD).Elem(), reflect.ValueOf(spec.Badge).Elem())
}

// eachTable visits an asset's struct and its slots', each with the prefix by which problems name its keys.
func eachTable(spec manifest.Asset, visit func(prefix string, table reflect.Value)) {
	visit("", keysOf(spec))
	if spec.Badge != nil {
		for i, slot := range spec.Badge.Slots {
			visit(slotKey+"."+strconv.Itoa(i)+".", reflect.ValueOf(slot))
		}
	}
}

// plain returns a key's value as JSON should have it.
func plain(v reflect.Value) any {
	v = reflect.Indirect(v)
	switch value := v.Interface().(type) {
	case manifest.Color:
		return fmt.Sprintf("#%02x%02x%02x", value.R, value.G, value.B)
	case manifest.Threshold:
		if value == manifest.Otsu {
			return "auto"
		}
	}
	pairs := map[string]any{}
	switch v.Kind() {
	case reflect.Float64:
		if n := v.Float(); n-n != 0 {
			return fmt.Sprint(n) // TOML has nan and inf, and JSON does not
		}
	case reflect.Map:
		for name, item := range v.Seq2() {
			pairs[fmt.Sprint(name)] = plain(item)
		}
		return pairs
	case reflect.Struct:
		for _, field := range declared(v.Type()) {
			if name, item := field.Tag.Get("toml"), v.FieldByIndex(field.Index); !item.IsZero() && name != slotKey {
				pairs[name] = plain(item)
			}
		}
		return pairs
	}
	return v.Interface()
}

// A reference is a path that a table has.
type reference struct {
	table, key, path string
	inherited        bool
}

func references(m *manifest.Manifest, spec manifest.Asset) (all []reference) {
	var gather func(r reference, v reflect.Value, isPath bool)
	gather = func(r reference, v reflect.Value, isPath bool) {
		switch v.Kind() {
		case reflect.String:
			if isPath && v.Len() > 0 {
				r.path = clean(v.String())
				all = append(all, r)
			}
		case reflect.Slice, reflect.Map:
			for _, item := range v.Seq2() {
				gather(r, item, isPath)
			}
		case reflect.Struct:
			for _, field := range declared(v.Type()) {
				gather(r, v.FieldByIndex(field.Index), mayNameFiles(field))
			}
		}
	}
	eachTable(spec, func(prefix string, table reflect.Value) {
		for _, field := range declared(table.Type()) {
			if name, v := field.Tag.Get("toml"), table.FieldByIndex(field.Index); !v.IsZero() && name != slotKey {
				gather(reference{spec.Table(), name, "", !m.Sets(spec, prefix+name)}, v, mayNameFiles(field))
			}
		}
	})
	return all
}

func mayNameFiles(field reflect.StructField) bool {
	_, paths := field.Tag.Lookup("paths")
	return paths || field.Tag.Get("toml") == "palette" // colours, or a picture
}
