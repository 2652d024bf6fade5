// Package xbm encodes pictures as X bitmaps, which U8g2's drawXBMP and
// Adafruit's drawXBitmap draw.
//
// A picture is its rows from the top, each padded with dark pixels to a whole
// byte. Bit 0 is leftmost, so a row of 12 pixels is two bytes:
//
//	##.#.##. #.##....
//	  0x6b     0x0d
package xbm

import (
	"math/bits"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
)

// Size returns how many bytes a picture takes.
func Size(width, height int) int { return gfx.Size(width, height) }

// Encode returns b in rows.
func Encode(b *codec.Bitmap) []byte { return mirror(gfx.Encode(b)) }

// Decode returns the picture that data holds.
func Decode(data []byte, width, height int) (*codec.Bitmap, error) {
	return gfx.Decode(mirror(slices.Clone(data)), width, height)
}

// mirror reverses the bits of each byte, in place.
func mirror(data []byte) []byte {
	for i, b := range data {
		data[i] = bits.Reverse8(b)
	}
	return data
}
