// Package disk replaces a set of files so that no reader ever sees a cut one,
// and a failure to write any of them changes none.
package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A Batch is files that are written out beside their places, and wait to be
// renamed into them. The zero Batch is empty.
type Batch struct {
	staged  []staged
	folders []string // made for the batch, outermost first
}

type staged struct{ name, temp, target string }

// Add writes the next content of the file at path. A symbolic link is written
// through, and a file that exists keeps its mode.
func (b *Batch) Add(path string, data []byte) error {
	target := Resolve(path)
	if err := b.makeFolder(filepath.Dir(target)); err != nil {
		return failure(path, err)
	}
	// Hidden, so that no glob finds it; random, so that two builds at once do not share it.
	temp := filepath.Join(filepath.Dir(target), fmt.Sprintf(".pixbake-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return failure(path, err)
	}
	b.staged = append(b.staged, staged{path, temp, target})
	if old, err := os.Stat(target); err == nil {
		_ = file.Chmod(old.Mode().Perm()) // FAT and network shares have no modes to keep
	}
	_, err = file.Write(data)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return failure(path, err)
	}
	return nil
}

func (b *Batch) makeFolder(dir string) error {
	_, err := os.Stat(dir)
	if !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := b.makeFolder(filepath.Dir(dir)); err != nil {
		return err
	}
	switch err := os.Mkdir(dir, 0o777); {
	case err == nil:
		b.folders = append(b.folders, dir)
	case !errors.Is(err, fs.ErrExist): // another build may have been quicker
		return err
	}
	return nil
}

// Commit renames each file into its place.
func (b *Batch) Commit() error {
	for ; len(b.staged) > 0; b.staged = b.staged[1:] {
		s := b.staged[0]
		if err := retry(func() error { return os.Rename(s.temp, s.target) }, runtime.GOOS); err != nil {
			return renameFailure(s.name, err, runtime.GOOS)
		}
	}
	b.folders = nil
	return nil
}

// retry repeats a rename for a third of a second while the file is held. Virus
// scanners, indexers and editors open a file briefly whenever it changes.
func retry(rename func() error, system string) error {
	err := rename()
	for wait := 10 * time.Millisecond; isHeld(err, system) && wait < 200*time.Millisecond; wait *= 2 {
		time.Sleep(wait)
		err = rename()
	}
	return err
}

// isHeld reports whether err is what Windows says of a file that another program has open.
func isHeld(err error, system string) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	errno, _ := errors.AsType[syscall.Errno](err)
	return system == "windows" && (errno == accessDenied || errno == sharingViolation || errno == lockViolation)
}

// renameFailure blames the file for a refusal, since its folder has just taken the temporary one.
func renameFailure(path string, err error, system string) error {
	if isHeld(err, system) || errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("cannot replace %s, which is open in another program, locked or another user's; close or unlock it", path)
	}
	return failure(path, err)
}

// Discard removes what has been written and not committed.
func (b *Batch) Discard() {
	for _, s := range b.staged {
		_ = os.Remove(s.temp)
	}
	for _, dir := range slices.Backward(b.folders) {
		_ = os.Remove(dir) // fails, as it should, if something else is in it now
	}
	*b = Batch{}
}

// Resolve returns the path that writing to path reaches, through any symbolic
// links, though the file or its folders be missing.
func Resolve(path string) string {
	const maxLinks = 40 // Linux's own; a loop then fails when it is opened
	for range maxLinks {
		if dir := filepath.Dir(path); dir != path {
			resolved, err := filepath.EvalSymlinks(dir)
			if errors.Is(err, fs.ErrNotExist) {
				resolved = filepath.Join(Resolve(filepath.Dir(dir)), filepath.Base(dir))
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

func failure(path string, err error) error {
	// The temporary file's name would mean nothing to the user.
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		err = errno
	}
	fix := "check the path, and that no other program holds the file"
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT), errors.Is(err, syscall.EFBIG):
		fix = "free some space"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		fix = "make its folder writable, or choose another"
	}
	return fmt.Errorf("cannot write %s: %w; %s", path, err, fix)
}
