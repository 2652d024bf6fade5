// Package limit bounds what a font may ask for, so that a few bytes of a file
// cannot take gigabytes.
package limit

import (
	"fmt"
	"image"
)

const (
	// Side is the most pixels that a glyph may have along a side, and the most
	// for any other of a font's distances.
	Side = 1024
	// Pixels is the most that all the glyphs of a font may have together.
	Pixels = 128 << 20
)

// Distances returns an error unless all values are within [Side] of 0. Like
// those of [Budget.Take], it reads on from the name of a glyph or a font.
func Distances(what string, values ...int) error {
	for _, value := range values {
		if value < -Side || value > Side {
			return fmt.Errorf("has %s of %d px, and the limit is %d", what, value, Side)
		}
	}
	return nil
}

// A Budget counts the pixels of one font's glyphs.
type Budget struct{ taken int }

// Take counts a glyph, if it and the font so far are within the limits.
func (b *Budget) Take(size, offset image.Point, advance int) error {
	if size.X < 0 || size.Y < 0 || size.X > Side || size.Y > Side {
		return fmt.Errorf("is %dx%d px, and a side is from 0 to %d", size.X, size.Y, Side)
	}
	if err := Distances("an offset", offset.X, offset.Y); err != nil {
		return err
	}
	if err := Distances("an advance", advance); err != nil {
		return err
	}
	b.taken += size.X * size.Y
	if b.taken > Pixels {
		return fmt.Errorf("brings the font to %d pixels, and the limit is %d", b.taken, Pixels)
	}
	return nil
}
