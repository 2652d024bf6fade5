package editor

import (
	"maps"
	"reflect"
	"slices"

	"github.com/pixbake/pixbake/gen/manifest"
)

// A reference is a path in the value of a table's key.
type reference struct {
	table, key, path string
	// inherited is whether the key comes from the defaults.
	inherited bool
}

func (r reference) isOutput() bool { return r.key == "out" }

// allReferences returns the paths that any asset of a manifest names.
func allReferences(m *manifest.Manifest) []reference {
	var all []reference
	for _, spec := range m.Assets {
		all = append(all, references(m, spec)...)
	}
	return all
}

// addedReferences returns the paths that a table names after an edit, and did not name before it.
func addedReferences(before, after *manifest.Manifest, table string) []reference {
	spec, ok := findTable(after, table)
	if !ok {
		return nil
	}
	var old []reference
	if oldSpec, ok := findTable(before, table); ok {
		old = references(before, oldSpec)
	}
	return slices.DeleteFunc(references(after, spec), func(r reference) bool { return slices.Contains(old, r) })
}

// references returns the paths that one asset names.
func references(m *manifest.Manifest, spec manifest.Asset) []reference {
	var all []reference
	eachTable(spec, func(prefix string, table reflect.Value) {
		eachSetKey(table, func(field reflect.StructField, value reflect.Value) {
			for _, path := range pathsIn(field, value) {
				key := keyName(field)
				inherited := !m.Sets(spec, prefix+key)
				all = append(all, reference{table: spec.Table(), key: key, path: path, inherited: inherited})
			}
		})
	})
	return all
}

// pathsIn returns the paths in the value of a field, at any depth.
func pathsIn(field reflect.StructField, value reflect.Value) []string {
	var paths []string
	switch value.Kind() {
	case reflect.String:
		if mayNameFiles(field) && value.Len() > 0 {
			paths = append(paths, clean(value.String()))
		}
	case reflect.Slice, reflect.Map:
		for _, item := range value.Seq2() {
			paths = append(paths, pathsIn(field, item)...)
		}
	case reflect.Struct:
		for _, inner := range keyFields(value.Type()) {
			paths = append(paths, pathsIn(inner, value.FieldByIndex(inner.Index))...)
		}
	}
	return paths
}

func mayNameFiles(field reflect.StructField) bool {
	_, hasPaths := field.Tag.Lookup("paths")
	return hasPaths || keyName(field) == "palette" // A palette is a list of colours, or a picture.
}

// sourcesAmong returns the paths of those files that the manifest names as sources, in order.
func sourcesAmong(m *manifest.Manifest, files map[string][]byte) []string {
	isSource := map[string]bool{}
	for _, r := range allReferences(m) {
		if !r.isOutput() {
			isSource[r.path] = true
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return !isSource[name] })
}
