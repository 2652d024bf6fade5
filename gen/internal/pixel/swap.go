package pixel

import (
	"image"
	"image/color"
)

// SwapRedBlue swaps the red and blue channels of a [Direct] or [Indexed] picture, in place.
func SwapRedBlue(img image.Image) {
	var pix []uint8
	switch img := img.(type) {
	case *image.RGBA:
		pix = img.Pix
	case *image.NRGBA:
		pix = img.Pix
	case *image.Paletted:
		swapped := make(color.Palette, len(img.Palette)) // other frames share the palette
		for i, entry := range img.Palette {
			c := color.NRGBAModel.Convert(entry).(color.NRGBA)
			swapped[i] = color.NRGBA{R: c.B, G: c.G, B: c.R, A: c.A}
		}
		img.Palette = swapped
	}
	for ; len(pix) >= 4; pix = pix[4:] {
		pix[0], pix[2] = pix[2], pix[0]
	}
}
