package qmk_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/qmk"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

func unhex(text string) []byte {
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return data
}

func ExampleEncodePicture() {
	diagonal := qmk.Picture{Width: 2, Height: 2, Bits: 1, Frames: [][]byte{{1, 0, 0, 1}}, Delays: []int{0}}
	file, _ := qmk.EncodePicture(diagonal, false)
	fmt.Printf("%x\n%x\n%x\n%x\n", file[:23], file[23:32], file[32:43], file[43:])
	// Output:
	// 00ff1200005147460131000000ceffffff020002000100
	// 01fe04000020000000
	// 02fd060000000000ff0000
	// 05fa01000009
}

func ExampleEncodeFont() {
	glyph := func(code rune, drawing string) codec.Glyph {
		return codec.Glyph{
			Code:    code,
			Advance: len(drawing),
			Offset:  image.Pt(0, -1),
			Bitmap:  codec.MustParseBitmap(drawing),
		}
	}
	font := &codec.Font{Ascent: 1, Glyphs: []codec.Glyph{glyph('A', "#.......#"), glyph('€', "##..#")}}
	p, _ := qmk.EncodeFont(font, false)
	fmt.Printf("%x\n%x\n%x\n", p.Data[:25], p.Data[25:42], p.Data[42:])
	// Output:
	// 00ff1400005146460132000000cdffffff01000200000000ff
	// 02fd0c0000410000090000ac2000850000
	// 04fb030000010113
}

func TestRunLengths(t *testing.T) {
	var counting []byte
	for i := range 129 {
		counting = append(counting, byte(i))
	}
	for want, pixels := range map[string][]byte{
		"7f07 0307":           bytes.Repeat([]byte{7}, 130),
		"0505 83 01020203":    {5, 5, 5, 5, 5, 1, 2, 2, 3},
		"7f00 7f00 82 000102": append(make([]byte, 254), counting[:3]...),
		"ff" + hex.EncodeToString(counting[:128]) + "0980": append(counting, bytes.Repeat([]byte{0x80}, 8)...),
	} {
		picture := qmk.Picture{Width: len(pixels), Height: 1, Bits: 8, Frames: [][]byte{pixels}, Delays: []int{0}}
		file, err := qmk.EncodePicture(picture, true)
		// Codings of one length are equally good.
		got, decodeErr := qmk.DecodePicture(append(file[:48:48], unhex(want)...))
		if err != nil || decodeErr != nil || len(file[48:]) != len(unhex(want)) || !bytes.Equal(got.Frames[0], pixels) {
			t.Errorf("got %x, %v, %v; want %s", file[48:], err, decodeErr, want)
		}
	}
}

func TestLaterFrameIsOnlyWhatChanged(t *testing.T) {
	first := make([]byte, 64)
	for i := range first {
		first[i] = byte(i)
	}
	second := slices.Clone(first)
	second[2*8+3], second[3*8+4] = 0xaa, 0xbb
	picture := qmk.Picture{Width: 8, Height: 8, Bits: 8, Frames: [][]byte{first, second}, Delays: []int{5, 0x1234}}
	file, err := qmk.EncodePicture(picture, true)
	want := unhex("02fd060000 030200ff3412  04fb080000 0300020004000300  05fa040000 aa141bbb")
	if err != nil || !bytes.HasSuffix(file, want) {
		t.Errorf("got %x, %v", file, err)
	}
}

func TestPicturesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := qmk.Picture{
			Width:  rapid.IntRange(1, 40).Draw(t, "width"),
			Height: rapid.IntRange(1, 20).Draw(t, "height"),
			Bits:   1 << rapid.IntRange(0, 3).Draw(t, "depth"),
		}
		frame := make([]byte, p.Width*p.Height)
		for range rapid.IntRange(1, 4).Draw(t, "frames") {
			start := rapid.IntRange(0, len(frame)).Draw(t, "start")
			step := rapid.IntRange(0, 3).Draw(t, "step")
			for i := range rapid.IntRange(0, len(frame)-start).Draw(t, "length") {
				frame[start+i] = byte(1+i*step) & (1<<p.Bits - 1)
			}
			p.Frames, p.Delays = append(p.Frames, slices.Clone(frame)), append(p.Delays, start)
		}
		file, err := qmk.EncodePicture(p, rapid.Bool().Draw(t, "compress"))
		if got, decodeErr := qmk.DecodePicture(file); err != nil || decodeErr != nil || !reflect.DeepEqual(got, p) {
			t.Fatalf("got %v, %v, %v", got, err, decodeErr)
		}
	})
}

func withPalette(colors ...color.Color) []byte {
	picture := qmk.Picture{Width: 1, Height: 1, Bits: 1, Palette: colors, Frames: [][]byte{{0}}, Delays: []int{0}}
	file, _ := qmk.EncodePicture(picture, false)
	return file
}

// The colours are what QMK's hsv_to_rgb_nocie returns.
func TestPaletteAsTheFirmwareShowsIt(t *testing.T) {
	const paletteAt = 48
	for hsv, rgb := range map[string]string{
		"00ffff": "ff0000", "14c8fa": "fa9235", "2bffff": "fcff00", "468063": "426331", "64ffb4": "00b43f",
		"8c3cff": "c2edff", "bef011": "080011", "e6ffff": "ff0096", "ffffff": "ff0000", "4d007b": "7b7b7b",
	} {
		file := withPalette(color.Black)
		copy(file[paletteAt:], unhex(hsv))
		p, err := qmk.DecodePicture(file)
		if want := unhex(rgb); err != nil || p.Palette[0] != (color.NRGBA{want[0], want[1], want[2], 0xff}) {
			t.Errorf("%s gives %v, %v; want %s", hsv, p.Palette, err, rgb)
		}
	}
}

func TestPaletteIsNearItsColours(t *testing.T) {
	for i := range 6 * 6 * 6 {
		want := color.NRGBA{uint8(i % 6 * 51), uint8(i / 6 % 6 * 51), uint8(i / 36 * 51), 0xff}
		p, _ := qmk.DecodePicture(withPalette(want))
		got, _ := p.Palette[0].(color.NRGBA)
		off := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
		if max(off(got.R, want.R), off(got.G, want.G), off(got.B, want.B)) > 3 {
			t.Errorf("%v shows as %v", want, got)
		}
	}
}

func TestFontsRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := fonttest.Random(t, unicode.MaxRune, image.Pt(20, 20))
		fonttest.Shade(t, f, 1<<rapid.IntRange(0, 3).Draw(t, "depth"))
		p, err := qmk.EncodeFont(f, rapid.Bool().Draw(t, "rle"))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := qmk.DecodeFont(p.Data, p.Ascent); err != nil || fonttest.Inks(got) != fonttest.Inks(f) {
			t.Fatalf("the font does not come back: %v", err)
		}
	})
}

// paletteFont has an A of two pixels, which are the entries 1 and 0 of red and a grey.
const paletteFont = "00ff140000 514646 01 35000000 caffffff 01 00 0100 040000ff" +
	"02fd060000 410000 020000" +
	"03fc060000 00ffff 000099" +
	"04fb010000 01"

func TestFontWithAPaletteIsReadAsGreys(t *testing.T) {
	f, err := qmk.DecodeFont(unhex(paletteFont), 1)
	if err != nil || f.Depth != 8 || !bytes.Equal(f.Glyphs[0].Coverage.Pix, []byte{0x99, 76}) {
		t.Errorf("got %+v, %v", f, err)
	}
}

func TestShortTableIsForAllOfASCII(t *testing.T) {
	f := fonttest.Font(1, 0)
	for code := ' '; code <= '~'+1; code++ {
		f.Glyphs = append(f.Glyphs, fonttest.Glyph(code, 1, 0, -1, "#"))
	}
	// Each string is a flag for the ASCII table, followed by the number of other glyphs.
	for _, want := range []string{"\x01\x01\x00", "\x00\x5f\x00"} {
		p, err := qmk.EncodeFont(f, false)
		if err != nil || string(p.Data[18:21]) != want {
			t.Fatalf("got %+v, %v", p, err)
		}
		if got, err := qmk.DecodeFont(p.Data, 1); err != nil || fonttest.Inks(got) != fonttest.Inks(f) {
			t.Errorf("the font does not come back: %v", err)
		}
		f.Glyphs = f.Glyphs[1:]
	}
}

func TestLimits(t *testing.T) {
	wide := fonttest.Font(1, 0, fonttest.Glyph('W', 64, 0, -1, "#"))
	if _, err := qmk.EncodeFont(wide, false); err == nil || !strings.Contains(err.Error(), "width 64") {
		t.Errorf("a glyph of 64 px gives %v", err)
	}
	slow := qmk.Picture{Width: 1, Height: 1, Bits: 1, Frames: [][]byte{{0}}, Delays: []int{65536}}
	if _, err := qmk.EncodePicture(slow, false); err == nil {
		t.Error("a delay of 65536 ms passes")
	}
}

// Four frames of 32769x32768 have just over 2^32 pixels, so a 32-bit product would be small.
func TestPixelCountDoesNotOverflow(t *testing.T) {
	frames := slices.Repeat([][]byte{{0}}, 4)
	dot := qmk.Picture{Width: 1, Height: 1, Bits: 1, Frames: frames, Delays: make([]int, 4)}
	file, _ := qmk.EncodePicture(dot, false)
	const sizeAt = 17
	copy(file[sizeAt:], unhex("0180 0080"))
	if _, err := qmk.DecodePicture(file); err == nil || !strings.Contains(err.Error(), "4295098368 pixels") {
		t.Errorf("got %v", err)
	}
}

func TestOffsetsEndAt256KiB(t *testing.T) {
	f := &codec.Font{Descent: 128, Depth: 8}
	for code := range rune(66) { // of 4 KiB each
		b := codec.NewBitmap(32, 128)
		b.Pix[code] = true
		f.Glyphs = append(f.Glyphs, codec.Glyph{Code: code, Advance: 32, Bitmap: b})
	}
	tooFar := "U+0040 '@' would start at byte 262144"
	if _, err := qmk.EncodeFont(f, false); err == nil || !strings.Contains(err.Error(), tooFar) {
		t.Errorf("got %v", err)
	}
}

func FuzzDecodePicture(f *testing.F) {
	first := bytes.Repeat([]byte{0, 1, 2, 3, 3}, 40)
	film, _ := qmk.EncodePicture(qmk.Picture{
		Width:  20,
		Height: 10,
		Bits:   2,
		Frames: [][]byte{first, first, make([]byte, 200)},
		Delays: []int{1, 2, 3},
	}, true)
	f.Add(film)
	f.Add(withPalette(color.White))
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := qmk.DecodePicture(data); err == nil && len(p.Frames[0]) != p.Width*p.Height {
			t.Errorf("a frame of %dx%d has %d pixels", p.Width, p.Height, len(p.Frames[0]))
		}
		qmk.PaletteOf(data)
	})
}

func FuzzDecodeFont(f *testing.F) {
	for _, rle := range []bool{false, true} {
		font := fonttest.Font(2, 0, fonttest.Glyph('A', 3, 0, -2, "#. .#"), fonttest.Glyph('€', 30, 0, -1, "#"))
		p, _ := qmk.EncodeFont(font, rle)
		f.Add(p.Data)
	}
	f.Add(unhex(paletteFont))
	f.Fuzz(func(_ *testing.T, data []byte) { _, _ = qmk.DecodeFont(data, 0) })
}
