package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
)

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
	leftBearing, rightBearing int32 // the ideal distances from those edges to the ends of the advance width
}

// detectCursive recognises a font with joined letters by its n, which is wider than its advance width.
func (f *Fitter) detectCursive() {
	_, units, ok := f.font.Letter('n')
	if !ok {
		return
	}
	advance := f.scale(units)
	left, right := f.sample("n").extent(xAxis)
	f.cursive = right-left > advance+f.em/overshootsPerEm && right > advance
}

// joinsNeighbours reports whether a glyph is meant to meet its neighbours, or is a mark that lies over one.
func (f *Fitter) joinsNeighbours(r rune, p polygon, advance int32) bool {
	if advance == 0 {
		return true
	}
	left, right := p.extent(xAxis)
	reachesNeighbour := left <= 0 || right >= advance
	return reachesNeighbour && (!Spaced(r) || f.cursive)
}

func (f *Fitter) spacingOf(j *job, advance int32, keepAdvance bool) spacing {
	isPunctuation := j.class == alphabet && !Spaced(j.char)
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

// planWidths starts the plan for the x axis, and sets the ideal side bearings of d.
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
	first := slices.IndexFunc(e.edges, func(ed edge) bool { return 3*ed.length >= longest.length })
	shift := snap(p.ideal[first]) - p.ideal[first]
	for i := range p.ideal {
		p.ideal[i] += shift
	}
	p.require(origin, first, exactly, p.ideal[first], weightZone)
}

// space returns the finished glyph: it sets the advance width, and moves the ink sideways within it.
func (f *Fitter) space(d drawing, tracking int32) codec.Glyph {
	const rightBias = px / 4 // rounding prefers to put spare room after the glyph
	g := d.Glyph
	g.Advance = int(toPixels(d.advance))
	if d.spacing == inPlace {
		return g
	}

	// These are in whole pixels.
	inkWidth := d.right - d.left
	spare := int32(g.Advance) - inkWidth
	leftBearing := toPixels((spare*px+d.leftBearing-d.rightBearing)/2 - rightBias)
	switch d.spacing {
	case inCell:
		leftBearing = min(leftBearing, spare-1)         // leave the last column empty
		leftBearing = max(leftBearing, min(spare/2, 0)) // start inside the cell, or centre ink that is too wide
	case byInk:
		leftBearing = toPixels(d.leftBearing + tracking - rightBias)
		if overhangs := d.leftBearing <= -f.em/64; !overhangs {
			leftBearing = max(leftBearing, 0)
		}
		rightBearing := toPixels(d.rightBearing + tracking + rightBias)
		g.Advance = int(max(0, leftBearing+inkWidth+rightBearing))
	}
	g.Offset.X += int(leftBearing - d.left)

	if d.spacing == inCell || f.em > mediumEm {
		return g
	}
	return d.slant.separate(g, 0, f.cornersMeet || f.em > smallEm)
}

// Separate adds room to a glyph that the font's own instructions drew, so that it does not touch its neighbours.
// lead is 1 if the font keeps the empty column before its letters, and 0 if it keeps that column after them.
func (f *Fitter) Separate(g codec.Glyph, lead int) codec.Glyph {
	if f.em > mediumEm {
		return g
	}
	return f.slant.separate(g, lead, true)
}

// separate moves and widens g, so that it has one empty column: its last if lead is 0, or its first if lead is 1.
// With cornersMeet, the pixels of slanted neighbours may still touch at their corners.
func (s slant) separate(g codec.Glyph, lead int, cornersMeet bool) codec.Glyph {
	const maxAdded = 2 // columns on each side; most of a long overhang stays, as in an italic f
	left, right := s.margins(g, cornersMeet)
	missingLeft := min(lead-left, maxAdded)
	missingRight := min(1-lead-right, maxAdded)
	// If the other side has a column to spare, a shift is enough, and the advance width stays the same.
	shift := max(missingLeft, min(0, -missingRight))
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
		if y <= 0 { // a tail that is lower, as in j, may reach under the previous glyph
			left = min(left, g.Offset.X+first-shift)
		}
		if !cornersMeet {
			shift = min(shiftOfRow(y-1), shiftOfRow(y+1))
		}
		right = min(right, g.Advance+shift-g.Offset.X-end)
	}
	return left, right
}
