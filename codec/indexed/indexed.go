// Package indexed encodes pictures whose pixels are indexes into a palette.
//
// A picture is its rows from the top, each padded with zeros to a whole byte. A
// byte's first pixel is in its high bits. The palette is stored separately.
//
//	Bits1   abcdefgh
//	Bits2   aabbccdd
//	Bits4   aaaabbbb
//	Bits8   aaaaaaaa
package indexed

import (
	"image"
	"image/color"

	"github.com/pixbake/pixbake/codec/internal/extent"
)

// A Depth is the number of bits in a pixel. It is one of the constants.
type Depth int

// The depths.
const (
	Bits1 Depth = 1
	Bits2 Depth = 2
	Bits4 Depth = 4
	Bits8 Depth = 8
)

// Size returns how many bytes a picture takes.
func (d Depth) Size(width, height int) int { return (width*int(d) + 7) / 8 * height }

// Encode returns the low bits of each index of img.
func (d Depth) Encode(img *image.Paletted) []byte {
	size := img.Rect.Size()
	data := make([]byte, d.Size(size.X, size.Y))
	for y := range size.Y {
		row := data[d.Size(size.X, y):]
		for x, index := range img.Pix[y*img.Stride:][:size.X] {
			bit := x * int(d)
			row[bit/8] |= index << (8 - d) >> (bit % 8)
		}
	}
	return data
}

// Decode returns the indexes that data holds. The picture's palette is a ramp of greys from black to white.
func (d Depth) Decode(data []byte, width, height int) (*image.Paletted, error) {
	if err := extent.Check(data, width, height, d.Size); err != nil {
		return nil, err
	}
	img := image.NewPaletted(image.Rect(0, 0, width, height), make(color.Palette, 1<<d))
	for i := range img.Palette {
		img.Palette[i] = color.Gray{Y: uint8(i * 0xff / (1<<d - 1))}
	}
	for y := range height {
		row := data[d.Size(width, y):]
		for x := range width {
			bit := x * int(d)
			img.Pix[y*width+x] = row[bit/8] << (bit % 8) >> (8 - d)
		}
	}
	return img, nil
}
