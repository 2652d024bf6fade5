package u8g2

// A bitWriter appends bits to data, from bit 0 of each byte up.
type bitWriter struct {
	data    []byte
	pending uint32 // bits that do not fill a byte yet
	count   int    // of pending bits
}

func (w *bitWriter) write(value, bits int) {
	w.pending |= uint32(value) << w.count
	for w.count += bits; w.count >= 8; w.count -= 8 {
		w.data = append(w.data, byte(w.pending))
		w.pending >>= 8
	}
}

// finish pads the last byte with zeros, and returns the data.
func (w *bitWriter) finish() []byte {
	if w.count > 0 {
		w.write(0, 8-w.count)
	}
	return w.data
}

// A bitReader reads from bit 0 of each byte up. It returns zeros past the end.
type bitReader struct {
	data []byte
	at   int // in bits
}

// read returns a field of at most 8 bits, which spans at most two bytes.
func (r *bitReader) read(bits int) int {
	var window int
	for i := min(r.at/8+1, len(r.data)-1); i >= r.at/8; i-- {
		window = window<<8 | int(r.data[i])
	}
	window >>= r.at % 8
	r.at += bits
	return window & (1<<bits - 1)
}

// overrun reports whether r has read past the end.
func (r *bitReader) overrun() bool { return r.at > 8*len(r.data) }
