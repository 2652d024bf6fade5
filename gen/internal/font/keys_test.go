package font_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/fonttest"
)

type drawings = map[string]manifest.Glyph

// row returns a PNG that is one pixel tall.
func row(pixels ...color.NRGBA) string {
	img := image.NewNRGBA(image.Rect(0, 0, len(pixels), 1))
	for x, c := range pixels {
		img.SetNRGBA(x, 0, c)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		panic(err)
	}
	return file.String()
}

func gray(y, alpha uint8) color.NRGBA { return color.NRGBA{y, y, y, alpha} }

func levels(g codec.Glyph) string {
	g = g.Trim()
	if g.Coverage == nil {
		return fonttest.Rows(g.Bitmap)
	}
	var all []byte
	for i := range g.Bitmap.Pix {
		all = append(all, g.Alpha(i%g.Bitmap.Width, i/g.Bitmap.Width))
	}
	return fmt.Sprintf("%x", all)
}

func constants(t *testing.T, env *task.Env, s spec) string {
	t.Helper()
	assets, err := font.Build(env, "f", &s)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, icon := range assets[0].Font.Icons {
		all = append(all, fmt.Sprintf("%s=%x", icon.Name, icon.Code))
	}
	return strings.Join(all, " ")
}

// square fills the left half of a box that is twice as wide as it is tall.
const square = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><rect width="10" height="10"/></svg>`

func TestPicturesKeepTheirLevels(t *testing.T) {
	env := project(t, files{
		"light.png": row(gray(0xff, 0xff), gray(0x60, 0xff), gray(0, 0xff), gray(0xa0, 0xff)),
		"paper.png": row(gray(0xff, 0xff), gray(0, 0xff), gray(0x9f, 0xff), gray(0xff, 0xff)),
		"black.png": row(gray(0, 0xff), gray(0, 0x60), gray(0, 0), gray(0, 0xa0)),
		"red.png":   row(color.NRGBA{R: 0xff, A: 0xff}, gray(0, 0)),
	}, nil)
	sheet := func(name string, bpp int) spec {
		return spec{Source: name, BPP: bpp, Cell: []int{4, 1}, Chars: list{"a"}}
	}
	for _, test := range []struct {
		spec spec
		want string
	}{
		{sheet("light.png", 0), "#..#"},
		{sheet("light.png", 8), "ff6000a0"},
		{sheet("light.png", 4), "ff660099"},
		{sheet("light.png", 2), "ff5500aa"},
		{sheet("black.png", 8), "ff6000a0"},
		{spec{Source: "blac*.png", BPP: 8}, "ff6000a0"},
		{spec{Source: "pap*.png", BPP: 8}, "ff60"},
		{spec{Source: "re*.png", BPP: 8}, "ff"},
		{spec{
			Source: "go.ttf", Chars: list{"\ue001"}, Fallback: list{"tiny.bdf"},
			Monospace: true, Remap: map[string]int{"\ue001": 1}, BPP: 2,
		}, "ffffffff"},
	} {
		if got := levels(build(t, env, test.spec).Glyphs[0]); got != test.want {
			t.Errorf("%s at %d bits is %s, want %s", test.spec.Source, test.spec.BPP, got, test.want)
		}
	}
}

func TestUsualDepthSpendsNoBitsOnLevelsThatAreNotThere(t *testing.T) {
	env := project(t, nil, nil)
	for source, want := range map[string]int{"go.ttf": 4, "tiny.bdf": 1} {
		if got := build(t, env, spec{Source: source, Chars: list{"A"}, Format: "lvgl"}).BitsPerPixel(); got != want {
			t.Errorf("%s has %d bits, want %d", source, got, want)
		}
	}
}

func TestSmoothFontSurvivesItsSheetAndItsBDF(t *testing.T) {
	want := build(t, project(t, nil, nil), spec{Source: "go.ttf", Size: 11, BPP: 4, Cell: []int{12, 14}})
	var sheet bytes.Buffer
	if err := png.Encode(&sheet, font.Sheet(want)); err != nil {
		t.Fatal(err)
	}
	env := project(t, files{"sheet.png": sheet.String(), "gray.bdf": asBDF(want)}, nil)
	sameLevels := func(a, b codec.Glyph) bool { return levels(a) == levels(b) }
	for _, s := range []spec{{Source: "gray.bdf"}, {Source: "sheet.png", Cell: []int{12, 14}, BPP: 4}} {
		if got := build(t, env, s); !slices.EqualFunc(got.Glyphs, want.Glyphs, sameLevels) {
			t.Errorf("%s has other levels", s.Source)
		}
	}
}

func TestKerningFollowsItsGlyphs(t *testing.T) {
	const kerned = `const uint8_t b[] = {0x80};
		const uint8_t ids[] = {1, 2, 2, 1, 2, 3};
		const int8_t by[] = {-16, 32, 16};
		const lv_font_fmt_txt_glyph_dsc_t g[] = {{0}, {0, 64, 1, 1}, {0, 64, 1, 1}, {0, 64, 1, 1}};
		const lv_font_fmt_txt_cmap_t m[] = {{'A', 3, 1, NULL, NULL, 0, LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY}};
		const lv_font_fmt_txt_kern_pair_t k = {ids, by, 3, 0};
		const lv_font_fmt_txt_dsc_t d = {b, g, m, &k, 16, 1, 1};
		const lv_font_t f = {.line_height = 2, .dsc = &d};`
	env := project(t, files{"kerned.c": kerned}, nil)
	for _, test := range []struct {
		spec spec
		want string
	}{
		{spec{}, "[{65 66 -1} {66 65 2} {66 67 1}]"},
		{spec{Chars: list{"AB"}, Remap: map[string]int{"A": 'Z'}}, "[{66 90 2} {90 66 -1}]"},
		{spec{Glyphs: drawings{"A": {Pixels: "##"}}}, "[{66 67 1}]"},
		{spec{Kerning: new(false)}, "[]"},
		{spec{Monospace: true}, "[]"},
	} {
		test.spec.Source, test.spec.Format = "kerned.c", "lvgl"
		if got := fmt.Sprint(build(t, env, test.spec).Kerning); got != test.want {
			t.Errorf("%+v\nhas %s, want %s", test.spec, got, test.want)
		}
	}
}

func TestLineHeight(t *testing.T) {
	env := project(t, nil, nil)
	for height, want := range map[int][2]int{8: {5, 3}, 4: {3, 1}, 3: {3, 0}, 1: {1, 0}} {
		f := build(t, env, spec{Source: "tiny.bdf", Chars: list{"A"}, LineHeight: height})
		wantGlyphs(t, f, want[0], want[1], "U+0041 +4 (0,-3) .#. ### #.#")
	}
}

func TestGlyphsKey(t *testing.T) {
	env := project(t, files{"dot.png": asPNG("#. .."), "square.svg": square}, map[string]*spec{
		"touched": {Source: "5x7", Glyphs: drawings{"A": {Pixels: "#"}, "☺": {Pixels: "#.#", Y: new(-2)}}},
	})
	for want, glyphs := range map[string]drawings{
		"U+0041 +4 (0,-2) ### #.#":     {"A": {Pixels: "### #.#"}},
		"U+0041 +6 (0,-1) #####":       {"U+41": {Pixels: "#####"}},
		"U+0041 +9 (2,-7) #":           {"A": {Pixels: "#", Advance: new(9), X: new(2), Y: new(-7)}},
		"U+0041 +0 (0,-3) .#. ### #.#": {"A": {Advance: new(0)}},
		"U+006A +2 (-1,-1) .# #.":      {"j": {Pixels: ".# #."}},
		"U+00B0 +3 (0,-1) ##":          {"°": {Pixels: "##"}},
		"U+00B0 +2 (0,-3) # . . #":     {"°": {Pixels: "#. .. .. #."}},
		"U+00B0 +2 (0,-2) #":           {"°": {Source: "dot.png"}},

		"U+00B0 +8 (0,-3) #### #### #### ####": {"°": {Source: "square.svg"}},
	} {
		f := build(t, env, spec{Source: "tiny.bdf", Chars: list{" "}, Glyphs: glyphs, Hinting: manifest.HintingNone})
		if got := fonttest.Describe(f.Glyphs[1:]...); got != want {
			t.Errorf("%v gives %s, want %s", glyphs, got, want)
		}
	}
	// A fallback font supplies its replaced glyphs too, but only where the source has no glyph.
	wantGlyphs(t, build(t, env, spec{Source: "tiny.bdf", Chars: list{"A☺"}, Fallback: list{"touched"}}), 3, 1,
		"U+0041 +4 (0,-3) .#. ### #.#", "U+263A +4 (0,-2) #.#")
}

func TestIconsGetCodesAndConstants(t *testing.T) {
	icons := files{"bell.svg": square, "Wi-Fi.svg": square, "x.svg": gzipped(square), "sun.png": asPNG("#.")}
	env := project(t, icons, map[string]*spec{"set": {Source: "*.png"}})
	for _, test := range []struct {
		spec spec
		want string
	}{
		{spec{Source: "*.svg"}, "f_Wi_Fi=e000 f_bell=e001 f_x=e002"},
		{spec{Source: "*.svg", Remap: map[string]int{"x": 0xe000}}, "f_Wi_Fi=e001 f_bell=e002 f_x=e000"},
		{spec{Source: "*.svg", Remap: map[string]int{"wi-fi": 0x80}}, "f_Wi_Fi=80 f_bell=e001 f_x=e002"},
		{spec{Source: "*.svg", Format: "gfx"}, "f_Wi_Fi=21 f_bell=22 f_x=23"},
		{spec{Source: "5x7", Fallback: list{"set"}, Format: "gfx"}, "f_sun=7f"},
		{spec{Source: "bell.svg"}, "f_bell=e000"},
		{spec{Source: "*.svg", Icons: list{"bell"}, Prefix: new("")}, "bell=e000"},
		{
			spec{Source: "tiny.bdf", Fallback: list{"*.svg", "set"}, Prefix: new("i")},
			"i_Wi_Fi=e000 i_bell=e002 i_x=e003 i_sun=e004",
		},
		{spec{Source: "go.ttf", Icons: list{"arrowup", "heart"}}, "f_arrowup=2191 f_heart=2665"},
		{spec{Source: "5x7", Fallback: list{"go.ttf"}, Icons: list{"plus"}}, "f_plus=e000"},
	} {
		if got := constants(t, env, test.spec); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
	if got := codes(build(t, env, spec{Source: "go.ttf", Icons: list{"heart"}})); got != "♥" {
		t.Errorf("an icon font keeps %q", got)
	}
}

func TestIconsAreSizedAndPlaced(t *testing.T) {
	env := project(t, files{"a.svg": square, "a.png": asPNG("#. .#")}, nil)
	wantGlyphs(t, build(t, env, spec{Source: "*.svg", Size: 2, Hinting: manifest.HintingNone}), 2, 0,
		"U+E000 +4 (0,-2) ## ##")
	wantGlyphs(t, build(t, env, spec{Source: "*.svg", Cell: []int{6, 3}, Hinting: manifest.HintingNone}), 3, 0,
		"U+E000 +6 (0,-3) ### ### ###")
	wantGlyphs(t, build(t, env, spec{Source: "*.png"}), 2, 0, "U+E000 +2 (0,-2) #. .#")
	wantGlyphs(t, build(t, env, spec{Source: "*.png", Size: 4}), 4, 0, "U+E000 +4 (0,-4) ##.. ##.. ..## ..##")
	dot := drawings{"a": {Pixels: "#", X: new(0), Y: new(-1)}}
	f := build(t, env, spec{Source: "tiny.bdf", Chars: list{"i"}, Fallback: list{"*.svg"}, Glyphs: dot})
	wantGlyphs(t, f, 3, 1, "U+0069 +2 (0,-2) # #", "U+E000 +8 (0,-1) #")
}

func TestErrorsOfDepthSizesIconsAndGlyphs(t *testing.T) {
	env := project(t, files{
		"a b.png": asPNG("#"), "a_b.png": asPNG("#"), "1.svg": square, "bad.svgz": "<svg><path",
	}, nil)
	for _, test := range []struct {
		spec spec
		want string
	}{
		{
			spec{Source: "go.ttf", BPP: 4, Format: "gfx"},
			"bpp: bpp cannot be 4 for the gfx format, which holds 1; set bpp = 1",
		},
		{
			spec{Source: "go.ttf", Icons: list{"fa-heart"}},
			`icons: go.ttf has no icon named "fa-heart"; did you mean "heart"?`,
		},

		{spec{Source: "go.ttf", BPP: 3}, "bpp cannot be 3; give 1, 2, 4 or 8"},
		{spec{Source: "go.ttf", Size: 8, Sizes: []int{9}}, "sizes: size and sizes are both set"},
		{spec{Source: "go.ttf", Sizes: []int{9, 9}}, "sizes has a size twice"},
		{spec{Source: "go.ttf", Axes: map[string]float64{"wght": 600}}, "axes: go.ttf: it is not a variable font"},
		{spec{Source: "tiny.bdf", Icons: list{"a"}}, "tiny.bdf has no names for glyphs"},
		{spec{Source: "*.png"}, "would both be the icon a_b"},
		{spec{Source: "*.ttf"}, "matches go.ttf, which is not a picture"},
		{spec{Source: "*.svgz"}, "source: bad.svgz: "},
		{spec{Source: "*.svg", Prefix: new("")}, `prefix: an icon's constant would be "1"`},
		{spec{Source: "*.svg", Remap: map[string]int{"wifi": 1}}, "is neither one character nor one of the font's"},
		{spec{Source: "5x7", Glyphs: drawings{"A": {Pixels: "## #"}}}, "the glyph for A (U+0041): row 2 is 1 wide"},
		{spec{Source: "5x7", Glyphs: drawings{"A": {Pixels: "#"}, "0x41": {Pixels: "#"}}}, "A (U+0041) is drawn twice"},
		{spec{Source: "5x7", Glyphs: drawings{"世": {X: new(1)}}}, "no glyph for 世 (U+4E16) to move"},
	} {
		tableEnv := env.Trial()
		_, err := font.Build(tableEnv, "f", &test.spec)
		for _, refusal := range tableEnv.Refusals() {
			if err == nil && strings.HasPrefix(test.want, refusal.Key+": ") {
				err = refusal
			}
		}
		wantError(t, err, test.want)
	}
}

func TestOtherToolsSpellingsSuggestOurs(t *testing.T) {
	for item, want := range map[string]string{
		"32-126,1040-1103": "U+0020-U+007E,U+0410-U+044F", "$20-$7e": "U+0020-U+007E",
		`\u20ac\u00b0`: "U+20AC,U+00B0",
		`\x20-\x7e`:    "U+0020-U+007E", `\u{20ac}`: "U+20AC",
		"&#xb0;": "U+00B0", "&#176;": "U+00B0", "0020-007E": "U+0020-U+007E",
		"65, 66": "U+0041,U+0042", "[a-z0-9]": "U+0061-U+007A,U+0030-U+0039",
		"0123456789-": "", "$0123456789": "", "176": "U+00B0", "ABCDEF": "", "Wi-Fi": "", "1,2": "",
	} {
		env := project(t, nil, nil)
		build(t, env, spec{Source: "6x12", Chars: list{item}})
		_, fix, _ := strings.Cut(warnings(env), `write "`)
		if got, _, _ := strings.Cut(fix, `"`); got != want {
			t.Errorf("%s: got %q, want %s", item, warnings(env), want)
		}
		if want != "" {
			env = project(t, nil, nil)
			build(t, env, spec{Source: "6x12", Chars: list{want}})
			if warnings(env) != "" {
				t.Errorf("%s: %s", want, warnings(env))
			}
		}
	}
}

func TestScriptsThatFirmwareWillNotShape(t *testing.T) {
	for r, warns := range map[rune]bool{'ש': true, 'ب': true, 'क': true, '\ufe8f': false, '世': false, 'Ж': false} {
		env := project(t, files{"one.bdf": asBDF(fonttest.Font(1, 0, fonttest.Glyph(r, 1, 0, -1, "#")))}, nil)
		build(t, env, spec{Source: "one.bdf"})
		if strings.Contains(warnings(env), "needs shaping") != warns {
			t.Errorf("%U: got %q", r, warnings(env))
		}
	}
}
