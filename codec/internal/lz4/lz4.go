// Package lz4 writes and reads raw LZ4 blocks, without the frame around them.
//
// A block is a list of sequences. A sequence is some literal bytes, and then a
// match, which copies earlier output. The last sequence has only literals:
//
//	[literal count, 4 bits | match length - 4, 4 bits] [more literal count...] [literals]
//	[distance, 16 bits] [more match length...]
//
// If a count is 15, the following bytes are added to it, up to and including the
// first byte that is not 255.
//
// The encoder favours size over speed, because its purpose is to save flash. It
// finds the longest match at each position with hash chains (match.go). Then it
// chooses among matches and literals by dynamic programming, which is known as optimal parsing.
package lz4

import (
	"encoding/binary"
	"errors"
	"fmt"
)

const (
	minMatch    = 4
	maxDistance = 0xffff
	nibbleMax   = 15 // a count that continues in further bytes
	byteMax     = 255
	// Decoders copy several bytes at once, so the format keeps matches away from the end.
	// These are the fewest bytes after the start and after the end of the last match.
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
		matchCount := int(ends[at]) - at - minMatch
		block = appendLiterals(block, data[start:at], matchCount)
		block = binary.LittleEndian.AppendUint16(block, distances[at])
		block = appendCount(block, matchCount)
		at = int(ends[at])
		start = at
	}
	return appendLiterals(block, data[start:], 0)
}

// parse chooses the sequences, from the end of the data back to its start. On
// entry, ends holds the end of the longest match at each position. parse replaces
// that with the end that makes the rest of the block shortest, or with 0 if a
// literal is cheaper. It returns the size of the block without its last token.
func parse(ends []int32) int {
	const matchSize = 3                // the token and the distance
	cost := make([]int32, len(ends)+1) // of the block from each position on
	literals := 0                      // from this position up to the next chosen match
	for at := len(ends) - 1; at >= 0; at-- {
		literals++
		best := cost[at+1] + 1 + countSize(literals) - countSize(literals-1)
		bestEnd := 0
		try := func(end int) {
			// A match wins a tie with a literal, because a longer run of literals may need a longer count.
			matchCost := cost[end] + matchSize + countSize(end-at-minMatch)
			if matchCost < best || matchCost == best && bestEnd == 0 {
				best, bestEnd = matchCost, end
				literals = 0
			}
		}
		// A shorter match can only win in two ways. It may leave the next match enough
		// bytes to reach minMatch, or its own count may take one byte less.
		longest := int(ends[at])
		for end := longest; end >= at+minMatch && end > longest-minMatch; end-- {
			try(end)
		}
		if over := longest - at - minMatch - nibbleMax; over >= 0 {
			try(longest - over%byteMax - 1)
		}
		cost[at] = best
		ends[at] = int32(bestEnd)
	}
	return int(cost[0])
}

// countSize returns the bytes that a count takes beyond its nibble.
func countSize(n int) int32 { return int32((n + byteMax - nibbleMax) / byteMax) }

// appendLiterals appends the token of a sequence, and its literals.
func appendLiterals(block, literals []byte, matchCount int) []byte {
	token := min(len(literals), nibbleMax)<<4 | min(matchCount, nibbleMax)
	block = append(block, byte(token))
	block = appendCount(block, len(literals))
	return append(block, literals...)
}

// appendCount appends the part of a count that does not fit its nibble.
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
		n, block = readCount(block[1:], token>>4)
		if n > len(block) {
			return nil, errShort
		}
		if n > size-len(data) {
			return nil, errLong
		}
		data = append(data, block[:n]...)
		block = block[n:]
		if len(block) < 2 {
			break
		}
		distance := int(binary.LittleEndian.Uint16(block))
		if distance == 0 || distance > len(data) {
			return nil, fmt.Errorf("the LZ4 block copies from %d bytes back at byte %d", distance, len(data))
		}
		n, block = readCount(block[2:], token&nibbleMax)
		if n+minMatch > size-len(data) {
			return nil, errLong
		}
		data = appendMatch(data, distance, n+minMatch)
	}
	if len(data) < size || len(block) > 0 {
		return nil, errShort
	}
	return data, nil
}

// appendMatch copies length bytes from distance bytes back. A match may be longer
// than its distance, and then it repeats.
func appendMatch(data []byte, distance, length int) []byte {
	from := len(data) - distance
	for length > 0 {
		n := min(length, len(data)-from)
		data = append(data, data[from:from+n]...)
		length -= n
	}
	return data
}

// readCount returns the count that starts as nibble and may continue in block.
func readCount(block []byte, nibble int) (count int, rest []byte) {
	const maxCount = 1 << 30 // larger than any picture, and too small to overflow
	count = nibble
	for more := nibble == nibbleMax; more && len(block) > 0; block = block[1:] {
		count = min(count+int(block[0]), maxCount)
		more = block[0] == byteMax
	}
	return count, block
}
