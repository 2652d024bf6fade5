package preview

import (
	"image"
	"image/draw"

	"github.com/pixbake/pixbake/codec"
)

// kerned returns the glyphs of text, with kerning added to their advance widths.
// It skips the characters that f lacks.
func kerned(f *codec.Font, text string) []codec.Glyph {
	var glyphs []codec.Glyph
	for _, r := range text {
		g, ok := f.Glyph(r)
		if !ok {
			continue
		}
		if last := len(glyphs) - 1; last >= 0 {
			glyphs[last].Advance += f.Kern(glyphs[last].Code, r)
		}
		glyphs = append(glyphs, g)
	}
	return glyphs
}

// lineBreak returns how many glyphs go on a line that is width pixels wide.
// It breaks after a space if it can, and always takes at least one glyph.
func lineBreak(glyphs []codec.Glyph, width int) int {
	var pen, left, right int
	afterSpace := 0
	for i, g := range glyphs {
		left = min(left, pen+g.Offset.X)
		right = max(right, pen+g.Advance, pen+g.Bounds().Max.X)
		if i > 0 && right-left > width {
			if afterSpace > 0 {
				return afterSpace
			}
			return i
		}
		if i > 0 && g.Code == ' ' {
			afterSpace = i + 1
		}
		pen += g.Advance
	}
	return len(glyphs)
}

// drawLine draws a line of glyphs. The picture is at least minWidth wide, and large enough that no glyph is clipped.
func drawLine(f *codec.Font, glyphs []codec.Glyph, minWidth int) image.Image {
	box := image.Rect(0, -f.Ascent, 1, f.Descent)
	pen := 0
	for _, g := range glyphs {
		box = box.Union(g.Bounds().Add(image.Pt(pen, 0)))
		pen += g.Advance
	}

	size := image.Pt(max(box.Dx(), minWidth), box.Dy())
	mono := codec.NewBitmap(size.X, size.Y)
	antialiased := image.NewGray(image.Rectangle{Max: size})
	pen = -box.Min.X
	for _, g := range glyphs {
		at := g.Bounds().Add(image.Pt(pen, -box.Min.Y))
		mono.Draw(g.Bitmap, at.Min.X, at.Min.Y)
		if g.Coverage != nil {
			draw.DrawMask(antialiased, at, image.White, image.Point{}, g.Coverage, image.Point{}, draw.Over)
		}
		pen += g.Advance
	}
	if f.BitsPerPixel() > 1 {
		return antialiased
	}
	return mono
}
