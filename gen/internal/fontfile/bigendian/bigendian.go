// Package bigendian reads the big-endian numbers of font files.
//
// A read that is out of range gives zero and never panics. Parsers can therefore
// follow the offsets in a damaged file without checking each of them.
package bigendian

// Bytes is a font table, or a part of one. Everything outside it reads as zero,
// which in most tables means "none".
type Bytes []byte

// Has reports whether b holds n bytes at an offset.
func (b Bytes) Has(at, n int) bool { return at >= 0 && n >= 0 && at <= len(b) && n <= len(b)-at }

// From returns the rest of b from an offset, or nil if the offset is outside b.
func (b Bytes) From(at int) Bytes {
	if !b.Has(at, 0) {
		return nil
	}
	return b[at:]
}

// Uint returns the unsigned number of n bytes at an offset.
func (b Bytes) Uint(at, n int) int {
	if !b.Has(at, n) {
		return 0
	}
	v := 0
	for _, c := range b[at : at+n] {
		v = v<<8 | int(c)
	}
	return v
}

// Int returns the signed number of n bytes, at most 4, at an offset.
func (b Bytes) Int(at, n int) int {
	spare := 32 - 8*n // shifting up and back down by this many bits extends the sign
	return int(int32(b.Uint(at, n)) << spare >> spare)
}

// I32 returns the signed 32-bit number at an offset.
func (b Bytes) I32(at int) int32 { return int32(b.Uint(at, 4)) }

// Follow16 reads the 16-bit offset that is stored at a position, and returns b from that offset.
// This is how a table points to its subtables.
func (b Bytes) Follow16(at int) Bytes { return b.From(b.U16(at)) }

// Follow32 is like [Bytes.Follow16] for a 32-bit offset.
func (b Bytes) Follow32(at int) Bytes { return b.From(b.U32(at)) }

// U8 returns the byte at an offset.
func (b Bytes) U8(at int) int { return b.Uint(at, 1) }

// U16 returns the unsigned 16-bit number at an offset.
func (b Bytes) U16(at int) int { return b.Uint(at, 2) }

// I16 returns the signed 16-bit number at an offset.
func (b Bytes) I16(at int) int { return int(int16(b.Uint(at, 2))) }

// U32 returns the unsigned 32-bit number at an offset.
func (b Bytes) U32(at int) int { return b.Uint(at, 4) }

// A Reader takes one value after another from the front of Rest.
type Reader struct {
	Rest Bytes
	// Short is set once a read has run past the end. Such reads give zero.
	Short bool
}

// Take returns the next n bytes.
func (r *Reader) Take(n int) Bytes {
	if !r.Rest.Has(0, n) {
		r.Rest, r.Short = nil, true
		return nil
	}
	b := r.Rest[:n:n]
	r.Rest = r.Rest[n:]
	return b
}

// U8 returns the next byte.
func (r *Reader) U8() int { return r.Take(1).U8(0) }

// I8 returns the next byte, as a signed number.
func (r *Reader) I8() int { return int(int8(r.U8())) }

// U16 returns the next unsigned 16-bit number.
func (r *Reader) U16() int { return r.Take(2).U16(0) }

// I16 returns the next signed 16-bit number.
func (r *Reader) I16() int { return r.Take(2).I16(0) }

// U32 returns the next unsigned 32-bit number.
func (r *Reader) U32() int { return r.Take(4).U32(0) }
