package ssd1306_test

import (
	"fmt"
	"image"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/ssd1306"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func ExampleEncodeFont() {
	font := &codec.Font{Ascent: 3, Descent: 1, Glyphs: []codec.Glyph{
		{Code: 'L', Advance: 3, Offset: image.Pt(0, -3), Bitmap: codec.MustParseBitmap("#. #. ##")},
	}}
	packed, err := ssd1306.EncodeFont(font)
	fmt.Printf("% x %v\n", packed.Data, err)
	// Output: 07 04 00 <nil>
}

func cellsOf(t rapid.TB, f *codec.Font) *codec.Font {
	t.Helper()
	packed, err := ssd1306.EncodeFont(f)
	if err != nil {
		t.Fatal(err)
	}
	cells, err := ssd1306.DecodeFont(packed)
	if err != nil {
		t.Fatal(err)
	}
	return cells
}

func TestFontCellsHoldOverhangs(t *testing.T) {
	for name, test := range map[string]struct {
		font *codec.Font
		want []string
	}{
		"proportional": {fonttest.Font(2, 1,
			fonttest.Glyph(' ', 1, 0, 0, ""),
			fonttest.Glyph('f', 2, 0, -2, ".## #.."),
			fonttest.Glyph('j', 2, -1, -1, ".# #."),
			fonttest.Glyph('Á', 2, 0, -3, "# . #"),
		), []string{". . . .", "... .## #.. ...", "... ... .#. #..", "#. .. #. .."}},
		"one advance, ink moved": {fonttest.Font(1, 0,
			fonttest.Glyph('f', 3, 2, -1, "##"),
			fonttest.Glyph('j', 3, -1, -1, "##"),
		), []string{".##", "##."}},
		"one advance, all widened": {fonttest.Font(1, 0,
			fonttest.Glyph('W', 2, 0, -1, "###"),
			fonttest.Glyph('i', 2, 1, -1, "#"),
		), []string{"###", ".#."}},
	} {
		for i, g := range cellsOf(t, test.font).Glyphs {
			if got := fonttest.Rows(g.Bitmap); got != test.want[i] {
				t.Errorf("%s: %q is %s, want %s", name, g.Code, got, test.want[i])
			}
		}
	}
}

func TestFontLosesNoInk(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		f := fonttest.Random(t, unicode.MaxRune, image.Pt(13, 19))
		cells := cellsOf(t, f)
		for i, cell := range cells.Glyphs {
			if cell.Bounds() != image.Rect(0, -cells.Ascent, cell.Advance, cells.Descent) {
				t.Fatalf("%U covers %v, which is not its cell", cell.Code, cell.Bounds())
			}
			got, want := cell.Trim(), f.Glyphs[i].Trim()
			if !got.Bitmap.Equal(want.Bitmap) || got.Offset.Y != want.Offset.Y {
				t.Fatalf("got, then want:\n%s", fonttest.Describe(got, want))
			}
		}
	})
}

func TestBadFontsAreRefused(t *testing.T) {
	a, b := fonttest.Glyph('a', 1, 0, 0, "#"), fonttest.Glyph('b', 1, 0, 0, "#")
	for name, f := range map[string]*codec.Font{
		"empty":    {},
		"unsorted": fonttest.Font(1, 1, b, a),
		"twice":    fonttest.Font(1, 1, a, a),
		"wide":     fonttest.Font(1, 1, fonttest.Glyph('a', 1<<30, 0, 0, "#")),
	} {
		if _, err := ssd1306.EncodeFont(f); err == nil {
			t.Errorf("%s: encoded", name)
		}
	}
	for name, g := range map[string]codec.PackedGlyph{
		"outside": {Width: 2, Height: 8, End: 2},
		"short":   {Width: 2, Height: 8, End: 1},
	} {
		damaged := &codec.PackedFont{Data: []byte{0}, Glyphs: []codec.PackedGlyph{g}}
		if _, err := ssd1306.DecodeFont(damaged); err == nil {
			t.Errorf("%s: decoded", name)
		}
	}
}
