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

// maxDeltas bounds the tuples times the points of one glyph. Real fonts stay under a tenth.
const maxDeltas = 1 << 20

// A tuple is the deltas of one region of a font's axes.
type tuple struct {
	// share is how much of them counts, in 16.16.
	share int64
	// points says which points they move, and is nil for all.
	points []int
	// deltas holds all of x, and then all of y.
	deltas []int32
}

// eachTuple visits the tuples that count at the font's position. Their store starts at an offset of
// data, and has that many dimensions for each of n points. ok is false if it is malformed.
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
		r, index := &bigendian.Reader{Rest: body.Take(headers.U16())}, headers.U16()
		t := tuple{share: int64(v.readShare(headers, index)), points: shared}
		steps += len(v.at)
		if t.share == 0 {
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

// readShare reads a tuple's region, and returns how much it counts.
func (v *variation) readShare(r *bigendian.Reader, index int) int32 {
	size := 2 * len(v.at)
	peaks := v.peaks.From(index & tupleMask * size)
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
	share := int32(opentype.Fixed)
	for axis := range v.at {
		peak := peaks.I16(2 * axis)
		start, end := min(peak, 0), max(peak, 0)
		if index&flagIntermediate != 0 {
			start, end = starts.I16(2*axis), ends.I16(2*axis)
		}
		share = v.at.Share(share, axis, start, peak, end)
	}
	return share
}

// readPoints reads runs of point numbers, each counted from the one before. It returns nil for all points.
func readPoints(r *bigendian.Reader) []int {
	const wide = 0x80
	count := r.U8()
	if count&wide != 0 {
		count = count&^wide<<8 | r.U8()
	}
	var points []int
	for point := 0; len(points) < count && !r.Short; {
		run := r.U8()
		size := 1 + run/wide
		for range min(run&^wide+1, count-len(points)) {
			point += r.Take(size).Uint(0, size)
			points = append(points, point)
		}
	}
	return points
}

// readDeltas reads runs of deltas, n in all.
func readDeltas(r *bigendian.Reader, n int) []int32 {
	deltas := make([]int32, 0, n)
	for len(deltas) < n && !r.Short {
		run := r.U8()
		size := [4]int{1, 2, 0, 4}[run>>6]
		for range run&0x3f + 1 {
			deltas = append(deltas, int32(r.Take(size).Int(0, size)))
		}
	}
	r.Short = r.Short || len(deltas) > n
	return deltas
}
