// Package asset is the model between the stages that build and those that
// emit: an asset's bytes, and what is needed to declare and to show them.
package asset

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An Asset is one built thing. Exactly one of its pointers is set.
type Asset struct {
	// Name is of ASCII letters, digits and underscores, and starts with no digit.
	Name string
	// Unprefixed is whether that is a file's name alone, which the table's name has no part in.
	Unprefixed bool
	// Source says where it came from, to follow the word "from" in a comment:
	// `art/splash.png`, `the text "Hi"`. It is the user's text, unescaped.
	Source string
	// Data is the encoded bytes, exactly as a .bin holds them. It is nil when
	// the manifest names no format.
	Data []byte

	Image *format.EncodedPicture
	Font  *format.EncodedFont
	OSD   *OSD
	Badge *Badge
}

// An OSD is a MAX7456 font. The asset's Data has 64 bytes a character.
type OSD struct {
	Firmware manifest.Firmware
	// Blocks says what the characters are for, in the order of First.
	Blocks []Block
}

// A Block is a run of an OSD font's characters that serve one purpose.
type Block struct {
	Name         string // "ascii", "symbols", "boot logo", "pilot logo", "info" or "marker"
	First, Count int
	// Columns is how many characters wide a logo is, and 0 for other blocks.
	Columns int
}

// A Badge is what an LED badge plays. The asset's Data is its payload.
type Badge struct {
	Model manifest.Model
	// Panel is the columns and rows of LEDs.
	Panel image.Point
	// Show is decoded from the payload, with the settings that a model sends apart from it.
	Show codec.Show
}

// NewImage returns the asset of a picture. It has no Data unless the picture has been stored.
func NewImage(name, source string, m *format.EncodedPicture) *Asset {
	return &Asset{Name: name, Source: source, Data: m.Data, Image: m}
}

// NewFont returns the asset of a font.
func NewFont(name, source string, f *format.EncodedFont) *Asset {
	return &Asset{Name: name, Source: source, Data: f.Data, Font: f}
}

// Kind says which of a's pointers is set.
func (a *Asset) Kind() manifest.Kind {
	switch {
	case a.Image != nil:
		return manifest.KindImage
	case a.Font != nil:
		return manifest.KindFont
	case a.OSD != nil:
		return manifest.KindOSD
	}
	return manifest.KindBadge
}

// HasBytes cannot go by Data alone: a font of spaces has a format, and no bytes.
func (a *Asset) HasBytes() bool { return a.Data != nil || a.Font != nil && a.Font.Packed != nil }

// Stored returns a as firmware holds it.
func (a *Asset) Stored() format.Stored {
	switch {
	case a.Image != nil:
		return a.Image.Stored
	case a.Font != nil:
		return a.Font.Stored
	}
	return format.Stored{Data: a.Data, Size: len(a.Data)}
}

// Size returns the bytes that a takes on the device, tables included.
func (a *Asset) Size() int { return a.Stored().Size }

// Shape returns the width and height of a frame, a line of text, a character or a panel.
func (a *Asset) Shape() image.Point {
	switch {
	case a.Image != nil:
		return image.Pt(a.Image.Width, a.Image.Height)
	case a.Font != nil:
		return image.Pt(a.Font.Width, a.Font.Height)
	case a.OSD != nil:
		return image.Pt(mcm.Width, mcm.Height)
	}
	return a.Badge.Panel
}

// About tells of a's format, under its full name. Without one it has only a screen.
func (a *Asset) About() format.About {
	switch {
	case !a.HasBytes():
		return format.About{Screen: format.OLED}
	case a.Image != nil:
		about := a.Image.Format.About
		about.Name = a.Image.Format.FullName()
		return about
	case a.Font != nil:
		return a.Font.Format.About
	case a.OSD != nil:
		return format.MAX7456()
	}
	return format.About{Name: string(a.Badge.Model), Title: string(a.Badge.Model) + " badge payload", Screen: format.LEDs}
}

// Label returns how the comment of generated code names a's format.
func (a *Asset) Label() string {
	if a.Image != nil {
		return a.Image.Label()
	}
	return a.About().Title
}

// Declare fills b with what a, which has bytes, declares in b's language.
func (a *Asset) Declare(b *decl.Block) {
	switch {
	case a.Image != nil:
		a.Image.Declare(b)
	case a.Font != nil:
		a.Font.Declare(b)
	case a.OSD != nil:
		format.DeclareOSD(b, a.Data)
	default:
		format.DeclarePayload(b, a.Data)
	}
}

// DrawCall returns the code that a is for, in the first language that its format has, or "".
func (a *Asset) DrawCall() string {
	if !a.HasBytes() {
		return ""
	}
	for _, language := range decl.Languages() {
		b := &decl.Block{Language: language, Name: a.Name, FirstName: a.Name}
		a.Declare(b)
		if b.Call != "" {
			return b.Call
		}
	}
	return ""
}
