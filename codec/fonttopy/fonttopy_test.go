package fonttopy_test

import (
	"fmt"
	"image"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/fonttopy"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

func Example() {
	a := codec.Glyph{
		Code:    'A',
		Advance: 5,
		Offset:  image.Pt(0, -6),
		Bitmap:  codec.MustParseBitmap("..#.. ..#.. .#.#. .#.#. .###. #...#"),
	}
	p, _ := fonttopy.Encode(&codec.Font{Ascent: 6, Glyphs: []codec.Glyph{a}})
	fmt.Printf("% x\n", p.Data)
	// Output: 20 20 50 50 70 88
}

func TestNoGlyphIsEmpty(t *testing.T) {
	p, err := fonttopy.Encode(fonttest.Font(2, 0, fonttest.Glyph(' ', 0, 0, 0, ""), fonttest.Glyph('.', 2, 0, -1, "#")))
	if err != nil || p.Glyphs[0].Width != 1 || string(p.Data) != "\x00\x00\x00\x80" {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestInkRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := fonttest.Random(t, unicode.MaxRune, image.Pt(20, 20))
		p, err := fonttopy.Encode(f)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := fonttopy.Decode(p); err != nil || fonttest.Inks(got) != fonttest.Inks(f) {
			t.Fatalf("the font does not come back: %v", err)
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte{0x80, 0x40}, 2, 2, 0, 2)
	f.Fuzz(func(_ *testing.T, data []byte, width, height, start, end int) {
		_, _ = fonttopy.Decode(&codec.PackedFont{
			Data:   data,
			Glyphs: []codec.PackedGlyph{{Width: width, Height: height, Start: start, End: end}},
		})
	})
}
