package outline

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/testdata/need"
)

const interVariable = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf"

type axisValues = map[string]float64

func readFont(tb testing.TB, path, pkg string) []byte {
	tb.Helper()
	data, err := os.ReadFile(need.File(tb, path, pkg))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func openVaried(data []byte, values axisValues) (*Font, error) {
	font, err := Open(data, 0)
	if err != nil {
		return nil, err
	}
	return font.Vary(values)
}

func mustVary(tb testing.TB, data []byte, values axisValues) *Font {
	tb.Helper()
	font, err := openVaried(data, values)
	if err != nil {
		tb.Fatal(err)
	}
	return font
}

// variableFont has a weight axis from 100 to 900. At 900, deltas for two corners make the bar of A 200 units wider.
// The advance width of A grows by 100, and B, which is a composite of A, moves up by 50.
func variableFont() tables {
	const fixed = 1 << 16
	simple := slices.Concat(
		words(1, 10, 15, 0xa000, 0x4000),
		[]byte{3, 2, 0, 2, 3},
		[]byte{0x42},
		words(0, 200, 100),
		[]byte{0x80, 0x80, 0x80},
	)
	composite := slices.Concat(words(1, 10, 6, 0xa000, 0x4000), []byte{0, 0x84, 0x00, 50, 0x83, 0})
	return newTables(simpleGlyph(nil, bar), compositeGlyph(1)).
		with(
			"fvar",
			slices.Concat(words(1, 0, 16, 2, 1, 20, 0, 8), []byte("wght"), longs(100*fixed, 400*fixed, 900*fixed, 0)),
		).
		with("gvar", slices.Concat(
			words(1, 0, 1, 0),
			longs(0),
			words(3, 1),
			longs(36, 0, 0, len(simple), len(simple)+len(composite)),
			simple,
			composite,
		))
}

// oneStore is an item variation store whose items grow by these deltas along the only axis.
func oneStore(deltas ...int) []byte {
	return slices.Concat(
		words(1),
		longs(12),
		words(1),
		longs(22),
		words(1, 1, 0, 0x4000, 0x4000),
		words(len(deltas), 1, 1, 0),
		words(deltas...),
	)
}

func fullyVariableFont() tables {
	return variableFont().
		with("avar", words(1, 0, 0, 1, 4, -0x4000, -0x4000, 0, 0, 0x2000, 0x1000, 0x4000, 0x4000)).
		with("HVAR", slices.Concat(words(1, 0), longs(20, 0, 0, 0), oneStore(0, 400, 0))).
		with("MVAR", slices.Concat(words(1, 0, 0, 8, 1, 20), []byte("hasc"), words(0, 0), oneStore(40))).
		with("cvt ", words(100)).with("cvar", slices.Concat(words(1, 0, 1, 14, 3, 0xa000, 0x4000), []byte{0, 0, 20}))
}

func TestVary(t *testing.T) {
	for _, test := range []struct {
		name   string
		font   tables
		weight float64
		// widened is how far the right side of A moves, and raised is how far B moves. advance belongs to A.
		widened, raised, advance, ascent int32
	}{
		{"the default", variableFont(), 400, 0, 0, 600, 800},
		{"outside the region", variableFont(), 100, 0, 0, 600, 800},
		{"half way", variableFont(), 650, 100, 25, 650, 800},
		{"the peak", variableFont(), 900, 200, 50, 700, 800},
		{"half way, bent to a quarter", fullyVariableFont(), 650, 50, 13, 700, 810},
	} {
		font := mustVary(t, test.font.ttf(), axisValues{"wght": test.weight})
		for glyph, raised := range map[int]int32{1: 0, 2: test.raised} {
			o, _, err := font.outline(glyph)
			if err != nil {
				t.Fatal(err)
			}
			left := int32(bar.Min.X)
			right := int32(bar.Max.X) + test.widened
			low, high := int32(bar.Min.Y)+raised, int32(bar.Max.Y)+raised
			want := vector.Outline{Points: []vector.Point{
				{X: left, Y: low},
				{X: left, Y: high},
				{X: right, Y: high},
				{X: right, Y: low},
			}}
			if diff := cmp.Diff(want.Scale(vector.One, 1).Points, o.Points); diff != "" {
				t.Errorf("%s, glyph %d: %s", test.name, glyph, diff)
			}
		}
		if advance := font.metrics.Advance(1); advance != test.advance || font.metrics.Ascent != test.ascent {
			t.Errorf("%s: the advance is %d and the ascent %d", test.name, advance, font.metrics.Ascent)
		}
	}
}

func TestVaryRefuses(t *testing.T) {
	refuse := func(font tables, values axisValues, want string) {
		t.Helper()
		_, err := openVaried(font.ttf(), values)
		wantError(t, err, want)
	}
	font := fullyVariableFont()
	bold := axisValues{"wght": 700}
	refuse(font, axisValues{"wdth": 80}, `no axis "wdth"; choose from wght 100 to 900 (default 400)`)
	refuse(font, axisValues{"wght": 950}, "wght is 950, which is out of its range; choose from wght 100 to 900")
	refuse(font, axisValues{"wght": math.NaN()}, "out of its range")
	refuse(barFont, bold, "not a variable font")
	for _, tag := range []string{"fvar", "avar", "gvar", "cvar", "HVAR", "MVAR"} {
		refuse(font.with(tag, font[tag][:len(font[tag])-1]), bold, fmt.Sprintf("its %q table is malformed", tag))
	}
}

func TestVariedOutlinesMatchFreeType(t *testing.T) {
	data := readFont(t, interVariable, "fonts-inter-variable")
	for _, values := range []axisValues{{"wght": 650, "slnt": 0}, {"wght": 237, "slnt": -7}} {
		font := mustVary(t, data, values)
		out, err := exec.CommandContext(t.Context(), need.Python(t, "freetype", "python3-freetype"),
			"testdata/varied.py", interVariable, fmt.Sprint(values["wght"]), fmt.Sprint(values["slnt"])).Output()
		if err != nil {
			t.Fatal(err)
		}
		for row, line := range slices.Collect(strings.Lines(string(out))) {
			glyph := 5 * row
			o, _, err := font.outline(glyph)
			theirs := strings.Fields(line)
			if err != nil || len(theirs) != 2*len(o.Points) {
				t.Fatalf("glyph %d has %d points, and FreeType's %d: %v", glyph, len(o.Points), len(theirs)/2, err)
			}
			for i, text := range theirs {
				want, _ := strconv.Atoi(text)
				got := int([2]int32{o.Points[i/2].X, o.Points[i/2].Y}[i%2])
				if vector.Abs(got-want*vector.One) > vector.One {
					t.Errorf("%v: point %d of glyph %d is at %d/64, and FreeType's at %d",
						values, i/2, glyph, got, want)
					break
				}
			}
		}
	}
}

func TestKernPairsListsEveryPair(t *testing.T) {
	dejaVu := readFont(t, "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "fonts-dejavu-core")
	oldTable := mustVary(t, dejaVu, nil)
	delete(oldTable.tables, "GPOS")
	for name, font := range map[string]*Font{
		"classes":    mustVary(t, dejaVu, nil),
		"kern table": oldTable,
		"varied":     mustVary(t, readFont(t, interVariable, "fonts-inter-variable"), axisValues{"wght": 800}),
	} {
		options := Options{Size: 40, Depth: 4}
		if name == "classes" {
			options.Depth = 0 // 1 bit rounds in its own way
		}
		face, err := font.Face(options)
		if err != nil {
			t.Fatal(err)
		}
		runes := font.Runes()[:250]
		var want []codec.KernPair
		for _, left := range runes {
			for _, right := range runes {
				if pixels := face.Kern(left, right); pixels != 0 {
					want = append(want, codec.KernPair{Left: left, Right: right, Pixels: pixels})
				}
			}
		}
		if got, err := face.KernPairs(runes); err != nil || len(want) < 500 || !slices.Equal(got, want) {
			t.Errorf("%s: got %d pairs, want %d: %v", name, len(got), len(want), err)
		}
	}
}

func TestWrongChecksums(t *testing.T) {
	for wrong, warns := range map[int]bool{0: false, 1: true, 2: true, 99: false} {
		data := slices.Clone(goregular.TTF)
		tags := []string{"glyf", "loca", "cmap", "hmtx", "hhea", "maxp", "cvt ", "fpgm", "prep"}
		for _, tag := range tags[:min(wrong, 9)] {
			data[strings.Index(string(data), tag)+4]++
		}
		if got := mustVary(t, data, nil).Warning; (got != nil) != warns {
			t.Errorf("with %d checksums wrong, the warning is %q", wrong, got)
		}
	}
}

// A table with damaged deltas is still well-formed, so only its checksum shows the damage.
func TestWrongChecksumOfVariations(t *testing.T) {
	for _, tag := range []string{"fvar", "gvar", "HVAR"} {
		data := fullyVariableFont().ttf()
		data[strings.Index(string(data), tag)+4]++
		if got := mustVary(t, data, nil).Warning; got == nil || !strings.Contains(got.Error(), tag) {
			t.Errorf("with a wrong checksum of %s, the warning is %q", tag, got)
		}
	}
}

func FuzzVary(f *testing.F) {
	f.Add(variableFont().ttf(), 650.0, uint8(0))
	f.Add(fullyVariableFont().hinted().ttf(), 900.0, uint8(1))
	f.Fuzz(func(t *testing.T, data []byte, weight float64, hinting uint8) {
		if font, err := openVaried(data, axisValues{"wght": weight}); err == nil {
			drawFont(t, font, Options{Size: 12, Hinting: hintings[hinting%4]})
		}
	})
}

func BenchmarkKernPairs(b *testing.B) {
	font := mustVary(b, readFont(b, interVariable, "fonts-inter-variable"), axisValues{"wght": 600})
	face, err := font.Face(Options{Size: 16, Depth: 4})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := face.KernPairs(font.Runes()); err != nil {
			b.Fatal(err)
		}
	}
}

func TestVariationsAreCountedAsWork(t *testing.T) {
	bold := axisValues{"wght": 900}
	fontOf := func(deltasOfA []byte, glyphs ...[]byte) tables {
		n := len(glyphs) + 1
		offsets := slices.Concat(longs(0, 0), slices.Repeat(longs(len(deltasOfA)), n-1))
		return newTables(glyphs...).with("fvar", variableFont()["fvar"]).
			with(
				"gvar",
				slices.Concat(words(1, 0, 1, 0), longs(0), words(n, 1), longs(20+len(offsets)), offsets, deltasOfA),
			)
	}
	manyOfA := compositeGlyph(slices.Repeat([]int{1}, 5000)...)

	// Point numbers that no tuple uses.
	points := slices.Concat(
		words(0x8000, 4, 0x8000|128*100),
		slices.Repeat(append([]byte{127}, make([]byte, 128)...), 100),
	)
	face, err := mustVary(t, fontOf(points, simpleGlyph(nil, bar), manyOfA).ttf(), bold).Face(Options{Size: 10})
	if err == nil {
		_, err = face.Glyph('B')
	}
	wantError(t, err, "gvar")

	// Without HVAR, the whole glyph must be loaded to find its advance width.
	glyphs := append([][]byte{simpleGlyph(nil, bar), manyOfA}, slices.Repeat([][]byte{compositeGlyph(2, 2, 2)}, 300)...)
	_, err = openVaried(fontOf(nil, glyphs...).ttf(), bold)
	wantError(t, err, "too many parts")
}
