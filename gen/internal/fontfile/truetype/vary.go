package truetype

import (
	"errors"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A variation moves a variable font's points from its default to a position.
// They end on whole font units, as in a static font of that weight.
type variation struct {
	at opentype.Position
	// peaks holds the regions that glyphs share, offsets where each glyph's part of deltas starts.
	peaks, offsets, deltas bigendian.Bytes
	long                   bool
	// controls holds what is added to each control value, in 26.6 font units.
	controls []int32
}

var errVariation = errors.New(`the font is damaged: its "gvar" table is malformed`)

// Vary returns the default of a variable font at another position, and the metrics there.
func (f *Font) Vary(at opentype.Position) (*Font, *opentype.Metrics, error) {
	gvar := f.tables["gvar"]
	v := &variation{at: at, long: gvar.U16(14)&1 != 0}
	r := &bigendian.Reader{Rest: gvar.From(gvar.U32(8))}
	v.peaks, v.offsets, v.deltas = r.Take(2*len(at)*gvar.U16(6)), gvar.From(20), gvar.From(gvar.U32(16))
	_, end, ok := span(v.offsets, f.metrics.Glyphs-1, v.long)
	if gvar.U16(0) != 1 || gvar.U16(4) != len(at) || gvar.U16(12) != f.metrics.Glyphs || r.Short || !ok || end > len(v.deltas) {
		return nil, nil, opentype.Malformed("gvar")
	}
	if cvar := f.tables["cvar"]; len(cvar) > 0 && !v.readControls(cvar, min(len(f.tables["cvt "])/2, 1<<16)) {
		return nil, nil, opentype.Malformed("cvar")
	}
	varied := *f
	varied.variation = v
	metrics, err := f.metrics.Vary(f.tables, at, varied.widenings)
	if f.tables.Any("HVAR") {
		varied.varied = metrics
	}
	return &varied, metrics, err
}

// widenings returns how much further apart each glyph's phantom points are than in the default.
// What is wrong with one glyph is told when it is drawn.
func (f *Font) widenings() ([]int32, error) {
	const stepsToStart, stepsPerGlyph = 4 << 20, 16 << 10
	deltas, left := make([]int32, max(f.metrics.Glyphs, 1)), stepsToStart
	for glyph := range deltas {
		l := loader{Font: f, scale: 1 << 16}
		if s, err := l.load(glyph, 0); err == nil {
			deltas[glyph] = s.phantoms[1].x - s.phantoms[0].x - f.metrics.Advance(glyph)
		}
		left += stepsPerGlyph - l.work()
		if left < 0 {
			return nil, errors.New("its glyphs together have too many parts")
		}
	}
	return deltas, nil
}

func (v *variation) readControls(cvar bigendian.Bytes, n int) bool {
	sums := make([]int64, n)
	_, ok := v.eachTuple(cvar, 4, n, 1, func(t tuple) {
		for i, delta := range t.deltas {
			if t.points != nil {
				i = t.points[i]
			}
			if i < n {
				sums[i] += int64(delta) * t.share
			}
		}
	})
	for _, sum := range sums {
		v.controls = append(v.controls, opentype.Round(sum*vector.One))
	}
	return ok
}

// vary moves the points of a glyph, or the offsets of its components, and its phantom points.
func (l *loader) vary(glyph int, o vector.Outline, phantoms *[4]vec) error {
	v, n := l.variation, len(o.Points)+len(phantoms)
	if v == nil {
		return nil
	}
	from, to, ok := span(v.offsets, glyph, v.long)
	if !ok || !v.deltas.Has(from, to-from) {
		return errVariation
	}
	sums := [2][]int64{make([]int64, n), make([]int64, n)}
	if from < to {
		moves, given := make([]int64, n), make([]bool, n)
		steps, ok := v.eachTuple(v.deltas[from:to], 0, n, 2, func(t tuple) {
			for axis, deltas := range [2][]int32{t.deltas[:len(t.deltas)/2], t.deltas[len(t.deltas)/2:]} {
				t.spread(deltas, moves, given)
				infer(o, axis, moves, given)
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
	if l.varied != nil {
		phantoms[1].x = phantoms[0].x + l.varied.Advance(glyph)
	}
	return nil
}

// spread sets moves to the tuple's share of deltas along one axis, and given to which points have one.
func (t tuple) spread(deltas []int32, moves []int64, given []bool) {
	clear(moves)
	clear(given)
	for i, delta := range deltas {
		if t.points != nil {
			i = t.points[i]
		}
		if i < len(moves) {
			moves[i], given[i] = moves[i]+int64(delta)*t.share, true
		}
	}
}

// infer is IUP for deltas: a point without one follows the nearest two on its contour that have one.
func infer(o vector.Outline, axis int, moves []int64, given []bool) {
	place := func(i int) int64 { return int64([2]int32{o.Points[i].X, o.Points[i].Y}[axis]) }
	between := func(p, a, b int) int64 {
		if place(a) > place(b) {
			a, b = b, a
		}
		switch {
		case place(a) == place(b) && moves[a] != moves[b]:
			return 0
		case place(p) <= place(a):
			return moves[a]
		case place(p) >= place(b):
			return moves[b]
		}
		return moves[a] + (moves[b]-moves[a])*(place(p)-place(a))/(place(b)-place(a))
	}
	start := 0
	for _, end := range o.Ends {
		if first := slices.Index(given[start:end], true); first >= 0 {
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
