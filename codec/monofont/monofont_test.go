package monofont_test

import (
	"fmt"
	"image"
	"slices"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/monofont"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

func Example() {
	cell := func(code rune, drawing string) codec.Glyph {
		return codec.Glyph{Code: code, Advance: 4, Offset: image.Pt(0, -2), Bitmap: codec.MustParseBitmap(drawing)}
	}
	p, _ := monofont.Encode(&codec.Font{
		Ascent: 2,
		Glyphs: []codec.Glyph{cell('a', "#### #..#"), cell('b', "#..# .##.")},
	})
	fmt.Printf("%v % x\n", monofont.SheetSize(p), p.Data)
	// Output: (8,2) f9 96
}

func TestProportionalGlyphsAreCentredAndApart(t *testing.T) {
	p, err := monofont.Encode(fonttest.Font(1, 0,
		fonttest.Glyph('i', 2, 0, -1, "#"), fonttest.Glyph('m', 4, 0, -1, "###")))
	if err != nil || string(p.Data) != "\x4e" {
		t.Errorf("got %+v, %v; want .#.. and ###.", p, err)
	}
}

func TestInkRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := fonttest.Random(t, unicode.MaxRune, image.Pt(20, 20))
		p, err := monofont.Encode(f)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := monofont.Decode(p); err != nil || fonttest.Inks(got) != fonttest.Inks(f) {
			t.Fatalf("the font does not come back: %v", err)
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte{0xf9, 0x96}, 4, 2, uint8(2))
	f.Add([]byte{}, 1<<30, 1<<30, uint8(128))
	f.Fuzz(func(_ *testing.T, data []byte, width, height int, count uint8) {
		_, _ = monofont.Decode(&codec.PackedFont{
			Data:   data,
			Glyphs: slices.Repeat([]codec.PackedGlyph{{Width: width, Height: height}}, int(count)),
		})
	})
}
