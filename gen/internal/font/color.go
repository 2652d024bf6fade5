package font

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// isOnlyInColor reports whether the glyph that f has for r is a colour picture, which cannot be drawn.
func (f *file) isOnlyInColor(r rune) bool { return f.outlines != nil && f.outlines.IsOnlyInColor(r) }

// skipColorGlyphs leaves out the characters that only a colour glyph stands for, if missing characters are skipped.
// It warns of them, because the font seems to have them.
func (c *chooser) skipColorGlyphs() {
	if !c.skipsMissing() {
		return
	}
	for i, m := range c.members {
		var skipped []rune
		c.runes = slices.DeleteFunc(c.runes, func(r rune) bool {
			if !m.isOnlyInColor(r) {
				return false
			}
			if ref, _ := c.find(r); ref.member != i {
				return false
			}
			skipped = append(skipped, r)
			return true
		})
		if len(skipped) == 0 {
			continue
		}
		const cause = "%s has %s only in colour, and colour fonts cannot be drawn"
		problem := message.New(message.Unsupported, cause, m.name, listRunes(sortedSet(skipped))).
			WithFix(outline.ColorFontFix)
		if len(c.runes) == 0 {
			c.fail("chars", problem)
			return
		}
		c.reporter.Warn("chars", message.Wrap("%s, so those are left out", problem))
	}
}
