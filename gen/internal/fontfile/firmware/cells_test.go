package firmware

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/message"
)

func TestSoundFontsAreNotCalledDamaged(t *testing.T) {
	values := func(line string, lines int) string { return "{\n" + strings.Repeat(line+",\n", lines) + "};\n" }
	for _, test := range []struct{ want, text string }{
		{"a font for LittlevGL 5", "lv_font_t f = {.unicode_first = 32, .h_px = 4, .glyph_bitmap = pixels};"},
		{"a font for LittlevGL 5", "lv_font_t f = {32, 126, 10, pixels, map, widths};"},
		{"from the function fetch", edit(edit(plainLVGL, ".glyph_bitmap = glyph_bitmap,", ""),
			".line_height", ".get_glyph_bitmap = fetch, .line_height")},
		{"95 glyphs of 5x8", "const unsigned char font[] = " + values("1,2,3,4,5", 95)},
		{"ssd1306 --source-width 5", "const uint8_t font[][5] = " + values("{1,2,3,4,5}", 96)},
		{`"U+0000-U+00FF"`, "const uint8_t font5x7[] = " + values("1", 5*256)},
		{"gfx --source-width 11 ", "const uint8_t t[] = " + values("1", 32*95) + "sFONT Font16 = {t, 11, 16};"},
		{"--source-width 16 --crop 0,0,7,950", "const uint16_t Font7x10[] = " + values("0x1000", 950)},
		{"--source-width 32 --crop 0,0,24,", "const uint32_t t[] = " + values("0x10000", 64) + "Def d = {24, 32, t};"},
		{"cells of W by H pixels", "const unsigned short font[] = {0x1000, 0x2800};"},
		{"cells of W by H pixels", "const uint8_t a[] = {1}, b[] = {2}; const Glyph all[] = {{65, &a}, {66, &b}};"},
	} {
		_, err := read(test.text, "")
		isDamaged := err != nil && message.Of(err).Code == message.DamagedFile
		if got := fmt.Sprint(err); !strings.Contains(got, test.want) || isDamaged || strings.Contains(got, "damaged") {
			t.Errorf("got\n%s\nwant\n%s", got, test.want)
		}
	}
}

// The bytes are a hyphen and an L, as each kind of driver stores them. The other glyphs are blank.
func TestTheLettersShowTheLayout(t *testing.T) {
	font := func(declaration string, header []byte, first rune, hyphen, letterL []byte, trailer ...byte) string {
		glyphs := make([]byte, int('~'-first+1)*len(hyphen))
		copy(glyphs[int('-'-first)*len(hyphen):], hyphen)
		copy(glyphs[int('L'-first)*len(hyphen):], letterL)
		var values strings.Builder
		for _, value := range slices.Concat(header, glyphs, trailer) {
			fmt.Fprintf(&values, "%d,", value)
		}
		return declaration + " = {" + values.String() + "};"
	}
	narrowHyphen, narrowL := []byte{8, 8, 8, 8, 8}, []byte{0x7f, 0x40, 0x40, 0x40, 0x40}
	for want, text := range map[string]string{
		`ssd1306 --source-width 5 -o sheet.png", and .* "U.0000-U.007E"`: font("const uint8_t f[]", nil, 0,
			narrowHyphen, narrowL),
		`ssd1306 --source-width 5 --source-offset 4 --source-pad 0 --crop 0,0,5,760 -o`: font("const uint8_t f[]",
			[]byte{0, 5, 8, ' '}, ' ', narrowHyphen, narrowL, 0, 0, 0),
		`xbm --source-width 8 -o`: font("char font8x8[]", nil, ' ',
			[]byte{0, 0, 0, 0x1f, 0, 0, 0, 0}, []byte{1, 1, 1, 1, 1, 1, 0x1f, 0}),
		`gfx --source-width 8 -o`: font("char font8x8[]", nil, ' ',
			[]byte{0, 0, 0, 0xf8, 0, 0, 0, 0}, []byte{0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0xf8, 0}),
		`8x16.* ssd1306 --source-width 8 -o`: font("const uint8_t F8X16[]", nil, ' ',
			[]byte{9: 1, 1, 1, 1, 1, 1, 0}, []byte{1: 0xf8, 9: 0x3f, 0x20, 0x20, 0x20, 0x20, 0x20, 0}),
	} {
		if _, err := read(text, ""); !regexp.MustCompile(want).MatchString(fmt.Sprint(err)) {
			t.Errorf("got\n%v\nwant\n%s", err, want)
		}
	}
}

// C fills the rest of an array with zeros (C11 6.7.9, paragraph 21), so the C of this font is blank.
func TestDeclaredLengthIsFilledWithZeros(t *testing.T) {
	font, err := read(edit(edit(plainGFX, "TinyBitmaps[]", "TinyBitmaps[3]"), ", 0xF0", ""), "")
	if err != nil {
		t.Fatal(err)
	}
	const want = "\nU+0041 +4 (0,-3) .#. #.# ###\nU+0043 +3 (0,0) "
	if got := describe(font.Font); !strings.HasSuffix(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
