// Package gfx encodes pictures and fonts for the Adafruit GFX library.
//
// A picture is its rows from the top, each padded with dark pixels to a whole
// byte. Bit 7 is leftmost, so a row of the 12x12 Sino:bit is two bytes:
//
//	##.#.##. #.##....
//	  0xd6     0xb0
package gfx

import (
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/extent"
)

// Size returns how many bytes a picture takes.
func Size(width, height int) int { return (width + 7) / 8 * height }

// Encode returns b in rows.
func Encode(b *codec.Bitmap) []byte {
	data := make([]byte, Size(b.Width, b.Height))
	for y := range b.Height {
		packed := data[Size(b.Width, y):Size(b.Width, y+1)]
		row := b.Row(y)
		for i := range packed {
			eight := row[8*i : min(8*i+8, len(row))]
			var bits byte
			for _, lit := range eight {
				var bit byte
				if lit {
					bit = 1
				}
				bits = bits<<1 | bit
			}
			packed[i] = bits << (8 - len(eight))
		}
	}
	return data
}

// Decode returns the picture that data holds.
func Decode(data []byte, width, height int) (*codec.Bitmap, error) {
	if err := extent.Check(data, width, height, Size); err != nil {
		return nil, err
	}
	b := codec.NewBitmap(width, height)
	for y := range height {
		packed := data[Size(width, y):]
		row := b.Row(y)
		for x := range row {
			row[x] = packed[x/8]&(0x80>>(x%8)) != 0
		}
	}
	return b, nil
}
