package editor

import (
	"reflect"
	"slices"

	"github.com/pixbake/pixbake/gen/manifest"
)

// patched returns the manifest after a call that sets one key, as a slider or a stroke does.
// This is a fast path, which avoids parsing every table again. It returns nil for a call that it cannot handle.
//
// Until the next parse, problems in the patched manifest may have the wrong line numbers.
func (e *Editor) patched(c *call) *manifest.Manifest {
	spec, ok := findTable(e.manifest, c.Table)
	if !ok || !e.isValid || !setsOneKey(c.Edits) || e.revertsAnotherKey(c) {
		return nil
	}
	name := c.Edits[0].Path[0]
	fields := keyFields(keysOf(spec).Type())
	i := slices.IndexFunc(fields, func(f reflect.StructField) bool { return keyName(f) == name })
	if i < 0 || name == slotKey {
		return nil
	}

	// Parsing a manifest that has only this key gives the value its Go type.
	text, err := apply(nil, c.Table, c.Edits)
	if err != nil {
		return nil
	}
	alone, err := manifest.Parse(e.path, text)
	if err != nil {
		return nil
	}
	value := keysOf(alone.Assets[0]).FieldByIndex(fields[i].Index)
	changed := withField(spec, fields[i].Name, value)

	// Only the parser can record that the table now overrides a default.
	if !e.manifest.Sets(changed, name) {
		return nil
	}
	// A new string key may be source, pixels or text. Setting one of those cancels the defaults of the other two.
	if value.Kind() == reflect.String && !e.manifest.Sets(spec, name) {
		return nil
	}
	m := *e.manifest
	m.Assets = slices.Clone(m.Assets)
	m.Assets[slices.Index(m.Assets, spec)] = changed
	return &m
}

// setsOneKey reports whether edits only give a value to one key at the top level of a table.
func setsOneKey(edits []edit) bool {
	return len(edits) == 1 && len(edits[0].Path) == 1 && edits[0].Value != nil
}

// revertsAnotherKey reports whether a call that sets one key replaces a step that changed anything else.
func (e *Editor) revertsAnotherKey(c *call) bool {
	if e.base(c.Gesture) == e.at {
		return false
	}
	last := e.current()
	return last.table != c.Table || len(last.edits) != 1 || !slices.Equal(last.edits[0].Path, c.Edits[0].Path)
}

// withField returns a copy of spec in which the named field of its table has another value.
func withField(spec manifest.Asset, name string, value reflect.Value) manifest.Asset {
	for _, field := range reflect.ValueOf(&spec).Elem().Fields() {
		if field.Kind() == reflect.Pointer && !field.IsNil() {
			table := reflect.New(field.Type().Elem())
			table.Elem().Set(field.Elem())
			table.Elem().FieldByName(name).Set(value)
			field.Set(table)
		}
	}
	return spec
}
