package opentype

import "unicode"

// NeedsShaping reports whether r needs a shaper, so that drawing one glyph per character
// from left to right would be wrong. This is so for scripts that run from right to left,
// or that join, reorder or stack their letters. The digits of such scripts need no shaper.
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
		r >= 0xfb1d && r <= 0xfdff,   // presentation forms, which are already joined but still run right to left
		r >= 0xfe70 && r <= 0xfefc,   // more presentation forms
		r >= 0x10800 && r <= 0x11fff, // historic right-to-left and Brahmic scripts
		r >= 0x1e800 && r <= 0x1efff: // Mende Kikakui, Adlam
		return unicode.In(r, unicode.L, unicode.M)
	}
	return false
}
