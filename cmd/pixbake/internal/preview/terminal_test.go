package preview

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func printed(t *testing.T, terminal Terminal, assets []*gen.Asset) string {
	t.Helper()
	var out strings.Builder
	if err := terminal.Print(&out, assets); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestHalfBlocksHoldEveryPixel(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		want := codec.NewBitmap(rapid.IntRange(1, 20).Draw(t, "width"), rapid.IntRange(1, 9).Draw(t, "height"))
		want.Pix = rapid.SliceOfN(rapid.Bool(), len(want.Pix), len(want.Pix)).Draw(t, "pixels")
		got := codec.NewBitmap(want.Width, want.Height)
		for row, line := range halfBlocks(want, want.Bounds().Size(), gen.OLED, NoColors) {
			for x, block := range []rune(line) {
				got.Set(x, 2*row, block == '▀' || block == '█')
				got.Set(x, 2*row+1, block == '▄' || block == '█')
			}
		}
		if !got.Equal(want) {
			t.Fatalf("got\n%swant\n%s", got, want)
		}
	})
}

func TestShrinkingKeepsADithersTone(t *testing.T) {
	checks := codec.MustParseBitmap("#.#. .#.# #.#. .#.#")
	got := halfBlocks(checks, image.Pt(2, 2), gen.OLED, TrueColors)
	if want := "\x1b[38;2;127;127;127m\x1b[48;2;127;127;127m▀▀\x1b[0m"; len(got) != 1 || got[0] != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestColors(t *testing.T) {
	// RGB332 has no orange as dull as the source's: it shows 3-bit green 4 of 7.
	assets := build(t, "[image.a]\nsource = 'a.png'\nformat = 'rgb332'", map[string][]byte{
		"a.png": pngOf(t, 1, color.NRGBA{250, 140, 10, 255}, blue, white),
	})
	for colors, want := range map[Colors]string{
		TrueColors: "\x1b[38;2;255;146;0m\x1b[48;2;0;0;255m▀\x1b[0m\n\x1b[38;2;255;255;255m▀\x1b[0m\n",
		Colors256:  "\x1b[38;5;208m\x1b[48;5;21m▀\x1b[0m\n\x1b[38;5;231m▀\x1b[0m\n",
		NoColors:   "\n▀\n▀\n",
	} {
		if got := printed(t, Terminal{Colors: colors}, assets); !strings.HasSuffix(got, want) {
			t.Errorf("got %q, want it to end in %q", got, want)
		}
	}
}

func TestXtermColors(t *testing.T) {
	for c, want := range map[rgb]int{
		{0, 0, 0}: 16, {255, 255, 255}: 231, {255, 0, 0}: 196, {95, 135, 175}: 67,
		{8, 8, 8}: 232, {128, 128, 128}: 244, {238, 238, 238}: 255, {114, 0, 116}: 54,
	} {
		if got := xterm(c); got != want {
			t.Errorf("xterm(%v) = %d, want %d", c, got, want)
		}
	}
}

func TestTheDemoFitsAnyWidth(t *testing.T) {
	m, err := manifest.Load("../../../../assets/demo/pixbake.toml")
	if err != nil {
		t.Fatal(err)
	}
	result, err := gen.Assets(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	for _, width := range []int{1, 5, 13, 40, 80, 119, 300} {
		for line := range strings.Lines(printed(t, Terminal{Width: width}, result.Assets)) {
			line = strings.TrimSuffix(line, "\n")
			if n := utf8.RuneCountInString(line); n > width {
				t.Fatalf("in %d columns, a line takes %d:\n%s", width, n, line)
			}
		}
	}
}

func TestUsersTextCannotSteerTheTerminal(t *testing.T) {
	assets := build(t, "[image.a]\npixels = '#'", nil)
	assets[0].Source = "é\x1b[2J\a\r\n\u009b\u202e\xff"
	want := "a: 1x1, no format, from é" + `\x1b[2J\a\r\n\u009b\u202e` + "\ufffd\n▀\n"
	if got := printed(t, Terminal{}, assets); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLongAssetsSayWhatIsLeftOut(t *testing.T) {
	toml := fmt.Sprintf("[image.a]\npixels = %q\ntile = [1, 1]\n[font.b]\nsource = 'b.bdf'", strings.Repeat("#.", 20))
	got := printed(t, Terminal{}, build(t, toml, map[string][]byte{"b.bdf": manyGlyphs(300)}))
	for _, want := range []string{"and 8 more frames;", "and 44 more glyphs;"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestOverhangsStartANewLineRatherThanShrinkIt(t *testing.T) {
	slanted := codec.Glyph{Code: 'f', Advance: 2, Offset: image.Pt(-1, -1), Bitmap: codec.MustParseBitmap("###")}
	if n := lineBreak([]codec.Glyph{slanted, slanted, slanted}, 6); n != 2 {
		t.Errorf("%d glyphs go on 6 columns, want 2", n)
	}
}

func TestAlphaIsMixedWithChecks(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 8, 1))
	img.SetNRGBA(1, 0, color.NRGBA{255, 0, 0, 128})
	at := pixelColors(img, gen.TFT, TrueColors)
	for x, want := range map[int]rgb{0: {88, 88, 88}, 1: {171, 43, 43}, 4: {118, 118, 118}} {
		if got := at(x, 0); got != want {
			t.Errorf("pixel %d is %v, want %v", x, got, want)
		}
	}
}

func TestPalettesAndInksAreListed(t *testing.T) {
	assets := build(t, `
		[defaults.image]
		source = "a.png"
		[image.few]
		format = "indexed1"
		palette = ["#ff0000", "#0000ff"]
		[image.paper]
		format = "epd-bwry"
		palette = ["#202020", "#d0d0d0", "#d0c020", "#a02020"]`, map[string][]byte{"a.png": pngOf(t, 2, red, blue)})
	for colors, wants := range map[Colors][]string{
		NoColors:   {"2 colours: #ff0000 #0000ff\n", "4 inks: #202020 #d0d0d0 #d0c020 #a02020\n"},
		TrueColors: {"4 inks", "\x1b[38;2;208;192;32m\x1b[48;2;208;192;32m▀▀"},
	} {
		for _, want := range wants {
			if got := printed(t, Terminal{Colors: colors}, assets); !strings.Contains(got, want) {
				t.Errorf("%q lacks %q", got, want)
			}
		}
	}
}

func TestSmoothTextIsKerned(t *testing.T) {
	f := &codec.Font{Ascent: 1, Depth: 2, Kerning: []codec.KernPair{{Left: 'A', Right: 'V', Pixels: -2}}}
	for i, level := range []uint8{0xff, 0x55} {
		g := codec.Glyph{Code: rune("AV"[i]), Advance: 3, Offset: image.Pt(0, -1)}
		g.SetCoverage(&image.Alpha{Pix: []uint8{level}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)})
		f.Glyphs = append(f.Glyphs, g)
	}
	got := drawLine(f, kerned(f, "AVA"), 6).(*image.Gray).Pix
	if want := "\xff\x55\x00\x00\xff\x00"; string(got) != want {
		t.Errorf("got % x, want % x", got, want)
	}
}
