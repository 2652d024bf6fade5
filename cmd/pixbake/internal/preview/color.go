package preview

import (
	"fmt"
	"image"
	"image/color"
)

// paletteOf returns the colours that a picture's pixels are indexes of, or the inks of its e-paper.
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

// cssColor writes #rrggbb, and alpha after that unless c is opaque.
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
