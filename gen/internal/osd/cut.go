package osd

import (
	"image"

	"github.com/pixbake/pixbake/codec/mcm"
)

// countChars returns the number of characters that exactly fill a picture of the given size.
// It returns 0 if the size is not a whole number of characters.
func countChars(size image.Point) int {
	if size.X%mcm.Width != 0 || size.Y%mcm.Height != 0 {
		return 0
	}
	columns, rows := size.X/mcm.Width, size.Y/mcm.Height
	return columns * rows
}

// cutChars cuts a picture into characters, row by row. It skips grid lines that are gridWidth pixels wide.
// stray is the first pixel found that has none of the chip's colours, or nil.
func cutChars(img image.Image, gridWidth int, rule colorRule) (chars mcm.Font, stray *image.Point) {
	pixels := newSampler(img)
	size := img.Bounds().Size()
	chars = make(mcm.Font, 0, size.X*size.Y/(mcm.Width*mcm.Height))
	for top := gridWidth; top < size.Y; top += mcm.Height + gridWidth {
		for left := gridWidth; left < size.X; left += mcm.Width + gridWidth {
			c := mcm.Blank()
			for y := range mcm.Height {
				for x := range mcm.Width {
					s := pixels.at(left+x, top+y)
					if s.isStray() && stray == nil {
						stray = &image.Point{X: left + x, Y: top + y}
					}
					c.Set(x, y, rule.pixel(s))
				}
			}
			chars = append(chars, c)
		}
	}
	return chars, stray
}
