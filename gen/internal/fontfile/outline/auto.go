package outline

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

// chooseMethod picks the hinting that suits the font at the face's size.
func (f *Face) chooseMethod() {
	if f.font.grid() != 0 {
		// In a pixel font, the stem fitter would mistake each stair step of a curve for a stem.
		f.method = manifest.HintingNone
		f.chooseZoom()
		return
	}
	if f.depth > 0 {
		// A font's programs are written for 1 bit, and distort the shapes to suit it.
		f.method = manifest.HintingFit
		return
	}
	f.startHinter()
	if f.method != manifest.HintingFont {
		return
	}
	if !f.programsDrawWell() || !f.chooseLead() {
		f.method = manifest.HintingFit
		clear(f.glyphs)
	}
	// Forget the failures among the samples. A failed program matters only if the user asks for its character.
	for _, r := range f.failedChars {
		delete(f.glyphs, request{id: f.font.cmap.Glyph(r), char: r})
	}
	f.failedChars, f.firstFailure = nil, nil
}

// programsDrawWell draws sample characters with the font's programs, and reports whether they come out even.
func (f *Face) programsDrawWell() bool {
	return f.hintsHorizontally() &&
		f.evenStems("bdhlmnpqu", 'x', 2) && // at half the x-height
		f.evenStems("DFHLU", 'H', 3) && // at a third of the cap height, below the crossbars
		f.evenDots()
}

// chooseLead finds out on which side of a letter the font's programs leave the gap.
// It reports whether text stays near its original length once the missing gaps are added.
func (f *Face) chooseLead() bool {
	const (
		commonLetters    = "etaoinshrdlu"
		maxLengthPercent = 106
	)
	var original int
	var separated [2]int // the length with each value of lead
	for _, r := range commonLetters {
		if g, err := f.drawChar(r); err == nil && !f.fixedPitch {
			original += g.Advance
			separated[0] += f.fit().Separate(g, 0).Advance
			separated[1] += f.fit().Separate(g, 1).Advance
		}
	}
	if separated[1] < separated[0] {
		f.lead = 1
	}
	return 100*separated[f.lead] <= maxLengthPercent*original
}

// samples returns a few characters that show how the font is drawn.
func (f *Font) samples() []rune {
	const count = 8
	latin := slices.DeleteFunc([]rune("oSeg2AR8"), func(r rune) bool { return !f.Has(r) })
	if len(latin) > 1 {
		return latin
	}
	// The font is for icons or for another script, so sample its whole range.
	all := f.Runes()
	var runes []rune
	for i := len(all) - 1; i >= 0; i -= len(all)/count + 1 {
		runes = append(runes, all[i])
	}
	return runes
}

// hintsHorizontally reports whether the font's programs move points along x at this size, and not only along y.
// A program that fails counts too, so that its glyph gets a warning later.
func (f *Face) hintsHorizontally() bool {
	return slices.ContainsFunc(f.font.samples(), func(r rune) bool {
		g, _, err := f.hinter.Glyph(f.font.cmap.Glyph(r))
		return err != nil || g.Sideways
	})
}

// evenStems reports whether all stems of the letters are equally wide.
// It measures them in one row, at 1/divisor of the height of the reference letter.
func (f *Face) evenStems(letters string, reference rune, divisor int) bool {
	g, err := f.drawChar(reference)
	if err != nil {
		return true
	}
	// Row -1 stands on the baseline, and y grows downwards.
	height := -g.Offset.Y
	y := -1 - (height-1)/divisor
	var widths []int
	for _, r := range letters {
		if g, err := f.drawChar(r); err == nil {
			widths = append(widths, runs(g, y)...)
		}
	}
	return len(slices.Compact(widths)) <= 1
}

// evenDots reports whether the top dots of the full stop, the colon and the i are symmetric from left to right.
func (f *Face) evenDots() bool {
	for _, r := range ".:i" {
		if g, err := f.drawChar(r); err == nil && !isSymmetric(topPart(g.Bitmap)) {
			return false
		}
	}
	return true
}

// topPart returns the ink above the first blank row of b.
func topPart(b *codec.Bitmap) *codec.Bitmap {
	rows := 0
	for rows < b.Height && slices.Contains(b.Row(rows), true) {
		rows++
	}
	top := b.Crop(image.Rect(0, 0, b.Width, rows))
	return top.Crop(top.Ink())
}

func isSymmetric(b *codec.Bitmap) bool {
	for y := range b.Height {
		for x, lit := range b.Row(y) {
			if lit != b.Lit(b.Width-1-x, y) {
				return false
			}
		}
	}
	return true
}

// runs returns the lengths of the runs of ink in the row at y. A blank row gives a single 0.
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
