package gridfit

import (
	"slices"
	"unicode"
)

// A script is a family of characters that are fitted alike.
type script int

// The scripts before symbol are writing.
const (
	alphabet  script = iota // Latin, Greek and Cyrillic, which share their heights, and their punctuation
	ideograph               // Chinese, Japanese and Korean: many strokes in a square
	arabic                  // letters that join by a stroke on the baseline
	otherScript
	symbol // shapes among text
	arrow
	icon  // pictures, which come in families
	frame // box drawing and blocks
)

func scriptOf(r rune) script {
	in := func(first, last rune) bool { return first <= r && r <= last }
	switch {
	case r < 0x530, in(0x1d00, 0x218f), in(0x2200, 0x22ff), in(0xfb00, 0xfb06):
		return alphabet
	case in(0x600, 0x6ff), in(0x750, 0x77f), in(0x870, 0x8ff), in(0xfb50, 0xfdff), in(0xfe70, 0xfefc):
		return arabic
	case in(0x2e80, 0x9fff), in(0xac00, 0xd7ff), in(0xf900, 0xfaff), in(0xff00, 0xffef), in(0x20000, 0x3ffff):
		return ideograph
	case in(0x2500, 0x259f):
		return frame
	case in(0x2190, 0x21ff):
		return arrow
	case in(0x2300, 0x2bff):
		return symbol
	case r >= 0x1f000, in(0xe000, 0xf8ff):
		return icon
	}
	return otherScript
}

// Spaced reports whether r is a character that should not touch its neighbours, even where its design does.
func Spaced(r rune) bool {
	return scriptOf(r) == alphabet && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// Matched reports whether r has to match others of its kind, in their boxes or where
// they join. A font's own instructions, which see one glyph at a time, seldom see to that.
func Matched(r rune) bool { return scriptOf(r) == arabic || scriptOf(r) >= symbol }

// A block is what the letters of a script have in common.
type block struct {
	stems stems
	zones []zone
	// joined is set if the zones are the two sides of a stroke that joins the letters.
	joined bool
}

// blockSize is the run of codes that Unicode gives most scripts.
const blockSize = 128

// blockOf returns the standard stems and the zones for a character.
func (f *Fitter) blockOf(r rune) block {
	measure := f.measureBlock
	switch scriptOf(r) {
	case alphabet:
		switch {
		case unicode.IsUpper(r):
			return block{stems: f.capital, zones: f.zones}
		case unicode.IsDigit(r):
			return block{stems: stems{f.small[xAxis], f.capital[yAxis]}, zones: f.zones}
		}
		return block{stems: f.small, zones: f.zones}
	case ideograph:
		r, measure = '一', f.measureIdeographs
	case arabic:
		r, measure = tatweel, f.measureArabic
	default:
	}
	b, ok := f.blocks[r/blockSize]
	if !ok {
		b = measure(r)
		f.blocks[r/blockSize] = b
	}
	return b
}

func (f *Fitter) measureIdeographs(rune) (b block) {
	const lighter = px / 4 // thin strokes leave room for more of them
	for a, chars := range [...]string{"曲田を를", "重直を를"} {
		width := f.stemOf(chars, axis(a), f.small[xAxis].width)
		b.stems[a] = stem{width, max(1, pixels(width-lighter))}
	}
	return b
}

// tatweel is the stroke that joins Arabic letters, on its own.
const tatweel = '\u0640'

// measureArabic makes zones of both sides of the joining stroke, so that it runs level through a word.
func (f *Fitter) measureArabic(r rune) block {
	low, high := f.sample(string(tatweel)).extent(yAxis)
	if low == high {
		return f.measureBlock(r)
	}
	b := block{stems: f.roundStems(f.stemOf("ا", xAxis, high-low), high-low, 0), joined: true}
	dip := f.em / capturesToEm // bowls sag below the stroke
	b.zones = []zone{
		{flat: low, round: low - dip, pixels: pixels(low)},
		{flat: high, round: high, top: true, pixels: pixels(low) + b.stems[yAxis].pixels},
	}
	return b
}

// measureBlock takes the median height and stems of the first letters in r's block.
func (f *Fitter) measureBlock(r rune) block {
	const samples = 15
	var tops []int32
	var widths [2][]int32
	for c := r / blockSize * blockSize; c/blockSize == r/blockSize && len(tops) < samples; c++ {
		if !unicode.IsLetter(c) {
			continue
		}
		if p := f.sample(string(c)); len(p.vertices) > 0 {
			_, top := p.extent(yAxis)
			tops = append(tops, top)
			for a := range widths {
				widths[a] = append(widths[a], newSkeleton(p, axis(a), f.em, f.small[xAxis].width).mainStem())
			}
		}
	}
	if len(tops) < samples {
		return block{stems: f.small}
	}
	top := median(tops)
	return block{
		stems: f.roundStems(median(widths[xAxis]), median(widths[yAxis]), 0),
		zones: []zone{{}, {flat: top, round: top, top: true, pixels: f.xHeightPixels(top)}},
	}
}

func median(values []int32) int32 {
	slices.Sort(values)
	return values[len(values)/2]
}
