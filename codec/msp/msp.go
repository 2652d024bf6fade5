// Package msp encodes the frames of version 1 of the MultiWii Serial Protocol,
// and the few messages that put a MAX7456 font on a Betaflight or INAV board.
//
//	'$' 'M' direction  size  command             payload  checksum
//	'$' 'M' direction  255   command  low  high  payload  checksum
//
// The second form is for payloads of 255 bytes or more. The checksum is the
// XOR of all the bytes between it and the direction.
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
	sizeAt   = len(preamble) + 1
	jumbo    = 255 // the size that stands for a 16-bit one
)

func (d Direction) valid() bool { return d == Request || d == Reply || d == Refusal }

// Encode returns f as it goes on the wire.
func Encode(f Frame) ([]byte, error) {
	size := len(f.Payload)
	if !f.Direction.valid() {
		return nil, fmt.Errorf("%q is no direction", byte(f.Direction))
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

// Decode returns the first whole frame with a right checksum in stream, and
// what follows it; both share stream's memory. If there is none, rest is the
// part of stream that more bytes could still make into one.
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
		case !possible:
		case end > len(stream):
			if rest == nil {
				rest = stream
			}
		case checksum(stream[sizeAt:end]) == 0:
			return Frame{Direction(stream[sizeAt-1]), Command(stream[sizeAt+1]), stream[head : end-1 : end-1]}, stream[end:], true
		}
		stream = stream[1:]
	}
}

// measure returns the lengths of the header and payload of the frame that b
// may begin, as far as b shows them.
func measure(b []byte) (head, size int, possible bool) {
	if len(b) > 1 && b[1] != preamble[1] || len(b) > 2 && !Direction(b[2]).valid() {
		return 0, 0, false
	}
	head = sizeAt + 2
	switch {
	case len(b) < head:
		return head, 0, true
	case b[sizeAt] != jumbo:
		return head, int(b[sizeAt]), true
	case len(b) < head+2:
		return head + 2, 0, true
	}
	size = int(binary.LittleEndian.Uint16(b[head:]))
	return head + 2, size, size >= jumbo
}

func checksum(b []byte) (sum byte) {
	for _, c := range b {
		sum ^= c
	}
	return sum
}
