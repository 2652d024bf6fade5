package truetype

import (
	"errors"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A variation moves a variable font's points from their defaults to a position on the axes.
// The points end on whole font units, as they would in a static font of that weight.
type variation struct {
	at opentype.Position
	// peaks holds the peaks of the regions that glyphs share (gvar's shared tuples).
	peaks bigendian.Bytes
	// offsets says where each glyph's data starts in deltas. long is set if the offsets have 32 bits.
	offsets bigendian.Bytes
	long    bool
	deltas  bigendian.Bytes
	// cvtDeltas holds what is added to each control value, in 26.6 font units.
	cvtDeltas []int32
}

var errVariation = errors.New(`the font is damaged: its "gvar" table is malformed`)

// Vary returns the instance of a variable font at a position, and its metrics. f is the default instance.
func (f *Font) Vary(at opentype.Position) (*Font, *opentype.Metrics, error) {
	v, ok := readGvar(f.tables["gvar"], at, f.metrics.Glyphs)
	if !ok {
		return nil, nil, opentype.Malformed("gvar")
	}
	if cvar := f.tables["cvar"]; len(cvar) > 0 && !v.readCVTDeltas(cvar, f.controlValueCount()) {
		return nil, nil, opentype.Malformed("cvar")
	}
	varied := *f
	varied.variation = v
	metrics, err := f.metrics.Vary(f.tables, at, varied.advanceDeltas)
	if f.tables.Any("HVAR") {
		varied.variedMetrics = metrics
	}
	return &varied, metrics, err
}

// readGvar reads the header of the gvar table, and checks it against the font's axes and glyphs.
func readGvar(gvar bigendian.Bytes, at opentype.Position, glyphs int) (v *variation, ok bool) {
	const headerSize, flagLongOffsets = 20, 1
	var (
		version    = gvar.U16(0)
		axisCount  = gvar.U16(4)
		peakCount  = gvar.U16(6)
		peaks      = bigendian.Reader{Rest: gvar.Follow32(8)}
		glyphCount = gvar.U16(12)
		flags      = gvar.U16(14)
	)
	v = &variation{
		at:      at,
		peaks:   peaks.Take(2 * len(at) * peakCount),
		offsets: gvar.From(headerSize),
		long:    flags&flagLongOffsets != 0,
		deltas:  gvar.Follow32(16),
	}
	if version != 1 || axisCount != len(at) || glyphCount != glyphs || peaks.Short {
		return nil, false
	}
	_, end, ok := glyphRange(v.offsets, glyphs-1, v.long)
	return v, ok && end <= len(v.deltas)
}

// advanceDeltas measures the change in each glyph's advance width, from its phantom points.
// It skips a damaged glyph, whose error is reported when the glyph is drawn.
func (f *Font) advanceDeltas() ([]int32, error) {
	const stepsToStart, stepsPerGlyph = 4 << 20, 16 << 10
	deltas := make([]int32, max(f.metrics.Glyphs, 1))
	stepsLeft := stepsToStart
	for glyph := range deltas {
		l := loader{Font: f, scale: 1 << 16}
		if s, err := l.load(glyph, 0); err == nil {
			deltas[glyph] = s.phantoms[rightPhantom].x - s.phantoms[leftPhantom].x - f.metrics.Advance(glyph)
		}
		stepsLeft += stepsPerGlyph - l.work()
		if stepsLeft < 0 {
			return nil, errors.New("its glyphs together have too many parts")
		}
	}
	return deltas, nil
}

// readCVTDeltas reads the cvar table for n control values. It reports whether the table is valid.
func (v *variation) readCVTDeltas(cvar bigendian.Bytes, n int) bool {
	const storeAt = 4 // after the version
	sums := make([]int64, n)
	_, ok := v.eachTuple(cvar, storeAt, n, 1, func(t tuple) {
		for i, delta := range t.deltas {
			if t.points != nil {
				i = t.points[i]
			}
			if i < n {
				sums[i] += int64(delta) * t.scalar
			}
		}
	})
	for _, sum := range sums {
		v.cvtDeltas = append(v.cvtDeltas, opentype.Round(sum*vector.One))
	}
	return ok
}

// vary moves the points of a glyph, or the offsets of its components, and its phantom points.
func (l *loader) vary(glyph int, o vector.Outline, phantoms *phantomPoints) error {
	v := l.variation
	if v == nil {
		return nil
	}
	n := len(o.Points) + len(phantoms)
	from, to, ok := glyphRange(v.offsets, glyph, v.long)
	if !ok || !v.deltas.Has(from, to-from) {
		return errVariation
	}
	sums := [2][]int64{make([]int64, n), make([]int64, n)} // for x and y, in 16.16
	if from < to {
		moves, given := make([]int64, n), make([]bool, n)
		steps, ok := v.eachTuple(v.deltas[from:to], 0, n, 2, func(t tuple) {
			half := len(t.deltas) / 2
			for axis, deltas := range [2][]int32{t.deltas[:half], t.deltas[half:]} {
				t.spread(deltas, moves, given)
				inferDeltas(o, axis, moves, given)
				for i, move := range moves {
					sums[axis][i] += move
				}
			}
		})
		l.deltaSteps += steps
		if !ok || l.deltaSteps > maxDeltas {
			return errVariation
		}
	}
	move := func(i int) vec { return vec{opentype.Round(sums[0][i]), opentype.Round(sums[1][i])} }
	for i := range o.Points {
		o.Points[i].X += move(i).x
		o.Points[i].Y += move(i).y
	}
	for i := range phantoms {
		phantoms[i] = phantoms[i].plus(move(len(o.Points) + i))
	}
	if l.variedMetrics != nil {
		phantoms[rightPhantom].x = phantoms[leftPhantom].x + l.variedMetrics.Advance(glyph)
	}
	return nil
}

// spread scales the tuple's deltas along one axis, and stores them in moves by point number.
// It sets given for each point that has an explicit delta.
func (t tuple) spread(deltas []int32, moves []int64, given []bool) {
	clear(moves)
	clear(given)
	for i, delta := range deltas {
		if t.points != nil {
			i = t.points[i]
		}
		if i < len(moves) {
			moves[i] += int64(delta) * t.scalar
			given[i] = true
		}
	}
}

// inferDeltas is like the IUP instruction, for deltas. A point without an explicit delta
// is interpolated between its two nearest neighbours on the contour that have one.
func inferDeltas(o vector.Outline, axis int, moves []int64, given []bool) {
	coordinate := func(i int) int64 { return int64([2]int32{o.Points[i].X, o.Points[i].Y}[axis]) }
	between := func(p, a, b int) int64 {
		if coordinate(a) > coordinate(b) {
			a, b = b, a
		}
		switch {
		case coordinate(a) == coordinate(b) && moves[a] != moves[b]:
			return 0
		case coordinate(p) <= coordinate(a):
			return moves[a]
		case coordinate(p) >= coordinate(b):
			return moves[b]
		}
		return moves[a] + (moves[b]-moves[a])*(coordinate(p)-coordinate(a))/(coordinate(b)-coordinate(a))
	}
	start := 0
	for _, end := range o.Ends {
		if first := slices.Index(given[start:end], true); first >= 0 {
			// Go once round the contour, starting from the first point that has a delta.
			at := func(i int) int { return start + (first+i)%(end-start) }
			for previous, i := 0, 1; i <= end-start; i++ {
				if !given[at(i)] {
					continue
				}
				for p := previous + 1; p < i; p++ {
					moves[at(p)] = between(at(p), at(previous), at(i))
				}
				previous = i
			}
		}
		start = end
	}
}
