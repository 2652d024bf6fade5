package badge_test

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

// These are the bytes that the vendor's app sends for an A.
func ExampleEncodeFont() {
	a := codec.MustParseBitmap("..#... ..#... ..##.. .#.#.. .#.#.. .####. .#..#. ##..##")
	font := &codec.Font{Ascent: 8, Glyphs: []codec.Glyph{{Code: 'A', Advance: 6, Offset: image.Pt(0, -8), Bitmap: a}}}
	packed, err := badge.EncodeFont(font)
	fmt.Printf("%d %v\n", packed.Data, err)
	// Output: [0 76 7 57 0 15 1 196 0] <nil>
}

func TestFontIsWholeCellsWithAllInk(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		f := fonttest.Random(t, unicode.MaxRune, image.Pt(20, badge.Height-3))
		f.Ascent += rapid.IntRange(0, 9).Draw(t, "blank rows")
		packed, err := badge.EncodeFont(f)
		if err != nil {
			t.Fatal(err)
		}
		cells, err := badge.DecodeFont(packed)
		if err != nil {
			t.Fatal(err)
		}
		for i, cell := range cells.Glyphs {
			wantBounds := image.Rect(0, -cells.Ascent, cell.Advance, badge.Height-cells.Ascent)
			if cell.Bounds() != wantBounds || cell.Advance%badge.CellWidth != 0 {
				t.Fatalf("%U covers %v, which is not whole cells", cell.Code, cell.Bounds())
			}
			got, want := cell.Trim(), f.Glyphs[i].Trim()
			if !got.Bitmap.Equal(want.Bitmap) || got.Offset.Y != want.Offset.Y {
				t.Fatalf("got, then want:\n%s", fonttest.Describe(got, want))
			}
		}
	})
}

func TestFontTallerThanTheBadge(t *testing.T) {
	tall := fonttest.Font(9, 3, fonttest.Glyph('A', 6, 0, -10, "#"), fonttest.Glyph('g', 6, 0, 2, "#"))
	_, err := badge.EncodeFont(tall)
	if want := "13 rows, and the badge has 12"; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}
