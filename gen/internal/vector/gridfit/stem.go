package gridfit

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A stem is the standard width of a font's strokes along one axis.
// An arrow uses its own shaft as the standard. Icons, symbols and box drawing have no standard.
type stem struct {
	width  int32 // in the design
	pixels int32 // after fitting, or 0 if there is no standard
}

// stems holds the stem for each axis. Vertical strokes are measured along x, and horizontal strokes along y.
type stems [2]stem

// regularStemsPerEm is the em divided by the stem width of a typical regular font.
const regularStemsPerEm = 12

// maxWidth returns the widest that a stem can be. A wider link runs along a stroke, not across it.
func (s stem) maxWidth() int32 { return max(s.width*7/4, s.width+px/2) }

// pixelsFor rounds the width of a stroke. A width that is near the standard gets the standard's pixels.
func (s stem) pixelsFor(width int32) int32 {
	const snapDistance = px * 2 / 3
	nearDesign := vector.Abs(width-max(s.width, px)) < snapDistance
	nearFitted := vector.Abs(width-s.pixels*px) < snapDistance
	if nearDesign || nearFitted {
		return s.pixels
	}
	return max(1, toPixels(width))
}

// measureStems finds the standard stems of the alphabet.
func (f *Fitter) measureStems() {
	vertical := f.stemWidth("nl"+cyrillicPe+"HI1", xAxis, f.em/regularStemsPerEm)
	horizontal := f.stemWidth("o"+cyrillicO+"O0", yAxis, vertical)
	f.lowerStems = f.roundStems(vertical, horizontal, f.zoneGrowth(f.xHeight))

	vertical = f.stemWidth("HI"+cyrillicCapitalEn, xAxis, vertical)
	horizontal = f.stemWidth("E"+cyrillicCapitalIe, yAxis, horizontal)
	f.capitalStems = stems{
		{vertical, f.lowerStems[xAxis].pixelsFor(vertical)},
		{horizontal, f.lowerStems[yAxis].pixelsFor(horizontal)},
	}
	// Capitals are designed a little bolder. A whole extra pixel would exaggerate
	// that, so they are rounded separately only when stems are this wide.
	const minPixelsToDiffer = 3
	if f.lowerStems[xAxis].pixels >= minPixelsToDiffer {
		own := f.roundStems(vertical, horizontal, 0)
		for a := range own {
			f.capitalStems[a].pixels = max(own[a].pixels, f.lowerStems[a].pixels)
		}
	}

	if f.xHeight > 0 {
		// An e stacks three strokes and two gaps, and its middle stroke may be a pixel thinner.
		// With gaps of one pixel, that takes 3*pixels + 1 rows.
		maxPixels := (f.xHeight - 1) / 3
		f.lowerStems[yAxis].pixels = max(1, min(f.lowerStems[yAxis].pixels, maxPixels))
	}
}

// stemWidth returns the width of the main stroke in the first of chars that the font has, or else fallback.
func (f *Fitter) stemWidth(chars string, a axis, fallback int32) int32 {
	p := f.sample(chars)
	p.straighten(f.slant)
	width := newEdgeSet(p, a, f.em, f.em/regularStemsPerEm).mainStemWidth()
	if width == 0 {
		return fallback
	}
	// A counter made of a few sharp curves may have no edges. The stroke then seems to run across the whole letter.
	// That does no harm to anti-aliased glyphs, whose strokes keep their own widths.
	counter := p.counterSize(a)
	lo, hi := p.extent(a)
	if bothSides := hi - lo - counter; counter > 0 && width > bothSides && !f.font.Smooth {
		return bothSides / 2
	}
	return width
}

// roundStems chooses the pixels for vertical and horizontal strokes of the given widths.
// It rounds both together, so that one can make up for the ink that the other loses.
// heightGrowth is the result of [Fitter.zoneGrowth] for the letters' height.
func (f *Fitter) roundStems(vertical, horizontal, heightGrowth int32) stems {
	const (
		// bias moves the width at which a stem goes from one pixel to two. A bold font gets two pixels
		// sooner, to stay bold. Any other small font gets them later, because one pixel looks cleanest.
		bias = px / 16
		// A font is bold if fewer stems than this fill the em.
		boldStemsPerEm = 9
		// A smaller em has no room for bold stems.
		minBoldEm = 10 * px
	)
	vertical, horizontal = max(vertical, 1), max(horizontal, 1)
	biased := vertical
	if vertical > f.em/boldStemsPerEm && f.em >= minBoldEm {
		biased += bias
	} else if f.em <= smallEm {
		biased -= bias
	}
	if toPixels(biased) <= 1 {
		return stems{{vertical, 1}, {horizontal, max(1, toPixels(horizontal-bias))}}
	}

	var best stems
	lowest := int64(math.MaxInt64)
	for x := max(2, vertical/px); x <= vertical/px+1; x++ {
		for y := max(1, horizontal/px); y <= horizontal/px+1; y++ {
			candidate := stems{{vertical, x}, {horizontal, y}}
			if cost := candidate.roundingCost(heightGrowth); cost < lowest {
				best, lowest = candidate, cost
			}
		}
	}
	return best
}

// roundingCost estimates how much the rounding of s changes the look of text, mainly its amount of ink.
func (s stems) roundingCost(heightGrowth int32) int64 {
	const (
		// The percentage of a letter's ink that grows with each measure. Diagonals keep their width.
		verticalShare   = 55
		horizontalShare = 35
		heightShare     = 60
		// The percentage of ink that scanning loses at joints and corners.
		scanLoss = 4
		// On the same scale, the cost of each stem's own error, even if the two errors cancel.
		ownError = 8
	)
	x, y := s[xAxis].growth(), s[yAxis].growth()
	inkChange := verticalShare*x + horizontalShare*y + heightShare*int64(heightGrowth) - scanLoss*px
	cost := vector.Abs(inkChange) + ownError*(vector.Abs(x)+vector.Abs(y))

	// Contrast is how much wider vertical strokes are than horizontal strokes.
	// Rounding may remove it, but should not reverse it or add a whole pixel to it.
	designed := s[xAxis].width - s[yAxis].width
	fitted := (s[xAxis].pixels - s[yAxis].pixels) * px
	reversed := fitted < 0 && designed >= -px/2
	exaggerated := fitted-designed >= px
	if reversed || exaggerated {
		cost += math.MaxInt32
	}
	return cost
}

// growth returns the fraction by which rounding widens s, in fixed point: px means twice as wide.
func (s stem) growth() int64 {
	fitted := int64(s.pixels) * px
	ratio := fitted * px / int64(s.width)
	return ratio - px
}
