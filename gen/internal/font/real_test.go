package font_test

import (
	"context"
	"encoding/json"
	"image"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/vfs"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

func x11Font(tb testing.TB, name string) string {
	tb.Helper()
	pkg := "xfonts-base"
	if name == "unifont" {
		pkg = "xfonts-unifont"
	}
	return need.File(tb, "/usr/share/fonts/X11/misc/"+name+".pcf.gz", pkg)
}

// wantAsFreeType compares every glyph of f with FreeType's reading of a file.
func wantAsFreeType(t *testing.T, f *codec.Font, path string) {
	t.Helper()
	python := need.Python(t, "freetype", "python3-freetype")
	want, err := exec.CommandContext(t.Context(), python, "testdata/describe.py", path).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, want)
	}
	if diff := cmp.Diff(strings.TrimSuffix(string(want), "\n"), fonttest.Describe(f.Glyphs...)); diff != "" {
		t.Errorf("%s, -FreeType +ours:\n%s", path, diff)
	}
}

func TestPCFReadsAsInFreeType(t *testing.T) {
	for _, name := range []string{"6x13O", "clR6x12"} {
		path := x11Font(t, name)
		wantAsFreeType(t, build(t, project(t, nil, nil), spec{Source: path}), path)
	}
}

func TestCorpusBDFReadsAsInFreeType(t *testing.T) {
	for _, name := range []string{"spleen-6x12.bdf", "tom-thumb.bdf"} {
		path := need.Corpus(t, "bdf", name)
		wantAsFreeType(t, build(t, project(t, nil, nil), spec{Source: path}), path)
	}
}

func TestFreeTypeReadsOurBDF(t *testing.T) {
	f := build(t, project(t, nil, nil), spec{Source: "go.ttf", Size: 13, Chars: list{"latin1", "€"}})
	wantAsFreeType(t, f, project(t, files{"out.bdf": asBDF(f)}, nil).Files.Path("out.bdf"))
}

// X11 makes its fonts in legacy charsets from the Unicode ones.
func TestLegacyCharsetsGiveTheUnicodeFontsGlyphs(t *testing.T) {
	env := project(t, nil, nil)
	for charset, chars := range map[string]string{"KOI8-R": "Aёж╬°", "ISO8859-2": "AčŁőß", "ISO8859-7": "AΩά€"} {
		got := build(t, env, spec{Source: x11Font(t, "6x13-"+charset), Chars: list{chars}})
		want := build(t, env, spec{Source: x11Font(t, "6x13"), Chars: list{chars}})
		wantGlyphs(t, got, want.Ascent, want.Descent, fonttest.Describe(want.Glyphs...))
	}
}

func TestCorpusFontJSONIsWrittenBack(t *testing.T) {
	path := need.Corpus(t, "badge", "font.json")
	original, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []string{"", "badge"} {
		written, err := badge.EncodeFontJSON(build(t, project(t, nil, nil), spec{Source: path, Format: format}))
		var got, want map[string][]any
		if err != nil || json.Unmarshal(written, &got) != nil || json.Unmarshal(original, &want) != nil {
			t.Fatalf("%v\n%s", err, written)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("format %q:\n%s", format, diff)
		}
	}
}

func TestU8g2IsSmallerThanFromBdfconv(t *testing.T) {
	env := project(t, nil, nil)
	for _, row := range []struct {
		font, chars           string
		glyphs, bdfconv, ours int
	}{
		{"6x10", "0x20-0x7e", 95, 979, 955},
		{"9x15", "0x20-0x7e", 95, 1227, 1210},
		{"10x20", "0x20-0xff", 191, 2990, 2936},
		{"unifont", "U+4E00-U+4FFF", 512, 19974, 17911},
		{"unifont", "0x20-0xffff", 57054, 2013204, 1904365},
	} {
		assets, err := font.Build(env, "f", &spec{Source: x11Font(t, row.font), Chars: list{row.chars}, Format: "u8g2"})
		if err != nil {
			t.Fatal(err)
		}
		a := assets[0]
		if a.Font.Count != row.glyphs || a.Size() >= row.bdfconv || a.Size() > row.ours {
			t.Errorf("%+v: got %d glyphs in %d bytes", row, a.Font.Count, a.Size())
		}
	}
}

func BenchmarkUnifontBDFToU8g2(b *testing.B) {
	unifont := build(b, project(b, nil, nil), spec{Source: x11Font(b, "unifont")})
	path := project(b, files{"unifont.bdf": asBDF(unifont)}, nil).Files.Path("unifont.bdf")
	for b.Loop() {
		env := task.New(context.Background(), source.New(vfs.Disk{}, ""), nil)
		if _, err := font.Build(env, "f", &spec{Source: path, Format: "u8g2"}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestPixelFontTakesAnExactSize(t *testing.T) {
	// The drawing is an A of 6x5 squares. The em is 7 squares.
	const drawing, script = ".####. ##..## ###### ##..## ##..##", `
import sys
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
pen = TTGlyphPen(None)
for y, row in enumerate(reversed(sys.argv[1].split())):
    for x in (x for x, c in enumerate(row) if c == "#"):
        pen.moveTo((100 * x, 100 * y))
        for dx, dy in (0, 1), (1, 1), (1, 0):
            pen.lineTo((100 * (x + dx), 100 * (y + dy)))
        pen.closePath()
font = FontBuilder(700)
font.setupGlyphOrder([".notdef", "A"])
font.setupCharacterMap({65: "A"})
font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "A": pen.glyph()})
font.setupHorizontalMetrics({".notdef": (700, 0), "A": (700, 0)})
font.setupHorizontalHeader(ascent=500, descent=0)
font.save(sys.stdout.buffer)`
	python := need.Python(t, "fontTools", "python3-fonttools")
	file, err := exec.CommandContext(t.Context(), python, "-c", script, drawing).Output()
	if err != nil {
		t.Fatal(err)
	}
	env := project(t, files{"pixel.ttf": string(file)}, nil)
	for _, test := range []struct {
		cell  []int
		width int
	}{{nil, 12}, {[]int{13, 13}, 6}, {[]int{27, 27}, 18}} {
		g := build(t, env, spec{Source: "pixel.ttf", Chars: list{"A"}, Cell: test.cell}).Glyphs[0]
		if got, want := g.Bitmap.Ink().Size(), image.Pt(test.width, test.width/6*5); got != want {
			t.Errorf("in the cell %v, A takes %v, want %v", test.cell, got, want)
		}
	}
	if got := warnings(env); got != "" {
		t.Errorf("got the warnings %q", got)
	}
}
