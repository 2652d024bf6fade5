// Package msp encodes the frames of version 1 of the MultiWii Serial Protocol,
// and the few messages that put a MAX7456 font on a Betaflight or INAV board.
//
//	'$' 'M' direction  size  command             payload  checksum
//	'$' 'M' direction  255   command  low  high  payload  checksum
//
// The second form is for payloads of 255 bytes or more. The checksum is the
// XOR of all the bytes after the direction.
package msp

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
)

// A Frame is one message.
type Frame struct {
	Direction Direction
	Command   Command
	Payload   []byte
}

// A Direction says who sent a frame, and whether a board agreed.
type Direction byte

// The directions.
const (
	Request Direction = '<'
	Reply   Direction = '>'
	Refusal Direction = '!'
)

const (
	preamble = "$M"

	// Offsets in a frame.
	directionAt = 2
	sizeAt      = 3
	commandAt   = 4

	headSize      = 5
	jumboHeadSize = 7
	jumbo         = 255 // the size byte which says that a 16-bit size follows the command
)

func (d Direction) valid() bool { return d == Request || d == Reply || d == Refusal }

// Encode returns f as it goes on the wire.
func Encode(f Frame) ([]byte, error) {
	size := len(f.Payload)
	if !f.Direction.valid() {
		return nil, fmt.Errorf("%q is not a direction", byte(f.Direction))
	}
	if size > math.MaxUint16 {
		return nil, fmt.Errorf("the payload has %d bytes, and a frame holds %d", size, math.MaxUint16)
	}
	wire := append([]byte(preamble), byte(f.Direction), byte(min(size, jumbo)), byte(f.Command))
	if size >= jumbo {
		wire = binary.LittleEndian.AppendUint16(wire, uint16(size))
	}
	wire = append(wire, f.Payload...)
	return append(wire, checksum(wire[sizeAt:])), nil
}

// Decode returns the first whole frame with a correct checksum in stream, and
// what follows it; both share stream's memory. If there is none, rest is the
// part of stream that more bytes could still turn into a frame.
//
// Noise is skipped, even where it looks like the start of a long frame.
func Decode(stream []byte) (f Frame, rest []byte, ok bool) {
	for {
		start := bytes.IndexByte(stream, preamble[0])
		if start < 0 {
			return Frame{}, rest, false
		}
		stream = stream[start:]
		head, size, possible := measure(stream)
		switch end := head + size + 1; {
		case !possible: // noise
		case end > len(stream):
			if rest == nil {
				rest = stream
			}
		case checksum(stream[sizeAt:end]) == 0:
			f = Frame{
				Direction: Direction(stream[directionAt]),
				Command:   Command(stream[commandAt]),
				Payload:   stream[head : end-1 : end-1],
			}
			return f, stream[end:], true
		}
		stream = stream[1:]
	}
}

// measure returns the sizes of the header and of the payload of a frame that starts
// at b[0]. If b is too short to tell, it returns lower bounds. possible is false
// if b cannot be the start of a frame.
func measure(b []byte) (head, size int, possible bool) {
	switch {
	case len(b) > 1 && b[1] != preamble[1]:
		return 0, 0, false
	case len(b) > directionAt && !Direction(b[directionAt]).valid():
		return 0, 0, false
	case len(b) < headSize:
		return headSize, 0, true
	case b[sizeAt] != jumbo:
		return headSize, int(b[sizeAt]), true
	case len(b) < jumboHeadSize:
		return jumboHeadSize, 0, true
	}
	size = int(binary.LittleEndian.Uint16(b[headSize:]))
	return jumboHeadSize, size, size >= jumbo
}

func checksum(b []byte) (sum byte) {
	for _, c := range b {
		sum ^= c
	}
	return sum
}
