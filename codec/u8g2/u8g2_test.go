package u8g2_test

import (
	"fmt"
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/u8g2"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func Example() {
	font := &codec.Font{Ascent: 3, Glyphs: []codec.Glyph{
		{Code: 'L', Advance: 3, Offset: image.Pt(0, -3), Bitmap: codec.MustParseBitmap("#. #. ##")},
	}}
	packed, err := u8g2.Encode(font)
	if err != nil {
		panic(err)
	}
	decoded, err := u8g2.Decode(packed)
	if err != nil {
		panic(err)
	}
	fmt.Print(len(packed.Data), " bytes\n", decoded.Glyphs[0].Bitmap)
	// Output:
	// 36 bytes
	// #.
	// #.
	// ##
}

// lookUp finds a glyph's bits as the library does, through the header's offsets and the jump table.
func lookUp(font []byte, code rune) []byte {
	word := func(b []byte) int { return int(b[0])<<8 | int(b[1]) }
	at := font[23:]
	if code > 255 {
		at = at[word(font[21:]):]
		for table := at; ; table = table[4:] {
			at = at[word(table):]
			if word(table[2:]) >= int(code) {
				break
			}
		}
		for ; word(at) != 0; at = at[at[2]:] {
			if word(at) == int(code) {
				return at[3:]
			}
		}
		return nil
	}
	if code >= 'a' {
		at = at[word(font[19:]):]
	} else if code >= 'A' {
		at = at[word(font[17:]):]
	}
	for ; at[1] != 0; at = at[at[1]:] {
		if rune(at[0]) == code {
			return at[2:]
		}
	}
	return nil
}

// draw paints a glyph in solid mode, where a surplus pixel would show.
func draw(t rapid.TB, font []byte, code rune) codec.Glyph {
	t.Helper()
	data, at := lookUp(font, code), 0
	if data == nil {
		t.Fatalf("%U is not found", code)
	}
	unsigned := func(bits byte) (n int) {
		for i := range bits {
			n |= int(data[at/8]>>(at%8)&1) << i
			at++
		}
		return n
	}
	signed := func(bits byte) int { return int(int8(unsigned(bits) - 1<<(bits-1))) }
	b := &codec.Bitmap{Width: int(int8(unsigned(font[4]))), Height: int(int8(unsigned(font[5])))}
	x, y, advance := signed(font[6]), signed(font[7]), signed(font[8])
	for b.Width > 0 && len(b.Pix)/b.Width < b.Height {
		pair := slices.Concat(make([]bool, unsigned(font[2])), slices.Repeat([]bool{true}, unsigned(font[3])))
		for again := 1; again == 1; again = unsigned(1) {
			b.Pix = append(b.Pix, pair...)
		}
	}
	if len(b.Pix) != b.Width*b.Height {
		t.Fatalf("%U paints %d pixels in a %dx%d box", code, len(b.Pix), b.Width, b.Height)
	}
	return codec.Glyph{Code: code, Advance: advance, Offset: image.Pt(x, -y-b.Height), Bitmap: b}
}

// check encodes f, and checks that both a model of the library and Decode read the same font back.
func check(t rapid.TB, f *codec.Font) []byte {
	t.Helper()
	packed, err := u8g2.Encode(f)
	if err != nil {
		t.Fatal(err)
	}
	decoded, err := u8g2.Decode(&codec.PackedFont{Data: packed.Data})
	if err != nil || len(decoded.Glyphs) != len(f.Glyphs) {
		t.Fatalf("decoding %d glyphs: %v", len(f.Glyphs), err)
	}
	for i, g := range f.Glyphs {
		for _, got := range []codec.Glyph{draw(t, packed.Data, g.Code), decoded.Glyphs[i]} {
			if fonttest.Describe(got) != fonttest.Describe(g) {
				t.Fatalf("got, then want:\n%s", fonttest.Describe(got, g))
			}
		}
		if _, has := f.Glyph(g.Code ^ 1); !has && lookUp(packed.Data, g.Code^1) != nil {
			t.Fatalf("%U is found, and is not in the font", g.Code^1)
		}
	}
	return packed.Data
}

func TestDrawsAsItWasGiven(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		lastCode := rapid.SampledFrom([]rune{0x7f, 0x1ff, u8g2.MaxCode}).Draw(t, "last code")
		check(t, fonttest.Random(t, lastCode, image.Pt(23, 19)))
	})
}

// noise returns glyphs of random pixels, for every other code up to the last.
func noise(count, side int) *codec.Font {
	f := fonttest.Font(side, 0)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range count {
		b := codec.NewBitmap(side, side)
		for p := range b.Pix {
			b.Pix[p] = random.IntN(3) == 0
		}
		f.Glyphs = append(f.Glyphs, codec.Glyph{
			Code:    rune(u8g2.MaxCode - 2*(count-1-i)),
			Advance: side,
			Offset:  image.Pt(0, -side),
			Bitmap:  b,
		})
	}
	return f
}

func TestJumpTable(t *testing.T) {
	for _, count := range []int{1, 99, 100, 101, 199, 200, 201, 2500} {
		check(t, noise(count, 16))
	}
}

func TestHeader(t *testing.T) {
	data := check(t, fonttest.Font(9, 3,
		fonttest.Glyph('(', 3, 1, -4, "# # # # #"),
		fonttest.Glyph('A', 4, 0, -3, "### #.# #.#"),
		fonttest.Glyph('g', 3, -1, -1, "## .# ##"),
	))
	got := fmt.Sprintf("%d %d %d %d", data[:2], data[4:9], data[9:13], data[13:17])
	if want := "[3 0] [2 3 2 2 4] [4 6 255 254] [3 254 4 255]"; got != want {
		t.Errorf("count and mode, field widths, box, ascents and descents are\n%s, want\n%s", got, want)
	}
}

func solid(code rune, width, height int) codec.Glyph {
	return fonttest.Glyph(code, 1, 0, -height, strings.Repeat(strings.Repeat("#", width)+" ", height))
}

func TestLimits(t *testing.T) {
	check(t, fonttest.Font(1, 0,
		solid('A', 127, 127), fonttest.Glyph('B', 127, 0, 0, ""), fonttest.Glyph('C', -128, 0, 0, "")))
	checkerboard := strings.Repeat(strings.Repeat("#.", 32)+" "+strings.Repeat(".#", 32)+" ", 32)
	for want, glyphs := range map[string][]codec.Glyph{
		"U+0041 'A' has the width 128, and the field holds 0 to 127": {solid('A', 128, 1)},
		"height 128":    {solid('A', 1, 128)},
		"advance 128":   {fonttest.Glyph('A', 128, 0, 0, "#")},
		"x offset -129": {fonttest.Glyph('A', 1, -129, 0, "#")},
		"y offset -129": {fonttest.Glyph('A', 1, 0, 128, "#")},
		"the box around all glyphs has the height 128": {solid('A', 1, 127), fonttest.Glyph('g', 1, 0, 0, "#")},
		"is past U+FFFF":             {solid(0x10000, 1, 1)},
		"and the limit is 254 bytes": {fonttest.Glyph('A', 64, 0, -64, checkerboard)},
	} {
		if _, err := u8g2.Encode(fonttest.Font(1, 0, glyphs...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Solid blocks are smallest with wide run lengths, but those would make a noisy glyph too long for its record.
func TestRunWidthsYieldToTheLongestRecord(t *testing.T) {
	f := fonttest.Font(1, 0)
	for code := range rune(60) {
		f.Glyphs = append(f.Glyphs, solid(code, 100, 100))
	}
	alone := check(t, f)[3]
	f.Glyphs = append(f.Glyphs, noise(1, 32).Glyphs...)
	if together := check(t, f)[3]; together >= alone {
		t.Errorf("a lit run has %d bits, and %d without the noise", together, alone)
	}
}

func FuzzDecode(f *testing.F) {
	packed, err := u8g2.Encode(fonttest.Font(3, 0, solid('A', 3, 3), solid('€', 2, 5)))
	if err != nil {
		f.Fatal(err)
	}
	for end := range packed.Data {
		if _, err := u8g2.Decode(&codec.PackedFont{Data: packed.Data[:end]}); err == nil {
			f.Errorf("the font decodes when cut to %d bytes", end)
		}
	}
	f.Add(packed.Data)
	f.Fuzz(func(t *testing.T, data []byte) {
		font, err := u8g2.Decode(&codec.PackedFont{Data: data})
		if err != nil {
			return
		}
		if _, err := u8g2.Encode(font); err == nil {
			check(t, font)
		}
	})
}

func BenchmarkEncode(b *testing.B) {
	f := noise(10000, 16)
	for b.Loop() {
		if _, err := u8g2.Encode(f); err != nil {
			b.Fatal(err)
		}
	}
}

func TestFullBoxesCoverTheLineAndHideNoInk(t *testing.T) {
	p, err := u8g2.EncodeFull(fonttest.Font(2, 1,
		fonttest.Glyph(' ', 2, 0, 0, ""),
		fonttest.Glyph('A', 3, 0, -2, "## ##"),
		fonttest.Glyph('j', 1, -1, -3, ".# .. .# #.")))
	if err != nil {
		t.Fatal(err)
	}
	for code, want := range map[rune]string{' ': ".. .. .. ..", 'A': "... ##. ##. ...", 'j': ".# .. .# #."} {
		g := draw(t, p.Data, code)
		if got := fonttest.Rows(g.Bitmap); got != want || g.Offset != image.Pt(0, -3) || g.Advance != g.Bitmap.Width {
			t.Errorf("%c is %s at %v, and advances by %d; want %s", code, got, g.Offset, g.Advance, want)
		}
	}
	const boxMode, ascentOfA = 1, 13
	if p.Data[boxMode] != 1 || p.Data[ascentOfA] != 2 {
		t.Errorf("the header is % x", p.Data[:23])
	}
}

func TestReadTakesCodesInAnyOrder(t *testing.T) {
	p, err := u8g2.Encode(fonttest.Font(9, 9,
		fonttest.Glyph('a', 2, 0, -1, "# # #"), fonttest.Glyph('b', 2, 0, -2, "#")))
	if err != nil {
		t.Fatal(err)
	}
	p.Data[p.Glyphs[0].Start-2] = 'c'
	f, err := u8g2.DecodeBytes(p.Data)
	if err != nil || f.Ascent != 2 || f.Descent != 2 || f.Glyphs[0].Code != 'b' || f.Glyphs[1].Code != 'c' {
		t.Errorf("got %+v, %v", f, err)
	}
}
