package gfx_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func ExampleEncodeFont() {
	font := &codec.Font{Ascent: 3, Glyphs: []codec.Glyph{
		{Code: 'A', Advance: 4, Offset: image.Pt(0, -3), Bitmap: codec.MustParseBitmap(".#. #.# ###")},
		{Code: 'C', Advance: 3, Offset: image.Pt(0, -3), Bitmap: codec.MustParseBitmap("## #. ##")},
	}}
	packed, err := gfx.EncodeFont(font)
	fmt.Printf("% x %v\n", packed.Data, err)
	for _, g := range packed.Glyphs {
		fmt.Printf("%c: {%d, %d, %d, %d, %d, %d}\n",
			g.Code, g.Start, g.Width, g.Height, g.Advance, g.Offset.X, g.Offset.Y+1)
	}
	// Output:
	// 57 80 ec <nil>
	// A: {0, 3, 3, 4, 0, -2}
	// B: {2, 0, 0, 0, 0, 1}
	// C: {2, 2, 3, 3, 0, -2}
}

// drawChar draws a glyph as Adafruit GFX does. It indexes the table by the code minus the first code,
// and truncates each field to the size of its C type.
func drawChar(p *codec.PackedFont, code rune) codec.Glyph {
	entry := p.Glyphs[code-p.Glyphs[0].Code]
	g := codec.Glyph{
		Code: code, Advance: int(uint8(entry.Advance)),
		Offset: image.Pt(int(int8(entry.Offset.X)), int(int8(entry.Offset.Y+1))-1),
		Bitmap: codec.NewBitmap(int(uint8(entry.Width)), int(uint8(entry.Height))),
	}
	next := uint16(entry.Start)
	bits := byte(0)
	for i := range g.Bitmap.Pix {
		if i%8 == 0 {
			bits, next = p.Data[next], next+1
		}
		g.Bitmap.Pix[i], bits = bits >= 0x80, bits<<1
	}
	return g
}

func TestFontDrawsAsItWasGiven(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		f := fonttest.Random(t, gfx.MaxCode, image.Pt(21, 17))
		packed, err := gfx.EncodeFont(f)
		if err != nil {
			t.Fatal(err)
		}
		decoded, err := gfx.DecodeFont(packed)
		if err != nil {
			t.Fatal(err)
		}
		var drawn []codec.Glyph
		for _, g := range f.Glyphs {
			drawn = append(drawn, drawChar(packed, g.Code))
		}
		for _, glyphs := range [][]codec.Glyph{drawn, decoded.Glyphs} {
			if got, want := fonttest.Describe(glyphs...), fonttest.Describe(f.Glyphs...); got != want {
				t.Fatalf("got\n%s\nwant\n%s", got, want)
			}
		}
	})
}

func block(code rune, width, height int) codec.Glyph {
	b := &codec.Bitmap{Width: width, Height: height, Pix: slices.Repeat([]bool{true}, width*height)}
	return codec.Glyph{Code: code, Advance: 1, Bitmap: b}
}

func TestFontFieldLimits(t *testing.T) {
	var full []codec.Glyph // exactly 65,536 bytes
	for code := range rune(32) {
		full = append(full, block(code, 128, 128))
	}
	one := func(g codec.Glyph) *codec.Font { return fonttest.Font(1, 0, g) }
	for _, test := range []struct {
		fits, over *codec.Font
		want       string
	}{
		{
			one(block('A', 255, 1)),
			one(block('A', 256, 1)),
			"U+0041 'A' has the width 256, and the field holds 0 to 255",
		},
		{one(block('A', 1, 255)), one(block('A', 1, 256)), "height 256"},
		{one(fonttest.Glyph('A', 255, 0, 0, "#")), one(fonttest.Glyph('A', 256, 0, 0, "#")), "xAdvance 256"},
		{one(fonttest.Glyph('A', 0, 0, 0, "#")), one(fonttest.Glyph('A', -1, 0, 0, "#")), "xAdvance -1"},
		{one(fonttest.Glyph('A', 1, 127, 0, "#")), one(fonttest.Glyph('A', 1, 128, 0, "#")), "xOffset 128"},
		{
			one(fonttest.Glyph('A', 1, 0, -129, "#")),
			one(fonttest.Glyph('A', 1, 0, -130, "#")),
			"yOffset -129, and the field holds -128 to 127",
		},
		{one(block(255, 1, 1)), one(block(256, 1, 1)), "U+0100 'Ā' is past U+00FF"},
		{fonttest.Font(200, 55, block('A', 1, 1)), fonttest.Font(200, 56, block('A', 1, 1)), "yAdvance 256"},
		{fonttest.Font(1, 0, full...), fonttest.Font(1, 0, append(full, block(' ', 0, 0))...), "bitmapOffset 65536"},
	} {
		if _, err := gfx.EncodeFont(test.fits); err != nil {
			t.Errorf("just short of %q: %v", test.want, err)
		}
		if _, err := gfx.EncodeFont(test.over); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
}
