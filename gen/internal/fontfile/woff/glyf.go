package woff

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

var errGlyphs = errors.New("its glyphs do not unpack")

// streams are the parts that WOFF2 splits the glyf table into, in the order of the file.
type streams struct {
	contours, points, flags, glyphs, composites, boxes, instructions bigendian.Reader
}

func (s *streams) all() []*bigendian.Reader {
	return []*bigendian.Reader{&s.contours, &s.points, &s.flags, &s.glyphs, &s.composites, &s.boxes, &s.instructions}
}

// restoreGlyphs rebuilds the glyf and loca tables, and with withBearings also hmtx.
//
// Only package truetype reads the result. So coordinates are not packed,
// and of each glyph's bounding box only xMin is filled in.
func restoreGlyphs(t opentype.Tables, withBearings bool, limit int) error {
	const headIndexToLocFormat = 50
	r := bigendian.Reader{Rest: t["glyf"]}
	header := r.Take(8)
	count := header.U16(4)
	var s streams
	sizes := r.Take(4 * len(s.all()))
	for i, stream := range s.all() {
		stream.Rest = r.Take(sizes.U32(4 * i))
	}
	boxBitmap := s.boxes.Take((count + 31) / 32 * 4) // a bit for each glyph, padded to 32 bits

	var glyf []byte
	loca := make([]byte, 4, 4*count+4)
	xMins := make([]int, count)
	for i := range count {
		hasBox := boxBitmap.U8(i/8)&(0x80>>(i%8)) != 0
		var err error
		if glyf, xMins[i], err = s.glyph(glyf, hasBox); err != nil {
			return err
		}
		if len(glyf) > limit {
			return SizeError{len(glyf), limit}
		}
		loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
	}
	if r.Short || !t["head"].Has(headIndexToLocFormat, 2) {
		return errGlyphs
	}
	for _, stream := range s.all() {
		if stream.Short {
			return errGlyphs
		}
	}
	t["glyf"], t["loca"] = glyf, loca
	t["head"][headIndexToLocFormat+1] = 1 // loca now has 32-bit offsets
	if withBearings {
		return restoreBearings(t, xMins)
	}
	return nil
}

// glyph appends the next glyph to glyf. hasBox is set if the file stores the glyph's bounding box.
func (s *streams) glyph(glyf []byte, hasBox bool) (_ []byte, xMin int, err error) {
	const boxSize = 8
	contours := s.contours.I16()
	if contours == 0 {
		return glyf, 0, nil
	}
	glyf = appendU16(glyf, contours)
	boxAt := len(glyf)
	glyf = append(glyf, make([]byte, boxSize)...)
	if contours < 0 {
		glyf = s.composite(glyf)
	} else if glyf, xMin, err = s.simple(glyf, contours); err != nil {
		return nil, 0, err
	}
	if hasBox {
		xMin = s.boxes.Take(boxSize).I16(0)
	}
	binary.BigEndian.PutUint16(glyf[boxAt:], uint16(xMin))
	return glyf, xMin, nil
}

func appendU16(b []byte, v int) []byte { return binary.BigEndian.AppendUint16(b, uint16(v)) }

// simple appends the body of a simple glyph to glyf.
func (s *streams) simple(glyf []byte, contours int) (_ []byte, xMin int, err error) {
	points := 0
	for range contours {
		points += read255UInt16(&s.points)
		if points > math.MaxUint16 || s.points.Short {
			return nil, 0, errGlyphs
		}
		glyf = appendU16(glyf, points-1)
	}
	flags := s.flags.Take(points)
	xs := make([]byte, 0, 2*len(flags))
	ys := make([]byte, 0, 2*len(flags))
	x := 0
	xMin = math.MaxInt16
	for _, flag := range flags {
		dx, dy := readTriplet(int(flag&0x7f), &s.glyphs)
		xs = appendU16(xs, dx)
		ys = appendU16(ys, dy)
		x += dx
		xMin = min(xMin, x)
	}
	glyf = s.program(glyf)
	for _, flag := range flags {
		// In WOFF2 the top bit means off-curve. In glyf the lowest bit means on-curve.
		glyf = append(glyf, ^flag>>7)
	}
	glyf = append(glyf, xs...)
	return append(glyf, ys...), xMin, nil
}

// composite appends the body of a composite glyph to glyf. Its components have the same layout in both formats.
func (s *streams) composite(glyf []byte) []byte {
	const (
		flagWords        = 0x001
		flagScale        = 0x008
		flagMore         = 0x020
		flagScaleXY      = 0x040
		flagMatrix       = 0x080
		flagInstructions = 0x100
	)
	allFlags := 0
	for more := true; more; {
		flags := s.composites.U16()
		size := 4 // a glyph ID and two one-byte arguments
		if flags&flagWords != 0 {
			size += 2
		}
		switch {
		case flags&flagScale != 0:
			size += 2
		case flags&flagScaleXY != 0:
			size += 4
		case flags&flagMatrix != 0:
			size += 8
		}
		glyf = append(appendU16(glyf, flags), s.composites.Take(size)...)
		allFlags |= flags
		more = flags&flagMore != 0
	}
	if allFlags&flagInstructions == 0 {
		return glyf
	}
	return s.program(glyf)
}

// program appends a glyph's instructions to glyf, after their length.
func (s *streams) program(glyf []byte) []byte {
	n := read255UInt16(&s.glyphs)
	return append(appendU16(glyf, n), s.instructions.Take(n)...)
}

// read255UInt16 reads WOFF2's variable-length encoding of a 16-bit number.
func read255UInt16(r *bigendian.Reader) int {
	const wordCode, oneMoreByteCode2, oneMoreByteCode1, lowestCode = 253, 254, 255, 253
	switch b := r.U8(); b {
	case wordCode:
		return r.U16()
	case oneMoreByteCode2:
		return r.U8() + 2*lowestCode
	case oneMoreByteCode1:
		return r.U8() + lowestCode
	default:
		return b
	}
}

// readTriplet reads the distance from the previous point, in WOFF2's triplet encoding.
// The flag gives the sizes of dx and dy, their high bits and their signs.
func readTriplet(flag int, r *bigendian.Reader) (dx, dy int) {
	xPositive, yPositive := flag&1 != 0, flag&2 != 0
	switch {
	case flag < 10: // 8 bits of y
		dy = (flag/2)*256 + r.U8()
		yPositive = flag&1 != 0
	case flag < 20: // 8 bits of x
		dx = ((flag-10)/2)*256 + r.U8()
	case flag < 84: // 4 bits of each
		high, low := flag-20, r.U8()
		dx = 1 + (high & 0x30) + (low >> 4)
		dy = 1 + (high&0x0c)<<2 + (low & 0x0f)
	case flag < 120: // 8 bits of each
		high := flag - 84
		dx = 1 + (high/12)*256 + r.U8()
		dy = 1 + (high%12/4)*256 + r.U8()
	case flag < 124: // 12 bits of each
		both := r.Take(3).Uint(0, 3)
		dx, dy = both>>12, both&0xfff
	default: // 16 bits of each
		dx, dy = r.U16(), r.U16()
	}
	if !xPositive {
		dx = -dx
	}
	if !yPositive {
		dy = -dy
	}
	return dx, dy
}

// restoreBearings rebuilds a transformed hmtx table, which leaves out left side bearings that equal xMin.
func restoreBearings(t opentype.Tables, xMins []int) error {
	const (
		hheaNumberOfHMetrics = 34
		// These flags say which bearings are left out: those of glyphs with an advance width, or of the rest.
		omitsProportional = 1
		omitsMonospaced   = 2
	)
	r := bigendian.Reader{Rest: t["hmtx"]}
	flags := r.U8()
	count := t["hhea"].U16(hheaNumberOfHMetrics)
	advances := r.Take(2 * count)
	var hmtx []byte
	for i, bearing := range xMins {
		omitted := flags&omitsMonospaced != 0
		if i < count {
			hmtx = appendU16(hmtx, advances.U16(2*i))
			omitted = flags&omitsProportional != 0
		}
		if !omitted {
			bearing = r.I16()
		}
		hmtx = appendU16(hmtx, bearing)
	}
	t["hmtx"] = hmtx
	if r.Short {
		return errors.New("its widths do not unpack")
	}
	return nil
}
