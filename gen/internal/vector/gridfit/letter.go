package gridfit

import (
	"cmp"
	"slices"
	"strings"
)

// drawLetter searches for the best layouts along each axis, and draws them until one has the design's topology.
func (f *Fitter) drawLetter(s *subject, d *drawing, keepAdvance bool) error {
	b := f.blockOf(s.char)
	s.stems = b.stems
	f.findEdges(s)
	columns, rows := s.skeletons[xAxis], s.skeletons[yAxis]
	if len(columns.edges) > 0 {
		d.spacing = f.spacingOf(s, d.advance, keepAdvance)
	}
	d.planColumns(&f.plans[xAxis], columns, b.stems[xAxis], s.script)
	f.plans[yAxis].start(rows, b.stems[yAxis], func(e edge) (int32, bool) { return f.placeInZones(e, b.zones) })
	f.plans[xAxis].keepArms(columns, s.char, b.stems[xAxis])
	if b.zones == nil {
		f.plans[yAxis].confine(rows)
	}
	for start, contour := range s.polygon.rings() {
		if s.script == alphabet && f.accent(contour) {
			f.plans[xAxis].keepShape(columns, start)
			f.plans[yAxis].keepShape(rows, start)
		}
	}
	all := trials(f.plans[xAxis].solve(), f.plans[yAxis].solve())
	if s.script == ideograph {
		all = all[:1] // few keep every stroke at a small size, and fonts have tens of thousands to try it on
	}
	g, chosen, err := f.best(s, all)
	d.Glyph = g
	if len(chosen[xAxis]) > 0 {
		d.left, d.right = slices.Min(chosen[xAxis]), slices.Max(chosen[xAxis])
	}
	return err
}

// keepArms gives a pixel to short arms without which a glyph would read as another.
func (p *plan) keepArms(columns *skeleton, r rune, stem stem) {
	const oneSide, bothSides = "()[]", "{}łŁ"
	last := len(columns.edges) - 1
	if last < 2 || !strings.ContainsRune(oneSide+bothSides, r) {
		return
	}
	width := max(stem.pixels, 1) + 1
	if strings.ContainsRune(bothSides, r) {
		width++
		if columns.edges[1].opens { // the left arm, and then the stem
			p.add(rule{a: 0, b: 1, want: px, sense: atLeast, weight: weightStem})
		}
	}
	p.add(rule{a: 0, b: last, want: width * px, sense: atLeast, weight: weightStem})
}

// accent reports whether a contour floats above the small letters, and is more of a shape than a dot or a bar is.
func (f *Fitter) accent(r ring) bool {
	const accentsToEm, fullest = 8, 66 // it is wider than the one, and fills no more percent of its box than the other
	left, right := r.extent(xAxis)
	bottom, _ := r.extent(yAxis)
	return f.floats(bottom) && right-left > f.em/accentsToEm && r.area() > 0 && r.fill() <= fullest
}

// trials returns the pairs of layouts that are worth drawing, the best first.
func trials(columns, rows []layout) []trial {
	const (
		each, most = 6, 12   // layouts along an axis, and pairs
		worse      = 14 * px // than the best, in cost
	)
	type pair struct {
		trial
		cost int64
	}
	pairs := make([]pair, 0, each*each)
	for _, x := range columns[:min(len(columns), each)] {
		for _, y := range rows[:min(len(rows), each)] {
			if x.cost+y.cost <= columns[0].cost+rows[0].cost+worse {
				pairs = append(pairs, pair{trial{x.borders, y.borders}, x.cost + y.cost})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.cost, b.cost) })
	best := make([]trial, min(len(pairs), most))
	for i := range best {
		best[i] = pairs[i].trial
	}
	return best
}
