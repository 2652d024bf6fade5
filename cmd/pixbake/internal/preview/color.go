package preview

import (
	"fmt"
	"image"
	"image/color"
)

// paletteOf returns the palette of an indexed picture, or nil for any other picture.
// For e-paper, the palette holds the inks.
func paletteOf(img image.Image) []color.NRGBA {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return nil
	}
	entries := make([]color.NRGBA, len(indexed.Palette))
	for i, entry := range indexed.Palette {
		entries[i] = color.NRGBAModel.Convert(entry).(color.NRGBA)
	}
	return entries
}

// cssColor returns #rrggbb, or #rrggbbaa if c is not opaque.
func cssColor(c color.NRGBA) string {
	if c.A == 0xff {
		return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	}
	return fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
}

func isTransparent(img image.Image) bool {
	o, ok := img.(interface{ Opaque() bool })
	return ok && !o.Opaque()
}
