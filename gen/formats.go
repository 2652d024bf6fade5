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
	// Kind is that of the assets that can have it: images or fonts.
	Kind    manifest.Kind
	Name    string
	Aliases []string
	// Title says what the bytes are, and For which displays and libraries want them.
	Title, For string
	// Screen is the kind of display that it is most often for.
	Screen Screen
	// Languages lists those of source code that can hold it, and Compressions the values of compress that it has.
	Languages    []string
	Compressions []manifest.Compression
}

// Formats returns the picture formats, then the font formats. One in its other
// bit or byte order follows it under a name of its own, such as "rgb565-le".
func Formats() []Format {
	var all []Format
	for _, f := range format.Pictures() {
		usual := newFormat(manifest.KindImage, f.About, f.Storage.Code.Languages())
		for _, way := range f.Compressed {
			usual.Compressions = append(usual.Compressions, way.Compression)
		}
		other := f.Reversed
		if other == nil || other.Name != f.Name {
			all = append(all, usual)
			continue
		}
		twin := usual
		twin.Name, twin.Aliases, twin.Title = other.FullName(), slices.Clone(other.Aliases[1:]), other.Title
		twin.For = fmt.Sprintf("%s with bit_order = %q", f.Name, other.BitOrder)
		if other.ByteOrder != "" {
			twin.For = fmt.Sprintf("%s with byte_order = %q", f.Name, other.ByteOrder)
		}
		usual.Aliases = slices.DeleteFunc(usual.Aliases, func(alias string) bool { return slices.Contains(other.Aliases, alias) })
		all = append(all, usual, twin)
	}
	for _, f := range format.Fonts() {
		font := newFormat(manifest.KindFont, f.About, f.Code.Languages())
		font.Compressions = slices.Clone(f.Compressions)
		all = append(all, font)
	}
	return all
}

func newFormat(kind manifest.Kind, about format.About, languages []decl.Language) Format {
	f := Format{Kind: kind, Name: about.Name, Aliases: slices.Clone(about.Aliases), Title: about.Title, For: about.For, Screen: Screen(about.Screen)}
	for _, language := range languages {
		f.Languages = append(f.Languages, string(language))
	}
	return f
}

// A Library is one that firmware draws with.
type Library struct {
	Name string
	// Pictures and Fonts name the formats that it takes, the usual one first.
	Pictures, Fonts []string
	// Extension is that of the output to write for it.
	Extension string
	// Signs lists what gives it away in a line that includes, imports or requires it, in lower case.
	Signs []string
	// Screen is the size of its commonest display.
	Screen image.Point
	// Keys lists the lines of TOML that its pictures need beside their format.
	Keys []string
}

// Libraries returns the display libraries that the formats are for. One that draws through another comes before it.
func Libraries() []Library {
	var all []Library
	for _, library := range format.Libraries() {
		all = append(all, Library(library))
	}
	return all
}

// HasWriter reports whether the extension of a path names a kind of output. Any other needs a template.
func HasWriter(path string) bool { return emit.Knows(path) }
