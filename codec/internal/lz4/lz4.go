// Package lz4 writes and reads raw LZ4 blocks, without the frame around them.
//
// A block is a list of sequences. The last has only literals:
//
//	[literals, 4 bits | match - 4, 4 bits] [more of literals...] [the literals]
//	[distance, 16 bits] [more of match...]
//
// A count of 15 goes on in further bytes, which are added to it until one is
// not 255.
//
// The encoder takes the time to find the cheapest parse, since flash is what a
// block is to save.
package lz4

import (
	"encoding/binary"
	"errors"
	"fmt"
)

const (
	minMatch    = 4
	maxDistance = 0xffff
	nibbleMax   = 15 // a count that goes on in further bytes
	byteMax     = 255
	// Decoders copy several bytes at once, so the format keeps matches away from the end.
	lastMatchStart = 12
	lastMatchEnd   = 5
)

// Encode returns the block for data, which must be shorter than 2 GiB.
func Encode(data []byte) []byte {
	ends, distances := longestMatches(data)
	block := make([]byte, 0, parse(ends)+1)
	start := 0
	for at := 0; at < len(data); {
		if ends[at] == 0 {
			at++
			continue
		}
		more := int(ends[at]) - at - minMatch
		block = appendLiterals(block, data[start:at], more)
		block = binary.LittleEndian.AppendUint16(block, distances[at])
		block = appendCount(block, more)
		at = int(ends[at])
		start = at
	}
	return appendLiterals(block, data[start:], 0)
}

// parse cuts each match to the end that makes the rest of the block shortest,
// or to 0 where a literal is cheaper, and returns the block's size.
func parse(ends []int32) int {
	cost := make([]int32, len(ends)+1) // of all that follows a position
	literals := 0                      // up to the next match of that parse
	for at := len(ends) - 1; at >= 0; at-- {
		literals++
		best, bestEnd := cost[at+1]+1+countSize(literals)-countSize(literals-1), 0
		try := func(end int) {
			// A tie goes to the match, since that ends a run of literals, which may come to cost more.
			if c := cost[end] + 3 + countSize(end-at-minMatch); c < best || c == best && bestEnd == 0 {
				best, bestEnd, literals = c, end, 0
			}
		}
		// A shorter match can only gain by leaving room for the next to be long
		// enough, or by having a byte less in its count.
		longest := int(ends[at])
		for end := longest; end >= at+minMatch && end > longest-minMatch; end-- {
			try(end)
		}
		if over := longest - at - minMatch - nibbleMax; over >= 0 {
			try(longest - over%byteMax - 1)
		}
		cost[at], ends[at] = best, int32(bestEnd)
	}
	return int(cost[0])
}

// countSize returns the bytes that a count takes beyond its nibble.
func countSize(n int) int32 { return int32((n + byteMax - nibbleMax) / byteMax) }

func appendLiterals(block, literals []byte, match int) []byte {
	block = append(block, byte(min(len(literals), nibbleMax)<<4|min(match, nibbleMax)))
	return append(appendCount(block, len(literals)), literals...)
}

func appendCount(block []byte, n int) []byte {
	for n -= nibbleMax; n >= 0; n -= byteMax {
		block = append(block, byte(min(n, byteMax)))
	}
	return block
}

// Decode returns the size bytes that a block holds.
func Decode(block []byte, size int) ([]byte, error) {
	errShort := errors.New("the LZ4 block is cut short")
	errLong := fmt.Errorf("the LZ4 block holds more than %d bytes", size)
	data := make([]byte, 0, min(size, byteMax*len(block)))
	for len(block) > 0 {
		token := int(block[0])
		var n int
		if n, block = readCount(block[1:], token>>4); n > len(block) {
			return nil, errShort
		}
		if n > size-len(data) {
			return nil, errLong
		}
		data, block = append(data, block[:n]...), block[n:]
		if len(block) < 2 {
			break
		}
		distance := int(binary.LittleEndian.Uint16(block))
		if distance == 0 || distance > len(data) {
			return nil, fmt.Errorf("the LZ4 block copies from %d bytes back at byte %d", distance, len(data))
		}
		if n, block = readCount(block[2:], token&nibbleMax); n+minMatch > size-len(data) {
			return nil, errLong
		}
		// A match may overlap its own copy, which then repeats.
		for from, end := len(data)-distance, len(data)+n+minMatch; len(data) < end; {
			data = append(data, data[from:min(len(data), from+end-len(data))]...)
		}
	}
	if len(data) < size || len(block) > 0 {
		return nil, errShort
	}
	return data, nil
}

func readCount(block []byte, n int) (count int, rest []byte) {
	const enough = 1 << 30 // more than any picture, and short of overflow
	for more := n == nibbleMax; more && len(block) > 0; block = block[1:] {
		n, more = min(n+int(block[0]), enough), block[0] == byteMax
	}
	return n, block
}
