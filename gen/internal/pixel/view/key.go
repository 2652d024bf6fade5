package view

import (
	"image"
	"image/color"
	"slices"
)

// WithoutColor returns img with the pixels of one colour made transparent, and
// whether there were any. Only what it returns is then good.
func WithoutColor(img image.Image, key color.NRGBA) (_ image.Image, found bool) {
	tolerance := Of(img).Tolerance()
	matches := func(r, g, b, a uint8) bool {
		dr, dg, db := int(r)-int(key.R), int(g)-int(key.G), int(b)-int(key.B)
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
