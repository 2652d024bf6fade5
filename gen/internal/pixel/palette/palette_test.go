package palette

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func allDithers() []manifest.Dither {
	return []manifest.Dither{
		manifest.DitherNone, manifest.DitherFloydSteinberg, manifest.DitherAtkinson, manifest.DitherBayer,
	}
}

func paint(width, height int, at func(x, y int) color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		img.SetNRGBA(i%width, i/width, at(i%width, i/width))
	}
	return img
}

// scene has smooth tones with some grain. With alpha it is a disc with a wide, soft edge.
func scene(side int, alpha bool) *image.NRGBA {
	grain := rand.New(rand.NewPCG(1, 2))
	return paint(side, side, func(x, y int) color.NRGBA {
		x, y = x*240/side, y*240/side
		c := color.NRGBA{
			R: uint8(x + grain.IntN(12)),
			G: uint8(x*y/240 + grain.IntN(12)),
			B: uint8(240 - y + grain.IntN(12)),
			A: 255,
		}
		if alpha {
			const centre, radius = 120, 110
			dx, dy := x-centre, y-centre
			inside := max(radius*radius-dx*dx-dy*dy, 0)
			c.A = uint8(min(inside/16, 255))
		}
		return c
	})
}

func choose(most int, channels [3]int, pictures ...*image.NRGBA) *Palette {
	var h Histogram
	for _, img := range pictures {
		h.Add(img)
	}
	return Choose(&h, most, channels)
}

func anyColor() *rapid.Generator[color.NRGBA] {
	return rapid.Custom(func(t *rapid.T) color.NRGBA { return unpack(rapid.Uint32().Draw(t, "color") * 2654435761) })
}

func TestFewColorsAreExact(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		colors := rapid.SliceOfN(anyColor(), 1, 16).Draw(t, "colors")
		img := paint(9, 7, func(x, y int) color.NRGBA { return colors[(x*y+x)%len(colors)] })
		method := rapid.SampledFrom(allDithers()).Draw(t, "dither")
		is565 := rapid.Bool().Draw(t, "565")
		channels := [3]int{8, 8, 8}
		kept := color.NRGBA{0xff, 0xff, 0xff, 0xff}
		if is565 {
			channels = [3]int{5, 6, 5}
			kept = color.NRGBA{0xf8, 0xfc, 0xf8, 0xff}
		}
		high := func(c color.NRGBA) color.NRGBA { return color.NRGBA{c.R & kept.R, c.G & kept.G, c.B & kept.B, c.A} }
		got := choose(len(colors), channels, img).Index(img, method)
		for i := range got.Pix {
			if c, want := got.At(i%9, i/9).(color.NRGBA), colorAt(img, i%9, i/9); high(c) != high(want) {
				t.Fatalf("pixel %d is %v, want %v", i, c, want)
			}
		}
	})
}

func TestFinderAgreesWithLinearSearch(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		points := pointsOf(rapid.SliceOfN(anyColor(), 1, 64).Draw(t, "colors"))
		p := pointOf(anyColor().Draw(t, "wanted"))
		want := 0
		for i := range points {
			if p.distance(&points[i]) < p.distance(&points[want]) {
				want = i
			}
		}
		if got, _ := newFinder(points).nearest(&p, rapid.IntRange(0, len(points)-1).Draw(t, "guess")); got != want {
			t.Fatalf("the nearest is %d, want %d", got, want)
		}
	})
}

// psnr compares two pictures as they look on black and on white.
func psnr(a, b image.Image) float64 {
	p, q := view.Of(a).RGBA().Pix, view.Of(b).RGBA().Pix
	var sum float64
	for i := range p {
		if i%4 < 3 {
			onBlack := float64(p[i]) - float64(q[i])
			onWhite := onBlack - float64(p[i|3]) + float64(q[i|3])
			sum += onBlack*onBlack + onWhite*onWhite
		}
	}
	return 10 * math.Log10(255*255*float64(len(p)/4*6)/sum)
}

func pngquant(t *testing.T, img image.Image, colors int) image.Image {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "in.png"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if err := png.Encode(file, img); err != nil {
		t.Fatal(err)
	}
	args := []string{"--nofs", "--output", "-", strconv.Itoa(colors), file.Name()}
	data, err := exec.CommandContext(t.Context(), need.Tool(t, "pngquant", "pngquant"), args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	theirs, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return theirs
}

func TestAsGoodAsPngquant(t *testing.T) {
	for _, alpha := range []bool{false, true} {
		for _, colors := range []int{16, 256} {
			img := scene(96, alpha)
			ours := psnr(img, choose(colors, [3]int{8, 8, 8}, img).Index(img, ""))
			theirs := psnr(img, pngquant(t, img, colors))
			if ours < theirs-0.2 {
				t.Errorf("%d colours, alpha %v: %.2f dB, and pngquant has %.2f", colors, alpha, ours, theirs)
			}
		}
	}
}

// leastError returns the least squared error that a palette with this many entries can have for sorted greys.
// It uses dynamic programming.
func leastError(greys []float64, entries int) float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(greys)+1)
	best[0] = 0
	for range entries {
		for end := len(greys); end > 0; end-- {
			var sum, squares float64
			for start := end - 1; start >= 0; start-- {
				sum += greys[start]
				squares += greys[start] * greys[start]
				best[end] = min(best[end], best[start]+squares-sum*sum/float64(end-start))
			}
		}
	}
	return best[len(greys)]
}

func TestNearlyTheBestPaletteOfGreys(t *testing.T) {
	const entries, pixels = 6, 40
	random := rand.New(rand.NewPCG(1, 2))
	var ours, least float64
	for range 50 {
		img := image.NewNRGBA(image.Rect(0, 0, pixels, 1))
		greys := make([]float64, pixels)
		for x := range greys {
			v := uint8(random.IntN(256))
			greys[x] = float64(v)
			img.Set(x, 0, color.Gray{Y: v})
		}
		got := choose(entries, [3]int{8, 8, 8}, img).Index(img, "")
		for x, v := range greys {
			ours += math.Pow(v-float64(got.At(x, 0).(color.NRGBA).G), 2)
		}
		slices.Sort(greys)
		least += leastError(greys, entries)
	}
	if ours > 1.05*least {
		t.Errorf("the squared error is %.3f times the least possible", ours/least)
	}
}

func TestTransparentStaysTransparent(t *testing.T) {
	img := scene(64, true)
	for _, most := range []int{2, 4, 16, 256} {
		p := choose(most, [3]int{8, 8, 8}, img)
		for _, method := range allDithers() {
			got := p.Index(img, method)
			if len(got.Palette) > most {
				t.Fatalf("there are %d entries, want at most %d", len(got.Palette), most)
			}
			for i, index := range got.Pix {
				was, is := img.Pix[4*i+3], got.Palette[index].(color.NRGBA).A
				lostTransparency := was == 0 && is != 0
				lostOpacity := was == 255 && is != 255 && most > 2
				if lostTransparency || lostOpacity {
					t.Fatalf("%d colours, %s: an alpha of %d became %d", most, method, was, is)
				}
			}
		}
	}
}

// The pictures have more colours than a histogram has cells.
func TestOrderOfPicturesDoesNotMatter(t *testing.T) {
	a, b := scene(300, false), scene(200, true)
	p := choose(16, [3]int{5, 6, 5}, a, b).Entries()
	q := choose(16, [3]int{5, 6, 5}, b, a).Entries()
	if !slices.Equal(p, q) || len(p) != 16 {
		t.Errorf("got %v one way, and %v the other", p, q)
	}
}

func TestInksKeepAFlatTone(t *testing.T) {
	p := OfInks(pixel.Spectra6.Inks(), nil)
	for _, c := range []color.NRGBA{
		{240, 240, 240, 255}, {20, 20, 20, 255}, {150, 180, 220, 255}, {200, 90, 40, 255}, {60, 140, 70, 255},
	} {
		for _, method := range []manifest.Dither{manifest.DitherFloydSteinberg, manifest.DitherBayer} {
			var sums [4]float64
			flat := paint(96, 96, func(int, int) color.NRGBA { return c })
			for i, v := range view.Of(p.Index(flat, method)).RGBA().Pix {
				sums[i%4] += float64(v) / (96 * 96)
			}
			for i, want := range []uint8{c.R, c.G, c.B} {
				if math.Abs(sums[i]-float64(want)) > 7 {
					t.Errorf("%s makes %v into %.0f", method, c, sums)
				}
			}
		}
	}
}

func TestInks(t *testing.T) {
	// These are the real colours of the inks, as Pimoroni's driver gives them for its 7.3-inch panel.
	looks := []color.NRGBA{
		{0, 0, 0, 255}, {0xd9, 0xf2, 0xff, 255}, {3, 0x7c, 0x4c, 255}, {0x1b, 0x2e, 0xc6, 255},
		{0xf5, 0x50, 0x22, 255}, {0xff, 0xff, 0x44, 255}, {0xef, 0x79, 0x2c, 255},
	}
	row := []color.NRGBA{
		{130, 130, 130, 255}, {120, 120, 120, 255}, {0, 110, 70, 255},
		{255, 0, 0, 255}, {250, 85, 30, 255}, {255, 128, 0, 255},
	}
	img := paint(len(row), 1, func(x, _ int) color.NRGBA { return row[x] })
	inks := pixel.ACeP.Inks()
	if got, want := OfInks(inks, nil).Index(img, "").Pix, []uint8{1, 0, 0, 4, 6, 6}; !slices.Equal(got, want) {
		t.Errorf("pure inks give %v, want %v", got, want)
	}
	if got, want := OfInks(inks, looks).Index(img, "").Pix[2:], []uint8{2, 4, 4, 6}; !slices.Equal(got, want) {
		t.Errorf("real inks give %v, want %v", got, want)
	}
	if _, _, misplaced := Misplaced(inks, looks); misplaced {
		t.Error("inks in their order are called misplaced")
	}
	looks[2], looks[5] = looks[5], looks[2]
	if _, _, misplaced := Misplaced(inks, looks); !misplaced {
		t.Error("green and yellow are swapped unnoticed")
	}
}

func BenchmarkChoose(b *testing.B) {
	img := scene(277, false) // as many pixels as 320x240
	for b.Loop() {
		choose(256, [3]int{8, 8, 8}, img).Index(img, "")
	}
}
