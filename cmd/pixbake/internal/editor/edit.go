package editor

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An edit sets a value of a table, or removes it if that is nil. An empty path is the table itself.
type edit struct {
	Path  []string
	Value any
}

// apply returns text with the edits of one table.
func apply(text []byte, table string, edits []edit) (_ []byte, err error) {
	kind, name, _ := strings.Cut(table, ".")
	// This keeps out the defaults, and an output's template.
	if _, ok := tableTypes()[kind]; !ok || kind == slotKey {
		return nil, fmt.Errorf("[%s] is no asset's table; change it in a text editor", table)
	}
	for _, edit := range edits {
		if text, err = manifest.Edit(text, append([]string{kind, name}, edit.Path...), edit.Value); err != nil {
			return nil, err
		}
	}
	return text, nil
}

func (e *Editor) edit(c *call) error { return e.step(c, e.versions[e.base(c.Gesture)].characters) }

// step makes the next version, unless that would break a rule.
func (e *Editor) step(c *call, characters map[string][]byte) error {
	if e.broken != nil {
		return errors.New("the manifest is not TOML; fix it in a text editor first")
	}
	base := e.base(c.Gesture)
	text, err := apply(e.versions[base].text, c.Table, c.Edits)
	if err != nil {
		return err
	}
	m := e.patched(c)
	if m == nil || len(text) > maxManifest {
		if m, err = manifest.Parse(e.path, text); m == nil {
			return err
		}
	}
	if spec, ok := findTable(m, c.Table); ok {
		var before []reference
		if old, ok := findTable(e.manifest, c.Table); ok {
			before = references(e.manifest, old)
		}
		fresh := slices.DeleteFunc(references(m, spec), func(r reference) bool { return slices.Contains(before, r) })
		if err := e.folder.allow(fresh); err != nil {
			return err
		}
	}
	e.push(base, version{text, characters, c.Table, c.Gesture, c.Edits})
	e.isSound = err == nil
	e.adopt(m)
	return nil
}

// adopt makes m, which is the current version, the one to build.
func (e *Editor) adopt(m *manifest.Manifest) {
	e.manifest = m
	e.revision++
	if unsaved := e.filesToSave(); !maps.EqualFunc(unsaved, e.session.Unsaved, bytes.Equal) {
		e.session = &gen.Session{Unsaved: unsaved}
	}
}

// filesToSave returns the unsaved files that the manifest names. Builds see only
// these, or a glob would show a file in the preview that a save does not write.
func (e *Editor) filesToSave() map[string][]byte {
	unsaved := e.unsavedFiles()
	if len(unsaved) == 0 {
		return nil
	}
	files := map[string][]byte{}
	for _, name := range used(e.manifest, unsaved) {
		files[name] = unsaved[name]
	}
	return files
}

func (e *Editor) unsavedFiles() map[string][]byte {
	files := maps.Clone(e.uploads)
	maps.Copy(files, e.unsavedCharacters())
	return files
}

// parse reads the whole of the current version.
func (e *Editor) parse() {
	m, err := manifest.Parse(e.path, e.current().text)
	e.broken, e.isSound = nil, err == nil
	if m == nil {
		m = &manifest.Manifest{Path: e.path}
		e.broken, _ = errors.AsType[manifest.Problems](err)
	}
	e.adopt(m)
}

// travel undoes or redoes a step, and turns to its table.
func (e *Editor) travel(c *call, by int) {
	if to := e.at + by; to >= 0 && to < len(e.versions) {
		c.Table, e.at = e.versions[max(to, e.at)].table, to
		e.parse()
	}
}

// add starts a table, with an output unless the defaults give it one.
func (e *Editor) add(c *call) error {
	kind, name, _ := strings.Cut(c.Table, ".")
	if slices.ContainsFunc(e.manifest.Assets, func(a manifest.Asset) bool { return strings.EqualFold(a.Name, name) }) {
		return fmt.Errorf("there is an asset called %s already; choose another name", name)
	}
	c.Edits = slices.Insert(c.Edits, 0, edit{Value: map[string]any{}})
	text, err := apply(e.current().text, c.Table, c.Edits)
	if err != nil {
		return err
	}
	if m, _ := manifest.Parse(e.path, text); m != nil {
		if spec, _ := findTable(m, c.Table); len(spec.Target().Out) == 0 {
			c.Edits = append(c.Edits, edit{[]string{"out"}, e.outputFor(manifest.Kind(kind), name)})
		}
	}
	return e.edit(c)
}

// outputFor returns the header that the kind's other assets are in, or else a new file.
func (e *Editor) outputFor(kind manifest.Kind, name string) string {
	switch kind {
	case manifest.KindOSD:
		return e.folder.freeName(name+".mcm", nil)
	case manifest.KindBadge:
		return e.folder.freeName(name+".bin", nil)
	}
	var header string
	for _, a := range e.manifest.Assets {
		for _, out := range a.Target().Out {
			if ext := path.Ext(out); (ext == ".h" || ext == ".c") && (header == "" || a.Kind() == kind) && e.folder.holds(clean(out)) {
				header = out
			}
		}
	}
	if header == "" {
		return e.folder.freeName("assets.h", nil)
	}
	return header
}

func findTable(m *manifest.Manifest, table string) (manifest.Asset, bool) {
	kind, name, _ := strings.Cut(table, ".")
	for _, a := range m.Assets {
		if a.Name == name && string(a.Kind()) == kind {
			return a, true
		}
	}
	return manifest.Asset{}, false
}
