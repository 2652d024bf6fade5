package outline

import (
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// loadInFreeType returns the lines that testdata/glyphs.py prints.
func loadInFreeType(t *testing.T, data []byte, index, size int, chars string) []string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "font")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	python := need.Python(t, "freetype", "python3-freetype")
	args := []string{"testdata/glyphs.py", path, fmt.Sprint(index), fmt.Sprint(size), chars}
	out, err := exec.CommandContext(t.Context(), python, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

// describeBitmap returns the line that testdata/glyphs.py prints for a bitmap.
func describeBitmap(g codec.Glyph) string {
	line := fmt.Sprint(g.Code, " ", g.Advance, " bitmap")
	for i := range g.Bitmap.Pix {
		x, y := i%g.Bitmap.Width, i/g.Bitmap.Width
		if level := g.Alpha(x, y); level > 0 {
			line += fmt.Sprintf(" %d,%d=%d", g.Offset.X+x, g.Offset.Y+y, level)
		}
	}
	return line
}

func compareBitmaps(t *testing.T, data []byte, index int, options Options, chars string) {
	t.Helper()
	font, err := Open(data, index)
	if err != nil {
		t.Fatal(err)
	}
	face, err := font.Face(options)
	if err != nil {
		t.Fatal(err)
	}
	want := loadInFreeType(t, data, index, options.Size, chars)
	if got := fmt.Sprint(face.Metrics()); got != want[0] {
		t.Errorf("the ascent and descent are %s, and FreeType's are %s", got, want[0])
	}
	for i, r := range []rune(chars) {
		if got := describeBitmap(glyphOf(t, face, r)); got != want[1+i] {
			t.Errorf("got\n%s\nand FreeType has\n%s", got, want[1+i])
		}
	}
}

// A strikeBuilder makes the tables of one strike of 10 px, with an index subtable for each call of add.
type strikeBuilder struct {
	depth     int
	random    *rand.Rand
	ranges    [][2]int
	subtables [][]byte
	images    []byte
}

func newStrike(depth int) *strikeBuilder {
	return &strikeBuilder{depth: depth, random: rand.New(rand.NewPCG(1, 2)), images: longs(2 << 16)}
}

// noise returns a 5x3 image of random pixels, or a 16x8 one that is composed of the glyphs 1 and 2.
func (b *strikeBuilder) noise(format int) []byte {
	small, rest := []byte{3, 5, 0xff, 4, 7}, []byte{0, 0, 0}
	parts := slices.Concat(words(2, 1), []byte{0, 1}, words(2), []byte{8, 2})
	packed, padded := make([]byte, (15*b.depth+7)/8), make([]byte, 3*((5*b.depth+7)/8))
	if b.depth > 1 {
		parts[8] = 0 // FreeType shifts a grey component by bits instead of pixels
		parts[9] = 4
	}
	for _, pixels := range [][]byte{packed, padded} {
		for i := range pixels {
			pixels[i] = byte(b.random.Uint32())
		}
	}
	return slices.Concat(map[int][][]byte{
		1: {small, padded},
		2: {small, packed},
		5: {packed},
		6: {small, rest, padded},
		7: {small, rest, packed},
		8: {{8, 16, 1, 6, 17, 0}, parts},
		9: {{8, 16, 1, 6, 17}, rest, parts},
	}[format]...)
}

// add gives the strike two more glyphs.
func (b *strikeBuilder) add(indexFormat, imageFormat int) *strikeBuilder {
	first := 1 + 2*len(b.ranges)
	one, two := b.noise(imageFormat), b.noise(imageFormat)
	size, metrics := len(one), []byte{3, 5, 2, 1, 6, 0, 0, 0}
	body := map[int][][]byte{
		1: {longs(0, size, 2*size)},
		2: {longs(size), metrics},
		3: {words(0, size, 2*size, 0)},
		4: {longs(2), words(first, 0, first+1, size, 0, 2*size)},
		5: {longs(size), metrics, longs(2), words(first, first+1)},
	}[indexFormat]
	header := slices.Concat(words(indexFormat, imageFormat), longs(len(b.images)))
	b.ranges = append(b.ranges, [2]int{first, first + 1})
	b.subtables = append(b.subtables, slices.Concat(header, slices.Concat(body...)))
	b.images = slices.Concat(b.images, one, two)
	return b
}

func (b *strikeBuilder) index() []byte {
	var list, subtables []byte
	for i, r := range b.ranges {
		list = slices.Concat(list, words(r[0], r[1]), longs(8*len(b.ranges)+len(subtables)))
		subtables = append(subtables, b.subtables[i]...)
	}
	line := append([]byte{7, 0xfd}, make([]byte, 10)...)
	record := slices.Concat(longs(56, len(list)+len(subtables), len(b.ranges), 0), line, line,
		words(1, 2*len(b.ranges)), []byte{10, 10, byte(b.depth), 1})
	return slices.Concat(longs(2<<16, 1), record, list, subtables)
}

// in adds the strike to a font.
func (b *strikeBuilder) in(t tables) tables { return t.with("EBLC", b.index()).with("EBDT", b.images) }

// alone returns a font that has only the strike, with glyphs for A, B, C and so on.
func (b *strikeBuilder) alone() tables {
	return b.in(newTables(make([][]byte, 2*len(b.ranges))...)).with("glyf", nil).with("loca", nil)
}

func everyFormat(depth int) *strikeBuilder {
	b := newStrike(depth).add(2, 5).add(5, 5)
	for i, imageFormat := range []int{1, 2, 6, 7, 8, 9} {
		b.add([]int{1, 3, 4}[i%3], imageFormat)
	}
	return b
}

func TestEveryBitmapFormatIsFreeTypes(t *testing.T) {
	const chars = "ABCDEFGHIJKLMNOP"
	compareBitmaps(t, everyFormat(1).alone().ttf(), 0, Options{Size: 10}, chars)
	for _, depth := range []int{1, 2, 4, 8} {
		compareBitmaps(t, everyFormat(depth).alone().ttf(), 0, Options{Size: 10, Depth: 8}, chars)
	}
	font := everyFormat(1).alone()
	apple := tables{"bhed": font["head"], "bloc": font["EBLC"], "bdat": font["EBDT"]}
	compareBitmaps(t, apple.with("cmap", font["cmap"]).with("maxp", font["maxp"]).ttf(), 0, Options{Size: 10}, chars)
}

func TestRealBitmapsAreFreeTypes(t *testing.T) {
	for _, test := range []struct {
		path, pkg   string
		index, size int
		chars       string
	}{
		{"opentype/terminus/terminus-normal.otb", "fonts-terminus-otb", 0, 14, " Agé@─Ж"},
		{"truetype/wqy/wqy-zenhei.ttc", "fonts-wqy-zenhei", 2, 13, "Ag日本龍"},
	} {
		data, err := os.ReadFile(need.File(t, "/usr/share/fonts/"+test.path, test.pkg))
		if err != nil {
			t.Fatal(err)
		}
		compareBitmaps(t, data, test.index, Options{Size: test.size}, test.chars)
	}
}

func TestWhenBitmapsAreUsed(t *testing.T) {
	block := simpleGlyph(nil, image.Rect(0, 0, 400, 800))
	outlines := newTables(block, nil, block)
	b := newStrike(1).add(1, 1)
	font, err := Open(b.in(outlines).ttf(), 0)
	if err != nil {
		t.Fatal(err)
	}
	const bitmapAdvance = 7
	for _, test := range []struct {
		options Options
		want    string
	}{
		{Options{Size: 10}, "AB"},
		{Options{Size: 9}, ""},
		// B has no outline, so its bitmap is better than nothing.
		{Options{Size: 10, Hinting: manifest.HintingFit}, "B"},
		{Options{Size: 10, Depth: 4}, "B"},
	} {
		face, _ := font.Face(test.options)
		got := ""
		for _, r := range "ABC" {
			if g := glyphOf(t, face, r); g.Advance == bitmapAdvance && g.Bitmap.Height <= 3 {
				got += string(r)
			}
		}
		if got != test.want {
			t.Errorf("%+v draws %q from bitmaps, want %q", test.options, got, test.want)
		}
	}

	cut := openFace(t, b.in(outlines).with("EBDT", b.images[:6]).ttf(), 10, "")
	if g := glyphOf(t, cut, 'A'); g.Bitmap.Height != 8 || len(cut.Warnings()) != 1 {
		t.Errorf("a damaged bitmap gives\n%v%v", g.Bitmap, cut.Warnings())
	}
}

func TestFontOfOnlyBitmaps(t *testing.T) {
	b := newStrike(1).add(1, 1)
	font, err := Open(b.in(newTables(nil, nil, nil).with("glyf", words(0))).ttf(), 0)
	if err != nil {
		t.Fatal(err)
	}
	if !font.HasAt('B', 10) || font.HasAt('C', 10) || !font.IsOneBit() {
		t.Error("the font should have B but not C, in 1 bit")
	}
	if _, err := font.Face(Options{Size: 12}); err == nil || !strings.Contains(err.Error(), "none of 12 px") {
		t.Errorf("another size gives %v", err)
	}
	// Each of these two glyphs is composed of both.
	loop := openFace(t, newStrike(1).add(1, 8).alone().ttf(), 10, "")
	if _, err := loop.Glyph('A'); err == nil {
		t.Error("a glyph that contains itself was drawn")
	}
}

func TestRangeWithoutItsLastOffset(t *testing.T) {
	block := simpleGlyph(nil, image.Rect(0, 0, 400, 800))
	b := newStrike(1).add(1, 1)
	b.subtables[0] = b.subtables[0][:len(b.subtables[0])-4]
	face := openFace(t, b.in(newTables(block, block)).ttf(), 10, "")
	bitmap, outline := glyphOf(t, face, 'A'), glyphOf(t, face, 'B')
	if bitmap.Bitmap.Height > 3 || outline.Bitmap.Height != 8 || len(face.Warnings()) > 0 {
		t.Errorf("got\n%v\n%v%v", bitmap.Bitmap, outline.Bitmap, face.Warnings())
	}
}

func TestStrikesThatShareAHugeIndexAreRefused(t *testing.T) {
	const strikes, ranges = 128, 1 << 16
	record := slices.Concat(longs(0, 0, ranges, 0), make([]byte, 28), []byte{10, 10, 1, 1})
	index := slices.Concat(longs(2<<16, strikes), slices.Repeat(record, strikes), make([]byte, 8*ranges))
	if _, err := Open(newStrike(1).add(1, 1).alone().with("EBLC", index).ttf(), 0); err == nil {
		t.Error("the font was opened")
	}
}

func FuzzBitmaps(f *testing.F) {
	for _, depth := range []int{1, 4} {
		b := everyFormat(depth)
		f.Add(b.index(), b.images, uint8(depth))
	}
	font := everyFormat(1).alone()
	f.Fuzz(func(t *testing.T, index, images []byte, depth uint8) {
		read, err := Open(font.with("EBLC", index).with("EBDT", images).ttf(), 0)
		if err != nil {
			return
		}
		for _, size := range read.BitmapSizes() {
			face, err := read.Face(Options{Size: size, Depth: 4 * int(depth%2)})
			if err != nil {
				t.Fatal(err)
			}
			face.Metrics()
			for _, r := range "ABCDEFGHIJKLMNOP" {
				_, _ = face.Glyph(r)
			}
		}
	})
}

func TestGlyphsThatAreOnlyInColor(t *testing.T) {
	corners := simpleGlyph(nil, image.Rect(0, 0, 0, 0), image.Rect(500, 500, 500, 500))
	colorStrike := newStrike(32).add(1, 1)
	// Each table gives colour to A and B. Only B also has an outline, and C is blank in any case.
	for tag, table := range map[string][]byte{
		"COLR":    slices.Concat(words(0, 2), longs(14, 0), words(0), words(1, 0, 1, 2, 0, 1)),
		"COLR v1": slices.Concat(words(1, 0), longs(0, 0), words(0), longs(34, 0, 0, 0, 0, 2), words(1, 0, 0, 2, 0, 0)),
		"SVG ":    slices.Concat(words(0), longs(10, 0), words(1, 1, 2), longs(0, 0)),
		"sbix":    slices.Concat(words(1, 1), longs(1, 12), words(20, 72), longs(24, 24, 40, 56, 56)),
		"CBLC":    colorStrike.index(),
	} {
		for _, blank := range [][]byte{nil, corners} {
			font := newTables(blank, simpleGlyph(nil, bar), nil).with(tag[:4], table)
			if tag == "CBLC" {
				font = font.with("CBDT", colorStrike.images)
			}
			face := openFace(t, font.ttf(), 10, "")
			if _, err := face.Glyph('A'); err == nil || !strings.Contains(err.Error(), "colour fonts") {
				t.Errorf("%s: A gives %v", tag, err)
			}
			glyphOf(t, face, 'B')
			glyphOf(t, face, 'C')
		}
	}
}

func TestHintingDoesNotEraseAGlyph(t *testing.T) {
	// At 8 px, the programs of this font flatten its quotation marks to nothing.
	path := need.File(t, "/usr/share/fonts/truetype/open-sans/OpenSans-Light.ttf", "fonts-open-sans")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for size := 8; size <= 10; size++ {
		if g := glyphOf(t, openFace(t, data, size, ""), '"'); g.Ink().Empty() {
			t.Errorf("the quotation mark is blank at %d px", size)
		}
	}
}
