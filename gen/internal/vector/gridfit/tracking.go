package gridfit

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector"
)

// trackingSample has each letter about as often as English does. It is about fifteen ems long.
const trackingSample = "etaoinshrdlucmetaoinsetfwypvbg"

// measureTracking finds the tracking (extra letter spacing) that gives text the length it has in the design.
// Letters of similar widths all round the same way, so their errors add up instead of cancelling.
func (f *Fitter) measureTracking() {
	f.sampleLetters = map[rune]drawing{}
	for _, r := range trackingSample {
		if _, done := f.sampleLetters[r]; done {
			continue
		}
		o, advance, ok := f.font.Letter(r)
		if !ok {
			continue
		}
		if d, err := f.draw(r, o, f.scale(advance), false); err == nil {
			f.sampleLetters[r] = d
		}
	}

	f.tracking = f.bestTracking()
	if !f.slant.upright() && f.excessLength(f.tracking) > f.em {
		f.cornersMeet = true
		f.tracking = f.bestTracking()
	}
}

// bestTracking returns the tracking that best corrects the length of the sample. It prefers a small tracking.
func (f *Fitter) bestTracking() int32 {
	const (
		maxTracking    = px * 3 / 8
		step           = px / 16
		trackingWeight = 4 // the cost of tracking, relative to the same error in length
	)
	var best int32
	lowest := int32(math.MaxInt32)
	for tracking := int32(-maxTracking); tracking <= maxTracking; tracking += step {
		cost := vector.Abs(f.excessLength(tracking)) + trackingWeight*vector.Abs(tracking)
		if cost < lowest {
			best, lowest = tracking, cost
		}
	}
	return best
}

// excessLength returns how much longer the sample is with a given tracking than in the design.
func (f *Fitter) excessLength(tracking int32) int32 {
	var excess int32
	for _, r := range trackingSample {
		if d, ok := f.sampleLetters[r]; ok {
			excess += int32(f.space(d, tracking).Advance)*px - d.advance
		}
	}
	return excess
}
