package svg

import (
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/testdata/need"
)

// alike reports whether at most 1% of the inked pixels are off by over 64, and the mean error is at most 12.
func alike(got *image.RGBA, reference image.Image) bool {
	want := image.NewRGBA(reference.Bounds())
	draw.Draw(want, want.Rect, reference, want.Rect.Min, draw.Src)
	var inked, far, sum int
	for i := 0; i < len(want.Pix); i += 4 {
		if got.Pix[i+3] == 0 && want.Pix[i+3] == 0 {
			continue
		}
		off := 0
		for c := i; c < i+4; c++ {
			off = max(off, vector.Abs(int(got.Pix[c])-int(want.Pix[c])))
		}
		if inked, sum = inked+1, sum+off; off > 64 {
			far++
		}
	}
	return 100*far <= inked && sum <= 12*inked
}

func read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func readPNG(tb testing.TB, path string) image.Image {
	tb.Helper()
	img, err := png.Decode(strings.NewReader(string(read(tb, path))))
	if err != nil {
		tb.Fatal(err)
	}
	return img
}

func render(data []byte, o Options) (*image.RGBA, error) {
	d, err := Parse(data)
	if err != nil {
		return nil, err
	}
	return d.Draw(o)
}

func TestResvgSuite(t *testing.T) {
	const atLeast = 601
	paths, _ := filepath.Glob(need.Corpus(t, "svg", "*", "*", "*.svg"))
	right := 0
	for _, path := range paths {
		want := readPNG(t, strings.TrimSuffix(path, "svg")+"png")
		got, err := render(read(t, path), Options{Width: want.Bounds().Dx(), Height: want.Bounds().Dy()})
		if err != nil || !alike(got, want) {
			t.Logf("%s/%s differs: %v", filepath.Base(filepath.Dir(path)), filepath.Base(path), err)
			continue
		}
		right++
	}
	t.Logf("%d of %d are right", right, len(paths))
	if right < atLeast {
		t.Errorf("want at least %d", atLeast)
	}
}

// The weather display's converter ran Inkscape, and packed rows with 1 for white.
func TestWeatherIconDiffersOnlyAtItsEdges(t *testing.T) {
	const side, stride = 196, 25
	want := read(t, need.Corpus(t, "pairs", "svg-gfx.bin"))
	got := mustRender(t, read(t, need.Corpus(t, "pairs", "svg-gfx.svg")), Options{Width: side, Height: side})
	differing := 0
	for i := range side * side {
		x, y := i%side, i/side
		if alpha, white := got.RGBAAt(x, y).A, want[y*stride+x/8]<<(x%8)&0x80 != 0; white != (alpha < 128) {
			differing++
			if alpha == 0 || alpha == 255 {
				t.Errorf("pixel %d,%d differs, and is not on an edge", x, y)
			}
		}
	}
	t.Logf("%d pixels differ", differing)
}
