package outline

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// A grid is the squares to the em that a pixel font is drawn on, in sixteenths:
// the em need not hold a whole number of them. It is 0 for any other font.
type grid int32

const wholeGrid grid = 16

// findGrid returns the coarsest grid that f's samples lie on.
func (f *Font) findGrid() grid {
	const coarsest, finest, fewestPoints, mostPoints = 5 * wholeGrid, 48 * wholeGrid, 32, 16 << 10
	var designs []vector.Outline
	points := 0
	for _, r := range f.samples() {
		o, _, err := f.outline(f.cmap.Glyph(r))
		if err != nil || slices.ContainsFunc(o.Points, func(p vector.Point) bool { return p.Kind != vector.On }) {
			return 0
		}
		designs, points = append(designs, o), points+len(o.Points)
	}
	if points < fewestPoints || points > mostPoints { // a few corners lie on some grid by chance
		return 0
	}
	holds := func(g grid) bool {
		strays := len(designs) / 4 // the leg of an R may start at half a square
		for i := 0; i < len(designs) && strays >= 0; i++ {
			if _, ok := g.origin(designs[i], f.metrics.UnitsPerEm); !ok {
				strays--
			}
		}
		return strays >= 0
	}
	for g := coarsest; g <= finest; g++ {
		if !holds(g) {
			continue
		}
		// Its neighbours hold too, within the slack. The true one is amid them, and most often whole.
		last := g
		for last < g+wholeGrid && holds(last+1) {
			last++
		}
		middle := (g + last) / 2
		if whole := (middle + wholeGrid/4) / wholeGrid * wholeGrid; whole >= max(g, middle-wholeGrid/4) && whole <= last {
			return whole
		}
		return middle
	}
	return 0
}

// squares returns where a point of a design is in squares, in 26.6.
func (g grid) squares(p vector.Point, unitsPerEm int32) [2]int32 {
	em := unitsPerEm * int32(wholeGrid)
	return [2]int32{vector.MulDiv(p.X, int32(g), em), vector.MulDiv(p.Y, int32(g), em)}
}

// origin returns a corner of the squares that o is made of, if it is. They may be
// offset from the pen, and overlap a little, as many fonts have them do.
func (g grid) origin(o vector.Outline, unitsPerEm int32) (at [2]int32, ok bool) {
	const slack = vector.One / 4
	if len(o.Points) == 0 {
		return at, true
	}
	first := g.squares(o.Points[0], unitsPerEm)
	var least, most [2]int32
	for _, p := range o.Points {
		for a, v := range g.squares(p, unitsPerEm) {
			off := v - first[a] - int32(vector.Pixels(v-first[a]))*vector.One
			least[a], most[a] = min(least[a], off), max(most[a], off)
			if p.Kind != vector.On || most[a]-least[a] > slack {
				return at, false
			}
		}
	}
	return [2]int32{first[0] + (least[0]+most[0])/2, first[1] + (least[1]+most[1])/2}, true
}

// snap returns a design with each square as zoom by zoom whole pixels, if it is made of squares.
func (g grid) snap(o vector.Outline, unitsPerEm, zoom int32) (snapped vector.Outline, ok bool) {
	origin, ok := g.origin(o, unitsPerEm)
	if !ok {
		return snapped, false
	}
	snapped = vector.Outline{Points: make([]vector.Point, len(o.Points)), Ends: o.Ends}
	for i, p := range o.Points {
		at := g.squares(p, unitsPerEm)
		for a, v := range at {
			at[a] = zoomed(origin[a], zoom) + int32(vector.Pixels(v-origin[a]))*zoom*vector.One
		}
		snapped.Points[i] = vector.Point{X: at[0], Y: at[1]}
	}
	start := 0
	for _, end := range o.Ends {
		g.keepGap(o.Points[start:end], snapped.Points[start:end], unitsPerEm, zoom)
		start = end
	}
	return snapped, true
}

// keepGap shrinks a snapped contour that was designed as less than one square, so that a dot matrix keeps its dots.
func (g grid) keepGap(design, snapped []vector.Point, unitsPerEm, zoom int32) {
	lo, hi := vector.Outline{Points: design}.Box()
	size := g.squares(vector.Point{X: hi.X - lo.X, Y: hi.Y - lo.Y}, unitsPerEm)
	gap := int32(vector.Pixels((vector.One-max(size[0], size[1]))*zoom)) * vector.One
	if gap <= 0 || gap >= zoom*vector.One {
		return
	}
	lo, hi = vector.Outline{Points: snapped}.Box()
	for i, p := range snapped {
		snapped[i].X, snapped[i].Y = max(lo.X, min(p.X, hi.X-gap)), max(lo.Y, min(p.Y, hi.Y-gap))
	}
}

// advance returns one in font units as whole pixels, in 26.6.
func (g grid) advance(units, unitsPerEm, zoom int32) int32 {
	return zoomed(g.squares(vector.Point{X: units * vector.One}, unitsPerEm)[0], zoom)
}

// zoomed turns squares into whole pixels, both in 26.6. Some fonts space their letters by half squares.
func zoomed(squares, zoom int32) int32 {
	halves := int32(vector.Pixels(2 * squares))
	return int32(vector.Pixels(halves*zoom*vector.One/2)) * vector.One
}

// ExactSizes returns the sizes at which a pixel font comes out as it was drawn,
// with squares of 1, 2, 3 and more pixels. Any other font has none.
func (f *Font) ExactSizes() []int {
	var sizes []int
	for g, em := f.grid(), f.grid(); g > 0 && em <= scan.MaxSide*wholeGrid; em += g {
		sizes = append(sizes, int((em+wholeGrid/2)/wholeGrid))
	}
	return sizes
}

// chooseZoom finds how many pixels a square of a pixel font has, or warns that this is no whole number.
func (f *Face) chooseZoom() {
	sizes := f.font.ExactSizes()
	i, exact := slices.BinarySearch(sizes, f.size)
	if exact {
		f.zoom = int32(i + 1)
		return
	}
	i = min(max(i, 1), len(sizes)-1)
	f.warnings = append(f.warnings, message.Wrap(
		"it is a pixel font, whose pixels come out uneven at %d px; set %s or %s, or keep this with %s",
		f.size, message.Set("size", sizes[i-1]), message.Set("size", sizes[i]), message.Set("hinting", "none")))
}
