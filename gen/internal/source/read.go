package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"path"
	"path/filepath"

	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/vfs"
)

// ReadFile returns the content of the file at a path, if the file has at most limit bytes.
// Error messages use name for the file, instead of its path.
func ReadFile(fsys vfs.FS, path, name string, limit int64) ([]byte, error) {
	info, err := fsys.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, &notFoundError{name: name, similar: findSimilar(fsys, path, name)}
	case err != nil:
		return nil, unreadable(name, err)
	case info.IsDir():
		return nil, message.New(message.FileUnreadable, "%s is a folder", name).WithFix("name a file in it")
	case !info.Mode().IsRegular():
		// Opening a pipe or a device could block for ever.
		return nil, message.New(message.FileUnreadable, "%s is a pipe or a device", name).
			WithFix("save its content in a file")
	case info.Size() > limit:
		const cause = "%s has %d bytes, and the limit is %d (%d MiB)"
		return nil, message.New(message.TooLarge, cause, name, info.Size(), limit, limit>>20).WithFix("make it smaller")
	}
	content, err := readUpTo(fsys, path, info.Size(), limit)
	if err != nil {
		return nil, unreadable(name, err)
	}
	return content, nil
}

// ReadHead returns at most the first limit bytes of the file at a path.
// It returns nil if there is no regular file to read.
func ReadHead(fsys vfs.FS, path string, limit int64) []byte {
	info, err := fsys.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	head, _ := readUpTo(fsys, path, info.Size(), limit)
	return head
}

// IsGenerated reports whether the file at a path is source code that pixbake generated.
// The file does not become an input of the build.
func IsGenerated(fsys vfs.FS, path string) bool {
	return marker.In(ReadHead(fsys, path, marker.SearchLength))
}

// readUpTo reads at most limit bytes of a file. The expected size saves growing the buffer.
func readUpTo(fsys vfs.FS, path string, expectedSize, limit int64) ([]byte, error) {
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // nothing was written
	content := bytes.NewBuffer(make([]byte, 0, min(expectedSize, limit)+bytes.MinRead))
	if _, err := content.ReadFrom(io.LimitReader(file, limit)); err != nil {
		return nil, err
	}
	return content.Bytes(), nil
}

// Reason returns a file system's error without the operation and the path, for a message that names the file itself.
func Reason(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func unreadable(name string, err error) error {
	return message.New(message.FileUnreadable, "cannot read %s: %s", name, Reason(err)).
		WithFix("check the path and its permissions")
}

// A notFoundError matches [fs.ErrNotExist] without repeating the system's words.
type notFoundError struct {
	name string
	// similar is the name of a file that may have been meant, or empty.
	similar string
}

func (e *notFoundError) Problem() *message.Problem {
	problem := message.New(message.FileNotFound, "%s does not exist", e.name)
	if e.similar != "" {
		return problem.WithFix("did you mean %q?", e.similar)
	}
	return problem.WithFix("check the path")
}

func (e *notFoundError) Error() string { return e.Problem().Error() }
func (e *notFoundError) Unwrap() error { return fs.ErrNotExist }

// findSimilar returns the name of a file that looks like the name of a missing file,
// or "". If the file's folder is missing too, it looks for a similar folder.
func findSimilar(fsys vfs.FS, missingPath, name string) string {
	dir, base := filepath.Dir(missingPath), filepath.Base(missingPath)
	entries, err := fsys.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) && path.Dir(name) != name {
		if folder := findSimilar(fsys, dir, path.Dir(name)); folder != "" {
			return path.Join(folder, path.Base(name))
		}
	}
	neighbours := make([]string, len(entries))
	for i, entry := range entries {
		neighbours[i] = entry.Name()
	}
	similar, ok := suggest.Nearest(base, neighbours)
	if !ok || similar == base {
		return ""
	}
	return path.Join(path.Dir(name), similar)
}
