package bdf_test

import (
	"image"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/bdf"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

const sample = `STARTFONT 2.1
FONT -x-y-Medium-R-Normal--4-40-72-72-P-40-ISO10646-1
SIZE 4 72 72
FONTBOUNDINGBOX 9 4 -1 -1
STARTPROPERTIES 2
FONT_ASCENT 3
FONT_DESCENT 1
ENDPROPERTIES
CHARS 2
STARTCHAR j
ENCODING 106
SWIDTH 500 0
DWIDTH 2 0
BBX 2 3 -1 -1
BITMAP
40
40
80
ENDCHAR
STARTCHAR hyphen
ENCODING 45
DWIDTH 9 0
BBX 9 1 0 1
BITMAP
FF80
ENDCHAR
ENDFONT
`

func decode(text string) (*codec.Font, error) {
	f, err := bdf.Decode([]byte(text))
	if err != nil {
		return nil, err
	}
	font, _ := f.ToUnicode()
	return font, nil
}

func TestImperfectFontsReadAsTheCleanOne(t *testing.T) {
	want := fonttest.Font(3, 1, fonttest.Glyph('-', 9, 0, -2, "#########"), fonttest.Glyph('j', 2, -1, -2, ".# .# #."))
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sample) }
	before := func(glyph string) string { return swap("ENDFONT", glyph+"ENDFONT") }
	for name, text := range map[string]string{
		"clean":                sample,
		"lower case":           strings.ToLower(sample),
		"stray spaces":         swap("\n", " \n\n\t", " ", " \t "),
		"comments":             "COMMENT caf\xe9\n" + swap("BITMAP\n", "BITMAP\nCOMMENT x\n"),
		"ink beyond the box":   swap("FF80", "FFFFFF", "\n80\n", "\nBF\nFF\n"),
		"short rows":           swap("\n40\n", "\n4\n"),
		"unencoded":            before("STARTCHAR x\nENCODING -1\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"),
		"in another encoding":  before("STARTCHAR x\nENCODING -1 65\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"),
		"a code twice":         before("STARTCHAR x\nENCODING 45\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"),
		"no ascent":            swap("FONT_ASCENT 3\nFONT_DESCENT 1\n", ""),
		"advance from the box": swap("DWIDTH 9 0\n", ""),
		"the font's advance":   swap("DWIDTH 9 0\n", "", "CHARS", "DWIDTH 9 0\nCHARS"),
		"a wrong count":        swap("CHARS 2", "CHARS 2000000000"),
		"no count and no end":  swap("CHARS 2\n", "", "ENDFONT\n", ""),
	} {
		got, err := decode(text)
		if diff := cmp.Diff(want, got); err != nil || diff != "" || !bdf.Is([]byte(text)) {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestErrors(t *testing.T) {
	huge := "STARTCHAR x\nENCODING 1\nBBX 1024 1024 0 0\nBITMAP\n" + strings.Repeat("0\n", 1024) + "ENDCHAR\n"
	for _, test := range []struct{ from, to, want string }{
		{"FF80", "FG80", `line 25: "FG80" is not a row of pixels`},
		{"FF80", "FF 80", `line 25: "FF 80" is not a row of pixels`},
		{"\n80\n", "\n", "line 18: the glyph has 2 rows, and its BBX says 3"},
		{"BBX 9 1 0 1", "BBX 9 1 0", "lacks a whole number in place 4"},
		{"BBX 9 1 0 1", "BBX 2000000000 1 0 1", "glyph 45 is 2000000000x1 px, and a side is from 0 to 1024"},
		{"BBX 9 1 0 1", "BBX 9 -1 0 1", "is 9x-1 px"},
		{"BBX 9 1 0 1", "BBX 9 1 5000 1", "has an offset of 5000 px, and the limit is 1024"},
		{"BBX 9 1 0 1\n", "", "lacks its ENCODING or its BBX"},
		{"DWIDTH 9", "DWIDTH 99999", "has an advance of 99999 px"},
		{"FONT_ASCENT 3", "FONT_ASCENT 99999", "has an ascent or descent of 99999 px"},
		{"SIZE 4 72 72", "SIZE 4 72 72 3", "line 3: the font has 3 bits a pixel"},
		{"ENDCHAR\nSTARTCHAR", "STARTCHAR", "a glyph starts inside another"},
		{"STARTCHAR hyphen\n", "", `"ENCODING" stands between two glyphs`},
		{"ENDFONT", strings.Repeat(huge, 129), "pixels, and the limit is 134217728"},
	} {
		_, err := decode(strings.Replace(sample, test.from, test.to, 1))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
}

func TestCutFontIsAnError(t *testing.T) {
	for end := range strings.LastIndex(sample, "ENDCHAR") + len("ENDCHAR") {
		if _, err := decode(sample[:end]); err == nil {
			t.Errorf("no error for\n%s", sample[:end])
		}
	}
}

func checkRoundTrip(t rapid.TB, want *codec.Font) {
	t.Helper()
	got, err := decode(string(bdf.Encode(want, "name")))
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Fatalf("%v\n%s", err, diff)
	}
}

func TestRoundTrip(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) { checkRoundTrip(t, fonttest.Random(t, unicode.MaxRune, image.Pt(19, 11))) })
}

func FuzzDecode(f *testing.F) {
	f.Add(sample)
	f.Add(strings.Replace(sample, "ISO10646-1", "JISX0208.1983-0", 1))
	f.Fuzz(func(t *testing.T, text string) {
		if font, err := decode(text); err == nil && len(font.Glyphs) > 0 {
			checkRoundTrip(t, font)
		}
	})
}

func TestGreyFont(t *testing.T) {
	const rows = "BBX 5 1 0 0\nBITMAP\n1B40\n" // 0, 1, 2, 3, 1
	f, err := decode("STARTFONT 2.3\nSIZE 4 72 72 2\nSTARTCHAR a\nENCODING 65\n" + rows + "ENDCHAR\nENDFONT\n")
	if err != nil {
		t.Fatal(err)
	}
	if got := string(f.Glyphs[0].Coverage.Pix); f.Depth != 2 || got != "\x00\x55\xaa\xff\x55" {
		t.Errorf("got % x at %d bits", got, f.Depth)
	}
	if text := string(bdf.Encode(f, "a")); !strings.Contains(text, rows) || !strings.Contains(text, " 72 72 2\n") {
		t.Errorf("it is written as\n%s", text)
	}
}
