package thingpulse_test

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/thingpulse"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

// known has an A that lights (0,0), (0,9) and (1,7), and a blank B, as the library draws them.
const known = "\x02\x0a\x41\x02" + "\x00\x00\x03\x02" + "\xff\xff\x00\x01" + "\x01\x02\x80"

func Example() {
	a := codec.Glyph{
		Code:    'A',
		Advance: 2,
		Offset:  image.Pt(0, -10),
		Bitmap:  codec.MustParseBitmap("#. .. .. .. .. .. .. .# .. #."),
	}
	b := codec.Glyph{Code: 'B', Advance: 1, Bitmap: &codec.Bitmap{}}
	p, _ := thingpulse.Encode(&codec.Font{Ascent: 10, Glyphs: []codec.Glyph{a, b}})
	fmt.Printf("%x %x %x\n", p.Data[:4], p.Data[4:12], p.Data[12:])
	// Output: 020a4102 00000302ffff0001 010280
}

func TestInkRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// At this size some glyphs have over 255 bytes.
		f := fonttest.Random(t, thingpulse.MaxCode-1, image.Pt(60, 40))
		p, err := thingpulse.Encode(f)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := thingpulse.Decode(p.Data, p.Ascent); err != nil || fonttest.Inks(got) != fonttest.Inks(f) {
			t.Fatalf("the font does not come back: %v", err)
		}
	})
}

func TestGlyphOfOver255BytesIsWhole(t *testing.T) {
	b := codec.NewBitmap(70, 32)
	b.Set(0, 0, true)
	b.Set(64, 0, true)
	p, err := thingpulse.Encode(fonttest.Font(0, 32, codec.Glyph{Code: 'A', Advance: 70, Bitmap: b}))
	if err != nil || string(p.Data[4:8]) != "\x00\x00\x00\x46" || len(p.Data) != 8+70*4 {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestInkHangsBelowTheLineWithinItsLastByte(t *testing.T) {
	for descender, want := range map[int]int{2: 6, 3: 9} {
		f := fonttest.Font(5, 1, fonttest.Glyph('g', 1, 0, descender, "#"))
		p, err := thingpulse.Encode(f)
		if err != nil {
			t.Fatal(err)
		}
		got, err := thingpulse.Decode(p.Data, 5)
		if err != nil || got.Height() != want || fonttest.Inks(got) != fonttest.Inks(f) {
			t.Errorf("ink in row %d gives % x, %v; want a line of %d", 5+descender, p.Data, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	var large []codec.Glyph
	for code := range rune(20) {
		b := codec.NewBitmap(200, 200)
		b.Set(199, int(code), true)
		large = append(large, codec.Glyph{Code: code, Advance: 200, Bitmap: b})
	}
	for want, glyphs := range map[string][]codec.Glyph{
		"past U+00FF":           {fonttest.Glyph('€', 1, 0, 0, "#")},
		"counts at most 255":    {fonttest.Glyph(0, 1, 0, 0, "#"), fonttest.Glyph(255, 1, 0, 0, "#")},
		"has the width 256":     {fonttest.Glyph('A', 256, 0, 0, "#")},
		"library reaches 65535": large,
	} {
		_, err := thingpulse.Encode(fonttest.Font(1, 200, glyphs...))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(known))
	f.Fuzz(func(t *testing.T, data []byte) {
		if font, err := thingpulse.Decode(data, 0); err == nil && font.Height() != int(data[1]) {
			t.Errorf("the line has %d rows", font.Height())
		}
	})
}

func TestGlyphOfJust255BytesIsCounted(t *testing.T) {
	b := codec.NewBitmap(70, 32)
	b.Set(63, 16, true)
	p, err := thingpulse.Encode(fonttest.Font(0, 32, codec.Glyph{Code: 'A', Advance: 70, Bitmap: b}))
	if err != nil || string(p.Data[4:8]) != "\x00\x00\xff\x46" || len(p.Data) != 8+255 {
		t.Errorf("got %+v, %v", p, err)
	}
}
