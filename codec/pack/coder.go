package pack

import (
	"bytes"
	"math/bits"
)

// This file calls the range "span", because range is a keyword of Go.

const (
	// spanBits is the width of the range.
	spanBits = 16
	// minSpan is the least range with which a pixel is coded. A smaller range is
	// doubled until its top bit is set, which is known as renormalisation.
	minSpan = 1 << (spanBits - 1)
)

// rareShare returns the part of the range that stands for the rare pixel. The
// formula is quadratic, so the levels are closest together at low probabilities,
// where a small error costs most.
func rareShare(span, level uint32) uint32 {
	const leastShare = 48 // about 0.1% of the range, so that a rare pixel can be coded even at level 0
	per256 := 2*level*level + level
	return (span>>8)*per256 + leastShare
}

// encodeFrame returns the shortest record that codes the samples of a frame with m.
//
// The record of a frame is one long binary fraction. Each pixel narrows the range in which
// that fraction must lie: the likely pixel keeps the lower part, and the rare pixel the upper part.
func encodeFrame(m *model, samples []sample) []byte {
	const flushAt = 32 // pending bits; this leaves room in a uint64 for the next shift and a carry
	var low lowerBound
	span := uint32(1)
	for _, s := range samples {
		doublings := bits.LeadingZeros16(uint16(span)) // enough to reach minSpan
		span <<= doublings
		low.shift(doublings)
		if low.pendingBits >= flushAt {
			low.flush(spanBits) // a part of the range may still be added to these bits
		}

		p := m.predictions[m.context(s.neighbours())]
		rare := rareShare(span, p.level())
		span -= rare
		if s.pixel() != p.likelyPixel() {
			low.pending += uint64(span)
			span = rare
		}
	}
	return low.finish(span)
}

// A lowerBound is the start of the encoder's range. It is a number of any
// length: the bytes of written, followed by pendingBits more bits.
type lowerBound struct {
	written []byte
	// pending may overflow its pendingBits. The overflow is a carry into written. It is
	// at most 1, because all later additions together are less than the present range.
	pending     uint64
	pendingBits int
}

// shift appends n zero bits.
func (low *lowerBound) shift(n int) {
	low.pending <<= n
	low.pendingBits += n
}

// flush moves whole bytes from pending to written, and leaves at least keep bits pending.
func (low *lowerBound) flush(keep int) {
	if carry := low.pending >> low.pendingBits; carry != 0 {
		increment(low.written)
	}
	for low.pendingBits >= keep+8 {
		low.pendingBits -= 8
		low.written = append(low.written, byte(low.pending>>low.pendingBits))
	}
	low.pending &= 1<<low.pendingBits - 1
}

// increment adds 1 to a big-endian number. The written bytes never overflow, because they are a fraction below 1.
func increment(number []byte) {
	for i := len(number) - 1; i >= 0; i-- {
		number[i]++
		if number[i] != 0 {
			return
		}
	}
}

// finish returns the record for the final range. Any number in the range decodes
// to the same pixels. The number with the most trailing zeros is best, because
// trailing zeros need not be stored.
func (low *lowerBound) finish(span uint32) []byte {
	end := low.pending + uint64(span)
	zeros := low.pendingBits
	for roundUp(low.pending, zeros) >= end { // false at 0 zeros, because the range is never empty
		zeros--
	}
	low.pending = roundUp(low.pending, zeros)

	low.shift(7) // flush writes only whole bytes, and 7 zeros complete any last byte
	low.flush(0)

	// At least one byte stays, because an empty record would announce a model.
	size := max(len(bytes.TrimRight(low.written, "\x00")), 1)
	return low.written[:size]
}

// roundUp rounds n up to a multiple of 1<<zeros.
func roundUp(n uint64, zeros int) uint64 {
	lowBits := uint64(1)<<zeros - 1
	return (n + lowBits) &^ lowBits
}

// decodeFrame decodes a record in place. buffer holds the previous frame at the
// start, and the new frame at the end.
func (w *Walk) decodeFrame(buffer []byte, m *model, record []byte) {
	var (
		span     uint32 = 1
		code     uint32 // how far the record's number is above the start of the range
		bitsRead int
		win      window
	)
	for line := range w.Lines {
		for i := range w.Bytes {
			win = win.load(w, buffer, buffer, line, i)
			for range 8 {
				for span < minSpan {
					span <<= 1
					code = code<<1 | bitAt(record, bitsRead)
					bitsRead++
				}

				p := m.predictions[m.context(win.neighbours())]
				pixel := uint(p.likelyPixel())
				rare := rareShare(span, p.level())
				span -= rare
				if code >= span {
					pixel ^= 1
					code -= span
					span = rare
				}
				win = win.advance(pixel)
			}
			buffer[w.offset(line, i)] = byte(win.recent)
		}
	}
}

// bitAt returns bit i of a record, counted from the top of each byte. It is 0 past the end.
func bitAt(record []byte, i int) uint32 {
	if i/8 >= len(record) {
		return 0
	}
	return uint32(record[i/8]>>(7-i%8)) & 1
}
