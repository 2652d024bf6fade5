package font

import (
	"slices"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// usesKerning reports whether the keys allow kerning. It is on by default, except at a fixed pitch.
func (s *stack) usesKerning() bool {
	return !s.isFixedPitch() && (s.spec.Kerning == nil || *s.spec.Kerning)
}

// kern returns the pixels to add between two of the face's glyphs. Glyphs of different members are not kerned.
func (f *face) kern(left, right rune) int {
	a, _ := f.stack.find(left)
	b, _ := f.stack.find(right)
	if a.member != b.member || !f.stack.usesKerning() || f.stack.isTabular(left) || f.stack.isTabular(right) {
		return 0
	}
	if pixels := f.stack.members[a.member].pixels; pixels != nil {
		return pixels.Kern(a.char, b.char)
	}
	if outlines := f.outlineFaces[a.member]; outlines != nil {
		return outlines.Kern(a.char, b.char)
	}
	return 0
}

// addKerning gives the face each member's kerning pairs, among the glyphs that come from that member.
func (f *face) addKerning() error {
	charsByMember := make([][]rune, len(f.stack.members))
	for _, g := range f.Glyphs {
		if ref, _ := f.stack.find(g.Code); f.stack.keepsKerning(g.Code, ref) {
			charsByMember[ref.member] = append(charsByMember[ref.member], g.Code)
		}
	}
	for i, m := range f.stack.members {
		chars := charsByMember[i]
		switch {
		case m.pixels != nil:
			for _, pair := range m.pixels.Kerning {
				if containsSorted(chars, pair.Left) && containsSorted(chars, pair.Right) {
					f.Kerning = append(f.Kerning, pair)
				}
			}
		case f.outlineFaces[i] != nil:
			pairs, err := f.outlineFaces[i].KernPairs(chars)
			if err != nil {
				return message.Wrap("%s: %s", m.name, err)
			}
			f.Kerning = append(f.Kerning, pairs...)
		}
	}
	sortPairs(f.Kerning)
	return nil
}

// keepsKerning reports whether the font keeps the kerning pairs of r, whose glyph is ref.
func (s *stack) keepsKerning(r rune, ref glyphRef) bool {
	// Pairs are looked up by code point, which fails for a glyph that has another code point in its own font.
	if ref.char != r || ref.isStandIn || s.isTabular(r) {
		return false
	}
	// An outline font lists right-to-left pairs in reading order, but firmware looks pairs up from the left.
	isRightToLeft := opentype.NeedsShaping(r) && unicode.In(r, unicode.Arabic, unicode.Hebrew)
	return !isRightToLeft || s.members[ref.member].outlines == nil
}

func sortPairs(pairs []codec.KernPair) {
	slices.SortFunc(pairs, codec.KernPair.Compare)
}
