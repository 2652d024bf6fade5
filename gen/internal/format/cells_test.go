package format

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
)

func TestCellFontSize(t *testing.T) {
	type g = codec.PackedGlyph
	for name, c := range map[string]struct {
		glyphs []g
		want   int
	}{
		"no gap":          {[]g{{Code: 'A'}, {Code: 'B'}}, 0},
		"one code missed": {[]g{{Code: 'A'}, {Code: 'C'}}, 2},
		"wide codes":      {[]g{{Code: 'A'}, {Code: 0x100}}, 4},
		"two widths":      {[]g{{Code: 'A', Width: 255}, {Code: 'B', Width: 1, Start: 255}}, 4},
		"wide offsets":    {[]g{{Code: 'A', Width: 128}, {Code: 'B', Width: 1, Start: 256}}, 6},
	} {
		if got := cellFontSize(&codec.PackedFont{Glyphs: c.glyphs}); got != c.want {
			t.Errorf("%s: the tables take %d bytes, want %d", name, got, c.want)
		}
	}
}
