package gridfit

import (
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// A job is the state of one glyph while it is fitted.
type job struct {
	char     rune
	class    class
	outline  vector.Outline // in font units
	polygon  polygon
	slant    slant // was removed from the polygon, and is put back when the polygon is scanned
	dots     []dot
	stems    stems
	edgeSets [2]*edgeSet
	// shafts holds the link across the shaft of an arrow. It is zero for an axis that crosses no shaft.
	shafts [2]link

	// topology is that of the design. It is only an estimate until topologyMeasured is set.
	topology         topology
	topologyMeasured bool
}

// A placement is a border for each edge, along both axes.
type placement [2][]int32

// findEdges finds the edge sets of a glyph, and the sizes of its dots.
func (f *Fitter) findEdges(j *job) {
	for a := range axisCount {
		e := newEdgeSet(j.polygon, a, f.em, j.stems[xAxis].width)
		if !j.class.isWriting() {
			// A pointed detail inside an icon is not fitted. It follows the edges around it.
			lo, hi := j.polygon.extent(a)
			e.dropSegments(f.em, func(s segment) bool {
				inside := lo < s.at && s.at < hi
				return s.isTip() && inside && !j.isDot(s.contour)
			})
		}
		if j.class != ideograph && e.couldBeSymmetric() {
			e.symmetric = j.polygon.isSymmetric(a, tolerance(f.em)/2)
		}
		j.edgeSets[a] = e
	}
	j.sizeDots()
}

// drawBest draws the candidates in turn, and returns the first that has the fewest topology errors.
func (f *Fitter) drawBest(j *job, candidates []placement) (best codec.Glyph, chosen placement, err error) {
	var fewest int
	for i, candidate := range candidates {
		g, err := f.drawPlacement(j, candidate)
		if err != nil || len(candidates) == 1 {
			return g, candidate, err
		}
		if count := f.topologyErrors(j, g.Bitmap); i == 0 || count < fewest {
			best, chosen, fewest = g, candidate, count
		}
		if fewest == 0 {
			break
		}
	}
	return best, chosen, nil
}

// drawPlacement draws a glyph with its edges on the given borders.
func (f *Fitter) drawPlacement(j *job, place placement) (codec.Glyph, error) {
	var outer mapping
	for a, borders := range place {
		e := j.edgeSets[a]
		e.warp(j.polygon, borders)
		if last := len(borders) - 1; last > 0 {
			outer[a] = ramp{{e.edges[0].at, borders[0] * px}, {e.edges[last].at, borders[last] * px}}
		}
	}
	if j.class == alphabet {
		j.polygon.keepDiagonalsStraight(outer)
	}
	g, err := f.render(j, scan.Smart)
	if err != nil {
		return g, err
	}
	evenStrokes(g.Bitmap, [2][]scan.Span{f.scan.Rows, f.scan.Columns}, j.stems)
	j.sharpenArrowheads(g, place, xAxis)
	j.sharpenArrowheads(g, place, yAxis)
	return j.finish(g, place), nil
}

// render scans the polygon at its moved positions. It leaves out the dots, which [job.finish] adds.
func (f *Fitter) render(j *job, mode scan.Dropout) (codec.Glyph, error) {
	o := &f.outline
	o.Points, o.Ends = o.Points[:0], o.Ends[:0]
	for start, c := range j.polygon.contours() {
		if j.isDot(start) {
			continue
		}
		for _, v := range c {
			x, y := v.moved[xAxis], v.moved[yAxis]
			o.Points = append(o.Points, toOutlinePoint(x+j.slant.shiftAt(y), y))
		}
		o.Ends = append(o.Ends, len(o.Points))
	}
	f.work += len(j.polygon.vertices)
	return f.scan.Draw(*o, mode)
}

// finish makes the halves of a symmetric glyph match, adds the dots, and trims the bitmap.
func (j *job) finish(g codec.Glyph, place placement) codec.Glyph {
	for a, borders := range place {
		if j.edgeSets[a].symmetric && j.slant.upright() && bordersAreSymmetric(borders) {
			g = symmetrize(g, axis(a), int(borders[0]+borders[len(borders)-1]))
		}
	}
	for _, d := range j.dots {
		g = d.stamp(g, place, j.slant)
	}
	return g.Trim()
}

// topologyErrors returns by how many pieces and holes a bitmap differs from the design.
// From largeEm it does not count them, and returns 0.
func (f *Fitter) topologyErrors(j *job, b *codec.Bitmap) int {
	const (
		referenceSize = 2 * largeEm / px // at this size, an unfitted glyph has the topology of its design
		pixelsPerWork = 16               // counting this many pixels is one unit of [Fitter.Work]
	)
	if f.em >= largeEm {
		return 0
	}
	got := topologyOf(b)
	// Measuring is slow, so it is done only when the bitmap disagrees with the estimate.
	if got != j.topology && !j.topologyMeasured {
		j.topologyMeasured = true
		large := j.outline.Scale(referenceSize, f.font.UnitsPerEm)
		if g, err := f.scan.Draw(large, scan.SmartNoStubs); err == nil {
			fillPinholes(g.Bitmap)
			j.topology = topologyOf(g.Bitmap)
			f.work += len(g.Bitmap.Pix) / pixelsPerWork
		}
	}
	return got.distance(j.topology)
}
