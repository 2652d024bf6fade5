// Package editor is the server behind "pixbake edit". Its document is the
// manifest's text, which it changes a key at a time and builds a table at a time.
//
// The page, in web, holds no state that matters: it sends an edit, and shows the
// [state] that comes back. So a tab can be closed or reloaded without loss.
package editor

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// maxManifest is the manifest's own limit, and so that of a call.
const maxManifest = 4 << 20

// An Editor holds one manifest, with what has been done to it since it was saved.
type Editor struct {
	ctx    context.Context
	path   string
	folder *folder

	// aside is held by a build that goes on beside the edits, such as a thumbnail's.
	aside sync.Mutex

	mu sync.Mutex // for all below
	history
	// manifest is the current version, parsed. If that is no TOML it is empty, and broken says why.
	manifest *manifest.Manifest
	broken   manifest.Problems
	// isSound is whether the parser found no fault in it.
	isSound bool
	// defaults keeps what [Editor.defaultsOf] has found, which no edit can change.
	defaults map[manifest.Kind][]string
	// onDisk is the file as it was last read or written; nil if there was none.
	onDisk []byte
	// conflict is whether it has changed since, under unsaved edits.
	conflict bool
	// uploads holds dropped files, by the paths that they will have.
	uploads map[string][]byte
	// written holds the OSD characters as they were last saved.
	written map[string][]byte
	session *gen.Session
	stamps  stamps
	// revision counts the changes of all kinds, and epoch those of files.
	revision, epoch int
}

// Open reads the manifest at path, or starts an empty one.
func Open(ctx context.Context, path string) (*Editor, error) {
	root, err := os.OpenRoot(filepath.Dir(path))
	if err != nil {
		return nil, fmt.Errorf("cannot open the folder of %s: %w; check the path", path, err)
	}
	e := &Editor{ctx: ctx, path: path, folder: newFolder(root), uploads: map[string][]byte{}, written: map[string][]byte{}}
	return e, e.reload()
}

// Close lets go of the folder, once any save has ended.
func (e *Editor) Close() error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.folder.Close()
}

// Unsaved reports whether there is work to lose.
func (e *Editor) Unsaved() bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.isDirty()
}

// Find returns the table, such as "image.logo", of an asset or a table that a user names.
func (e *Editor) Find(name string) (string, error) {
	for _, a := range e.manifest.Assets {
		if name == a.Name || name == a.Table() {
			return a.Table(), nil
		}
	}
	result, err := gen.Assets(e.ctx, e.manifest, name)
	if err != nil {
		return "", err
	}
	return result.Assets[0].Spec.Table(), nil
}

// A call is the body of a POST. Each action reads the fields that it needs.
type call struct {
	// Table is the one to act on and to show, such as "image.logo".
	Table string
	// Slot is the number of a badge's.
	Slot int

	Edits []edit
	// Gesture names a drag or a stroke, all of whose calls make one step to undo.
	Gesture string
	// Position and Rows are those of an OSD character.
	Position int
	Rows     []string

	// Language is an extension, and Whole asks for all of a long file.
	Language string
	Whole    bool
}

func (e *Editor) do(action string, c *call) (any, error) {
	switch action {
	case "setup":
		return newSetup(e.path), nil
	case "thumbnail":
		return e.thumbnail(c)
	case "original":
		return e.original(c)
	}

	e.mu.Lock()
	defer e.mu.Unlock()
	var err error
	switch action {
	case "poll":
		err = e.notice()
		return e.revision, err
	case "code":
		return e.code(c)
	case "text":
		return e.current().text, nil
	case "save":
		return e.save(c)
	case "show":
	case "edit":
		err = e.edit(c)
	case "add":
		err = e.add(c)
	case "character":
		err = e.drawCharacter(c)
	case "undo":
		e.travel(c, -1)
	case "redo":
		e.travel(c, +1)
	case "replay":
		err = e.replay()
	case "discard":
		err = e.reload()
	default:
		err = fmt.Errorf("there is no action %q", action)
	}
	if err != nil {
		return nil, err
	}
	return e.state(c.Table)
}
