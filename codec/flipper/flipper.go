// Package flipper compresses pictures as the Flipper Zero's firmware stores its icons.
//
// An icon is in one of two forms:
//
//	00  the bytes, uncompressed
//	01 00  [length of the stream, 16 bits, little-endian]  the stream
//
// The stream is in the format of heatshrink, which is LZSS. Its window has 256
// bytes, and starts as zeros. Bits are read from the top of each byte:
//
//	1 [byte]                                      a literal
//	0 [distance - 1, 8 bits] [count - 1, 4 bits]  a copy of earlier bytes
package flipper

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

// The first byte of an icon.
const (
	uncompressed = 0
	compressed   = 1
)

const (
	headerSize = 4 // of a compressed icon
	// maxCompressible is the size of the buffer into which the firmware unpacks an icon: one screen.
	maxCompressible = 128 * 64 / 8

	distanceBits = 8
	countBits    = 4
	windowSize   = 1 << distanceBits
	maxCount     = 1 << countBits
	literalBits  = 1 + 8
	copyBits     = 1 + distanceBits + countBits
)

var errNoIcon = errors.New("it is no Flipper icon, or is cut short")

// Encode returns a picture's bytes in the shorter of the two forms. The stream is the shortest possible.
func Encode(picture []byte) []byte {
	if len(picture) <= maxCompressible {
		if stream := compress(picture); headerSize+len(stream) < 1+len(picture) {
			header := binary.LittleEndian.AppendUint16([]byte{compressed, 0}, uint16(len(stream)))
			return append(header, stream...)
		}
	}
	return append([]byte{uncompressed}, picture...)
}

// A step is a literal or a copy.
type step struct {
	distance int // 0 for a literal
	count    int
	bits     int // of the stream from this step to its end
}

// plan returns the best step at each byte of text, which starts with the initial
// window. It uses dynamic programming, from the last byte back to the first.
func plan(text []byte) []step {
	steps := make([]step, len(text)+1)
	var matched [windowSize + 1]int // the length of the match at each distance
	for at := len(text) - 1; at >= windowSize; at-- {
		best := 1 // the distance of the longest match
		for distance := 1; distance <= windowSize; distance++ {
			matched[distance]++
			if text[at] != text[at-distance] {
				matched[distance] = 0
			}
			if matched[distance] > matched[best] {
				best = distance
			}
		}
		steps[at] = step{count: 1, bits: literalBits + steps[at+1].bits}
		for count := 2; count <= min(matched[best], maxCount); count++ {
			if bits := copyBits + steps[at+count].bits; bits <= steps[at].bits {
				steps[at] = step{distance: best, count: count, bits: bits}
			}
		}
	}
	return steps
}

func compress(picture []byte) []byte {
	text := append(make([]byte, windowSize), picture...)
	steps := plan(text)
	stream := make([]byte, (steps[windowSize].bits+7)/8)
	written := 0 // bits
	write := func(value, bits int) {
		for i := bits - 1; i >= 0; i-- {
			bit := byte(value>>i) & 1
			stream[written/8] |= bit << (7 - written%8)
			written++
		}
	}
	for at := windowSize; at < len(text); at += steps[at].count {
		if s := steps[at]; s.distance == 0 {
			write(1, 1)
			write(int(text[at]), 8)
		} else {
			write(0, 1)
			write(s.distance-1, distanceBits)
			write(s.count-1, countBits)
		}
	}
	return stream
}

// Decode reads the icon at the start of data, whose picture must have size bytes.
// It also returns the data after the icon.
func Decode(data []byte, size int) (picture, rest []byte, err error) {
	if size >= 0 && len(data) > size && data[0] == uncompressed {
		return data[1 : 1+size], data[1+size:], nil
	}
	if len(data) < headerSize || data[0] != compressed {
		return nil, nil, errNoIcon
	}
	end := headerSize + int(binary.LittleEndian.Uint16(data[2:]))
	if end > len(data) {
		return nil, nil, errNoIcon
	}
	picture = decompress(data[headerSize:end])
	if len(picture) != size {
		return nil, nil, fmt.Errorf("the icon unpacks to %d bytes, not %d", len(picture), size)
	}
	return picture, data[end:], nil
}

// decompress ignores an incomplete step at the end of the stream, which is padding.
func decompress(stream []byte) []byte {
	at, end := 0, 8*len(stream) // in bits
	read := func(bits int) (value int) {
		for range bits {
			bit := int(stream[at/8]>>(7-at%8)) & 1
			value = value<<1 | bit
			at++
		}
		return value
	}
	text := bytes.Repeat([]byte{0}, windowSize)
	for end-at >= literalBits {
		if isLiteral := read(1) == 1; isLiteral {
			text = append(text, byte(read(8)))
		} else if end-at >= distanceBits+countBits {
			distance := read(distanceBits) + 1
			count := read(countBits) + 1
			for range count {
				text = append(text, text[len(text)-distance])
			}
		}
	}
	return text[windowSize:]
}
