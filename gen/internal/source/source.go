// Package source reads a build's input files, and remembers which they were.
//
// Paths are as the manifest has them: relative to its folder, with slashes of
// either kind.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// The limits of a build's inputs.
const (
	// MaxSize is the most bytes that a source may have, also once unpacked.
	MaxSize = 256 << 20
	// MaxAssets is the most assets in one build, be they tables or the files of globs.
	MaxAssets = 100_000
)

// TooManyAssets is the message for a count past [MaxAssets].
func TooManyAssets(count int) string {
	return fmt.Sprintf("there are %d assets, and the limit is %d; split the manifest", count, MaxAssets)
}

// Files is the way to one build's inputs. It is safe for concurrent use.
type Files struct {
	// Ignore, if set, keeps files out of globs. It is given what [Files.Path] returns.
	Ignore func(path string) bool
	// Draft is nil outside an editor.
	Draft *Draft

	dir    string
	parsed sync.Map // what Once has made, by its key

	mu      sync.Mutex
	files   map[string]bool
	folders map[string]bool
	globs   map[string]bool
}

// New returns the files of a manifest in dir.
func New(dir string) *Files {
	return &Files{dir: dir, files: map[string]bool{}, folders: map[string]bool{}, globs: map[string]bool{}}
}

// Clean returns the one spelling of a manifest's path, with forward slashes.
func Clean(name string) string {
	return filepath.ToSlash(filepath.Clean(strings.ReplaceAll(name, `\`, "/")))
}

// Label returns how generated files speak of a path. They must not differ from
// one machine to the next, so an absolute path is cut down to its last name.
func Label(name string) string {
	name = Clean(name)
	if path.IsAbs(name) || filepath.IsAbs(name) {
		return path.Base(name)
	}
	return name
}

// Path returns the path that the system knows name by.
func (f *Files) Path(name string) string {
	name = filepath.FromSlash(Clean(name))
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(f.dir, name)
}

// Read returns the content of a file. Its errors name the file.
func (f *Files) Read(name string) ([]byte, error) {
	if data, ok := f.Draft.unsaved(name); ok {
		return data, nil
	}
	full := f.Path(name)
	f.note(f.files, full) // even if it is missing: a watcher waits for it
	return ReadFile(full, Clean(name), MaxSize)
}

// Once returns what parse makes of a file, and calls it only once for a key in the build.
func Once[Key comparable, Parsed any](f *Files, key Key, parse func() (Parsed, error)) (Parsed, error) {
	once, _ := f.parsed.LoadOrStore(key, sync.OnceValues(parse))
	return once.(func() (Parsed, error))()
}

// IsFolder reports whether name is a folder.
func (f *Files) IsFolder(name string) bool {
	info, err := os.Stat(f.Path(name))
	return err == nil && info.IsDir()
}

// Used returns the files that were asked for, and the folders in which a new
// file could change the build, both sorted.
func (f *Files) Used() (files, folders []string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Sorted(maps.Keys(f.files)), slices.Sorted(maps.Keys(f.folders))
}

func (f *Files) note(set map[string]bool, name string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	set[name] = true
}

// ReadFile returns the content of the file at full, if it has at most limit
// bytes. Errors call it name.
func ReadFile(full, name string, limit int64) ([]byte, error) {
	info, err := os.Stat(full)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, &notFoundError{name, findNear(full, name)}
	case err != nil:
		return nil, unreadable(name, err)
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder; name a file in it", name)
	case !info.Mode().IsRegular():
		// Opening a pipe or a device could block for ever.
		return nil, fmt.Errorf("%s is a pipe or a device; save its content in a file", name)
	case info.Size() > limit:
		return nil, fmt.Errorf("%s has %d bytes, and the limit is %d (%d MiB); make it smaller", name, info.Size(), limit, limit>>20)
	}
	file, err := os.OpenFile(full, os.O_RDONLY|syscall.O_NONBLOCK, 0) // which spares os.Open's four fcntl calls
	if err != nil {
		return nil, unreadable(name, err)
	}
	defer file.Close() //nolint:errcheck // nothing was written
	content := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := content.ReadFrom(io.LimitReader(file, limit)); err != nil {
		return nil, unreadable(name, err)
	}
	return content.Bytes(), nil
}

func unreadable(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read %s: %w; check the path and its permissions", name, err)
}

type notFoundError struct{ name, near string }

func (e *notFoundError) Error() string {
	if e.near != "" {
		return fmt.Sprintf("%s does not exist; did you mean %q?", e.name, e.near)
	}
	return e.name + " does not exist; check the path"
}

func (e *notFoundError) Unwrap() error { return fs.ErrNotExist }

// findNear looks beside a missing file, or its missing folder, for one that may have been meant.
func findNear(full, name string) string {
	entries, err := os.ReadDir(filepath.Dir(full))
	if errors.Is(err, fs.ErrNotExist) && path.Dir(name) != name {
		if folder := findNear(filepath.Dir(full), path.Dir(name)); folder != "" {
			return path.Join(folder, path.Base(name))
		}
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	near, ok := suggest.Nearest(filepath.Base(full), names)
	if !ok || near == filepath.Base(full) {
		return ""
	}
	return path.Join(path.Dir(name), near)
}
