package gridfit

import "github.com/pixbake/pixbake/gen/internal/vector"

// A slant is the shear that makes upright strokes lean, as in an italic font. The zero slant is upright.
type slant struct {
	run   int32 // how far a stroke moves right for each pixel that it rises
	pivot int32 // the height that does not move
}

func (s slant) upright() bool { return s.run == 0 }

// shiftAt returns how far the slant moves a point at height y to the right.
func (s slant) shiftAt(y int32) int32 { return vector.MulDiv(y-s.pivot, s.run, px) }

// measureSlant takes the font's slant from the tallest steep side of a letter with straight stems.
func (f *Fitter) measureSlant() {
	const uprightSlope = 24 // a side that rises this much for a run of 1 is upright
	var tallest delta
	for _, c := range f.sample("HlI" + cyrillicCapitalEn).contours() {
		for i := range c {
			side := c.side(i)
			rise := vector.Abs(side[yAxis])
			if rise > vector.Abs(side[xAxis]) && rise > vector.Abs(tallest[yAxis]) {
				tallest = side
			}
		}
	}
	if uprightSlope*vector.Abs(tallest[xAxis]) > vector.Abs(tallest[yAxis]) {
		halfXHeight := f.xHeight * px / 2
		f.slant = slant{
			run:   int32(tallest[xAxis] * px / tallest[yAxis]),
			pivot: snap(halfXHeight), // the pixel border nearest to the middle of the lowercase letters
		}
	}
}

// hasSlant reports whether p leans by s. Even an italic font keeps signs such as + and | upright.
func (p polygon) hasSlant(s slant) bool {
	if s.upright() {
		return false
	}
	var uprightLength, slantedLength int64
	for _, c := range p.contours() {
		for i := range c {
			side := c.side(i)
			if side[xAxis] == 0 {
				uprightLength += vector.Abs(side[yAxis])
			}
			side[xAxis] -= side[yAxis] * int64(s.run) / px
			if side.perpendicularTo(xAxis) {
				slantedLength += vector.Abs(side[yAxis])
			}
		}
	}
	// In doubt, a glyph leans like the rest of its font. An o, for example, may have neither kind of side.
	clearlyUpright := uprightLength > 2*slantedLength
	return !clearlyUpright
}

// straighten removes a slant from the design coordinates of p.
func (p polygon) straighten(s slant) {
	for i := range p.vertices {
		v := &p.vertices[i]
		v.at[xAxis] -= s.shiftAt(v.at[yAxis])
	}
}
