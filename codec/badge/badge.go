// Package badge encodes pictures, fonts and packets for the 12x48 BLE badge.
//
// Two columns of 12 pixels make three bytes, the top row in the top bit:
//
//	byte 0   left column, rows 0-7
//	byte 1   left column, rows 8-11, then right column, rows 8-11
//	byte 2   right column, rows 0-7
//
// A cell is 6 columns, or 9 bytes. A picture is padded with dark columns to whole cells.
package badge

import (
	"fmt"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/extent"
)

// The badge's geometry.
const (
	Height    = 12 // rows of LEDs
	CellWidth = 6  // columns in a cell
	CellSize  = 9  // bytes in a cell
)

// Size returns how many bytes a picture of that width takes.
func Size(width int) int { return (width + CellWidth - 1) / CellWidth * CellSize }

// Encode returns b in cells. It must be [Height] rows tall.
func Encode(b *codec.Bitmap) ([]byte, error) {
	if b.Height != Height {
		return nil, fmt.Errorf("the picture has %d rows, and the badge has %d", b.Height, Height)
	}
	data := make([]byte, Size(b.Width))
	for y := range Height {
		for x, lit := range b.Row(y) {
			if lit {
				i, bit := locate(x, y)
				data[i] |= bit
			}
		}
	}
	return data, nil
}

// Decode returns the picture that data holds.
func Decode(data []byte, width int) (*codec.Bitmap, error) {
	if err := extent.Check(data, width, Height, func(width, _ int) int { return Size(width) }); err != nil {
		return nil, err
	}
	b := codec.NewBitmap(width, Height)
	for y := range Height {
		for x := range width {
			i, bit := locate(x, y)
			b.Set(x, y, data[i]&bit != 0)
		}
	}
	return b, nil
}

// locate returns the index of the byte that holds the pixel at (x, y), and the mask of its bit.
func locate(x, y int) (index int, bit byte) {
	pairAt := x / 2 * 3
	right := x % 2 // 1 for the right column of a pair
	if y < 8 {
		return pairAt + 2*right, 0x80 >> y
	}
	return pairAt + 1, 0x80 >> (y - 8 + 4*right)
}
