package tone

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// SetKeyColor makes an RGB format give transparent pixels a colour that no other pixel has.
// Each pixel becomes fully opaque or fully transparent, so that edges get no fringe.
func (t *Tone) SetKeyColor(c *manifest.Color) {
	t.keyColor = c
	t.cutout = true
}

// applyKeyColor gives the key colour to the pixels of img that are not in the mask.
// Any other pixel of that colour moves by one level, or else it would be a hole in the picture.
func (t *Tone) applyKeyColor(img *image.RGBA, mask *codec.Bitmap) {
	key := [3]uint8{t.keyColor.R, t.keyColor.G, t.keyColor.B}
	for c, bits := range t.channels {
		key[c] = pixel.Widen(key[c], bits)
	}
	// The channel with the most bits has the smallest step.
	bits := slices.Max(t.channels[:])
	finest := slices.Index(t.channels[:], bits)
	lowestBit := uint8(1) << (8 - bits)
	nudged := key
	nudged[finest] = pixel.Widen(key[finest]^lowestBit, bits)

	for i, isOpaque := range mask.Pix {
		rgb := (*[3]uint8)(img.Pix[4*i:])
		switch {
		case !isOpaque:
			*rgb = key
		case *rgb == key:
			*rgb = nudged
		}
	}
}
