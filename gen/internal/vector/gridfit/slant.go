package gridfit

import "github.com/pixbake/pixbake/gen/internal/vector"

// A slant leans upright strokes to the right by run/px, about a height.
type slant struct{ run, pivot int32 }

func (s slant) at(y int32) int32 { return vector.MulDiv(y-s.pivot, s.run, px) }

// measureSlant takes the lean of the font from the longest upright side of a letter.
func (f *Fitter) measureSlant() {
	const steepest = 24 // rise for a run of 1; what is steeper is upright
	var longest [2]int64
	for _, r := range f.sample("HlIН").rings() {
		for i := range r {
			if side := r.side(i); vector.Abs(side[yAxis]) > max(vector.Abs(longest[yAxis]), vector.Abs(side[xAxis])) {
				longest = side
			}
		}
	}
	if steepest*vector.Abs(longest[xAxis]) > vector.Abs(longest[yAxis]) {
		// Turning about a pixel's border keeps the steps of a stem away from the letters' ends.
		f.slant = slant{int32(longest[xAxis] * px / longest[yAxis]), pixels(f.xHeight*px/2) * px}
	}
}

// leans reports whether p has the font's slant. An italic font keeps signs such as + and | upright.
func (p polygon) leans(s slant) bool {
	if s.run == 0 {
		return false
	}
	var upright, leaning int64
	for _, r := range p.rings() {
		for i := range r {
			side := r.side(i)
			if side[xAxis] == 0 {
				upright += vector.Abs(side[yAxis])
			}
			side[xAxis] -= side[yAxis] * int64(s.run) / px
			if flat(side, xAxis) {
				leaning += vector.Abs(side[yAxis])
			}
		}
	}
	return upright <= 2*leaning
}

func (p polygon) straighten(s slant) {
	for i := range p.vertices {
		p.vertices[i].at[xAxis] -= s.at(p.vertices[i].at[yAxis])
	}
}
