package gridfit

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A zone is a height that many letters share. PostScript calls it a blue zone.
// Round letters are drawn a little past it, so that they look as tall as flat letters. That is their overshoot.
type zone struct {
	flat   int32 // the height that flat letters such as x reach in the design
	round  int32 // the height that round letters such as o reach
	isTop  bool  // the zone holds the tops of letters, not their bottoms
	border int32 // the pixel border that flat moves to
}

// The em divided by one of these is a threshold for a difference in height.
const (
	overshootDivisor   = 25 // a round letter that passes a flat letter by more has a different height
	descenderDivisor   = 10 // a p that reaches less far below the baseline has no descender
	capitalDivisor     = 16 // capitals that rise less far above the x-height use the x-height
	hookDivisor        = 8  // ascenders that rise farther above the x-height have room for the hook of an f
	zoneMergeDivisor   = 32 // two zones that are closer share a border
	zoneCaptureDivisor = 40 // an edge that is closer to a zone belongs to the zone
)

// legibleRows is the x-height that a, e and s need: three strokes and two gaps.
const legibleRows = 5

// measureZones finds the zones of the alphabet, and gives each a border.
func (f *Fitter) measureZones() {
	if baseline, ok := f.measureZone("Hx"+cyrillicCapitalEn+"1", "oO"+cyrillicO+"0", letterBottoms); ok {
		f.zones = append(f.zones, baseline)
	}
	descender, ok := f.measureZone("p"+cyrillicEr, "g", letterBottoms)
	if ok && descender.flat < -f.em/descenderDivisor {
		descender.border = min(toPixels(descender.flat-f.heightBias()/2), -1)
		f.zones = append(f.zones, descender)
	}
	xHeight, ok := f.measureZone("zx"+cyrillicHa, "o"+cyrillicO, letterTops)
	if ok {
		xHeight.border = f.roundXHeight(xHeight.flat)
		f.zones = append(f.zones, xHeight)
		f.xHeight = xHeight.border
	}
	f.measureTallZones(xHeight)
	slices.SortStableFunc(f.zones, func(a, b zone) int { return cmp.Compare(a.flat, b.flat) })
}

// measureTallZones adds the zones above the x-height.
func (f *Fitter) measureTallZones(xHeight zone) {
	samples := [...]struct {
		flat, round string
		hasHook     bool
	}{
		{flat: "H" + cyrillicCapitalEn, round: "O" + cyrillicCapitalO}, // capitals
		{flat: "7", round: "0"},                  // digits
		{flat: "hdl", round: "f", hasHook: true}, // ascenders
	}
	// If the x-height was rounded up, the taller letters follow it halfway.
	lift := max(0, xHeight.border*px-xHeight.flat) / 2
	hookCanShow := !f.font.Smooth && xHeight.border >= legibleRows
	for _, sample := range samples {
		z, ok := f.measureZone(sample.flat, sample.round, letterTops)
		if !ok || z.flat < xHeight.flat+f.em/capitalDivisor {
			continue
		}
		z.border = max(toPixels(z.flat+lift), xHeight.border+1)
		for _, other := range f.zones {
			if vector.Abs(other.flat-z.flat) < min(f.em/zoneMergeDivisor, px/2) {
				z.border = other.border
			}
		}
		if sample.hasHook && hookCanShow && z.flat > xHeight.flat+f.em/hookDivisor {
			z.border = max(z.border, xHeight.border+2) // a row for the hook, and a gap under it
		}
		f.zones = append(f.zones, z)
	}
}

// These name the isTop argument of [Fitter.measureZone].
const letterTops, letterBottoms = true, false

// measureZone measures the first flat letter and the first round letter that the font has.
// ok is false if the font has none of the flat letters.
func (f *Fitter) measureZone(flatChars, roundChars string, isTop bool) (z zone, ok bool) {
	flatLetter := f.sample(flatChars)
	flatBottom, flatTop := flatLetter.extent(yAxis)
	roundBottom, roundTop := f.sample(roundChars).extent(yAxis)
	z = zone{flat: flatBottom, round: roundBottom}
	overshoot := flatBottom - roundBottom
	if isTop {
		z = zone{flat: flatTop, round: roundTop, isTop: true}
		overshoot = roundTop - flatTop
	}
	if overshoot < 0 || overshoot > f.em/overshootDivisor { // the round letter has a height of its own
		z.round = z.flat
	}
	z.border = toPixels(z.flat)
	return z, len(flatLetter.vertices) > 0
}

// heightBias returns what is added to a height before it is rounded. Small text is more legible if it is taller.
func (f *Fitter) heightBias() int32 {
	if f.em > smallEm {
		return 0
	}
	return px / 5
}

// roundXHeight returns the rows for an x-height. At 1 bit, a height that is nearly legibleRows is raised to that.
func (f *Fitter) roundXHeight(height int32) int32 {
	const maxGain = px * 3 / 2
	rows := toPixels(height + f.heightBias())
	if !f.font.Smooth && height+maxGain >= legibleRows*px {
		return max(legibleRows, rows)
	}
	return max(1, rows)
}

// zoneGrowth returns the fraction by which the zone on a border is higher than in the design.
// The result is in fixed point: px means twice as high.
func (f *Fitter) zoneGrowth(border int32) int32 {
	for _, z := range f.zones {
		if z.border == border && z.flat >= px {
			return vector.MulDiv(border*px, px, z.flat) - px
		}
	}
	return 0
}

// zoneRamp returns the ramp that takes each zone to its border. The zones must be in order.
func zoneRamp(zones []zone) ramp {
	r := make(ramp, len(zones))
	for i, z := range zones {
		r[i] = stop{z.flat, z.border * px}
	}
	return r
}

// idealHeight returns where a horizontal edge of a letter belongs. An edge in a zone is pinned to
// the border of that zone. Any other edge is interpolated between the zones.
func (f *Fitter) idealHeight(e edge, zones []zone) (at int32, pinned bool) {
	at = zoneRamp(zones).at(e.at)
	nearest := min(f.em/zoneCaptureDivisor, px/2)
	isTop := !e.startsInk
	for _, z := range zones {
		distance := z.distanceTo(e.at)
		if z.isTop == isTop && distance < nearest {
			nearest = distance
			at = z.borderFor(e.at) * px
			pinned = true
		}
	}
	// A dot or an accent is never pinned, because it may have to rise to stay clear of its letter.
	return at, pinned && !f.aboveXHeight(e.contourMin)
}

// distanceTo returns how far a height is outside z. It is negative inside z.
func (z zone) distanceTo(height int32) int32 {
	bottom, top := min(z.flat, z.round), max(z.flat, z.round)
	return max(bottom-height, height-top)
}

// borderFor returns the border for an edge that lies in z at the given height.
func (z zone) borderFor(height int32) int32 {
	const suppression = px / 4 // an overshoot shows only when it is at least three quarters of a pixel
	isFlat := vector.Abs(height-z.flat) < vector.Abs(height-z.round)
	if isFlat {
		return z.border
	}
	overshoot := toPixels(vector.Abs(z.round-z.flat) - suppression)
	if z.isTop {
		return z.border + overshoot
	}
	return z.border - overshoot
}

// aboveXHeight reports whether a design height is above the lowercase letters.
func (f *Fitter) aboveXHeight(height int32) bool {
	return f.xHeight > 0 && zoneRamp(f.zones).at(height) > f.xHeight*px
}
