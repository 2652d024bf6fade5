package outline

import (
	"bytes"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

var (
	// bar is 2x3 pixels at 10 px.
	bar      = image.Rect(100, 0, 300, 300)
	barFont  = newTables(simpleGlyph(nil, bar))
	hintings = []manifest.Hinting{manifest.HintingAuto, manifest.HintingFont, manifest.HintingFit, manifest.HintingNone}
	// endless jumps back to its own start.
	endless = []byte{0xb8, 0xff, 0xfd, 0x1c}
)

// wantError checks that err has a code and a fix, and that its message contains want.
func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil {
		t.Errorf("got no error, want one with %q", want)
		return
	}
	problem := message.Of(err)
	if !strings.Contains(err.Error(), want) || problem.Fix.IsZero() || problem.Code == message.Other {
		t.Errorf("got error %q with code %s, want one with %q, a code and a fix", err, problem.Code, want)
	}
}

func TestOpenRefuses(t *testing.T) {
	noOutlines := barFont.with("glyf", nil)
	bomb := barFont.woff()
	copy(bomb[44+12:], longs(300<<20))
	bomb2 := slices.Concat(
		[]byte("wOF2"),
		longs(1<<16, 0),
		words(1),
		make([]byte, 34),
		[]byte{0, 0xff, 0xff, 0xff, 0x7f, 0},
	)
	bomb2[49], bomb2[52], bomb2[53] = 0x81, 0xff, 0x7f
	for _, c := range []struct {
		file []byte
		want string
	}{
		{nil, "not an outline font"},
		{[]byte("true or false"), "not an outline font"},
		{barFont.ttf()[:30], "cut short"},
		{barFont.ttf()[:150], "table ends at byte"},
		{barFont.with("hhea", nil).ttf(), `"hhea" table is missing`},
		{barFont.with("head", make([]byte, 54)).ttf(), "em has 0 units"},
		{barFont.with("cmap", cmapOf(2, 'A', 1)).ttf(), "no readable map from Unicode"},
		{noOutlines.ttf(), "no outlines"},
		{noOutlines.with("CBDT", []byte{1}).ttf(), "colour pictures"},
		{noOutlines.with("EBDT", []byte{1}).ttf(), "neither outlines nor bitmaps"},
		{noOutlines.with("CFF2", []byte{1}).ttf(), "static OTF"},
		{noOutlines.with("CFF ", []byte{1}).ttf(), "holds no glyphs"},
		{bomb, "the limit is 268435456"},
		{bomb2, "the limit is 268435456"},
		{[]byte("wOF2ttcf"), "collection"},
	} {
		_, err := Open(c.file, 0)
		wantError(t, err, c.want)
	}
}

func TestCollection(t *testing.T) {
	first := barFont.at(20)
	second := newTables(simpleGlyph(nil, bar), simpleGlyph(nil, bar)).at(20 + len(first))
	file := slices.Concat([]byte("ttcf"), longs(1<<16, 2, 20, 20+len(first)), first, second)
	for i, want := range []string{"A", "AB"} {
		if font, err := Open(file, i); err != nil || string(font.Runes()) != want {
			t.Errorf("font %d does not have just %s: %v", i, want, err)
		}
	}
	_, err := Open(file, 2)
	wantError(t, err, "fonts 0 to 1")
	_, err = Open(barFont.woff(), 1)
	wantError(t, err, "one font")
}

func TestCharacterMaps(t *testing.T) {
	for want, cmap := range map[string][]byte{
		"A\uf041":    cmapOf(0, 0xf041, 1),
		"é":          words(0, 1, 1, 0, 0, 12, 6, 0, 0, 0x8e, 1, 1),
		"\U0001f600": slices.Concat(words(0, 1, 3, 10, 0, 12, 12, 0), longs(0, 0, 1, 0x1f600, 0x1f6ff, 1)),
	} {
		face := openFace(t, barFont.with("cmap", cmap).ttf(), 10, manifest.HintingAuto)
		if got := string(face.font.Runes()); got != want {
			t.Errorf("the font has %+q, want %+q", got, want)
		}
		for _, r := range want {
			wantPicture(t, glyphOf(t, face, r), "## ## ##")
		}
	}
}

func TestSymbolsAreNotSpacedAsLetters(t *testing.T) {
	wide := newTables(simpleGlyph(nil, image.Rect(0, 0, 600, 300))).with("cmap", cmapOf(0, 0xf041, 1))
	face := openFace(t, wide.ttf(), 10, manifest.HintingFit)
	if short, long := glyphOf(t, face, 'A'), glyphOf(t, face, 0xf041); !same(short, long) || short.Advance != 6 {
		t.Errorf("got %+v and %+v, want one glyph that advances 6", short, long)
	}
}

func TestWebFontsKeepEverything(t *testing.T) {
	const script = `
import sys
from fontTools.ttLib import TTFont, woff2
font = TTFont(sys.argv[1], recalcBBoxes=False)
font.flavor = "woff"
font.save("1")
woff2.compress(sys.argv[1], "2", transform_tables={"glyf", "loca", "hmtx"})`
	python := need.Python(t, "fontTools, brotli", "python3-fonttools and python3-brotli")
	pack := exec.CommandContext(t.Context(), python, "-c", script, openSans.path(t))
	pack.Dir = t.TempDir()
	if out, err := pack.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	plain := openFace(t, openSans.read(t), 17, manifest.HintingFont)
	for _, version := range []string{"1", "2"} {
		data, err := os.ReadFile(filepath.Join(pack.Dir, version))
		if err != nil {
			t.Fatal(err)
		}
		packed := openFace(t, data, 17, manifest.HintingFont)
		for _, r := range plain.font.Runes() {
			if got, want := glyphOf(t, packed, r), glyphOf(t, plain, r); !same(got, want) {
				t.Fatalf("%c from WOFF %s is\n%vwant\n%v", r, version, got.Bitmap, want.Bitmap)
			}
		}
	}
}

func TestSpacesSeparateWords(t *testing.T) {
	// Go Regular's space is 0.278 em.
	for size, want := range map[int]int{8: 3, 10: 3, 12: 4, 16: 5} {
		face := openFace(t, goregular.TTF, size, manifest.HintingFit)
		for _, r := range " \u00a0" {
			if got := glyphOf(t, face, r).Advance; got != want {
				t.Errorf("at %d px, %U has an advance of %d, want %d", size, r, got, want)
			}
		}
	}
}

func TestFailedProgramsGoToTheFitter(t *testing.T) {
	// farAway moves point 0 by 32,767/64 px, three times over.
	farAway := bytes.Repeat([]byte{0xb9, 0, 0, 0x7f, 0xff, 0x38}, 3)
	unknownOpcode := newTables(simpleGlyph([]byte{0x28}, bar)).hinted()
	many := newTables(slices.Repeat([][]byte{simpleGlyph(endless, bar)}, 3000)...).hinted()
	for want, font := range map[string]tables{
		"A (U+0041), as its program has the unknown instruction 0x28": unknownOpcode,
		"A (U+0041), as it would be 1536x3 px":                        newTables(simpleGlyph(farAway, bar)).hinted(),
		"A (U+0041) and 2999 more, as its program does not end":       many,
		"its font program does not end":                               barFont.with("fpgm", endless),
		"its control value program does not end":                      barFont.hinted().with("prep", endless),
		"no TrueType instructions":                                    barFont,
	} {
		face := openFace(t, font.ttf(), 10, manifest.HintingFont)
		for _, r := range face.font.Runes() {
			wantPicture(t, glyphOf(t, face, r), "## ## ##")
		}
		if w := face.Warnings(); len(w) != 1 || !strings.Contains(w[0].Error(), want) {
			t.Errorf("got warnings %q, want one with %q", w, want)
		}
		if spent := newBudget().instructions - face.budget.instructions; spent > 10<<20 {
			t.Errorf("%s: it ran %d instructions", want, spent)
		}
	}
}

func TestGlyphErrors(t *testing.T) {
	// Each of these glyphs consists of 30 copies of the next glyph. Each subroutine calls the next one 30 times.
	var glyphs, subroutines [][]byte
	for i := range 9 {
		glyphs = append(glyphs, compositeGlyph(slices.Repeat([]int{i + 2}, 30)...))
		subroutines = append(subroutines, bytes.Repeat(operation("\x1d", i+1-107), 30))
	}
	for _, c := range []struct {
		font tables
		size int
		want string
	}{
		{newTables(simpleGlyph(nil, image.Rect(0, 0, 2000, 100))), 1000, "2000x100 px, and a glyph is at most 1024"},
		{newTables(simpleGlyph(nil, bar.Add(image.Pt(30000, 0)))), 1000, "far outside"},
		{newTables(simpleGlyph(nil, bar)[:20]), 10, "malformed"},
		{newTables(compositeGlyph(1)), 10, "too many parts"},
		{newTables(append(glyphs, nil)...), 10, "too many parts"},
		{postScript(append(subroutines, []byte{11}), operation("\x1d", -107)), 10, "does not end"},
		{postScript([][]byte{{11}}, operation("\x05\x0e", 1, 2)), 10, "draws nothing"},
		{barFont.with("cmap", cmapOf(1, 'B', 1)), 10, "no glyph"},
	} {
		for _, hinting := range hintings {
			_, err := openFace(t, c.font.hinted().ttf(), c.size, hinting).Glyph('A')
			wantError(t, err, c.want)
		}
	}
}

func TestManyHugeGlyphsAreRefused(t *testing.T) {
	huge := simpleGlyph(nil, image.Rect(0, 0, 1, 1), image.Rect(999, 999, 1000, 1000))
	face := openFace(t, newTables(slices.Repeat([][]byte{huge}, 200)...).ttf(), 1000, manifest.HintingNone)
	face.budget.pixels = 10 << 20
	var err error
	for r := 'A'; err == nil; r++ {
		_, err = face.Glyph(r)
	}
	wantError(t, err, "together are too large")
}

// postScriptFont has a bar for A, the same from flex curves for B, and A over A for C.
func postScriptFont() tables {
	start, sides := operation("\x15", 600, 100, 0), operation("\x06", 200, 300, -200)
	flex := operation("\x0c\x23", 50, 0, 25, 0, 25, 0, 25, 0, 25, 0, 50, 0, 50)
	return postScript([][]byte{append(sides, 11)},
		slices.Concat(start, operation("\x1d\x0e", -107)),
		slices.Concat(
			operation("\x12", 0, 20),
			operation("\x13\xc0", 100, 200),
			start[3:],
			flex,
			operation("\x07\x0e", 300, -200),
		),
		operation("\x0e", 100, 400, ' ', ' '),
	)
}

func TestPostScriptOutlines(t *testing.T) {
	face := openFace(t, postScriptFont().ttf(), 10, manifest.HintingNone)
	wantPicture(t, glyphOf(t, face, 'A'), "## ## ##")
	wantPicture(t, glyphOf(t, face, 'B'), "## ## ##")
	wantPicture(t, glyphOf(t, face, 'C'), ".## .## .## ... ##. ##. ##.")
}

// The values are those that fontTools reads, at a size where a pixel is two font units.
func TestKerningOfRealFonts(t *testing.T) {
	const script = `
import sys
from fontTools.ttLib import TTFont
font = TTFont(sys.argv[1])
print(font["kern"].kernTables[0].kernTable["A", "V"] // 2, end="")`
	python := need.Python(t, "fontTools", "python3-fonttools")
	out, err := exec.CommandContext(t.Context(), python, "-c", script, liberationSans.path(t)).Output()
	if err != nil {
		t.Fatal(err)
	}
	both := liberationSans.read(t)
	for _, without := range []string{"GPOS", "kern"} {
		face := openFace(t, bytes.Replace(both, []byte(without), []byte("none"), 1), 1024, manifest.HintingNone)
		if got := face.Kern('A', 'V'); got != atoi(t, string(out)) || face.Kern('H', 'H') != 0 {
			t.Errorf("without the %s table, AV is kerned by %d, want %s", without, got, out)
		}
	}
}

func TestKerningNeverJoinsLetters(t *testing.T) {
	for _, font := range []debianFont{dejaVuSans, inter, roboto} {
		for _, size := range []int{8, 12, 16} {
			face := openFace(t, font.read(t), size, manifest.HintingAuto)
			kerned := 0
			for _, a := range printable {
				for _, b := range printable {
					left := glyphOf(t, face, a)
					right := glyphOf(t, face, b)
					kern := face.Kern(a, b)
					if kern != 0 && touch(left, right, kern) && !touch(left, right, 0) {
						t.Errorf("%s at %d px: a kern of %d joins %c%c", font.name, size, kern, a, b)
					}
					kerned += min(kern, 0)
				}
			}
			if kerned == 0 {
				t.Errorf("%s at %d px: nothing is kerned", font.name, size)
			}
		}
	}
}

func TestColumnsLineUp(t *testing.T) {
	font, err := Open(goregular.TTF, 0)
	if err != nil {
		t.Fatal(err)
	}
	for size := 8; size <= 20; size++ {
		free, _ := font.Face(Options{Size: size})
		fixed, _ := font.Face(Options{Size: size, FixedPitch: true})
		plain, _ := font.Face(Options{Size: size, Hinting: manifest.HintingNone})
		for _, r := range printable {
			want := glyphOf(t, plain, r).Advance
			if got := glyphOf(t, fixed, r).Advance; got != want {
				t.Errorf("%c at %d px and a fixed pitch advances %d, want %d", r, size, got, want)
			}
			if got := glyphOf(t, free, r).Advance; r >= '0' && r <= '9' && got != want {
				t.Errorf("the digit %c at %d px advances %d, want %d", r, size, got, want)
			}
		}
	}
}

func TestAccentsCanBeToldApart(t *testing.T) {
	for _, font := range []debianFont{inter, roboto} {
		for size := 8; size <= 16; size++ {
			face := openFace(t, font.read(t), size, manifest.HintingAuto)
			seen := map[string]rune{}
			for _, r := range "eèéêëēaàáâäåoõö" {
				picture := glyphOf(t, face, r).Bitmap.String()
				if other, ok := seen[picture]; ok {
					t.Errorf("%s at %d px draws both %c and %c as\n%s", font.name, size, other, r, picture)
				}
				seen[picture] = r
			}
		}
	}
}

func BenchmarkASCII(b *testing.B) {
	for _, font := range []debianFont{dejaVuSans, liberationSans, inter, roboto} {
		b.Run(font.name, func(b *testing.B) {
			data := font.read(b)
			b.ReportAllocs()
			for b.Loop() {
				face := openFace(b, data, 16, manifest.HintingAuto)
				for _, r := range printable {
					if _, err := face.Glyph(r); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
