package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// A mapping leads from the design to the grid along each axis. Glyphs that are
// built of the same parts share one, so that a part has the same pixels in each.
type mapping [2]ramp

// measureSegments tells a segment display's font by its 8, which has a contour for each
// segment, and by its 1, which has only some of those. All its glyphs are fitted as the 8 is.
func (f *Fitter) measureSegments() {
	const (
		fewest    = 7  // segments
		sidesToEm = 16 // the side of one is longer than this
	)
	if o, _, _ := f.font.Letter('8'); len(o.Ends) < fewest {
		return
	}
	eight, one := f.sample("8"), f.sample("1")
	onEight := func(v vertex) bool {
		return slices.ContainsFunc(eight.vertices, func(w vertex) bool { return near(v.at, w.at, w.at, alike(f.em)) })
	}
	f.work += len(eight.vertices) * len(one.vertices) / 16
	if eight.topology().pieces < fewest || len(one.vertices) == 0 || slices.ContainsFunc(one.vertices, func(v vertex) bool { return !onEight(v) }) {
		return
	}
	eight.straighten(f.slant)
	f.segments = &mapping{}
	for a := range f.segments {
		k := newSkeleton(eight, axis(a), f.em, f.small[xAxis].width)
		k.drop(f.em, func(t segment) bool { return t.to-t.from < f.em/sidesToEm }) // the pointed ends
		lo, hi := eight.extent(axis(a))
		size := strokePixels(hi - lo)
		if bar, ok := k.shaft(lo, hi, f.em); ok && size > legibleRows && (size-strokePixels(k.width(bar)))%2 != 0 {
			size-- // so that the halves are equal
		}
		b := newBox(lo, hi, lo+size*px/2, size)
		f.segments[a] = b.ramp()
		if borders := k.roundInwards(b, f.em); len(borders) > 1 {
			f.segments[a] = k.stops(borders)
		}
	}
}

func (f *Fitter) drawSegments(s *subject) (codec.Glyph, error) {
	for a, r := range f.segments {
		s.polygon.stretch(axis(a), r)
	}
	s.dots = nil
	// Whether a tip gets a pixel would depend on whether the next segment is lit.
	g, err := f.render(s, scan.SmartNoStubs)
	if err != nil {
		return g, err
	}
	return g.Trim(), nil
}

// cell returns the mapping that only makes a frame's cell whole, and as tall as the line.
func (f *Fitter) cell(advance int32) mapping {
	m := mapping{{{0, 0}, {advance, pixels(advance) * px}}}
	if bottom, top := f.sample("│┼█").extent(yAxis); bottom < top {
		// Many fonts let the strokes run a little over, and a few make the line far taller than their frames.
		reach := func(end int32, line int) int32 {
			if vector.Abs(end-int32(line)*px) <= px+f.em/8 {
				return int32(line) * px
			}
			return pixels(end) * px
		}
		m[yAxis] = ramp{{bottom, reach(bottom, -f.font.Descent)}, {top, reach(top, f.font.Ascent)}}
	}
	return m
}

// measureFrames puts the single line of box drawing on the grid, with the two of a double line on either side of it.
func (f *Fitter) measureFrames(advance int32) *mapping {
	m := f.cell(advance)
	for a, chars := range [...][2]string{{"│", "║"}, {"─", "═"}} {
		lo, hi := f.sample(chars[0]).extent(axis(a))
		if len(m[a]) == 0 || lo >= hi || lo <= m[a][0].from || hi >= m[a][1].from {
			continue
		}
		width := strokePixels(hi - lo)
		line := newBox(lo, hi, m[a].at((lo+hi)/2), width)
		stops := line.ramp()
		double := newSkeleton(f.sample(chars[1]), axis(a), f.em, hi-lo).edges
		if len(double) == 4 && m[a][0].from < double[0].at && double[0].at < lo && hi < double[3].at && double[3].at < m[a][1].from {
			gap := max(0, pixels(lo-double[1].at-px/4)) // on either side of the single line's place
			stops = ramp{
				{double[0].at, (line.first - gap - width) * px}, {min(double[1].at, lo), (line.first - gap) * px},
				stops[0], stops[1],
				{max(double[2].at, hi), (line.last + gap) * px}, {double[3].at, (line.last + gap + width) * px},
			}
		}
		m[a] = slices.Insert(m[a], 1, stops...)
	}
	return &m
}

// frameMapping returns the mapping for a character of box drawing, or for a block.
func (f *Fitter) frameMapping(r rune, advance int32) mapping {
	const firstDiagonal, lastDiagonal, firstBlock = '╱', '╳', '▀'
	if r >= firstBlock || r >= firstDiagonal && r <= lastDiagonal {
		return f.cell(advance)
	}
	if f.frames == nil {
		f.frames = f.measureFrames(advance)
	}
	return *f.frames
}

func (f *Fitter) drawFrame(s *subject, advance int32) (codec.Glyph, error) {
	s.dots = nil
	var t trial
	for a, r := range f.frameMapping(s.char, advance) {
		s.skeletons[a] = newSkeleton(s.polygon, axis(a), f.em, px)
		for _, e := range s.skeletons[a].edges {
			t[a] = append(t[a], pixels(r.at(e.at)+tie))
		}
	}
	return f.try(s, t)
}
