package outline

import (
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/gen/internal/vector/scan"
	"github.com/pixbake/pixbake/testdata/need"
)

// drawAnyway does all that a user can with a file, and fails only on a result past the limits.
func drawAnyway(t interface{ Fatalf(string, ...any) }, data []byte, options Options) {
	if font, err := Open(data, 0); err == nil {
		drawFont(t, font, options)
	}
}

func drawFont(t interface{ Fatalf(string, ...any) }, font *Font, options Options) {
	face, err := font.Face(options)
	if err != nil {
		return
	}
	for _, r := range "ABCDagé%אあ\uf041" {
		g, err := face.Glyph(r)
		if err == nil && (max(g.Bitmap.Width, g.Bitmap.Height) > scan.MaxSide || g.Advance < 0) {
			t.Fatalf("%c is %dx%d and advances %d", r, g.Bitmap.Width, g.Bitmap.Height, g.Advance)
		}
		face.Kern('A', r)
	}
	_, _ = face.KernPairs([]rune("ABC"))
	face.Warnings()
}

// woff2 stores the tables in a Brotli stream that is not compressed, so that a fuzzer can reach them.
func woff2(t tables, glyf []byte) []byte {
	directory := []byte{10, 0, byte(len(glyf)), 11, 0, 0}
	data := glyf
	for i, tag := range []string{"cmap", "head", "hhea", "hmtx", "maxp"} {
		directory = append(directory, byte(i), byte(len(t[tag])))
		data = slices.Concat(data, t[tag])
	}
	header := (len(data)-1)<<4 | 1<<20
	stream := slices.Concat([]byte{byte(header), byte(header >> 8), byte(header >> 16)}, data, []byte{3})
	return slices.Concat(
		[]byte("wOF2"),
		longs(1<<16, 0),
		words(7, 0),
		longs(0, len(stream)),
		make([]byte, 24),
		directory,
		stream,
	)
}

// packedBar is the glyf table of barFont as WOFF2 has it.
var packedBar = slices.Concat(
	words(0, 0, 2, 1),
	longs(4, 1, 4, 5, 0, 4, 0),
	words(0, 1),
	[]byte{4, 11, 3, 11, 2, 100, 44, 200, 44, 0},
	longs(0),
)

func TestPackedGlyph(t *testing.T) {
	wantPicture(t, glyphOf(t, openFace(t, woff2(barFont, packedBar), 10, ""), 'A'), "## ## ##")
}

func FuzzFont(f *testing.F) {
	round := []byte{0xb0, 0, 0x2f, 0x31} // rounds point 0, and has the rest follow
	composite := newTables(
		simpleGlyph(round, bar, bar.Add(bar.Max)),
		compositeGlyph(1, 1),
		compositeGlyph(2, 1),
	).hinted().
		with("kern", words(0, 1, 0, 20, 1, 1, 0, 0, 0, 1, 2, -100)).
		with("GPOS", slices.Concat(
			words(1, 0, 10, 30, 44, 1),
			[]byte("latn"),
			words(8, 4, 0, 0, -1, 1, 0, 1),
			[]byte("kern"),
			words(8, 0, 1, 0, 1, 4, 2, 0, 1, 8, 1, 12, 4, 0, 1, 18, 1, 1, 1, 1, 2, -100),
		))
	letters := composite.with("cmap", cmapOf(1, 'n', 3))
	seeds := [][]byte{
		composite.ttf(),
		letters.ttf(),
		composite.woff(),
		postScriptFont().ttf(),
		woff2(barFont, packedBar),
	}
	for i, seed := range seeds {
		f.Add(seed, uint8(9+i), uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, size, hinting uint8) {
		drawAnyway(t, data, Options{Size: int(size), Hinting: hintings[hinting%4], FixedPitch: hinting&4 != 0})
	})
}

func TestDamagedFont(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		data := slices.Clone(goregular.TTF)
		stride := rapid.IntRange(7, 500).Draw(t, "stride")
		for i := rapid.IntRange(0, 4000).Draw(t, "start"); i < len(data); i += stride {
			data[i] ^= byte(i * stride >> 3)
		}
		drawAnyway(t, data, Options{
			Size:    rapid.IntRange(1, 60).Draw(t, "size"),
			Hinting: rapid.SampledFrom(hintings).Draw(t, "hinting"),
		})
	})
}
