package outline

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func notoPath(name string) string {
	return "/usr/share/fonts/truetype/noto/Noto" + name + "-Regular.ttf"
}

func wholeLine(line string, rightToLeft bool) shaping.Run {
	runes := []rune(line)
	return shaping.Run{Line: runes, End: len(runes), RightToLeft: rightToLeft}
}

// harfBuzz returns hb-shape's glyphs and positions, without clusters.
func harfBuzz(t *testing.T, args ...string) (glyphs []shaping.Glyph) {
	t.Helper()
	args = append([]string{"--output-format=json", "--no-glyph-names", "--language=und"}, args...)
	out, err := exec.CommandContext(t.Context(), need.Tool(t, "hb-shape", "libharfbuzz-bin"), args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	var records []map[string]int32
	if err := json.Unmarshal(out, &records); err != nil {
		t.Fatal(err)
	}
	for _, r := range records {
		glyphs = append(glyphs, shaping.Glyph{ID: int(r["g"]), X: r["dx"], Y: r["dy"], Advance: r["ax"]})
	}
	return glyphs
}

func shapeLine(t *testing.T, font *Font, run shaping.Run) []shaping.Glyph {
	t.Helper()
	shaper, err := font.Shaper()
	if err != nil {
		t.Fatal(err)
	}
	glyphs, err := shaper.Shape(run)
	if err != nil {
		t.Fatal(err)
	}
	for i := range glyphs {
		glyphs[i].Cluster = 0
	}
	return glyphs
}

func TestShapingMatchesHarfBuzz(t *testing.T) {
	const arabic, hebrew = "السَّلَامُ عَلَيْكُمْ، البطارية منخفضة لا إله", "שָׁלוֹם עוֹלָם הסוללה חלשה"
	const dejaVu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
	for _, test := range []struct {
		path, line  string
		rightToLeft bool
	}{
		{notoPath("SansArabic"), arabic, true},
		{notoPath("NaskhArabic"), arabic + " می\u200cخواهم", true},
		{notoPath("NastaliqUrdu"), "بیٹری کم ہے، ترتیبات محفوظ کریں نستعلیق پاکستان", true},
		{notoPath("SansHebrew"), hebrew, true},
		{notoPath("SansThai"), "น้ำที่ปู่ตั้งค่าแบตเตอรี่ต่ำ ญู ฐุ", false},
		{notoPath("SansDevanagari"), "हिन्दी क्षत्रिय कर्म बैटरी द्वारा सेटिंग्स र्कि क्\u200dष", false},
		{notoPath("SansBengali"), "ব্যাটারি কোন শ্রী", false},
		{notoPath("SansTamil"), "மின்கலம் கொடு", false},
		{notoPath("SansKhmer"), "ភាសាខ្មែរ ស្រឡាញ់", false},
		{dejaVu, arabic, true},
		{dejaVu, hebrew, true},
	} {
		font := mustVary(t, readFont(t, test.path, "fonts-noto-core and fonts-dejavu-core"), nil)
		got := shapeLine(t, font, wholeLine(test.line, test.rightToLeft))
		if diff := cmp.Diff(harfBuzz(t, test.path, test.line), got); diff != "" {
			t.Errorf("%s: %s", test.path, diff)
		}
	}
}

func TestVariedAdvancesAndKerningMatchHarfBuzz(t *testing.T) {
	const line = "AVATAR To Yo, P. WAVE éÅ quick brown fox 0123456789"
	data := readFont(t, interVariable, "fonts-inter-variable")
	for _, weight := range []float64{100, 333, 650, 900} {
		font := mustVary(t, data, axisValues{"wght": weight})
		want := harfBuzz(t, fmt.Sprint("--variations=wght=", weight), interVariable, line)
		if diff := cmp.Diff(want, shapeLine(t, font, wholeLine(line, false))); diff != "" {
			t.Errorf("shaped at %v: %s", weight, diff)
		}
		for i, g := range want[:len(want)-1] {
			if got := font.metrics.Advance(g.ID) + font.kerning().Pair(g.ID, want[i+1].ID); got != g.Advance {
				t.Errorf("at %v, glyph %d of the line advances %d, want %d", weight, i, got, g.Advance)
			}
		}
	}
}

func TestKerningUsesOneScriptsLookups(t *testing.T) {
	const script = `
import sys
from fontTools.ttLib import TTFont
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
font = TTFont(sys.argv[1])
addOpenTypeFeaturesFromString(font, """
lookup greek { pos period comma -10; pos Alpha Tau -20; } greek;
lookup latin { pos period comma -40; pos A V -80; } latin;
lookup both { pos A V -160; pos Alpha Tau -320; } both;
lookup turkish { pos A V -640; } turkish;
feature kern {
    script grek; lookup greek; lookup both;
    script latn; lookup latin; lookup both;
    language TRK; lookup turkish;
} kern;
""")
font.save(sys.argv[2])`
	path := filepath.Join(t.TempDir(), "kerned.ttf")
	python := need.Python(t, "fontTools", "python3-fonttools")
	command := exec.CommandContext(t.Context(), python, "-c", script, liberationSans.path(t), path)
	if said, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	font := mustVary(t, readFont(t, path, ""), nil)
	for pair, script := range map[string]string{".,": "latn", "AV": "latn", "ΑΤ": "grek"} {
		g := harfBuzz(t, "--script="+script, path, pair)
		var listed int32
		err := font.kerning().Pairs([]int{g[0].ID, g[1].ID}, func(_, _ int, units int32) bool {
			listed += units
			return true
		})
		got := font.kerning().Pair(g[0].ID, g[1].ID)
		want := g[0].Advance - font.metrics.Advance(g[0].ID)
		if got != want || listed != want || err != nil {
			t.Errorf("%s is kerned by %d and listed with %d, want %d; %v", pair, got, listed, want, err)
		}
	}
}

// notoTables returns the tables of a Noto font, in a map that the caller may change.
func notoTables(tb testing.TB, name string) tables {
	tb.Helper()
	t := tables{}
	for tag, table := range mustVary(tb, readFont(tb, notoPath(name), "fonts-noto-core"), nil).tables {
		t[tag] = table
	}
	return t
}

func TestDamagedLayoutIsRefused(t *testing.T) {
	font := notoTables(t, "SansArabic")
	refuse := func(tag string, table []byte) {
		t.Helper()
		_, err := mustVary(t, font.with(tag, table).ttf(), nil).Shaper()
		wantError(t, err, fmt.Sprintf("its %q table is malformed", tag))
	}
	for _, tag := range []string{"GDEF", "GSUB", "GPOS"} {
		refuse(tag, font[tag][:len(font[tag])/2])
		refuse(tag, font[tag][:6])
	}
	// 30,000 lookups point to the same lookup table, whose 30,000 entries point to the same subtable.
	const n = 30000
	same := func(offset int) []byte { return slices.Concat(words(n), slices.Repeat(words(offset), n)) }
	refuse("GSUB", slices.Concat(words(1, 0, 0, 0, 10), same(2+2*n), words(1, 0), same(6+2*n), words(1, 6, 1, 1, 0)))
}

func TestValidLayoutIsAccepted(t *testing.T) {
	need.File(t, notoPath("SansArabic"), "fonts-noto-core")
	paths, _ := filepath.Glob(notoPath("*"))
	for _, path := range paths {
		font := mustVary(t, readFont(t, path, "fonts-noto-core"), nil)
		if _, err := font.Shaper(); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func FuzzShape(f *testing.F) {
	const line = "שָׁלוֹם עוֹלָם"
	hebrew := notoTables(f, "SansHebrew")
	f.Add(hebrew["GDEF"], hebrew["GSUB"], hebrew["GPOS"])
	f.Fuzz(func(t *testing.T, gdef, gsub, gpos []byte) {
		font := mustVary(t, hebrew.with("GDEF", gdef).with("GSUB", gsub).with("GPOS", gpos).ttf(), nil)
		face, err := font.Face(Options{Size: 12, Hinting: manifest.HintingNone})
		if err != nil {
			t.Fatal(err)
		}
		_, _ = face.KernPairs(font.Runes())
		if shaper, err := font.Shaper(); err == nil {
			_, _, _ = face.Shape(shaper, wholeLine(line, true))
		}
	})
}
