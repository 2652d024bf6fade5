package truetype

import (
	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

// The flags of a tuple variation store's count, and of each tuple's index.
const (
	flagSharedPoints  = 0x8000
	flagEmbeddedPeak  = 0x8000
	flagIntermediate  = 0x4000
	flagPrivatePoints = 0x2000
	tupleMask         = 0x0fff
)

// maxDeltas limits the number of tuples times the number of points, for one glyph.
// Real fonts stay under a tenth of it.
const maxDeltas = 1 << 20

// A tuple holds the deltas for one region of a font's axes.
type tuple struct {
	// scalar is how much of the deltas applies at the font's position, in 16.16.
	scalar int64
	// points lists the points that the deltas move. It is nil for all points.
	points []int
	// deltas holds all x deltas, and then all y deltas.
	deltas []int32
}

// eachTuple visits the tuples that apply at the font's position. The tuple variation store is at
// offset start in data. It is for n points, each with the given number of dimensions.
// ok is false if the store is malformed.
func (v *variation) eachTuple(data bigendian.Bytes, start, n, dimensions int, visit func(tuple)) (steps int, ok bool) {
	headers := &bigendian.Reader{Rest: data.From(start)}
	count := headers.U16()
	body := &bigendian.Reader{Rest: data.From(headers.U16())}
	var shared []int
	if count&flagSharedPoints != 0 {
		shared = readPoints(body)
		steps += len(shared)
	}
	for range count & tupleMask {
		r := &bigendian.Reader{Rest: body.Take(headers.U16())}
		index := headers.U16()
		t := tuple{scalar: int64(v.readScalar(headers, index)), points: shared}
		steps += len(v.at)
		if t.scalar == 0 {
			continue
		}
		if index&flagPrivatePoints != 0 {
			t.points = readPoints(r)
		}
		moved := n
		if t.points != nil {
			moved = len(t.points)
		}
		t.deltas = readDeltas(r, dimensions*moved)
		steps += n + moved
		if r.Short || steps > maxDeltas {
			return steps, false
		}
		visit(t)
	}
	return steps, !headers.Short && !body.Short
}

// readScalar reads a tuple's region, and returns the region's scalar at the font's position.
func (v *variation) readScalar(r *bigendian.Reader, index int) int32 {
	size := 2 * len(v.at)
	peaks := v.peaks.From((index & tupleMask) * size)
	if index&flagEmbeddedPeak != 0 {
		peaks = r.Take(size)
	}
	if len(peaks) < size {
		r.Short = true
		return 0
	}
	var starts, ends bigendian.Bytes
	if index&flagIntermediate != 0 {
		starts, ends = r.Take(size), r.Take(size)
	}
	scalar := int32(opentype.Fixed)
	for axis := range v.at {
		peak := peaks.I16(2 * axis)
		start, end := min(peak, 0), max(peak, 0)
		if index&flagIntermediate != 0 {
			start, end = starts.I16(2*axis), ends.I16(2*axis)
		}
		scalar = v.at.Scalar(scalar, axis, start, peak, end)
	}
	return scalar
}

// readPoints reads packed point numbers: runs of differences from the previous number.
// It returns nil if the tuple is for all points.
func readPoints(r *bigendian.Reader) []int {
	const wide = 0x80 // marks a count of two bytes, or a run of two-byte numbers
	count := r.U8()
	if count&wide != 0 {
		count = (count&^wide)<<8 | r.U8()
	}
	var points []int
	for point := 0; len(points) < count && !r.Short; {
		control := r.U8()
		size := 1
		if control&wide != 0 {
			size = 2
		}
		runLength := control&^wide + 1
		for range min(runLength, count-len(points)) {
			point += r.Take(size).Uint(0, size)
			points = append(points, point)
		}
	}
	return points
}

// readDeltas reads n packed deltas. Each run starts with a control byte, whose
// top two bits give the size of a delta. A size of 0 is a run of zeros.
func readDeltas(r *bigendian.Reader, n int) []int32 {
	deltas := make([]int32, 0, n)
	for len(deltas) < n && !r.Short {
		control := r.U8()
		size := [4]int{1, 2, 0, 4}[control>>6]
		runLength := control&0x3f + 1
		for range runLength {
			deltas = append(deltas, int32(r.Take(size).Int(0, size)))
		}
	}
	if len(deltas) > n {
		r.Short = true
	}
	return deltas
}
