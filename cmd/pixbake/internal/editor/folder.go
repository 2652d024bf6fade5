package editor

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/pixbake/pixbake/gen/manifest"
)

// A folder is the manifest's, and all that the editor may lead a build to read or write.
type folder struct {
	*os.Root
	// named holds the paths that the manifest has had on disk. They are the user's own choice, wherever they lead.
	named map[reference]bool
	// outputs holds those of them that are written.
	outputs map[string]bool
}

func newFolder(root *os.Root) *folder { return &folder{root, map[reference]bool{}, map[string]bool{}} }

// clean spells a path as the build does.
func clean(name string) string {
	return path.Clean(strings.ReplaceAll(strings.TrimSpace(name), `\`, "/"))
}

func allReferences(m *manifest.Manifest) (all []reference) {
	for _, spec := range m.Assets {
		all = append(all, references(m, spec)...)
	}
	return all
}

// trust notes the paths of a manifest that is on disk.
func (f *folder) trust(m *manifest.Manifest) {
	for _, r := range allReferences(m) {
		f.named[r] = true
		if r.key == "out" {
			f.outputs[r.path] = true
		}
	}
}

// allow refuses a new path that leads outside, and a new output that would replace a file.
func (f *folder) allow(references []reference) error {
	for _, r := range references {
		if r.inherited || f.named[r] {
			continue
		}
		check := f.checkSource
		if r.key == "out" {
			check = f.checkOutput
		}
		if err := check(r.path); err != nil {
			return fmt.Errorf("%s cannot be %s: %w", r.key, r.path, err)
		}
	}
	return nil
}

func (f *folder) checkSource(name string) error {
	// It may be a folder of tiles.
	for _, pattern := range []string{name, name + "/*"} {
		if _, err := f.reach(pattern); err != nil {
			return err
		}
	}
	return nil
}

func (f *folder) checkOutput(name string) error {
	written := []string{name}
	if ext := path.Ext(name); strings.HasPrefix(strings.ToLower(ext), ".c") {
		written = append(written, strings.TrimSuffix(name, ext)+".h")
	}
	literal := strings.NewReplacer("{name}", "*", "*", `\*`, "?", `\?`, "[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`)
	for _, file := range written {
		found, err := f.reach(literal.Replace(file))
		switch {
		case !f.holds(file):
			return outside(file)
		case err != nil:
			return err
		case len(found) > 0 && !f.outputs[name]:
			return fmt.Errorf("%s exists, and the editor writes over no file but its own; choose another name, or remove it", found[0])
		}
	}
	return nil
}

// reach returns what a pattern matches, once it is known that neither that nor a folder on the way lies outside.
func (f *folder) reach(pattern string) (found []string, err error) {
	// A backslash only escapes what follows it.
	if name := strings.ReplaceAll(pattern, `\`, ""); !f.holds(name) {
		return nil, outside(name)
	}
	parts := strings.Split(pattern, "/")
	for i := range parts {
		// A pattern that is cut short or malformed matches nothing.
		found, _ = doublestar.Glob(os.DirFS(f.Name()), strings.Join(parts[:i+1], "/"), doublestar.WithCaseInsensitive(), doublestar.WithNoFollow())
		for _, name := range found {
			if !f.holds(name) {
				return nil, outside(name)
			}
		}
	}
	return found, nil
}

func outside(name string) error {
	return fmt.Errorf("%s leads outside the manifest's folder; choose a path inside it, or set this one in a text editor", name)
}

// holds reports whether a path stays inside, through all its links. It need not exist.
func (f *folder) holds(name string) bool {
	if !filepath.IsLocal(filepath.FromSlash(name)) {
		return false
	}
	// The root has no error of its own to test for, but this is sure to give that one.
	_, escapes := f.Stat("..")
	_, err := f.Stat(name)
	return !errors.Is(err, errors.Unwrap(escapes))
}

func (f *folder) has(name string) bool {
	_, err := f.Lstat(name)
	return !errors.Is(err, fs.ErrNotExist)
}

// freeName numbers a name, if it is taken on disk or among the unsaved files.
func (f *folder) freeName(name string, unsaved map[string][]byte) string {
	if info, err := f.Stat(path.Dir(name)); f.has(path.Dir(name)) && (err != nil || !info.IsDir()) {
		name = path.Base(name) // its folder is a file, or leads outside
	}
	isTaken := func(name string) bool {
		for other := range unsaved {
			if strings.EqualFold(name, other) {
				return true
			}
		}
		_, err := f.Lstat(name)
		return err == nil
	}
	dir, file := path.Split(name)
	stem, ext, _ := strings.Cut(file, ".")
	for n := 2; isTaken(name); n++ {
		name = fmt.Sprintf("%s%s-%d.%s", dir, stem, n, ext)
	}
	return name
}
