package font

import (
	"path"
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A glyphRef says where in a stack a glyph is.
type glyphRef struct {
	// member is an index in the stack's members.
	member int
	// char is the character that the member knows the glyph by.
	// In an icon set, it is the index of a picture.
	char rune
	// isShapedForm is set for an Arabic presentation form that the member draws only by its rules for shaping.
	isShapedForm bool
	// isStandIn is set if other characters are drawn instead of char. member then draws the first of them.
	isStandIn bool
}

// find returns the glyph that draws r.
func (s *stack) find(r rune) (ref glyphRef, ok bool) {
	if _, isCustom := s.custom[r]; isCustom {
		return glyphRef{member: len(s.members) - 1, char: r}, true
	}
	ref, ok = s.findInFiles(r)
	if ok && ref.char != r {
		if _, isIcon := s.iconGlyphs[r]; !isIcon {
			// An equivalent character stands in for r, and that character may have a custom glyph.
			return s.find(ref.char)
		}
	}
	return ref, ok
}

// findInFiles is like [stack.find], but it ignores custom glyphs.
func (s *stack) findInFiles(r rune) (ref glyphRef, ok bool) {
	if ref, isIcon := s.iconGlyphs[r]; isIcon {
		return ref, true
	}
	if chars := s.standIns[r]; chars != nil {
		first, ok := s.find(chars[0])
		return glyphRef{member: first.member, char: r, isStandIn: true}, ok
	}
	for i, m := range s.members {
		if m.has(r) {
			return glyphRef{member: i, char: r}, true
		}
		if ref, ok := s.findForm(i, r); ok {
			return ref, true
		}
	}
	if r == figureSpace && s.spec.Tabular {
		return s.findInFiles(' ')
	}
	if equivalent := equivalentOf(r); equivalent != r {
		return s.findInFiles(equivalent)
	}
	return glyphRef{char: r}, false
}

// equivalentOf returns a character that looks the same as r and that more fonts have,
// such as Ω (omega) for the ohm sign. It returns r if there is no such character.
func equivalentOf(r rune) rune {
	const noBreakSpace = '\u00a0'
	if r == noBreakSpace {
		return ' '
	}
	composed := []rune(norm.NFC.String(string(r)))
	if len(composed) == 1 && string(composed) != string(r) {
		return composed[0]
	}
	return r
}

func (s *stack) has(r rune) bool {
	_, ok := s.find(r)
	return ok
}

func (m member) hasAll(runes []rune) bool {
	return !slices.ContainsFunc(runes, func(r rune) bool { return !m.has(r) })
}

// shaper returns the shaper of a member that has outlines.
func (s *stack) shaper(member int) (_ *shaping.Shaper, err error) {
	m := &s.members[member]
	if m.shaper != nil {
		return m.shaper, nil
	}
	if m.shaper, err = m.outlines.Shaper(); err != nil {
		return nil, message.Wrap("%s: %s", m.name, err)
	}
	return m.shaper, nil
}

// skipsMissing reports whether a character that no member has is left out, instead of being an error.
func (s *stack) skipsMissing() bool { return s.spec.Missing == manifest.MissingSkip }

// available returns those of runes that s has, sorted.
// A missing character is an error, unless the missing key says to skip it.
func (s *stack) available(runes []rune) ([]rune, error) {
	s.addExtraGlyphsFor(runes)
	var present, missing []rune
	for _, r := range sortedSet(slices.Clone(runes)) {
		if s.has(r) {
			present = append(present, r)
		} else {
			missing = append(missing, r)
		}
	}
	if len(missing) == 0 || s.skipsMissing() {
		return present, nil
	}
	problem := s.noGlyphFor(missing)
	if unicode.IsControl(missing[0]) {
		return nil, problem.WithFix("remove the control character")
	}
	return nil, problem.WithFix("use another font, or a font asset with a fallback")
}

// noGlyphFor returns the problem that no member has the given characters. The caller adds a fix.
func (s *stack) noGlyphFor(runes []rune) *message.Problem {
	return message.New(message.MissingGlyph, "%s no glyph for %s", s.nameAndVerb(), listRunes(runes))
}

// nameAndVerb returns the start of a sentence about s: "a.ttf has", or "a.ttf and its fallbacks have".
func (s *stack) nameAndVerb() string {
	name := s.primary().name
	if s.primary().icons == nil {
		name = path.Base(name)
	}
	if len(s.spec.Fallback) > 0 {
		return name + " and its fallbacks have"
	}
	return name + " has"
}
