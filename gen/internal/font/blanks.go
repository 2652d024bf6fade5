package font

import (
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
)

// isIgnorable reports whether text shows nothing for r, as for a variation selector,
// a joiner or a soft hyphen. Unicode calls such a code point default-ignorable.
func isIgnorable(r rune) bool {
	const softHyphen = 0xad
	if r <= unicode.MaxLatin1 {
		return r == softHyphen
	}
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) &&
		!unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

// canBeBlank reports whether r must show as nothing, and the format's library needs an empty glyph for that.
// The other libraries skip a character that the font lacks.
func (c *chooser) canBeBlank(r rune) bool {
	return c.target != nil && c.target.BlankAdvance != nil && r <= c.target.MaxCode && isIgnorable(r)
}

// noteIgnorables notes the invisible characters in a literal item of the chars key, which names no glyph for them.
func (c *chooser) noteIgnorables(item string) {
	for _, r := range item {
		if !needsGlyph(r) && c.canBeBlank(r) {
			c.ignorables = append(c.ignorables, r)
		}
	}
}

// chooseBlanks decides which characters get an empty glyph. That glyph replaces one that only a set or
// a range asks for, since fonts draw a soft hyphen as a hyphen. A key that names the character still wins.
func (c *chooser) chooseBlanks(remap remapping) {
	c.blanks = slices.DeleteFunc(sortedSet(c.ignorables), func(r rune) bool {
		_, isCustom := c.custom[r]
		isNamed := slices.Contains(c.named, r) && c.has(r)
		return isCustom || isNamed || remap.moves(r) || remap.isTarget(r)
	})
	c.runes = slices.DeleteFunc(c.runes, func(r rune) bool { return containsSorted(c.blanks, r) })
}

// addBlanks adds the empty glyphs to f. It comes after spacing, which would give them an advance width.
func (j *job) addBlanks(f *codec.Font) {
	if len(j.blanks) == 0 {
		return
	}
	advance := j.target.BlankAdvance(f)
	for _, r := range j.blanks {
		f.Glyphs = append(f.Glyphs, codec.Glyph{Code: r, Advance: advance, Bitmap: &codec.Bitmap{}})
	}
	sortGlyphs(f.Glyphs)
}
