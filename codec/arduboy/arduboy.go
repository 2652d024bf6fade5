// Package arduboy encodes sprites for the Sprites class of the Arduboy2 library.
//
// A sprite is its size, and then each frame in pages, as package ssd1306 has them:
//
//	width  height  frame  frame ...
//
// For drawPlusMask, each byte of a frame is followed by the same byte of its mask.
package arduboy

import (
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/codec/ssd1306"
)

const (
	headerSize = 2
	// The library keeps a side, and the number of a frame, in a byte.
	maxSide, maxFrames = 255, 256
)

// A Sprite is frames of one size.
type Sprite struct {
	Width, Height int
	// Frames holds each in pages. So does Masks, in which a set bit is opaque, unless it is nil.
	Frames, Masks [][]byte
}

// Encode returns s as an array. A frame is cleared where its mask is clear,
// since the library would draw those pixels all the same.
func Encode(s Sprite) ([]byte, error) {
	switch {
	case min(s.Width, s.Height) < 1 || max(s.Width, s.Height) > maxSide:
		return nil, fmt.Errorf("the sprite is %dx%d, and a side must be from 1 to %d; make it smaller, or cut it into frames", s.Width, s.Height, maxSide)
	case len(s.Frames) > maxFrames:
		return nil, fmt.Errorf("the sprite has %d frames, and the library reaches %d; split it", len(s.Frames), maxFrames)
	case s.Masks != nil && len(s.Masks) != len(s.Frames):
		return nil, fmt.Errorf("the sprite has %d frames and %d masks", len(s.Frames), len(s.Masks))
	}
	data, size := []byte{byte(s.Width), byte(s.Height)}, ssd1306.Size(s.Width, s.Height)
	for i, frame := range s.Frames {
		switch {
		case len(frame) != size || s.Masks != nil && len(s.Masks[i]) != size:
			return nil, fmt.Errorf("frame %d or its mask has not the %d bytes of %dx%d", i, size, s.Width, s.Height)
		case s.Masks == nil:
			data = append(data, frame...)
		default:
			for at, mask := range s.Masks[i] {
				data = append(data, frame[at]&mask, mask)
			}
		}
	}
	return data, nil
}

// Decode returns the sprite in data. Nothing there says whether it has masks.
func Decode(data []byte, masked bool) (Sprite, error) {
	if len(data) < headerSize || data[0] == 0 || data[1] == 0 {
		return Sprite{}, errors.New("it does not start with a width and a height")
	}
	s, step := Sprite{Width: int(data[0]), Height: int(data[1])}, 1
	if masked {
		step = 2
	}
	size, rest := ssd1306.Size(s.Width, s.Height), data[headerSize:]
	if len(rest) == 0 || len(rest)%(step*size) != 0 {
		return Sprite{}, fmt.Errorf("it says %dx%d, so a frame takes %d bytes, and %d follow", s.Width, s.Height, step*size, len(rest))
	}
	everyStep := func(from []byte) []byte {
		picked := make([]byte, size)
		for i := range picked {
			picked[i] = from[i*step]
		}
		return picked
	}
	for ; len(rest) > 0; rest = rest[step*size:] {
		s.Frames = append(s.Frames, everyStep(rest))
		if masked {
			s.Masks = append(s.Masks, everyStep(rest[1:]))
		}
	}
	return s, nil
}
