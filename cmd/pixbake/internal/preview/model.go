package preview

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A model is the JSON data of a page. The page's scripts build their cards from it.
type model struct {
	Title   string `json:"title"`
	Summary string `json:"summary"`
	Cards   []Card `json:"cards"`
}

// A Card is the JSON data of one asset. The fields from Frames on are set only for the kind of asset that uses them.
type Card struct {
	Name     string        `json:"name"`
	Kind     manifest.Kind `json:"kind"`
	Screen   gen.Screen    `json:"screen"`
	Facts    []string      `json:"facts"`
	Source   string        `json:"source"`
	DrawCall string        `json:"drawCall"`
	Width    int           `json:"width"`
	Height   int           `json:"height"`

	// Palette holds the CSS colours of an indexed picture, or the inks of e-paper.
	Palette []string `json:"palette,omitempty"`
	// RealInks is true if the manifest gives the colours that the inks really have. Otherwise the page guesses them.
	RealInks    bool `json:"realInks,omitempty"`
	Transparent bool `json:"transparent,omitempty"`

	Frames []picture   `json:"frames,omitempty"`
	Masks  []picture   `json:"masks,omitempty"`
	Delays []int64     `json:"delays,omitempty"` // milliseconds
	Font   *fontModel  `json:"font,omitempty"`
	OSD    *osdModel   `json:"osd,omitempty"`
	Slots  []slotModel `json:"slots,omitempty"`
	// FramePitch is the distance in columns from one frame of a slot's animation to the next.
	FramePitch int `json:"framePitch,omitempty"`
}

// A picture sets either Bits or PNG. Bits is for one bit per pixel, in the layout of package gfx.
type picture struct {
	Width  int    `json:"width"`
	Height int    `json:"height"`
	Bits   []byte `json:"bits,omitempty"`
	PNG    []byte `json:"png,omitempty"`
}

type fontModel struct {
	Ascent  int           `json:"ascent"`
	Descent int           `json:"descent"`
	Sample  string        `json:"sample"`
	Remap   map[rune]rune `json:"remap,omitempty"`
	Glyphs  []glyphModel  `json:"glyphs"`
	// Each kerning pair is the left code point, the right code point and the adjustment in pixels.
	Kerning [][3]int `json:"kerning,omitempty"`
}

type glyphModel struct {
	picture
	Code    rune `json:"code"`
	Advance int  `json:"advance"`
	X       int  `json:"x"`
	Y       int  `json:"y"`
	// Coverage holds one byte of alpha per pixel. It is set only in an anti-aliased font.
	Coverage []byte `json:"coverage,omitempty"`
}

type osdModel struct {
	Sheet  picture      `json:"sheet"` // sheetColumns characters wide
	Blocks []blockModel `json:"blocks"`
	// Layout is "betaflight", "inav" or "rfc".
	Layout string `json:"layout"`
}

type blockModel struct {
	Name    string `json:"name"`
	First   int    `json:"first"`
	Count   int    `json:"count"`
	Columns int    `json:"columns"`
}

type slotModel struct {
	Picture picture      `json:"picture"`
	Label   string       `json:"label"`
	Motion  codec.Motion `json:"motion"`
	StepMS  int          `json:"stepMs"`
	Blink   bool         `json:"blink"`
	Border  bool         `json:"border"`
}

const (
	sheetColumns = 16
	// defaultFramePitch is for a badge whose table does not set frame_pitch.
	defaultFramePitch = 48
)

func newModel(title string, assets []*gen.Asset) (*model, error) {
	m := &model{Title: title, Cards: make([]Card, len(assets))}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	size := 0
	for i, a := range assets {
		size += a.Size
		group.Go(func() (err error) {
			if m.Cards[i], err = NewCard(a); err != nil {
				return fmt.Errorf("%s.%s: %w", a.Kind, a.Name, err)
			}
			return nil
		})
	}
	m.Summary = count(len(assets), "asset") + ", " + count(size, "byte")
	return m, group.Wait()
}

// NewCard decodes an asset's bytes for the scripts to draw.
func NewCard(a *gen.Asset) (c Card, err error) {
	c = Card{
		Name:     a.Name,
		Kind:     a.Kind,
		Screen:   a.Screen,
		Facts:    facts(a),
		Source:   a.Source,
		DrawCall: drawCalls(a),
		Width:    a.Width,
		Height:   a.Height,
	}
	switch a.Kind {
	case manifest.KindImage:
		err = c.addImage(a)
	case manifest.KindFont:
		c.Font, err = newFont(a)
	case manifest.KindOSD:
		c.OSD, err = newOSD(a)
	case manifest.KindBadge:
		c.Slots = newSlots(a)
		c.FramePitch = cmp.Or(a.Spec.Badge.FramePitch, defaultFramePitch)
	}
	return c, err
}

// drawCalls returns the code that draws an asset, in each language that the asset is written in.
func drawCalls(a *gen.Asset) string { return strings.Join(a.DrawCalls(), "\n") }

func (c *Card) addImage(a *gen.Asset) error {
	frames, err := a.Pictures()
	if err != nil {
		return err
	}
	masks, err := a.Masks()
	if err != nil {
		return err
	}
	for _, delay := range a.Delays {
		c.Delays = append(c.Delays, delay.Milliseconds())
	}
	palette := paletteOf(frames[0])
	for _, entry := range palette {
		c.Palette = append(c.Palette, cssColor(entry))
	}
	c.Transparent = slices.ContainsFunc(frames, isTransparent)
	if a.Screen == gen.EPaper && a.Spec.Image.Palette != nil {
		c.RealInks = slices.ContainsFunc(palette, isMuted)
	}
	if c.Frames, err = newFrames(frames); err != nil {
		return err
	}
	c.Masks, err = newFrames(masks)
	return err
}

// isMuted reports whether c looks like a measured ink colour: it is not pure black, and no channel is at its maximum.
func isMuted(c color.NRGBA) bool {
	brightest := max(c.R, c.G, c.B)
	return brightest != 0 && brightest != 0xff
}

func newFrames(images []image.Image) (_ []picture, err error) {
	frames := make([]picture, len(images))
	for i, img := range images {
		if frames[i], err = newPicture(img); err != nil {
			return nil, err
		}
	}
	return frames, nil
}

func newFont(a *gen.Asset) (*fontModel, error) {
	f, err := a.Font()
	if err != nil {
		return nil, err
	}
	font := &fontModel{
		Ascent:  f.Ascent,
		Descent: f.Descent,
		Sample:  sampleText(f),
		Remap:   a.Remap,
		Glyphs:  make([]glyphModel, len(f.Glyphs)),
	}
	for i, g := range f.Glyphs {
		font.Glyphs[i] = glyphModel{
			picture:  newBits(g.Bitmap),
			Code:     g.Code,
			Advance:  g.Advance,
			X:        g.Offset.X,
			Y:        g.Offset.Y,
			Coverage: coverage(g),
		}
	}
	for _, pair := range f.Kerning {
		font.Kerning = append(font.Kerning, [3]int{int(pair.Left), int(pair.Right), pair.Pixels})
	}
	return font, nil
}

func coverage(g codec.Glyph) (levels []byte) {
	if g.Coverage == nil {
		return nil
	}
	for y := range g.Bitmap.Height {
		for x := range g.Bitmap.Width {
			levels = append(levels, g.Alpha(x, y))
		}
	}
	return levels
}

func newOSD(a *gen.Asset) (*osdModel, error) {
	chars, err := a.Pictures()
	if err != nil {
		return nil, err
	}
	osd := &osdModel{Layout: string(manifest.Betaflight)}
	for _, block := range a.Blocks {
		osd.Blocks = append(osd.Blocks, blockModel(block))
		if block.Name == "marker" {
			osd.Layout = string(manifest.INAV)
		}
	}
	if a.Spec.OSD.Layout == manifest.LayoutRFC {
		osd.Layout = string(manifest.LayoutRFC)
	}
	osd.Sheet, err = newPicture(grid(chars, sheetColumns))
	return osd, err
}

func newSlots(a *gen.Asset) []slotModel {
	slots := make([]slotModel, len(a.Show.Slots))
	for i, s := range a.Show.Slots {
		slots[i] = slotModel{
			Picture: newBits(s.Picture),
			Label:   describePlayback(s),
			Motion:  s.Motion,
			StepMS:  stepMS(manifest.Model(a.Format), s.Speed),
			Blink:   s.Blink,
			Border:  s.Border,
		}
	}
	return slots
}

// stepMS returns the milliseconds that one step of a motion takes. The times come from the
// open Badge Magic firmware, because the other badges' times are not published.
func stepMS(badge manifest.Model, speed int) int {
	const (
		slowest  = 200
		fastest  = 25
		perLevel = 25
	)
	if badge == manifest.BLE12x48 {
		// This curve is a guess. It makes this badge's default speed as fast as the other badges' default of 5.
		const defaultSpeed = 50
		return max(fastest, slowest*defaultSpeed/(defaultSpeed+speed))
	}
	return slowest - perLevel*(speed-1)
}

func newPicture(img image.Image) (picture, error) {
	if b, ok := img.(*codec.Bitmap); ok {
		return newBits(b), nil
	}
	var file bytes.Buffer
	err := png.Encode(&file, img)
	return picture{Width: img.Bounds().Dx(), Height: img.Bounds().Dy(), PNG: file.Bytes()}, err
}

func newBits(b *codec.Bitmap) picture {
	return picture{Width: b.Width, Height: b.Height, Bits: gfx.Encode(b)}
}
