package outline

import (
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/fontfile/cff"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
)

// Names returns the character of each glyph that has both a name and a character.
func (f *Font) Names() map[string]rune {
	// An icon may also stand for a letter or a sign, but is known by its private code.
	codes := map[int]rune{}
	for _, r := range f.Runes() {
		glyph := f.cmap.Glyph(r)
		if known, ok := codes[glyph]; !ok || unicode.Is(unicode.Co, r) && !unicode.Is(unicode.Co, known) {
			codes[glyph] = r
		}
	}
	names := map[string]rune{}
	for _, list := range [][]string{opentype.GlyphNames(f.tables), cff.GlyphNames(f.tables["CFF "])} {
		for glyph, name := range list {
			if r, ok := codes[glyph]; ok && name != "" {
				names[name] = r
			}
		}
	}
	for word, glyph := range opentype.Ligatures(f.tables, f.cmap) {
		if r := codes[glyph]; unicode.Is(unicode.Co, r) {
			names[word] = r
		}
	}
	return names
}
