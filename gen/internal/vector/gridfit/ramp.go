package gridfit

import (
	"sort"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A ramp is a piecewise linear function from design coordinates to fitted coordinates.
// Its stops are in order. Outside them it has a slope of 1, and with no stops it changes nothing.
type ramp []stop

// A stop is a point that a ramp passes through.
type stop struct{ design, fitted int32 }

// A mapping is a ramp for each axis. Glyphs that are built from the same parts
// share one mapping, so that a part has the same pixels in each glyph.
type mapping [2]ramp

// at returns the fitted coordinate for a design coordinate.
func (r ramp) at(v int32) int32 {
	if len(r) == 0 {
		return v
	}
	i := sort.Search(len(r), func(i int) bool { return r[i].design >= v })
	if i == 0 || i == len(r) {
		nearest := r[max(i-1, 0)]
		return v - nearest.design + nearest.fitted
	}
	lo, hi := r[i-1], r[i]
	return lo.fitted + vector.MulDiv(v-lo.design, hi.fitted-lo.fitted, hi.design-lo.design)
}

// advanceRamp returns the ramp that scales an advance width to the nearest whole number of pixels.
func advanceRamp(advance int32) ramp { return ramp{{0, 0}, {advance, snap(advance)}} }

// ramp returns the ramp that takes each edge to its border.
func (e *edgeSet) ramp(borders []int32) ramp {
	r := make(ramp, len(borders))
	for i, border := range borders {
		r[i] = stop{e.edges[i].at, border * px}
	}
	return r
}
