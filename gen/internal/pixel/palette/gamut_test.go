package palette

import (
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func opaqueColor(r, g, b uint8) color.NRGBA { return color.NRGBA{R: r, G: g, B: b, A: 0xff} }

// ditherPatch returns the mean colour of a dithered patch of c, and the percentage of its pixels that are white.
func ditherPatch(p *Palette, c color.NRGBA, method manifest.Dither) (mean color.NRGBA, white int) {
	patch := image.NewNRGBA(image.Rect(0, 0, 32, 32))
	draw.Draw(patch, patch.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	indexes, entries := p.Index(patch, method).Pix, p.Entries()
	var r, g, b int
	for _, index := range indexes {
		entry := entries[index]
		r, g, b = r+int(entry.R), g+int(entry.G), b+int(entry.B)
		if entry == opaqueColor(0xff, 0xff, 0xff) {
			white++
		}
	}
	count := len(indexes)
	return opaqueColor(uint8(r/count), uint8(g/count), uint8(b/count)), 100 * white / count
}

// The hues are those that CSS gives to the colours.
func TestVividColorsKeepTheirHue(t *testing.T) {
	var primaries []color.NRGBA
	for _, ink := range pixel.Spectra6.Inks() {
		primaries = append(primaries, ink.Color)
	}
	palettes := map[string]*Palette{
		"Spectra 6": OfInks(pixel.Spectra6.Inks(), nil),
		"ACeP":      OfInks(pixel.ACeP.Inks(), nil),
		"fixed":     Of(primaries, [3]int{5, 6, 5}),
	}
	hues := map[int]color.NRGBA{
		30: opaqueColor(255, 128, 0), 150: opaqueColor(0, 255, 128), 180: opaqueColor(0, 255, 255),
		210: opaqueColor(0, 128, 255), 270: opaqueColor(128, 0, 255), 300: opaqueColor(255, 0, 255),
		330: opaqueColor(255, 0, 128),
	}
	dithers := []manifest.Dither{manifest.DitherFloydSteinberg, manifest.DitherAtkinson, manifest.DitherBayer}
	for name, p := range palettes {
		for hue, c := range hues {
			for _, method := range dithers {
				mean, white := ditherPatch(p, c, method)
				if got := pixel.Hue(mean.R, mean.G, mean.B); pixel.HueDistance(got, hue) > 20 || white > 20 {
					t.Errorf("%s, %s: the hue %d becomes %d, with %d%% white", name, method, hue, got, white)
				}
			}
		}
	}
}

// The gamut of these inks is the colours with red >= green >= blue.
func TestClippingKeepsWhatTheInksCanMix(t *testing.T) {
	g := newGamut(OfInks(pixel.BlackWhiteYellowRed.Inks(), nil).given)
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		level := func() uint8 { return uint8(random.IntN(16) * 17) }
		c := opaqueColor(level(), level(), level())
		isInside := func(c color.NRGBA) bool { return c.R >= c.G && c.G >= c.B }
		if got := g.clip(c); isInside(c) && got != c || int(got.R)+1 < int(got.G) || int(got.G)+1 < int(got.B) {
			t.Fatalf("%v is clipped to %v", c, got)
		}
	}
}

// The nearest point of a convex set is the one from which no corner lies towards the target.
func TestClippingFindsTheNearestColor(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		// Few levels make entries that repeat, or that lie on one line or plane.
		levels := []int{2, 4, 256}[random.IntN(3)]
		level := func() uint8 { return uint8(random.IntN(levels) * 0xff / (levels - 1)) }
		entries := []color.NRGBA{opaqueColor(0xff, 0xff, 0xff), opaqueColor(0xff, 0, 0)}
		for range random.IntN(12) {
			entries = append(entries, opaqueColor(level(), level(), level()))
		}
		g := newGamut(entries)
		for range 50 {
			target := vectorOf(opaqueColor(level(), level(), level()))
			at := g.nearest(target)
			for _, corner := range g.corners {
				if reach := corner.minus(at).dot(target.minus(at)); !(reach < 0.01) {
					t.Fatalf("in %v, %v is not the nearest to %v", entries, at, target)
				}
			}
		}
	}
}

func TestATintingPaletteHasNoGamut(t *testing.T) {
	greens := []color.NRGBA{opaqueColor(15, 56, 15), opaqueColor(48, 98, 48), opaqueColor(155, 188, 15)}
	greys := []color.NRGBA{opaqueColor(0, 0, 0), opaqueColor(0xff, 0xff, 0xff)}
	if newGamut(greens) != nil || newGamut(greys) != nil {
		t.Error("the colours of a picture would be clipped")
	}
}
