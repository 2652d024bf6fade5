package vfs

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

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A batch is a set of temporary files that wait to be renamed into place. The zero batch is empty.
type batch struct {
	pending []pendingFile
	// newFolders lists the folders that were created for the batch, outermost first.
	newFolders []string
}

type pendingFile struct {
	name   string // the path as the caller gave it, for messages
	temp   string
	target string
}

// add writes data to a temporary file beside target.
func (b *batch) add(name, target string, data []byte) error {
	dir := filepath.Dir(target)
	if err := b.makeFolder(dir); err != nil {
		return err
	}
	old, err := os.Stat(target)
	exists := err == nil
	if exists && old.IsDir() {
		return syscall.EISDIR // the rename would fail too, but only after it had replaced the earlier files
	}
	// The name is hidden so that no glob finds it, and random so that two builds do not share it.
	temp := filepath.Join(dir, fmt.Sprintf(".pixbake-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	b.pending = append(b.pending, pendingFile{name: name, temp: temp, target: target})
	if exists {
		_ = file.Chmod(old.Mode().Perm()) // FAT and network shares have no modes to keep
	}
	_, err = file.Write(data)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// makeFolder is like [os.MkdirAll], but remembers the folders that it creates.
func (b *batch) makeFolder(dir string) error {
	_, err := os.Stat(dir)
	parent := filepath.Dir(dir)
	if !errors.Is(err, fs.ErrNotExist) || dir == parent {
		return err
	}
	if err := b.makeFolder(parent); err != nil {
		return err
	}
	err = os.Mkdir(dir, 0o777)
	if errors.Is(err, fs.ErrExist) {
		return nil // another build has just created the folder
	}
	if err == nil {
		b.newFolders = append(b.newFolders, dir)
	}
	return err
}

// commit renames each file into place.
func (b *batch) commit() error {
	for len(b.pending) > 0 {
		file := b.pending[0]
		rename := func() error { return os.Rename(file.temp, file.target) }
		if err := retry(rename, runtime.GOOS); err != nil {
			return renameFailure(file.name, err, runtime.GOOS)
		}
		b.pending = b.pending[1:]
	}
	b.newFolders = nil
	return nil
}

// discard removes the files and folders that have not been committed.
func (b *batch) discard() {
	for _, file := range b.pending {
		_ = os.Remove(file.temp)
	}
	for _, dir := range slices.Backward(b.newFolders) {
		_ = os.Remove(dir) // this fails, as it should, if the folder holds another file by now
	}
}

// retry repeats a rename for a third of a second while another program has the
// file open. Virus scanners, indexers and editors open a file briefly whenever it changes.
func retry(rename func() error, system string) error {
	const firstWait, longestWait = 10 * time.Millisecond, 160 * time.Millisecond
	err := rename()
	for wait := firstWait; isInUse(err, system) && wait <= longestWait; wait *= 2 {
		time.Sleep(wait)
		err = rename()
	}
	return err
}

// isInUse reports whether err is how Windows says that another program has a file open.
func isInUse(err error, system string) bool {
	const (
		accessDenied     = 5
		sharingViolation = 32
		lockViolation    = 33
	)
	if system != "windows" {
		return false
	}
	errno, _ := errors.AsType[syscall.Errno](err)
	return errno == accessDenied || errno == sharingViolation || errno == lockViolation
}

// renameFailure explains a failed rename. The folder has just accepted the
// temporary file, so a lack of permission must be about the file itself.
func renameFailure(path string, err error, system string) error {
	if !isInUse(err, system) && !errors.Is(err, fs.ErrPermission) {
		return writeFailure(path, err)
	}
	const cause = "cannot replace %s, which is open in another program, locked or another user's"
	return message.New(message.WriteFailed, cause, path).WithFix("close or unlock it")
}

func writeFailure(path string, err error) error {
	// Keep only the system's reason. The name of the temporary file would mean nothing to the user.
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		err = errno
	}
	problem := message.New(message.WriteFailed, "cannot write %s: %s", path, err)
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT), errors.Is(err, syscall.EFBIG):
		return problem.WithFix("free some space")
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return problem.WithFix("make its folder writable, or choose another")
	}
	return problem.WithFix("check the path, and that no other program holds the file")
}
