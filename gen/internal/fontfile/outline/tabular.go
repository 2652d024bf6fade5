package outline

import (
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
)

// Tabular returns a font that draws digits with the glyphs of its tnum feature.
// It returns f if there is no such feature.
func (f *Font) Tabular() (*Font, error) {
	if !opentype.HasFeature(f.tables["GSUB"], "tnum") {
		return f, nil
	}
	shaper, err := f.Shaper()
	if err != nil {
		return nil, err
	}
	glyphs := map[rune]int{}
	for _, digit := range f.Runes() {
		if !unicode.IsDigit(digit) {
			continue
		}
		shaped, err := shaper.Shape(shaping.Run{Line: []rune{digit}, End: 1, Tabular: true})
		if err != nil {
			return nil, damaged(err)
		}
		if len(shaped) == 1 {
			glyphs[digit] = shaped[0].ID
		}
	}
	tabular := *f
	tabular.cmap = f.cmap.WithReplacements(glyphs)
	return &tabular, nil
}
