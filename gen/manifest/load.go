package manifest

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/internal/tomlmap"
	"github.com/pixbake/pixbake/gen/vfs"
)

const maxSize = 4 << 20

// Load reads the manifest in a file, as [Parse] does. The error for a file that
// cannot be read is not [Problems], and wraps the system's.
func Load(path string) (*Manifest, error) { return LoadFS(vfs.Disk{}, path) }

// LoadFS is like [Load], but reads from a file system, which becomes the manifest's FS.
func LoadFS(fsys vfs.FS, path string) (*Manifest, error) {
	data, err := source.ReadFile(fsys, path, path, maxSize)
	if err != nil {
		return nil, err
	}
	m, err := Parse(path, data)
	if m != nil {
		m.FS = fsys
	}
	return m, err
}

// Parse reads the text of the manifest at path, and fills in its defaults.
//
// An error is [Problems]. As long as the text is TOML, the manifest comes with
// it, without the keys at fault: building that fails with the same problems
// and all that the build finds beside them.
func Parse(path string, data []byte) (*Manifest, error) {
	if len(data) > maxSize {
		return nil, Problems{{File: path, Message: fmt.Sprintf("the manifest has %d bytes, and the limit is %d; split it", len(data), maxSize)}}
	}
	values, root, err := parseTOML(path, data)
	if err != nil {
		return nil, err
	}
	l := loader{
		Manifest: &Manifest{Path: path, Outputs: map[string]Output{}, origins: map[string]origin{}},
		defaults: map[Kind][]entry{},
	}
	l.load(entry{value: values, place: root})
	return l.Manifest, l.Validate()
}

// An entry is a key of the document, with its value.
type entry struct {
	name      string
	value     any
	place     *tomlmap.Place
	inherited bool // from a defaults table
}

// entries returns the keys of a table, in the document's order.
func (e entry) entries() []entry {
	values, _ := e.value.(map[string]any)
	all := make([]entry, 0, len(values))
	for _, name := range slices.Sorted(maps.Keys(values)) {
		all = append(all, entry{name, values[name], e.place.In(name), e.inherited})
	}
	slices.SortStableFunc(all, func(a, b entry) int { return comparePlaces(a.place, b.place) })
	return all
}

// items returns the items of a list. Anything else is a list of one.
func (e entry) items() []entry {
	list := reflect.ValueOf(e.value)
	if list.Kind() != reflect.Slice {
		return []entry{e}
	}
	all := make([]entry, list.Len())
	for i := range all {
		all[i] = entry{e.name, list.Index(i).Interface(), e.place.In(strconv.Itoa(i)), e.inherited}
	}
	return all
}

// valueFor gives a colour such as 0x0a0a0a as it was written: in decimal, it would pass for "657930".
func (e entry) valueFor(key keys.Key) any {
	if key.Type != reflect.TypeFor[Color]() && key.Name != paletteKey {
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

func comparePlaces(a, b *tomlmap.Place) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

type loader struct {
	*Manifest
	defaults map[Kind][]entry
}

func (l *loader) failf(table string, at entry, format string, args ...any) {
	if !at.inherited { // the defaults table has had the blame
		l.problems = append(l.problems, Problem{
			File: l.Path, Line: at.place.Line, Column: at.place.Column, Table: table, Key: keyName(at.name), Message: fmt.Sprintf(format, args...),
		})
	}
}

func (l *loader) load(root entry) {
	known := append(kindNames(), defaultsTable, outputTable)
	type namedTable struct {
		kind Kind
		entry
	}
	var assets []namedTable
	for _, top := range root.entries() {
		switch name := fold(top.name); {
		case !slices.Contains(known, name) && top.isTable():
			l.failf("", top, "unknown table [%s]; %s", top.name, suggest.Fix(name, known))
		case !slices.Contains(known, name):
			l.failf("", top, "the key %q is outside any table; move it under one, such as [image.NAME] or [defaults.image]", top.name)
		case !top.isTable():
			l.failf("", top, "%s must be tables with names; write [%s.NAME] in single brackets", top.name, name)
		case name == defaultsTable:
			l.loadDefaults(top)
		case name == outputTable:
			l.loadOutputs(top)
		default:
			for _, e := range l.tablesIn(top, "["+name+".NAME]") {
				assets = append(assets, namedTable{Kind(name), e})
			}
		}
	}
	slices.SortStableFunc(assets, func(a, b namedTable) int { return comparePlaces(a.place, b.place) })
	for _, t := range assets {
		a, _ := newAsset(t.kind, t.name)
		l.loadTable(a.Table(), a.keys(), t.entry, l.defaults[t.kind])
		if t.name == "" {
			l.failf(a.Table(), t.entry, "the name is empty; write [%s.NAME]", t.kind)
		}
		l.Assets = append(l.Assets, a)
	}
}

// tablesIn returns the tables in parent, and refuses what else it holds.
func (l *loader) tablesIn(parent entry, header string) []entry {
	return slices.DeleteFunc(parent.entries(), func(e entry) bool {
		if !e.isTable() {
			l.failf("", e, "%s.%s is not a table; keys go under %s, in single brackets", parent.name, e.name, header)
		}
		return !e.isTable()
	})
}

func (l *loader) loadDefaults(top entry) {
	for _, e := range l.tablesIn(top, "[defaults.image], .font, .osd or .badge") {
		kind := Kind(fold(e.name))
		trial, ok := newAsset(kind, "")
		if !ok {
			l.failf("", e, "unknown table [defaults.%s]; %s", e.name, suggest.Fix(e.name, kindNames()))
			continue
		}
		l.loadTable(defaultsTable+"."+string(kind), trial.keys(), e, nil)
		e.inherited = true
		l.defaults[kind] = append(l.defaults[kind], e.entries()...)
	}
}

func (l *loader) loadOutputs(top entry) {
	for _, e := range l.tablesIn(top, `[output."PATH"]`) {
		if inner := e.entries(); len(inner) > 0 && inner[0].isTable() {
			l.failf("", e, "a path with a dot needs quotes; write [%s]", OutputTable(e.name+"."+inner[0].name))
			continue
		}
		var options Output
		l.loadTable(OutputTable(e.name), reflect.ValueOf(&options).Elem(), e, nil)
		l.Outputs[e.name] = options
	}
}

// loadTable fills a table's struct from its own keys, then from the defaults.
func (l *loader) loadTable(table string, to reflect.Value, from entry, defaults []entry) {
	o := origin{"": {from.place.Line, from.place.Column, false}}
	l.origins[table] = o
	l.loadKeys(table, "", to, from.entries())
	// A picture has one origin, so an asset that gives its own takes none from the defaults.
	contents := []string{"source", "pixels", "text"}
	hasContent := slices.ContainsFunc(contents, o.has)
	l.loadKeys(table, "", to, slices.DeleteFunc(slices.Clone(defaults), func(e entry) bool {
		name := keyName(e.name)
		return o.has(name) || hasContent && slices.Contains(contents, name)
	}))
}

func (l *loader) loadKeys(table, prefix string, to reflect.Value, entries []entry) {
	o := l.origins[table]
	for _, e := range entries {
		key, ok := keys.Find(to.Type(), keyName(e.name))
		switch {
		case !ok:
			l.failf(table, e, "%sunknown key %q; %s", slotLabel(prefix), e.name, unknownKeyFix(to.Type(), e))
			continue
		case o.has(prefix + key.Name):
			l.failf(table, e, "%s%s is set twice; remove one", slotLabel(prefix), key.Name)
			continue
		}
		o[prefix+key.Name] = place{e.place.Line, e.place.Column, e.inherited}
		if key.IsTables() {
			l.loadSlots(table, key.Field(to), e)
		} else if err := key.Set(to, e.valueFor(key)); err != nil {
			l.failf(table, e, "%s%v", slotLabel(prefix), err)
		}
	}
}

func (l *loader) loadSlots(table string, to reflect.Value, from entry) {
	items := from.items()
	to.Set(reflect.MakeSlice(to.Type(), len(items), len(items)))
	for i, item := range items {
		if !item.isTable() {
			l.failf(table, from, "a slot is a table; write [[%s.slot]] above each one's keys", table)
			to.SetZero()
			return
		}
		l.origins[table][slotPrefix(i)] = place{item.place.Line, item.place.Column, item.inherited}
		l.loadKeys(table, slotPrefix(i), to.Index(i), item.entries())
	}
}

func unknownKeyFix(in reflect.Type, e entry) string {
	name := keyName(e.name)
	if meant, ok := keys.Find(in, commonGuess(name)); ok {
		return fmt.Sprintf("did you mean %q?", meant.Name)
	}
	if name == "frames" && in == reflect.TypeFor[Slot]() {
		return `set motion = "animation" to play a glob's files as frames`
	}
	var homes []string
	for _, t := range tables() {
		if _, ok := keys.Find(t.keys, name); ok {
			homes = append(homes, t.header)
		}
	}
	if len(homes) > 0 {
		return "it belongs under " + suggest.List(homes, "or")
	}
	if near, ok := suggest.Nearest(name, keys.Names(in)); ok {
		return fmt.Sprintf("did you mean %q?", near)
	}
	if e.isTable() {
		return "a name cannot hold a dot"
	}
	return "remove it, or use " + suggest.List(keys.Names(in), "or")
}

// commonGuess returns the key that people mean by a name that is no slip of the finger.
func commonGuess(name string) string {
	switch name {
	case "src", "file", "path", "input", "sources":
		return "source"
	case "output", "outputs", "dest":
		return "out"
	case "w":
		return "width"
	case "h":
		return "height"
	case "dithering":
		return "dither"
	case "rotation":
		return "rotate"
	case "characters", "charset", "range":
		return "chars"
	case "delay", "duration":
		return "delay_ms"
	case "weight", "wght":
		return "axes"
	}
	return ""
}
