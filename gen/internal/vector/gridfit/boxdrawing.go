package gridfit

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// drawBoxDrawing draws a box-drawing character or a block. The family's mapping gives each edge its border.
func (f *Fitter) drawBoxDrawing(j *job, advance int32) (codec.Glyph, error) {
	j.dots = nil
	var place placement
	for a, r := range f.boxDrawingMapping(j.char, advance) {
		j.edgeSets[a] = newEdgeSet(j.polygon, axis(a), f.em, px)
		for _, e := range j.edgeSets[a].edges {
			place[a] = append(place[a], toPixels(r.at(e.at)+tieBreak))
		}
	}
	return f.drawPlacement(j, place)
}

// boxDrawingMapping returns the mapping for a box-drawing character or a block.
func (f *Fitter) boxDrawingMapping(r rune, advance int32) mapping {
	isDiagonal := '╱' <= r && r <= '╳'
	isBlock := r >= '▀'
	if isDiagonal || isBlock {
		return f.cellMapping(advance)
	}
	if f.boxDrawing == nil {
		f.boxDrawing = f.measureBoxDrawing(advance)
	}
	return *f.boxDrawing
}

// cellMapping returns the mapping that fits only the cell: a whole number of pixels wide, and as tall as the line.
func (f *Fitter) cellMapping(advance int32) mapping {
	m := mapping{xAxis: advanceRamp(advance)}
	bottom, top := f.sample("│┼█").extent(yAxis)
	if bottom >= top {
		return m
	}
	// In many fonts the strokes end a little past the line, and are moved to its end.
	// In a few fonts the line is far taller than the strokes, so the strokes are only rounded.
	maxMove := px + f.em/8
	fitEnd := func(strokeEnd int32, lineEnd int) stop {
		target := int32(lineEnd) * px
		if vector.Abs(strokeEnd-target) > maxMove {
			target = snap(strokeEnd)
		}
		return stop{strokeEnd, target}
	}
	m[yAxis] = ramp{fitEnd(bottom, -f.font.Descent), fitEnd(top, f.font.Ascent)}
	return m
}

// measureBoxDrawing returns the mapping of the cell, with stops added for single and double lines.
func (f *Fitter) measureBoxDrawing(advance int32) *mapping {
	m := f.cellMapping(advance)
	m[xAxis] = f.addLineStops(m[xAxis], xAxis, "│", "║")
	m[yAxis] = f.addLineStops(m[yAxis], yAxis, "─", "═")
	return &m
}

// addLineStops extends the ramp of a cell. It puts the single line on the grid,
// and the two strokes of the double line at equal distances on both sides of it.
func (f *Fitter) addLineStops(cell ramp, a axis, singleChar, doubleChar string) ramp {
	lo, hi := f.sample(singleChar).extent(a)
	if len(cell) == 0 || lo >= hi {
		return cell
	}
	cellLo, cellHi := cell[0].design, cell[1].design
	if lo <= cellLo || hi >= cellHi {
		return cell
	}
	width := strokePixels(hi - lo)
	single := newInterval(lo, hi, cell.at((lo+hi)/2), width)
	stops := single.ramp()

	double := newEdgeSet(f.sample(doubleChar), a, f.em, hi-lo).edges
	if len(double) == 4 {
		outerLo, innerLo, innerHi, outerHi := double[0].at, double[1].at, double[2].at, double[3].at
		insideCell := cellLo < outerLo && outerHi < cellHi
		aroundSingle := outerLo < lo && hi < outerHi
		if insideCell && aroundSingle {
			// The gap lies between each stroke and the place of the single line.
			const gapBias = px / 4 // so it rounds up only from three quarters of a pixel
			gap := max(0, toPixels(lo-innerLo-gapBias))
			stops = ramp{
				{outerLo, (single.first - gap - width) * px},
				{min(innerLo, lo), (single.first - gap) * px},
				stops[0],
				stops[1],
				{max(innerHi, hi), (single.last + gap) * px},
				{outerHi, (single.last + gap + width) * px},
			}
		}
	}
	return slices.Insert(cell, 1, stops...)
}
