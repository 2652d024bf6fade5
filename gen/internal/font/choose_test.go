package font_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func TestVietnameseHasEveryToneOfEveryVowel(t *testing.T) {
	const script = `
import sys, unicodedata
letters = "đ" + "".join(v + tone for v in "aăâeêioôơuưy" for tone in ["", *"\u0300\u0301\u0303\u0309\u0323"])
letters = unicodedata.normalize("NFC", letters + letters.upper())
sys.stdout.buffer.write("".join(sorted({*letters, "₫", *map(chr, range(32, 127))})).encode())
`
	want, err := exec.CommandContext(t.Context(), need.Python(t, "unicodedata", "python3"), "-c", script).Output()
	if err != nil {
		t.Fatal(err)
	}
	got := codes(build(t, project(t, nil, nil), spec{Source: x11Font(t, "unifont"), Chars: list{"vietnamese"}}))
	if got != string(want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestNationalSetsWithRealFonts(t *testing.T) {
	env := project(t, nil, nil)
	// The X11 font has exactly the standard's characters.
	f := build(t, env, spec{Source: x11Font(t, "gb16st"), Chars: list{"GB2312"}})
	if len(f.Glyphs) != 7445 || warnings(env) != "" {
		t.Errorf("got %d glyphs\n%s", len(f.Glyphs), warnings(env))
	}
	// The font is older than two of the signs.
	f = build(t, env, spec{Source: x11Font(t, "hanglg16"), Chars: list{"ks-x-1001-1"}})
	if !strings.Contains(codes(f), "힝") || !strings.Contains(warnings(env), "€ (U+20AC)") {
		t.Errorf("got %d glyphs\n%s", len(f.Glyphs), warnings(env))
	}
	_, err := font.Build(env, "f", &spec{Source: "6x12", Chars: list{"big5-1"}})
	wantError(t, err, "and 5393 more; add a fallback font")
}

func TestItemsThatLookLikeSetsOrCodes(t *testing.T) {
	for item, want := range map[string]string{
		"61931": `"U+F1EB"`, "65": `"U+0041"`, "F1EB": `"U+F1EB"`, "LV_SYMBOL_OK": `"U+F00C"`, "61931=>0x80": "remap",
		"shift-jis": `"jis-x-0208"`, "Chinese": `"gb2312"`, "GB_2312": `"gb2312"`, "cyrilic": `"cyrillic"`,
		"emoji": "U+1F300", "braille": "one of the sets", "Bengali": "one of the sets", "CP437": "one of the sets",
		"ui.txt": "chars_from",

		"0123456789": "", "1234567890": "", "123": "", "0123456789:.-": "", "02468": "",
		"12:00": "", "8": "", "ABC": "",
		"abcdef": "", "°C": "", "Hello": "", "hello world": "", "AMPM": "", "kmh": "", "gjpqy": "", "ABC123": "",
	} {
		env := project(t, nil, nil)
		warned := build(t, env, spec{Source: "6x12", Chars: list{item}})
		if got := warnings(env); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", item, got, want)
		}
		env = project(t, nil, nil)
		split := build(t, env, spec{Source: "6x12", Chars: strings.Split(item, "")})
		if codes(split) != codes(warned) || warnings(env) != "" {
			t.Errorf("%s, split up: got %q\n%s", item, codes(split), warnings(env))
		}
	}
}

// The expected characters follow from the grammar in bdfconv's bdf_map.c.
func TestBdfconvMaps(t *testing.T) {
	for _, test := range []struct{ name, content, want, warning string }{
		{"a.map", "65-70,\n~$43-68, 68,\nx65,\n$ 3a9,\n$40+2*4,\n126-128,\n\n", "ABDEFH~Ω", ""},
		{"a.MAP", "*,~32-253", "þÿ", ""},
		{"a.map", "$20AC>$81-1", "€", `add remap = { "U+20AC" = 0x80 }`},
		{"a.map", "65,\n66\n67", ",567", "a.map is not a bdfconv map at line 2"},
		{"a.map", "70-65", "-0567", "not a bdfconv map"},
		{"a.txt", "$41,$42", "$,124", "end its name in .map"},
		{"a.txt", "U+41\nU+42", "+124U", "looks like a list of codes"},
		{"a.txt", "100,200", ",012", ""},
	} {
		env := project(t, files{test.name: test.content}, nil)
		got := codes(build(t, env, spec{Source: "6x12", CharsFrom: list{test.name}}))
		isQuiet := warnings(env) == ""
		if got != test.want || !strings.Contains(warnings(env), test.warning) || isQuiet != (test.warning == "") {
			t.Errorf("%q gives %q, want %q\n%s", test.content, got, test.want, warnings(env))
		}
	}
}

func TestEscapesInAFileOfUnknownKind(t *testing.T) {
	for _, test := range []struct{ name, content, warning string }{
		{"a.csv", `hello,Gr\u00fc\u00dfe`, "a.csv has an escape for ß (U+00DF)"},
		{"a.zig", `const unit = "\u{b0}C";`, "° (U+00B0)"},
		{"a.csv", `ü,\u00fc,\\u00df,\u000a,C:\udev\`, ""},
		{"a.txt", `Gr\u00fc\u00dfe`, ""},
	} {
		env := project(t, files{test.name: test.content}, nil)
		build(t, env, spec{Source: "6x12", CharsFrom: list{test.name}})
		if got := warnings(env); !strings.Contains(got, test.warning) || test.warning == "" && got != "" {
			t.Errorf("%s: got %q, want %q", test.content, got, test.warning)
		}
	}
}

// LVGL 8's lv_font_get_glyph_dsc gives a box for all of these, and LVGL 9's for the first and the last.
func TestInvisibleCharactersGetEmptyGlyphs(t *testing.T) {
	env := project(t, files{"ui.c": `"A\u00ad\u200d\xE2\x80\x8E` + "\u2060\ufeff\ufe0f" + `"`}, nil)
	const invisible = "\u00ad\u200d\u200e\u2060\ufeff\ufe0f"
	for format, advance := range map[string]int{
		"lvgl": 0, "vlw": 0, "qff": 0, "tinyfont": 0, "font-to-py": 1, "mono-font": 6,
	} {
		s := spec{Source: "6x12", Chars: list{"latin1"}, CharsFrom: list{"ui.c"}, Monospace: true, Format: format}
		f := build(t, env, s)
		for _, r := range invisible {
			if g, ok := f.Glyph(r); !ok || g.Advance != advance || !g.Ink().Empty() {
				t.Errorf("%s: %U is %+v", format, r, g)
			}
		}
	}
	for _, test := range []struct {
		spec spec
		want string
	}{
		{spec{Source: "6x12", CharsFrom: list{"ui.c"}, Format: "u8g2"}, "A\u00ad"},
		{spec{Source: "6x12", Chars: list{"A\ufe0f", "U+200D"}, Format: "lvgl"}, "A\u200d\ufe0f"},
	} {
		if got := codes(build(t, env, test.spec)); got != test.want {
			t.Errorf("%+v\ngives %+q, want %+q", test.spec, got, test.want)
		}
	}
}

// The codes are those of LVGL's lv_symbol_def.h.
func TestLVGLSymbols(t *testing.T) {
	dejaVu := need.File(t, "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "fonts-dejavu-core")
	awesome := need.File(t, "/usr/share/fonts/truetype/font-awesome/fontawesome-webfont.ttf", "fonts-font-awesome")
	more := files{"ui.c": `LV_SYMBOL_DUMMY LV_SYMBOL_WIFI LV_SYMBOL_BULLET LV_SYMBOL_AUDIO "A"`}
	for _, test := range []struct {
		spec          spec
		want, warning string
	}{
		{spec{Format: "lvgl", Fallback: list{awesome}}, "A•\uf001\uf1eb", ""},
		{spec{Format: "lvgl"}, "A•", "LV_SYMBOL_AUDIO (U+F001) and LV_SYMBOL_WIFI (U+F1EB), met first in ui.c"},
		{spec{Format: "lvgl", LVGLFallback: "lv_font_montserrat_14"}, "A•", ""},
		{spec{Format: "lvgl", Remap: map[string]int{"♪": 0xf001, "≈": 0xf1eb}}, "A•\uf001\uf1eb", ""},
		{spec{Format: "u8g2"}, "A", ""},
	} {
		env := project(t, more, nil)
		test.spec.Source, test.spec.CharsFrom = dejaVu, list{"ui.c"}
		got := codes(build(t, env, test.spec))
		isQuiet := warnings(env) == ""
		if got != test.want || !strings.Contains(warnings(env), test.warning) || isQuiet != (test.warning == "") {
			t.Errorf("%+v\ngives %+q, want %+q\n%s", test.spec, got, test.want, warnings(env))
		}
	}

	env := project(t, nil, nil)
	all := build(t, env, spec{Source: dejaVu, Fallback: list{awesome}, Chars: list{"lvgl-symbols"}})
	if len(all.Glyphs) != 56 || !strings.Contains(warnings(env), "for LV_SYMBOL_TRASH (U+F2ED), ") {
		t.Errorf("got %d glyphs\n%s", len(all.Glyphs), warnings(env))
	}
	audio, _ := all.Glyph(0xf001)
	music := build(t, env, spec{Source: awesome, Chars: list{"U+F001"}})
	if got, want := fonttest.Describe(audio), fonttest.Describe(music.Glyphs...); got != want {
		t.Errorf("LV_SYMBOL_AUDIO is\n%s\nwant\n%s", got, want)
	}
	_, err := font.Build(env, "f", &spec{Source: dejaVu, Chars: list{"lvgl-symbols"}})
	wantError(t, err, "and 55 more; add LVGL's")
}
