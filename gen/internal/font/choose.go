package font

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// A chooser gathers the characters that a font asset's keys ask for.
type chooser struct {
	*stack
	// reporter receives the errors and warnings. It need not be the stack's Env.
	reporter *task.Env
	runes    []rune
	errs     []error
}

// chooseChars returns the characters that the font keeps, sorted, and the remap key's new codes for them.
func (s *stack) chooseChars(reporter *task.Env) ([]rune, remapping, error) {
	c := &chooser{stack: s, reporter: reporter}
	remap, err := s.parseRemap()
	c.fail("remap", err)

	switch {
	case len(s.spec.Chars) > 0:
		c.addItems("chars", s.spec.Chars)
	case len(s.spec.CharsFrom) == 0:
		c.addDefaultChars()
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
	c.require("remap", slices.Sorted(maps.Keys(remap)), "")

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
func (c *chooser) addDefaultChars() {
	switch {
	case c.primary().outlines == nil:
		c.runes = c.primary().runes()
	case c.hasIconsFrom(0):
		// The source is used as an icon font, which may have no letters.
	default:
		c.addItems("source", []string{"ascii"})
	}
}

// require adds runes, and blames key for those that no member has.
// fileName is the file in which the first of those was found, or "" if key names them itself.
func (c *chooser) require(key string, runes []rune, fileName string) {
	c.addExtraGlyphsFor(runes)
	var missing []rune
	for _, r := range runes {
		if c.has(r) {
			c.runes = append(c.runes, r)
		} else {
			missing = append(missing, r)
		}
	}
	if len(missing) == 0 || c.skipsMissing() {
		return
	}
	missing = sortedSet(missing)
	problem := c.noGlyphFor(missing)
	if fileName != "" {
		problem = message.Wrap("%s, met first in %s", problem, fileName)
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
func (c *chooser) addItems(key string, items []string) {
	if slices.ContainsFunc(items, isAll) {
		c.runes = append(c.runes, c.primary().runes()...)
	}
	var singles []rune
	var ranges []span
	for _, item := range items {
		if isAll(item) {
			continue
		}
		spans, err := parseItem(item)
		c.fail(key, err)
		if fix := suggestSpelling(item); !fix.IsZero() {
			warning := message.New(message.Assumed, "%q is taken as the characters that it is spelt with", item)
			c.reporter.Warn(key, warning.WithFix("%s", fix))
		}
		for _, s := range spans {
			if s.isRange {
				ranges = append(ranges, s)
			} else {
				singles = append(singles, s.first)
			}
		}
	}
	c.require(key, append(singles, c.expandRanges(key, ranges)...), "")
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
