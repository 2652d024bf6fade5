package fonttest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

// OutlineSize is the size at which a pixel of a drawing for [Outline] is one pixel on the screen.
const OutlineSize = 10

const outlineScript = `
import sys
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

UNIT = 100
glyphs, metrics, cmap, variations = {}, {}, {}, []
for line in [".notdef - 1"] + sys.argv[1].strip().splitlines():
    name, codes, advance, *rows = line.split()
    pen = TTGlyphPen(None)
    lit = [(x, y) for y, row in enumerate(reversed(rows)) for x, pixel in enumerate(row) if pixel == "#"]
    for x, y in lit:
        pen.moveTo((x * UNIT, y * UNIT))
        for dx, dy in (0, 1), (1, 1), (1, 0):
            pen.lineTo(((x + dx) * UNIT, (y + dy) * UNIT))
        pen.closePath()
    glyphs[name] = pen.glyph()
    metrics[name] = int(advance) * UNIT, min(lit, default=(0, 0))[0] * UNIT
    if "+" in codes:
        variations.append((*(int(code, 16) for code in codes.split("+")), name))
    elif codes != "-":
        cmap[int(codes, 16)] = name

builder = FontBuilder(10 * UNIT)
builder.setupGlyphOrder(list(glyphs))
builder.setupCharacterMap(cmap, uvs=variations or None)
builder.setupGlyf(glyphs)
builder.setupHorizontalMetrics(metrics)
builder.setupHorizontalHeader(ascent=5 * UNIT, descent=0)
builder.setupPost()
builder.addOpenTypeFeatures(sys.argv[2])
builder.save(sys.argv[3])
`

// Outline builds a TrueType font with fontTools, and returns its path. features is in Adobe's feature file
// syntax, and a pixel is 100 font units. Each line of glyphs has a name, a code point in hexadecimal,
// an advance width in pixels, and the rows of a drawing that stands on the baseline:
//
//	heart      2764      4 #.# ### .#.
//	heart.alt  -         4 ### ### .#.
//	heart.text 2764+fe0e 4 #.# #.# .#.
//
// The second glyph has no code point, and the third is for a variation sequence.
func Outline(tb testing.TB, glyphs, features string) string {
	tb.Helper()
	python := need.Python(tb, "fontTools", "python3-fonttools")
	path := filepath.Join(tb.TempDir(), "built.ttf")
	build := exec.CommandContext(tb.Context(), python, "-", glyphs, features, path)
	build.Stdin = strings.NewReader(outlineScript)
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		tb.Fatal(err)
	}
	return path
}
