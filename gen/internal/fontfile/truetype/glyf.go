package truetype

import (
	"errors"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A Font holds the TrueType outlines of a font file.
type Font struct {
	tables opentype.Tables
	// metrics are those of the default instance, even if variation is set.
	metrics    *opentype.Metrics
	glyf, loca bigendian.Bytes
	longLoca   bool
	// top and bottom are the heights of the vertical phantom points, which some programs measure from.
	top, bottom int32
	// variation is set only in an instance of a variable font.
	variation *variation
	// variedMetrics is set if the instance gets its advance widths from HVAR, and not from its phantom points.
	variedMetrics *opentype.Metrics
}

// New returns the TrueType outlines in a font's tables.
func New(tables opentype.Tables, metrics *opentype.Metrics) *Font {
	const (
		headIndexToLocFormat = 50
		os2TypoAscender      = 68
		os2TypoDescender     = 70
	)
	f := &Font{
		tables:   tables,
		metrics:  metrics,
		glyf:     tables["glyf"],
		loca:     tables["loca"],
		longLoca: tables["head"].U16(headIndexToLocFormat) != 0,
		top:      metrics.Ascent,
		bottom:   -metrics.Descent,
	}
	if os2 := tables["OS/2"]; os2.Has(os2TypoDescender, 2) {
		f.top = int32(os2.I16(os2TypoAscender))
		f.bottom = int32(os2.I16(os2TypoDescender))
	}
	return f
}

var errGlyph = errors.New("its outline is malformed")

// glyphData returns a glyph's bytes in the glyf table. A blank glyph has none.
func (f *Font) glyphData(glyph int) (bigendian.Bytes, error) {
	from, to, ok := glyphRange(f.loca, glyph, f.longLoca)
	to = min(to, len(f.glyf)) // the last glyph's padding is often left off
	if size := to - from; !ok || (size != 0 && size < headerSize) {
		return nil, errGlyph
	}
	return f.glyf[from:to], nil
}

// glyphRange returns where a glyph's data starts and ends, from a table of offsets such as loca.
func glyphRange(offsets bigendian.Bytes, glyph int, long bool) (from, to int, ok bool) {
	size, factor := 2, 2 // short offsets are stored halved
	if long {
		size, factor = 4, 1
	}
	from = factor * offsets.Uint(glyph*size, size)
	to = factor * offsets.Uint((glyph+1)*size, size)
	return from, to, offsets.Has(glyph*size, 2*size)
}

// headerSize is the size of a glyph's header: its number of contours and its bounding box.
const headerSize = 10

// The flags of a simple glyph's points. Those for y are one bit above those for x.
const (
	flagOnCurve = 0x01
	flagShortX  = 0x02
	flagRepeat  = 0x08
	flagSameX   = 0x10 // together with flagShortX, this means that x is positive
)

// readSimple returns the points of a glyph in whole font units, and its instructions.
func readSimple(r *bigendian.Reader, contours int) (o vector.Outline, program []byte, err error) {
	o.Ends = make([]int, contours)
	n := 0
	for i := range o.Ends {
		o.Ends[i] = r.U16() + 1
		if o.Ends[i] < n || r.Short {
			return o, nil, errGlyph
		}
		n = o.Ends[i]
	}
	program = r.Take(r.U16())
	flags := make([]byte, 0, n)
	for len(flags) < n && !r.Short {
		flag, times := r.U8(), 1
		if flag&flagRepeat != 0 {
			times += r.U8()
		}
		for range min(times, n-len(flags)) {
			flags = append(flags, byte(flag))
		}
	}
	o.Points = make([]vector.Point, len(flags))
	var x, y int32
	for i, flag := range flags {
		x += readDelta(r, flag)
		o.Points[i].X = x
		if flag&flagOnCurve == 0 {
			o.Points[i].Kind = vector.Quad
		}
	}
	for i, flag := range flags {
		y += readDelta(r, flag>>1)
		o.Points[i].Y = y
	}
	if r.Short {
		return o, nil, errGlyph
	}
	return o, program, nil
}

// readDelta reads the distance along x from the previous point. For y, shift flag right by one bit.
func readDelta(r *bigendian.Reader, flag byte) int32 {
	switch flag & (flagShortX | flagSameX) {
	case flagShortX | flagSameX:
		return int32(r.U8())
	case flagShortX:
		return -int32(r.U8())
	case flagSameX:
		return 0
	}
	return int32(r.I16())
}

// The flags of a composite glyph's components.
const (
	flagWords        = 0x001
	flagOffset       = 0x002 // the arguments are an offset, not two point numbers to align
	flagRoundOffset  = 0x004
	flagScale        = 0x008
	flagMore         = 0x020
	flagScaleXY      = 0x040
	flagMatrix       = 0x080
	flagInstructions = 0x100
	flagUseMetrics   = 0x200
	flagScaledOffset = 0x800
)

// A component is one part of a composite glyph.
type component struct {
	flags, glyph int
	arg1, arg2   int
	// x and y are the rows of the transformation, in 2.14.
	x, y vec
}

func readComponent(r *bigendian.Reader) component {
	c := component{flags: r.U16(), glyph: r.U16(), x: xAxis, y: yAxis}
	switch c.flags & (flagWords | flagOffset) {
	case flagWords | flagOffset:
		c.arg1, c.arg2 = r.I16(), r.I16()
	case flagWords:
		c.arg1, c.arg2 = r.U16(), r.U16()
	case flagOffset:
		c.arg1, c.arg2 = r.I8(), r.I8()
	default:
		c.arg1, c.arg2 = r.U8(), r.U8()
	}
	switch {
	case c.flags&flagScale != 0:
		c.x.x = int32(r.I16())
		c.y.y = c.x.x
	case c.flags&flagScaleXY != 0:
		c.x.x, c.y.y = int32(r.I16()), int32(r.I16())
	case c.flags&flagMatrix != 0:
		// The file stores the matrix column by column.
		c.x.x, c.y.x = int32(r.I16()), int32(r.I16())
		c.x.y, c.y.y = int32(r.I16()), int32(r.I16())
	}
	return c
}
