// Package tinygo encodes pictures as the buffer of a pixel.Image[Monochrome]
// of TinyGo's drivers.
//
// Each row follows the previous row without a gap, and bit 7 comes first. Only the
// last byte is padded, with dark pixels:
//
//	#..#.
//	.##..     #..#..## ..#####.
//	#####       0x93     0x3e
package tinygo

import (
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/extent"
)

// Size returns how many bytes a picture takes.
func Size(width, height int) int { return (width*height + 7) / 8 }

// Encode returns b as one run of bits.
func Encode(b *codec.Bitmap) []byte {
	data := make([]byte, Size(b.Width, b.Height))
	for i, lit := range b.Pix {
		var bit byte
		if lit {
			bit = 0x80
		}
		data[i/8] |= bit >> (i % 8)
	}
	return data
}

// Decode returns the picture that data holds.
func Decode(data []byte, width, height int) (*codec.Bitmap, error) {
	if err := extent.Check(data, width, height, Size); err != nil {
		return nil, err
	}
	b := codec.NewBitmap(width, height)
	for i := range b.Pix {
		b.Pix[i] = data[i/8]&(0x80>>(i%8)) != 0
	}
	return b, nil
}
