// Package tone converts a picture's colours to the colours that a format has.
//
// The steps are, in order:
//
//  1. Composite the picture over its "paper", the background colour.
//  2. Choose the "ink": whether light pixels, dark pixels or opaque pixels are drawn.
//  3. Apply gamma.
//  4. Pick a level for each pixel, by a threshold or a dither.
//  5. Invert the levels, if that is asked for.
//
// All steps work on the stored values, not in linear light. A "level" is a value
// that a channel of the format can hold, widened to a byte.
//
//	tone.go       makes the decisions that hold for all frames
//	flatten.go    steps 1 to 3
//	apply.go      steps 4 and 5, for 1-bit, grey, and three-colour formats
//	color.go      steps 4 and 5, for the other colour formats
//	keycolor.go   gives transparent pixels the key colour, after step 5
//	dither.go     the dithers, for one channel
//	threshold.go  the threshold, and how to pick it automatically
package tone

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// middle is the middle of the range of a byte, and the default threshold.
const middle = 128

// A Tone holds the settings that convert all frames of one picture.
type Tone struct {
	colors   pixel.Colors
	channels [3]int
	palette  *palette.Palette
	// keepsAlpha is true if the result keeps its transparency, and so is not composited over the paper.
	keepsAlpha bool
	// paper is the colour behind the picture.
	paper color.RGBA
	// silhouette is true if only alpha is drawn, in the colour opposite to the paper.
	silhouette bool
	// cutout is true if each pixel becomes fully opaque or fully transparent, as it is in a mask.
	cutout bool
	// gamma is nil for a gamma of 1.
	gamma     *[256]uint8
	threshold uint8
	dither    manifest.Dither
	inverted  bool
	// keyColor is the colour that transparent pixels get, or nil.
	keyColor *manifest.Color
}

// New returns the tone that spec asks for. It examines the frames to choose the ink.
// masked says whether the frames will be drawn through a mask.
func New(spec *manifest.Picture, colors pixel.Colors, masked bool, frames []view.View) *Tone {
	t := &Tone{
		colors:     colors,
		channels:   colors.Channels(),
		keepsAlpha: KeepsAlpha(spec, colors),
		paper:      Background(spec, colors),
		gamma:      gammaTable(spec.Gamma),
		threshold:  middle,
		dither:     spec.Dither,
	}
	if spec.Threshold > 0 {
		t.threshold = uint8(spec.Threshold)
	}
	// A display normally draws the light pixels, and e-paper the dark pixels.
	oppositeInk := manifest.InkDark
	if colors.Kind() == pixel.Inked {
		oppositeInk = manifest.InkLight
	}
	t.inverted = spec.Ink == oppositeInk
	if spec.Invert {
		t.inverted = !t.inverted
	}

	switch {
	case spec.Ink != "" && spec.Ink != manifest.InkAuto:
		t.silhouette = spec.Ink == manifest.InkAlpha
	case colors.Kind() == pixel.Alpha:
		t.silhouette = slices.ContainsFunc(frames, func(frame view.View) bool { return !frame.Opaque() })
	case !t.keepsAlpha:
		// With a mask, a grey or colour format can show a black picture as it is.
		maskShowsBlack := masked && colors != pixel.Mono
		t.silhouette = !maskShowsBlack && t.isInvisible(frames)
	}
	t.cutout = masked && spec.Background == nil && !t.silhouette
	return t
}

// KeepsAlpha reports whether the result has both colour and transparency.
func KeepsAlpha(spec *manifest.Picture, colors pixel.Colors) bool {
	return colors.HasAlpha() && colors.Kind() != pixel.Alpha && spec.Background == nil
}

// Background returns the colour behind a picture: its background, or else the colour that ends up as not drawn.
func Background(spec *manifest.Picture, colors pixel.Colors) color.RGBA {
	switch c := spec.Background; {
	case c != nil:
		return color.RGBA{R: c.R, G: c.G, B: c.B, A: 0xff}
	case spec.Ink == manifest.InkDark, colors.Kind() == pixel.Inked && spec.Ink != manifest.InkLight:
		return color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	}
	return color.RGBA{A: 0xff}
}

// isInvisible reports whether the frames have transparency, but no pixel that would show against the paper.
// A black icon on a transparent background is the usual case.
func (t *Tone) isInvisible(frames []view.View) bool {
	// A format with more than two levels can show a dark colour, and loses only what is nearly black.
	const (
		nearBlack = 64
		nearWhite = 192
	)
	var shows func(color.RGBA) bool
	switch lightPaper := t.hasLightPaper(); {
	case lightPaper && t.colors.Kind() == pixel.Inked:
		shows = func(c color.RGBA) bool { return min(c.R, c.G, c.B)+(0xff-c.A) < nearWhite }
	case t.colors == pixel.Mono && !lightPaper:
		shows = func(c color.RGBA) bool { return pixel.Luma(c.R, c.G, c.B) >= min(t.threshold, middle) }
	case max(t.paper.R, t.paper.G, t.paper.B) < nearBlack:
		shows = func(c color.RGBA) bool { return max(c.R, c.G, c.B) >= nearBlack }
	default:
		return false
	}
	transparent := false
	for _, frame := range frames {
		if model := frame.ColorModel(); model == color.YCbCrModel || model == color.GrayModel {
			return false
		}
		for c := range frame.Pixels() {
			if shows(c) {
				return false
			}
			transparent = transparent || c.A < middle
		}
	}
	return transparent
}

// IsSilhouette reports whether only the picture's alpha is drawn.
func (t *Tone) IsSilhouette() bool { return t.silhouette }

func (t *Tone) hasLightPaper() bool { return pixel.Luma(t.paper.R, t.paper.G, t.paper.B) >= middle }

// gammaTable returns the lookup table for a gamma, or nil if the gamma is 1 or not set.
//
// The last bits of math.Pow differ between CPUs, so gamma is rounded to thousandths.
// A test checks that no entry for such a gamma is so near to a half that those bits matter.
func gammaTable(gamma float64) *[256]uint8 {
	thousandths := math.Round(gamma * 1000)
	if thousandths == 0 || thousandths == 1000 {
		return nil
	}
	var table [256]uint8
	for v := range table {
		table[v] = uint8(math.Round(applyGamma(v, thousandths)))
	}
	return &table
}

func applyGamma(v int, thousandths float64) float64 {
	return 255 * math.Pow(float64(v)/255, 1000/thousandths)
}

// Mask returns a bitmap of the pixels of img that are at least half opaque.
func Mask(img *image.RGBA) *codec.Bitmap {
	mask := codec.NewBitmap(img.Rect.Dx(), img.Rect.Dy())
	for y := range mask.Height {
		pix, row := img.Pix[y*img.Stride:], mask.Row(y)
		for x := range row {
			row[x] = pix[4*x+3] >= middle
		}
	}
	return mask
}
