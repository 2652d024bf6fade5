package outline

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

// choose sets the method that suits the font at the face's size.
func (f *Face) choose() {
	if f.font.grid() != 0 { // the fitter would take each step of a curve for a stem
		f.method = manifest.HintingNone
		f.chooseZoom()
		return
	}
	if f.depth > 0 { // a font's programs are written for 1 bit, and bend its shapes to suit that
		f.method = manifest.HintingFit
		return
	}
	f.startHinter()
	if f.method != manifest.HintingFont {
		return
	}
	if !f.hintsWidths() || !f.evenStems("bdhlmnpqu", "x", 2) || !f.evenStems("DFHLU", "H", 3) || !f.evenDots() || !f.chooseLead() {
		f.method = manifest.HintingFit
		clear(f.glyphs)
	}
	// A failed program matters only if its character is asked for.
	for _, r := range f.failures {
		delete(f.glyphs, request{id: f.font.cmap.Glyph(r), char: r})
	}
	f.failures, f.failure = nil, nil
}

// chooseLead finds on which side the font's programs leave room between letters.
// It reports whether adding the room that they lack keeps text near its length.
func (f *Face) chooseLead() bool {
	const longest = 106 // percent of its own length
	var own int
	var separated [2]int
	for _, r := range "etaoinshrdlu" {
		if g, err := f.drawChar(r); err == nil && !f.fixedPitch {
			own += g.Advance
			separated[0] += f.fit().Separate(g, 0).Advance
			separated[1] += f.fit().Separate(g, 1).Advance
		}
	}
	if separated[1] < separated[0] {
		f.lead = 1
	}
	return 100*separated[f.lead] <= longest*own
}

// samples returns a few characters that show how the font is drawn.
func (f *Font) samples() []rune {
	const count = 8
	if runes := slices.DeleteFunc([]rune("oSeg2AR8"), func(r rune) bool { return !f.Has(r) }); len(runes) > 1 {
		return runes
	}
	all := f.Runes()
	var runes []rune
	for i := len(all) - 1; i >= 0; i -= len(all)/count + 1 {
		runes = append(runes, all[i])
	}
	return runes
}

// hintsWidths reports whether the font's programs do more than set heights, at this size.
// One that fails counts, so that its glyph gets a warning.
func (f *Face) hintsWidths() bool {
	return slices.ContainsFunc(f.font.samples(), func(r rune) bool {
		g, _, err := f.hinter.Glyph(f.font.cmap.Glyph(r))
		return err != nil || g.Sideways
	})
}

// evenStems reports whether letters have stems of one width, at a fraction of the height of another.
func (f *Face) evenStems(letters, gauge string, fraction int) bool {
	g, err := f.drawChar(rune(gauge[0]))
	if err != nil {
		return true
	}
	y := -1 - (-g.Offset.Y-1)/fraction
	var widths []int
	for _, r := range letters {
		if g, err := f.drawChar(r); err == nil {
			widths = append(widths, runs(g, y)...)
		}
	}
	return len(slices.Compact(widths)) <= 1
}

// evenDots reports whether the full stop and the dot of the i are their own mirror images.
func (f *Face) evenDots() bool {
	for _, r := range ".:i" {
		g, err := f.drawChar(r)
		if err != nil {
			continue
		}
		rows := 0
		for rows < g.Bitmap.Height && slices.Contains(g.Bitmap.Row(rows), true) {
			rows++
		}
		dot := g.Bitmap.Crop(image.Rect(0, 0, g.Bitmap.Width, rows))
		dot = dot.Crop(dot.Ink())
		for y := range dot.Height {
			for x, lit := range dot.Row(y) {
				if lit != dot.Lit(dot.Width-1-x, y) {
					return false
				}
			}
		}
	}
	return true
}

// runs returns the lengths of the runs of ink in the row at y, or a 0 if it has none.
func runs(g codec.Glyph, y int) []int {
	lengths := []int{0}
	for x := range g.Bitmap.Width {
		last := len(lengths) - 1
		switch {
		case !g.Bitmap.Lit(x, y-g.Offset.Y):
		case lengths[last] == 0 || g.Bitmap.Lit(x-1, y-g.Offset.Y):
			lengths[last]++
		default:
			lengths = append(lengths, 1)
		}
	}
	return lengths
}
