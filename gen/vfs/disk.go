package vfs

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Disk is the operating system's file system.
type Disk struct{}

// Stat implements [FS].
func (Disk) Stat(path string) (fs.FileInfo, error) { return os.Stat(path) }

// Open implements [FS].
func (Disk) Open(path string) (io.ReadCloser, error) {
	file, err := os.OpenFile(path, readFlags, 0)
	if err != nil {
		return nil, err
	}
	return file, nil
}

// ReadDir implements [FS].
func (Disk) ReadDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }

// WriteFiles implements [FS]. It writes every file under a temporary name first,
// and then renames each into place. A symbolic link is written through, and a
// file that exists keeps its mode.
func (d Disk) WriteFiles(files ...File) error {
	var b batch
	defer b.discard()
	for _, file := range files {
		if err := b.add(file.Path, d.Resolve(file.Path), file.Data); err != nil {
			return writeFailure(file.Path, err)
		}
	}
	return b.commit()
}

// Abs implements [FS].
func (Disk) Abs(path string) (string, error) { return filepath.Abs(path) }

// Resolve implements [FS].
func (d Disk) Resolve(path string) string {
	// This is the limit in Linux. A loop of links is left to fail when it is opened.
	const maxLinks = 40
	for range maxLinks {
		if dir := filepath.Dir(path); dir != path {
			resolved, err := filepath.EvalSymlinks(dir)
			if errors.Is(err, fs.ErrNotExist) {
				resolved = filepath.Join(d.Resolve(filepath.Dir(dir)), filepath.Base(dir))
			} else if err != nil {
				return path
			}
			path = filepath.Join(resolved, filepath.Base(path))
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			link = filepath.Join(filepath.Dir(path), link)
		}
		path = link
	}
	return path
}

// SameFile implements [FS].
func (Disk) SameFile(a, b fs.FileInfo) bool { return os.SameFile(a, b) }
