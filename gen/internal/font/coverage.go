package font

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// halfCoverage is the least coverage at which a pixel is lit in a 1-bit font.
const halfCoverage = 0x80

// shades records which kinds of pixel a picture has.
type shades struct{ light, dark, transparent bool }

func shadesOf(pixels *image.RGBA) shades {
	var s shades
	for c := range view.Of(pixels).Pixels() {
		isOpaque := c.A >= halfCoverage
		s.light = s.light || luma(c) >= halfCoverage
		s.dark = s.dark || isOpaque && luma(c) < c.A/2
		s.transparent = s.transparent || !isOpaque
	}
	return s
}

// sheetCoverage decides what is ink in a sheet. Light pixels are ink, unless the
// sheet is a dark drawing on a transparent background. invert swaps ink and background.
func sheetCoverage(pixels *image.RGBA, invert bool) *image.Alpha {
	ink := luma
	if s := shadesOf(pixels); s.transparent && !s.light {
		ink = opacity
	}
	if invert {
		return coverageOf(pixels, func(c color.RGBA) uint8 { return 0xff - ink(c) })
	}
	return coverageOf(pixels, ink)
}

// iconCoverage decides what is ink in an icon:
//   - the dark pixels, if invert is set or the icon is dark on a light background
//   - everything that is drawn, if the background is transparent and the drawing is not both light and dark
//   - otherwise, the light pixels
func iconCoverage(pixels *image.RGBA, isSVG, invert bool) *image.Alpha {
	s := shadesOf(pixels)
	if invert || s.dark && hasLightCorners(pixels) {
		return coverageOf(pixels, darkness)
	}
	// An SVG counts as transparent even if its shapes fill it.
	isOnTransparency := s.transparent || isSVG
	hasTwoTones := s.light && s.dark
	if isOnTransparency && !hasTwoTones {
		return coverageOf(pixels, opacity)
	}
	return coverageOf(pixels, luma)
}

func hasLightCorners(pixels *image.RGBA) bool {
	first, last := pixels.Rect.Min, pixels.Rect.Max.Sub(image.Pt(1, 1))
	for _, corner := range []image.Point{first, {last.X, first.Y}, {first.X, last.Y}, last} {
		if luma(pixels.RGBAAt(corner.X, corner.Y)) < halfCoverage {
			return false
		}
	}
	return true
}

// coverageOf applies ink to every pixel. The result starts at (0, 0).
func coverageOf(pixels *image.RGBA, ink func(color.RGBA) uint8) *image.Alpha {
	origin := pixels.Rect.Min
	coverage := image.NewAlpha(image.Rectangle{Max: pixels.Rect.Size()})
	for y := range coverage.Rect.Dy() {
		for x := range coverage.Rect.Dx() {
			coverage.Pix[y*coverage.Stride+x] = ink(pixels.RGBAAt(origin.X+x, origin.Y+y))
		}
	}
	return coverage
}

func opacity(c color.RGBA) uint8 { return c.A }

// darkness returns how much c darkens a white background.
func darkness(c color.RGBA) uint8 { return c.A - min(luma(c), c.A) }

// luma returns the brightness of c on a black background.
func luma(c color.RGBA) uint8 { return pixel.Luma(c.R, c.G, c.B) }
