package editor

import (
	"bytes"
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An edit sets one value in a table. A nil Value removes the key.
type edit struct {
	// Path leads from the table to the value, such as ["slot", "0", "text"]. If it is empty, it means the table itself.
	Path  []string
	Value any
}

// createTable returns the edit that adds an empty table.
func createTable() edit { return edit{Value: map[string]any{}} }

// apply returns the text of a manifest after some edits of one table.
func apply(text []byte, table string, edits []edit) ([]byte, error) {
	kind, name, _ := strings.Cut(table, ".")
	// The page may change only assets. This protects the defaults, and the template of an output.
	if _, ok := tableTypes()[kind]; !ok || kind == slotKey {
		return nil, problem.New(problem.InvalidValue, "[%s] is not an asset's table", table).
			WithFix("change it in a text editor")
	}
	for _, edit := range edits {
		var err error
		text, err = manifest.Edit(text, append([]string{kind, name}, edit.Path...), edit.Value)
		if err != nil {
			return nil, err
		}
	}
	return text, nil
}

// edit applies the edits of a call.
func (e *Editor) edit(c *call) error { return e.step(c, e.versions[e.base(c.Gesture)].characters) }

// step adds a version with the edits of a call and the given OSD characters.
// It refuses edits that would leave invalid TOML, or that name a path which the folder does not allow.
func (e *Editor) step(c *call, characters map[string][]byte) error {
	if e.syntaxErrors != nil {
		return problem.New(problem.Syntax, "the manifest is not TOML").WithFix("fix it in a text editor first")
	}
	base := e.base(c.Gesture)
	text, err := apply(e.versions[base].text, c.Table, c.Edits)
	if err != nil {
		return err
	}
	m := e.patched(c)
	var parseErr error
	if m == nil || len(text) > maxManifest {
		m, parseErr = manifest.Parse(e.path, text)
		if m == nil {
			return parseErr
		}
	}
	if err := e.folder.allow(addedReferences(e.manifest, m, c.Table)); err != nil {
		return err
	}
	e.push(base, version{text: text, characters: characters, table: c.Table, gesture: c.Gesture, edits: c.Edits})
	e.isValid = parseErr == nil
	e.setManifest(m)
	return nil
}

// setManifest sets the manifest that builds use. m must be the parsed form of the current version.
func (e *Editor) setManifest(m *manifest.Manifest) {
	e.manifest = m
	e.revision++
	if unsaved := e.filesToSave(); !maps.EqualFunc(unsaved, e.session.Unsaved, bytes.Equal) {
		e.session = &gen.Session{Unsaved: unsaved}
	}
}

// filesToSave returns the unsaved files that the manifest names. Builds see only these.
// Otherwise a glob could match a file in the preview that a save does not write.
func (e *Editor) filesToSave() map[string][]byte {
	unsaved := e.unsavedFiles()
	if len(unsaved) == 0 {
		return nil
	}
	files := map[string][]byte{}
	for _, name := range sourcesAmong(e.manifest, unsaved) {
		files[name] = unsaved[name]
	}
	return files
}

// unsavedFiles returns all the uploads and drawn characters that are not on disk, by path.
func (e *Editor) unsavedFiles() map[string][]byte {
	files := maps.Clone(e.uploads)
	maps.Copy(files, e.unsavedCharacters())
	return files
}

// parse parses the whole text of the current version.
func (e *Editor) parse() {
	m, err := manifest.Parse(e.path, e.current().text)
	e.isValid = err == nil
	e.syntaxErrors = nil
	if m == nil {
		m = &manifest.Manifest{Path: e.path}
		e.syntaxErrors, _ = errors.AsType[manifest.Problems](err)
	}
	e.setManifest(m)
}

// undo goes back one version, and points the call at the table that this changes.
func (e *Editor) undo(c *call) {
	if e.canUndo() {
		c.Table = e.current().table
		e.at--
		e.parse()
	}
}

// redo goes forward one version, and points the call at the table that this changes.
func (e *Editor) redo(c *call) {
	if e.canRedo() {
		e.at++
		c.Table = e.current().table
		e.parse()
	}
}

// add creates a table with the edits of a call. It gives the table an output, unless the defaults do.
func (e *Editor) add(c *call) error {
	kind, name, _ := strings.Cut(c.Table, ".")
	hasName := func(a manifest.Asset) bool { return strings.EqualFold(a.Name, name) }
	if slices.ContainsFunc(e.manifest.Assets, hasName) {
		return problem.New(problem.DuplicateName, "there is an asset called %s already", name).
			WithFix("choose another name")
	}
	c.Edits = slices.Insert(c.Edits, 0, createTable())
	text, err := apply(e.current().text, c.Table, c.Edits)
	if err != nil {
		return err
	}
	if m, _ := manifest.Parse(e.path, text); m != nil {
		if spec, _ := findTable(m, c.Table); len(spec.Target().Out) == 0 {
			c.Edits = append(c.Edits, edit{Path: []string{"out"}, Value: e.outputFor(manifest.Kind(kind), name)})
		}
	}
	return e.edit(c)
}

// outputFor chooses the output of a new asset. A picture or font joins a C file that the
// manifest already has, if possible one with assets of the same kind. Any other asset gets a new file.
func (e *Editor) outputFor(kind manifest.Kind, name string) string {
	switch kind {
	case manifest.KindOSD:
		return e.folder.freeName(name+".mcm", nil)
	case manifest.KindBadge:
		return e.folder.freeName(name+".bin", nil)
	}
	var chosen string
	for _, a := range e.manifest.Assets {
		for _, out := range a.Target().Out {
			isC := path.Ext(out) == ".h" || path.Ext(out) == ".c"
			isBetter := chosen == "" || a.Kind() == kind
			if isC && isBetter && e.folder.contains(clean(out)) {
				chosen = out
			}
		}
	}
	if chosen == "" {
		return e.folder.freeName("assets.h", nil)
	}
	return chosen
}

// findTable returns the asset of a table such as "image.logo".
func findTable(m *manifest.Manifest, table string) (manifest.Asset, bool) {
	kind, name, _ := strings.Cut(table, ".")
	for _, a := range m.Assets {
		if a.Name == name && string(a.Kind()) == kind {
			return a, true
		}
	}
	return manifest.Asset{}, false
}
