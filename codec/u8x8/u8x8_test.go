package u8x8_test

import (
	"bytes"
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/u8x8"
)

func glyph(code rune, advance int, drawing string) codec.Glyph {
	b := codec.MustParseBitmap(drawing)
	return codec.Glyph{Code: code, Advance: advance, Offset: image.Pt(0, -b.Height), Bitmap: b}
}

func ExampleEncode() {
	p, _ := u8x8.Encode(&codec.Font{
		Ascent: 8,
		Glyphs: []codec.Glyph{glyph('.', 2, "## ##"), glyph('0', 5, "#### #..# ####")},
	})
	fmt.Printf("% x\n", p.Data[:4])
	fmt.Printf("% x\n% x\n% x\n", p.Data[4:12], p.Data[12:20], p.Data[20:])
	// Output:
	// 2e 30 01 01
	// 00 00 00 c0 c0 00 00 00
	// 00 00 00 00 00 00 00 00
	// 00 00 e0 a0 a0 e0 00 00
}

// The library reads the tiles of a large cell row by row.
func TestTileOrder(t *testing.T) {
	b := codec.NewBitmap(16, 16)
	for i, at := range []image.Point{{0, 0}, {8, 1}, {0, 10}, {8, 11}} {
		b.Set(at.X+i, at.Y, true)
	}
	font := &codec.Font{
		Ascent: 16,
		Glyphs: []codec.Glyph{{Code: 'A', Advance: 16, Offset: image.Pt(0, -16), Bitmap: b}},
	}
	want := []byte{0x41, 0x41, 2, 2, 4: 0x01, 4 + 8 + 1: 0x02, 4 + 16 + 2: 0x04, 4 + 24 + 3: 0x08, 35: 0}
	if p, err := u8x8.Encode(font); err != nil || !bytes.Equal(p.Data, want) {
		t.Fatalf("got %v, %v; want % x", p, err, want)
	}
	if back, err := u8x8.Decode(want, 0); err != nil || !back.Glyphs[0].Bitmap.Equal(b) {
		t.Errorf("decoding gives %v, %v", back, err)
	}
}

func TestNoInkIsLost(t *testing.T) {
	tall := glyph('j', 3, strings.Repeat("..# ", 8)+"##.")
	tall.Offset = image.Pt(-2, -7)
	p, err := u8x8.Encode(&codec.Font{Ascent: 7, Descent: 1, Glyphs: []codec.Glyph{glyph('W', 3, "#########"), tall}})
	if err != nil {
		t.Fatal(err)
	}
	back, err := u8x8.Decode(p.Data, p.Ascent)
	if err != nil || len(back.Glyphs) != 2 || back.Height() != 16 || back.Glyphs[0].Advance != 16 {
		t.Fatalf("got %+v, %v; want two glyphs of 16x16", back, err)
	}
	if got := back.Glyphs[1].Trim(); !got.Bitmap.Equal(tall.Bitmap) || got.Offset.Y != -7 {
		t.Errorf("j is at %v:\n%v", got.Offset, got.Bitmap)
	}
}

func TestLimits(t *testing.T) {
	wide := strings.Repeat("#", 300)
	for want, glyphs := range map[string][]codec.Glyph{
		"past U+00FF":        {glyph('€', 1, "#")},
		"U8x8 reaches 65536": {glyph(0, 300, wide), glyph(0xff, 300, wide)},
	} {
		_, err := u8x8.Encode(&codec.Font{Ascent: 8, Glyphs: glyphs})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("AA\x01\x0112345678"))
	f.Fuzz(func(t *testing.T, data []byte) {
		font, err := u8x8.Decode(data, 0)
		if err != nil || len(font.Glyphs) == 0 || len(data) > 1<<16 {
			return
		}
		if p, err := u8x8.Encode(font); err != nil || !bytes.Contains(data, p.Data[4:]) {
			t.Errorf("encoding it again gives %v, %v", p, err)
		}
	})
}
