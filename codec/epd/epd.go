// Package epd encodes pictures for colour e-paper. For e-paper with four or more inks, see [Panel].
//
// A picture in black, white and red is two planes in the layout of package gfx.
// The black plane comes first. A set bit is ink, and white paper has neither:
//
//	picture   black      red
//	BBRR..B.  ##....#.   ..##....
//	            0xc2       0x30
package epd

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/internal/extent"
)

// The indexes of the colours in [Palette].
const (
	White = iota
	Black
	Red
)

// Palette returns the colours that the paper shows.
func Palette() color.Palette {
	return color.Palette{
		White: color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff},
		Black: color.RGBA{A: 0xff},
		Red:   color.RGBA{R: 0xff, A: 0xff},
	}
}

// Size returns how many bytes a picture takes.
func Size(width, height int) int { return 2 * gfx.Size(width, height) }

// Encode returns img in planes, each pixel as the nearest colour of [Palette].
func Encode(img image.Image) []byte {
	bounds := img.Bounds()
	palette := Palette()
	black, red := codec.NewBitmap(bounds.Dx(), bounds.Dy()), codec.NewBitmap(bounds.Dx(), bounds.Dy())
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			ink := palette.Index(img.At(bounds.Min.X+x, bounds.Min.Y+y))
			black.Set(x, y, ink == Black)
			red.Set(x, y, ink == Red)
		}
	}
	return append(gfx.Encode(black), gfx.Encode(red)...)
}

// Decode returns the picture that data holds. Where both planes have ink, red
// shows, since it is drawn last.
func Decode(data []byte, width, height int) (*image.Paletted, error) {
	if err := extent.Check(data, width, height, Size); err != nil {
		return nil, err
	}
	img := image.NewPaletted(image.Rect(0, 0, width, height), Palette())
	planeSize := len(data) / 2
	for n, ink := range []uint8{Black, Red} {
		plane, err := gfx.Decode(data[n*planeSize:][:planeSize], width, height)
		if err != nil {
			return nil, err
		}
		for i, inked := range plane.Pix {
			if inked {
				img.Pix[i] = ink
			}
		}
	}
	return img, nil
}
