package lvgl

import (
	"errors"
	"slices"
)

// A compressed glyph is one stream of bits. Two equal pixels in a row start a run,
// and are followed by the number of further copies:
//
//	[pixel] [the same pixel] 1 1 1 0 [pixel]                  three more copies
//	[pixel] [the same pixel] 11111111111 [n, 6 bits] [pixel]  10 + n more
//
// The pixel after a run never starts another run, even if it equals the pixel before it.
const (
	maxFlagged = 10 // the most copies that are stored as one bit each
	countBits  = 6
	maxCopies  = maxFlagged + 1<<countBits - 1
)

// packLevels packs the pixels of a glyph, which are given as one byte each.
func packLevels(levels []byte, width, bpp int, packing Packing) bitString {
	size := (len(levels)*bpp + 7) / 8
	if packing == Plain {
		s := bitString{data: make([]byte, size), bits: len(levels) * bpp}
		for i, v := range levels {
			setLevel(s.data, i, bpp, v)
		}
		return s
	}
	if packing == FilteredRuns {
		rows := levels
		levels = slices.Clone(rows)
		for i := width; i < len(rows); i++ {
			levels[i] ^= rows[i-width]
		}
	}
	s := bitString{data: make([]byte, 0, size)}
	writeRuns(&s, levels, bpp)
	return s
}

func writeRuns(s *bitString, levels []byte, bpp int) {
	canStartRun := false
	for at := 0; at < len(levels); {
		v := levels[at]
		s.write(int(v), bpp)
		at++
		if !canStartRun || v != levels[at-2] {
			canStartRun = true
			continue
		}
		copies := 0
		for ; at < len(levels) && levels[at] == v && copies < maxCopies; at++ {
			copies++
		}
		const ones = -1
		s.write(ones, min(copies, maxFlagged+1))
		if copies > maxFlagged {
			s.write(copies-maxFlagged, countBits)
		} else if at < len(levels) {
			s.write(0, 1)
		}
		canStartRun = false
	}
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
	canStartRun := false
	for at := 0; at < len(levels); {
		v := byte(r.read(bpp))
		levels[at] = v
		at++
		if !canStartRun || v != levels[at-2] {
			canStartRun = true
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
		canStartRun = false
	}
}
