package lvgl

import "errors"

// A compressed glyph is one stream of bits:
//
//	[pixel] [the same pixel] 1 1 1 0 [pixel]                  three more copies
//	[pixel] [the same pixel] 11111111111 [n, 6 bits] [pixel]  10 + n more
//
// The pixel that follows the copies never starts more of them.
const (
	maxFlagged = 10 // copies that take a bit each
	countBits  = 6
	maxCopies  = maxFlagged + 1<<countBits - 1
)

// A bitString is written from the high bit of each byte down.
type bitString struct {
	data []byte
	bits int
}

// write appends the low n bits of v, of which there are at most 24.
func (s *bitString) write(v, n int) {
	used := s.bits % 8
	s.bits += n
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

// A bitReader gives zeros once it is past the end, which overrun then reports.
type bitReader struct {
	data []byte
	at   int
}

func (r *bitReader) read(n int) int {
	v := 0
	for n > 0 {
		take := min(n, 8-r.at%8)
		v <<= take
		if r.at/8 < len(r.data) {
			v |= int(r.data[r.at/8] << (r.at % 8) >> (8 - take))
		}
		r.at, n = r.at+take, n-take
	}
	return v
}

func (r *bitReader) readSigned(n int) int { return int(int32(r.read(n)) << (32 - n) >> (32 - n)) }

func (r *bitReader) overrun() bool { return r.at > 8*len(r.data) }

func packLevels(levels []byte, width, bpp int, packing Packing) bitString {
	size := (len(levels)*bpp + 7) / 8
	if packing == Plain {
		s := bitString{make([]byte, size), len(levels) * bpp}
		for i, v := range levels {
			setLevel(s.data, i, bpp, v)
		}
		return s
	}
	if packing == FilteredRuns {
		rows := levels
		levels = append([]byte(nil), rows...)
		for i := width; i < len(rows); i++ {
			levels[i] ^= rows[i-width]
		}
	}
	s := bitString{data: make([]byte, 0, size)}
	for at, afterCopies := 0, true; at < len(levels); {
		v := levels[at]
		s.write(int(v), bpp)
		at++
		if afterCopies || v != levels[at-2] {
			afterCopies = false
			continue
		}
		copies := 0
		for ; at < len(levels) && levels[at] == v && copies < maxCopies; at++ {
			copies++
		}
		s.write(-1, min(copies, maxFlagged+1))
		if copies > maxFlagged {
			s.write(copies-maxFlagged, countBits)
		} else if at < len(levels) {
			s.write(0, 1)
		}
		afterCopies = true
	}
	return s
}

// unpackLevels fills levels with the pixels of g.
func (f *Font) unpackLevels(levels []byte, g Glyph) error {
	r := bitReader{data: f.Bitmap[g.Start:]}
	if f.Packing == Plain {
		for i := range levels {
			if align := 8 * f.Stride; align > 0 && i%g.Width == 0 {
				r.at = (r.at + align - 1) / align * align
			}
			levels[i] = byte(r.read(f.BPP))
		}
	} else {
		readRuns(&r, levels, f.BPP)
	}
	if f.Packing == FilteredRuns {
		for i := g.Width; i < len(levels); i++ {
			levels[i] ^= levels[i-g.Width]
		}
	}
	if r.overrun() {
		return errors.New("its pixels run past the end of the bitmaps")
	}
	return nil
}

func readRuns(r *bitReader, levels []byte, bpp int) {
	for at, afterCopies := 0, true; at < len(levels); {
		v := byte(r.read(bpp))
		levels[at] = v
		at++
		if afterCopies || v != levels[at-2] {
			afterCopies = false
			continue
		}
		copies := 0
		for at+copies < len(levels) && copies <= maxFlagged && r.read(1) == 1 {
			copies++
		}
		if copies > maxFlagged {
			copies = maxFlagged + r.read(countBits)
		}
		for end := min(at+copies, len(levels)); at < end; at++ {
			levels[at] = v
		}
		afterCopies = true
	}
}
