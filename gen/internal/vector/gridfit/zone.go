package gridfit

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A zone (a blue zone, to PostScript) is a height that many letters reach: flat ones at flat, and round ones at round.
type zone struct {
	flat, round int32
	top         bool
	pixels      int32
}

// Lengths that tell one height from another, as so many to the em.
const (
	overshootsToEm = 25 // a round letter that passes a flat one by more has a height of its own
	descendersToEm = 10 // a p that reaches less far down has no descender
	capitalsToEm   = 16 // capitals that are less far above the x-height are of that height
	ascendersToEm  = 8  // ascenders that are farther above it have room for the hook of an f
	twinsToEm      = 32 // heights that are closer share their pixels
	capturesToEm   = 40 // an edge that is closer to a zone belongs in it
)

// measureZone returns the top or the bottom of the first flat and the first round letter that the font has.
func (f *Fitter) measureZone(flat, round string, top bool) (z zone, ok bool) {
	p, q := f.sample(flat), f.sample(round)
	low, high := p.extent(yAxis)
	lower, higher := q.extent(yAxis)
	z = zone{flat: low, round: lower}
	if top {
		z = zone{flat: high, round: higher, top: true}
	}
	if vector.Abs(z.round-z.flat) > f.em/overshootsToEm || (z.round > z.flat) != top {
		z.round = z.flat
	}
	z.pixels = pixels(z.flat)
	return z, len(p.vertices) > 0
}

// measureZones finds the heights of the alphabet, and puts them on pixel borders.
func (f *Fitter) measureZones() {
	if base, ok := f.measureZone("HxН1", "oOо0", false); ok {
		f.zones = append(f.zones, base)
	}
	if descender, ok := f.measureZone("pр", "g", false); ok && descender.flat < -f.em/descendersToEm {
		descender.pixels = min(pixels(descender.flat-f.roundUp()/2), -1)
		f.zones = append(f.zones, descender)
	}
	small, ok := f.measureZone("zxх", "oо", true)
	if ok {
		small.pixels = f.xHeightPixels(small.flat)
		f.zones, f.xHeight = append(f.zones, small), small.pixels
	}
	raised := max(0, small.pixels*px-small.flat) / 2
	for _, chars := range [...][2]string{{"HН", "OО"}, {"7", "0"}, {"hdl", "f"}} {
		z, ok := f.measureZone(chars[0], chars[1], true)
		if !ok || z.flat < small.flat+f.em/capitalsToEm {
			continue
		}
		z.pixels = max(pixels(z.flat+raised), small.pixels+1)
		for _, other := range f.zones {
			if vector.Abs(other.flat-z.flat) < min(f.em/twinsToEm, px/2) {
				z.pixels = other.pixels
			}
		}
		if chars[1] == "f" && !f.font.Smooth && small.pixels >= legibleRows && z.flat > small.flat+f.em/ascendersToEm {
			z.pixels = max(z.pixels, small.pixels+2) // the hook, and a gap under it
		}
		f.zones = append(f.zones, z)
	}
	slices.SortStableFunc(f.zones, func(a, b zone) int { return cmp.Compare(a.flat, b.flat) })
}

// stretch returns how much taller than designed the zone of so many pixels is, with px for twice as tall.
func (f *Fitter) stretch(pixels int32) int32 {
	for _, z := range f.zones {
		if z.pixels == pixels && z.flat >= px {
			return vector.MulDiv(pixels*px, px, z.flat) - px
		}
	}
	return 0
}

// heights leads from the heights of the design to those of the zones, which are in order.
func heights(zones []zone) ramp {
	r := make(ramp, len(zones))
	for i, z := range zones {
		r[i] = stop{z.flat, z.pixels * px}
	}
	return r
}

// legibleRows is the x-height that a, e and s need: three strokes and two gaps.
const legibleRows = 5

// roundUp returns how much sooner than by half a pixel a height is rounded up, which helps small text.
func (f *Fitter) roundUp() int32 {
	if f.em > smallEm {
		return 0
	}
	return px / 5
}

func (f *Fitter) xHeightPixels(height int32) int32 {
	const mostGain = px * 3 / 2
	if !f.font.Smooth && height+mostGain >= legibleRows*px {
		return max(legibleRows, pixels(height+f.roundUp()))
	}
	return max(1, pixels(height+f.roundUp()))
}

// placeInZones says at which height an edge of a letter belongs.
func (f *Fitter) placeInZones(e edge, zones []zone) (at int32, held bool) {
	const hiddenOvershoot = px / 4 // round letters overshoot only once that comes to most of a pixel
	nearest := min(f.em/capturesToEm, px/2)
	at = heights(zones).at(e.at)
	for _, z := range zones {
		off := max(min(z.flat, z.round)-e.at, e.at-max(z.flat, z.round))
		if z.top == e.opens || off >= nearest {
			continue
		}
		overshoot := pixels(vector.Abs(z.round-z.flat) - hiddenOvershoot)
		if vector.Abs(e.at-z.flat) < vector.Abs(e.at-z.round) {
			overshoot = 0
		}
		if !z.top {
			overshoot = -overshoot
		}
		at, held, nearest = (z.pixels+overshoot)*px, true, off
	}
	// A dot or an accent may rise, to keep clear of its letter.
	return at, held && !f.floats(e.foot)
}

// floats reports whether a contour that starts at a height is wholly above the small letters.
func (f *Fitter) floats(foot int32) bool {
	return f.xHeight > 0 && heights(f.zones).at(foot) > f.xHeight*px
}
