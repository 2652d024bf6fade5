package grayfont_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/grayfont"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

func pair() *codec.Font {
	a := codec.Glyph{Code: 'A', Advance: 4, Offset: image.Pt(-1, -2)}
	v := codec.Glyph{Code: 'V', Advance: 3, Offset: image.Pt(0, -1)}
	a.SetCoverage(&image.Alpha{Pix: []byte{0, 0xff, 0x88, 0x11, 0, 0x22}, Stride: 3, Rect: image.Rect(0, 0, 3, 2)})
	v.SetCoverage(&image.Alpha{Pix: []byte{0xcc}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)})
	return &codec.Font{
		Ascent:  2,
		Descent: 1,
		Depth:   4,
		Glyphs:  []codec.Glyph{a, v},
		Kerning: []codec.KernPair{{Left: 'A', Right: 'V', Pixels: -1}},
	}
}

// known is the encoding of the font pair, worked out from the layout in the package comment.
const known = "G\x01\x04" + "\x01\x01\x01" + "\x00\x00\x41\x00\x00\x02\x00\x00\x01" +
	"\x00\x02\x00\x01\xff\xff\xff\xfe" +
	"A\x00\x03\x02\x00\x00\x04" + "V\x03\x01\x01\x01\x01\x03" + "\x00\x01\xff" + "\x0f\x81\x02" + "\xc0"

func Example() {
	dot := codec.Glyph{Code: '.', Advance: 3, Offset: image.Pt(0, -1)}
	dot.SetCoverage(&image.Alpha{Pix: []byte{0xff, 0x55}, Stride: 2, Rect: image.Rect(0, 0, 2, 1)})
	p, _ := grayfont.Encode(&codec.Font{Ascent: 8, Depth: 2, Glyphs: []codec.Glyph{dot}})
	f, _ := grayfont.Decode(p.Data)
	fmt.Printf("%d %d\n", len(p.Data), f.Glyphs[0].Coverage.Pix)
	// Output: 30 [255 85]
}

func TestKnownBytes(t *testing.T) {
	if p, err := grayfont.Encode(pair()); err != nil || string(p.Data) != known {
		t.Errorf("got %+v, %v\nwant %v", p, err, []byte(known))
	}
	for n := range len(known) {
		if _, err := grayfont.Decode([]byte(known[:n])); err == nil {
			t.Errorf("the first %d bytes pass for a font", n)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lastCode := rapid.SampledFrom([]rune{7, 255, 999, unicode.MaxRune}).Draw(t, "last")
		f := fonttest.Random(t, lastCode, image.Pt(20, 20))
		fonttest.Shade(t, f, 1<<rapid.IntRange(0, 3).Draw(t, "depth"))
		f.Glyphs[0].Advance = rapid.IntRange(0, 400).Draw(t, "advance")
		for _, g := range f.Glyphs {
			if pixels := rapid.Int8().Draw(t, "kerning"); pixels != 0 {
				pair := codec.KernPair{Left: g.Code, Right: f.Glyphs[0].Code, Pixels: int(pixels)}
				f.Kerning = append(f.Kerning, pair)
			}
		}
		p, err := grayfont.Encode(f)
		if err != nil {
			t.Fatal(err)
		}
		got, err := grayfont.Decode(p.Data)
		if err != nil || fonttest.Inks(got) != fonttest.Inks(f) ||
			fonttest.Describe(got.Glyphs...) != fonttest.Describe(f.Glyphs...) ||
			!slices.Equal(got.Kerning, f.Kerning) || got.Height() != f.Height() || got.Depth != f.Depth {
			t.Fatalf("the font does not come back: %v", err)
		}
	})
}

func TestIndexesTakeTwoBytesPast256Glyphs(t *testing.T) {
	for count, want := range map[int]int{256: 2, 257: 4} {
		if got := (grayfont.Layout{Count: count}).KeySize(); got != want {
			t.Errorf("a pair among %d glyphs has a key of %d bytes, want %d", count, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for want, change := range map[string]func(*codec.Font){
		"kerning -129":  func(f *codec.Font) { f.Kerning[0].Pixels = -129 },
		"advance -1":    func(f *codec.Font) { f.Glyphs[0].Advance = -1 },
		"extent 32768":  func(f *codec.Font) { f.Ascent = 32768 },
		"has no glyphs": func(f *codec.Font) { f.Glyphs = nil },
	} {
		f := pair()
		change(f)
		if _, err := grayfont.Encode(f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestKerningOutOfOrderIsRefused(t *testing.T) {
	f := pair()
	f.Kerning = append(f.Kerning, codec.KernPair{Left: 'A', Right: 'A', Pixels: 1})
	if _, err := grayfont.Encode(f); err == nil {
		t.Error("firmware would not find the pairs")
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(known))
	f.Fuzz(func(t *testing.T, data []byte) {
		if font, err := grayfont.Decode(data); err == nil && len(font.Glyphs) == 0 {
			t.Error("the font has no glyphs")
		}
	})
}

func TestUnknownDepth(t *testing.T) {
	f := &codec.Font{Depth: 3, Glyphs: []codec.Glyph{{Code: 'a', Bitmap: codec.MustParseBitmap("###")}}}
	if _, err := grayfont.Encode(f); err == nil || !strings.Contains(err.Error(), "3 bits a pixel") {
		t.Errorf("got %v, want the depth refused", err)
	}
}
