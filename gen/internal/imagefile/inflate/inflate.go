// Package inflate unpacks a zlib stream (RFC 1950 and 1951) whose length is known.
// With all input and output in memory it needs no window and no state between
// calls, which makes it quicker than a streaming reader. It explains no fault.
package inflate

import "encoding/binary"

// Zlib fills out from stream, and reports whether that is sound and has just that length.
func Zlib(out, stream []byte) bool {
	const deflate, mostWindow, hasDictionary = 8, 7, 0x20
	if len(stream) < 2 || stream[0]&15 != deflate || stream[0]>>4 > mostWindow || stream[1]&hasDictionary != 0 || binary.BigEndian.Uint16(stream)%31 != 0 {
		return false
	}
	d := decoder{in: stream[2:], out: out}
	for last := false; !last; {
		last = d.bits(1) == 1
		var ok bool
		switch d.bits(2) {
		case 0:
			ok = d.stored()
		case 1:
			ok = d.fixedCodes() && d.symbols()
		case 2:
			ok = d.ownCodes() && d.symbols()
		}
		if !ok {
			return false
		}
	}
	sum := d.rest()
	return d.written == len(out) && len(sum) >= 4 && binary.BigEndian.Uint32(sum) == adler(out)
}

type decoder struct {
	in, out []byte
	// at counts the bits read, which may pass the end, and written the bytes.
	at                  uint
	written             int
	literals, distances code
}

// window returns at least 57 bits of in from at on, the first lowest, with zeros past its end.
func window(in []byte, at uint) uint64 {
	if i := at / 8; i+8 <= uint(len(in)) {
		return binary.LittleEndian.Uint64(in[i:]) >> (at % 8)
	}
	var last [8]byte
	copy(last[:], in[min(at/8, uint(len(in))):])
	return binary.LittleEndian.Uint64(last[:]) >> (at % 8)
}

func (d *decoder) bits(n uint) int {
	value := window(d.in, d.at) & (1<<n - 1)
	d.at += n
	return int(value)
}

// rest returns the input from the next whole byte on.
func (d *decoder) rest() []byte { return d.in[min((d.at+7)/8, uint(len(d.in))):] }

func (d *decoder) stored() bool {
	rest := d.rest()
	if len(rest) < 4 {
		return false
	}
	n := binary.LittleEndian.Uint16(rest)
	if ^n != binary.LittleEndian.Uint16(rest[2:]) || int(n) > min(len(rest)-4, len(d.out)-d.written) {
		return false
	}
	d.written += copy(d.out[d.written:], rest[4:][:n])
	d.at = 8 * uint(len(d.in)-len(rest)+4+int(n))
	return true
}

func (d *decoder) fixedCodes() bool {
	var lengths [288 + 32]uint8
	for i := range lengths {
		switch {
		case i >= 288:
			lengths[i] = 5
		case i < 144, i >= 280:
			lengths[i] = 8
		case i < 256:
			lengths[i] = 9
		default:
			lengths[i] = 7
		}
	}
	return d.literals.build(lengths[:288], literalEntry) && d.distances.build(lengths[288:], distanceEntry)
}

// ownCodes reads the lengths of a block's codes, which have a code themselves.
func (d *decoder) ownCodes() bool {
	const mostLiterals, mostDistances = 286, 30
	literals, distances, listed := 257+d.bits(5), 1+d.bits(5), 4+d.bits(4)
	var room [mostLiterals + mostDistances]uint8
	order := [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	for _, symbol := range order[:listed] {
		room[symbol] = uint8(d.bits(3))
	}
	if literals > mostLiterals || distances > mostDistances || !d.literals.build(room[:len(order)], literalEntry) {
		return false
	}
	lengths := room[:0]
	for len(lengths) < literals+distances {
		e := d.literals.find(window(d.in, d.at))
		d.at += e.length()
		length, times := uint8(e.base()), 1
		switch {
		case e&isLiteral == 0, length == 16 && len(lengths) == 0:
			return false
		case length == 16:
			length, times = lengths[len(lengths)-1], 3+d.bits(2)
		case length == 17:
			length, times = 0, 3+d.bits(3)
		case length == 18:
			length, times = 0, 11+d.bits(7)
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	return len(lengths) == literals+distances && d.literals.build(lengths[:literals], literalEntry) && d.distances.build(lengths[literals:], distanceEntry)
}

// symbols unpacks up to the end of a block. One window holds a whole match.
func (d *decoder) symbols() bool {
	in, out, at, n := d.in, d.out, d.at, d.written
	w := window(in, at)
	e := d.literals.find(w)
	for {
		if e&isLiteral != 0 {
			if n >= len(out) {
				return false
			}
			out[n] = byte(e.base())
			n, at = n+1, at+e.length()
			// The old window has the next code too, so that need not wait for the new one.
			e, w = d.literals.find(w>>e.length()), window(in, at)
			continue
		}
		if e&isRange == 0 {
			d.at, d.written = at+e.length(), n
			return e&isEnd != 0
		}
		length, used := e.value(w)
		e = d.distances.find(w >> (used & 63))
		distance, more := e.value(w >> (used & 63))
		at += used + more
		if e&isRange == 0 || distance > n || length > len(out)-n {
			return false
		}
		w = window(in, at)
		e = d.literals.find(w)
		if length <= 8 && distance >= length && n+8 <= len(out) {
			*(*[8]byte)(out[n:]) = [8]byte(out[n-distance:]) // what is too much is overwritten later
			n += length
			continue
		}
		for from, end := n-distance, n+length; n < end; {
			n += copy(out[n:end], out[from:n])
		}
	}
}
