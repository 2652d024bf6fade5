package tinyfont_test

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/tinyfont"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

func Example() {
	diagonal := codec.Glyph{Code: 'A', Advance: 3, Offset: image.Pt(0, -2), Bitmap: codec.MustParseBitmap("#. .#")}
	p, _ := tinyfont.Encode(&codec.Font{Ascent: 2, Glyphs: []codec.Glyph{diagonal}})
	fmt.Printf("%x\n", p.Data)
	// Output: 90
}

func TestTwoBits(t *testing.T) {
	g := codec.Glyph{Code: 'A', Advance: 3}
	g.SetCoverage(&image.Alpha{Pix: []byte{255, 170, 85, 0}, Stride: 2, Rect: image.Rect(0, 0, 2, 2)})
	p, err := tinyfont.Encode(&codec.Font{Ascent: 2, Depth: 2, Glyphs: []codec.Glyph{g}})
	if err != nil || string(p.Data) != "\xe4" {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := fonttest.Random(t, unicode.MaxRune, image.Pt(20, 20))
		bits := rapid.IntRange(1, 2).Draw(t, "bits")
		fonttest.Shade(t, f, bits)
		p, err := tinyfont.Encode(f)
		if err != nil {
			t.Fatal(err)
		}
		got, err := tinyfont.Decode(p, bits)
		if err != nil || fonttest.Inks(got) != fonttest.Inks(f) ||
			fonttest.Describe(got.Glyphs...) != fonttest.Describe(f.Glyphs...) {
			t.Fatalf("the font does not come back: %v", err)
		}
	})
}

func TestLimits(t *testing.T) {
	if _, err := tinyfont.Encode(fonttest.Font(129, 0, fonttest.Glyph('A', 1, 0, -129, "#"))); err != nil {
		t.Error(err)
	}
	for want, f := range map[string]*codec.Font{
		"y offset -129":   fonttest.Font(130, 0, fonttest.Glyph('A', 1, 0, -130, "#")),
		"advance 256":     fonttest.Font(1, 0, fonttest.Glyph('A', 256, 0, 0, "#")),
		"line height 256": fonttest.Font(255, 1, fonttest.Glyph('A', 1, 0, 0, "#")),
		"draws 1 or 2":    {Depth: 4, Glyphs: []codec.Glyph{fonttest.Glyph('A', 1, 0, 0, "#")}},
	} {
		if _, err := tinyfont.Encode(f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte{0x90}, 2, 2, 0, 1)
	f.Fuzz(func(_ *testing.T, data []byte, width, height, start, bits int) {
		g := codec.PackedGlyph{Width: width, Height: height, Start: start}
		_, _ = tinyfont.Decode(&codec.PackedFont{Data: data, Glyphs: []codec.PackedGlyph{g}}, bits)
	})
}
