// Package limit bounds the sizes that a font file may declare, so that a few
// bytes of a file cannot take gigabytes of memory.
//
// Its errors have no subject and no fix. The caller puts the name of a glyph or
// a font before them, as in "glyph 65 has an offset of 2000 px, and the limit is 1024".
package limit

import (
	"image"

	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	// MaxSide is the greatest width or height of a glyph, in pixels.
	// It also limits a font's other distances, such as offsets and advance widths.
	MaxSide = 1024
	// MaxPixels is the most that all the glyphs of a font may have together.
	MaxPixels = 128 << 20
)

// CheckDistances returns an error unless all values are within [MaxSide] of 0.
// what names the values in the error, such as "an offset".
func CheckDistances(what string, values ...int) error {
	for _, value := range values {
		if value < -MaxSide || value > MaxSide {
			return message.New(message.TooLarge, "has %s of %d px, and the limit is %d", what, value, MaxSide)
		}
	}
	return nil
}

// A Budget counts the pixels of one font's glyphs.
type Budget struct{ taken int }

// Take counts a glyph. It returns an error if the glyph, or the font so far, is past a limit.
func (b *Budget) Take(size, offset image.Point, advance int) error {
	if size.X < 0 || size.Y < 0 || size.X > MaxSide || size.Y > MaxSide {
		return message.New(message.TooLarge, "is %dx%d px, and a side is from 0 to %d", size.X, size.Y, MaxSide)
	}
	if err := CheckDistances("an offset", offset.X, offset.Y); err != nil {
		return err
	}
	if err := CheckDistances("an advance", advance); err != nil {
		return err
	}
	b.taken += size.X * size.Y
	if b.taken > MaxPixels {
		return message.New(message.TooLarge, "brings the font to %d pixels, and the limit is %d",
			b.taken, MaxPixels)
	}
	return nil
}
