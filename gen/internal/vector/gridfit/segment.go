package gridfit

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// measureSegments tells a segment display's font by its 8, which has a contour for each
// segment, and by its 1, which has only some of those. All its glyphs are fitted as the 8 is.
func (f *Fitter) measureSegments() {
	const (
		fewest    = 7  // segments
		sidesToEm = 16 // the side of one is longer than this
	)
	o, units, _ := f.font.Letter('8')
	if len(o.Ends) < fewest {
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
		if advance := f.scale(units); axis(a) == xAxis && advance > hi-lo {
			// The gap between digits rounds up, since the decimal point lies in it.
			size = max(size-1, 1, min(size, pixels(advance)-pixels(advance-(hi-lo)+px/2-1)))
		}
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

// clearOfDigits moves a decimal point or colon by a pixel, if it then touches an 8 on either side less.
// Such a font leaves its point no more than the gap between two digits.
func (f *Fitter) clearOfDigits(dots codec.Glyph) (codec.Glyph, error) {
	o, units, _ := f.font.Letter('8')
	eight, err := f.Glyph('8', o, units, true)
	if err != nil {
		return dots, err
	}
	cost := func(shift int) int {
		return contact(dots, eight, shift+eight.Advance) + contact(dots, eight, shift-dots.Advance)
	}
	dots.Offset.X += slices.MinFunc([]int{0, 1, -1}, func(a, b int) int { return cost(a) - cost(b) })
	return dots, nil
}

// contact returns how much the dots touch a digit when their pen is x pixels right of its pen.
func contact(dots, digit codec.Glyph, x int) (sum int) {
	weights := [2][3]int{{1, 4, 1}, {4, 16, 4}} // by a corner, by a side, or on the same pixel
	corner := dots.Offset.Sub(digit.Offset).Add(image.Pt(x-1, -1))
	for i, lit := range dots.Bitmap.Pix {
		if !lit {
			continue
		}
		p := corner.Add(image.Pt(i%dots.Bitmap.Width, i/dots.Bitmap.Width))
		for dy, row := range weights {
			for dx, weight := range row {
				if digit.Bitmap.Lit(p.X+dx, p.Y+dy) {
					sum += weight
				}
			}
		}
	}
	return sum
}
