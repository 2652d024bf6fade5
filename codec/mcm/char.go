package mcm

import (
	"image"
	"image/color"
)

// The geometry of a character.
const (
	Width     = 12 // pixels in a row
	Height    = 18 // rows
	CharSize  = 64 // bytes in a file
	PixelSize = 54 // the bytes that hold pixels; drivers store only these
)

// A Pixel is what the chip lays over one point of the camera's picture.
type Pixel byte

// The pixels, by their two bits.
const (
	Black       Pixel = 0b00
	Transparent Pixel = 0b01
	White       Pixel = 0b10
)

// transparentByte is four transparent pixels. It is also the usual padding.
const transparentByte = 0x55

// A Char is one character: its pixels, then ten bytes of padding in which some
// fonts keep data. The zero Char is solid black; see [Blank].
type Char [CharSize]byte

// Blank returns a transparent character with the usual padding.
func Blank() Char {
	var c Char
	for i := range c {
		c[i] = transparentByte
	}
	return c
}

// At returns the pixel at (x, y), which must be within the character.
func (c Char) At(x, y int) Pixel {
	i, shift := locate(x, y)
	return pixel(c[i] >> shift)
}

// Set changes the pixel at (x, y), which must be within the character.
func (c *Char) Set(x, y int, p Pixel) {
	i, shift := locate(x, y)
	c[i] = c[i]&^(0b11<<shift) | byte(p&0b11)<<shift
}

// HasInk reports whether any pixel is black or white.
func (c Char) HasInk() bool {
	for _, b := range c[:PixelSize] {
		if b&transparentByte != transparentByte {
			return true
		}
	}
	return false
}

// Image returns the character in black, white and transparent.
func (c Char) Image() image.Image {
	img := newImage(Width, Height)
	c.draw(img, 0, 0)
	return img
}

func (c *Char) draw(img *image.Paletted, left, top int) {
	for y := range Height {
		row := img.Pix[img.PixOffset(left, top+y):]
		for x := range Width {
			i, shift := locate(x, y)
			row[x] = byte(pixel(c[i] >> shift))
		}
	}
}

// newImage returns a picture whose colour indexes are [Pixel] values.
func newImage(width, height int) *image.Paletted {
	palette := color.Palette{Black: color.Black, Transparent: color.Transparent, White: color.White}
	return image.NewPaletted(image.Rect(0, 0, width, height), palette)
}

// locate returns the index of the byte that holds the pixel at (x, y), and the position of its two bits.
func locate(x, y int) (index, shift int) { return y*Width/4 + x/4, 6 - 2*(x%4) }

// pixel reads the two lowest bits. The chip shows 11 as it does 01.
func pixel(bits byte) Pixel {
	if bits&1 != 0 {
		return Transparent
	}
	return Pixel(bits & 0b11)
}
