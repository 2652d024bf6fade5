package jpeg

import "encoding/binary"

const (
	// Codewords of up to lookupBits are found with one table lookup. Longer codewords are rare.
	lookupBits = 12
	lookupSize = 1 << lookupBits
	maxBits    = 16
)

// A huffman is a Huffman table. The high half of a symbol is the length of a run of
// zero coefficients. The low half is the size in bits of the coefficient after the run.
type huffman struct {
	// lookup is indexed by the next bits. It holds length<<8 | symbol, or 0 where a longer codeword starts.
	lookup [lookupSize]uint16
	// These are indexed by length. limit is the last codeword plus one,
	// and a codeword plus offset is the index of its symbol.
	limit, offset [maxBits + 1]int
	symbols       []byte
	// skips is indexed like lookup. It is nil until [huffman.prepareSkips] is called.
	skips *[lookupSize]skip
}

// zeroRunLength is the run of the ZRL symbol, which has a size of 0 and stands for 16 zeros.
const zeroRunLength = 15

// isEndOfBlock reports whether a symbol means that the remaining coefficients are zero.
func isEndOfBlock(run int, size uint) bool { return size == 0 && run != zeroRunLength }

// A skip passes over all the AC coefficients whose codewords lie within the next
// lookupBits, without decoding their values.
type skip struct {
	bits uint8
	// steps is the number of coefficients passed, plus endsBlock if an end-of-block symbol follows them.
	steps uint8
}

const endsBlock = 128

// readHuffman reads a segment of Huffman tables (T.81, B.2.4.2 and annex C).
func (d *decoder) readHuffman(body []byte) bool {
	const symbolsAt = 1 + maxBits
	for len(body) > 0 {
		class, id := body[0]>>4, body[0]&15
		if len(body) < symbolsAt || class > acClass || id > maxTableID {
			return false
		}
		h := &huffman{symbols: body[symbolsAt:]}
		code, index := 0, 0 // the first codeword of each length, and the index of its symbol
		for length := 1; length <= maxBits; length++ {
			count := int(body[length])
			if code+count > 1<<length || index+count > len(h.symbols) {
				return false
			}
			h.limit[length] = code + count
			h.offset[length] = index - code
			if spareBits := lookupBits - length; spareBits >= 0 {
				for i := range count << spareBits {
					symbol := h.symbols[index+i>>spareBits]
					h.lookup[code<<spareBits+i] = uint16(length)<<8 | uint16(symbol)
				}
			}
			code = (code + count) << 1
			index += count
		}
		d.huffman[class][id] = h
		body = body[symbolsAt+index:]
	}
	return true
}

func (h *huffman) prepareSkips() {
	if h.skips != nil {
		return
	}
	h.skips = new([lookupSize]skip)
	const maxSteps = 48 // a symbol adds up to 16 more, and a block has 64
	for i := range h.skips {
		bits, steps := 0, 0
		for bits < lookupBits && steps < maxSteps {
			entry := int(h.lookup[i<<bits&(lookupSize-1)])
			length, run, size := entry>>8, entry>>4&15, entry&15
			if length == 0 || bits+length > lookupBits {
				break
			}
			bits += length + size
			if isEndOfBlock(run, uint(size)) {
				steps += endsBlock
			} else {
				steps += run + 1
			}
		}
		if bits == 0 {
			steps = 64 // too far for any block, so skipBlock reads this codeword by itself
		}
		h.skips[i] = skip{bits: uint8(bits), steps: uint8(steps)}
	}
}

// A bitReader reads entropy-coded data from which the byte stuffing has been removed.
type bitReader struct {
	// data ends with readerPadding zero bytes, so that peek can always load a whole word.
	data []byte
	// bitPos counts the bits read. An invalid codeword moves it past the end.
	bitPos uint
}

const readerPadding = 8

// overrun reports whether more bits were read than there are.
func (r *bitReader) overrun() bool { return r.bitPos > 8*uint(len(r.data)-readerPadding) }

// fail makes overrun report true.
func (r *bitReader) fail() { r.bitPos = 8 * uint(len(r.data)) }

// peek returns at least the next 57 bits, with the first bit highest.
func (r *bitReader) peek() uint64 {
	return binary.BigEndian.Uint64(r.data[min(r.bitPos/8, uint(len(r.data)-readerPadding)):]) << (r.bitPos % 8)
}

func (r *bitReader) bits(n uint) int {
	// This is a shift by 64-n, in two steps that need no special case for n = 0.
	value := r.peek() >> 1 >> ((63 - n) & 63)
	r.bitPos += n
	return int(value)
}

// signed reads a coefficient of n bits. The lower half of the range stands for
// negative numbers. This is EXTEND (T.81, F.2.2.1), without a branch.
func (r *bitReader) signed(n uint) int {
	value := r.bits(n)
	span := 1 << (n & 31)
	negative := (2*value - span) >> 31 // all ones or all zeros
	return value + negative&(1-span)
}

// symbol reads a codeword, and returns the two halves of its symbol.
func (r *bitReader) symbol(h *huffman) (run int, size uint) {
	ahead := r.peek()
	if entry := h.lookup[ahead>>(64-lookupBits)]; entry != 0 {
		r.bitPos += uint(entry >> 8)
		return int(entry >> 4 & 15), uint(entry & 15)
	}
	for length := uint(lookupBits + 1); length <= maxBits; length++ {
		if code := int(ahead >> (64 - length)); code < h.limit[length] {
			r.bitPos += length
			symbol := h.symbols[code+h.offset[length]]
			return int(symbol >> 4), uint(symbol & 15)
		}
	}
	r.fail()
	return 0, 0
}

// skipBlock skips the coefficients of a baseline block from k on. Most of the decoding time is spent here.
func (r *bitReader) skipBlock(h *huffman, k int) {
	skips := h.skips
	for k < 64 {
		ahead := r.peek()
		s := skips[ahead>>(64-lookupBits)]
		if k+int(s.steps%endsBlock) >= 64 {
			// The block may end in the middle of the skip, so read one symbol.
			run, size := r.symbol(h)
			if isEndOfBlock(run, size) {
				return
			}
			r.bitPos += size
			k += run + 1
			continue
		}
		r.bitPos += uint(s.bits)
		k += int(s.steps)
		// A skip takes at most 27 bits, so the bits already loaded hold a second skip.
		s = skips[ahead<<(s.bits&63)>>(64-lookupBits)]
		if k+int(s.steps%endsBlock) < 64 {
			r.bitPos += uint(s.bits)
			k += int(s.steps)
		}
	}
}
