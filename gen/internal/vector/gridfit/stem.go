package gridfit

import (
	"cmp"
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A stem is the standard width of a font's strokes along an axis, and what that becomes in pixels.
// A picture has no standard, and so 0 pixels.
type stem struct{ width, pixels int32 }

// stems holds the upright strokes, which are measured along x, and then the level ones.
type stems [2]stem

// widest returns the most that a stroke measures. What is more is the length of one.
func (s stem) widest() int32 { return max(s.width*7/4, s.width+px/2) }

// fit returns the pixels for a stroke. One of about the standard width snaps to that.
func (s stem) fit(width int32) int32 {
	const snap = px * 2 / 3
	extra := width - max(s.width, px)
	if vector.Abs(extra) < snap || vector.Abs(width-s.pixels*px) < snap {
		return s.pixels
	}
	return max(1, pixels(width))
}

// roundStems turns the widths of upright and level strokes into pixels. They are rounded
// together, so that what one loses the other makes up, and text keeps its weight.
// stretch is by how much the letters' height has grown, with px for all of it.
func (f *Fitter) roundStems(upright, level, stretch int32) stems {
	const (
		// The percent of a letter's ink that changes with each. Diagonals keep their width.
		inUpright, inLevel, inHeight = 55, 35, 60
		// Scanning loses some ink at joints and corners, in percent.
		lost = 4
		// alone is what either's own error costs, on that scale.
		alone = 8
		// Strokes of one pixel are the cleanest, so a small font keeps them this much longer; a bold one, this much less long.
		thin      = px / 16
		boldFrom  = 10 * px // a smaller em has no room
		boldStems = 9       // to the em, or fewer
	)
	upright, level = max(upright, 1), max(level, 1)
	judged := upright
	if upright > f.em/boldStems && f.em >= boldFrom {
		judged += thin
	} else if f.em <= smallEm {
		judged -= thin
	}
	if pixels(judged) <= 1 {
		return stems{{upright, 1}, {level, max(1, pixels(level-thin))}}
	}
	excess := func(width, pixels int32) int64 { return int64(pixels)*px*px/int64(width) - px }
	var best stems
	least := int64(math.MaxInt64)
	for across := max(2, upright/px); across <= upright/px+1; across++ {
		for down := max(1, level/px); down <= level/px+1; down++ {
			x, y := excess(upright, across), excess(level, down)
			cost := vector.Abs(inUpright*x+inLevel*y+inHeight*int64(stretch)-lost*px) + alone*(vector.Abs(x)+vector.Abs(y))
			// The contrast may vanish, but not turn round, nor grow by more than a pixel.
			keepsContrast := (down <= across || level > upright+px/2) && (across-down-1)*px < upright-level
			if !keepsContrast {
				cost += math.MaxInt32
			}
			if cost < least {
				best, least = stems{{upright, across}, {level, down}}, cost
			}
		}
	}
	return best
}

// stemOf returns the width of the main stroke of the first of chars that the font has.
func (f *Fitter) stemOf(chars string, a axis, otherwise int32) int32 {
	p := f.sample(chars)
	p.straighten(f.slant)
	return cmp.Or(newSkeleton(p, a, f.em, f.em/regularStems).mainStem(), otherwise)
}

// regularStems is how many stems of a regular weight make an em.
const regularStems = 12

func (f *Fitter) measureStems() {
	upright := f.stemOf("nlпHI1", xAxis, f.em/regularStems)
	level := f.stemOf("oоO0", yAxis, upright)
	f.small = f.roundStems(upright, level, f.stretch(f.xHeight))
	// Capitals are a little bolder by design, which a whole pixel overstates until stems are wide.
	const ownWidthFrom = 3
	upright, level = f.stemOf("HIН", xAxis, upright), f.stemOf("EЕ", yAxis, level)
	f.capital = stems{{upright, f.small[xAxis].fit(upright)}, {level, f.small[yAxis].fit(level)}}
	if f.small[xAxis].pixels >= ownWidthFrom {
		own := f.roundStems(upright, level, 0)
		for a := range own {
			f.capital[a].pixels = max(own[a].pixels, f.small[a].pixels)
		}
	}
	if f.xHeight > 0 {
		// An e stacks three strokes and two gaps, and its bar may be a pixel thinner than the others.
		f.small[yAxis].pixels = max(1, min(f.small[yAxis].pixels, (f.xHeight-1)/3))
	}
}
