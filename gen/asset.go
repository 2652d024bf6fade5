package gen

import (
	"fmt"
	"image"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An Asset is one built picture, font or payload. A table with a glob makes several.
type Asset struct {
	Name string
	Kind manifest.Kind
	// Spec is the table that it was built from, defaults filled in.
	Spec manifest.Asset
	// Format is a name from [Formats], "max7456", or a badge's model. It is
	// empty, and Data is nil, when the manifest names no format.
	Format string
	// Source says what it was made from, for people.
	Source string
	// Screen is the kind of display that its format is most often for.
	Screen Screen
	// DrawCall is the code that it is for: in C or C++, if its format has those.
	DrawCall string

	// Width and Height are those of a frame, a font's widest advance and its
	// line, an OSD character, or a badge's panel of LEDs.
	Width, Height int
	// Count is the number of frames, glyphs, characters or slots.
	Count int
	// Data is the encoded bytes, exactly as a .bin output holds them.
	Data []byte
	// Size is the bytes that it takes on the device: Data and any tables.
	Size int
	// Note is a remark on its size, such as the bytes before compression; often empty.
	Note string

	// Delays says how long each frame of an animation stays; nil for all else.
	Delays []time.Duration
	// Remap has the code of each character that a font stores under another; empty for all else.
	Remap map[rune]rune
	// Show is what a badge plays; nil for other kinds.
	Show *codec.Show
	// Blocks says what an OSD font's characters are for; nil for other kinds.
	Blocks []Block

	built *asset.Asset
}

// A Screen is a kind of display.
type Screen string

// The kinds of display.
const (
	OLED   Screen = "oled"
	TFT    Screen = "tft"
	EPaper Screen = "epaper"
	LEDs   Screen = "leds"
	Video  Screen = "video"
)

// A Block is a run of an OSD font's characters that serve one purpose.
type Block struct {
	Name         string // "ascii", "symbols", "boot logo", "pilot logo", "info" or "marker"
	First, Count int
	// Columns is how many characters wide a logo is, and 0 for other blocks.
	Columns int
}

func newAsset(spec manifest.Asset, built *asset.Asset) *Asset {
	about, size := built.About(), built.Shape()
	a := &Asset{
		Name: built.Name, Kind: spec.Kind(), Spec: spec, Source: built.Source,
		Format: about.Name, Screen: Screen(about.Screen), DrawCall: built.DrawCall(),
		Width: size.X, Height: size.Y, Data: built.Data, Size: built.Size(), Note: built.Stored().Note, built: built,
	}
	switch a.Kind {
	case manifest.KindImage:
		a.Count, a.Delays = len(built.Image.Frames), built.Image.Delays
	case manifest.KindFont:
		a.Count, a.Remap = built.Font.Count, built.Font.Remap
	case manifest.KindOSD:
		a.Count = len(built.Data) / mcm.CharSize
		for _, block := range built.OSD.Blocks {
			a.Blocks = append(a.Blocks, Block(block))
		}
	case manifest.KindBadge:
		a.Count, a.Show = len(built.Badge.Show.Slots), &built.Badge.Show
	}
	return a
}

// Pictures decodes the asset's bytes into what the device shows: an image's
// frames, a badge's slots, an OSD font's characters, or a font's sheet. Those
// of one bit a pixel are [*codec.Bitmap].
func (a *Asset) Pictures() ([]image.Image, error) {
	var pictures []image.Image
	switch a.Kind {
	case manifest.KindImage:
		frames, _, err := a.built.Image.Pictures()
		return frames, err
	case manifest.KindFont:
		glyphs, err := a.Font()
		if err != nil {
			return nil, err
		}
		pictures = append(pictures, font.Sheet(glyphs))
	case manifest.KindOSD:
		font, err := mcm.FromBytes(a.Data)
		if err != nil {
			return nil, err
		}
		for _, char := range font {
			pictures = append(pictures, char.Image())
		}
	case manifest.KindBadge:
		for _, slot := range a.Show.Slots {
			pictures = append(pictures, slot.Picture)
		}
	}
	return pictures, nil
}

// Masks decodes the mask of each of an image's frames, in which a lit pixel is
// opaque. There are none without the mask key.
func (a *Asset) Masks() ([]image.Image, error) {
	if a.Kind != manifest.KindImage || a.built.Image.Masks == nil {
		return nil, nil
	}
	_, masks, err := a.built.Image.Pictures()
	return masks, err
}

// Font decodes a font asset's bytes. It is an error for other kinds.
func (a *Asset) Font() (*codec.Font, error) {
	if a.Kind != manifest.KindFont {
		return nil, fmt.Errorf("%s is not a font", a.Name)
	}
	return a.built.Font.Glyphs()
}
