package osd

import (
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/font"
)

// The room for a letter inside its outline.
const letterWidth, letterHeight = mcm.Width - 2, mcm.Height - 2

// drawLetters redraws the layout's ASCII, but for what the glyphs key has drawn.
func (j *job) drawLetters(drawn claims) error {
	if j.spec.Font == "" {
		return nil
	}
	var letters []rune
	for position := range j.font {
		if r, ok := j.layout.letter(position); ok && drawn[position] == "" {
			letters = append(letters, r)
		}
	}
	font, err := font.InBox(j.env, j.spec.Font, letters, image.Pt(letterWidth, letterHeight))
	if err != nil {
		return j.env.Blame("font", err)
	}
	var glyphs []codec.Glyph
	for _, r := range letters {
		if g, ok := font.Glyph(r); ok {
			glyphs = append(glyphs, g.Trim())
		}
	}
	baseline := findBaseline(glyphs)
	for _, g := range glyphs {
		white := codec.NewBitmap(mcm.Width, mcm.Height)
		white.Draw(g.Bitmap, (mcm.Width-g.Bitmap.Width)/2, baseline+g.Offset.Y)
		j.font[int(g.Code)+j.layout.shift] = outline(white)
	}
	return nil
}

// findBaseline centres the digits, as the firmwares' symbols expect, as far as
// the tallest and the deepest glyph allow.
func findBaseline(glyphs []codec.Glyph) int {
	var all, digits image.Rectangle
	for _, g := range glyphs {
		all = all.Union(g.Bounds())
		if g.Code >= '0' && g.Code <= '9' {
			digits = digits.Union(g.Bounds())
		}
	}
	if digits.Empty() {
		digits = all
	}
	centred := (mcm.Height-digits.Dy())/2 - digits.Min.Y
	return min(max(centred, 1-all.Min.Y), mcm.Height-1-all.Max.Y)
}

// outline returns the lit pixels in white, and all that touch them in black.
func outline(white *codec.Bitmap) mcm.Char {
	black := codec.NewBitmap(mcm.Width, mcm.Height)
	for i := range 9 {
		black.Draw(white, i%3-1, i/3-1)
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
