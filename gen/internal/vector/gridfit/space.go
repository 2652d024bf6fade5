package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
)

// A letter is spaced in three steps:
//
//  1. [Fitter.spacingOf] chooses a spacing, and [drawing.planWidths] notes the side bearings before rounding.
//  2. When the bitmap is drawn, [Fitter.space] rounds the side bearings and the advance width.
//  3. Up to mediumEm, [slant.separate] adds room if the letter would still touch its neighbours.

// A spacing is a way to choose a glyph's side bearings and advance width.
type spacing int

const (
	byInk     spacing = iota // each side bearing is rounded, and the advance width follows from them
	byAdvance                // the advance width is rounded, and the side bearings share the error
	inCell                   // like byAdvance, and the ink is squeezed to stay inside the advance width
	inPlace                  // nothing moves, because the glyph joins its neighbours, as in Arabic or box drawing
)

// A drawing is a glyph that has its bitmap, but is not spaced yet.
type drawing struct {
	codec.Glyph
	spacing spacing
	slant   slant
	advance int32 // not rounded yet

	left, right               int32 // the borders of the outermost edges
	leftBearing, rightBearing int32 // from those edges to the ends of the advance width; not rounded yet
}

// detectCursive recognises a font with joined letters by its n, which is wider than its advance width.
func (f *Fitter) detectCursive() {
	_, units, ok := f.font.Letter('n')
	if !ok {
		return
	}
	advance := f.scale(units)
	left, right := f.sample("n").extent(xAxis)
	minExcess := f.em / 25
	f.cursive = right-left > advance+minExcess && right > advance
}

// joinsNeighbours reports whether a glyph is meant to meet its neighbours, or is a mark that lies over one.
func (f *Fitter) joinsNeighbours(r rune, p polygon, advance int32) bool {
	if advance == 0 {
		return true
	}
	left, right := p.extent(xAxis)
	reachesNeighbour := left <= 0 || right >= advance
	return reachesNeighbour && (!NeedsGap(r) || f.cursive)
}

func (f *Fitter) spacingOf(j *job, advance int32, keepAdvance bool) spacing {
	isPunctuation := j.class == alphabet && !NeedsGap(j.char)
	switch {
	case f.joinsNeighbours(j.char, j.polygon, advance):
		return inPlace
	case keepAdvance, j.class == ideograph:
		return inCell
	case f.em > smallEm, isPunctuation:
		return byAdvance
	}
	return byInk
}

// widenSpace rounds up the advance width of a space at a small size, so that words do not run together.
// A colon that is as wide as a space is widened too, so that a clock does not shift when its colon blinks.
// For other characters it returns advance unchanged.
func (f *Fitter) widenSpace(r rune, advance int32) int32 {
	if f.em > smallEm {
		return advance
	}
	switch r {
	case ' ', '\u00a0', ':':
		_, space, _ := f.font.Letter(' ')
		if r != ':' || f.scale(space) == advance {
			return ceilPixels(advance) * px
		}
	}
	return advance
}

// planWidths starts the plan for the x axis. It also sets the side bearings of d,
// to what they would be if every edge landed on its ideal position in the plan.
//
// e must have an edge, unless the spacing of d is inPlace.
func (d *drawing) planWidths(p *plan, e *edgeSet, standard stem, c class) {
	if d.spacing == inPlace {
		d.planJoinedWidths(p, e, standard)
		return
	}
	last := len(e.edges) - 1
	left, right := e.edges[0].at, e.edges[last].at
	cell := snap(d.advance)
	maxInk := cell - px // one column stays empty, to separate the glyph from the next

	var squeeze int32 // how far each side moves inwards
	if excess := right - left - maxInk; d.spacing == inCell && excess > 0 && maxInk > 0 {
		squeeze = min(excess, px) / 2
	}
	squeezed := ramp{{left, left + squeeze}, {right, right - squeeze}}
	p.reset(e, standard, func(ed edge) (int32, bool) { return squeezed.at(ed.at), false })
	d.leftBearing = slices.Min(p.ideal)
	d.rightBearing = d.advance - slices.Max(p.ideal)
	p.pinFirstLongEdge(e)

	if last == 0 {
		return
	}
	switch {
	case d.spacing == byAdvance: // the ink takes up the rounding error of the advance width
		p.require(0, last, exactly, right-left+cell-d.advance, weightBearings)
	case d.spacing == inCell && c == ideograph:
		p.require(0, last, atMost, maxInk, weightBounds)
	case d.spacing == inCell:
		p.require(0, last, atMost, maxInk, weightCell)
	}
}

// planJoinedWidths starts the plan for a glyph that joins its neighbours. It pins the edges that meet them.
func (d *drawing) planJoinedWidths(p *plan, e *edgeSet, standard stem) {
	toCell := advanceRamp(d.advance)
	p.reset(e, standard, func(ed edge) (int32, bool) {
		meetsLeft := ed.startsInk && ed.at <= 0
		meetsRight := !ed.startsInk && ed.at >= d.advance
		if d.advance > 0 && (meetsLeft || meetsRight) {
			return snap(toCell.at(ed.at)), true
		}
		return toCell.at(ed.at), false
	})
}

// pinFirstLongEdge shifts all the ideal positions, so that the first long edge is on a border, and pins that edge.
// The shift does no harm, because [Fitter.space] moves the whole glyph sideways afterwards.
func (p *plan) pinFirstLongEdge(e *edgeSet) {
	longest := slices.MaxFunc(e.edges, func(a, b edge) int { return int(a.length - b.length) })
	isLong := func(ed edge) bool { return 3*ed.length >= longest.length } // at least a third of the longest
	first := slices.IndexFunc(e.edges, isLong)
	shift := snap(p.ideal[first]) - p.ideal[first]
	for i := range p.ideal {
		p.ideal[i] += shift
	}
	p.require(origin, first, exactly, p.ideal[first], weightZone)
}

// rightBias makes the rounding of side bearings prefer to put spare room after the glyph.
const rightBias = px / 4

// space returns the finished glyph: it sets the advance width, and moves the ink sideways within it.
func (f *Fitter) space(d drawing, tracking int32) codec.Glyph {
	// These are in whole pixels.
	advance := toPixels(d.advance)
	inkWidth := d.right - d.left
	spare := advance - inkWidth
	var leftBearing int32

	g := d.Glyph
	switch d.spacing {
	case inPlace:
		g.Advance = int(advance)
		return g
	case byAdvance:
		leftBearing = d.leftShareOf(spare)
	case inCell:
		leftBearing = min(d.leftShareOf(spare), spare-1) // leave the last column empty
		leftBearing = max(leftBearing, min(spare/2, 0))  // start inside the cell, or centre ink that is too wide
	case byInk:
		var rightBearing int32
		leftBearing, rightBearing = d.roundBearings(tracking, f.em)
		advance = max(0, leftBearing+inkWidth+rightBearing)
	}
	g.Advance = int(advance)
	g.Offset.X += int(leftBearing - d.left)

	if d.spacing == inCell || f.em > mediumEm {
		return g
	}
	const lead = 0 // the fitter keeps the empty column after its letters
	cornersMeet := f.cornersMeet || f.em > smallEm
	return d.slant.separate(g, lead, cornersMeet)
}

// leftShareOf returns how many of the spare columns of the cell go before the ink.
// The two side bearings gain or lose equally, so that they add up to the spare columns.
func (d *drawing) leftShareOf(spare int32) int32 {
	gain := spare*px - (d.leftBearing + d.rightBearing)
	twiceLeft := 2*d.leftBearing + gain
	return toPixels(twiceLeft/2 - rightBias)
}

// roundBearings adds the tracking to each side bearing, and rounds each to whole pixels by itself.
// The ink starts before the pen only if it clearly does so in the design, as in j.
func (d *drawing) roundBearings(tracking, em int32) (left, right int32) {
	left = toPixels(d.leftBearing + tracking - rightBias)
	right = toPixels(d.rightBearing + tracking + rightBias)
	minOverhang := em / 64
	if d.leftBearing > -minOverhang {
		left = max(left, 0)
	}
	return left, right
}

// Separate adds room to a glyph that the font's own instructions drew, so that it does not touch its neighbours.
// lead is 1 if the font keeps the empty column before its letters, and 0 if it keeps that column after them.
func (f *Fitter) Separate(g codec.Glyph, lead int) codec.Glyph {
	if f.em > mediumEm {
		return g
	}
	return f.slant.separate(g, lead, true)
}

// separate moves and widens g to give it one empty column: its last if lead is 0, or its first if lead is 1.
// It adds only a few columns, so a long overhang gets shorter but stays.
// With cornersMeet, the pixels of slanted neighbours may still touch at their corners.
func (s slant) separate(g codec.Glyph, lead int, cornersMeet bool) codec.Glyph {
	const maxAdded = 2 // columns on each side; most of a long overhang stays, as in an italic f
	left, right := s.margins(g, cornersMeet)
	wantLeft, wantRight := lead, 1-lead
	// These are negative on a side that has a column to spare.
	missingLeft := min(wantLeft-left, maxAdded)
	missingRight := min(wantRight-right, maxAdded)

	// The ink moves right to make room on its left. It moves left only to give a spare column to its right side.
	shift := missingLeft
	if spareLeft := -missingLeft; spareLeft > 0 {
		shift = -min(spareLeft, max(missingRight, 0))
	}
	// The advance width grows by whatever the right side still lacks after the move.
	g.Offset.X += shift
	g.Advance += max(0, shift+missingRight)
	return g
}

// margins returns the number of empty columns on each side of the ink: at most 1, and negative for an overhang.
// It measures from the two ends of the advance width, which lean with the slant.
func (s slant) margins(g codec.Glyph, cornersMeet bool) (left, right int) {
	left, right = 1, 1
	shiftOfRow := func(y int) int {
		centre := -int32(y)*px - px/2 // rows count downwards
		return int(toPixels(s.shiftAt(centre)))
	}
	for i := range g.Bitmap.Height {
		row := g.Bitmap.Row(i)
		first := slices.Index(row, true)
		if first < 0 {
			continue
		}
		end := len(row)
		for !row[end-1] {
			end--
		}

		y := g.Offset.Y + i
		shift := shiftOfRow(y)
		// Row 0 is the first row below the baseline. Ink below that row, such as
		// the tail of a j, may reach under the previous glyph.
		if y <= 0 {
			left = min(left, g.Offset.X+first-shift)
		}
		if !cornersMeet { // also stay clear of where the next glyph may start in the rows above and below
			shift = min(shiftOfRow(y-1), shiftOfRow(y+1))
		}
		right = min(right, g.Advance+shift-g.Offset.X-end)
	}
	return left, right
}
