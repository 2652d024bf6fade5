package pack

import (
	"bytes"
	"math/bits"
)

// leastRange is what the range is doubled up to before each pixel.
const leastRange = 0x8000

// rareShare returns the part of a range that the unlikely pixel gets. Squares
// put the levels closest where a small error in the probability costs most.
func rareShare(span, level uint32) uint32 { return span>>8*(2*level*level+level) + 48 }

// encodeFrame returns the shortest record for a frame's contexts.
func encodeFrame(m *model, contexts []context) (out []byte) {
	// low is the start of the range, less the bytes in out. It has so many bits, and a carry.
	low, lowBits, span := uint64(0), 0, uint32(1)
	carry := func() {
		for i := len(out) - 1; low>>lowBits != 0 && i >= 0; i-- {
			out[i]++
			if out[i] != 0 {
				break
			}
		}
		low &= 1<<lowBits - 1
	}
	flush := func(keep int) {
		for carry(); lowBits >= keep+8; low &= 1<<lowBits - 1 {
			lowBits -= 8
			out = append(out, byte(low>>lowBits))
		}
	}
	for _, c := range contexts {
		doublings := bits.LeadingZeros16(uint16(span))
		span, low, lowBits = span<<doublings, low<<doublings, lowBits+doublings
		if lowBits >= 32 {
			flush(16)
		}
		nibble := m.nibbles[m.index(uint(c>>1))]
		rare := rareShare(span, uint32(nibble%levels))
		span -= rare
		if byte(c&1) != nibble>>likelyShift {
			low, span = low+uint64(span), rare
		}
	}
	// Any code in the range will do, so take that with the most zeros at its end.
	for zeros := lowBits; ; zeros-- {
		if code := (low + 1<<zeros - 1) >> zeros << zeros; code < low+uint64(span) {
			low, lowBits = code<<7, lowBits+7
			break
		}
	}
	flush(0)
	return out[:max(len(bytes.TrimRight(out, "\x00")), 1)] // an empty record would announce a model
}

// decodeFrame turns the frame before, in buffer, into that of a record.
func (w Walk) decodeFrame(buffer []byte, m *model, record []byte) {
	code, span, read := uint32(0), uint32(1), 0
	var n window
	for line := range w.Lines {
		for i := range w.Bytes {
			n = n.enter(w, buffer, buffer, line, i)
			for range 8 {
				for ; span < leastRange; read++ {
					span, code = span<<1, code<<1
					if read/8 < len(record) {
						code |= uint32(record[read/8]) >> (7 - read%8) & 1
					}
				}
				nibble := m.nibbles[m.index(n.neighbours())]
				pixel, rare := uint(nibble>>likelyShift), rareShare(span, uint32(nibble%levels))
				span -= rare
				if code >= span {
					code, span, pixel = code-span, rare, pixel^1
				}
				n = n.pass(pixel)
			}
			buffer[w.Start+line*w.LineStep+i*w.ByteStep] = byte(n.pixels)
		}
	}
}
