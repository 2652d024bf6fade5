package editor

import (
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// slotKey is the key of a badge that holds its slots. The page treats a slot as a kind of table.
const slotKey = "slot"

// tableTypes returns the struct that declares the keys of each kind of table.
func tableTypes() map[string]reflect.Type {
	return map[string]reflect.Type{
		string(manifest.KindImage): reflect.TypeFor[manifest.Image](),
		string(manifest.KindFont):  reflect.TypeFor[manifest.Font](),
		string(manifest.KindOSD):   reflect.TypeFor[manifest.OSD](),
		string(manifest.KindBadge): reflect.TypeFor[manifest.Badge](),
		slotKey:                    reflect.TypeFor[manifest.Slot](),
	}
}

// keyFieldsByType caches [keyFields], because an edit may look at the keys of every asset.
var keyFieldsByType sync.Map

// keyFields returns the fields of a table's struct that are keys. Package manifest describes their tags.
// The caller must not change the result.
func keyFields(table reflect.Type) []reflect.StructField {
	if cached, ok := keyFieldsByType.Load(table); ok {
		return cached.([]reflect.StructField)
	}
	isNoKey := func(f reflect.StructField) bool { return keyName(f) == "" }
	fields := slices.DeleteFunc(reflect.VisibleFields(table), isNoKey)
	keyFieldsByType.Store(table, fields)
	return fields
}

func keyName(field reflect.StructField) string { return field.Tag.Get("toml") }

// keysOf returns the struct that holds an asset's keys.
func keysOf(spec manifest.Asset) reflect.Value {
	switch {
	case spec.Image != nil:
		return reflect.ValueOf(spec.Image).Elem()
	case spec.Font != nil:
		return reflect.ValueOf(spec.Font).Elem()
	case spec.OSD != nil:
		return reflect.ValueOf(spec.OSD).Elem()
	}
	return reflect.ValueOf(spec.Badge).Elem()
}

// eachTable visits the struct of an asset, and then the struct of each of its slots.
// prefix is what comes before the name of a key in a problem, such as "slot.0.".
func eachTable(spec manifest.Asset, visit func(prefix string, table reflect.Value)) {
	visit("", keysOf(spec))
	if spec.Badge != nil {
		for i, slot := range spec.Badge.Slots {
			visit(slotKey+"."+strconv.Itoa(i)+".", reflect.ValueOf(slot))
		}
	}
}

// eachSetKey visits the keys of a struct that have a value, except for a badge's slots.
func eachSetKey(table reflect.Value, visit func(field reflect.StructField, value reflect.Value)) {
	for _, field := range keyFields(table.Type()) {
		if value := table.FieldByIndex(field.Index); !value.IsZero() && keyName(field) != slotKey {
			visit(field, value)
		}
	}
}

// A setup is what the page asks for once, when it loads.
type setup struct {
	Project string `json:"project"`
	File    string `json:"file"`
	// Keys holds the keys of each kind of table.
	Keys      map[string][]key `json:"keys"`
	MaxUpload int              `json:"maxUpload"`
}

// A key describes a manifest key, so that the page can make a control for it.
type key struct {
	Name  string `json:"name"`
	Type  string `json:"type"`
	Help  string `json:"help"`
	Group string `json:"group"`
	Unset string `json:"unset"`
	// Values holds the words that the key takes. If they are formats, Hints says what each is for.
	Values []string `json:"values,omitempty"`
	Hints  []string `json:"hints,omitempty"`
	Range  []string `json:"range,omitempty"`
	Parts  []string `json:"parts,omitempty"`
	Paths  bool     `json:"paths"`
}

func newSetup(path string) setup {
	absolute, _ := filepath.Abs(path)
	s := setup{
		Project:   filepath.Base(filepath.Dir(absolute)),
		File:      filepath.Base(path),
		Keys:      map[string][]key{},
		MaxUpload: maxUpload,
	}
	for kind, table := range tableTypes() {
		for _, field := range keyFields(table) {
			if k := newKey(manifest.Kind(kind), field); k.Name != slotKey {
				s.Keys[kind] = append(s.Keys[kind], k)
			}
		}
	}
	return s
}

func newKey(kind manifest.Kind, field reflect.StructField) key {
	list := func(name string) []string {
		return strings.FieldsFunc(field.Tag.Get(name), func(r rune) bool { return r == ',' })
	}
	k := key{
		Name:   keyName(field),
		Type:   typeName(field.Type),
		Help:   field.Tag.Get("help"),
		Group:  field.Tag.Get("group"),
		Unset:  field.Tag.Get("unset"),
		Values: list("values"),
		Range:  list("range"),
		Parts:  list("parts"),
	}
	_, k.Paths = field.Tag.Lookup("paths")
	if strings.HasSuffix(k.Name, "format") {
		for _, f := range gen.Formats() {
			if f.Kind == kind {
				k.Values = append(k.Values, f.Name)
				k.Hints = append(k.Hints, f.For)
			}
		}
	}
	return k
}

// typeName returns the name by which web/controls.js picks the control for a type.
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
