package gridfit

import "github.com/pixbake/pixbake/codec"

// sharpenArrowheads sweeps back the barbs of a small arrow. Otherwise they can lie straight across
// its end, like the bar of a T. It does nothing unless the glyph has a shaft that the axis crosses.
//
//	#....      .#...
//	#####  ->  #####
//	#....      .#...
func (j *job) sharpenArrowheads(g codec.Glyph, place placement, across axis) {
	shaft := j.shafts[across]
	along := across.other()
	edges := j.edgeSets[along].edges
	if !shaft.acrossInk || len(edges) < 2 {
		return
	}
	head := arrowhead{
		across:     across,
		shaftFirst: place[across][shaft.lo],
		shaftLast:  place[across][shaft.hi] - 1,
	}
	// An end that is longer than this is a real bar, as in the sign for the tab character.
	maxTipLength := 2 * j.edgeSets[across].width(shaft)
	if edges[0].length <= maxTipLength {
		head.sweepBack(g, place[along][0], 1)
	}
	if last := len(edges) - 1; edges[last].length <= maxTipLength {
		head.sweepBack(g, place[along][last]-1, -1)
	}
}

// An arrowhead locates the barbs of an arrow. A line is a row or a column of pixels that is parallel to the shaft.
type arrowhead struct {
	across                axis  // the axis that crosses the shaft
	shaftFirst, shaftLast int32 // the lines that the shaft covers
}

// sweepBack moves the pixels that are n lines from the shaft to at least n pixels behind the tip.
// tip is the last pixel of the arrow, and inwards is the direction from there along the shaft: 1 or -1.
func (h arrowhead) sweepBack(g codec.Glyph, tip, inwards int32) {
	const maxSweep = 2
	inBitmap := func(line, behindTip int32) (x, y int) {
		var at point
		at[h.across] = line
		at[h.across.other()] = tip + behindTip*inwards
		row := -1 - at[yAxis] // rows count downwards, and the pixel just above the baseline is in row -1
		return int(at[xAxis]) - g.Offset.X, int(row) - g.Offset.Y
	}
	for n := int32(1); n <= maxSweep; n++ {
		for behindTip := range n {
			for _, line := range [...]int32{h.shaftFirst - n, h.shaftLast + n} {
				if x, y := inBitmap(line, behindTip); g.Bitmap.Lit(x, y) {
					g.Bitmap.Set(x, y, false)
					x, y = inBitmap(line, n)
					g.Bitmap.Set(x, y, true)
				}
			}
		}
	}
}
