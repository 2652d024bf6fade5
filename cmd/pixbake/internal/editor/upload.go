package editor

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// maxUpload is a source's own limit. It also bounds all that waits to be saved.
const maxUpload = 256 << 20

// An upload is a dropped file that the build can read. It is written at a save, if a table names it then.
type upload struct {
	Path string        `json:"path"`
	Kind manifest.Kind `json:"kind"`
	// Name is one for its table.
	Name string `json:"name"`
	// Width and Height are a picture's.
	Width  int `json:"width"`
	Height int `json:"height"`
}

func (e *Editor) upload(name string, size int64, body io.Reader) (*upload, error) {
	if size < 0 {
		return nil, fmt.Errorf("%s came without its length; drop it again", name)
	}
	if size > maxUpload {
		return nil, fmt.Errorf("%s has %d bytes, and the limit is %d (%d MiB); make it smaller", name, size, maxUpload, maxUpload>>20)
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	waiting := size
	for _, content := range e.uploads {
		waiting += int64(len(content))
	}
	if waiting > maxUpload {
		return nil, fmt.Errorf("the dropped files would take over %d MiB; save, start the editor again, and then drop %s", maxUpload>>20, name)
	}
	content := make([]byte, size)
	if _, err := io.ReadFull(body, content); err != nil {
		return nil, fmt.Errorf("%s did not arrive whole: %w; drop it again", name, err)
	}

	u := new(upload)
	u.Kind, u.Path = placeOf(name)
	if old, _ := e.folder.read(u.Path, len(content)); !bytes.Equal(old, content) && !bytes.Equal(e.uploads[u.Path], content) {
		u.Path = e.folder.freeName(u.Path, e.unsavedFiles())
	}
	if !e.folder.holds(u.Path) {
		return nil, fmt.Errorf("%s is no name for a file here; rename it", name)
	}
	if err := e.try(u, content); err != nil {
		return nil, err
	}
	e.uploads[u.Path] = content
	e.adopt(e.manifest)
	return u, nil
}

// placeOf says what a file is, by its extension, and where it goes: under a name that is no path, no glob and not hidden.
func placeOf(name string) (manifest.Kind, string) {
	name = regexp.MustCompile(`[^\pL\pM\pN._-]+`).ReplaceAllString(path.Base(clean(name)), "-")
	name = strings.Trim(name, ".-")
	if !strings.Contains(name, ".") {
		name = "dropped." + name
	}
	switch ext := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")); {
	case slices.Contains([]string{".ttf", ".otf", ".ttc", ".woff", ".woff2", ".bdf", ".pcf", ".json"}, ext):
		return manifest.KindFont, "fonts/" + name
	case ext == ".mcm":
		return manifest.KindOSD, "osd/" + name
	}
	return manifest.KindImage, "art/" + name
}

// try reads an upload as its table would, and so under the same limits.
func (e *Editor) try(u *upload, content []byte) error {
	session, m := gen.Session{Unsaved: map[string][]byte{u.Path: content}}, &manifest.Manifest{Path: e.path}
	var spec manifest.Asset
	switch u.Kind {
	case manifest.KindFont:
		spec.Font = &manifest.Font{Source: u.Path, Missing: manifest.MissingSkip}
	case manifest.KindOSD:
		spec.OSD = &manifest.OSD{Source: u.Path}
	default:
		spec.Image = &manifest.Image{Picture: manifest.Picture{Source: u.Path, Width: 1, Height: 1}}
		_, size, err := session.Original(e.ctx, m, spec.Image, 1)
		if err != nil {
			return err
		}
		u.Width, u.Height = size.X, size.Y
	}
	draft, err := session.Draft(e.ctx, m, spec)
	if err != nil {
		return err
	}
	// A font of icons lacks the letters that are tried here, but is no less a font.
	if i := slices.IndexFunc(draft.Problems, func(p manifest.Problem) bool { return p.Key == "source" }); i >= 0 {
		return errors.New(draft.Problems[i].Message)
	}
	u.Name = string(u.Kind)
	if len(draft.Assets) > 0 {
		u.Name = draft.Assets[0].Name
	}
	return nil
}

// read returns a plain file of at most limit bytes.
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

// used returns those of some files that the manifest names.
func used(m *manifest.Manifest, files map[string][]byte) []string {
	named := map[string]bool{}
	for _, r := range allReferences(m) {
		named[r.path] = named[r.path] || r.key != "out"
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return !named[name] })
}
