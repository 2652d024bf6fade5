package outline

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

var (
	dseg7 = debianFont{"DSEG7 Classic Bold", "truetype/dseg/DSEG7Classic-Bold.ttf", "fonts-dseg"}
	mdi   = debianFont{
		"Material Design Icons",
		"truetype/materialdesignicons-webfont/*.ttf",
		"fonts-materialdesignicons-webfont",
	}
	larger = []int{16, 18, 20, 22, 24, 26, 28, 32, 36, 40, 48}
)

func mirrored(b *codec.Bitmap) bool {
	for y := range b.Height {
		row := slices.Clone(b.Row(y))
		slices.Reverse(row)
		if !slices.Equal(row, b.Row(y)) {
			return false
		}
	}
	return true
}

// shapes holds the figures of docs/hinting.md that measure how closely glyphs follow their design.
type shapes struct {
	leaning, lopsided share
	weight            float64
}

func (f *shapes) add(s strike, size int, design strike, designSize int) {
	for _, r := range ".:" {
		f.leaning.count(!mirrored(s[r].Bitmap))
	}
	ink := func(g codec.Glyph) float64 { return float64(strings.Count(g.Bitmap.String(), "#")) }
	var ratios, letters float64
	for _, r := range printable {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			ratios, letters = ratios+ink(s[r])/ink(design[r]), letters+1
		}
	}
	for _, r := range "AHIMOTUVo0" {
		f.lopsided.count(!mirrored(s[r].Bitmap))
	}
	scale := float64(designSize) / float64(size)
	f.weight += 100 * math.Abs(ratios/letters*scale*scale-1) / float64(len(larger))
}

func TestShapeFigures(t *testing.T) {
	const design = 160
	for _, font := range []debianFont{
		inter, {"Inter Bold", "opentype/inter/Inter-Bold.otf", inter.pkg},
		roboto, {"Roboto Bold", "truetype/roboto/unhinted/RobotoTTF/Roboto-Bold.ttf", roboto.pkg},
		openSans, {"Open Sans Bold", "truetype/open-sans/OpenSans-Bold.ttf", openSans.pkg},
	} {
		t.Run(font.name, func(t *testing.T) {
			t.Parallel()
			data := font.read(t)
			reference := freeType(t, font, append(slices.Clone(larger), -design)...)
			var ours, theirs shapes
			for _, size := range larger {
				ours.add(strikeOf(t, data, size, manifest.HintingAuto), size, reference[-design], design)
				theirs.add(reference[size], size, reference[-design], design)
			}
			t.Logf("leaning %.0f%% (%.0f%%), lopsided %.0f%% (%.0f%%), weight %.1f%% (%.1f%%)", ours.leaning.percent(),
				theirs.leaning.percent(), ours.lopsided.percent(), theirs.lopsided.percent(),
				ours.weight, theirs.weight)
			slack := 6.0 // thin strokes round by a larger part of their width
			if strings.HasSuffix(font.name, "Bold") {
				slack = 3
			}
			if ours.leaning.some > 0 || ours.lopsided.some > theirs.lopsided.some || ours.weight > theirs.weight+slack {
				t.Errorf("want no dot to lean, no more lopsided than FreeType, and its weight within %.0f points",
					slack)
			}
		})
	}
}

func TestSegmentDigitsLieWithinTheEight(t *testing.T) {
	data := dseg7.read(t)
	for size := 8; size <= 48; size++ {
		face := openFace(t, data, size, manifest.HintingAuto)
		eight := glyphOf(t, face, '8')
		for _, r := range "012345679-AbCdEF" {
			g := glyphOf(t, face, r)
			for i, lit := range g.Bitmap.Pix {
				p := g.Offset.Sub(eight.Offset).Add(image.Pt(i%g.Bitmap.Width, i/g.Bitmap.Width))
				if lit && !eight.Bitmap.Lit(p.X, p.Y) || g.Advance != eight.Advance {
					t.Fatalf("at %d px, %c leaves the 8:\n%v\n%v", size, r, g.Bitmap, eight.Bitmap)
				}
			}
		}
		if colon, space := glyphOf(t, face, ':'), glyphOf(t, face, ' '); colon.Advance != space.Advance {
			t.Errorf("at %d px, the colon advances %d and the space %d", size, colon.Advance, space.Advance)
		}
	}
}

func TestDecimalPointShowsBetweenSegmentDigits(t *testing.T) {
	for _, name := range []string{"7Classic-Bold", "7Modern-BoldItalic", "14Classic-Regular"} {
		data := debianFont{name, "truetype/dseg/DSEG" + name + ".ttf", dseg7.pkg}.read(t)
		for size := 8; size <= 48; size++ {
			face := openFace(t, data, size, manifest.HintingAuto)
			eight, point := glyphOf(t, face, '8'), glyphOf(t, face, '.')
			for i, lit := range point.Bitmap.Pix {
				p := point.Offset.Sub(eight.Offset).Add(image.Pt(i%point.Bitmap.Width, i/point.Bitmap.Width))
				if lit && (eight.Bitmap.Lit(p.X+eight.Advance, p.Y) || eight.Bitmap.Lit(p.X-point.Advance, p.Y)) {
					t.Errorf("DSEG%s at %d px: the point lies on an 8", name, size)
				}
			}
		}
	}
}

// The o of these fonts has a counter of four curves, in which the fitter finds no edges at some sizes.
// It must not take the height of the whole letter for the width of a stroke.
func TestStrokesKeepTheirWeightWithASharpCounter(t *testing.T) {
	sizes := []int{22, 26, 32, 40, 48, 90}
	for _, font := range []debianFont{
		{"Open Sans Semibold", "truetype/open-sans/OpenSans-Semibold.ttf", openSans.pkg},
		{"Liberation Sans Bold", "truetype/liberation*/LiberationSans-Bold.ttf", liberationSans.pkg},
	} {
		reference := freeType(t, font, sizes...)
		for _, size := range sizes {
			fitted := strikeOf(t, font.read(t), size, manifest.HintingFit)
			for _, r := range "EHLT258?" {
				got := strings.Count(fitted[r].Bitmap.String(), "#")
				want := strings.Count(reference[size][r].Bitmap.String(), "#")
				if 3*got < 2*want || 2*got > 3*want {
					t.Errorf("%s at %d px: %c has %d pixels, and FreeType's has %d", font.name, size, r, got, want)
				}
			}
		}
	}
}

func TestSmallGlyphsKeepTheirArms(t *testing.T) {
	for _, font := range []debianFont{
		{"Lato", "truetype/lato/Lato-Regular.ttf", "fonts-lato"},
		{"Lato Bold", "truetype/lato/Lato-Bold.ttf", "fonts-lato"},
		{"Roboto Bold", "truetype/roboto/unhinted/RobotoTTF/Roboto-Bold.ttf", roboto.pkg},
	} {
		data := font.read(t)
		for size := 8; size <= 16; size++ {
			face := openFace(t, data, size, manifest.HintingFit)
			seen := map[string]rune{}
			for _, r := range "l()[]{}łLŁ" {
				drawing := glyphOf(t, face, r).Bitmap.String()
				if other, ok := seen[drawing]; ok {
					t.Errorf("%s at %d px: both %c and %c are\n%s", font.name, size, other, r, drawing)
				}
				seen[drawing] = r
			}
		}
	}
}

func TestBatteriesShareABox(t *testing.T) {
	const full, last = '\uf079', '\uf082'
	data := mdi.read(t)
	for size := 12; size <= 48; size++ {
		face := openFace(t, data, size, manifest.HintingAuto)
		for r := full; r <= last; r++ {
			g := glyphOf(t, face, r)
			want := glyphOf(t, face, full).Bounds()
			if g.Bounds() != want || !mirrored(g.Bitmap) {
				t.Errorf("at %d px, %U covers %v, want %v and symmetric:\n%v", size, r, g.Bounds(), want, g.Bitmap)
			}
		}
	}
}

func TestSymbolsOfHintedFontsKeepTheirDetails(t *testing.T) {
	mono := debianFont{"Liberation Mono", "truetype/liberation*/LiberationMono-Regular.ttf", liberationSans.pkg}
	for _, font := range []debianFont{liberationSans, dejaVuSans, mono} {
		data := font.read(t)
		for size := 8; size <= 20; size++ {
			face := openFace(t, data, size, manifest.HintingAuto)
			for _, r := range "←→↑↓" {
				if b := glyphOf(t, face, r).Bitmap; min(b.Width, b.Height) < 3 {
					t.Errorf("%s at %d px: %c has no head:\n%v", font.name, size, r, b)
				}
			}
			line := glyphOf(t, face, '─')
			for _, r := range "─┬┴┼" {
				g := glyphOf(t, face, r)
				y := line.Offset.Y - g.Offset.Y
				if !g.Bitmap.Lit(-g.Offset.X, y) || !g.Bitmap.Lit(g.Advance-1-g.Offset.X, y) {
					t.Errorf("%s at %d px: %c does not reach its neighbours:\n%v", font.name, size, r, g.Bitmap)
				}
			}
		}
	}
}

func TestFourteenSegmentsKeepTheirHalfBars(t *testing.T) {
	data := debianFont{"DSEG14 Modern Italic", "truetype/dseg/DSEG14Modern-Italic.ttf", dseg7.pkg}.read(t)
	for size := 8; size <= 24; size++ {
		b := glyphOf(t, openFace(t, data, size, manifest.HintingAuto), '8').Bitmap
		if b.Crop(b.Bounds().Inset(b.Width / 3)).Ink().Empty() {
			t.Errorf("at %d px, the 8 has no bar:\n%v", size, b)
		}
	}
}
