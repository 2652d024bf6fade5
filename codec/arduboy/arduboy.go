// Package arduboy encodes sprites for the Sprites class of the Arduboy2 library.
//
// A sprite is its size, and then each frame in pages, as in package ssd1306:
//
//	width  height  frame  frame ...
//
// For drawPlusMask, each byte of a frame is followed by the same byte of its mask.
package arduboy

import (
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/ssd1306"
)

const (
	headerSize = 2
	// The library keeps the width, the height and a frame's index in one byte each.
	maxSide   = 255
	maxFrames = 256
)

// A Sprite is frames of one size.
type Sprite struct {
	Width, Height int
	// Frames holds each frame in pages. Masks is nil, or holds a mask in pages
	// for each frame. A set bit of a mask is opaque.
	Frames, Masks [][]byte
}

// Encode returns s as an array. A frame is cleared where its mask is clear,
// since the library would otherwise still draw those pixels.
func Encode(s Sprite) ([]byte, error) {
	switch {
	case min(s.Width, s.Height) < 1 || max(s.Width, s.Height) > maxSide:
		return nil, advice.New("the sprite is %dx%d, and a side must be from 1 to %d",
			s.Width, s.Height, maxSide).
			WithFix("make it smaller, or cut it into frames")
	case len(s.Frames) > maxFrames:
		return nil, advice.New("the sprite has %d frames, and the library reaches %d", len(s.Frames), maxFrames).
			WithFix("split it")
	case s.Masks != nil && len(s.Masks) != len(s.Frames):
		return nil, fmt.Errorf("the sprite has %d frames and %d masks", len(s.Frames), len(s.Masks))
	}
	data := []byte{byte(s.Width), byte(s.Height)}
	size := ssd1306.Size(s.Width, s.Height)
	for i, frame := range s.Frames {
		switch {
		case len(frame) != size, s.Masks != nil && len(s.Masks[i]) != size:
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

// Decode returns the sprite in data. The data does not record whether it has masks, so masked must say.
func Decode(data []byte, masked bool) (Sprite, error) {
	if len(data) < headerSize || data[0] == 0 || data[1] == 0 {
		return Sprite{}, errors.New("it does not start with a width and a height")
	}
	s := Sprite{Width: int(data[0]), Height: int(data[1])}
	step := 1 // from one byte of a frame to the next
	if masked {
		step = 2
	}
	size := ssd1306.Size(s.Width, s.Height)
	rest := data[headerSize:]
	if len(rest) == 0 || len(rest)%(step*size) != 0 {
		return Sprite{}, fmt.Errorf("it says %dx%d, so a frame takes %d bytes, and %d follow",
			s.Width, s.Height, step*size, len(rest))
	}
	deinterleave := func(from []byte) []byte {
		picked := make([]byte, size)
		for i := range picked {
			picked[i] = from[i*step]
		}
		return picked
	}
	for ; len(rest) > 0; rest = rest[step*size:] {
		s.Frames = append(s.Frames, deinterleave(rest))
		if masked {
			s.Masks = append(s.Masks, deinterleave(rest[1:]))
		}
	}
	return s, nil
}
