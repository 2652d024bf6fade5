package source

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/vfs"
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
	base, rest := f.SplitGlob(pattern)
	names, err := f.match(base, rest)
	switch {
	case errors.Is(err, doublestar.ErrBadPattern):
		return nil, f.badPattern(pattern)
	case err != nil:
		return nil, message.New(message.FileUnreadable, "cannot search for %s: %s", pattern, err).
			WithFix("check the pattern and the folder's permissions")
	case len(names) == 0:
		return nil, f.noMatch(pattern)
	}
	return names, nil
}

// badPattern returns the error for a pattern with a syntax error.
func (f *Files) badPattern(pattern string) error {
	problem := message.New(message.InvalidValue, "cannot search for %s: %s", pattern, doublestar.ErrBadPattern)
	if escaped, ok := f.escapeBrackets(pattern); ok {
		return problem.WithFix(fixEscapeBrackets, escaped)
	}
	return problem.WithFix("close each bracket and brace")
}

// noMatch returns the error for a pattern that matches no file.
func (f *Files) noMatch(pattern string) error {
	problem := message.New(message.FileNotFound, "no file matches %s", pattern)
	base, rest := f.SplitGlob(pattern)
	if !f.IsFolder(base) {
		if similar := findSimilar(f.FS, f.Path(base), base); similar != "" {
			return problem.WithFix("did you mean %q?", path.Join(similar, rest))
		}
	}
	if escaped, ok := f.escapeBrackets(pattern); ok {
		return problem.WithFix(fixEscapeBrackets, escaped)
	}
	return problem.WithFix("check the pattern")
}

const fixEscapeBrackets = "brackets and braces are wildcards, so write %q to match a name that has them"

// escapeBrackets returns a pattern in which brackets and braces stand for themselves, if that pattern finds a file.
// A backslash cannot escape them, because it is a separator. So a brace becomes ?, which matches any character.
func (f *Files) escapeBrackets(pattern string) (escaped string, ok bool) {
	base, rest := f.SplitGlob(pattern)
	for _, escaper := range []*strings.Replacer{
		strings.NewReplacer("[", "[[]"),
		strings.NewReplacer("{", "?", "}", "?"),
		strings.NewReplacer("[", "[[]", "{", "?", "}", "?"),
	} {
		literal := escaper.Replace(rest)
		if literal == rest {
			continue
		}
		if names, _ := f.match(base, literal); len(names) > 0 {
			return path.Join(base, literal), true
		}
	}
	return "", false
}

// SplitGlob divides a pattern into the folder in which the search starts, and the rest.
// Like the name of a file, the name of a folder that exists is no wildcard, as in "Icons [v2]/*.png".
// The folder is spelt as in the names that [Files.Glob] returns.
func (f *Files) SplitGlob(pattern string) (folder, rest string) {
	folder, rest = doublestar.SplitPattern(Clean(pattern))
	for {
		next, below, ok := strings.Cut(rest, "/")
		if !ok || strings.ContainsAny(next, "*?") || !f.IsFolder(path.Join(folder, next)) {
			return f.storedName(folder), rest
		}
		folder = path.Join(folder, next)
		rest = below
	}
}

// WouldMatch reports whether a new file of that name would match a pattern
// that [Files.Glob] has been given, and returns the pattern.
func (f *Files) WouldMatch(name string) (pattern string, ok bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, pattern := range slices.Sorted(maps.Keys(f.globs)) {
		base, rest := f.SplitGlob(pattern)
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
	names, err := f.match(f.storedName(folder), "*")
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
	isASCII := !strings.ContainsFunc(pattern, func(r rune) bool { return r > unicode.MaxASCII })
	folder := globFS{files: f, root: base, asTyped: !isASCII}
	found, err := doublestar.Glob(folder, vfs.TypedName(pattern),
		doublestar.WithFilesOnly(),
		doublestar.WithCaseInsensitive(),
		doublestar.WithNoHidden(),
		doublestar.WithNoFollow(),
		doublestar.WithFailOnIOErrors())
	for i, name := range found {
		found[i] = folder.storedName(name)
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
	// root is the folder's name, as it is stored.
	root string
	// asTyped lists the entries under the names that a person types. A pattern in ASCII does not need that.
	asTyped bool
}

// storedName returns the name of a file below the root.
func (g globFS) storedName(name string) string {
	name = path.Join(g.root, name)
	if g.asTyped {
		return g.files.storedName(name)
	}
	return name
}

func (g globFS) path(name string) string { return g.files.Path(g.storedName(name)) }

func (g globFS) Stat(name string) (fs.FileInfo, error) { return g.files.FS.Stat(g.path(name)) }

func (g globFS) ReadDir(name string) ([]fs.DirEntry, error) {
	g.files.record(g.files.folders, g.path(name))
	entries, err := g.files.FS.ReadDir(g.path(name))
	if g.asTyped {
		entries = entriesAsTyped(entries)
	}
	return entries, err
}

// Open is required by [fs.FS]. A search calls only Stat and ReadDir.
func (globFS) Open(string) (fs.File, error) { return nil, errors.ErrUnsupported }
