// Package asset holds the result of building a manifest's table: the encoded
// bytes, and what is needed to declare them in source code and to preview them.
//
// The packages that build tables make an [Asset], and package emit writes it to
// files. Package emit learns everything about a format through the asset.
package asset

import (
	"image"
	"slices"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An Asset is one built picture, font, OSD font or badge payload.
// Exactly one of Image, Font, OSD and Badge is set.
type Asset struct {
	// Name consists of ASCII letters, digits and underscores. It does not start with a digit.
	Name string
	// Unprefixed reports whether Name comes from the source file's name alone,
	// so that renaming the table would not change it.
	Unprefixed bool
	// Source follows the word "from" in a generated comment: `art/splash.png` or
	// `the text "Hi"`. It is the user's own text, and is not escaped.
	Source string
	// Data is the encoded bytes, exactly as a .bin holds them. It is nil when
	// the manifest names no format.
	Data []byte

	Image *format.EncodedPicture
	Font  *format.EncodedFont
	OSD   *OSD
	Badge *Badge
}

// An OSD is a MAX7456 font. The asset's Data has 64 bytes for each character.
type OSD struct {
	Firmware manifest.Firmware
	// Blocks says what the characters are for, sorted by First.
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
	// Panel is the number of columns and rows of LEDs.
	Panel image.Point
	// Show is decoded from the payload. It also has the settings that some models send separately.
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

// Kind says which of Image, Font, OSD and Badge is set.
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

// HasBytes reports whether the asset has been encoded in a format.
func (a *Asset) HasBytes() bool {
	// A font that has only spaces can be encoded and still have no Data.
	encodedFont := a.Font != nil && a.Font.Packed != nil
	return a.Data != nil || encodedFont
}

// Stored returns the asset in the form that firmware holds.
func (a *Asset) Stored() format.Stored {
	switch {
	case a.Image != nil:
		return a.Image.Stored
	case a.Font != nil:
		return a.Font.Stored
	}
	return format.Stored{Data: a.Data, Size: len(a.Data)}
}

// OSDFont decodes the bytes of an OSD asset.
func (a *Asset) OSDFont() (mcm.Font, error) { return mcm.FromBytes(a.Data) }

// OSDCharacters returns the bytes of each character of an OSD asset.
func (a *Asset) OSDCharacters() [][]byte { return slices.Collect(slices.Chunk(a.Data, mcm.CharSize)) }

// PreviewDelay returns how long a preview shows one frame of a picture, or one slot of a badge.
func (a *Asset) PreviewDelay(frame int) time.Duration {
	switch {
	case a.Badge != nil:
		return time.Second
	case a.Image.Delays == nil:
		return format.SpriteDelay * time.Millisecond
	}
	return a.Image.Delays[frame]
}

// Size returns the number of bytes that the asset takes on the device, tables included.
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

// About describes the asset's format, under the name that includes its bit or
// byte order. For an asset with no format, only Screen is set.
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
	model := string(a.Badge.Model)
	return format.About{Name: model, Title: model + " badge payload", Screen: format.LEDs}
}

// Label returns the words that name the asset's format in a generated comment.
func (a *Asset) Label() string {
	if a.Image != nil {
		return a.Image.Label()
	}
	return a.About().Title
}

// Declare fills b with the asset's declarations in b's language. The asset must have a format.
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

// DrawCall returns the code that draws the asset, in the first language that
// has a draw call for its format. It returns "" if no language has one.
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
