package gridfit

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// This file handles fonts that imitate a seven-segment display, or a display with more segments.
// The parts of such a display are called bars here, because "segment" means a part of a contour.

// measureSegmentDisplay sets f.segmentDisplay if the font imitates a segment display.
// The 8 has every bar, so the mapping that fits the 8 is used for all the glyphs.
func (f *Fitter) measureSegmentDisplay() {
	const minBars = 7
	o, advance, _ := f.font.Letter('8')
	if len(o.Ends) < minBars {
		return
	}
	// In such a font, the 8 has a contour for each bar, and the 1 consists of some of the same bars.
	eight, one := f.sample("8"), f.sample("1")
	const comparisonsPerWork = 16
	f.work += len(eight.vertices) * len(one.vertices) / comparisonsPerWork
	if eight.estimateTopology().pieces < minBars || len(one.vertices) == 0 {
		return
	}
	if !eight.hasVerticesOf(one, tolerance(f.em)) {
		return
	}
	eight.straighten(f.slant)
	f.segmentDisplay = &mapping{
		f.fitEight(eight, xAxis, f.scale(advance)),
		f.fitEight(eight, yAxis, f.scale(advance)),
	}
}

// hasVerticesOf reports whether every vertex of q is within slack of a vertex of p.
func (p polygon) hasVerticesOf(q polygon, slack int32) bool {
	for _, v := range q.vertices {
		isNear := func(w vertex) bool {
			return vector.Abs(v.at[xAxis]-w.at[xAxis]) <= slack && vector.Abs(v.at[yAxis]-w.at[yAxis]) <= slack
		}
		if !slices.ContainsFunc(p.vertices, isNear) {
			return false
		}
	}
	return true
}

// fitEight returns the ramp that puts the bars of an 8 on the grid along one axis.
func (f *Fitter) fitEight(eight polygon, a axis, advance int32) ramp {
	minBarLength := f.em / 16 // a shorter segment is the pointed end of a bar
	e := newEdgeSet(eight, a, f.em, f.lowerStems[xAxis].width)
	e.dropSegments(f.em, func(s segment) bool { return s.to-s.from < minBarLength })

	lo, hi := eight.extent(a)
	size := strokePixels(hi - lo)
	if gap := advance - (hi - lo); a == xAxis && gap > 0 {
		// The decimal point lies in the gap between digits. So the gap rounds up, and the digit may lose a pixel.
		available := toPixels(advance) - ceilPixels(gap)
		if size > available && size > 1 {
			size--
		}
	}
	if middleBar, ok := e.centralStroke(lo, hi, f.em); ok && size > legibleRows {
		if rest := size - strokePixels(e.width(middleBar)); rest%2 != 0 {
			size-- // so that both halves of the 8 are equal
		}
	}

	middle := lo + size*px/2 // so that the left or bottom end moves least
	box := newInterval(lo, hi, middle, size)
	if borders := e.roundInwards(box, f.em); len(borders) > 1 {
		return e.ramp(borders)
	}
	return box.ramp()
}

// drawSegmentDisplay draws a glyph with the mapping of the 8.
func (f *Fitter) drawSegmentDisplay(j *job) (codec.Glyph, error) {
	for a, r := range f.segmentDisplay {
		j.polygon.stretch(axis(a), r)
	}
	j.dots = nil
	// A stub is a pointed end that covers no pixel centre. If stubs were drawn, the end
	// of a bar would get a pixel or not depending on whether the next bar is lit.
	g, err := f.render(j, scan.SmartNoStubs)
	if err != nil {
		return g, err
	}
	return g.Trim(), nil
}

// moveClearOfDigits moves a decimal point or a colon sideways by one pixel, if it then has less contact
// with an 8 on each side. These fonts give the decimal point only the gap between two digits.
func (f *Fitter) moveClearOfDigits(mark codec.Glyph) (codec.Glyph, error) {
	o, advance, _ := f.font.Letter('8')
	eight, err := f.Glyph('8', o, advance, true)
	if err != nil {
		return mark, err
	}
	shifts := []int{0, 1, -1} // a tie goes to the first
	mark.Offset.X += slices.MinFunc(shifts, func(a, b int) int {
		return contact(mark, eight, a) - contact(mark, eight, b)
	})
	return mark, nil
}

// contact scores how much a mark touches a digit on each side of it, when the mark moves right by shift pixels.
// Where the two digits overlap, a pixel counts once.
func contact(mark, digit codec.Glyph, shift int) int {
	// The score for each pixel of the digit near a pixel of the mark. The row below the mark does not count.
	const corner, side, same = 1, 4, 16
	weights := [2][3]int{
		{corner, side, corner},
		{side, same, side},
	}
	// This leads from a pixel of the mark to the pixel of the digit that has the first weight.
	offset := mark.Offset.Sub(digit.Offset).Add(image.Pt(shift-1, -1))
	score := 0
	for i, lit := range mark.Bitmap.Pix {
		if !lit {
			continue
		}
		topLeft := image.Pt(i%mark.Bitmap.Width, i/mark.Bitmap.Width).Add(offset)
		for dy, row := range weights {
			for dx, weight := range row {
				x, y := topLeft.X+dx, topLeft.Y+dy
				touchesPrevious := digit.Bitmap.Lit(x+digit.Advance, y)
				touchesNext := digit.Bitmap.Lit(x-mark.Advance, y)
				if touchesPrevious || touchesNext {
					score += weight
				}
			}
		}
	}
	return score
}
