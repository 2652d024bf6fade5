// Package rgb encodes pictures in colour, for TFT and colour OLED displays.
//
// A picture is its rows from the top. A pixel is one, two or three bytes, the
// most significant first, which is the order in which displays take them:
//
//	Bits332   rrrgggbb
//	Bits565   rrrrrggg gggbbbbb
//	Bits888   rrrrrrrr gggggggg bbbbbbbb
//
// [EncodeARGB] is for pixels with alpha, in four bytes:
//
//	bbbbbbbb gggggggg rrrrrrrr aaaaaaaa
package rgb

import (
	"image"
	"image/draw"

	"github.com/pixbake/pixbake/codec/internal/extent"
)

// A Depth is the number of bytes in a pixel. It is one of the constants.
type Depth int

// The depths, named by their bits of red, green and blue.
const (
	Bits332 Depth = 1
	Bits565 Depth = 2
	Bits888 Depth = 3
)

// bits returns the number of bits of red, green and blue.
func (d Depth) bits() [3]int {
	return [...][3]int{Bits332: {3, 3, 2}, Bits565: {5, 6, 5}, Bits888: {8, 8, 8}}[d]
}

// Size returns how many bytes a picture takes.
func (d Depth) Size(width, height int) int { return width * height * int(d) }

// Encode returns the high bits of each channel of img, as display libraries
// pack a colour. Transparent pixels are blended with black.
func (d Depth) Encode(img image.Image) []byte {
	bounds := img.Bounds()
	rgba, ok := img.(*image.RGBA)
	if !ok {
		rgba = image.NewRGBA(bounds)
		draw.Draw(rgba, bounds, img, bounds.Min, draw.Src)
	}
	data := make([]byte, d.Size(bounds.Dx(), bounds.Dy()))
	for y := range bounds.Dy() {
		row := rgba.Pix[y*rgba.Stride:][:4*bounds.Dx()]
		d.encodeRow(data[d.Size(bounds.Dx(), y):], row)
	}
	return data
}

func (d Depth) encodeRow(out, row []uint8) {
	for ; len(row) >= 4; row, out = row[4:], out[d:] {
		r, g, b := row[0], row[1], row[2]
		switch d {
		case Bits332:
			out[0] = r&0xe0 | g>>5<<2 | b>>6
		case Bits565:
			*(*[2]byte)(out) = [2]byte{r&0xf8 | g>>5, g>>2<<5 | b>>3}
		case Bits888:
			*(*[3]byte)(out) = [3]byte{r, g, b}
		}
	}
}

// Decode returns the picture that data holds. A channel's bits are repeated to
// fill its byte, so that white stays white.
func (d Depth) Decode(data []byte, width, height int) (*image.RGBA, error) {
	if err := extent.Check(data, width, height, d.Size); err != nil {
		return nil, err
	}
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	channels := d.bits()
	for i := range width * height {
		var packed uint32
		for _, b := range data[i*int(d):][:d] {
			packed = packed<<8 | uint32(b)
		}
		for c := 2; c >= 0; c-- {
			bits := channels[c]
			img.Pix[4*i+c] = widen(byte(packed), bits)
			packed >>= bits
		}
		img.Pix[4*i+3] = 0xff
	}
	return img, nil
}

// widen repeats the low bits of value to fill a byte. bits is at least 2.
func widen(value byte, bits int) byte {
	value <<= 8 - bits
	value |= value >> bits
	return value | value>>(2*bits)
}
