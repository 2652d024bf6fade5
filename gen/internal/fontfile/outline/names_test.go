package outline

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/testdata/need"
)

// iconFonts has fontTools write a TTF and an OTF whose glyphs have names, and a TTF that has only ligatures.
const iconFonts = `
import sys
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
codes = {
    0x2b: "plus", 0x61: "a", 0x62: "b", 0x5f: "underscore",
    0xe000: "copyright", 0xe001: "wifi-off", 0xf067: "plus",
}
order = [".notdef", "a", "b", "underscore", "copyright", "plus", "wifi-off", "uncoded"]
for kind in "named.ttf", "named.otf", "ligatures.ttf":
    font = FontBuilder(1000, isTTF=kind.endswith("ttf"))
    font.setupGlyphOrder(order)
    font.setupCharacterMap(codes)
    if font.isTTF:
        font.setupGlyf({name: TTGlyphPen(None).glyph() for name in order})
    else:
        font.setupCFF("Icons", {}, {name: T2CharStringPen(500, None).getCharString() for name in order}, {})
    font.setupHorizontalMetrics({name: (500, 0) for name in order})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupPost(keepGlyphNames=kind == "named.ttf")
    if kind == "ligatures.ttf":
        font.addOpenTypeFeatures("""
            lookup L useExtension { sub a underscore b by copyright; sub b a by a; } L;
            feature liga { lookup L; } liga;
        """)
    font.save(sys.argv[1] + "/" + kind)`

func TestNames(t *testing.T) {
	dir := t.TempDir()
	python := need.Python(t, "fontTools", "python3-fonttools")
	command := exec.CommandContext(t.Context(), python, "-c", iconFonts, dir)
	if said, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	named := map[string]rune{
		"a":          'a',
		"b":          'b',
		"underscore": '_',
		"copyright":  0xe000,
		"wifi-off":   0xe001,
		"plus":       0xf067,
	}
	for name, want := range map[string]map[string]rune{
		"named.ttf":     named,
		"named.otf":     named,
		"ligatures.ttf": {"a_b": 0xe000},
	} {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		f, err := Open(data, 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := f.Names(); !maps.Equal(got, want) {
			t.Errorf("%s has %x, want %x", name, got, want)
		}
	}
}

func FuzzNames(f *testing.F) {
	font, err := Open(goregular.TTF, 0)
	if err != nil {
		f.Fatal(err)
	}
	f.Add([]byte(font.tables["post"][:200]))
	// A GSUB table with one ligature, and then a CFF table with a charset.
	f.Add([]byte("\x00\x01\x00\x00\x00\x00\x00\x00\x00\x0a\x00\x01\x00\x04\x00\x04\x00\x00\x00\x01\x00\x08\x00\x01" +
		"\x00\x08\x00\x01\x00\x0e\x00\x01\x00\x01\x00\x44\x00\x01\x00\x04\x00\x05\x00\x02\x00\x45"))
	f.Add([]byte("\x01\x00\x04\x01\x00\x00\x00\x01\x01\x01\x05\xa4\x11\x9f\x0f\x00\x00\x00\x00\x00\x01\x00\x01\x00" +
		"\x00\x00\x02\x01\x01\x02\x03\x0e\x0e"))
	f.Fuzz(func(t *testing.T, table []byte) {
		//nolint:gocritic // a tag has four letters
		damaged := &Font{cmap: font.cmap, tables: opentype.Tables{"post": table, "GSUB": table, "CFF ": table}}
		for name, r := range damaged.Names() {
			if name == "" || !font.Has(r) {
				t.Errorf("%q names %U", name, r)
			}
		}
	})
}
