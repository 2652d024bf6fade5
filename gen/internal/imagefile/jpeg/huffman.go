package jpeg

import "encoding/binary"

// quickBits is how many bits a table is indexed by. Longer codes are rare.
const quickBits = 12

type huffman struct {
	// quick holds a code's length times 256 plus its symbol, or 0 for a longer code.
	quick [1 << quickBits]uint16
	// For each length, limit is the first code that is too high, and offset leads from a code to its symbol.
	limit, offset [17]int
	symbols       []byte
	// leaps is made on first use, by [huffman.prepareLeaps].
	leaps *[1 << quickBits]leap
}

// A leap skips as many AC coefficients as start within quickBits, without working out their values.
type leap struct {
	bits uint8
	// steps is the coefficients passed, plus endsBlock if an end of block follows them.
	steps uint8
}

const endsBlock = 128

func (d *decoder) readHuffman(body []byte) bool {
	const symbolsAt = 17
	for len(body) > 0 {
		class, id := body[0]>>4, body[0]&15
		if len(body) < symbolsAt || class > 1 || id > 3 {
			return false
		}
		h := &huffman{symbols: body[symbolsAt:]}
		code, count := 0, 0
		for length := 1; length <= 16; length++ {
			n := int(body[length])
			if code+n > 1<<length || count+n > len(h.symbols) {
				return false
			}
			h.limit[length], h.offset[length] = code+n, count-code
			if spare := quickBits - length; spare >= 0 {
				for i := range n << spare {
					h.quick[code<<spare+i] = uint16(length)<<8 | uint16(h.symbols[count+i>>spare])
				}
			}
			code, count = (code+n)<<1, count+n
		}
		d.huffman[class][id], body = h, body[symbolsAt+count:]
	}
	return true
}

func (h *huffman) prepareLeaps() {
	if h.leaps != nil {
		return
	}
	h.leaps = new([1 << quickBits]leap)
	for i := range h.leaps {
		bits, steps := 0, 0
		for bits < quickBits && steps < 48 {
			entry := int(h.quick[i<<bits&(1<<quickBits-1)])
			length, run, size := entry>>8, entry>>4&15, entry&15
			if length == 0 || bits+length > quickBits {
				break
			}
			bits += length + size
			if size == 0 && run != 15 {
				steps += endsBlock
			} else {
				steps += run + 1
			}
		}
		if bits == 0 {
			steps = 64 // too far for any block, so the code is read by itself
		}
		h.leaps[i] = leap{uint8(bits), uint8(steps)}
	}
}

// A reader holds the bits between two markers, and after them 8 bytes of zeros.
type reader struct {
	data []byte
	// at counts bits. A code that means nothing moves it past the end.
	at uint
}

// overrun reports whether more bits were read than there are.
func (r *reader) overrun() bool { return r.at > 8*uint(len(r.data)-8) }

// peek returns at least 57 bits, from the top.
func (r *reader) peek() uint64 {
	return binary.BigEndian.Uint64(r.data[min(r.at/8, uint(len(r.data)-8)):]) << (r.at % 8)
}

func (r *reader) bits(n uint) int {
	value := r.peek() >> 1 >> ((63 - n) & 63)
	r.at += n
	return int(value)
}

// signed reads a number of n bits, whose lower half stands for the negative ones.
func (r *reader) signed(n uint) int {
	value := r.bits(n)
	span := 1 << (n & 31)
	return value + (2*value-span)>>31&(1-span)
}

// symbol reads a code, and returns the two halves of its symbol.
func (r *reader) symbol(h *huffman) (run int, size uint) {
	window := r.peek()
	if entry := h.quick[window>>(64-quickBits)]; entry != 0 {
		r.at += uint(entry >> 8)
		return int(entry >> 4 & 15), uint(entry & 15)
	}
	for length := uint(quickBits + 1); length <= 16; length++ {
		if code := int(window >> (64 - length)); code < h.limit[length] {
			r.at += length
			symbol := h.symbols[code+h.offset[length]]
			return int(symbol >> 4), uint(symbol & 15)
		}
	}
	r.fail()
	return 0, 0
}

func (r *reader) fail() { r.at = 8 * uint(len(r.data)) }

// skipBlock skips the coefficients of a baseline block from k on. Most of the time goes here.
func (r *reader) skipBlock(h *huffman, k int) {
	for leaps := h.leaps; k < 64; {
		window := r.peek()
		l := leaps[window>>(64-quickBits)]
		if k+int(l.steps%endsBlock) >= 64 { // the block may end within the leap
			run, size := r.symbol(h)
			if size == 0 && run != 15 {
				return
			}
			r.at += size
			k += run + 1
			continue
		}
		r.at += uint(l.bits)
		k += int(l.steps)
		// A leap takes at most 27 bits, so the window holds another.
		l = leaps[window<<(l.bits&63)>>(64-quickBits)]
		if k+int(l.steps%endsBlock) < 64 {
			r.at += uint(l.bits)
			k += int(l.steps)
		}
	}
}
