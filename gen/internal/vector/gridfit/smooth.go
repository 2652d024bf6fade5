package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// Heights returns the outline of r in pixels, for drawing with shades. It is what FreeType calls light
// hinting: level edges move so that the baseline, the x-height and bars are sharp, and strokes keep their widths.
// Icons are only scaled. The outline and the advance are in font units.
func (f *Fitter) Heights(r rune, o vector.Outline, advance int32) (vector.Outline, error) {
	p, err := f.polygon(o, f.vertices)
	if err != nil {
		return o, err
	}
	f.vertices, advance = p.vertices, f.scale(advance)
	f.work += len(p.vertices)
	var m mapping
	switch script := scriptOf(r); {
	case script == frame:
		m = f.frameMapping(r, advance)
	case script >= symbol:
	case f.segments != nil:
		rows := f.segments[yAxis]
		first, last := rows[0].from, rows[len(rows)-1].from
		m[yAxis] = ramp{{first, pixels(first) * px}, {last, pixels(last) * px}}
	default:
		m[yAxis] = f.sharpen(p, f.blockOf(r))
		if advance > 0 && f.joins(r, p, advance) {
			m[xAxis] = ramp{{0, 0}, {advance, pixels(advance) * px}}
		}
	}
	o = o.Scale(f.em/vector.One, f.font.UnitsPerEm)
	for i := range o.Points {
		at := &o.Points[i]
		at.X, at.Y = vector.MulDiv(m[xAxis].at(at.X), 1, fine), vector.MulDiv(m[yAxis].at(at.Y), 1, fine)
	}
	return o, nil
}

// reach returns the stretch from an edge's innermost segment to its outermost vertex.
func (s *skeleton) reach(p polygon, edge int) (lo, hi int32) {
	lo, hi = s.edges[edge].at, s.edges[edge].at
	for start, r := range p.rings() {
		for _, t := range s.segments {
			for k := 0; k < t.count && t.ring == start && t.edge == edge; k++ {
				if at := r[r.wrap(t.first+k)].at[s.axis]; t.opens {
					lo, hi = min(lo, at), max(hi, t.at)
				} else {
					lo, hi = min(lo, t.at), max(hi, at)
				}
			}
		}
	}
	return lo, hi
}

// sharpen returns the ramp that puts p's edges into their zones, and one side of each other bar on a pixel border.
func (f *Fitter) sharpen(p polygon, b block) ramp {
	s := newSkeleton(p, yAxis, f.em, b.stems[xAxis].width)
	to, placed := make([]int32, len(s.edges)), make([]bool, len(s.edges))
	zones := b.zones
	if b.joined {
		zones = zones[:1] // to hold both sides of the joining stroke would change its width
	}
	for i, e := range s.edges {
		to[i], placed[i] = f.placeInZones(e, zones)
	}
	held := slices.Clone(placed)
	for _, l := range s.strokes(b.stems[yAxis]) {
		width := s.width(l)
		switch {
		case placed[l.a] && placed[l.b]:
		case placed[l.a]:
			to[l.b] = to[l.a] + width
		case placed[l.b]:
			to[l.a] = to[l.b] - width
		case l.overlap < 2*width: // a curve or a dot, which is never sharp
			continue
		default:
			low := (to[l.a] + to[l.b] - width) / 2
			shift := pixels(low)*px - low
			if byTop := pixels(low+width)*px - (low + width); vector.Abs(byTop) < vector.Abs(shift) {
				shift = byTop
			}
			to[l.a], to[l.b] = low+shift, low+shift+width
		}
		placed[l.a], placed[l.b] = true, true
	}
	var r ramp
	for i, e := range s.edges {
		lo, hi := e.at, e.at
		if held[i] { // an overshoot would leave a faint row beyond the zone
			lo, hi = s.reach(p, i)
		}
		if last := len(r) - 1; placed[i] && (last < 0 || lo > r[last].from && to[i] >= r[last].to) {
			r = append(r, stop{lo, to[i]}, stop{hi, to[i]})
		}
	}
	// Beyond the edges that were placed, the glyph follows the zones.
	for _, z := range heights(zones) {
		switch {
		case len(r) == 0 || z.from > r[len(r)-1].from+px && z.to > r[len(r)-1].to:
			r = append(r, z)
		case z.from < r[0].from-px && z.to < r[0].to:
			r = slices.Insert(r, 0, z)
		}
	}
	return r
}
