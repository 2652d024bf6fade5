package font_test

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/fontfile/arabic"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func dejaVu(t *testing.T) string {
	t.Helper()
	return need.File(t, "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "fonts-dejavu-core")
}

func notoArabic(t *testing.T, style string) string {
	t.Helper()
	return need.File(t, "/usr/share/fonts/truetype/noto/Noto"+style+"Arabic-Regular.ttf", "fonts-noto-core")
}

func TestLVGLFontHasWhatLVGLAsksFor(t *testing.T) {
	// Each text is followed by what lv_text_ap.c makes of it in LVGL 8.4 and 9.6.
	// The last comes from lv_bidi.c, which mirrors brackets.
	for text, asked := range map[string]string{
		"درجة الحرارة": "\ufea9\ufead\ufe9f\ufe94 \ufe8d\ufedf\ufea4\ufeae\ufe8d\ufead\ufe93",
		"پیش بینی هوای گرم": "\ufb58\ufbff\ufeb6 \ufe91\ufbff\ufee8\ufbfd " +
			"\ufeeb\ufeee\ufe8d\ufbfc \ufb94\ufeae\ufee1",
		"لآ لأ لإ كلا آب": "\ufedd\u0622\ufef5 \ufef7 \ufef9 \ufedb\ufefc \ufe81\ufe8f",
		"ةب":              "\ufe95\ufe93\ufe8f",
		"ئب ىب":           "\ufe8b\ufe90\ufe8f \ufef0",
		"\u0628 \u06f0":   "\ufe8f \u06ef\u06f0",
		"\u0628 [":        "]",
	} {
		// Noto Kufi Arabic has no codes for the forms.
		for _, s := range []spec{{Source: dejaVu(t)}, {Source: "go.ttf", Fallback: list{notoArabic(t, "Kufi")}}} {
			s.Format, s.Chars = "lvgl", list{text}
			env := project(t, nil, nil)
			f := build(t, env, s)
			for _, code := range asked {
				if g, ok := f.Glyph(code); !ok || code != ' ' && g.Ink().Empty() {
					t.Errorf("%s lacks %U for %s", s.Source, code, text)
				}
			}
			if strings.Contains(warnings(env), "joined forms") {
				t.Errorf("%s: %s", s.Source, warnings(env))
			}
		}
	}
}

func TestRightToLeftWarnings(t *testing.T) {
	for _, test := range []struct{ format, chars, want string }{
		{"lvgl", "\u0628\u05d0\u0621\u067e\ufe91", ""},
		{"lvgl", "\u0679", "(U+0679), which LVGL does not join"},
		{"lvgl", "\u06f2", `set remap = { "U+06F0-U+06F9" = 0x30 }`},
		{"lvgl", "\u06695", `set remap = { "U+0660-U+0669" = 0x30, "U+0030-U+0039" = 0x660 }`},
		{"lvgl", "\u0628\u0e81", "(U+0E81), whose script needs shaping"},
		{"u8g2", "\u0628", "needs shaping"},
	} {
		env := project(t, nil, nil)
		build(t, env, spec{Source: dejaVu(t), Format: test.format, Chars: list{test.chars}})
		if got := warnings(env); !strings.Contains(got, test.want) || test.want == "" && got != "" {
			t.Errorf("%+q in %s: got %q", test.chars, test.format, got)
		}
	}
}

func TestFixedPitchOpensJoints(t *testing.T) {
	mono := need.File(t, "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf", "fonts-dejavu-core")
	for source, wantsWarning := range map[string]bool{dejaVu(t): true, mono: false} {
		env := project(t, nil, nil)
		f := build(t, env, spec{Source: source, Format: "lvgl", Chars: list{"\u0640\u0628"}, Monospace: true, BPP: 1})
		tatweel, _ := f.Glyph(arabic.Tatweel)
		medial, _ := f.Glyph('\ufe92')
		warns := strings.Contains(warnings(env), "monospace leaves gaps")
		if joins := meets(medial, medial, tatweel); warns != wantsWarning || joins == warns {
			t.Errorf("%s: joins is %t, and the warnings are %q", source, joins, warnings(env))
		}
	}
}

func TestPersianDigitsUnderASCIICodes(t *testing.T) {
	env := project(t, files{"clock.c": `printf("%d", minute);`}, nil)
	f := build(t, env, spec{
		Source: dejaVu(t), Format: "lvgl", CharsFrom: list{"clock.c"}, Remap: map[string]int{"U+06F0-U+06F9": '0'},
	})
	persian := build(t, project(t, nil, nil), spec{Source: dejaVu(t), Format: "lvgl", Chars: list{"\u06f2"}})
	if got, want := drawFromLeft(f, "2"), drawFromLeft(persian, "\u06f2"); got.String() != want.String() {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := warnings(env); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestFormsAreComposedAsHarfBuzzDrawsThem(t *testing.T) {
	// Beh is a skeleton and a dot, and lam-alef stays two glyphs.
	ttf := fonttest.Outline(t, `
		beh       628 4 #.# ###
		alef      627 2 # # #
		lam       644 3 .# .# ##
		body      -   4 #.# ###
		body.init -   2 .# ##
		body.medi -   3 .#. ###
		body.fina -   4 #.#. ####
		dot       -   0 #
		alef.fina -   2 #. #. ##
		lam.init  -   2 .# .# ##
		lam.medi  -   3 .#. .#. ###
		lam.fina  -   3 .#. .#. ###
		lam.alef  -   3 ..# .#. ###`, `
		languagesystem arab dflt;
		markClass dot <anchor 0 0> @DOT;
		feature ccmp { sub beh by body dot; } ccmp;
		feature init { sub [body lam] by [body.init lam.init]; } init;
		feature medi { sub [body lam] by [body.medi lam.medi]; } medi;
		feature fina { sub [body lam alef] by [body.fina lam.fina alef.fina]; } fina;
		feature rlig { sub lam.init' alef.fina by lam.alef; } rlig;
		feature mark { pos base [body body.init body.medi body.fina] <anchor 100 300> mark @DOT; } mark;`)
	for _, bpp := range []int{1, 4} {
		// The fallback has codes for the forms, but they must come from the font of their letters.
		f := build(t, project(t, nil, nil), spec{
			Source: ttf, Fallback: list{dejaVu(t)}, Chars: list{"0xFE80-0xFEFC"},
			Size: fonttest.OutlineSize, Hinting: manifest.HintingNone, BPP: bpp,
		})
		// The forms are those that Unicode's charts name, from left to right.
		for word, forms := range map[string]string{
			"ب": "\ufe8f", "ببب": "\ufe90\ufe92\ufe91", "لا": "\ufefb", "بلا": "\ufefc\ufe91",
		} {
			if got, want := drawFromLeft(f, forms), fonttest.HBView(t, ttf, word); got.String() != want.String() {
				t.Errorf("%s at %d bits: got\n%swant\n%s", word, bpp, got, want)
			}
		}
	}
}

// drawFromLeft returns the ink of a short text, as firmware draws it.
func drawFromLeft(f *codec.Font, text string) *codec.Bitmap {
	const side = 64
	b := codec.NewBitmap(side, side)
	pen := 0
	for _, code := range text {
		g, _ := f.Glyph(code)
		b.Draw(g.Bitmap, pen+g.Offset.X, side/2+g.Offset.Y)
		pen += g.Advance
	}
	return b.Crop(b.Ink())
}

func TestFormsMeetTheirNeighbours(t *testing.T) {
	env := project(t, nil, nil)
	for _, source := range []string{dejaVu(t), notoArabic(t, "Kufi"), notoArabic(t, "Sans"), notoArabic(t, "Naskh")} {
		for _, bpp := range []int{1, 4} {
			for size := 12; size <= 30; size += 3 {
				chars := list{"0x621-0x63A,0x640-0x64A"}
				f := build(t, env, spec{Source: source, Format: "lvgl", Chars: chars, Size: size, BPP: bpp})
				tatweel, _ := f.Glyph(arabic.Tatweel)
				for _, g := range f.Glyphs {
					form, _ := arabic.FormOf(g.Code)
					joinsRight := !form.Position.JoinsPrevious() || meets(g, tatweel, tatweel)
					joinsLeft := !form.Position.JoinsNext() || meets(tatweel, g, tatweel)
					if !joinsRight || !joinsLeft {
						t.Errorf("%s at %d px and %d bits: %U does not join", source, size, bpp, g.Code)
					}
				}
			}
		}
	}
}

// meets reports whether the columns on both sides of the joint of two glyphs have ink in the tatweel's rows.
// An anti-aliased joint needs three quarters of the tatweel's ink, or it shows as a seam.
func meets(left, right, tatweel codec.Glyph) bool {
	rows := tatweel.Bounds()
	inkAt := func(g codec.Glyph, x int) (sum int) {
		for y := rows.Min.Y; y < rows.Max.Y; y++ {
			sum += int(g.Alpha(x-g.Offset.X, y-g.Offset.Y))
		}
		return sum
	}
	enough := inkAt(tatweel, tatweel.Advance/2) * 3 / 4
	if tatweel.Coverage == nil {
		enough = 1
	}
	before := inkAt(left, left.Advance-1) + inkAt(right, -1)
	after := inkAt(left, left.Advance) + inkAt(right, 0)
	return min(before, after) >= enough
}

func TestLettersStandInForMissingForms(t *testing.T) {
	glyph := fonttest.Glyph
	env := project(t, files{"plain.bdf": asBDF(fonttest.Font(2, 0,
		glyph('\u0627', 1, 0, -2, "# #"), glyph('\u0644', 2, 0, -2, ".# ##"), glyph('\ufe8e', 2, 0, -2, "#. ##"),
	))}, nil)
	f := build(t, env, spec{Source: "plain.bdf", Format: "lvgl"})
	for forms, want := range map[string]string{"\ufe8d": "# #", "\ufee0": ".# ##", "\ufefb": "#..# ####"} {
		if got := fonttest.Rows(drawFromLeft(f, forms)); got != want {
			t.Errorf("%+q is %s, want %s", forms, got, want)
		}
	}
	if !strings.Contains(warnings(env), "plain.bdf has no joined forms of \u0644 (U+0644)") {
		t.Errorf("got %q", warnings(env))
	}
}

func TestFormsLeaveRemappedCodesAlone(t *testing.T) {
	f := build(t, project(t, nil, nil), spec{
		Source: dejaVu(t), Format: "lvgl", Chars: list{"\u0628"}, Remap: map[string]int{"\u062f": 'd', "A": 0xfe8f},
	})
	if got, want := codes(f), "d\u0628\ufe8f\ufe90\ufe91\ufe92"; got != want {
		t.Errorf("got %+q, want %+q", got, want)
	}
}

func TestRightToLeftLettersAreNotKerned(t *testing.T) {
	ttf := fonttest.Outline(t, "a 61 5 #\n b 62 5 #\n alef 5d0 5 #\n bet 5d1 5 #",
		"feature kern { pos a b -200; pos alef bet -200; } kern;")
	s := spec{Source: ttf, Format: "lvgl", Size: fonttest.OutlineSize, Chars: list{"all"}}
	if f := build(t, project(t, nil, nil), s); len(f.Kerning) != 1 || f.Kern('a', 'b') != -2 {
		t.Errorf("the pairs are %v", f.Kerning)
	}
}

func TestGlyphsThatShareAPixelFillIt(t *testing.T) {
	box := image.Rect(0, 0, 3, 1)
	glyphs := make([]codec.Glyph, 2)
	glyphs[0].SetCoverage(&image.Alpha{Pix: []uint8{85, 170, 85}, Stride: 3, Rect: box})
	glyphs[1].SetCoverage(&image.Alpha{Pix: []uint8{170, 170, 0}, Stride: 3, Rect: box})
	if got, want := font.SumCoverage(glyphs, box).Pix, []uint8{255, 255, 85}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
