// Package flipper compresses pictures as the Flipper Zero's firmware keeps its icons.
//
//	00  the bytes, as they are
//	01 00  length, 16 bits with the low byte first  heatshrink's stream
//
// The stream is LZSS with a window of 256 bytes, which starts as zeros. Its
// bits run from the top of each byte:
//
//	1  byte                               a literal
//	0  distance-1, 8 bits  count-1, 4 bits   a copy
package flipper

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

const (
	window, longest       = 256, 16
	literalBits, copyBits = 9, 13
	headerSize            = 4
	// largest is the buffer into which the firmware unpacks an icon: one screen.
	largest = 128 * 64 / 8
)

// Encode returns the shorter form of a picture's bytes. Its stream is the shortest that there is.
func Encode(picture []byte) []byte {
	if len(picture) <= largest {
		if stream := shrink(picture); headerSize+len(stream) < 1+len(picture) {
			return append(binary.LittleEndian.AppendUint16([]byte{1, 0}, uint16(len(stream))), stream...)
		}
	}
	return append([]byte{0}, picture...)
}

// shrink finds the cheapest way to the end from each byte, backwards, and then takes it.
func shrink(picture []byte) []byte {
	text := append(make([]byte, window), picture...)
	type step struct{ bits, distance, count int }
	steps := make([]step, len(text)+1)
	var matched [window + 1]int // how many bytes from here equal those at each distance
	for at := len(text) - 1; at >= window; at-- {
		best := 1
		for distance := 1; distance <= window; distance++ {
			matched[distance]++
			if text[at] != text[at-distance] {
				matched[distance] = 0
			}
			if matched[distance] > matched[best] {
				best = distance
			}
		}
		steps[at] = step{literalBits + steps[at+1].bits, 0, 1}
		for count := 2; count <= min(matched[best], longest); count++ {
			if bits := copyBits + steps[at+count].bits; bits <= steps[at].bits {
				steps[at] = step{bits, best, count}
			}
		}
	}
	stream, written := make([]byte, (steps[window].bits+7)/8), 0
	for at := window; at < len(text); at += steps[at].count {
		value, bits := 1<<8|int(text[at]), literalBits
		if s := steps[at]; s.distance > 0 {
			value, bits = (s.distance-1)<<4|(s.count-1), copyBits
		}
		for ; bits > 0; bits, written = bits-1, written+1 {
			stream[written/8] |= byte(value >> (bits - 1) & 1 << (7 - written%8))
		}
	}
	return stream
}

// Decode returns the size bytes of the picture that data starts with, and what follows it.
func Decode(data []byte, size int) (picture, rest []byte, err error) {
	switch {
	case size >= 0 && len(data) > size && data[0] == 0:
		return data[1 : 1+size], data[1+size:], nil
	case len(data) < headerSize || data[0] != 1 || len(data) < headerSize+int(binary.LittleEndian.Uint16(data[2:])):
		return nil, nil, errors.New("it is no Flipper icon, or is cut short")
	}
	stream, read := data[headerSize:][:binary.LittleEndian.Uint16(data[2:])], 0
	take := func(bits int) (value int) {
		for end := read + bits; read < end; read++ {
			value = value<<1 | int(stream[read/8])>>(7-read%8)&1
		}
		return value
	}
	text := bytes.Repeat([]byte{0}, window)
	for 8*len(stream)-read >= literalBits {
		if take(1) == 1 {
			text = append(text, byte(take(8)))
		} else if 8*len(stream)-read >= copyBits-1 {
			distance := take(8) + 1
			for range take(4) + 1 {
				text = append(text, text[len(text)-distance])
			}
		}
	}
	if len(text)-window != size {
		return nil, nil, fmt.Errorf("the icon unpacks to %d bytes, not %d", len(text)-window, size)
	}
	return text[window:], data[headerSize+len(stream):], nil
}
