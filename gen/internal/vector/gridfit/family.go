package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A mapping leads from the design to the grid along each axis. Glyphs that are
// built of the same parts share one, so that a part has the same pixels in each.
type mapping [2]ramp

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
