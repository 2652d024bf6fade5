package editor

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
)

// An outcome is the result of the build that follows a save.
type outcome struct {
	Written  []string      `json:"written"`
	Problems []problemView `json:"problems"`
}

// save writes the manifest and its new files, and then builds the outputs.
// If there is a conflict or a syntax error, it writes nothing, and the state has no outcome.
func (e *Editor) save(c *call) (*state, error) {
	if err := e.pollDisk(); err != nil {
		return nil, err
	}
	e.parse()
	if e.conflict || e.syntaxErrors != nil {
		return e.state(c.Table)
	}
	if e.isDirty() {
		if err := e.write(); err != nil {
			return nil, fmt.Errorf("nothing was saved: %w", err)
		}
	}
	built := e.build()
	s, err := e.state(c.Table)
	if err == nil {
		s.Saved = built
	}
	return s, err
}

// write writes the manifest and the unsaved files that it names. It writes all of them or none.
func (e *Editor) write() error {
	// Each path was checked at its edit, but a link or a file may have appeared since.
	if err := e.folder.allow(allReferences(e.manifest)); err != nil {
		return err
	}
	if name := filepath.Base(e.path); !e.folder.contains(name) {
		return problem.New(problem.UnsafePath, "%s is a link that leads outside its folder", name).
			WithFix("name the file itself with -f")
	}
	sources, err := e.sourcesToWrite()
	if err != nil {
		return err
	}
	batch := gen.Result{Files: append(sources, gen.File{Path: e.path, Data: e.current().text})}
	if _, err := batch.Write(gen.WriteOptions{}); err != nil {
		return err
	}
	e.markSaved()
	return nil
}

// sourcesToWrite returns the uploads and drawn characters that the manifest names and the disk lacks.
// The only file that one of them may replace is a character that the editor wrote earlier.
func (e *Editor) sourcesToWrite() ([]gen.File, error) {
	var files []gen.File
	unsaved := e.filesToSave()
	for _, name := range slices.Sorted(maps.Keys(unsaved)) {
		if !e.folder.contains(name) {
			return nil, outsideError(name)
		}
		content := unsaved[name]
		if old, _ := e.folder.read(name, len(content)); bytes.Equal(old, content) {
			continue
		}
		oldCharacter := e.folder.ownCharacter(name)
		if oldCharacter != nil && e.current().characters[name] != nil {
			e.keepOldCharacter(name, oldCharacter)
		} else if e.folder.has(name) {
			const cause = "%s exists now, and the editor writes over no file but its own"
			return nil, problem.New(problem.NotGenerated, cause, name).WithFix("move it away, and save again")
		}
		files = append(files, gen.File{Path: filepath.Join(e.folder.Name(), name), Data: content})
	}
	return files, nil
}

// markSaved records that the current version and its files are on disk.
func (e *Editor) markSaved() {
	current := e.current()
	for _, name := range sourcesAmong(e.manifest, e.uploads) {
		delete(e.uploads, name)
	}
	for _, name := range sourcesAmong(e.manifest, current.characters) {
		e.savedCharacters[name] = current.characters[name]
	}
	e.onDisk = current.text
	e.saved = current
	e.savedAt = e.at
	e.folder.trust(e.manifest)
	e.setManifest(e.manifest) // This takes the saved files out of the session.
}

// build builds the whole manifest and writes its outputs, as running pixbake would.
func (e *Editor) build() *outcome {
	o := &outcome{Written: []string{}}
	if len(e.manifest.Assets) == 0 {
		return o
	}
	result, err := gen.Build(e.ctx, e.manifest)
	var changes []gen.Change
	if err == nil {
		changes, err = result.Write(gen.WriteOptions{})
	}
	for _, change := range changes {
		if name, err := filepath.Rel(e.folder.Name(), change.Path); err == nil {
			change.Path = name
		}
		o.Written = append(o.Written, filepath.ToSlash(change.Path))
	}
	o.Problems = problemViews(problem.List(err), nil)
	return o
}
