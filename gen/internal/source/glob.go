package source

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// IsGlob reports whether pattern stands for any number of files. The name of a
// file that exists never does, though it be "logo [old].png".
func (f *Files) IsGlob(pattern string) bool {
	if !strings.ContainsAny(pattern, "*?[{") {
		return false
	}
	_, err := os.Stat(f.Path(pattern))
	return err != nil
}

// Glob returns the files that pattern matches, sorted; it is an error if there
// are none. A pattern that is no glob is returned as it is.
//
// Letter case is ignored, so that all systems find the same files. Hidden
// files, which editors and file managers leave about, are skipped.
func (f *Files) Glob(pattern string) ([]string, error) {
	pattern = Clean(pattern)
	if !f.IsGlob(pattern) {
		return []string{pattern}, nil
	}
	f.note(f.globs, pattern)
	base, rest := doublestar.SplitPattern(pattern)
	names, err := f.match(base, rest)
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot search for %s: %w; check the pattern and the folder's permissions", pattern, err)
	case len(names) == 0:
		if near := findNear(f.Path(base), base); near != "" && !f.IsFolder(base) {
			return nil, fmt.Errorf("no file matches %s; did you mean %q?", pattern, path.Join(near, rest))
		}
		return nil, fmt.Errorf("no file matches %s; check the pattern", pattern)
	}
	return names, nil
}

// WouldMatch returns a pattern given to [Files.Glob] that would find a new file, if there is one.
func (f *Files) WouldMatch(name string) (pattern string, ok bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, pattern := range slices.Sorted(maps.Keys(f.globs)) {
		base, rest := doublestar.SplitPattern(pattern)
		below, err := filepath.Rel(f.Path(base), f.Path(name))
		below = "/" + filepath.ToSlash(below)
		hiddenOrOutside := strings.Contains(below, "/.")
		if err == nil && !hiddenOrOutside && doublestar.MatchUnvalidated(strings.ToLower(rest), strings.ToLower(below[1:])) {
			return pattern, true
		}
	}
	return "", false
}

// List returns the files in a folder, sorted, but for hidden ones.
func (f *Files) List(folder string) ([]string, error) {
	names, err := f.match(Clean(folder), "*")
	if err != nil {
		return nil, unreadable(folder, err)
	}
	return names, nil
}

// FolderError is for a folder that is named where a glob could be. It offers one for its commonest kind of file.
func (f *Files) FolderError(folder string) error {
	names, _ := f.List(folder) // one that cannot be listed is a folder all the same
	counts, commonest := map[string]int{}, ""
	for _, name := range names {
		extension := strings.ToLower(path.Ext(name))
		counts[extension]++
		if counts[extension] > counts[commonest] {
			commonest = extension
		}
	}
	return fmt.Errorf("%s is a folder; name a file in it, or give a glob such as %q", Clean(folder), path.Join(Clean(folder), "*"+commonest))
}

func (f *Files) match(base, pattern string) ([]string, error) {
	f.note(f.folders, f.Path(base))
	found, err := doublestar.Glob(notingFS{os.DirFS(f.Path(base)), f, base}, pattern,
		doublestar.WithFilesOnly(), doublestar.WithCaseInsensitive(), doublestar.WithNoHidden(),
		doublestar.WithNoFollow(), doublestar.WithFailOnIOErrors())
	for i, name := range found {
		found[i] = path.Join(base, name)
	}
	if f.Ignore != nil {
		found = slices.DeleteFunc(found, func(name string) bool { return f.Ignore(f.Path(name)) })
	}
	slices.Sort(found)
	return slices.Compact(found), err
}

// notingFS notes each folder that a glob lists.
type notingFS struct {
	fs.FS
	files *Files
	base  string
}

func (n notingFS) ReadDir(name string) ([]fs.DirEntry, error) {
	n.files.note(n.files.folders, n.files.Path(path.Join(n.base, name)))
	return fs.ReadDir(n.FS, name)
}
