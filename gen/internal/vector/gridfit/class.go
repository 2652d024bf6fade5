package gridfit

import "unicode"

// A class is a group of characters that are fitted by the same method.
type class int

// The classes of writing come first. [class.isWriting] relies on that.
const (
	alphabet    class = iota // Latin, Greek and Cyrillic, which share their heights, and their punctuation
	ideograph                // Chinese, Japanese and Korean: many strokes in a square
	arabic                   // letters that join by a stroke on the baseline
	otherScript              // any other writing

	symbol     // shapes that appear among text
	arrow      // symbols with a shaft and a head
	icon       // pictures, which come in families
	boxDrawing // lines and blocks that meet their neighbours
)

func (c class) isWriting() bool { return c < symbol }

func classOf(r rune) class {
	in := func(first, last rune) bool { return first <= r && r <= last }
	switch {
	case r < 0x530, // Latin, Greek and Cyrillic
		in(0x1d00, 0x218f), // their extensions, punctuation, currency signs and number forms
		in(0x2200, 0x22ff), // mathematical operators
		in(0xfb00, 0xfb06): // Latin ligatures
		return alphabet
	case in(0x600, 0x6ff), in(0x750, 0x77f), in(0x870, 0x8ff), // Arabic and its extensions
		in(0xfb50, 0xfdff), in(0xfe70, 0xfefc): // presentation forms
		return arabic
	case in(0x2e80, 0x9fff), // radicals, kana and unified ideographs
		in(0xac00, 0xd7ff),   // Hangul
		in(0xf900, 0xfaff),   // compatibility ideographs
		in(0xff00, 0xffef),   // halfwidth and fullwidth forms
		in(0x20000, 0x3ffff): // the ideographic planes
		return ideograph
	case in(0x2500, 0x259f): // box drawing and block elements
		return boxDrawing
	case in(0x2190, 0x21ff):
		return arrow
	case in(0x2300, 0x2bff): // technical signs, geometric shapes and dingbats
		return symbol
	case r >= 0x1f000, // emoji, and the private use planes
		in(0xe000, 0xf8ff): // the private use area
		return icon
	}
	return otherScript
}

// NeedsGap reports whether r should be kept from touching its neighbours, even if it touches them in the design.
func NeedsGap(r rune) bool {
	return classOf(r) == alphabet && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// MustMatchOthers reports whether r must match other glyphs, in its bounding box or where it joins them.
// A font's own instructions see one glyph at a time, so they seldom ensure that.
func MustMatchOthers(r rune) bool {
	c := classOf(r)
	return c == arabic || !c.isWriting()
}
