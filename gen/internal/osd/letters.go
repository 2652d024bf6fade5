package osd

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/font"
)

const (
	// outlineWidth is the width in pixels of the black outline around a letter.
	outlineWidth = 1

	maxLetterWidth  = mcm.Width - 2*outlineWidth
	maxLetterHeight = mcm.Height - 2*outlineWidth
)

// drawLetters applies the font key. It skips the positions at which a picture has been drawn.
func (j *job) drawLetters() error {
	if j.spec.Font == "" {
		return nil
	}
	var letters []rune
	for position := range j.font {
		if letter, ok := j.layout.letterAt(position); ok && j.owners[position] == "" {
			letters = append(letters, letter)
		}
	}
	lettering, err := font.InBox(j.env, j.spec.Font, letters, image.Pt(maxLetterWidth, maxLetterHeight))
	if err != nil {
		return j.env.Blame("font", err)
	}
	var glyphs []codec.Glyph
	for _, letter := range letters {
		if g, ok := lettering.Glyph(letter); ok {
			glyphs = append(glyphs, g.Trim())
		}
	}

	baseline := findBaseline(glyphs)
	for _, g := range glyphs {
		white := codec.NewBitmap(mcm.Width, mcm.Height)
		left := (mcm.Width - g.Bitmap.Width) / 2
		white.Draw(g.Bitmap, left, baseline+g.Offset.Y)
		position := int(g.Code) + j.layout.letterShift
		j.font[position] = withOutline(white)
	}
	return nil
}

// findBaseline returns the y of the baseline within a character. It centres the digits vertically, so that they
// line up with the firmware's symbols. It then moves the baseline if a glyph or its outline would be cut off.
func findBaseline(glyphs []codec.Glyph) int {
	var all, digits image.Rectangle // bounding boxes, with the baseline at y = 0
	for _, g := range glyphs {
		all = all.Union(g.Bounds())
		if g.Code >= '0' && g.Code <= '9' {
			digits = digits.Union(g.Bounds())
		}
	}
	if digits.Empty() {
		digits = all
	}
	centered := (mcm.Height-digits.Dy())/2 - digits.Min.Y
	highest := outlineWidth - all.Min.Y
	lowest := mcm.Height - outlineWidth - all.Max.Y
	return min(max(centered, highest), lowest)
}

// withOutline returns a character in which the lit pixels are white, and their eight neighbours are otherwise black.
func withOutline(white *codec.Bitmap) mcm.Char {
	black := codec.NewBitmap(mcm.Width, mcm.Height)
	for dy := -outlineWidth; dy <= outlineWidth; dy++ {
		for dx := -outlineWidth; dx <= outlineWidth; dx++ {
			black.Draw(white, dx, dy)
		}
	}
	c := mcm.Blank()
	for y := range mcm.Height {
		for x := range mcm.Width {
			if white.Lit(x, y) {
				c.Set(x, y, mcm.White)
			} else if black.Lit(x, y) {
				c.Set(x, y, mcm.Black)
			}
		}
	}
	return c
}
