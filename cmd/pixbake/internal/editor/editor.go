// Package editor is the server behind "pixbake edit".
//
// The document is the text of the manifest. The editor changes that text one key
// at a time, which keeps the user's comments and layout, and builds one table at a
// time. Nothing is written until the user saves.
//
// The page, in the folder web, holds no state that matters. It sends a [call] and
// shows the [state] that comes back, so a tab can be closed or reloaded without loss.
//
// A step is one change that the user can undo, and a [version] is the document after
// a step. A gesture is a drag or a pen stroke, whose many calls make only one step.
//
// The files are:
//
//   - server.go: HTTP, and the checks that only the user's own page gets through
//   - editor.go: the [Editor], and its list of actions
//   - edit.go, patch.go, history.go: making, undoing and redoing steps
//   - character.go, upload.go: drawn and dropped files, which wait in memory for a save
//   - save.go, disk.go: saving, and noticing what other programs change
//   - folder.go, reference.go: which paths the page may put in the manifest
//   - keys.go, form.go, state.go, code.go: what the page is given to show
package editor

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// maxManifest is the library's limit on the bytes of a manifest. It also limits the body of a call.
const maxManifest = 4 << 20

// An Editor holds one manifest, and the changes that have been made to it since it was saved.
type Editor struct {
	ctx    context.Context
	path   string
	folder *folder

	// backgroundMu is held during a build that runs alongside the edits, such as that of a thumbnail.
	backgroundMu sync.Mutex

	mu sync.Mutex // guards the fields below
	history
	// manifest is the current version, parsed. If that version is not TOML, manifest is empty.
	manifest *manifest.Manifest
	// syntaxErrors says why the current version is not valid TOML. It is nil for valid TOML.
	syntaxErrors manifest.Problems
	// isValid is whether the parser found no problem at all in the current version.
	isValid bool
	// defaults caches the results of [Editor.defaultsOf], which no edit can change.
	defaults map[manifest.Kind][]string
	// onDisk is the manifest's file as it was last read or written. It is nil if there was no file.
	onDisk []byte
	// conflict is whether the file has changed since then, while there are unsaved edits.
	conflict bool
	// uploads holds the dropped files that are not saved yet, by the paths that they will have.
	uploads map[string][]byte
	// savedCharacters holds the PNGs of the OSD characters as they were last saved, by path.
	savedCharacters map[string][]byte
	// session caches the sources between builds, and stamps tells when that cache is out of date.
	session *gen.Session
	stamps  stamps
	// revision counts changes of every kind. The page asks for a new state when it changes.
	revision int
	// epoch counts the times that the sources were read again.
	epoch int
}

// Open reads the manifest at path. If there is no such file, it starts with an empty manifest.
func Open(ctx context.Context, path string) (*Editor, error) {
	root, err := os.OpenRoot(filepath.Dir(path))
	if err != nil {
		return nil, problem.New(problem.FileUnreadable, "cannot open the folder of %s: %w", path, err).
			WithFix("check the path")
	}
	e := &Editor{
		ctx:             ctx,
		path:            path,
		folder:          newFolder(root),
		uploads:         map[string][]byte{},
		savedCharacters: map[string][]byte{},
	}
	return e, e.reload()
}

// Close waits for any save to end, and then closes the folder.
func (e *Editor) Close() error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.folder.Close()
}

// Unsaved reports whether there are changes that have not been saved.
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
	// Table is the table to act on and to show, such as "image.logo".
	Table string
	// Slot is the index of a badge's slot.
	Slot int

	Edits []edit
	// Gesture identifies a drag or a stroke. Consecutive calls with the same gesture make one step.
	Gesture string
	// Position is the place of an OSD character in its font, and Rows holds the character's pixels.
	Position int
	Rows     []string

	// Language is the extension of the code to show, or "hex". Whole asks for all of a long listing.
	Language string
	Whole    bool
}

// do runs an action, and returns the answer to encode as JSON. For most actions that is the new state.
func (e *Editor) do(action string, c *call) (any, error) {
	// These actions do not hold the lock while they work.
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
		err = e.pollDisk()
		return e.revision, err
	case "code":
		return e.code(c)
	case "text":
		return e.current().text, nil
	case "save":
		return e.save(c)
	case "show":
		// The page wants only the state.
	case "edit":
		err = e.edit(c)
	case "add":
		err = e.add(c)
	case "character":
		err = e.drawCharacter(c)
	case "undo":
		e.undo(c)
	case "redo":
		e.redo(c)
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
