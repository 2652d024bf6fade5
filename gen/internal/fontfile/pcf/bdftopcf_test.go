package pcf_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bdf"
	"github.com/pixbake/pixbake/gen/internal/fontfile/pcf"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/testdata/fonttest"
	"github.com/pixbake/pixbake/testdata/need"
)

// printRows prints a line for each file, with the rows of its glyphs A, B and C as FreeType reads them.
const printRows = `
import sys, freetype
for path in sys.argv[1:]:
    face = freetype.Face(path)
    rows = []
    for char in "ABC":
        face.load_char(char, 0)
        b = face.glyph.bitmap
        bits = "".join(f"{byte:08b}" for byte in b.buffer).replace("0", ".").replace("1", "#")
        rows += [bits[8 * b.pitch * y:][:b.width] for y in range(b.rows)]
    print(*rows)
`

func TestEveryLayoutIsFreeTypes(t *testing.T) {
	bdftopcf := need.Tool(t, "bdftopcf", "xfonts-utils")
	python := need.Python(t, "freetype", "python3-freetype")
	source := fonttest.Font(5, 0,
		fonttest.Glyph('A', 4, 0, -5, "##. #.# .## #.. ###"),
		fonttest.Glyph('B', 10, 0, -3, "##......#. .......#.# #.#......#"),
		fonttest.Glyph('C', 18, 0, -1, "#.##....#.....##.#"))
	var paths, got []string
	for layout := range 3 * 3 * 4 {
		pad, unit := 1<<(layout%3), 1<<(layout/3%3)
		bits, bytes := "ml"[layout/9%2], "ML"[layout/18]
		options := fmt.Sprintf("-p%d -u%d -%c -%c", pad, unit, bits, bytes)
		compile := exec.CommandContext(t.Context(), bdftopcf, strings.Fields(options)...)
		compile.Stdin = strings.NewReader(string(bdf.Encode(source, "test")))
		data, err := compile.Output()
		path := filepath.Join(t.TempDir(), options)
		if err != nil || os.WriteFile(path, data, 0o600) != nil {
			t.Fatalf("%s: %v", options, err)
		}
		font, err := pcf.Decode(data)
		if err != nil {
			t.Fatalf("%s: %v", options, err)
		}
		isIntact := fonttest.Describe(font.Glyphs...) == fonttest.Describe(source.Glyphs...)
		if isIntact != (font.Warning == nil) {
			t.Errorf("%s: the glyphs are intact: %t, but the warning is %v", options, isIntact, font.Warning)
		}
		var rows []string
		for _, g := range font.Glyphs {
			rows = append(rows, fonttest.Rows(g.Bitmap))
		}
		paths, got = append(paths, path), append(got, strings.Join(rows, " "))
	}
	args := append([]string{"-c", printRows}, paths...)
	out, err := exec.CommandContext(t.Context(), python, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for i, want := range strings.Split(strings.TrimSpace(string(out)), "\n") {
		if got[i] != want {
			t.Errorf("%s gives\n%s\nand FreeType has\n%s", filepath.Base(paths[i]), got[i], want)
		}
	}
}

func TestOversizedGlyphIsNotCalledDamaged(t *testing.T) {
	// The metrics of the glyph start with its left and right edges, -1 and 9.
	wide := strings.Replace(string(build(0, "\x03\x01\x80\x02")), "\xff\xff\x09\x00", "\xff\xff\x09\x10", 1)
	_, err := pcf.Decode([]byte(wide))
	if err == nil || message.Of(err).Code != message.TooLarge || strings.Contains(err.Error(), "damaged") {
		t.Errorf("got %v", err)
	}
}
