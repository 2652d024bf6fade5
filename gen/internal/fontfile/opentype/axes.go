package opentype

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// Fixed is 1 in 16.16, the format of axis values and of region scalars.
const Fixed = 1 << 16

// positionOne is 1 in 2.14, the format of a [Position].
const positionOne = 1 << 14

// maxAxes limits the work for one region. Roboto Flex, which has unusually many axes, has 13.
const maxAxes = 64

// An Axis is one way in which a variable font varies, such as weight. Its values are 16.16.
type Axis struct {
	Tag               string
	Min, Default, Max int32
}

// A Position is an instance of a variable font, as one normalized coordinate for each axis.
// A coordinate is -1 at the axis's minimum, 0 at its default and 1 at its maximum, in 2.14.
type Position []int32

// ReadAxes reads the fvar table. A static font has no axes.
func ReadAxes(t Tables) ([]Axis, error) {
	const headerSize, minRecordSize = 16, 20
	fvar, ok := t["fvar"]
	if !ok {
		return nil, nil
	}
	version, start := fvar.U16(0), fvar.U16(4)
	count, recordSize := fvar.U16(8), fvar.U16(10)
	validHeader := version == 1 && start >= headerSize && count <= maxAxes && recordSize >= minRecordSize
	if !validHeader || !fvar.Has(start, count*recordSize) {
		return nil, Malformed("fvar")
	}
	unprintable := func(r rune) bool { return r < ' ' || r > '~' }
	axes := make([]Axis, count)
	for i := range axes {
		record := fvar[start+i*recordSize:]
		a := Axis{
			Tag:     strings.TrimRight(string(record[:4]), " "),
			Min:     record.I32(4),
			Default: record.I32(8),
			Max:     record.I32(12),
		}
		if a.Min > a.Default || a.Default > a.Max || strings.ContainsFunc(a.Tag, unprintable) {
			return nil, Malformed("fvar")
		}
		axes[i] = a
	}
	return axes, nil
}

// Locate converts one value for each axis to a position. The values must be within their ranges.
// If the font has an avar table, that table adjusts the result.
func Locate(t Tables, axes []Axis, values []int32) (Position, error) {
	avar, hasAvar := t["avar"]
	r := &bigendian.Reader{Rest: avar}
	header := r.Take(8)
	version, axisCount := header.U16(0), header.U16(6)
	knownVersion := version == 1 || version == 2
	if hasAvar && (!knownVersion || axisCount != len(axes)) {
		return nil, Malformed("avar")
	}
	at := make(Position, len(axes))
	for i, a := range axes {
		segmentMap := r.Take(4 * r.U16())
		v, ok := applySegmentMap(a.normalize(values[i]), segmentMap)
		if hasAvar && (r.Short || !ok) {
			return nil, Malformed("avar")
		}
		at[i] = (v + 2) >> 2 // rounds 16.16 to 2.14
	}
	if version != 2 {
		return at, nil
	}
	// In version 2, each axis may also move the others.
	indexMapOffset, storeOffset := r.U32(), r.U32()
	if storeOffset == 0 && !r.Short {
		return at, nil
	}
	deltas, ok := readStore(avar.From(storeOffset), at).mappedDeltas(avar, indexMapOffset, len(at))
	if !ok {
		return nil, Malformed("avar")
	}
	for i, delta := range deltas {
		at[i] = min(max(at[i]+delta, -positionOne), positionOne)
	}
	return at, nil
}

// normalize maps a value on the axis to the range from -1 to 1, in 16.16.
func (a Axis) normalize(value int32) int32 {
	distance := int64(value) - int64(a.Default)
	switch {
	case distance < 0:
		span := int64(a.Default) - int64(a.Min)
		return int32((distance*Fixed - span/2) / span)
	case distance > 0:
		span := int64(a.Max) - int64(a.Default)
		return int32((distance*Fixed + span/2) / span)
	}
	return 0
}

// applySegmentMap passes a 16.16 value through a piecewise linear function. The function
// is a list of (from, to) pairs in 2.14. ok is false if the pairs are out of order.
func applySegmentMap(v int32, pairs bigendian.Bytes) (mapped int32, ok bool) {
	const pairSize = 4
	fixedAt := func(at int) int32 { return int32(pairs.I16(at)) << 2 }
	mapped = v
	for i := pairSize; i < len(pairs); i += pairSize {
		fromA, toA := fixedAt(i-pairSize), fixedAt(i-pairSize+2)
		fromB, toB := fixedAt(i), fixedAt(i+2)
		if fromA > fromB {
			return 0, false
		}
		if fromA < v && v <= fromB {
			mapped = toA + vector.MulDiv(v-fromA, toB-toA, fromB-fromA)
		}
	}
	return mapped, true
}

// Scalar multiplies a region's scalar, in 16.16, by the factor for one axis.
//
// The scalar says how much of the region's deltas apply at p. An axis's factor
// is 1 at the region's peak, and falls linearly to 0 at its start and its end.
func (p Position) Scalar(scalar int32, axis, start, peak, end int) int32 {
	at := int(p[axis])
	// The specification says to ignore an axis whose range is out of order or crosses zero.
	invalid := start > peak || peak > end || (start < 0 && end > 0)
	switch {
	case invalid, peak == 0, at == peak:
		return scalar
	case at <= start, at >= end:
		return 0
	case at < peak:
		return vector.MulDiv(scalar, int32(at-start), int32(peak-start))
	default:
		return vector.MulDiv(scalar, int32(end-at), int32(end-peak))
	}
}

// Round rounds a 16.16 number to the nearest whole number.
func Round(v int64) int32 { return int32((v + Fixed/2) >> 16) }
