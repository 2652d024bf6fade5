package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// FitHeights returns the outline of r in pixels, in 26.6 fixed point, to be drawn with anti-aliasing.
// The given outline and advance width are in font units.
//
// FreeType calls this light hinting. Horizontal edges move so that the baseline, the x-height
// and bars are sharp, and strokes keep their designed widths. Icons and symbols are only scaled.
// A glyph is fitted sideways only if it must meet its neighbours.
func (f *Fitter) FitHeights(r rune, o vector.Outline, advance int32) (vector.Outline, error) {
	p, err := f.polygon(o, f.vertices)
	if err != nil {
		return o, err
	}
	f.vertices = p.vertices
	f.work += len(p.vertices)
	m := f.smoothMapping(r, p, f.scale(advance))

	o = f.scaleOutline(o)
	for i := range o.Points {
		at := &o.Points[i]
		fitted := toOutlinePoint(m[xAxis].at(at.X), m[yAxis].at(at.Y))
		at.X, at.Y = fitted.X, fitted.Y
	}
	return o, nil
}

// smoothMapping returns the mapping for an anti-aliased glyph. It changes x only if the glyph must meet its neighbours.
func (f *Fitter) smoothMapping(r rune, p polygon, advance int32) mapping {
	switch c := classOf(r); {
	case c == boxDrawing:
		return f.boxDrawingMapping(r, advance)
	case !c.isWriting():
		return mapping{}
	case f.segmentDisplay != nil:
		stops := f.segmentDisplay[yAxis]
		bottom, top := stops[0].design, stops[len(stops)-1].design
		return mapping{yAxis: {{bottom, snap(bottom)}, {top, snap(top)}}}
	}
	m := mapping{yAxis: f.heightRamp(p, f.metricsOf(r))}
	if advance > 0 && f.joinsNeighbours(r, p, advance) {
		m[xAxis] = advanceRamp(advance)
	}
	return m
}

// heightRamp returns the ramp that moves edges into their zones.
// A straight bar that touches no zone gets one side on a border.
func (f *Fitter) heightRamp(p polygon, m metrics) ramp {
	e := newEdgeSet(p, yAxis, f.em, m.stems[xAxis].width)
	zones := m.zones
	if m.joined {
		zones = zones[:1] // pinning both sides of the joining stroke would change its width
	}
	heights := make([]int32, len(e.edges))
	pinned := make([]bool, len(e.edges))
	for i := range e.edges {
		heights[i], pinned[i] = f.idealHeight(e.edges[i], zones)
	}
	placed := slices.Clone(pinned)
	e.placeBars(m.stems[yAxis], heights, placed)

	var r ramp
	for i := range e.edges {
		if !placed[i] {
			continue
		}
		lo, hi := e.edges[i].at, e.edges[i].at
		if pinned[i] { // flatten any overshoot, which would leave a faint row outside the zone
			lo, hi = e.edgeExtent(p, i)
		}
		last := len(r) - 1
		inOrder := last < 0 || lo > r[last].design && heights[i] >= r[last].fitted
		if inOrder {
			r = append(r, stop{lo, heights[i]}, stop{hi, heights[i]})
		}
	}
	return r.extendedBy(zoneRamp(zones))
}

// placeBars sets the heights of the edges of each bar, and marks them as placed. Every bar keeps its width.
func (e *edgeSet) placeBars(standard stem, heights []int32, placed []bool) {
	for _, l := range e.strokes(standard) {
		width := e.width(l)
		switch {
		case placed[l.lo] && placed[l.hi]:
			// Neither edge can move.
		case placed[l.lo]:
			heights[l.hi] = heights[l.lo] + width
		case placed[l.hi]:
			heights[l.lo] = heights[l.hi] - width
		case l.overlap < 2*width: // a curve or a dot, which is never sharp
			continue
		default: // snap the side that is nearer to a border
			bottom := (heights[l.lo] + heights[l.hi] - width) / 2
			top := bottom + width
			shift := snap(bottom) - bottom
			if topShift := snap(top) - top; vector.Abs(topShift) < vector.Abs(shift) {
				shift = topShift
			}
			heights[l.lo], heights[l.hi] = bottom+shift, top+shift
		}
		placed[l.lo], placed[l.hi] = true, true
	}
}

// edgeExtent returns the range from the innermost segment of an edge to its outermost vertex.
func (e *edgeSet) edgeExtent(p polygon, edge int) (lo, hi int32) {
	lo, hi = e.edges[edge].at, e.edges[edge].at
	for start, c := range p.contours() {
		for _, s := range e.segments {
			if s.contour != start || s.edge != edge {
				continue
			}
			vertexLo, vertexHi := c.segmentExtent(s, e.axis)
			if s.startsInk { // the outside of the glyph is towards lower coordinates
				lo, hi = min(lo, vertexLo), max(hi, s.at)
			} else {
				lo, hi = min(lo, s.at), max(hi, vertexHi)
			}
		}
	}
	return lo, hi
}

// segmentExtent returns the lowest and the highest coordinate of the vertices of a segment of c.
func (c contour) segmentExtent(s segment, a axis) (lo, hi int32) {
	lo = c.vertex(s.first).at[a]
	hi = lo
	for i := 1; i < s.count; i++ {
		at := c.vertex(s.first + i).at[a]
		lo, hi = min(lo, at), max(hi, at)
	}
	return lo, hi
}

// extendedBy adds to r the stops of other that are more than a pixel outside it, if they keep r rising.
func (r ramp) extendedBy(other ramp) ramp {
	for _, s := range other {
		if len(r) == 0 {
			r = append(r, s)
			continue
		}
		first, last := r[0], r[len(r)-1]
		switch {
		case s.design > last.design+px && s.fitted > last.fitted:
			r = append(r, s)
		case s.design < first.design-px && s.fitted < first.fitted:
			r = slices.Insert(r, 0, s)
		}
	}
	return r
}
