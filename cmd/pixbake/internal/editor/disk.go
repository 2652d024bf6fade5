package editor

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// readManifest returns nil if there is none.
func (e *Editor) readManifest() ([]byte, error) {
	info, err := os.Stat(e.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err == nil && info.Mode().IsRegular() && info.Size() <= maxManifest:
		return os.ReadFile(e.path)
	}
	_, err = manifest.Load(e.path) // for its words
	return nil, err
}

// reload starts anew from the file.
func (e *Editor) reload() error {
	text, err := e.readManifest()
	if err != nil {
		return err
	}
	e.restart(newHistory(text))
	e.folder.trust(e.manifest)
	return nil
}

// restart takes up a history whose saved version is the file as it now is.
func (e *Editor) restart(h history) {
	e.history, e.onDisk, e.conflict, e.defaults = h, h.saved.text, false, map[manifest.Kind][]string{}
	e.session = new(gen.Session)
	e.parse()
	e.forget()
}

// forget drops all that was read of the sources.
func (e *Editor) forget() {
	e.session, e.stamps = &gen.Session{Unsaved: e.filesToSave()}, stamps{}
	e.epoch++
	e.revision++
}

// notice takes in what has changed on disk. The page asks for it a few times a second.
func (e *Editor) notice() error {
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
		e.forget()
	}
	return nil
}

// replay makes the unsaved steps again, on the file as it now is. If one cannot be made, nothing changes.
func (e *Editor) replay() error {
	if !e.canReplay() {
		return errors.New("the edits go back past the last save, so they cannot be made again; download your version")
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
		if v.text, err = apply(h.current().text, v.table, v.edits); err == nil {
			if m, parseErr := manifest.Parse(e.path, v.text); m == nil {
				err = parseErr
			}
		}
		if err != nil {
			return fmt.Errorf("an edit of [%s] does not fit the new file: %w; download your version", v.table, err)
		}
		h.push(h.at, v)
	}
	e.restart(h)
	e.folder.trust(theirs)
	return nil
}

// stamps holds how the files and folders that have been read were at that time.
type stamps map[string]stamp

type stamp struct{ size, modified int64 }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

// note adds the inputs of a build that began at a time.
func (s stamps) note(result *gen.Result, manifestPath string, began time.Time) {
	for _, path := range slices.Concat(result.Inputs, result.Folders) {
		if _, known := s[path]; known || path == manifestPath {
			continue
		}
		// One that changed during the build may have been read before that.
		s[path] = stampOf(path)
		if s[path].modified >= began.UnixNano() && s[path].modified <= time.Now().UnixNano() {
			s[path] = stamp{size: -1}
		}
	}
}

func (s stamps) areStale() bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(s)), func(path string) bool { return stampOf(path) != s[path] })
}
