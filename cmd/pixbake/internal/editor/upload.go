package editor

import (
	"bytes"
	"io"
	"path"
	"regexp"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// maxUpload is the library's limit on the bytes of a source. It also limits all the unsaved uploads together.
const maxUpload = 256 << 20

// An upload is a dropped file that builds can read. A save writes it to disk, if a table names it by then.
type upload struct {
	Path string        `json:"path"`
	Kind manifest.Kind `json:"kind"`
	// Name is a suggestion for the name of the file's table.
	Name string `json:"name"`
	// Width and Height are set only for a picture.
	Width  int `json:"width"`
	Height int `json:"height"`
}

// upload reads a dropped file into memory, and chooses the path that it will have.
func (e *Editor) upload(name string, size int64, body io.Reader) (*upload, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if err := e.checkUploadSize(name, size); err != nil {
		return nil, err
	}
	content := make([]byte, size)
	if _, err := io.ReadFull(body, content); err != nil {
		return nil, problem.New(problem.DamagedFile, "%s did not arrive whole: %w", name, err).WithFix("drop it again")
	}

	file := safeFileName(name)
	kind, folder := classify(file)
	u := &upload{Kind: kind, Path: folder + "/" + file}
	onDisk, _ := e.folder.read(u.Path, len(content))
	isThereAlready := bytes.Equal(onDisk, content) || bytes.Equal(e.uploads[u.Path], content)
	if !isThereAlready {
		u.Path = e.folder.freeName(u.Path, e.unsavedFiles())
	}
	if !e.folder.contains(u.Path) {
		return nil, problem.New(problem.UnsafePath, "%s cannot be a file name here", name).WithFix("rename it")
	}
	if err := e.probe(u, content); err != nil {
		return nil, err
	}
	e.uploads[u.Path] = content
	e.setManifest(e.manifest) // The manifest may name the file already.
	return u, nil
}

func (e *Editor) checkUploadSize(name string, size int64) error {
	const maxMiB = maxUpload >> 20
	if size < 0 {
		return problem.New(problem.Other, "%s came without its length", name).WithFix("drop it again")
	}
	if size > maxUpload {
		const cause = "%s has %d bytes, and the limit is %d (%d MiB)"
		return problem.New(problem.TooLarge, cause, name, size, maxUpload, maxMiB).WithFix("make it smaller")
	}
	total := size
	for _, content := range e.uploads {
		total += int64(len(content))
	}
	if total > maxUpload {
		return problem.New(problem.TooLarge, "the dropped files would take over %d MiB", maxMiB).
			WithFix("save, start the editor again, and then drop %s", name)
	}
	return nil
}

// safeFileName returns a name that has no folder and no glob characters, and that is not hidden.
func safeFileName(name string) string {
	unsafeChars := regexp.MustCompile(`[^\pL\pM\pN._-]+`)
	name = unsafeChars.ReplaceAllString(path.Base(clean(name)), "-")
	name = strings.Trim(name, ".-")
	if !strings.Contains(name, ".") {
		return "dropped." + name
	}
	return name
}

// classify returns the kind of table for a file, going by its extension, and the folder where the file belongs.
func classify(name string) (kind manifest.Kind, folder string) {
	switch path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) {
	case ".ttf", ".otf", ".ttc", ".woff", ".woff2", ".bdf", ".pcf", ".json":
		return manifest.KindFont, "fonts"
	case ".mcm":
		return manifest.KindOSD, "osd"
	}
	return manifest.KindImage, "art"
}

// probe reads an upload as its table would, so the same limits apply. It fills in the upload's name and size.
func (e *Editor) probe(u *upload, content []byte) error {
	session := gen.Session{Unsaved: map[string][]byte{u.Path: content}}
	m := &manifest.Manifest{Path: e.path}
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
	// Only a problem with the file itself counts. An icon font lacks the letters that are tried here, but is valid.
	for _, p := range draft.Problems {
		if p.Key == "source" {
			return problem.From(p)
		}
	}
	u.Name = string(u.Kind)
	if len(draft.Assets) > 0 {
		u.Name = draft.Assets[0].Name
	}
	return nil
}
