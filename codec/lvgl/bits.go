package lvgl

// A bitString is written from the high bit of each byte down.
type bitString struct {
	data []byte
	bits int
}

// write appends the low n bits of v. n is at most 24.
func (s *bitString) write(v, n int) {
	used := s.bits % 8
	s.bits += n
	// The new bits go at the top of word, below the bits that the last byte already has.
	word := uint32(v) << (32 - n) >> used
	if used > 0 {
		s.data[len(s.data)-1] |= byte(word >> 24)
		word <<= 8
	}
	for ; 8*len(s.data) < s.bits; word <<= 8 {
		s.data = append(s.data, byte(word>>24))
	}
}

func (s *bitString) append(more bitString) {
	for i, b := range more.data {
		n := min(more.bits-8*i, 8)
		s.write(int(b>>(8-n)), n)
	}
}

// A bitReader reads from the high bit of each byte down. It returns zeros past the end.
type bitReader struct {
	data []byte
	at   int // in bits
}

func (r *bitReader) read(n int) int {
	v := 0
	for n > 0 {
		take := min(n, 8-r.at%8)
		v <<= take
		if r.at/8 < len(r.data) {
			v |= int(r.data[r.at/8] << (r.at % 8) >> (8 - take))
		}
		r.at += take
		n -= take
	}
	return v
}

// readSigned reads n bits in two's complement.
func (r *bitReader) readSigned(n int) int { return int(int32(r.read(n)) << (32 - n) >> (32 - n)) }

// overrun reports whether r has read past the end.
func (r *bitReader) overrun() bool { return r.at > 8*len(r.data) }
