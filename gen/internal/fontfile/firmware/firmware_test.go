package firmware

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/u8g2"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

const plainGFX = `
const uint8_t TinyBitmaps[] PROGMEM = {0x57, 0x80, 0xF0};
const GFXglyph TinyGlyphs[] PROGMEM = {
  {0, 3, 3, 4, 0, -2}, // 0x41 'A'
  {0, 0, 0, 0, 0, 0},
  {2, 2, 2, 3, 1, 0}}; // 0x43 'C'
const GFXfont Tiny PROGMEM = {(uint8_t *)TinyBitmaps, (GFXglyph *)TinyGlyphs, 0x41, 0x43, 6};
`

// tinyGlyphs is worked out from the layout in Adafruit's gfxfont.h.
const tinyGlyphs = "4+2\nU+0041 +4 (0,-3) .#. #.# ###\nU+0043 +3 (1,-1) ## ##"

const plainLVGL = `
#ifndef TINY
#define TINY 1
#endif
#if TINY
static LV_ATTRIBUTE_LARGE_CONST const uint8_t glyph_bitmap[] = {0x57, 0x80, 0xf0};
static const lv_font_fmt_txt_glyph_dsc_t glyph_dsc[] = {
  {.bitmap_index = 0, .adv_w = 0} /* reserved */,
  {.bitmap_index = 0, .adv_w = 64, .box_w = 3, .box_h = 3, .ofs_x = 0, .ofs_y = 0},
  {.adv_w = 48, .bitmap_index = 2, .box_w = 2, .box_h = 2, .ofs_x = 1, .ofs_y = -1}
};
static const uint16_t unicode_list_0[] = {0x0, 0x2};
static const lv_font_fmt_txt_cmap_t cmaps[] = {{
  .range_start = 65, .range_length = 3, .glyph_id_start = 1,
  .unicode_list = unicode_list_0, .glyph_id_ofs_list = NULL, .list_length = 2, .type = LV_FONT_FMT_TXT_CMAP_SPARSE_TINY
}};
static const uint8_t ids[] = {1, 2};
static const int8_t values[] = {-16};
static const lv_font_fmt_txt_kern_pair_t kern_pairs = {
  .glyph_ids = ids, .values = values, .pair_cnt = 1, .glyph_ids_size = 0
};
#if LVGL_VERSION_MAJOR >= 8
static const lv_font_fmt_txt_dsc_t font_dsc = {
#else
static lv_font_fmt_txt_dsc_t font_dsc = {
#endif
  .glyph_bitmap = glyph_bitmap, .glyph_dsc = glyph_dsc, .cmaps = cmaps, .kern_dsc = &kern_pairs,
  .kern_scale = 16, .cmap_num = 1, .bpp = 1, .kern_classes = 0, .bitmap_format = 0,
#if LVGL_VERSION_MAJOR == 8
  .cache = &cache
#endif
};
const lv_font_t tiny = {
  .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt, .line_height = 6, .base_line = 2,
  .subpx = LV_FONT_SUBPX_NONE, .dsc = &font_dsc, .user_data = NULL,
};
#endif
`

func testFormats() []Format {
	mentionsU8g2 := func(name string) bool { return strings.Contains(name, "u8g2") }
	return []Format{
		{Structs: GFX()},
		{Structs: LVGL()},
		{Title: "U8g2 font", Read: u8g2.DecodeBytes, IsMentioned: mentionsU8g2},
	}
}

func read(text, symbol string) (*Font, error) {
	f, err := Parse(nil, []byte(text), testFormats())
	if err != nil {
		return nil, err
	}
	return f.Font(symbol)
}

func describe(f *codec.Font) string {
	return fmt.Sprintf("%d+%d\n%s", f.Ascent, f.Descent, fonttest.Describe(f.Glyphs...))
}

func edit(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func TestSpellingsOfOneFont(t *testing.T) {
	for _, test := range []struct{ name, text string }{
		{"plain", plainGFX},
		{"LVGL", plainLVGL},
		{
			"attributes first",
			edit(plainGFX, " PROGMEM", "", "const ", `static const __attribute__((section("x"))) PROGMEM `),
		},
		{"no equals sign", edit(plainGFX, "PROGMEM = ", "", "const ", "constexpr ")},
		{"a namespace", "namespace fonts {\nextern const GFXfont Tiny;" + plainGFX + "}"},
		{"a list of fonts", plainGFX + "const GFXfont *const all[] = {&Tiny};\nvoid setup() { int n[2] = {1, x}; }"},
		{"designators", edit(plainGFX, "0x41, 0x43, 6", ".yAdvance = 6, .first = 'A', .last = 'C',")},
		{"casts of C++", edit(plainGFX, "(uint8_t *)TinyBitmaps", "const_cast<uint8_t *>(&TinyBitmaps[0])")},
		{
			"macros",
			"#define FIRST (0x40 + 1) // A\nconst int rows = 3;" +
				edit(plainGFX, "0x41, 0x43, 6", "FIRST, FIRST + 2, rows * 2"),
		},
		{"Arduino's binary", edit(plainGFX, "0x57", "B01010111")},
		{"a short entry", edit(plainGFX, "{0, 0, 0, 0, 0, 0}", "{}")},
		{"no inner braces", edit(plainGFX, "{0, 3", "0, 3", "{0, 0", "0, 0", "{2, 2", "2, 2", "},", ",", "}};", "};")},
		{"an offset as a byte", edit(plainGFX, "-2}", "0xFE}")},
		{"a glyph in a comment", edit(plainGFX, "// 0x41 'A'", "/* {1, 2}, \" */ // it's {")},
		{"pasted from a web page", edit(plainGFX, " ", "\u00a0")},
		{"switched off", "#ifdef LARGE_FONTS" + plainGFX + "#endif"},
		{
			"a table switched off",
			edit(plainGFX, "const GFXglyph", "#if 0\nconst uint8_t TinyBitmaps[] = {0, 0, 0};\n#endif\nconst GFXglyph"),
		},
		{
			"one of two tables, all switched off",
			"#define THIN 1\n#ifdef FONTS\n#if THIN" +
				edit(plainGFX, "const GFXglyph",
					"#else\nconst uint8_t TinyBitmaps[] = {0, 0, 0};\n#endif\nconst GFXglyph") +
				"#endif",
		},
		{"a string in a struct", edit(plainLVGL, ".user_data = NULL", `.user_data = "tiny"`)},
		{
			"part switched off",
			"#define MORE 0" +
				edit(plainGFX, "// 0x41 'A'",
					"\n#if (MORE) && !defined(X)\n{9, 9, 9, 9, 9, 9},\n#elif 0\n{1},\n#endif"),
		},
	} {
		font, err := read(test.text, "")
		if err != nil {
			t.Errorf("%s: %v", test.name, err)
			continue
		}
		mayWarn := test.name == "part switched off"
		if got := describe(font.Font); got != tinyGlyphs || font.Warnings != nil && !mayWarn {
			t.Errorf("%s gives\n%s\nand %v", test.name, got, font.Warnings)
		}
	}
}

func TestLVGLKerning(t *testing.T) {
	classes := edit(plainLVGL,
		"{1, 2};", "{0, 1, 0}; const uint8_t right[] = {0, 0, 1};",
		"kern_pair_t", "kern_classes_t",
		".kern_classes = 0", ".kern_classes = 1",
		".glyph_ids = ids, .values = values, .pair_cnt = 1, .glyph_ids_size = 0", "values, ids, right, 1, 1")
	for _, text := range []string{plainLVGL, classes} {
		if font, err := read(text, ""); err != nil || fmt.Sprint(font.Kerning) != "[{65 67 -1}]" {
			t.Errorf("got %v, %v", font, err)
		}
	}
}

func TestBytesAreACompilers(t *testing.T) {
	const arrays = `
#define TWO 2
#define SIX (TWO * 3) /* a comment
over two lines */
const unsigned char a[] = "\22\0\2a\1234\x41\?\"" // a backslash carries this on \
  "lost"
  "\377\\" "7\
8";
const unsigned char b[] = {
  010, 0x10u, 0b11, 'x', '\n', (unsigned char)-1, SIX - 1 - 1, 1 << 2 + 1, 7 & 3 | 8 ^ 1,
  ~0 & 5, 9 / TWO, // ends in \ and more
#if TWO > 1 && !defined NONE
  1,
#  ifdef NONE
  2,
#  else
  3,
#  endif
#elif 1
  4,
#else
  5,
#endif
#undef TWO
#ifndef TWO
  6
#endif
};
#ifdef NONE
#define N 1
const unsigned char d[] = {
#else
#define N 2
const unsigned char d[] = {
#endif
  7, N };
`
	dir := t.TempDir()
	const dump = `
#include <stdio.h>
#define DUMP(x) for (unsigned i = 0; i < sizeof x; i++) printf("%02x", x[i]); puts("");
int main(void) { DUMP(a) DUMP(b) DUMP(d) }
`
	if err := os.WriteFile(filepath.Join(dir, "main.c"), []byte(arrays+dump), 0o600); err != nil {
		t.Fatal(err)
	}
	program := filepath.Join(dir, "main")
	compile := exec.CommandContext(t.Context(), need.Tool(t, "gcc", "gcc"), "-w", "-o", program, program+".c")
	if said, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	want, err := exec.CommandContext(t.Context(), program).Output()
	f, _ := Parse(nil, []byte(arrays), testFormats())
	var got []byte
	for _, v := range f.source.Variables {
		data, err := bytesOf(v)
		if err != nil {
			t.Error(err)
		}
		got = fmt.Appendf(got, "%x\n", data)
	}
	if err != nil || string(got) != string(want) {
		t.Errorf("got\n%swant\n%s%v", got, want, err)
	}
}

// asU8g2 writes a font as bdfconv does: in octal, with the last zero left to the string's end.
func asU8g2(tb testing.TB, name string, f *codec.Font) string {
	tb.Helper()
	packed, err := u8g2.Encode(f)
	if err != nil {
		tb.Fatal(err)
	}
	var text strings.Builder
	for _, b := range packed.Data[:len(packed.Data)-1] {
		fmt.Fprintf(&text, `\%o`, b)
	}
	const declaration = "const uint8_t %s[%d] U8G2_FONT_SECTION(%[1]q) = \n  \"%[3]s\";\n"
	return fmt.Sprintf(declaration, name, len(packed.Data), text.String())
}

func TestChoosingAFont(t *testing.T) {
	dot := fonttest.Font(1, 0, fonttest.Glyph('.', 2, 0, -1, "#"))
	bar := fonttest.Font(2, 0, fonttest.Glyph('│', 2, 0, -1, "# #"))
	text := plainGFX +
		"#if A\n" + asU8g2(t, "mark", dot) +
		"#else\n#define MARK_ASCENT 5\n#define MARK_HEIGHT 7\n" + asU8g2(t, "mark", bar) +
		"#endif\nuint8_t logo[] = {1, 2};"
	for symbol, want := range map[string]string{
		"Tiny":        tinyGlyphs,
		"mark#1":      "1+0\nU+002E +2 (0,-1) #",
		"mark#2":      "5+2\nU+2502 +2 (0,-1) # #",
		"":            `it holds several fonts: Tiny, mark#1 and mark#2; choose one, as in source_symbol = "Tiny"`,
		"mark":        "5+2\nU+2502 +2 (0,-1) # #",
		"mark#3":      "it has 2 definitions of mark;",
		"tiny":        `it does not define tiny; did you mean "Tiny"?`,
		"nothing":     "it does not define nothing; choose from Tiny, mark#1 and mark#2",
		"TinyBitmaps": `TinyBitmaps is only part of a font; set source_symbol = "Tiny"`,
		"logo": "logo is not one of the fonts that can be read from source code: " +
			"Adafruit GFXfont, lv_font_t or U8g2 font;",
	} {
		font, err := read(text, symbol)
		got := fmt.Sprint(err)
		if err == nil {
			got = describe(font.Font)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q gives\n%s\nwant\n%s", symbol, got, want)
		}
	}
}

func TestArraysInAMacroAreNotFonts(t *testing.T) {
	const macro = "#define DECLARE \\\n  const uint8_t Tiny[] = {1, 2};\n"
	if _, err := read(macro, ""); err == nil || !strings.HasPrefix(err.Error(), "it defines no array") {
		t.Errorf("the macro alone gives %v", err)
	}
	font, err := read(macro+plainGFX, "Tiny")
	if err != nil {
		t.Fatal(err)
	}
	if got := describe(font.Font); got != tinyGlyphs {
		t.Errorf("got\n%s\nwant\n%s", got, tinyGlyphs)
	}
}

func TestFaults(t *testing.T) {
	dot := asU8g2(t, "u8g2_dot", fonttest.Font(1, 0, fonttest.Glyph('.', 2, 0, -1, "#")))
	for _, test := range []struct{ want, text string }{
		{
			"Tiny has 3 glyphs for its 4 codes, so only the first 3 are read; make its last code 0x43",
			edit(plainGFX, "0x43, 6", "0x44, 6"),
		},
		{"depends on the macro BIG", edit(plainGFX, "0xF0", "\n#ifdef BIG\n1,\n#endif\n0xF0")},
		{
			`depends on the macro BOLD, which counts as undefined; for the other branch, put "#define BOLD 1"`,
			"#ifdef BOLD\nconst uint8_t TinyBitmaps[] = {1, 2, 3};\n#else\n" +
				edit(plainGFX, "const GFXglyph", "\n#endif\nconst GFXglyph"),
		},
		{
			`on line 4, set source_symbol = "u8g2_dot#2"`,
			"#if !BOLD\n" + edit(dot, "\n ", "") + "#else\n" + dot + "#endif",
		},
		{"depends on the macro WIDE", edit(plainLVGL, "0xf0", "\n#ifdef WIDE\n1,\n#endif\n0xf0")},
		{"not a value that unicode_list_0 can hold", edit(plainLVGL, "{0x0, 0x2}", `{0x0, "ab"}`)},
		{"U+0043 'C' lies at bytes 2 to 3, and there are", edit(plainGFX, ", 0xF0", "")},
		{`line 2 has "WIDE", which is not a value`, edit(plainGFX, "0xF0", "WIDE")},
		{`line 2 has "0x100"`, edit(plainGFX, "0xF0", "0x100")},
		{`line 2 has "((((`, edit(plainGFX, "0xF0", strings.Repeat("(", 100)+"1"+strings.Repeat(")", 100))},
		{"points to Other, which the file does not", edit(plainGFX, "*)TinyGlyphs", "*)Other")},
		{"points to TinyBitmaps, which holds no GFXglyph", edit(plainGFX, "*)TinyGlyphs", "*)TinyBitmaps")},
		{"runs from code 67 to 65", edit(plainGFX, "0x41, 0x43", "0x43, 0x41")},
		{"is 3000x3 px", edit(plainGFX, "0, 3, 3", "0, 3000, 3")},
		{"TinyGlyphs, which starts on line 3, is not", strings.Split(plainGFX, "{2")[0]},
		{"no font that points to them", strings.Split(plainGFX, "const GFXfont")[0]},
		{"use the .c or .cpp file", "extern const GFXfont Tiny;"},
		{"in u8g2_dot, the U8g2 font is cut short", edit(dot, `\0\4\377\377\0"`, `"`)},
		{"line 3 takes part of TinyBitmaps from another", edit(plainGFX, "0x57,", "0x57,\n#include \"more\"\n")},
		{"not a value that Tiny can hold", edit(plainGFX, "*)TinyBitmaps", "*)&TinyBitmaps[1]")},
		{"subpixels", edit(plainLVGL, "SUBPX_NONE", "SUBPX_HOR")},
		{"passes the limit of 65536 definitions", strings.Repeat("#if 1\n", maxNames+1)},
	} {
		font, err := read(test.text, "")
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(font.Warnings)
		}
		if !strings.Contains(got, test.want) || !strings.Contains(got, "; ") {
			t.Errorf("got\n%s\nwant\n%s", got, test.want)
		}
	}
}

func FuzzFont(f *testing.F) {
	f.Add(plainGFX)
	f.Add(plainLVGL)
	f.Add("const uint8_t font3x5[300] = {0, 3, 5, 32}; sFONT f = {font3x5, 3, 5};")
	f.Add(asU8g2(f, "dot", fonttest.Font(1, 0, fonttest.Glyph('.', 2, 0, -1, "#"))))
	f.Fuzz(func(t *testing.T, text string) {
		font, err := read(text, "")
		if err != nil {
			if !strings.Contains(err.Error(), "; ") {
				t.Errorf("no fix in %q", err)
			}
			return
		}
		for i, g := range font.Glyphs {
			if i > 0 && g.Code <= font.Glyphs[i-1].Code || len(g.Bitmap.Pix) != g.Bitmap.Width*g.Bitmap.Height {
				t.Errorf("glyph %d is %+v", i, g)
			}
		}
	})
}
