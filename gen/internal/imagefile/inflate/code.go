package inflate

import "math/bits"

const (
	// Codewords of up to lookupBits are found with one table lookup. Longer codewords are rare.
	lookupBits = 10
	lookupSize = 1 << lookupBits
	maxBits    = 15
	maxSymbols = 288
)

// A code is a canonical Huffman code (RFC 1951, section 3.2.2).
type code struct {
	// lookup is indexed by the next bits of input. It holds 0 where a longer codeword starts.
	lookup [lookupSize]entry
	// counts has the number of codewords of each length.
	counts [maxBits + 1]int
	// sorted has the entries in the order of their codewords.
	sorted [maxSymbols]entry
}

// An entry says what a codeword stands for. An entry without flags is an invalid symbol.
//
//	bits 0-3    the length of the codeword
//	bits 4-7    the number of extra bits that follow it
//	bits 8-15   flags
//	bits 16-31  a literal, or the base value that the extra bits are added to
type entry uint32

const (
	isLiteral entry = 1 << (8 + iota)
	isRange         // a match length or a distance
	isEnd           // the end of the block
)

func (e entry) length() uint { return uint(e & 15) }
func (e entry) base() int    { return int(e >> 16) }

// value returns the match length or distance that the bits ahead start with, and how many bits it uses.
func (e entry) value(ahead uint64) (value int, used uint) {
	extra := uint(e >> 4 & 15)
	return e.base() + int(ahead>>e.length()&(1<<extra-1)), e.length() + extra
}

func rangeEntry(base, extra int) entry { return isRange | entry(base)<<16 | entry(extra)<<4 }

// literalEntry and distanceEntry compute the tables of section 3.2.5.
func literalEntry(symbol int) entry {
	const endOfBlock = 256
	switch i := symbol - (endOfBlock + 1); {
	case symbol < endOfBlock:
		return isLiteral | entry(symbol)<<16
	case symbol == endOfBlock:
		return isEnd
	case i < 4:
		return rangeEntry(3+i, 0)
	case i < 28:
		extra := i/4 - 1
		return rangeEntry(3+(4+i%4)<<extra, extra)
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
		extra := symbol/2 - 1
		return rangeEntry(1+(2+symbol%2)<<extra, extra)
	}
	return 0
}

// build makes c the code in which each symbol's codeword has the given length.
// It reports whether such a code exists.
func (c *code) build(lengths []uint8, entryOf func(symbol int) entry) bool {
	*c = code{}
	for _, length := range lengths {
		c.counts[length]++
	}
	// For each length, these hold the next free codeword and its index in sorted.
	var nextCode, nextIndex [maxBits + 2]int
	for length := 1; length <= maxBits; length++ {
		nextCode[length+1] = (nextCode[length] + c.counts[length]) << 1
		nextIndex[length+1] = nextIndex[length] + c.counts[length]
	}
	// In a complete code, every string of bits starts with a codeword.
	// The only incomplete codes allowed are an empty code and a single one-bit codeword.
	total := nextIndex[maxBits+1]
	isComplete := nextCode[maxBits+1] == 2<<maxBits
	isTrivial := total <= 1 && total == c.counts[1]
	if !isComplete && !isTrivial {
		return false
	}
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		e := entryOf(symbol) | entry(length)
		if length <= lookupBits {
			// The input has a codeword's highest bit first, and any bits may follow it.
			reversed := int(bits.Reverse16(uint16(nextCode[length])) >> (16 - length))
			for i := reversed; i < lookupSize; i += 1 << length {
				c.lookup[i] = e
			}
		}
		c.sorted[nextIndex[length]] = e
		nextCode[length]++
		nextIndex[length]++
	}
	return true
}

// find returns the entry of the codeword that the bits ahead start with.
func (c *code) find(ahead uint64) entry {
	if e := c.lookup[ahead%lookupSize]; e != 0 {
		return e
	}
	return c.findLong(ahead)
}

// findLong decodes one bit at a time.
func (c *code) findLong(ahead uint64) entry {
	rank := 0    // of the bits so far, among the codewords of the same length
	shorter := 0 // the number of shorter codewords
	for _, count := range c.counts[1:] {
		rank = rank<<1 | int(ahead&1)
		ahead >>= 1
		if rank < count {
			return c.sorted[shorter+rank]
		}
		rank -= count
		shorter += count
	}
	return 0
}
