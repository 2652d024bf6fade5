package font

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/arabic"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// findForm returns the glyph with which a member draws an Arabic presentation form that the member has no code for.
// Most fonts reach those glyphs only through their rules for shaping.
func (s *stack) findForm(member int, code rune) (ref glyphRef, ok bool) {
	form, ok := arabic.FormOf(code)
	if !ok {
		return glyphRef{}, false
	}
	m := s.members[member]
	letters := []rune(form.Letters)
	switch {
	case !m.hasAll(letters):
		return glyphRef{}, false
	case m.outlines != nil && m.outlines.JoinsArabic():
		return glyphRef{member: member, char: code, isShapedForm: true}, true
	}
	// A letter's own code point shows its isolated form.
	return glyphRef{member: member, char: letters[0]}, form.Position == arabic.Isolated && len(letters) == 1
}

// drawShapedForm draws a presentation form by the rules of an outline font.
func (f *face) drawShapedForm(ref glyphRef) (codec.Glyph, error) {
	outlines, err := f.outlineFace(ref.member)
	if err != nil {
		return codec.Glyph{}, err
	}
	shaper, err := f.stack.shaper(ref.member)
	if err != nil {
		return codec.Glyph{}, err
	}
	parts, advance, err := outlines.ArabicForm(shaper, ref.char)
	if err != nil {
		return codec.Glyph{}, message.Wrap("%s: %s", f.stack.members[ref.member].name, err)
	}
	return f.merge(parts, advance), nil
}

// addLibraryCodes returns runes together with the codes that the target's library
// asks for when it lays them out. runes and the result are sorted. target may be nil.
func (s *stack) addLibraryCodes(runes []rune, remap remapping, target *format.Font) []rune {
	if target == nil || target.Layout == nil {
		return runes
	}
	var added []rune
	for _, request := range target.Layout.Requests(remap.unmoved(runes)) {
		code := request.Code
		if containsSorted(runes, code) || remap.isTarget(code) {
			continue
		}
		if standIn := s.standInFor(request); standIn != nil {
			s.setStandIn(code, standIn)
		}
		if s.has(code) {
			added = append(added, code)
		}
	}
	return sortedSet(append(added, runes...))
}

// standInFor returns the characters that are drawn for a requested code, from left to right.
// It returns nil if the code's own glyph should be drawn, or if nothing can stand in for it.
func (s *stack) standInFor(request format.CodeRequest) []rune {
	if request.Means != 0 {
		return []rune{request.Means}
	}
	form, ok := arabic.FormOf(request.Code)
	letters := []rune(form.Letters)
	if !ok || slices.ContainsFunc(letters, func(r rune) bool { return !s.has(r) }) {
		return nil
	}
	_, isRedrawn := s.custom[letters[0]]
	switch {
	case len(letters) == 1 && form.Position == arabic.Isolated && isRedrawn:
		return letters
	case s.has(request.Code):
		return nil
	case len(letters) == 1:
		return letters // an unjoined letter can still be read, unlike a box
	}
	// A ligature that is missing is drawn as its two letters.
	first := arabic.Form{Letters: string(letters[0]), Position: arabic.PositionOf(form.Position.JoinsPrevious(), true)}
	second := arabic.Form{Letters: string(letters[1]), Position: arabic.Final}
	return []rune{s.formOrLetter(second), s.formOrLetter(first)}
}

// formOrLetter returns the code of a letter's form if s has that form, and otherwise the letter.
func (s *stack) formOrLetter(form arabic.Form) rune {
	if code, ok := form.Code(); ok && s.has(code) {
		return code
	}
	return []rune(form.Letters)[0]
}

// unmoved returns those of runes that are stored under their own code points.
func (m remapping) unmoved(runes []rune) []rune {
	return slices.DeleteFunc(slices.Clone(runes), m.moves)
}

func (s *stack) setStandIn(code rune, chars []rune) {
	if s.standIns == nil {
		s.standIns = map[rune][]rune{}
	}
	s.standIns[code] = chars
}

// drawStandIn draws the characters that stand in for code, side by side.
func (f *face) drawStandIn(code rune) (codec.Glyph, error) {
	var parts []codec.Glyph
	pen := 0
	for _, r := range f.stack.standIns[code] {
		ref, _ := f.stack.find(r)
		g, err := f.drawGlyph(ref)
		if err != nil {
			return codec.Glyph{}, err
		}
		g.Offset.X += pen
		pen += g.Advance
		parts = append(parts, g)
	}
	return quantize(f.merge(parts, pen), f.Depth), nil
}
