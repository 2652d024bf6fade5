package font

import (
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile"
	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/readback"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A file is the source of some glyphs: pixels, outlines or icons. Assets share
// it, so it is not changed once it is open.
type file struct {
	name     string
	pixels   *codec.Font
	outlines *outline.Font
	// icons have no codes until a family gives them some.
	icons []*picture
	// isSheet is whether pixels is cut from a picture, and isCode whether it is read from source code.
	isSheet, isCode bool
	// floats is whether a sheet has no letter to tell where its baseline is.
	floats   bool
	warnings []*message.Problem
}

func (f *file) has(r rune) (ok bool) {
	switch {
	case f.outlines != nil:
		ok = f.outlines.Has(r)
	case f.pixels != nil:
		_, ok = f.pixels.Glyph(r)
	}
	return ok
}

func (f *file) runes() (runes []rune) {
	switch {
	case f.outlines != nil:
		runes = f.outlines.Runes()
	case f.pixels != nil:
		runes = make([]rune, len(f.pixels.Glyphs))
		for i, g := range f.pixels.Glyphs {
			runes[i] = g.Code
		}
	}
	return runes
}

// openFile reads the source of spec, whatever kind it is. Its errors name the file.
func openFile(files *source.Files, spec *manifest.Font) (*file, error) {
	if name, font := builtIn(spec.Source); font != nil {
		return &file{name: name, pixels: font}, nil
	}
	at := fontfile.Location{Name: source.Clean(spec.Source), Face: spec.Face, Symbol: spec.SourceSymbol}
	if files.IsGlob(at.Name) {
		return openIcons(files, at.Name)
	}
	// Otherwise each label of a menu would unpack and parse the same large font again.
	read, err := source.Once(files, at, func() (*fontfile.File, error) { return fontfile.Read(files, at, readback.FontFormats()) })
	switch {
	case err != nil:
		return nil, err
	case read.Picture == nil:
		return &file{name: at.Name, pixels: read.Pixels, outlines: read.Outlines, isCode: read.IsCode, warnings: read.Warnings}, nil
	}
	picture := imagefile.NewFile(at.Name, read.Picture)
	if picture.IsSVG() {
		return openIcons(files, at.Name)
	}
	f := &file{name: at.Name, isSheet: true}
	return f, f.cut(picture, spec)
}

// isBareName reports whether err is of a file that does not exist, and whose
// name looks more like that of a font asset or a built-in font.
func isBareName(name string, err error) bool {
	return errors.Is(err, fs.ErrNotExist) && path.Ext(name) == "" && !strings.ContainsAny(name, `/\`)
}
