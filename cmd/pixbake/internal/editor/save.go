package editor

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An outcome is what came of the build that follows a save.
type outcome struct {
	Written  []string  `json:"written"`
	Problems []problem `json:"problems"`
}

// save writes the manifest and its new files, and builds. In a conflict it writes nothing.
func (e *Editor) save(c *call) (*state, error) {
	if err := e.notice(); err != nil {
		return nil, err
	}
	e.parse()
	if e.conflict || e.broken != nil {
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

func (e *Editor) write() error {
	// A link or a file may have come since an edit was checked.
	if err := e.folder.allow(allReferences(e.manifest)); err != nil {
		return err
	}
	if name := filepath.Base(e.path); !e.folder.holds(name) {
		return fmt.Errorf("%s is a link that leads outside its folder; name the file itself with -f", name)
	}
	var batch gen.Result
	unsaved := e.unsavedFiles()
	for _, name := range used(e.manifest, unsaved) {
		old, _ := e.folder.read(name, len(unsaved[name]))
		switch own := e.folder.ownCharacter(name); {
		case !e.folder.holds(name):
			return outside(name)
		case bytes.Equal(old, unsaved[name]):
			continue
		case own != nil && e.current().characters[name] != nil:
			e.remember(name, own)
		case e.folder.has(name):
			return fmt.Errorf("%s exists now, and the editor writes over no file but its own; move it away, and save again", name)
		}
		batch.Files = append(batch.Files, gen.File{Path: filepath.Join(e.folder.Name(), name), Data: unsaved[name]})
	}
	text := e.current().text
	batch.Files = append(batch.Files, gen.File{Path: e.path, Data: text})
	if _, err := batch.Write(gen.WriteOptions{}); err != nil {
		return err
	}
	for _, name := range used(e.manifest, e.uploads) {
		delete(e.uploads, name)
	}
	for _, name := range used(e.manifest, e.current().characters) {
		e.written[name] = e.current().characters[name]
	}
	e.onDisk, e.saved, e.savedAt = text, e.current(), e.at
	e.folder.trust(e.manifest)
	e.adopt(e.manifest)
	return nil
}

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
	problems, ok := errors.AsType[manifest.Problems](err)
	if err != nil && !ok {
		problems = manifest.Problems{{Message: err.Error()}}
	}
	o.Problems = newProblems(problems, nil)
	return o
}
