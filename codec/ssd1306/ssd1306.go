// Package ssd1306 encodes pictures and fonts in pages, as the SSD1306, SH1106
// and PCD8544 keep them.
//
// A page is 8 rows. A byte is one column of a page, with bit 0 on top:
//
//	         x=0  x=1  x=2 ...
//	rows 0-7  [0]  [1]  [2]       byte page*width + x
//	rows 8-15 [w] [w+1] [w+2]
//
// The last page is padded with dark rows.
package ssd1306

import (
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/extent"
)

const pageRows = 8

// Size returns how many bytes a picture takes.
func Size(width, height int) int { return width * ((height + pageRows - 1) / pageRows) }

// Encode returns b in pages.
func Encode(b *codec.Bitmap) []byte {
	data := make([]byte, Size(b.Width, b.Height))
	for y := range b.Height {
		row := b.Row(y)
		mask := byte(1) << (y % pageRows)
		page := data[y/pageRows*b.Width:][:len(row)]
		for x, lit := range row {
			var bit byte
			if lit {
				bit = 1
			}
			page[x] |= -bit & mask // -bit is 0x00 or 0xff, which avoids a branch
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
		page := data[y/pageRows*width:]
		row := b.Row(y)
		for x := range row {
			row[x] = page[x]>>(y%pageRows)&1 != 0
		}
	}
	return b, nil
}
