// Package playlist holds what the M1-8 and LSLED payloads have in common: eight
// slots of 11 or 12 rows, with the same motions and scales.
package playlist

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec"
)

// The limits of both payloads. Brightness and speed start from 1.
const (
	Slots         = 8
	MaxBrightness = 4
	MaxSpeed      = 8
	MinRows       = 11
	MaxRows       = 12
)

// Motions is indexed by the number that the badges use for a motion.
var Motions = [...]codec.Motion{
	codec.Left, codec.Right, codec.Up, codec.Down, codec.Freeze,
	codec.Animation, codec.Snow, codec.Curtain, codec.Laser,
}

// Number returns the number of a motion, or -1 if the badges lack that motion.
func Number(m codec.Motion) int { return slices.Index(Motions[:], m) }

// Tiles returns the width of b in tiles of 8 pixels.
func Tiles(b *codec.Bitmap) int { return (b.Width + 7) / 8 }

// Check returns an error unless the badges can play show.
func Check(show codec.Show) error {
	if n := len(show.Slots); n < 1 || n > Slots {
		return fmt.Errorf("there are %d slots, and the badge takes 1 to %d", n, Slots)
	}
	if show.Brightness < 1 || show.Brightness > MaxBrightness {
		return fmt.Errorf("the brightness is %d, and the badge takes 1 to %d", show.Brightness, MaxBrightness)
	}
	for i, slot := range show.Slots {
		switch b := slot.Picture; {
		case b == nil || b.Width == 0:
			return fmt.Errorf("slot %d has no picture", i+1)
		case b.Height < MinRows || b.Height > MaxRows:
			return fmt.Errorf("slot %d has %d rows, and a badge has %d or %d", i+1, b.Height, MinRows, MaxRows)
		case b.Height != show.Slots[0].Picture.Height:
			return fmt.Errorf("slot %d has %d rows, and slot 1 has %d", i+1, b.Height, show.Slots[0].Picture.Height)
		case slot.Speed < 1 || slot.Speed > MaxSpeed:
			return fmt.Errorf("slot %d has speed %d, and the badge takes 1 to %d", i+1, slot.Speed, MaxSpeed)
		case Number(slot.Motion) < 0:
			return fmt.Errorf("slot %d has the unknown motion %q", i+1, slot.Motion)
		}
	}
	return nil
}

// Pack returns the eight pixels of row y in a tile of b, the leftmost in bit 7.
func Pack(b *codec.Bitmap, tile, y int) byte {
	var bits byte
	for x := range 8 {
		if b.Lit(8*tile+x, y) {
			bits |= 0x80 >> x
		}
	}
	return bits
}

// Unpack is the reverse of [Pack].
func Unpack(b *codec.Bitmap, tile, y int, bits byte) {
	for x := range 8 {
		b.Set(8*tile+x, y, bits&(0x80>>x) != 0)
	}
}
