package outline

import (
	"image"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

var pixelDrawings = []*codec.Bitmap{
	codec.MustParseBitmap(".###... ##.##.. ##..#.. #####.. ##..### #.....#"),
	codec.MustParseBitmap("#.#.#.# .#.#.#. #.#.#.# ....... ####### ###.###"),
}

// pixelFont returns pixelDrawings as squares of a side in tenths of a unit,
// each grown by overlap and moved by shift. Its programs never end.
func pixelFont(side, overlap int, shift image.Point) []byte {
	var glyphs [][]byte
	for _, b := range pixelDrawings {
		var boxes []image.Rectangle
		for i, lit := range b.Pix {
			if x, y := i%b.Width, 4-i/b.Width; lit {
				square := image.Rect(x*side/10, y*side/10, (x+1)*side/10+overlap, (y+1)*side/10+overlap)
				boxes = append(boxes, square.Add(shift))
			}
		}
		glyphs = append(glyphs, simpleGlyph(endless, boxes...))
	}
	return newTables(glyphs...).hinted().with("hmtx", words(7*side/10, 0)).ttf()
}

func TestPixelFontComesOutAsDrawn(t *testing.T) {
	for name, c := range map[string]struct {
		file  []byte
		sizes []int
	}{
		"squares of no whole number of units": {pixelFont(833, 0, image.Point{}), []int{12, 24, 36, 48}},
		"an em of no whole number of squares": {pixelFont(1190, 0, image.Point{}), []int{8, 17, 25, 34}},
		"squares that overlap":                {pixelFont(1250, 10, image.Point{}), []int{8, 16, 24, 32}},
		"squares off the baseline":            {pixelFont(1250, 0, image.Pt(0, -25)), []int{8, 16, 24, 32}},
	} {
		for i, size := range c.sizes {
			face := openFace(t, c.file, size, manifest.HintingAuto)
			zoom := i + 1
			if got := face.font.ExactSizes(); len(got) < 4 || !slices.Equal(got[:4], c.sizes) {
				t.Fatalf("%s: the exact sizes are %v, want %v first", name, got, c.sizes)
			}
			for i, b := range pixelDrawings {
				want := codec.Glyph{
					Advance: 7 * zoom,
					Offset:  image.Pt(0, -5*zoom),
					Bitmap:  codec.NewBitmap(7*zoom, 6*zoom),
				}
				for j := range want.Bitmap.Pix {
					want.Bitmap.Pix[j] = b.Lit(j%(7*zoom)/zoom, j/(7*zoom)/zoom)
				}
				if got := glyphOf(t, face, 'A'+rune(i)); !same(got, want) {
					t.Errorf("%s: at %d px, got %+v, want %+v", name, size, got, want)
				}
			}
			if w := face.Warnings(); len(w) > 0 {
				t.Errorf("%s: at %d px, got the warnings %q", name, size, w)
			}
		}
	}
}

func TestDotMatrixKeepsItsGaps(t *testing.T) {
	file := pixelFont(1250, -20, image.Point{}) // gaps of 0.16 squares
	for zoom, gap := range map[int]int{1: 0, 2: 0, 4: 1, 12: 2} {
		b := pixelDrawings[0]
		want := codec.Glyph{Advance: 7 * zoom, Offset: image.Pt(0, -5*zoom), Bitmap: codec.NewBitmap(7*zoom, 6*zoom)}
		for i := range want.Bitmap.Pix {
			x, y := i%(7*zoom), i/(7*zoom)
			want.Bitmap.Pix[i] = b.Lit(x/zoom, y/zoom) && x%zoom < zoom-gap && y%zoom >= gap
		}
		got, want := glyphOf(t, openFace(t, file, 8*zoom, manifest.HintingAuto), 'A').Trim(), want.Trim()
		if got.Bitmap.String() != want.Bitmap.String() {
			t.Errorf("at %d px, got\n%s\nwant\n%s", 8*zoom, got.Bitmap, want.Bitmap)
		}
	}
}

func TestPixelFontAtAnotherSizeIsOnlyScaled(t *testing.T) {
	file := pixelFont(1250, 0, image.Point{})
	for size, fix := range map[int]string{
		6:  "size = 8 or size = 16",
		12: "size = 8 or size = 16",
		21: "size = 16 or size = 24",
	} {
		auto := openFace(t, file, size, manifest.HintingAuto)
		none := openFace(t, file, size, manifest.HintingNone)
		if got, want := glyphOf(t, auto, 'A'), glyphOf(t, none, 'A'); !same(got, want) {
			t.Errorf("at %d px, got %+v, want %+v", size, got, want)
		}
		if w := auto.Warnings(); len(w) != 1 || !strings.Contains(w[0].Error(), fix) || len(none.Warnings()) > 0 {
			t.Errorf("at %d px, auto warns %q and none %q; want only auto to offer %s", size, w, none.Warnings(), fix)
		}
	}
}

func TestOtherFontsHaveNoExactSizes(t *testing.T) {
	for _, file := range [][]byte{goregular.TTF, newTables(simpleGlyph(nil, image.Rect(0, 0, 400, 600))).ttf()} {
		if sizes := openFace(t, file, 8, manifest.HintingAuto).font.ExactSizes(); sizes != nil {
			t.Errorf("got the exact sizes %v, want none", sizes)
		}
	}
}
