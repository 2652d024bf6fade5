package gen

import (
	"fmt"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Format is a value of the format key.
type Format struct {
	// Kind says whether the format is for images or for fonts.
	Kind    manifest.Kind
	Name    string
	Aliases []string
	// Title says what the bytes are. For says which displays and libraries want them.
	Title, For string
	// Screen is the kind of display that the format is most often used with.
	Screen Screen
	// Languages lists the programming languages that the format can be written in.
	Languages []string
	// Compressions lists the format's own values of the compress key.
	Compressions []manifest.Compression
}

// Formats returns the picture formats, and then the font formats. A format that has a
// second bit or byte order is followed by that order under its own name, such as "rgb565-le".
func Formats() []Format {
	var all []Format
	for _, row := range format.Pictures() {
		all = append(all, pictureFormats(row)...)
	}
	for _, row := range format.Fonts() {
		f := newFormat(manifest.KindFont, row.About, row.Code.Languages())
		f.Compressions = slices.Clone(row.Compressions)
		all = append(all, f)
	}
	return all
}

// pictureFormats returns the format of a row and, unless it has a row of its own, the format in the other order.
func pictureFormats(row *format.Picture) []Format {
	usual := newFormat(manifest.KindImage, row.About, row.Storage.Code.Languages())
	usual.Compressions = row.Compressions()
	if len(row.Orders()) == 1 {
		return []Format{usual}
	}

	other := row.Reversed
	reversed := usual
	reversed.Name = other.FullName()
	reversed.Aliases = slices.Clone(other.Aliases[1:]) // the first alias is the full name
	reversed.Title = other.Title
	reversed.For = fmt.Sprintf("%s with bit_order = %q", row.Name, other.BitOrder)
	if other.ByteOrder != "" {
		reversed.For = fmt.Sprintf("%s with byte_order = %q", row.Name, other.ByteOrder)
	}
	namesOther := func(alias string) bool { return slices.Contains(other.Aliases, alias) }
	usual.Aliases = slices.DeleteFunc(usual.Aliases, namesOther)
	return []Format{usual, reversed}
}

func newFormat(kind manifest.Kind, about format.About, languages []decl.Language) Format {
	f := Format{
		Kind:    kind,
		Name:    about.Name,
		Aliases: slices.Clone(about.Aliases),
		Title:   about.Title,
		For:     about.For,
		Screen:  Screen(about.Screen),
	}
	for _, language := range languages {
		f.Languages = append(f.Languages, string(language))
	}
	return f
}

// A Library is a display library that firmware draws with.
type Library struct {
	Name string
	// Pictures and Fonts name the formats that the library takes. The usual format is first.
	Pictures, Fonts []string
	// Extension is that of the output to write for the library.
	Extension string
	// Signs lists, in lower case, the words that identify the library in an include, import or dependency line.
	Signs []string
	// Screen is the size of the library's most common display.
	Screen image.Point
	// Keys lists the lines of TOML that the library's pictures need besides their format.
	Keys []string
}

// Libraries returns the display libraries that the formats are for.
// If one library draws through another, it comes first.
func Libraries() []Library {
	var all []Library
	for _, library := range format.Libraries() {
		all = append(all, Library(library))
	}
	return all
}

// HasWriter reports whether the extension of a path names a kind of output. Any other extension needs a template.
func HasWriter(path string) bool { return emit.Knows(path) }
