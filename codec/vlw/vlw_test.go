package vlw_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/vlw"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

// vector is a font that TFT_eSPI and LovyanGFX were seen to draw.
func vector() []byte {
	data, _ := binary.Append(nil, binary.BigEndian, []int32{1, 11, 7, 0, 5, 2, 65, 2, 2, 4, 2, 1, 0})
	return append(data, 0xff, 0x80, 0x00, 0xff)
}

func TestVector(t *testing.T) {
	a := codec.Glyph{Code: 'A', Advance: 4, Offset: image.Pt(1, -2)}
	a.SetCoverage(&image.Alpha{Pix: []byte{0xff, 0x80, 0x00, 0xff}, Stride: 2, Rect: image.Rect(0, 0, 2, 2)})
	got, err := vlw.Encode(fonttest.Font(5, 2, fonttest.Glyph(' ', 9, 0, 0, ""), a))
	if err != nil || !bytes.Equal(got, vector()) {
		t.Errorf("got %x, %v; want %x", got, err, vector())
	}
	f, err := vlw.Decode(append(vector(), "\x00\x01a\x00\x01b\x01"...)) // with the names that Processing adds
	if err != nil {
		t.Fatal(err)
	}
	glyphs := fonttest.Describe(f.Glyphs...)
	wantGlyphs := "U+0020 +2 (0,0) \nU+0041 +4 (1,-2) ## .#"
	if glyphs != wantGlyphs || f.Glyphs[1].Alpha(1, 0) != 0x80 {
		t.Errorf("got\n%s\nwant\n%s", glyphs, wantGlyphs)
	}
}

func TestLineHoldsAllInk(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		f := fonttest.Random(t, vlw.MaxCode, image.Pt(20, 20))
		isSpace := func(g codec.Glyph) bool { return g.Code == ' ' }
		f.Glyphs = slices.DeleteFunc(f.Glyphs, isSpace)
		if len(f.Glyphs) == 0 {
			t.Skip()
		}
		data, err := vlw.Encode(f)
		if err != nil {
			t.Fatal(err)
		}
		read, err := vlw.Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		for _, g := range read.Glyphs {
			if box := g.Bounds(); box.Min.Y < -read.Ascent || box.Max.Y > read.Descent {
				t.Errorf("%U at %v is outside a line of %d and %d", g.Code, box, read.Ascent, read.Descent)
			}
		}
		got := fonttest.Describe(slices.DeleteFunc(read.Glyphs, isSpace)...)
		want := fonttest.Describe(f.Glyphs...)
		if got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	})
}

func TestInkAboveTheAscentKeepsTheHeader(t *testing.T) {
	const sizeAt, ascentAt = 8, 16
	data, err := vlw.Encode(fonttest.Font(3, 1, fonttest.Glyph('A', 2, 0, -3, "# # #")))
	if err != nil {
		t.Fatal(err)
	}
	binary.BigEndian.PutUint32(data[ascentAt:], 2)
	for stated, want := range map[uint32]uint32{5: 5, 0: 3} {
		binary.BigEndian.PutUint32(data[sizeAt:], stated)
		read, err := vlw.Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		written, err := vlw.Encode(read)
		if err != nil {
			t.Fatal(err)
		}
		size, ascent := binary.BigEndian.Uint32(written[sizeAt:]), binary.BigEndian.Uint32(written[ascentAt:])
		if size != want || ascent != 2 {
			t.Errorf("a size of %d gives the size %d and the ascent %d", stated, size, ascent)
		}
	}
}

func TestErrors(t *testing.T) {
	for want, g := range map[string]codec.Glyph{
		"is past U+FFFF":        fonttest.Glyph('😀', 1, 0, 0, "#"),
		"has the width 256":     fonttest.Glyph('A', 1, 0, 0, strings.Repeat("#", 256)),
		"has the advance 256":   fonttest.Glyph('A', 256, 0, 0, "#"),
		"the left bearing -129": fonttest.Glyph('A', 1, -129, 0, "#"),
		"has only a space":      fonttest.Glyph(' ', 1, 0, 0, ""),
	} {
		if _, err := vlw.Encode(fonttest.Font(1, 1, g)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for n := range vector() {
		if _, err := vlw.Decode(vector()[:n]); err == nil {
			t.Errorf("%d bytes are read as a font", n)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(vector())
	f.Fuzz(func(t *testing.T, data []byte) {
		if font, err := vlw.Decode(data); err == nil {
			if _, ok := font.Glyph(' '); !ok {
				t.Error("the font has no space")
			}
		}
	})
}

func Example() {
	data, _ := vlw.Encode(&codec.Font{Ascent: 2, Glyphs: []codec.Glyph{
		{Code: '/', Advance: 3, Offset: image.Pt(0, -2), Bitmap: codec.MustParseBitmap(".# #.")},
	}})
	fmt.Printf("%d bytes, ending in % x\n", len(data), data[len(data)-4:])
	// Output: 56 bytes, ending in 00 ff ff 00
}
