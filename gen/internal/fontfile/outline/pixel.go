package outline

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// A grid is the number of squares per em in a pixel font. It counts sixteenths of a square,
// because the em need not hold a whole number of squares. It is 0 for any other font.
type grid int32

// wholeGrid is one square per em.
const wholeGrid grid = 16

// findGrid returns the coarsest grid that the sample glyphs of f lie on, or 0 if there is none.
func (f *Font) findGrid() grid {
	const (
		coarsest = 5 * wholeGrid
		finest   = 48 * wholeGrid
	)
	designs := f.polygonSamples()
	if designs == nil {
		return 0
	}
	for first := coarsest; first <= finest; first++ {
		if !first.fits(designs, f.metrics.UnitsPerEm) {
			continue
		}
		// The test has some tolerance, so a range of grids passes it.
		// The true grid is near the middle of that range, and is usually a whole number.
		last := first
		for last < first+wholeGrid && (last+1).fits(designs, f.metrics.UnitsPerEm) {
			last++
		}
		const near = wholeGrid / 4
		middle := (first + last) / 2
		whole := (middle + near) / wholeGrid * wholeGrid
		if whole >= max(first, middle-near) && whole <= last {
			return whole
		}
		return middle
	}
	return 0
}

// polygonSamples returns the designs of the sample glyphs, or nil if they cannot be those of a pixel font.
func (f *Font) polygonSamples() []vector.Outline {
	const (
		minPoints = 32 // fewer corners lie on some grid by chance
		maxPoints = 16 << 10
	)
	isControlPoint := func(p vector.Point) bool { return p.Kind != vector.On }
	var designs []vector.Outline
	points := 0
	for _, r := range f.samples() {
		o, _, err := f.outline(f.cmap.Glyph(r))
		if err != nil || slices.ContainsFunc(o.Points, isControlPoint) {
			return nil
		}
		designs = append(designs, o)
		points += len(o.Points)
	}
	if points < minPoints || points > maxPoints {
		return nil
	}
	return designs
}

// fits reports whether at least three quarters of the designs lie on g.
// Some may not: the leg of an R, for example, may start at half a square.
func (g grid) fits(designs []vector.Outline, unitsPerEm int32) bool {
	misfits := 0
	for _, design := range designs {
		if _, ok := g.origin(design, unitsPerEm); !ok {
			misfits++
		}
		if misfits > len(designs)/4 {
			return false
		}
	}
	return true
}

// squares converts a point from font units to squares. The result holds x and y, in 26.6.
func (g grid) squares(p vector.Point, unitsPerEm int32) [2]int32 {
	em := unitsPerEm * int32(wholeGrid)
	return [2]int32{vector.MulDiv(p.X, int32(g), em), vector.MulDiv(p.Y, int32(g), em)}
}

// origin reports whether o is made of squares, and returns the corner of one square.
// As in many real fonts, the squares may be offset from the pen and may overlap a little.
func (g grid) origin(o vector.Outline, unitsPerEm int32) (corner [2]int32, ok bool) {
	const tolerance = vector.One / 4
	if len(o.Points) == 0 {
		return corner, true
	}
	first := g.squares(o.Points[0], unitsPerEm)
	// least and most are the range of the points' errors, from a grid that passes through the first point.
	var least, most [2]int32
	for _, p := range o.Points {
		for axis, v := range g.squares(p, unitsPerEm) {
			distance := v - first[axis]
			offGrid := distance - vector.Round(distance)
			least[axis] = min(least[axis], offGrid)
			most[axis] = max(most[axis], offGrid)
			if p.Kind != vector.On || most[axis]-least[axis] > tolerance {
				return corner, false
			}
		}
	}
	for axis := range corner {
		corner[axis] = first[axis] + (least[axis]+most[axis])/2
	}
	return corner, true
}

// snap scales a design so that each square covers exactly zoom by zoom pixels.
// ok is false if the design is not made of squares.
func (g grid) snap(o vector.Outline, unitsPerEm, zoom int32) (snapped vector.Outline, ok bool) {
	origin, ok := g.origin(o, unitsPerEm)
	if !ok {
		return snapped, false
	}
	snapped = vector.Outline{Points: make([]vector.Point, len(o.Points)), Ends: o.Ends}
	for i, p := range o.Points {
		at := g.squares(p, unitsPerEm)
		for axis, v := range at {
			at[axis] = zoomed(origin[axis], zoom) + vector.Round(v-origin[axis])*zoom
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

// keepGap shrinks a snapped contour that was designed smaller than one square.
// The dots of a dot-matrix font then stay apart.
func (g grid) keepGap(design, snapped []vector.Point, unitsPerEm, zoom int32) {
	lo, hi := vector.Outline{Points: design}.Box()
	size := g.squares(vector.Point{X: hi.X - lo.X, Y: hi.Y - lo.Y}, unitsPerEm)
	designedGap := vector.One - max(size[0], size[1])
	gap := vector.Round(designedGap * zoom)
	if gap <= 0 || gap >= zoom*vector.One {
		return
	}
	lo, hi = vector.Outline{Points: snapped}.Box()
	for i, p := range snapped {
		snapped[i].X = max(lo.X, min(p.X, hi.X-gap))
		snapped[i].Y = max(lo.Y, min(p.Y, hi.Y-gap))
	}
}

// advance converts an advance width from font units to whole pixels, in 26.6.
func (g grid) advance(units, unitsPerEm, zoom int32) int32 {
	return zoomed(g.squares(vector.Point{X: units * vector.One}, unitsPerEm)[0], zoom)
}

// zoomed converts squares to whole pixels, both in 26.6.
// It first rounds to half squares, because some fonts space their letters by halves.
func zoomed(squares, zoom int32) int32 {
	halves := vector.Round(2 * squares)
	return vector.Round(halves * zoom / 2)
}

// ExactSizes returns the sizes at which a pixel font comes out as it was drawn,
// with squares of 1, 2, 3 and more pixels. It returns nil for any other font.
func (f *Font) ExactSizes() []int {
	step := f.grid()
	if step == 0 {
		return nil
	}
	var sizes []int
	for em := step; em <= scan.MaxSide*wholeGrid; em += step {
		sizes = append(sizes, int((em+wholeGrid/2)/wholeGrid))
	}
	return sizes
}

// chooseZoom sets the zoom of a pixel font. If the size is not exact, it warns and suggests the two nearest sizes.
func (f *Face) chooseZoom() {
	sizes := f.font.ExactSizes()
	i, exact := slices.BinarySearch(sizes, f.size)
	if exact {
		f.zoom = int32(i + 1)
		return
	}
	i = min(max(i, 1), len(sizes)-1)
	smaller, larger := message.Set("size", sizes[i-1]), message.Set("size", sizes[i])
	f.warn(message.New(message.LostDetail, "it is a pixel font, whose pixels come out uneven at %d px", f.size).
		WithFix("set %s or %s, or keep this with %s", smaller, larger, message.Set("hinting", "none")))
}
