package outline

import (
	"image"
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
)

// IsVisible reports whether a font is expected to draw ink for r.
func IsVisible(r rune) bool {
	const brailleBlank, objectReplacement, nullNotehead = 0x2800, 0xfffc, 0x1d159
	if r <= unicode.MaxASCII {
		return r > ' ' && r < unicode.MaxASCII
	}
	isBlank := r == brailleBlank || r == objectReplacement || r == nullNotehead
	if isBlank || unicode.In(r, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) {
		return false
	}
	return unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Co)
}

// isEmpty reports whether o encloses nothing. Some colour fonts mark the corners of a glyph with lone points.
func isEmpty(o vector.Outline) bool {
	for contour := range o.Contours() {
		distinct := 1
		for i := 1; i < len(contour); i++ {
			if contour[i] != contour[i-1] && contour[i] != contour[0] {
				distinct++
			}
		}
		if distinct > 2 {
			return false
		}
	}
	return true
}

// isNotdef reports whether o is a copy of the glyph that stands for missing characters.
func (f *Font) isNotdef(o vector.Outline) bool {
	notdef, _, err := f.outline(0)
	return err == nil && !isEmpty(o) && slices.Equal(o.Points, notdef.Points)
}

// IsNotdef reports whether the font maps r to a copy of its .notdef glyph, and the face draws that copy.
func (f *Face) IsNotdef(r rune) bool {
	id, metrics := f.font.cmap.Glyph(r), f.font.metrics
	// Few glyphs have the same metrics, so few outlines are read again.
	if metrics.Advance(id) != metrics.Advance(0) || metrics.Bearing(id) != metrics.Bearing(0) {
		return false
	}
	o, _, err := f.font.outline(id)
	return err == nil && f.font.isNotdef(o) && f.strikeFor(id) == nil
}

// Unfitted returns the coverage of r as the font has it, before any hinting and any reduction of its depth.
// An outline is enlarged, so that its thinnest parts show. The result is nil if the font has no ink for r.
func (f *Face) Unfitted(r rune) *image.Alpha {
	const side, maxSteps = 64, 1 << 20
	id := f.font.cmap.Glyph(r)
	if s := f.strikeFor(id); s != nil {
		if g, _, err := s.Glyph(id); err == nil && !g.Ink().Empty() {
			return g.Trim().Coverage
		}
	}
	o, _, err := f.font.outline(id)
	if err != nil || isEmpty(o) {
		return nil
	}
	lo, hi := o.Box()
	scaled := o.Scale(1, 1)
	scaled.Shift(-lo.X, -lo.Y)
	f.shape.Reset()
	f.shape.AddOutline(scaled.Scale(side*vector.One, max(hi.X-lo.X, hi.Y-lo.Y, 1)))
	coverage := image.NewAlpha(f.shape.Bounds())
	f.shape.Fill(coverage, cover.NonZero, maxSteps)
	return coverage
}

// IsBlankDigit reports whether r is the exclamation mark of a segment display's font, such as DSEG.
// There it stands for a digit with all its segments off.
func (f *Face) IsBlankDigit(r rune) bool {
	return r == '!' && f.font.sameAdvance("!8") && !f.font.sameAdvance("!.")
}
