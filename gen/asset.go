package gen

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An Asset is one built picture, font or payload. A table with a glob makes several.
type Asset struct {
	Name string
	Kind manifest.Kind
	// Spec is the table that the asset was built from, with the defaults filled in.
	Spec manifest.Asset
	// Format is a name from [Formats], "max7456", or a badge's model.
	// If the manifest names no format, Format is empty and Data is nil.
	Format string
	// Source tells people what the asset was made from.
	Source string
	// Screen is the kind of display that the format is most often used with.
	Screen Screen
	// DrawCall is the code that draws the asset. It is in C or C++, if the format has those.
	// [Asset.DrawCalls] has the code in the languages of the asset's outputs.
	DrawCall string

	// Width and Height are the size of a frame, of an OSD character or of a badge's panel of LEDs.
	// For a font they are the largest advance width and the line height.
	Width, Height int
	// Count is the number of frames, glyphs, characters or slots.
	Count int
	// Data is the encoded bytes, exactly as a .bin output holds them.
	Data []byte
	// Size is the bytes that the asset takes on the device: Data and any tables.
	Size int
	// Note is a remark on the size, such as the bytes before compression. It is often empty.
	Note string

	// Delays says how long each frame of an animation is shown. It is nil for any other asset.
	Delays []time.Duration
	// Remap maps each character that a font stores under another code to that code.
	Remap map[rune]rune
	// Show is what a badge plays. It is nil for the other kinds.
	Show *codec.Show
	// Blocks says what an OSD font's characters are for. It is nil for the other kinds.
	Blocks []Block

	built *asset.Asset
	// options holds the manifest's [output] tables.
	options map[string]manifest.Output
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

func newAsset(spec manifest.Asset, built *asset.Asset, options map[string]manifest.Output) *Asset {
	about := built.About()
	size := built.Shape()
	a := &Asset{
		Name:     built.Name,
		Kind:     spec.Kind(),
		Spec:     spec,
		Format:   about.Name,
		Source:   built.Source,
		Screen:   Screen(about.Screen),
		DrawCall: built.DrawCall(),
		Width:    size.X,
		Height:   size.Y,
		Data:     built.Data,
		Size:     built.Size(),
		Note:     built.Stored().Note,
		built:    built,
		options:  options,
	}
	switch a.Kind {
	case manifest.KindImage:
		a.Count = built.Image.FrameCount()
		a.Delays = built.Image.Delays
	case manifest.KindFont:
		a.Count = built.Font.Count
		a.Remap = built.Font.Remap
	case manifest.KindOSD:
		a.Count = len(built.Data) / mcm.CharSize
		for _, block := range built.OSD.Blocks {
			a.Blocks = append(a.Blocks, Block(block))
		}
	case manifest.KindBadge:
		a.Count = len(built.Badge.Show.Slots)
		a.Show = &built.Badge.Show
	}
	return a
}

// DrawCalls returns the code that draws the asset from each of the source files that it is written to,
// without repeats. For an asset that is written to no source file, it returns the field DrawCall.
func (a *Asset) DrawCalls() []string {
	var calls []string
	for _, path := range a.Spec.Target().Out {
		out := emit.Output{Path: path, Options: a.optionsOf(path), Assets: []*asset.Asset{a.built}}
		if call := emit.DrawCall(out); call != "" && !slices.Contains(calls, call) {
			calls = append(calls, call)
		}
	}
	if calls == nil && a.DrawCall != "" {
		return []string{a.DrawCall}
	}
	return calls
}

func (a *Asset) optionsOf(path string) manifest.Output {
	for name, options := range a.options {
		if source.Clean(name) == source.Clean(path) {
			return options
		}
	}
	return manifest.Output{}
}

// Pictures decodes the asset's bytes into what the device shows: an image's
// frames, a badge's slots, an OSD font's characters, or a font's sheet.
// A 1-bit picture is a [*codec.Bitmap].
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
