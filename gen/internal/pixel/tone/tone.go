// Package tone turns a picture's colours into those that a format has.
//
// In order: the picture is laid on its background, its ink is chosen, gamma
// bends its tones, a threshold or a dither picks the levels, and invert swaps
// them. All of it works on the stored values, not in linear light.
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

// middle is the default threshold.
const middle = 128

// A Tone is how the frames of one picture get their colours.
type Tone struct {
	colors   pixel.Colors
	channels [3]int
	palette  *palette.Palette
	// keepsAlpha is whether the picture is laid on no paper.
	keepsAlpha bool
	// paper is what lies behind the picture.
	paper color.RGBA
	// silhouette is whether alpha alone is drawn, in the opposite of paper.
	silhouette bool
	// cutout is whether a pixel is wholly in or wholly out, as in a mask.
	cutout bool
	// gamma is nil for a gamma of 1.
	gamma     *[256]uint8
	threshold uint8
	dither    manifest.Dither
	negative  bool
}

// New returns the tone that spec asks for. It looks at the frames to choose
// their ink; masked is whether they will be drawn through a mask.
func New(spec *manifest.Picture, colors pixel.Colors, masked bool, frames []view.View) *Tone {
	t := &Tone{colors: colors, channels: colors.Channels(), gamma: gammaTable(spec.Gamma), threshold: middle, dither: spec.Dither}
	if spec.Threshold > 0 {
		t.threshold = uint8(spec.Threshold)
	}
	// A display lights what is light, and e-paper inks what is dark.
	onPaper := colors.Kind() == pixel.Inked
	opposite := spec.Ink == manifest.InkDark && !onPaper || spec.Ink == manifest.InkLight && onPaper
	t.negative = opposite != spec.Invert
	t.paper = Paper(spec, colors)

	t.keepsAlpha = colors.HasAlpha() && colors.Kind() != pixel.Alpha && spec.Background == nil

	switch {
	case spec.Ink != "" && spec.Ink != manifest.InkAuto:
		t.silhouette = spec.Ink == manifest.InkAlpha
	case colors.Kind() == pixel.Alpha:
		t.silhouette = slices.ContainsFunc(frames, func(frame view.View) bool { return !frame.Opaque() })
	case !t.keepsAlpha:
		// Through a mask, a black picture in greys or colours shows as it is.
		t.silhouette = (!masked || colors == pixel.Mono) && t.vanishes(frames)
	}
	t.cutout = masked && spec.Background == nil && !t.silhouette
	return t
}

// Paper returns what lies behind a picture: its background, or else the colour that ends up unlit.
func Paper(spec *manifest.Picture, colors pixel.Colors) color.RGBA {
	switch c := spec.Background; {
	case c != nil:
		return color.RGBA{R: c.R, G: c.G, B: c.B, A: 0xff}
	case spec.Ink == manifest.InkDark, colors.Kind() == pixel.Inked && spec.Ink != manifest.InkLight:
		return color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	}
	return color.RGBA{A: 0xff}
}

// vanishes reports whether frames have transparency, and no pixel that would show on the paper.
func (t *Tone) vanishes(frames []view.View) bool {
	// A format with more than two levels shows a dark colour; only a near black is lost.
	const nearBlack, nearWhite = 64, 192
	var shows func(color.RGBA) bool
	switch light := pixel.Luma(t.paper.R, t.paper.G, t.paper.B) >= middle; {
	case light && t.colors.Kind() == pixel.Inked:
		shows = func(c color.RGBA) bool { return min(c.R, c.G, c.B)+(0xff-c.A) < nearWhite }
	case t.colors == pixel.Mono && !light:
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

// gammaTable rounds gamma to thousandths. No entry for such a gamma lies near
// enough to a half for the last bits of math.Pow, which differ between CPUs, to matter.
func gammaTable(gamma float64) *[256]uint8 {
	thousandths := math.Round(gamma * 1000)
	if thousandths == 0 || thousandths == 1000 {
		return nil
	}
	var table [256]uint8
	for v := range table {
		table[v] = uint8(math.Round(bend(v, thousandths)))
	}
	return &table
}

func bend(v int, thousandths float64) float64 {
	return 255 * math.Pow(float64(v)/255, 1000/thousandths)
}

// Mask returns the pixels of img that are more opaque than not.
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
