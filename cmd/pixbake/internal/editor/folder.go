package editor

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

// A folder is the folder of the manifest. The page cannot make a build read or write
// anything outside it, and cannot make a build replace one of the user's files.
type folder struct {
	*os.Root
	// trusted holds the paths that the manifest's file has named. The user chose them, so they may lead anywhere.
	trusted map[reference]bool
	// outputs holds the trusted paths that are outputs.
	outputs map[string]bool
}

func newFolder(root *os.Root) *folder {
	return &folder{Root: root, trusted: map[reference]bool{}, outputs: map[string]bool{}}
}

// clean normalises a path in the same way as a build does.
func clean(name string) string {
	return path.Clean(strings.ReplaceAll(strings.TrimSpace(name), `\`, "/"))
}

// trust records the paths of a manifest that is on disk.
func (f *folder) trust(m *manifest.Manifest) {
	for _, r := range allReferences(m) {
		f.trusted[r] = true
		if r.isOutput() {
			f.outputs[r.path] = true
		}
	}
}

// allow returns an error if a new path leads outside the folder, or if a new output would replace a file.
func (f *folder) allow(references []reference) error {
	for _, r := range references {
		if r.inherited || f.trusted[r] {
			continue
		}
		check := f.checkSource
		if r.isOutput() {
			check = f.checkOutput
		}
		if err := check(r.path); err != nil {
			return fmt.Errorf("%s cannot be %s: %w", r.key, r.path, err)
		}
	}
	return nil
}

func (f *folder) checkSource(name string) error {
	// A source may be a folder of tiles, whose files are then read too.
	patterns := []string{name, name + "/*"}
	if loose := loosen(name); loose != name {
		patterns = append(patterns, loose, loose+"/*")
	}
	for _, pattern := range patterns {
		if _, err := f.glob(pattern); err != nil {
			return err
		}
	}
	return nil
}

// loosen returns a pattern that matches every name that a build may take for name. A build
// also finds accents that are stored in another way, and a folder with brackets in its name.
func loosen(name string) string {
	ambiguous := regexp.MustCompile(`(?:[^[:ascii:]]|[\[\]{}])+`)
	return ambiguous.ReplaceAllString(vfs.TypedName(name), "*")
}

func (f *folder) checkOutput(name string) error {
	// A build writes into a folder that exists, even if its accents are stored in another way.
	dir, base := path.Split(name)
	if strings.ContainsFunc(dir, func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := f.glob(loosen(strings.ReplaceAll(path.Dir(name), "{name}", "*"))); err != nil {
			return err
		}
	}
	stored := vfs.StoredName(vfs.Disk{}, f.Name(), dir) + base
	written := []string{stored}
	// A .c or .cpp output comes with a header.
	if ext := path.Ext(name); strings.HasPrefix(strings.ToLower(ext), ".c") {
		written = append(written, strings.TrimSuffix(stored, ext)+".h")
	}
	// {name} may stand for any asset's name. The rest of an output's path is literal.
	toGlob := strings.NewReplacer("{name}", "*", "*", `\*`, "?", `\?`, "[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`)
	for _, file := range written {
		if !f.contains(file) {
			return outsideError(file)
		}
		found, err := f.glob(toGlob.Replace(file))
		if err != nil {
			return err
		}
		if len(found) > 0 && !f.outputs[name] {
			const cause = "%s exists, and the editor writes over no file but its own"
			return problem.New(problem.NotGenerated, cause, found[0]).WithFix("choose another name, or remove it")
		}
	}
	return nil
}

// glob returns the paths that match a pattern. It fails if a match, or a folder on the way to one, is outside.
func (f *folder) glob(pattern string) ([]string, error) {
	// Here a backslash is an escape, and never a separator.
	if name := strings.ReplaceAll(pattern, `\`, ""); !f.contains(name) {
		return nil, outsideError(name)
	}
	var found []string
	parts := strings.Split(pattern, "/")
	for i := range parts {
		prefix := strings.Join(parts[:i+1], "/")
		// The error is ignored: a prefix may end inside braces, and a malformed pattern matches nothing.
		found, _ = doublestar.Glob(diskFS(f.Name()), prefix,
			doublestar.WithCaseInsensitive(), doublestar.WithNoFollow())
		for _, name := range found {
			if !f.contains(name) {
				return nil, outsideError(name)
			}
		}
	}
	return found, nil
}

// A diskFS is a folder to search. Unlike [os.DirFS], it also enters folders whose names are not UTF-8.
type diskFS string

func (d diskFS) Open(name string) (fs.File, error) { return os.Open(filepath.Join(string(d), name)) }

func (d diskFS) Stat(name string) (fs.FileInfo, error) {
	return os.Stat(filepath.Join(string(d), name))
}

func (d diskFS) ReadDir(name string) ([]fs.DirEntry, error) {
	return os.ReadDir(filepath.Join(string(d), name))
}

func outsideError(name string) error {
	return problem.New(problem.UnsafePath, "%s leads outside the manifest's folder", name).
		WithFix("choose a path inside it, or set this one in a text editor")
}

// contains reports whether a path stays inside the folder, even through symbolic links. The file need not exist.
func (f *folder) contains(name string) bool {
	if !filepath.IsLocal(filepath.FromSlash(name)) {
		return false
	}
	// Package os does not export the error for a path that escapes a root, so this provokes it.
	_, errEscapes := f.Stat("..")
	_, err := f.Stat(name)
	return !errors.Is(err, errors.Unwrap(errEscapes))
}

// has reports whether there may be something at a path. It is false only if there is certainly nothing.
func (f *folder) has(name string) bool {
	_, err := f.Lstat(name)
	return !errors.Is(err, fs.ErrNotExist)
}

// read returns the content of a regular file that has at most limit bytes.
func (f *folder) read(name string, limit int) ([]byte, error) {
	info, err := f.Lstat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > int64(limit) {
		return nil, errors.ErrUnsupported
	}
	return f.ReadFile(name)
}

// freeName returns a path for a new file. It adds a number if name is taken, on disk or by an unsaved file.
// If the file's folder cannot be used, the file goes beside the manifest.
func (f *folder) freeName(name string, unsaved map[string][]byte) string {
	if !f.canBeFolder(path.Dir(name)) {
		name = path.Base(name)
	}
	dir, file := path.Split(name)
	stem, ext, _ := strings.Cut(file, ".")
	for n := 2; f.isTaken(name, unsaved); n++ {
		name = fmt.Sprintf("%s%s-%d.%s", dir, stem, n, ext)
	}
	return name
}

// canBeFolder reports whether a path is free or is a folder inside f, rather than a file or a link that leads outside.
func (f *folder) canBeFolder(name string) bool {
	if !f.has(name) {
		return true
	}
	info, err := f.Stat(name)
	return err == nil && info.IsDir()
}

func (f *folder) isTaken(name string, unsaved map[string][]byte) bool {
	for other := range unsaved {
		if strings.EqualFold(name, other) {
			return true
		}
	}
	_, err := f.Lstat(name)
	return err == nil
}
