package lz4

import (
	"encoding/binary"
	"math/bits"
)

const (
	// searchBudget bounds one search. A candidate costs 1, and 1 more for each 32 bytes that it matches.
	searchBudget = 1024
	// longKey is the bytes to search by where four are too common, as in a dithered picture.
	longKey = 16
)

// longestMatches returns, for each position, where its longest match ends and
// how far back the original is. An end less than minMatch ahead is no match.
//
// What is left of a match is a match for the next position too, so only one that
// reaches further is news. That must hold the last three bytes of the present
// match and the byte after, so there is a search for each end and not for each
// position, and it is among four bytes that have just proved unusual.
func longestMatches(data []byte) (ends []int32, distances []uint16) {
	f := finder{data: data, ends: make([]int32, len(data)), distances: make([]uint16, len(data))}
	short, long := hashChain(data, minMatch), hashChain(data, longKey)
	lastStart := len(data) - lastMatchStart
	searched := -1
	for at := 0; at <= lastStart; at++ {
		if at > 0 && f.ends[at-1] >= f.ends[at] {
			f.ends[at], f.distances[at] = f.ends[at-1], f.distances[at-1]
		}
		for {
			anchor := max(at, int(f.ends[at])-minMatch+1)
			if anchor <= searched || anchor+minMatch > len(data)-lastMatchEnd {
				break
			}
			if !f.search(short, at, anchor) {
				f.search(long, at, anchor)
				f.search(long, at, max(at, anchor+minMatch-longKey))
			}
			searched = anchor
		}
	}
	clear(f.ends[max(lastStart+1, 0):])
	return f.ends, f.distances
}

type finder struct {
	data      []byte
	ends      []int32
	distances []uint16
}

// search notes each match that a chain has for anchor, under the position where
// it starts, or under first if it starts before that. It reports whether it saw all.
func (f *finder) search(chain []uint16, first, anchor int) bool {
	data := f.data[:len(f.data)-lastMatchEnd]
	from := anchor
	for budget := searchBudget; budget > 0; budget-- {
		step := int(chain[from])
		from -= step
		distance := anchor - from
		if step == 0 || distance > maxDistance {
			return true
		}
		end := anchor + commonPrefix(data[anchor:], data[from:])
		if end < anchor+minMatch {
			continue
		}
		start := anchor - commonSuffix(data[max(first, distance):anchor], data[:from])
		if int32(end) > f.ends[start] {
			f.ends[start], f.distances[start] = int32(end), uint16(distance)
		}
		budget -= (end - start) / 32
	}
	return false
}

// hashChain returns, for each position, how far back the last key of that many
// bytes with the same hash is, or 0 if it is out of reach.
func hashChain(data []byte, key int) []uint16 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, for multiplicative hashing
	hashBits := min(bits.Len(uint(len(data))), 17)
	next := make([]int32, 1<<hashBits) // the last position of each hash, plus 1
	chain := make([]uint16, len(data))
	for at := 0; at+key <= len(data); at++ {
		var hash uint64
		for i := at; i < at+key; i += 4 {
			hash = (hash + uint64(binary.LittleEndian.Uint32(data[i:]))) * golden
		}
		hash >>= 64 - hashBits
		if distance := at + 1 - int(next[hash]); next[hash] != 0 && distance <= maxDistance {
			chain[at] = uint16(distance)
		}
		next[hash] = int32(at + 1)
	}
	return chain
}

// commonPrefix returns how many bytes a starts with that b, which is no shorter, does too.
func commonPrefix(a, b []byte) int {
	n := 0
	for ; n+8 <= len(a); n += 8 {
		if diff := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); diff != 0 {
			return n + bits.TrailingZeros64(diff)/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}

// commonSuffix is commonPrefix from the other end.
func commonSuffix(a, b []byte) int {
	b = b[len(b)-len(a):]
	n := len(a)
	for ; n >= 8; n -= 8 {
		if diff := binary.LittleEndian.Uint64(a[n-8:]) ^ binary.LittleEndian.Uint64(b[n-8:]); diff != 0 {
			return len(a) - n + bits.LeadingZeros64(diff)/8
		}
	}
	for n > 0 && a[n-1] == b[n-1] {
		n--
	}
	return len(a) - n
}
