// Package mcm encodes fonts for the MAX7456, the chip that draws a flight
// controller's on-screen display.
//
// A font has 256 or 512 characters of 12x18 pixels. A character is 64 bytes:
//
//	bytes 0-53    18 rows of 3 bytes; 2 bits a pixel, leftmost in the top bits:
//	              00 black, 10 white, 01 and 11 transparent
//	bytes 54-63   padding, usually 0x55
//
// An .mcm file is the line MAX7456, then a line of 8 binary digits for each byte.
package mcm

import (
	"fmt"
	"image"
)

const (
	// PageChars is the number of characters in a page. A font has one page or two.
	PageChars = 256
	// SheetColumns is the number of characters in a row of a [Font.Sheet].
	SheetColumns = 16
)

// A Font is the content of the chip's character memory.
type Font []Char

// FromBytes returns the font whose characters are stored one after another in data.
func FromBytes(data []byte) (Font, error) {
	const page = PageChars * CharSize
	if len(data) != page && len(data) != 2*page {
		return nil, fmt.Errorf("the font has %d bytes, but 256 characters take %d and 512 take %d",
			len(data), page, 2*page)
	}
	f := make(Font, len(data)/CharSize)
	for i := range f {
		f[i] = Char(data[i*CharSize:])
	}
	return f, nil
}

// Bytes returns the characters one after another, padding included.
func (f Font) Bytes() []byte {
	data := make([]byte, 0, len(f)*CharSize)
	for i := range f {
		data = append(data, f[i][:]...)
	}
	return data
}

// Sheet returns all characters in one picture, [SheetColumns] to a row, with no grid.
func (f Font) Sheet() image.Image {
	rows := (len(f) + SheetColumns - 1) / SheetColumns
	img := newImage(SheetColumns*Width, rows*Height)
	for i := range f {
		f[i].draw(img, i%SheetColumns*Width, i/SheetColumns*Height)
	}
	return img
}
