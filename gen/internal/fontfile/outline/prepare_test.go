package outline

import (
	"reflect"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/gen/manifest"
)

func TestPreparedGlyphsAreThoseDrawnOneByOne(t *testing.T) {
	font := openFace(t, goregular.TTF, 13, manifest.HintingAuto).font
	var runes []rune
	for r := range rune(0x3000) {
		if font.cmap.Glyph(r) != 0 {
			runes = append(runes, r)
		}
	}
	plain, _ := font.Face(Options{Size: 13, Depth: 4})
	prepared, _ := font.Face(Options{Size: 13, Depth: 4})
	prepared.Prepare(runes)
	if len(prepared.glyphs) != len(runes) {
		t.Fatalf("%d of %d glyphs are prepared", len(prepared.glyphs), len(runes))
	}
	for _, r := range runes {
		if got, want := glyphOf(t, prepared, r), glyphOf(t, plain, r); !reflect.DeepEqual(got, want) {
			t.Errorf("%U is %+v, want %+v", r, got, want)
		}
	}
}
