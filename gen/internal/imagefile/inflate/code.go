package inflate

import "math/bits"

// Codes of up to quickBits are found in one step. Longer ones are rare.
const (
	quickBits = 10
	quickSize = 1 << quickBits
	maxBits   = 15
)

// A code is a canonical Huffman code.
type code struct {
	quick [quickSize]entry
	// counts has the number of codes of each length, and sorted their entries in the order of the codes.
	counts [maxBits + 1]int
	sorted [288]entry
}

// An entry says what a code stands for. From the lowest bit: its length (4), the
// extra bits that follow it (4), flags (8), and the value that those are added to (16).
// One without flags stands for nothing.
type entry uint32

const (
	isLiteral entry = 1 << (8 + iota)
	isRange
	isEnd
)

func (e entry) length() uint { return uint(e & 15) }
func (e entry) base() int    { return int(e >> 16) }

// value returns the length or the distance that w starts with, and the bits that it takes.
func (e entry) value(w uint64) (value int, used uint) {
	extra := uint(e >> 4 & 15)
	return e.base() + int(w>>e.length()&(1<<extra-1)), e.length() + extra
}

func rangeEntry(base, extra int) entry { return isRange | entry(base)<<16 | entry(extra)<<4 }

func literalEntry(symbol int) entry {
	switch i := symbol - 257; {
	case symbol < 256:
		return isLiteral | entry(symbol)<<16
	case symbol == 256:
		return isEnd
	case i < 4:
		return rangeEntry(3+i, 0)
	case i < 28:
		return rangeEntry(3+(4+i%4)<<(i/4-1), i/4-1)
	case i == 28:
		return rangeEntry(258, 0)
	}
	return 0
}

func distanceEntry(symbol int) entry {
	switch {
	case symbol < 2:
		return rangeEntry(1+symbol, 0)
	case symbol < 30:
		return rangeEntry(1+(2+symbol%2)<<(symbol/2-1), symbol/2-1)
	}
	return 0
}

// build makes the code in which each symbol has a length, and reports whether there is one.
func (c *code) build(lengths []uint8, entryOf func(symbol int) entry) bool {
	*c = code{}
	for _, length := range lengths {
		c.counts[length]++
	}
	// For each length: its next code, and the place of that in sorted.
	var next, place [maxBits + 2]int
	for length := 1; length <= maxBits; length++ {
		next[length+1], place[length+1] = (next[length]+c.counts[length])<<1, place[length]+c.counts[length]
	}
	// Every string of bits must start a code, unless there is only one, or none.
	if used := place[maxBits+1]; next[maxBits+1] != 2<<maxBits && (used > 1 || used != c.counts[1]) {
		return false
	}
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		e := entryOf(symbol) | entry(length)
		for i := int(bits.Reverse16(uint16(next[length])) >> (16 - length)); length <= quickBits && i < quickSize; i += 1 << length {
			c.quick[i] = e
		}
		c.sorted[place[length]] = e
		next[length]++
		place[length]++
	}
	return true
}

// find returns the entry of the code that w starts with.
func (c *code) find(w uint64) entry {
	if e := c.quick[w%quickSize]; e != 0 {
		return e
	}
	return c.findLong(w)
}

func (c *code) findLong(w uint64) entry {
	rank, passed := 0, 0 // among the codes of this length, and the shorter ones
	for _, count := range c.counts[1:] {
		rank, w = rank<<1|int(w&1), w>>1
		if rank < count {
			return c.sorted[passed+rank]
		}
		rank, passed = rank-count, passed+count
	}
	return 0
}
