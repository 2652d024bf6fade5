package gen

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/vfs"
)

// Stdout is the value of out that stands for a C header on standard output.
// [Result.Write] and [Result.Check] skip such a file, and leave it to the caller.
const Stdout = "-"

// A File is the content of one output.
type File struct {
	// Path is relative to the working folder, unless it is absolute or [Stdout].
	Path string
	Data []byte
	// Size is the bytes that the file's assets take on the device.
	Size int
	// Marked is whether Data is source code with the comment that says pixbake generated it.
	// Such a file replaces only a file that has the comment too.
	Marked bool

	// table is the first table that names the file. Problems with the file are reported there.
	table string
}

// A Change is an output that differs from the file in the file system.
type Change struct {
	Path string
	// Missing is whether there is no such file at all.
	Missing bool
}

// WriteOptions alter what [Result.Write] may do.
type WriteOptions struct {
	// Force replaces source code that pixbake did not generate, and any file
	// that is not of the kind being written, such as a package.json.
	Force bool
}

// Check returns the outputs that [Result.Write] would change. A text file is
// up to date if it differs only by CRLF line ends, as a checkout on Windows does.
func (r *Result) Check() ([]Change, error) {
	_, changes, err := r.staleFiles()
	return changes, err
}

// Write brings the outputs up to date, and returns those that it changed. The
// others are not touched. If one output cannot be written, none changes.
func (r *Result) Write(options WriteOptions) ([]Change, error) {
	fsys := orDisk(r.FS)
	stale, changes, err := r.staleFiles()
	refusals := []error{err}
	inputs := inputGuard{fsys: fsys, paths: r.Inputs}
	files := make([]vfs.File, len(stale))
	for i, f := range stale {
		files[i] = vfs.File{Path: f.Path, Data: f.Data}
		if err := inputs.check(f.Path); err != nil {
			refusals = append(refusals, err)
		} else if !options.Force && !changes[i].Missing {
			refusals = append(refusals, f.checkReplaceable(fsys))
		}
	}
	if err := errors.Join(refusals...); err != nil {
		return nil, err
	}
	if err := fsys.WriteFiles(files...); err != nil {
		return nil, err
	}
	return changes, nil
}

func orDisk(fsys vfs.FS) vfs.FS {
	if fsys == nil {
		return vfs.Disk{}
	}
	return fsys
}

// staleFiles returns the outputs that are not up to date, and a Change for each.
func (r *Result) staleFiles() (stale []File, changes []Change, err error) {
	var errs []error
	for _, f := range r.Files {
		if f.Path == Stdout {
			continue
		}
		current, err := f.isCurrent(orDisk(r.FS))
		missing := errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
		switch {
		case err != nil && !missing:
			errs = append(errs, err)
		case !current:
			stale = append(stale, f)
			changes = append(changes, Change{Path: f.Path, Missing: missing})
		}
	}
	return stale, changes, errors.Join(errs...)
}

// isCurrent reports whether the file system already has f's content at f's path.
func (f File) isCurrent(fsys vfs.FS) (bool, error) {
	info, err := fsys.Stat(f.Path)
	switch {
	case err != nil:
		return false, message.New(message.WriteFailed, "cannot reach %s: %s", f.Path, source.Reason(err)).
			WithFix("check the path")
	case !info.Mode().IsRegular():
		return false, message.New(message.WriteFailed, "%s is a folder or a device", f.Path).
			WithFix("name a file to write")
	case info.Size() > 2*int64(len(f.Data)): // CRLF line ends can at most double a file
		return false, nil
	}
	old, err := source.ReadFile(fsys, f.Path, f.Path, math.MaxInt64)
	if err != nil {
		return false, err
	}
	if bytes.Equal(old, f.Data) {
		return true, nil
	}
	return f.isText() && bytes.Equal(toLF(old), toLF(f.Data)), nil
}

// isText looks at the content as well as the extension, since a template may write bytes under any name.
func (f File) isText() bool {
	binaryExtensions := []string{".bin", ".vlw", ".qgf", ".qff", ".png", ".gif", ".bmp"}
	if slices.Contains(binaryExtensions, strings.ToLower(filepath.Ext(f.Path))) {
		return false
	}
	return bytes.IndexByte(f.Data, 0) < 0 && utf8.Valid(f.Data)
}

func toLF(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
}

// An inputGuard keeps a build from overwriting its own inputs, under any name or link.
type inputGuard struct {
	fsys  vfs.FS
	paths []string
	// byStamp narrows the search to the inputs of the same size and time.
	// It is filled when an output first turns out to exist, so a first build never pays for it.
	byStamp map[stamp][]fs.FileInfo
}

type stamp struct{ size, modified int64 }

func stampOf(info fs.FileInfo) stamp {
	return stamp{size: info.Size(), modified: info.ModTime().UnixNano()}
}

// check returns an error if the file at the path output is one of the inputs.
func (g *inputGuard) check(output string) error {
	info, err := g.fsys.Stat(output)
	if err != nil {
		return nil //nolint:nilerr // a file that does not exist is not overwritten
	}
	if g.byStamp == nil {
		g.statInputs()
	}
	for _, input := range g.byStamp[stampOf(info)] {
		if g.fsys.SameFile(input, info) {
			const cause = "%s is an input of the build, which is never overwritten"
			return message.New(message.OutputConflict, cause, output).WithFix("write to another file")
		}
	}
	return nil
}

func (g *inputGuard) statInputs() {
	g.byStamp = map[stamp][]fs.FileInfo{}
	for _, path := range g.paths {
		if info, err := g.fsys.Stat(path); err == nil {
			g.byStamp[stampOf(info)] = append(g.byStamp[stampOf(info)], info)
		}
	}
}
