package woff

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

var errGlyphs = errors.New("its glyphs do not unpack")

// streams are the parts that WOFF2 sorts the glyf table into.
type streams struct {
	contours, points, flags, glyphs, composites, boxes, instructions bigendian.Reader
}

func (s *streams) all() []*bigendian.Reader {
	return []*bigendian.Reader{&s.contours, &s.points, &s.flags, &s.glyphs, &s.composites, &s.boxes, &s.instructions}
}

// restoreGlyphs rebuilds glyf and loca, and hmtx if that left out what glyf
// tells. They are for our own reading: plain rather than small, and of each
// glyph's box only the left side is filled in.
func restoreGlyphs(t opentype.Tables, withBearings bool, limit int) error {
	r := bigendian.Reader{Rest: t["glyf"]}
	count := r.Take(8).U16(4)
	sizes := r.Take(7 * 4)
	var s streams
	for i, stream := range s.all() {
		stream.Rest = r.Take(sizes.U32(4 * i))
	}
	hasBox := s.boxes.Take((count + 31) / 32 * 4)

	var glyf []byte
	loca, lefts := make([]byte, 4, 4*count+4), make([]int, count)
	for i := range count {
		contours, start := s.contours.I16(), len(glyf)
		if contours != 0 {
			glyf = append(put(glyf, contours), make([]byte, 8)...)
			if contours < 0 {
				glyf = s.composite(glyf)
			} else if glyf, lefts[i] = s.simple(glyf, contours); glyf == nil {
				return errGlyphs
			}
			if hasBox.U8(i/8)<<(i%8)&0x80 != 0 {
				lefts[i] = s.boxes.Take(8).I16(0)
			}
			binary.BigEndian.PutUint16(glyf[start+2:], uint16(lefts[i]))
		}
		if len(glyf) > limit {
			return SizeError{len(glyf), limit}
		}
		loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
	}
	for _, stream := range append(s.all(), &r) {
		if stream.Short || !t["head"].Has(50, 2) {
			return errGlyphs
		}
	}
	t["glyf"], t["loca"], t["head"][51] = glyf, loca, 1 // loca is of the long kind
	if withBearings {
		return restoreBearings(t, lefts)
	}
	return nil
}

func put(b []byte, v int) []byte { return binary.BigEndian.AppendUint16(b, uint16(v)) }

// simple appends a simple glyph and returns its left side too, or nil if it is malformed.
func (s *streams) simple(glyf []byte, contours int) (_ []byte, left int) {
	n := 0
	for range contours {
		n += short(&s.points)
		if n > math.MaxUint16 || s.points.Short {
			return nil, 0
		}
		glyf = put(glyf, n-1)
	}
	flags := s.flags.Take(n)
	xs, ys := make([]byte, 0, 2*len(flags)), make([]byte, 0, 2*len(flags))
	x, left := 0, math.MaxInt16
	for _, flag := range flags {
		dx, dy := triplet(int(flag&0x7f), &s.glyphs)
		x += dx
		xs, ys, left = put(xs, dx), put(ys, dy), min(left, x)
	}
	glyf = s.program(glyf)
	for _, flag := range flags {
		glyf = append(glyf, ^flag>>7) // on the curve or not; no coordinate is shortened
	}
	return append(append(glyf, xs...), ys...), left
}

func (s *streams) composite(glyf []byte) []byte {
	const words, scale, more, scaleXY, matrix, instructions = 0x01, 0x08, 0x20, 0x40, 0x80, 0x100
	all := 0
	for flags := more; flags&more != 0; all |= flags {
		flags = s.composites.U16()
		size := 4 + 2*(flags&words)
		switch {
		case flags&scale != 0:
			size += 2
		case flags&scaleXY != 0:
			size += 4
		case flags&matrix != 0:
			size += 8
		}
		glyf = append(put(glyf, flags), s.composites.Take(size)...)
	}
	if all&instructions == 0 {
		return glyf
	}
	return s.program(glyf)
}

func (s *streams) program(glyf []byte) []byte {
	n := short(&s.glyphs)
	return append(put(glyf, n), s.instructions.Take(n)...)
}

// short reads a number of the type 255UInt16.
func short(r *bigendian.Reader) int {
	switch b := r.U8(); b {
	case 253:
		return r.U16()
	case 254:
		return r.U8() + 2*253
	case 255:
		return r.U8() + 253
	default:
		return b
	}
}

// triplet reads the step to a point. Its flag gives the sizes, the high bits and the signs.
func triplet(flag int, r *bigendian.Reader) (dx, dy int) {
	signs := flag
	switch {
	case flag < 10:
		dy, signs = flag>>1<<8+r.U8(), flag<<1
	case flag < 20:
		dx = (flag-10)>>1<<8 + r.U8()
	case flag < 84:
		high, low := flag-20, r.U8()
		dx, dy = 1+high&0x30+low>>4, 1+high&0x0c<<2+low&15
	case flag < 120:
		high := flag - 84
		dx, dy = 1+high/12<<8+r.U8(), 1+high%12>>2<<8+r.U8()
	case flag < 124:
		both := r.Take(3).Uint(0, 3)
		dx, dy = both>>12, both&0xfff
	default:
		dx, dy = r.U16(), r.U16()
	}
	return dx * (signs&1*2 - 1), dy * (signs&2 - 1)
}

// restoreBearings rebuilds an hmtx table that left out the bearings which equal the glyphs' left sides.
func restoreBearings(t opentype.Tables, lefts []int) error {
	r := bigendian.Reader{Rest: t["hmtx"]}
	omitted, count := r.U8(), t["hhea"].U16(34)
	advances := r.Take(2 * count)
	var hmtx []byte
	for i, bearing := range lefts {
		group := 2
		if i < count {
			group, hmtx = 1, put(hmtx, advances.U16(2*i))
		}
		if omitted&group == 0 {
			bearing = r.I16()
		}
		hmtx = put(hmtx, bearing)
	}
	t["hmtx"] = hmtx
	if r.Short {
		return errors.New("its widths do not unpack")
	}
	return nil
}
