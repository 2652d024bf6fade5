package gridfit

import (
	"slices"
	"unicode"
)

// metrics are the measurements that the letters of one script share.
type metrics struct {
	stems stems
	zones []zone
	// joined is set if the zones are the two sides of a stroke that joins the letters.
	joined bool
}

// blockSize is the number of code points that Unicode gives to most scripts.
const blockSize = 128

// metricsOf returns the standard stems and the zones for a letter.
// Scripts other than the alphabet are measured on first use.
func (f *Fitter) metricsOf(r rune) metrics {
	// All ideographs share one cache entry, and so do all Arabic letters.
	c := classOf(r)
	block := r / blockSize
	switch c {
	case alphabet:
		return metrics{stems: f.alphabetStems(r), zones: f.zones}
	case ideograph:
		block = '一' / blockSize
	case arabic:
		block = tatweel / blockSize
	}
	m, ok := f.blockMetrics[block]
	if ok {
		return m
	}
	switch c {
	case ideograph:
		m = f.measureIdeographs()
	case arabic:
		m = f.measureArabic()
	default:
		m = f.measureBlock(block)
	}
	f.blockMetrics[block] = m
	return m
}

func (f *Fitter) alphabetStems(r rune) stems {
	switch {
	case unicode.IsUpper(r):
		return f.capitalStems
	case unicode.IsDigit(r):
		return stems{f.lowerStems[xAxis], f.capitalStems[yAxis]}
	}
	return f.lowerStems
}

// measureIdeographs measures stems only. Ideographs have no zones.
func (f *Fitter) measureIdeographs() metrics {
	const thinning = px / 4 // thinner strokes leave room for more strokes
	var m metrics
	for a, chars := range [...]string{xAxis: "曲田を를", yAxis: "重直を를"} {
		width := f.stemWidth(chars, axis(a), f.lowerStems[xAxis].width)
		m.stems[a] = stem{width: width, pixels: max(1, toPixels(width-thinning))}
	}
	return m
}

// tatweel is the character that consists of only the stroke that joins Arabic letters.
const tatweel = '\u0640'

// measureArabic makes a zone of each side of the joining stroke, so that the stroke runs level through a word.
func (f *Fitter) measureArabic() metrics {
	const alef = "ا" // a plain vertical stroke
	bottom, top := f.sample(string(tatweel)).extent(yAxis)
	if bottom == top {
		return f.measureBlock(tatweel / blockSize)
	}
	thickness := top - bottom
	standard := f.roundStems(f.stemWidth(alef, xAxis, thickness), thickness, 0)
	sag := f.em / 40 // bowls hang a little below the stroke
	return metrics{
		stems: standard,
		zones: []zone{
			{flat: bottom, round: bottom - sag, border: toPixels(bottom)},
			{flat: top, round: top, isTop: true, border: toPixels(bottom) + standard[yAxis].pixels},
		},
		joined: true,
	}
}

// measureBlock measures the first letters in a block of code points. Their median stem widths
// become the standard stems, and the baseline and their median height become the two zones.
// If the font has too few of those letters, the block gets the stems of the alphabet and no zones.
//
// A block may hold more than one script. Armenian shares one block with Cyrillic and another with
// Hebrew, so its samples can come from those scripts.
func (f *Fitter) measureBlock(block rune) metrics {
	const samples = 15
	var tops []int32
	var widths [2][]int32
	for r := block * blockSize; r/blockSize == block && len(tops) < samples; r++ {
		if !unicode.IsLetter(r) {
			continue
		}
		p := f.sample(string(r))
		if len(p.vertices) == 0 {
			continue
		}
		_, top := p.extent(yAxis)
		tops = append(tops, top)
		for a := range axisCount {
			e := newEdgeSet(p, a, f.em, f.lowerStems[xAxis].width)
			widths[a] = append(widths[a], e.mainStemWidth())
		}
	}
	if len(tops) < samples {
		return metrics{stems: f.lowerStems}
	}
	top := median(tops)
	baseline := zone{}
	letterHeight := zone{flat: top, round: top, isTop: true, border: f.roundXHeight(top)}
	return metrics{
		stems: f.roundStems(median(widths[xAxis]), median(widths[yAxis]), 0),
		zones: []zone{baseline, letterHeight},
	}
}

// median sorts values, and returns the middle one.
func median(values []int32) int32 {
	slices.Sort(values)
	return values[len(values)/2]
}
