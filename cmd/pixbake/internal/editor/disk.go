package editor

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// readManifest returns the text of the manifest's file, or nil if the file does not exist.
func (e *Editor) readManifest() ([]byte, error) {
	info, err := os.Stat(e.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err == nil && info.Mode().IsRegular() && info.Size() <= maxManifest:
		return os.ReadFile(e.path)
	}
	// The file is too large or is no regular file. Load has the error that says so.
	_, err = manifest.Load(e.path)
	return nil, err
}

// reload drops all edits, and starts again from the file.
func (e *Editor) reload() error {
	text, err := e.readManifest()
	if err != nil {
		return err
	}
	e.restart(newHistory(text))
	e.folder.trust(e.manifest)
	return nil
}

// restart switches to a history whose saved version is what the file holds now.
func (e *Editor) restart(h history) {
	e.history = h
	e.onDisk = h.saved.text
	e.conflict = false
	e.defaults = map[manifest.Kind][]string{}
	e.session = new(gen.Session)
	e.parse()
	e.forgetSources()
}

// forgetSources drops everything that was read from source files, so that the next build reads them again.
func (e *Editor) forgetSources() {
	e.session = &gen.Session{Unsaved: e.filesToSave()}
	e.stamps = stamps{}
	e.epoch++
	e.revision++
}

// pollDisk reacts to changes of the manifest and of its sources on disk. The page asks for this a few times a second.
func (e *Editor) pollDisk() error {
	text, err := e.readManifest()
	if err != nil {
		return err
	}
	changed := !bytes.Equal(text, e.onDisk)
	if changed && !e.isDirty() {
		return e.reload()
	}
	if changed != e.conflict {
		e.conflict = changed
		e.revision++
	}
	if e.stamps.areStale() {
		e.forgetSources()
	}
	return nil
}

// replay resolves a conflict by applying the unsaved edits to what the file holds now.
// If an edit cannot be applied, nothing changes.
func (e *Editor) replay() error {
	if !e.canReplay() {
		return problem.New(problem.Other, "the edits go back past the last save, so they cannot be made again").
			WithFix("download your version")
	}
	text, err := e.readManifest()
	if err != nil {
		return err
	}
	theirs, err := manifest.Parse(e.path, text)
	if theirs == nil {
		return fmt.Errorf("fix the file first: %w", err)
	}
	h := newHistory(text)
	for _, v := range e.versions[e.savedAt+1 : e.at+1] {
		v.text, err = e.reapply(h.current().text, v)
		if err != nil {
			return problem.New(problem.CodeOf(err), "an edit of [%s] does not fit the new file: %w", v.table, err).
				WithFix("download your version")
		}
		h.push(h.at, v)
	}
	e.restart(h)
	e.folder.trust(theirs)
	return nil
}

// reapply returns text with the edits that made v. It fails if the result is not valid TOML.
func (e *Editor) reapply(text []byte, v version) ([]byte, error) {
	text, err := apply(text, v.table, v.edits)
	if err != nil {
		return nil, err
	}
	if m, err := manifest.Parse(e.path, text); m == nil {
		return nil, err
	}
	return text, nil
}

// stamps holds, by path, the stamp that each file or folder had when a build first read it.
type stamps map[string]stamp

// A stamp changes when its file does. It is zero for a missing file.
type stamp struct{ size, modified int64 }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{size: info.Size(), modified: info.ModTime().UnixNano()}
}

// record adds the inputs of a build, except for the manifest. began is when the build started.
func (s stamps) record(result *gen.Result, manifestPath string, began time.Time) {
	for _, path := range slices.Concat(result.Inputs, result.Folders) {
		if _, known := s[path]; known || path == manifestPath {
			continue
		}
		current := stampOf(path)
		changedDuringBuild := current.modified >= began.UnixNano() && current.modified <= time.Now().UnixNano()
		if changedDuringBuild {
			// The build may have read the old content. No file has this stamp, so the next poll builds again.
			current = stamp{size: -1}
		}
		s[path] = current
	}
}

// areStale reports whether any of the files has changed.
func (s stamps) areStale() bool {
	for path, recorded := range s {
		if stampOf(path) != recorded {
			return true
		}
	}
	return false
}
