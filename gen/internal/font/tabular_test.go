package font_test

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func TestTabularPrefersTheFontsOwnDigits(t *testing.T) {
	ttf := fonttest.Outline(t, "zero 30 4 ### #.# ###\n one 31 2 # # #\n one.tnum - 4 ##. .#. ###",
		"feature tnum { sub one by one.tnum; } tnum;")
	env := project(t, nil, nil)
	s := spec{Source: ttf, Size: fonttest.OutlineSize, Hinting: manifest.HintingNone, Chars: list{"1"}, Tabular: true}
	got, want := build(t, env, s).Glyphs[0], fonttest.HBView(t, ttf, "1", "--features", "tnum")
	if got.Bitmap.String() != want.String() || got.Advance != 4 {
		t.Errorf("got an advance of %d, and\n%swant\n%s", got.Advance, got.Bitmap, want)
	}
	s.Tabular = false
	if got := build(t, env, s).Glyphs[0]; got.Advance != 2 {
		t.Errorf("another asset from the same file has an advance of %d", got.Advance)
	}
}

func TestTabularCentresDigits(t *testing.T) {
	glyph := fonttest.Glyph
	env := project(t, files{
		"digits.bdf": asBDF(fonttest.Font(1, 0,
			glyph(' ', 1, 0, 0, ""), glyph('0', 4, 0, -1, "###"), glyph('1', 2, 0, -1, "#"), glyph('i', 2, 0, -1, "#"),
			glyph('۰', 1, 0, -1, "#"), glyph('۳', 3, 0, -1, "##"),
		)),
		"more.bdf": asBDF(fonttest.Font(1, 0, glyph('2', 6, 0, -1, "#####"))),
	}, nil)
	f := build(t, env, spec{
		Source: "digits.bdf", Fallback: list{"more.bdf"}, Tabular: true,
		Chars:  list{"01i۰۳\u2007"},
		Glyphs: map[string]manifest.Glyph{"3": {Pixels: "###"}},
	})
	// The fallback's 2 is the widest digit, although the font does not keep it.
	for code, want := range map[rune]struct{ advance, x int }{
		'0': {6, 1}, '1': {6, 2}, '3': {6, 1}, '\u2007': {6, 0}, 'i': {2, 0}, '۰': {3, 1}, '۳': {3, 0},
	} {
		if g, _ := f.Glyph(code); g.Advance != want.advance || g.Offset.X != want.x {
			t.Errorf("%q has the advance %d and starts at %d, want %v", code, g.Advance, g.Offset.X, want)
		}
	}
}

func TestTabularHoldsInEveryFormat(t *testing.T) {
	env := project(t, nil, nil)
	// Inter has tnum glyphs and kerns its digits. Lato is hinted by its own instructions.
	for _, source := range []string{
		need.File(t, "/usr/share/fonts/opentype/inter/Inter-Regular.otf", "fonts-inter"),
		need.File(t, "/usr/share/fonts/truetype/lato/Lato-Regular.ttf", "fonts-lato"),
	} {
		for _, row := range format.Fonts() {
			s := spec{Source: source, Size: 9, Chars: list{"digits", ".,A"}, Format: row.Name, Tabular: true}
			checkTabular(t, row.Name, build(t, env, s))
		}
		for size := 10; size <= 30; size++ {
			s := spec{Source: source, Size: size, Format: "lvgl", BPP: 1 + 3*(size%2), Tabular: true}
			checkTabular(t, source, build(t, env, s))
		}
	}
}

func checkTabular(t *testing.T, name string, f *codec.Font) {
	t.Helper()
	zero, _ := f.Glyph('0')
	for digit := '1'; digit <= '9'; digit++ {
		if g, _ := f.Glyph(digit); g.Advance != zero.Advance {
			t.Errorf("%s: %c has the advance %d, and 0 has %d", name, digit, g.Advance, zero.Advance)
		}
	}
	isDigit := func(r rune) bool { return r >= '0' && r <= '9' }
	for _, pair := range f.Kerning {
		if isDigit(pair.Left) || isDigit(pair.Right) {
			t.Errorf("%s: %c%c is kerned", name, pair.Left, pair.Right)
		}
	}
}
