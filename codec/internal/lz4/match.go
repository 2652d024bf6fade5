package lz4

import (
	"encoding/binary"
	"math/bits"
)

const (
	// searchBudget bounds one search. A candidate costs 1, and 1 more for each 32 bytes that it matches.
	searchBudget = 1024
	// longPrefix is how many bytes to hash when four bytes match in too many places, as in a dithered picture.
	longPrefix = 16
)

// longestMatches returns, for each position, where its longest match ends and
// how far back the original is. An end less than minMatch ahead is no match.
//
// The rest of a match is also a match for the next position, so only a match that
// ends later is worth finding. Such a match must contain the anchor: the last three
// bytes of the current match, and the byte after them. So one search is needed for each
// end, not for each position. The anchor has just broken a match, so it is usually
// rare and its hash chain is short.
func longestMatches(data []byte) (ends []int32, distances []uint16) {
	f := finder{data: data, ends: make([]int32, len(data)), distances: make([]uint16, len(data))}
	short, long := hashChain(data, minMatch), hashChain(data, longPrefix)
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
				f.search(long, at, max(at, anchor+minMatch-longPrefix))
			}
			searched = anchor
		}
	}
	clear(f.ends[max(lastStart+1, 0):])
	return f.ends, f.distances
}

// A finder holds the results of [longestMatches] while they are being found.
type finder struct {
	data      []byte
	ends      []int32
	distances []uint16
}

// search follows a hash chain from anchor, and extends each match in both directions,
// but not back past first. It records each match at the position where it starts.
// It reports whether it reached the end of the chain within the budget.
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

// hashChain returns, for each position, the distance to the previous position whose
// next prefixSize bytes have the same hash. It is 0 if there is none within maxDistance.
func hashChain(data []byte, prefixSize int) []uint16 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, for multiplicative hashing
	hashBits := min(bits.Len(uint(len(data))), 17)
	head := make([]int32, 1<<hashBits) // the last position of each hash, plus 1
	chain := make([]uint16, len(data))
	for at := 0; at+prefixSize <= len(data); at++ {
		var hash uint64
		for i := at; i < at+prefixSize; i += 4 {
			hash = (hash + uint64(binary.LittleEndian.Uint32(data[i:]))) * golden
		}
		hash >>= 64 - hashBits
		if distance := at + 1 - int(head[hash]); head[hash] != 0 && distance <= maxDistance {
			chain[at] = uint16(distance)
		}
		head[hash] = int32(at + 1)
	}
	return chain
}

// commonPrefix returns the length of the common prefix of a and b. b must be at least as long as a.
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

// commonSuffix returns the length of the common suffix of a and b. b must be at least as long as a.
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
