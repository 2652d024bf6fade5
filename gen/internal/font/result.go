package font

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// isUnaskedGap reports whether a group holds only gaps in the source of a font asset that takes the whole source.
// Many fonts and sheets fill their unused codes with blanks or boxes.
func (f *face) isUnaskedGap(group faultGroup) bool {
	isGap := group.fault == emptySource || group.fault == notdefSource
	if !isGap || group.member > 0 || !f.stack.keepsWholeSource() || len(f.sizesWithInk(group)) > 0 {
		return false
	}
	return len(f.Glyphs) >= len(f.stack.primary().runes()) && f.hasInk()
}

// warningOf words the fault of a group.
func (f *face) warningOf(group faultGroup) *message.Problem {
	m := &f.stack.members[group.member]
	chars := listRunes(group.runes)
	if m.icons != nil {
		chars = f.listIcons(m, group.runes)
	}
	var result string
	switch group.fault {
	case emptySource:
		problem := message.New(message.BlankResult, "%s has an empty glyph for %s", m.name, chars)
		if sizes := f.sizesWithInk(group); len(sizes) > 0 {
			const fix = "it has bitmaps of %s, so choose one of those, as in %s"
			return problem.WithFix(fix, listSizes(sizes), f.stack.sizeSetting(largestUpTo(sizes, f.size)))
		}
		return problem.WithFix(otherFontFix)
	case notdefSource:
		return message.New(message.BlankResult, "%s has only its box for missing characters as %s", m.name, chars).
			WithFix(otherFontFix)
	case cameOutSolid:
		result = "as a solid block"
	case cameOutAsBox:
		result = "as an empty box"
	default:
		result = "blank"
	}
	if m.isScalable() {
		result += fmt.Sprintf(" at %d px", m.sizeIn(f.size))
	}
	return message.New(message.BlankResult, "%s: %s came out %s", m.name, chars, result).
		WithFix("%s", f.fixForDrawing(group))
}

// otherFontFix is for a glyph that a font claims to have. A fallback is never asked for such a glyph.
const otherFontFix = "leave such characters out, or take them from another font, with this one as its fallback"

// sizesWithInk returns the sizes at which an embedded bitmap has ink for the first character of a group.
func (f *face) sizesWithInk(group faultGroup) []int {
	outlines := f.stack.members[group.member].outlines
	if outlines == nil {
		return nil
	}
	ref, _ := f.stack.find(group.runes[0])
	return outlines.SizesOfBitmap(ref.char)
}

func (f *face) listIcons(m *member, runes []rune) string {
	const maxListed = 8
	var names []string
	for _, r := range runes[:min(len(runes), maxListed)] {
		ref, _ := f.stack.find(r)
		names = append(names, m.icons[ref.char].iconName)
	}
	if len(runes) > maxListed {
		names = append(names, "more")
	}
	return suggest.List(names, "and")
}

// fixForDrawing returns a fix for glyphs that drawing spoilt. It offers a setting only after it has tried it.
func (f *face) fixForDrawing(group faultGroup) message.Text {
	const maxFactor = 4
	s, m := f.stack, f.stack.members[group.member]
	if m.outlines != nil && m.hinting != "" && m.hinting != manifest.HintingAuto {
		trial := *s
		trial.members = slices.Clone(s.members)
		trial.members[group.member].hinting = manifest.HintingAuto
		if trial.drawsWell(group.runes, f.size) {
			return message.Sprintf("set %s", message.Set("hinting", manifest.HintingAuto))
		}
	}
	// A size that was fitted to a cell or a box is already the largest that fits.
	isFitted := len(s.spec.Cell) > 0 || f.size != s.nominalSize()
	followsSize := m.fixedSize == 0 && m.isScalable() && m.bitmapSizes() == nil
	if followsSize && !isFitted {
		for size := f.size + 1; size <= min(maxFactor*f.size, limit.MaxSide); size += size/16 + 1 {
			if s.drawsWell(group.runes, size) {
				return message.Sprintf("use a larger size, such as %s", s.sizeSetting(size))
			}
		}
	}
	switch {
	case m.icons != nil:
		return message.Words("draw such icons in one opaque colour on a transparent background, with bolder lines")
	case group.fault == cameOutBlank:
		return message.Words("use a bolder font, or a format with more bits a pixel")
	}
	return message.Words("use a simpler font, or leave such characters out")
}

// drawsWell reports whether runes come out without a fault at a size.
func (s *stack) drawsWell(runes []rune, size int) bool {
	const batchSize = 128 // a size that fails is then given up early
	for batch := range slices.Chunk(runes, batchSize) {
		if f, err := s.draw(batch, size); err != nil || f.findFaults() != nil {
			return false
		}
	}
	return true
}
