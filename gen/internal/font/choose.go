package font

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// A chooser gathers the characters that a font asset's keys ask for.
type chooser struct {
	*stack
	// reporter receives the errors and warnings. It may differ from the Env of the stack.
	reporter *task.Env
	// target is nil if the table names no valid format.
	target *format.Font
	runes  []rune
	// named holds the characters that the chars key gives one by one.
	named []rune
	// ignorables holds the characters of the firmware's strings that must show as nothing.
	ignorables []rune
	errs       []error
}

// chooseChars returns the characters that the font keeps, sorted, and the remap key's new codes for them.
func (s *stack) chooseChars(reporter *task.Env) ([]rune, remapping, error) {
	c := &chooser{stack: s, reporter: reporter}
	if s.spec.Format != "" {
		c.target, _ = format.FindFont(s.spec.Format) // an error is reported with the format key
	}
	remap, err := s.parseRemap()
	c.fail("remap", err)

	switch {
	case len(s.spec.Chars) > 0:
		c.addItems("chars", s.spec.Chars, remap)
	case len(s.spec.CharsFrom) == 0:
		c.addDefaultChars(remap)
	}
	for _, ic := range s.icons {
		c.runes = append(c.runes, ic.code)
	}
	for r, glyph := range s.custom {
		if !glyph.isFromFallback {
			c.runes = append(c.runes, r)
		}
	}
	c.addCharsFromFiles(remap)
	c.require("remap", slices.Sorted(maps.Keys(remap)), nil)
	c.skipColorGlyphs()
	c.chooseBlanks(remap)

	if len(c.errs) == 0 && len(c.runes) == 0 {
		c.failAsEmpty()
	}
	return sortedSet(c.runes), remap, errors.Join(c.errs...)
}

// fail records err as the fault of key. It does nothing if err is nil.
func (c *chooser) fail(key string, err error) {
	if err != nil {
		c.errs = append(c.errs, c.reporter.Blame(key, err))
	}
}

// failAsEmpty records that the keys chose no character at all.
func (c *chooser) failAsEmpty() {
	if len(c.spec.Chars) == 0 && len(c.spec.CharsFrom) > 0 {
		c.fail("chars_from", message.New(message.BlankResult, "the files give no character that the font has").
			WithFix("check that they hold the firmware's strings"))
		return
	}
	c.fail("chars", message.New(message.BlankResult, "no glyph of %s is chosen", c.primary().name).
		WithFix("name in %s some that it has", message.Key("chars")))
}

// addDefaultChars adds the characters of a font that has neither chars nor chars_from.
func (c *chooser) addDefaultChars(remap remapping) {
	switch {
	case c.primary().outlines == nil:
		c.runes = c.primary().runes()
	case c.hasIconsFrom(0):
		// The source is used as an icon font, which may have no letters.
	default:
		c.addItems("source", []string{"ascii"}, remap)
	}
}

// require adds runes, and blames key for those that no member has.
// fileOf returns the file in which a character was found. It is nil if key names the characters itself.
func (c *chooser) require(key string, runes []rune, fileOf func(rune) string) {
	c.addExtraGlyphsFor(runes)
	var missing []rune
	for _, r := range runes {
		switch {
		case c.has(r):
			c.runes = append(c.runes, r)
		case key != "remap" && c.canBeBlank(r):
			c.ignorables = append(c.ignorables, r)
		default:
			missing = append(missing, r)
		}
	}
	if len(missing) == 0 || c.skipsMissing() {
		return
	}
	missing = sortedSet(missing)
	problem := c.noGlyphFor(missing)
	if fileOf != nil {
		problem = message.Wrap("%s, met first in %s", problem, fileOf(missing[0]))
	}
	c.fail(key, problem.WithFix("%s, or set %s", c.fixForMissing(key, missing), message.Set("missing", "skip")))
}

// fixForMissing says how to supply the characters that key asks for and that no member has.
func (c *chooser) fixForMissing(key string, missing []rune) message.Text {
	switch {
	case slices.Equal(missing, []rune{' '}):
		// Some fonts leave the space to the operating system. A quarter of the em is a common width for it.
		entry := fmt.Sprintf("{ advance = %d }", max(c.nominalSize()/4, 1))
		return message.Sprintf("add a space with %s", message.SetEntry("glyphs", "U+0020", entry))
	case key == "source":
		return message.Sprintf("name the characters in %s, or keep the font's own with %s",
			message.Key("chars"), message.Set("chars", "all"))
	}
	return message.Sprintf("add a %s font", message.Key("fallback"))
}

// addItems adds the characters of items, which are written as in the chars key. Errors are blamed on key.
func (c *chooser) addItems(key string, items []string, remap remapping) {
	var spans []span
	for _, item := range items {
		switch {
		case isAll(item):
			c.runes = append(c.runes, c.primary().runes()...)
		case fold(item) == lvglSymbolsSet:
			c.addSymbolSet(key, remap)
		default:
			parsed, err := parseItem(item)
			c.fail(key, err)
			spans = append(spans, parsed...)
			c.noteIgnorables(item)
			c.warnOfSpelling(key, item)
		}
	}
	c.addSpans(key, spans)
}

// addSpans adds the characters of spans. Errors are blamed on key.
func (c *chooser) addSpans(key string, spans []span) {
	var singles []rune
	var ranges, dispensable []span
	for _, s := range spans {
		switch {
		case s.isRange:
			ranges = append(ranges, s)
		case s.isDispensable:
			dispensable = append(dispensable, s)
		default:
			singles = append(singles, s.first)
		}
	}
	c.named = append(c.named, singles...)
	c.require(key, append(singles, c.expandRanges(key, ranges)...), nil)
	c.addDispensable(key, dispensable)
}

// addDispensable adds the signs of a set. Most CJK fonts lack a few, which is worth only a warning.
func (c *chooser) addDispensable(key string, signs []span) {
	var runes, missing []rune
	for _, s := range signs {
		runes = append(runes, s.first)
	}
	c.addExtraGlyphsFor(runes)
	for _, s := range signs {
		hasFirst, hasVariant := c.has(s.first), s.variant != 0 && c.has(s.variant)
		if hasFirst {
			c.runes = append(c.runes, s.first)
		}
		if hasVariant {
			c.runes = append(c.runes, s.variant)
		}
		if !hasFirst && !hasVariant && !isIgnorable(s.first) {
			missing = append(missing, s.first)
		}
	}
	if len(missing) > 0 && len(c.errs) == 0 && !c.skipsMissing() {
		const fix = "add a %s font, or set %s if the firmware does not print them"
		c.reporter.Warn(key, c.noGlyphFor(sortedSet(missing)).
			WithFix(fix, message.Key("fallback"), message.Set("missing", "skip")))
	}
}

// expandRanges returns the characters of ranges, except the optional ones that no member has.
func (c *chooser) expandRanges(key string, ranges []span) []rune {
	slices.SortFunc(ranges, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	var runes []rune
	var next rune // ranges may overlap, and no code point is visited twice
	for _, s := range ranges {
		for next = max(next, s.first); next <= s.last; next++ {
			if !isOptional(next) || c.has(next) {
				runes = append(runes, next)
			}
		}
		isEmpty := len(runes) == 0 || runes[len(runes)-1] < s.first
		if isEmpty && !c.skipsMissing() {
			const cause = "%s has no glyph from %U to %U"
			c.fail(key, message.New(message.MissingGlyph, cause, c.primary().name, s.first, s.last).
				WithFix("correct the range, or add a %s font", message.Key("fallback")))
		}
	}
	return runes
}
