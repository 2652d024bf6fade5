package emit

import (
	"image"
	"reflect"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
)

// modelOutput is what a user's template sees. Users' templates depend on every
// exported name in this file and model_pixels.go, and docs/templates.md lists them all.
type modelOutput struct {
	Marker, Path string
	Assets       []*modelAsset
}

type modelAsset struct {
	Name, Kind, Format, Source, DrawCall string
	Width, Height, Ascent                int
	// Row is the number of bytes in a row, page or cell of a picture. It is 0 for other kinds of asset.
	Row    int
	Delays []int

	built *asset.Asset
	// decode decodes a picture the first time that it is called. It is nil for other kinds of asset.
	decode func() (decodedPicture, error)
}

type decodedPicture struct{ frames, masks []image.Image }

type modelGlyph struct {
	Code                         rune
	Width, Height, X, Y, Advance int
	// Offset is where Data starts in the font's data.
	Offset int
	Data   []byte

	decoded      codec.Glyph
	bitsPerPixel int
}

// A modelColor has 0 to 255 in each channel. Its alpha is not premultiplied.
type modelColor struct{ R, G, B, A int }

// A modelRun is a value that is repeated Length times.
type modelRun struct {
	Value  int64
	Length int
}

// modelNames lists the fields and methods that a template can use, such as ".Width".
// The map has an entry for each of "Output", "Asset", "Glyph", "Color" and "Run".
func modelNames() map[string][]string {
	names := map[string][]string{}
	for _, t := range []reflect.Type{
		reflect.TypeFor[modelOutput](),
		reflect.TypeFor[modelAsset](),
		reflect.TypeFor[modelGlyph](),
		reflect.TypeFor[modelColor](),
		reflect.TypeFor[modelRun](),
	} {
		kind := strings.TrimPrefix(t.Name(), "model")
		for field := range t.Fields() {
			if field.IsExported() {
				names[kind] = append(names[kind], "."+field.Name)
			}
		}
		for method := range reflect.PointerTo(t).Methods() {
			names[kind] = append(names[kind], "."+method.Name)
		}
	}
	return names
}

func newModel(out Output) modelOutput {
	model := modelOutput{Marker: marker.Text, Path: source.Label(out.Path)}
	for _, a := range out.Assets {
		model.Assets = append(model.Assets, newModelAsset(a))
	}
	return model
}

func newModelAsset(a *asset.Asset) *modelAsset {
	size := a.Shape()
	m := &modelAsset{
		Name:     a.Name,
		Kind:     string(a.Kind()),
		Format:   a.About().Name,
		Source:   a.Source,
		DrawCall: a.DrawCall(),
		Width:    size.X,
		Height:   size.Y,
		built:    a,
	}
	switch {
	case a.Image != nil:
		m.decode = sync.OnceValues(func() (decodedPicture, error) {
			frames, masks, err := a.Image.Pictures()
			return decodedPicture{frames, masks}, err
		})
		m.Delays = a.Image.DelaysMS()
		if a.HasBytes() {
			m.Row = a.Image.Format.RowSize(a.Image.Width)
		}
	case a.Font != nil && a.HasBytes():
		m.Ascent = a.Font.Packed.Ascent
	}
	return m
}

// requireBytes fails if the asset has no format. Only the methods that return bytes
// call it, so a template that lists names and sizes needs no format.
func (m *modelAsset) requireBytes() error {
	if m.built.HasBytes() {
		return nil
	}
	return message.New(message.MissingKey, "%s has no format, and so no bytes", m.Name).
		WithFix("set one, such as %s", m.built.SuggestedFormat(""))
}

// Data returns the bytes as a .bin holds them.
func (m *modelAsset) Data() ([]byte, error) { return m.built.Data, m.requireBytes() }

// Frames returns the bytes of each frame of a picture, or of each character of an OSD font.
func (m *modelAsset) Frames() ([][]byte, error) {
	switch a := m.built; {
	case a.Image != nil:
		return a.Image.Frames, m.requireBytes()
	case a.OSD != nil:
		return a.OSDCharacters(), nil
	}
	return nil, nil
}

// Masks returns the bytes of each frame's mask.
func (m *modelAsset) Masks() ([][]byte, error) {
	if m.built.Image == nil {
		return nil, nil
	}
	return m.built.Image.Masks, m.requireBytes()
}

// Glyphs returns a font's glyphs in the order of their codes.
func (m *modelAsset) Glyphs() ([]modelGlyph, error) {
	if err := m.requireBytes(); err != nil {
		return nil, err
	}
	if m.built.Font == nil {
		return nil, nil
	}
	font, err := m.built.Font.Glyphs()
	if err != nil {
		return nil, err
	}
	packed := m.built.Font.Packed
	glyphs := make([]modelGlyph, len(packed.Glyphs))
	for i, g := range packed.Glyphs {
		decoded, _ := font.Glyph(g.Code)
		glyphs[i] = modelGlyph{
			Code:         g.Code,
			Width:        g.Width,
			Height:       g.Height,
			X:            g.Offset.X,
			Y:            g.Offset.Y,
			Advance:      g.Advance,
			Offset:       g.Start,
			Data:         packed.Data[g.Start:g.End],
			decoded:      decoded,
			bitsPerPixel: font.BitsPerPixel(),
		}
	}
	return glyphs, nil
}
