// Package source reads a build's input files, and remembers which files it read.
//
// A name is a path as the manifest has it: relative to the manifest's folder,
// with slashes of either kind. A path is what the file system takes.
package source

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/vfs"
)

// The limits of a build's inputs.
const (
	// MaxSize is the most bytes that a source may have, before and after it is unpacked.
	MaxSize = 256 << 20
	// MaxAssets is the most assets in one build, counting each file of a glob.
	MaxAssets = 100_000
)

// TooManyAssets returns the problem of a build with more than [MaxAssets].
func TooManyAssets(count int) *message.Problem {
	return message.New(message.TooLarge, "there are %d assets, and the limit is %d", count, MaxAssets).
		WithFix("split the manifest")
}

// Files gives one build its inputs. It is safe for concurrent use.
type Files struct {
	FS vfs.FS
	// Ignore, if set, reports whether globs must skip the file at a path.
	Ignore func(path string) bool
	// Cache is nil outside an editor.
	Cache *Cache

	dir string
	// parsed holds the results of [Once], by cache key.
	parsed sync.Map

	mu sync.Mutex
	// These record the paths that were read, the folders that were listed and the patterns that were searched for.
	files, folders, globs map[string]bool
}

// New returns the files of a manifest in the folder dir of a file system.
func New(fsys vfs.FS, dir string) *Files {
	return &Files{
		FS:      fsys,
		dir:     dir,
		files:   map[string]bool{},
		folders: map[string]bool{},
		globs:   map[string]bool{},
	}
}

// Clean returns the canonical spelling of a name, with forward slashes.
func Clean(name string) string {
	return filepath.ToSlash(filepath.Clean(strings.ReplaceAll(name, `\`, "/")))
}

// Label returns a name as generated files show it. Those files must be the same
// on every machine, so an absolute name is cut down to its last element.
func Label(name string) string {
	name = Clean(name)
	if path.IsAbs(name) || filepath.IsAbs(name) {
		return path.Base(name)
	}
	return name
}

// Path returns the path of a name in the file system. Its folders are spelt as they are stored.
// Otherwise, writing an output could create a second folder whose name looks the same.
func (f *Files) Path(name string) string {
	folder, file := path.Split(Clean(name))
	name = filepath.FromSlash(vfs.StoredName(f.FS, f.dir, folder) + file)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(f.dir, name)
}

// Read returns the content of a file, which the caller may change. Its errors name the file.
func (f *Files) Read(name string) ([]byte, error) {
	path := f.storedPath(name)
	f.record(f.files, path) // a missing file is recorded too, so that a watcher waits for it
	return ReadFile(f.FS, path, Clean(name), MaxSize)
}

// Once calls parse the first time that a build asks for a cache key, and returns the same result after that.
func Once[CacheKey comparable, Parsed any](f *Files, cacheKey CacheKey, parse func() (Parsed, error)) (Parsed, error) {
	once, _ := f.parsed.LoadOrStore(cacheKey, sync.OnceValues(parse))
	return once.(func() (Parsed, error))()
}

// Exists reports whether there is a file or a folder of that name.
func (f *Files) Exists(name string) bool {
	_, err := f.FS.Stat(f.storedPath(name))
	return err == nil
}

// IsFolder reports whether name is a folder.
func (f *Files) IsFolder(name string) bool {
	info, err := f.FS.Stat(f.storedPath(name))
	return err == nil && info.IsDir()
}

// Size returns the bytes in a file, or 0 if the file cannot be reached.
func (f *Files) Size(name string) int64 {
	info, err := f.FS.Stat(f.storedPath(name))
	if err != nil {
		return 0
	}
	return info.Size()
}

// Used returns the paths of the files that were asked for, and of the folders
// in which a new file could change the build. Both lists are sorted.
func (f *Files) Used() (files, folders []string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Sorted(maps.Keys(f.files)), slices.Sorted(maps.Keys(f.folders))
}

func (f *Files) record(set map[string]bool, item string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	set[item] = true
}
