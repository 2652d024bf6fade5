package manifest

import (
	"reflect"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/vfs"
)

// maxSize is the most bytes that a manifest may have.
const maxSize = 4 << 20

// Load reads the manifest in a file, as [Parse] does. If the file cannot be
// read, the error is not [Problems], and wraps the error of the file system.
func Load(path string) (*Manifest, error) { return LoadFS(vfs.Disk{}, path) }

// LoadFS is like [Load], but reads from a file system, which becomes the manifest's FS. Nil means the disk.
func LoadFS(fsys vfs.FS, path string) (*Manifest, error) {
	if fsys == nil {
		fsys = vfs.Disk{}
	}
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
// An error is [Problems]. If the text is valid TOML, Parse returns a manifest even
// with an error, and leaves out the faulty keys. Building that manifest reports
// the same problems, together with any others that the build finds.
func Parse(path string, data []byte) (*Manifest, error) {
	if len(data) > maxSize {
		problem := message.New(message.TooLarge, "the manifest has %d bytes, and the limit is %d", len(data), maxSize)
		return nil, failAt(path, 0, 0, problem.WithFix("split it"))
	}
	values, root, err := parseTOML(path, data)
	if err != nil {
		return nil, err
	}
	l := loader{
		Manifest: &Manifest{Path: path, Outputs: map[string]Output{}, positions: map[string]positions{}},
		defaults: map[Kind][]entry{},
	}
	l.load(entry{value: values, place: root})
	return l.Manifest, l.Validate()
}

// A loader fills a manifest from a TOML document.
type loader struct {
	*Manifest
	defaults map[Kind][]entry
}

// fail records a problem at an entry. A fault in an inherited entry has already been reported in the defaults table.
func (l *loader) fail(table string, at entry, problem *message.Problem) {
	if at.inherited {
		return
	}
	p := newProblem(problem)
	p.File, p.Line, p.Column = l.Path, at.place.Line, at.place.Column
	p.Table, p.Key = table, keyName(at.name)
	l.problems = append(l.problems, p)
}

// An assetEntry is the table of one asset.
type assetEntry struct {
	kind Kind
	entry
}

func (l *loader) load(root entry) {
	// The assets wait until all the defaults are known, wherever those stand in the file.
	var assets []assetEntry
	for _, top := range root.entries() {
		if problem := checkTopLevel(top); problem != nil {
			l.fail("", top, problem)
			continue
		}
		switch name := fold(top.name); name {
		case defaultsTable:
			l.loadDefaults(top)
		case outputTable:
			l.loadOutputs(top)
		default:
			for _, e := range l.tablesIn(top, "["+name+".NAME]") {
				assets = append(assets, assetEntry{kind: Kind(name), entry: e})
			}
		}
	}
	slices.SortStableFunc(assets, func(a, b assetEntry) int { return comparePlaces(a.place, b.place) })
	for _, asset := range assets {
		l.loadAsset(asset)
	}
}

// checkTopLevel returns what is wrong with an entry at the top of the document, or nil.
func checkTopLevel(top entry) *message.Problem {
	known := append(kindNames(), defaultsTable, outputTable)
	name := fold(top.name)
	isKnown := slices.Contains(known, name)
	switch {
	case !isKnown && top.isTable():
		return message.New(message.UnknownKey, "unknown table [%s]", top.name).WithFix("%s", suggest.Fix(name, known))
	case !isKnown:
		return message.New(message.Syntax, "the key %q is outside any table", top.name).
			WithFix("move it under one, such as [image.NAME] or [defaults.image]")
	case !top.isTable():
		return message.New(message.Syntax, "%s must be tables with names", top.name).
			WithFix("write [%s.NAME] in single brackets", name)
	}
	return nil
}

// tablesIn returns the tables in parent, and reports any other entries. header shows how those tables are written.
func (l *loader) tablesIn(parent entry, header string) []entry {
	var found []entry
	for _, e := range parent.entries() {
		if e.isTable() {
			found = append(found, e)
			continue
		}
		l.fail("", e, message.New(message.Syntax, "%s.%s is not a table", parent.name, e.name).
			WithFix("keys go under %s, in single brackets", header))
	}
	return found
}

func (l *loader) loadAsset(from assetEntry) {
	a, _ := newAsset(from.kind, from.name)
	l.loadTable(a.Table(), a.keys(), from.entry, l.defaults[from.kind])
	if from.name == "" {
		problem := message.New(message.InvalidName, "the name is empty").WithFix("write [%s.NAME]", from.kind)
		l.fail(a.Table(), from.entry, problem)
	}
	l.Assets = append(l.Assets, a)
}

func (l *loader) loadDefaults(top entry) {
	for _, e := range l.tablesIn(top, "[defaults.image], .font, .osd or .badge") {
		kind := Kind(fold(e.name))
		scratch, ok := newAsset(kind, "")
		if !ok {
			l.fail("", e, message.New(message.UnknownKey, "unknown table [defaults.%s]", e.name).
				WithFix("%s", suggest.Fix(e.name, kindNames())))
			continue
		}
		// Loading the defaults into a scratch asset reports each of their faults once.
		l.loadTable(defaultsTable+"."+string(kind), scratch.keys(), e, nil)
		e.inherited = true
		l.defaults[kind] = append(l.defaults[kind], e.entries()...)
	}
}

func (l *loader) loadOutputs(top entry) {
	for _, e := range l.tablesIn(top, `[output."PATH"]`) {
		// TOML reads [output.assets.h] as a table h inside a table assets.
		if inner := e.entries(); len(inner) > 0 && inner[0].isTable() {
			l.fail("", e, message.New(message.Syntax, "a path with a dot needs quotes").
				WithFix("write [%s]", OutputTable(e.name+"."+inner[0].name)))
			continue
		}
		var options Output
		l.loadTable(OutputTable(e.name), reflect.ValueOf(&options).Elem(), e, nil)
		l.Outputs[e.name] = options
	}
}

// loadTable fills a table's struct from its own keys, and then from the defaults.
func (l *loader) loadTable(table string, to reflect.Value, from entry, defaults []entry) {
	loaded := positions{"": from.position()}
	l.positions[table] = loaded
	l.loadKeys(table, "", to, from.entries())

	// A picture comes from exactly one of these keys, so a table that has one inherits none of them.
	contentKeys := []string{"source", "pixels", "text"}
	hasContent := slices.ContainsFunc(contentKeys, loaded.has)
	isOverridden := func(e entry) bool {
		name := keyName(e.name)
		return loaded.has(name) || hasContent && slices.Contains(contentKeys, name)
	}
	l.loadKeys(table, "", to, slices.DeleteFunc(slices.Clone(defaults), isOverridden))
}

// loadKeys stores entries in a struct. prefix is empty except for the keys of a badge's slot.
func (l *loader) loadKeys(table, prefix string, to reflect.Value, entries []entry) {
	for _, e := range entries {
		if err := l.loadKey(table, prefix, to, e); err != nil {
			l.fail(table, e, message.Wrap("%s%s", slotLabel(prefix), err).OrCode(message.InvalidValue))
		}
	}
}

func (l *loader) loadKey(table, prefix string, to reflect.Value, e entry) error {
	key, ok := keys.Find(to.Type(), keyName(e.name))
	if !ok {
		return message.New(message.UnknownKey, "unknown key %q", e.name).WithFix("%s", unknownKeyFix(to.Type(), e))
	}
	loaded := l.positions[table]
	if loaded.has(prefix + key.Name) {
		return message.New(message.DuplicateKey, "%s is set twice", key.Name).WithFix("remove one")
	}
	loaded[prefix+key.Name] = e.position()
	if key.IsTables() {
		return l.loadSlots(table, key.Field(to), e)
	}
	return key.Set(to, e.valueFor(key))
}

func (l *loader) loadSlots(table string, to reflect.Value, from entry) error {
	items := from.items()
	to.Set(reflect.MakeSlice(to.Type(), len(items), len(items)))
	for i, item := range items {
		if !item.isTable() {
			to.SetZero()
			return message.New(message.Syntax, "a slot is a table").
				WithFix("write [[%s.slot]] above each one's keys", table)
		}
		l.positions[table][slotPrefix(i)] = item.position()
		l.loadKeys(table, slotPrefix(i), to.Index(i), item.entries())
	}
	return nil
}
