// Package gray encodes pictures in 4, 16 or 256 greys, for the SSD1322, the
// SSD1327 and e-paper.
//
// A picture is its rows from the top, each padded with black to a whole byte.
// Level 0 is black, and a byte's first pixel is in its high bits:
//
//	Bits2   aabbccdd
//	Bits4   aaaabbbb
//	Bits8   aaaaaaaa
package gray

import (
	"image"
	"image/draw"

	"github.com/pixbake/pixbake/codec/internal/extent"
)

// A Depth is the number of bits in a pixel. It is one of the constants.
type Depth int

// The depths.
const (
	Bits2 Depth = 2
	Bits4 Depth = 4
	Bits8 Depth = 8
)

// Size returns how many bytes a picture takes.
func (d Depth) Size(width, height int) int { return (width*int(d) + 7) / 8 * height }

// Encode returns the high bits of the luma of each pixel of img.
func (d Depth) Encode(img image.Image) []byte {
	bounds := img.Bounds()
	luma, ok := img.(*image.Gray)
	if !ok {
		luma = image.NewGray(bounds)
		draw.Draw(luma, bounds, img, bounds.Min, draw.Src)
	}
	data := make([]byte, d.Size(bounds.Dx(), bounds.Dy()))
	highBits := byte(0xff) << (8 - d)
	for y := range bounds.Dy() {
		row := data[d.Size(bounds.Dx(), y):]
		for x, value := range luma.Pix[y*luma.Stride:][:bounds.Dx()] {
			bit := x * int(d)
			row[bit/8] |= (value & highBits) >> (bit % 8)
		}
	}
	return data
}

// Decode returns the picture that data holds, its levels spread evenly from black to white.
func (d Depth) Decode(data []byte, width, height int) (*image.Gray, error) {
	if err := extent.Check(data, width, height, d.Size); err != nil {
		return nil, err
	}
	img := image.NewGray(image.Rect(0, 0, width, height))
	maxLevel := byte(0xff) >> (8 - d)
	step := 0xff / maxLevel
	for y := range height {
		row := data[d.Size(width, y):]
		for x := range width {
			bit := x * int(d)
			level := row[bit/8] << (bit % 8) >> (8 - d)
			img.Pix[y*width+x] = level * step
		}
	}
	return img, nil
}
