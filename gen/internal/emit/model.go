package emit

import (
	"errors"
	"image"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/marker"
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
	// Row is the bytes in a row, page or cell of a picture, and 0 for other kinds.
	Row    int
	Delays []int

	built *asset.Asset
	// decoded returns a picture's frames and masks.
	decoded func() ([2][]image.Image, error)
}

type modelGlyph struct {
	Code                         rune
	Width, Height, X, Y, Advance int
	// Offset is where Data starts in the font's.
	Offset int
	Data   []byte

	glyph codec.Glyph
	bits  int
}

// A modelColor has 0 to 255 in each channel. Its alpha is straight.
type modelColor struct{ R, G, B, A int }

// A modelRun is a value that stands Length times in a row.
type modelRun struct {
	Value  int64
	Length int
}

// modelNames returns what may follow a dot, for each of Output, Asset, Glyph, Color and Run.
func modelNames() map[string][]string {
	names := map[string][]string{}
	for _, t := range []reflect.Type{
		reflect.TypeFor[modelOutput](), reflect.TypeFor[modelAsset](), reflect.TypeFor[modelGlyph](), reflect.TypeFor[modelColor](), reflect.TypeFor[modelRun](),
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
		size := a.Shape()
		m := &modelAsset{Name: a.Name, Kind: string(a.Kind()), Format: a.About().Name, Source: a.Source, DrawCall: a.DrawCall(), Width: size.X, Height: size.Y, built: a}
		switch {
		case a.Image != nil:
			m.decoded = sync.OnceValues(func() ([2][]image.Image, error) {
				frames, masks, err := a.Image.Pictures()
				return [2][]image.Image{frames, masks}, err
			})
			m.Delays = a.Image.DelaysMS()
			if a.HasBytes() {
				m.Row = a.Image.Format.Line(a.Image.Width)
			}
		case a.Font != nil && a.HasBytes():
			m.Ascent = a.Font.Packed.Ascent
		}
		model.Assets = append(model.Assets, m)
	}
	return model
}

// needBytes lets a template that lists only names and sizes do without a format.
func (m *modelAsset) needBytes() error {
	if !m.built.HasBytes() {
		return errors.New(m.Name + ` has no format, and so no bytes; set one, such as format = "ssd1306"`)
	}
	return nil
}

// Data returns the bytes as a .bin holds them.
func (m *modelAsset) Data() ([]byte, error) { return m.built.Data, m.needBytes() }

// Frames returns the bytes of each frame of a picture, or of each character of an OSD font.
func (m *modelAsset) Frames() ([][]byte, error) {
	switch a := m.built; {
	case a.Image != nil:
		return a.Image.Frames, m.needBytes()
	case a.OSD != nil:
		return slices.Collect(slices.Chunk(a.Data, mcm.CharSize)), nil
	}
	return nil, nil
}

// Masks returns the bytes of each frame's mask.
func (m *modelAsset) Masks() ([][]byte, error) {
	if m.built.Image == nil {
		return nil, nil
	}
	return m.built.Image.Masks, m.needBytes()
}

// Glyphs returns a font's glyphs in the order of their codes.
func (m *modelAsset) Glyphs() ([]modelGlyph, error) {
	if err := m.needBytes(); m.built.Font == nil || err != nil {
		return nil, err
	}
	p := m.built.Font.Packed
	font, err := m.built.Font.Glyphs()
	if err != nil {
		return nil, err
	}
	glyphs := make([]modelGlyph, len(p.Glyphs))
	for i, g := range p.Glyphs {
		drawn, _ := font.Glyph(g.Code)
		glyphs[i] = modelGlyph{g.Code, g.Width, g.Height, g.Offset.X, g.Offset.Y, g.Advance, g.Start, p.Data[g.Start:g.End], drawn, font.BitsPerPixel()}
	}
	return glyphs, nil
}
