package editor

import (
	"reflect"
	"slices"

	"github.com/pixbake/pixbake/gen/manifest"
)

// patched returns the manifest that follows a change of one value, as a slider or a
// stroke makes, without parsing all its tables again. For any other step it returns nil.
// The lines that its problems name may be off, until the next parse.
func (e *Editor) patched(c *call) *manifest.Manifest {
	spec, ok := findTable(e.manifest, c.Table)
	if !ok || !e.isSound || len(c.Edits) != 1 || len(c.Edits[0].Path) != 1 || c.Edits[0].Value == nil {
		return nil
	}
	if last := e.current(); e.base(c.Gesture) != e.at && (last.table != c.Table || len(last.edits) != 1 || !slices.Equal(last.edits[0].Path, c.Edits[0].Path)) {
		return nil // it takes back another key
	}
	name := c.Edits[0].Path[0]
	fields := declared(keysOf(spec).Type())
	i := slices.IndexFunc(fields, func(f reflect.StructField) bool { return f.Tag.Get("toml") == name })
	if i < 0 || name == slotKey {
		return nil
	}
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
	// Only the loader can take a key over from the defaults, and a new source, drawing or text displaces theirs.
	if !e.manifest.Sets(changed, name) || value.Kind() == reflect.String && !e.manifest.Sets(spec, name) {
		return nil
	}
	m := *e.manifest
	m.Assets = slices.Clone(m.Assets)
	m.Assets[slices.Index(m.Assets, spec)] = changed
	return &m
}

// withField returns a copy of spec in which one key has another value.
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
