package source

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// IsGlob reports whether pattern stands for any number of files. The name of a
// file that exists is never a glob, even if the name is "logo [old].png".
func (f *Files) IsGlob(pattern string) bool {
	return strings.ContainsAny(pattern, "*?[{") && !f.Exists(pattern)
}

// Glob returns the names of the files that pattern matches, sorted. It is an
// error if there are none. A pattern that is not a glob is returned as it is.
//
// Letter case is ignored, so that all systems find the same files. Hidden files
// are skipped, because editors and file managers leave them lying about.
func (f *Files) Glob(pattern string) ([]string, error) {
	pattern = Clean(pattern)
	if !f.IsGlob(pattern) {
		return []string{pattern}, nil
	}
	f.record(f.globs, pattern)
	base, rest := doublestar.SplitPattern(pattern)
	names, err := f.match(base, rest)
	if err != nil {
		code := message.FileUnreadable
		if errors.Is(err, doublestar.ErrBadPattern) {
			code = message.InvalidValue
		}
		return nil, message.New(code, "cannot search for %s: %s", pattern, err).
			WithFix("check the pattern and the folder's permissions")
	}
	if len(names) > 0 {
		return names, nil
	}
	noMatch := message.New(message.FileNotFound, "no file matches %s", pattern)
	if similar := findSimilar(f.FS, f.Path(base), base); similar != "" && !f.IsFolder(base) {
		return nil, noMatch.WithFix("did you mean %q?", path.Join(similar, rest))
	}
	return nil, noMatch.WithFix("check the pattern")
}

// WouldMatch reports whether a new file of that name would match a pattern
// that [Files.Glob] has been given, and returns the pattern.
func (f *Files) WouldMatch(name string) (pattern string, ok bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, pattern := range slices.Sorted(maps.Keys(f.globs)) {
		base, rest := doublestar.SplitPattern(pattern)
		relative, err := filepath.Rel(f.Path(base), f.Path(name))
		if err != nil {
			continue
		}
		relative = filepath.ToSlash(relative)
		hiddenOrOutside := strings.Contains("/"+relative, "/.")
		if !hiddenOrOutside && doublestar.MatchUnvalidated(strings.ToLower(rest), strings.ToLower(relative)) {
			return pattern, true
		}
	}
	return "", false
}

// List returns the names of the files in a folder, sorted. It skips hidden files.
func (f *Files) List(folder string) ([]string, error) {
	names, err := f.match(Clean(folder), "*")
	if err != nil {
		return nil, unreadable(folder, err)
	}
	return names, nil
}

// FolderError returns the error for a folder that is named where a file or a
// glob is wanted. It suggests a glob for the folder's most common extension.
func (f *Files) FolderError(folder string) error {
	names, _ := f.List(folder) // the error holds even if the folder cannot be listed
	counts := map[string]int{}
	mostCommon := ""
	for _, name := range names {
		extension := strings.ToLower(path.Ext(name))
		counts[extension]++
		if counts[extension] > counts[mostCommon] {
			mostCommon = extension
		}
	}
	folder = Clean(folder)
	return message.New(message.FileUnreadable, "%s is a folder", folder).
		WithFix("name a file in it, or give a glob such as %q", path.Join(folder, "*"+mostCommon))
}

// match returns the names of the files below the folder base that match pattern.
func (f *Files) match(base, pattern string) ([]string, error) {
	f.record(f.folders, f.Path(base))
	found, err := doublestar.Glob(globFS{files: f, root: f.Path(base)}, pattern,
		doublestar.WithFilesOnly(),
		doublestar.WithCaseInsensitive(),
		doublestar.WithNoHidden(),
		doublestar.WithNoFollow(),
		doublestar.WithFailOnIOErrors())
	for i, name := range found {
		found[i] = path.Join(base, name)
	}
	if f.Ignore != nil {
		found = slices.DeleteFunc(found, func(name string) bool { return f.Ignore(f.Path(name)) })
	}
	slices.Sort(found)
	return slices.Compact(found), err
}

// globFS presents one folder as the [fs.FS] that package doublestar searches, and records each folder that is listed.
type globFS struct {
	files *Files
	root  string
}

func (g globFS) path(name string) string { return filepath.Join(g.root, filepath.FromSlash(name)) }

func (g globFS) Stat(name string) (fs.FileInfo, error) { return g.files.FS.Stat(g.path(name)) }

func (g globFS) ReadDir(name string) ([]fs.DirEntry, error) {
	g.files.record(g.files.folders, g.path(name))
	return g.files.FS.ReadDir(g.path(name))
}

// Open is required by [fs.FS]. A search calls only Stat and ReadDir.
func (globFS) Open(string) (fs.File, error) { return nil, errors.ErrUnsupported }
