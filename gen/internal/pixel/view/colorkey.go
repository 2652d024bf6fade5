package view

import (
	"image"
	"image/color"
	"slices"
)

// WithoutColor makes the pixels of one colour transparent, and reports whether there were any.
// The caller must not use img afterwards.
func WithoutColor(img image.Image, colorKey color.NRGBA) (_ image.Image, found bool) {
	tolerance := Of(img).Tolerance()
	matches := func(r, g, b, a uint8) bool {
		dr, dg, db := int(r)-int(colorKey.R), int(g)-int(colorKey.G), int(b)-int(colorKey.B)
		return a != 0 && max(dr, dg, db, -dr, -dg, -db) <= tolerance
	}
	if indexed, ok := img.(*image.Paletted); ok {
		indexed.Palette = slices.Clone(indexed.Palette)
		for i, entry := range indexed.Palette {
			if c := color.NRGBAModel.Convert(entry).(color.NRGBA); matches(c.R, c.G, c.B, c.A) {
				indexed.Palette[i] = color.NRGBA{}
				found = found || slices.Contains(indexed.Pix, uint8(i))
			}
		}
		return indexed, found
	}
	out := Of(img).NRGBA()
	for y := range out.Rect.Dy() {
		for p := out.Pix[y*out.Stride:][:4*out.Rect.Dx()]; len(p) >= 4; p = p[4:] {
			if matches(p[0], p[1], p[2], p[3]) {
				clear(p[:4])
				found = true
			}
		}
	}
	return out, found
}
