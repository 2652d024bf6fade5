package font

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile"
	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/readback"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A file holds the glyphs of a member. Assets share files, so a file is not changed once it is open.
type file struct {
	name string

	// Exactly one of the next four fields is set.
	pixels   *codec.Font
	outlines *outline.Font
	// icons are the pictures of an icon set. They have no code points until a stack assigns some.
	icons []*picture
	// isCustom marks the placeholder for the custom glyphs, which the stack holds itself.
	isCustom bool

	// isSheet is whether pixels was cut from a picture.
	isSheet bool
	// isCode is whether pixels was read from source code.
	isCode bool
	// lacksBaseline is whether a sheet has no letter or digit that shows where its baseline is.
	lacksBaseline bool
	warnings      []*message.Problem
}

// has reports whether f has a glyph for r. An icon set has none.
func (f *file) has(r rune) bool {
	switch {
	case f.outlines != nil:
		return f.outlines.Has(r)
	case f.pixels != nil:
		_, ok := f.pixels.Glyph(r)
		return ok
	}
	return false
}

// runes returns the characters that f has glyphs for, sorted.
func (f *file) runes() []rune {
	switch {
	case f.outlines != nil:
		return f.outlines.Runes()
	case f.pixels != nil:
		runes := make([]rune, len(f.pixels.Glyphs))
		for i, g := range f.pixels.Glyphs {
			runes[i] = g.Code
		}
		return runes
	}
	return nil
}

// openFile reads the source of spec, whatever kind it is. Its errors name the file.
func openFile(files *source.Files, spec *manifest.Font) (*file, error) {
	if builtIn, ok := openBuiltIn(spec.Source); ok {
		return builtIn, nil
	}
	at := fontfile.Location{Name: source.Clean(spec.Source), Face: spec.Face, Symbol: spec.SourceSymbol}
	if files.IsGlob(at.Name) {
		return openIconSet(files, at.Name)
	}
	// Without Once, each label of a menu would unpack and parse the same large font again.
	read, err := source.Once(files, at, func() (*fontfile.File, error) {
		return fontfile.Read(files, at, readback.FontFormats())
	})
	if err != nil && len(spec.Cell) > 0 {
		// Read again with the cell size, which gives a better error message.
		// The first read omits it, so that tables with different cells share one cached file.
		at.Cell = image.Pt(spec.Cell[0], spec.Cell[1])
		read, err = fontfile.Read(files, at, readback.FontFormats())
	}
	if err != nil {
		return nil, err
	}
	if read.Picture == nil {
		return &file{
			name:     at.Name,
			pixels:   read.Pixels,
			outlines: read.Outlines,
			isCode:   read.IsCode,
			warnings: read.Warnings,
		}, nil
	}
	picture := imagefile.NewFile(at.Name, read.Picture)
	if picture.IsSVG() {
		return openIconSet(files, at.Name)
	}
	return openSheet(picture, spec)
}
