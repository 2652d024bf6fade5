package vfs

import (
	"bytes"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"
)

// Memory is a file system that holds its files in memory. It has no links.
//
// The zero Memory is empty and ready to use. Its working folder is its root.
type Memory struct {
	// Base, if set, supplies the working folder and every file that the Memory
	// does not hold. Nothing is ever written to Base. A file or a folder in the
	// Memory hides a file of the same name in Base.
	Base FS

	mu sync.RWMutex
	// entries holds every file and every folder above a file, by absolute path.
	entries map[string]*entry
}

// An entry is a file or a folder. Stat hands it out as an [fs.FileInfo],
// so a write must replace the entry of a file, and never change it.
type entry struct {
	name     string
	modified time.Time
	data     []byte
	// children is nil for a file. The lock of the Memory guards the content of the map.
	children map[string]*entry
}

func (e *entry) Name() string       { return e.name }
func (e *entry) Size() int64        { return int64(len(e.data)) }
func (e *entry) ModTime() time.Time { return e.modified }
func (e *entry) IsDir() bool        { return e.children != nil }
func (e *entry) Sys() any           { return nil }

func (e *entry) Mode() fs.FileMode {
	if e.IsDir() {
		return fs.ModeDir | 0o777
	}
	return 0o666
}

// find returns the entry at path, or nil if m holds none.
func (m *Memory) find(path string) *entry {
	absolute, err := m.Abs(path)
	if err != nil {
		return nil
	}
	m.mu.RLock()
	defer m.mu.RUnlock()
	found := m.entries[absolute]
	if found == nil && m.Base == nil && isRoot(absolute) {
		return newFolder(absolute) // an empty file system still has its root
	}
	return found
}

func isRoot(absolute string) bool { return filepath.Dir(absolute) == absolute }

func newFolder(path string) *entry {
	return &entry{name: filepath.Base(path), modified: time.Now(), children: map[string]*entry{}}
}

// Stat implements [FS].
func (m *Memory) Stat(path string) (fs.FileInfo, error) {
	own := m.find(path)
	switch {
	case own == nil && m.Base != nil:
		return m.Base.Stat(path)
	case own == nil:
		return nil, &fs.PathError{Op: "stat", Path: path, Err: fs.ErrNotExist}
	case !own.IsDir():
		return own, nil
	}
	// A folder that is in both is described by Base, so that SameFile knows it under its other names.
	if info, ok := m.folderInBase(path); ok {
		return info, nil
	}
	return own, nil
}

// folderInBase describes the folder that Base has at path, if it has one.
func (m *Memory) folderInBase(path string) (info fs.FileInfo, ok bool) {
	if m.Base == nil {
		return nil, false
	}
	info, err := m.Base.Stat(path)
	return info, err == nil && info.IsDir()
}

// Open implements [FS].
func (m *Memory) Open(path string) (io.ReadCloser, error) {
	own := m.find(path)
	switch {
	case own == nil && m.Base != nil:
		return m.Base.Open(path)
	case own == nil:
		return nil, &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	case own.IsDir():
		return nil, &fs.PathError{Op: "open", Path: path, Err: syscall.EISDIR}
	}
	return io.NopCloser(bytes.NewReader(own.data)), nil
}

// ReadDir implements [FS].
func (m *Memory) ReadDir(path string) ([]fs.DirEntry, error) {
	own := m.find(path)
	switch {
	case own == nil && m.Base != nil:
		return m.Base.ReadDir(path)
	case own == nil:
		return nil, &fs.PathError{Op: "readdir", Path: path, Err: fs.ErrNotExist}
	case !own.IsDir():
		return nil, &fs.PathError{Op: "readdir", Path: path, Err: syscall.ENOTDIR}
	}

	byName, err := m.listBase(path)
	if err != nil {
		return nil, err
	}
	m.mu.RLock()
	defer m.mu.RUnlock()
	for name, child := range own.children {
		// A folder of Base keeps its own entry, which says whether the folder is a link.
		inBase := byName[name]
		if !child.IsDir() || inBase == nil || inBase.Type().IsRegular() {
			byName[name] = fs.FileInfoToDirEntry(child)
		}
	}
	compareNames := func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) }
	return slices.SortedFunc(maps.Values(byName), compareNames), nil
}

// listBase returns what Base has in a folder, by name. Base need not have the folder.
func (m *Memory) listBase(path string) (map[string]fs.DirEntry, error) {
	byName := map[string]fs.DirEntry{}
	if _, ok := m.folderInBase(path); !ok {
		return byName, nil
	}
	entries, err := m.Base.ReadDir(path)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		byName[entry.Name()] = entry
	}
	return byName, nil
}

// WriteFiles implements [FS].
func (m *Memory) WriteFiles(files ...File) error {
	targets := make([]string, len(files))
	isTarget := make(map[string]bool, len(files))
	for i, file := range files {
		absolute, err := m.Abs(file.Path)
		if err != nil {
			return writeFailure(file.Path, err)
		}
		targets[i] = absolute
		isTarget[absolute] = true
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	for i, target := range targets {
		if err := m.checkTarget(target, isTarget); err != nil {
			return writeFailure(files[i].Path, err)
		}
	}
	if m.entries == nil {
		m.entries = map[string]*entry{}
	}
	for i, target := range targets {
		m.put(target, &entry{name: filepath.Base(target), modified: time.Now(), data: files[i].Data})
	}
	return nil
}

// checkTarget refuses to write a file in the place of a folder, or below another file.
func (m *Memory) checkTarget(target string, isTarget map[string]bool) error {
	if old := m.entries[target]; isRoot(target) || old != nil && old.IsDir() {
		return syscall.EISDIR
	}
	for dir := filepath.Dir(target); !isRoot(dir); dir = filepath.Dir(dir) {
		if old := m.entries[dir]; isTarget[dir] || old != nil && !old.IsDir() {
			return syscall.ENOTDIR
		}
	}
	return nil
}

// put stores an entry, and creates the folders above it.
func (m *Memory) put(path string, e *entry) {
	m.entries[path] = e
	if isRoot(path) {
		return
	}
	dir := filepath.Dir(path)
	if m.entries[dir] == nil {
		m.put(dir, newFolder(dir))
	}
	m.entries[dir].children[e.name] = e
}

// Abs implements [FS].
func (m *Memory) Abs(path string) (string, error) {
	switch {
	case m.Base != nil:
		return m.Base.Abs(path)
	case filepath.IsAbs(path):
		return filepath.Clean(path), nil
	}
	return filepath.Join(string(filepath.Separator), path), nil
}

// Resolve implements [FS].
func (m *Memory) Resolve(path string) string {
	if m.Base != nil {
		return m.Base.Resolve(path)
	}
	return path
}

// SameFile implements [FS].
func (m *Memory) SameFile(a, b fs.FileInfo) bool {
	ownA, isOwnA := a.(*entry)
	ownB, isOwnB := b.(*entry)
	if isOwnA || isOwnB {
		return ownA == ownB
	}
	return m.Base != nil && m.Base.SameFile(a, b)
}
