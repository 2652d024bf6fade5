package opentype

import "unicode"

// NeedsShaping reports whether r is of a script that one glyph a character,
// set from left to right, gets wrong: one that runs the other way, joins its
// letters, reorders them or stacks them. A script's digits need none.
func NeedsShaping(r rune) bool {
	switch {
	case r < 0x0590:
		return false
	case r <= 0x109f, // Hebrew, Arabic and their neighbours, the scripts of India, Thai, Lao, Tibetan, Myanmar
		r >= 0x1700 && r <= 0x18af,   // the Philippines' scripts, Khmer, Mongolian
		r >= 0x1900 && r <= 0x1aaf,   // Limbu to Tai Tham
		r >= 0x1b00 && r <= 0x1c4f,   // Balinese to Lepcha
		r >= 0xa800 && r <= 0xaaff,   // Syloti Nagri to Tai Viet
		r >= 0xabc0 && r <= 0xabff,   // Meetei Mayek
		r >= 0xfb1d && r <= 0xfdff,   // presentation forms, which are joined already but not in order
		r >= 0xfe70 && r <= 0xfefc,   // and more of them
		r >= 0x10800 && r <= 0x11fff, // historic right-to-left and Brahmic scripts
		r >= 0x1e800 && r <= 0x1efff: // Mende Kikakui, Adlam
		return unicode.In(r, unicode.L, unicode.M)
	}
	return false
}
