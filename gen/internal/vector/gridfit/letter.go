package gridfit

import (
	"cmp"
	"slices"
	"strings"
)

// drawLetter searches for the best layouts along each axis, and draws them until one has the topology of the design.
// It stores the bitmap in d, together with what [Fitter.space] needs.
func (f *Fitter) drawLetter(j *job, d *drawing, keepAdvance bool) error {
	m := f.metricsOf(j.char)
	j.stems = m.stems
	f.findEdges(j)
	xEdges, yEdges := j.edgeSets[xAxis], j.edgeSets[yAxis]
	xPlan, yPlan := &f.plans[xAxis], &f.plans[yAxis]

	if len(xEdges.edges) > 0 { // side bearings are measured from edges, so a glyph with none stays inPlace
		d.spacing = f.spacingOf(j, d.advance, keepAdvance)
	}
	d.planWidths(xPlan, xEdges, m.stems[xAxis], j.class)
	xPlan.keepArms(xEdges, j.char, m.stems[xAxis])

	yPlan.reset(yEdges, m.stems[yAxis], func(e edge) (int32, bool) { return f.idealHeight(e, m.zones) })
	if m.zones == nil {
		yPlan.keepBounds(yEdges)
	}

	for start, c := range j.polygon.contours() {
		if j.class == alphabet && f.isAccent(c) {
			xPlan.keepAccent(xEdges, start)
			yPlan.keepAccent(yEdges, start)
		}
	}

	candidates := bestPlacements(xPlan.solve(), yPlan.solve())
	if j.class == ideograph {
		// Retries cost too much here. A font has tens of thousands of ideographs,
		// and few of them can keep every stroke at a small size.
		candidates = candidates[:1]
	}
	g, chosen, err := f.drawBest(j, candidates)
	d.Glyph = g
	if len(chosen[xAxis]) > 0 {
		d.left, d.right = slices.Min(chosen[xAxis]), slices.Max(chosen[xAxis])
	}
	return err
}

// keepArms gives a pixel to each short arm that a glyph needs to be recognised. Without its arms, [ reads as |.
func (p *plan) keepArms(xEdges *edgeSet, r rune, standard stem) {
	const (
		armsOnOneSide   = "()[]"
		armsOnBothSides = "{}łŁ"
	)
	last := len(xEdges.edges) - 1
	if last < 2 || !strings.ContainsRune(armsOnOneSide+armsOnBothSides, r) {
		return
	}
	minPixels := max(standard.pixels, 1) + 1
	if strings.ContainsRune(armsOnBothSides, r) {
		minPixels++
		if xEdges.edges[1].startsInk { // edge 0 is the end of the left arm, and edge 1 starts the stem
			p.require(0, 1, atLeast, px, weightStem)
		}
	}
	p.require(0, last, atLeast, minPixels*px, weightStem)
}

// isAccent reports whether a contour is a mark above the lowercase letters, and has more shape than a dot or a bar.
func (f *Fitter) isAccent(c contour) bool {
	const maxFillPercent = 66
	minWidth := f.em / 8
	left, right := c.extent(xAxis)
	bottom, _ := c.extent(yAxis)
	if !f.aboveXHeight(bottom) || right-left <= minWidth {
		return false
	}
	return c.aroundInk() && c.fillPercent() <= maxFillPercent
}

// keepAccent gives two pixels to the contour that begins at index start. With fewer, all accents look alike.
func (p *plan) keepAccent(e *edgeSet, start int) {
	if l, ok := e.acrossContour(start); ok {
		p.require(l.lo, l.hi, atLeast, 2*px, weightLostStroke)
	}
}

// bestPlacements pairs the layouts of the two axes. It returns the pairs that are worth drawing, the cheapest first.
func bestPlacements(xLayouts, yLayouts []layout) []placement {
	const (
		maxPerAxis    = 6
		maxPlacements = 12
		maxExtraCost  = 14 * px // compared with the cheapest pair
	)
	type pair struct {
		placement
		cost int64
	}
	maxCost := xLayouts[0].cost + yLayouts[0].cost + maxExtraCost
	pairs := make([]pair, 0, maxPerAxis*maxPerAxis)
	for _, x := range xLayouts[:min(len(xLayouts), maxPerAxis)] {
		for _, y := range yLayouts[:min(len(yLayouts), maxPerAxis)] {
			if cost := x.cost + y.cost; cost <= maxCost {
				pairs = append(pairs, pair{placement{x.borders, y.borders}, cost})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.cost, b.cost) })
	best := make([]placement, min(len(pairs), maxPlacements))
	for i := range best {
		best[i] = pairs[i].placement
	}
	return best
}
