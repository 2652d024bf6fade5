package outline

import (
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/fontfile/cff"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

// Names maps glyph names to characters. It leaves out glyphs that have no character.
func (f *Font) Names() map[string]rune {
	// An icon may also be mapped to a letter or a symbol, but people know it by its private-use code point.
	charOf := map[int]rune{}
	for _, r := range f.Runes() {
		glyph := f.cmap.Glyph(r)
		known, ok := charOf[glyph]
		if !ok || (isPrivateUse(r) && !isPrivateUse(known)) {
			charOf[glyph] = r
		}
	}
	names := map[string]rune{}
	for _, list := range [][]string{opentype.GlyphNames(f.tables), cff.GlyphNames(f.tables["CFF "])} {
		for glyph, name := range list {
			if r, ok := charOf[glyph]; ok && name != "" {
				names[name] = r
			}
		}
	}
	for word, glyph := range opentype.Ligatures(f.tables, f.cmap) {
		if r := charOf[glyph]; isPrivateUse(r) {
			names[word] = r
		}
	}
	return names
}

func isPrivateUse(r rune) bool { return unicode.Is(unicode.Co, r) }
