package tone

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func dithers() []manifest.Dither {
	return []manifest.Dither{manifest.DitherFloydSteinberg, manifest.DitherAtkinson, manifest.DitherBayer}
}

// show returns img as a display of a format shows it.
func show(t rapid.TB, img image.Image, spec manifest.Picture, f *format.Picture) *image.RGBA {
	t.Helper()
	v := view.Of(img)
	data, err := f.Encode(New(&spec, f.Colors, false, []view.View{v}).Apply(v.RGBA()))
	if err != nil {
		t.Fatal(err)
	}
	shown, err := f.Decode(data, v.Size().X, v.Size().Y)
	if err != nil {
		t.Fatal(err)
	}
	return view.Of(shown).RGBA()
}

func formats(t *testing.T, names ...string) (all []*format.Picture) {
	t.Helper()
	for _, name := range names {
		f, err := format.FindPicture(name)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, f)
	}
	return all
}

func flat(width, height int, c color.Color) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(img, img.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return img
}

func checkTone(t *testing.T, c color.RGBA, method manifest.Dither, f *format.Picture, percent float64) {
	t.Helper()
	const side = 32
	var sums [4]int
	for i, v := range show(t, flat(side, side, c), manifest.Picture{Dither: method}, f).Pix {
		sums[i%4] += int(v)
	}
	for i, want := range []uint8{c.R, c.G, c.B} {
		if got := float64(sums[i]) / (side * side); math.Abs(got-float64(want)) > 2.55*percent {
			t.Errorf("%s in %s makes channel %d of %v into %.1f", method, f.Name, i, c, got)
		}
	}
}

func TestDithersKeepAFlatTone(t *testing.T) {
	all := formats(t, "gfx", "gray2", "gray4", "rgb332", "rgb565", "epd-bwr")
	for _, method := range []manifest.Dither{manifest.DitherFloydSteinberg, manifest.DitherBayer} {
		for v := range 256 {
			for _, f := range all {
				checkTone(t, color.RGBA{uint8(v), uint8(v), uint8(v), 255}, method, f, 1)
			}
			// A pink is dithered twice, once for each ink.
			checkTone(t, color.RGBA{uint8(v), uint8(v / 3), uint8(v / 3), 255}, method, all[5], 2)
		}
	}
}

func TestDithersLeaveBlackAndWhite(t *testing.T) {
	all := formats(t, "gfx", "gray2", "gray4", "rgb332", "rgb565", "epd-bwr")
	need.Rapid(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 12).Draw(t, "width")
		height := rapid.IntRange(1, 12).Draw(t, "height")
		img := image.NewGray(image.Rect(0, 0, width, height))
		level := rapid.OneOf(rapid.SampledFrom([]uint8{0, 255}), rapid.Byte())
		img.Pix = rapid.SliceOfN(level, width*height, width*height).Draw(t, "pixels")
		spec := manifest.Picture{
			Dither:    rapid.SampledFrom(dithers()).Draw(t, "dither"),
			Threshold: manifest.Threshold(rapid.IntRange(0, 255).Draw(t, "threshold")),
		}
		got := show(t, img, spec, rapid.SampledFrom(all).Draw(t, "format"))
		for i, v := range img.Pix {
			if c := got.RGBAAt(i%width, i/width); (v == 0 || v == 255) && c != (color.RGBA{v, v, v, 255}) {
				t.Fatalf("pixel %d was %d, and is %v", i, v, c)
			}
		}
	})
}

func TestDitherPatterns(t *testing.T) {
	for _, test := range []struct {
		method manifest.Dither
		gray   uint8
		want   string
	}{
		{manifest.DitherBayer, 64, "#.#. .... #.#. ...."},
		{manifest.DitherBayer, 128, "#.#. .#.# #.#. .#.#"},
		{manifest.DitherBayer, 143, "###. .#.# #.#. .#.#"},
	} {
		tone := New(&manifest.Picture{Dither: test.method}, pixel.Mono, false, nil)
		got := tone.bitmap(flat(4, 4, color.Gray{Y: test.gray}))
		if want := codec.MustParseBitmap(test.want); !got.Equal(want) {
			t.Errorf("%s of %d is\n%vwant\n%v", test.method, test.gray, got, want)
		}
	}
}

func strip(colors ...color.Color) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, len(colors), 1))
	for x, c := range colors {
		img.Set(x, 0, c)
	}
	return img
}

func TestMono(t *testing.T) {
	white, black, none := color.White, color.Black, color.Transparent
	greys := strip(black, color.Gray{Y: 60}, color.Gray{Y: 127}, color.Gray{Y: 128}, color.Gray{Y: 200}, white)
	icon := strip(black, none, color.NRGBA{A: 128}, color.NRGBA{A: 127})
	mixed := strip(black, white, none)
	hues := strip(color.RGBA{R: 255, A: 255}, color.RGBA{G: 255, A: 255}, color.RGBA{R: 255, B: 255, A: 255})
	paper := &manifest.Color{R: 255, G: 255, B: 255}
	for _, test := range []struct {
		img  image.Image
		spec manifest.Picture
		want string
	}{
		{greys, manifest.Picture{}, "...###"},
		{greys, manifest.Picture{Threshold: 200}, "....##"},
		{greys, manifest.Picture{Threshold: 1}, ".#####"},
		{greys, manifest.Picture{Threshold: 255}, ".....#"},
		{greys, manifest.Picture{Invert: true}, "###..."},
		{greys, manifest.Picture{Ink: manifest.InkDark, Threshold: 200}, "####.."},
		{greys, manifest.Picture{Gamma: 2.2}, ".#####"},
		{greys, manifest.Picture{Gamma: 0.5}, "....##"},
		{hues, manifest.Picture{}, ".#."},
		{icon, manifest.Picture{}, "#.#."},
		{icon, manifest.Picture{Invert: true}, ".#.#"},
		{icon, manifest.Picture{Ink: manifest.InkLight}, "...."},
		{icon, manifest.Picture{Background: new(manifest.Color)}, "#.#."},
		{icon, manifest.Picture{Background: paper}, ".#.#"},
		{mixed, manifest.Picture{}, ".#."},
		{mixed, manifest.Picture{Ink: manifest.InkDark}, "#.."},
		{mixed, manifest.Picture{Ink: manifest.InkAlpha}, "##."},
		{mixed, manifest.Picture{Background: paper}, ".##"},
		{strip(black, color.Gray{Y: 100}), manifest.Picture{}, ".."},
	} {
		v := view.Of(test.img)
		if got := New(&test.spec, pixel.Mono, false, []view.View{v}).bitmap(v.RGBA()); got.String() != test.want+"\n" {
			t.Errorf("%+v gives %vwant %s", test.spec, got, test.want)
		}
	}
}

func TestColors(t *testing.T) {
	var (
		black   = color.RGBA{A: 255}
		white   = color.RGBA{255, 255, 255, 255}
		red     = color.RGBA{R: 255, A: 255}
		darkRed = color.RGBA{160, 20, 20, 255}
		yellow  = color.RGBA{255, 255, 0, 255}
		blue    = color.RGBA{B: 255, A: 255}
		none    = color.RGBA{}
	)
	all := formats(t, "rgb888", "epd-bwr", "gray2")
	rgb, epd, gray2 := all[0], all[1], all[2]
	for _, test := range []struct {
		f         *format.Picture
		spec      manifest.Picture
		img, want *image.NRGBA
	}{
		{rgb, manifest.Picture{}, strip(black, none), strip(white, black)},
		{rgb, manifest.Picture{}, strip(red, none), strip(red, black)},
		{rgb, manifest.Picture{Background: &manifest.Color{R: 255}}, strip(black, none), strip(black, red)},
		{rgb, manifest.Picture{Invert: true}, strip(red), strip(color.RGBA{0, 255, 255, 255})},
		{epd, manifest.Picture{}, strip(black, none, darkRed, yellow, blue), strip(black, white, red, white, black)},
		{epd, manifest.Picture{}, strip(white, none), strip(black, white)},
		{epd, manifest.Picture{Invert: true}, strip(black, white, red), strip(white, black, red)},
		{
			gray2, manifest.Picture{},
			strip(color.Gray{Y: 42}, color.Gray{Y: 43}, color.Gray{Y: 212}),
			strip(black, color.Gray{Y: 85}, color.Gray{Y: 170}),
		},
	} {
		if got := show(t, test.img, test.spec, test.f); !slices.Equal(got.Pix, test.want.Pix) {
			t.Errorf("%v as %s is %v, want %v", test.img.Pix, test.f.Name, got.Pix, test.want.Pix)
		}
	}
}

func TestMaskedEdgesKeepTheirColor(t *testing.T) {
	v := view.Of(strip(color.NRGBA{R: 255, A: 130}, color.NRGBA{R: 255, A: 120}))
	got := New(new(manifest.Picture), pixel.RGB888, true, []view.View{v}).Apply(v.RGBA()).(*image.RGBA)
	want := []uint8{255, 0, 0, 255, 0, 0, 0, 255}
	if !slices.Equal(got.Pix, want) || Mask(v.RGBA()).String() != "#.\n" {
		t.Errorf("got %v through %v, want %v through #.", got.Pix, Mask(v.RGBA()), want)
	}
}

func TestPickThreshold(t *testing.T) {
	for want, lumas := range map[uint8][]uint8{41: {10, 20, 60, 70, 60}, 128: {90, 90}, 221: {200, 240, 200}} {
		img := &image.Gray{Pix: lumas, Stride: len(lumas), Rect: image.Rect(0, 0, len(lumas), 1)}
		frames := []view.View{view.Of(img)}
		tone := New(new(manifest.Picture), pixel.Mono, false, frames)
		tone.PickThreshold(frames, view.View.RGBA)
		if tone.threshold != want {
			t.Errorf("the threshold of %v is %d, want %d", lumas, tone.threshold, want)
		}
	}
}

func TestGammaRoundsAlikeOnEveryCPU(t *testing.T) {
	for thousandths := 100; thousandths <= 10000; thousandths++ {
		for v := range 256 {
			if _, part := math.Modf(applyGamma(v, float64(thousandths))); math.Abs(part-0.5) < 1e-9 {
				t.Fatalf("gamma %d/1000 takes %d to a half", thousandths, v)
			}
		}
	}
}

// The reference is the textbook algorithm, in floating point and one neighbour at a time.
// The picture is small, because in a large one a difference in rounding would flip a pixel.
func TestFloydSteinbergAgreesWithReference(t *testing.T) {
	const width, height = 12, 8
	img := image.NewGray(image.Rect(0, 0, width, height))
	var owed [height + 1][width]float64
	want := codec.NewBitmap(width, height)
	for i := range img.Pix {
		x, y := i%width, i/width
		img.Pix[i] = uint8(10 + 19*x + 3*y)
		e := float64(img.Pix[i]) + owed[y][x]
		if e > 127.5 {
			want.Pix[i] = true
			e -= 255
		}
		for _, to := range []struct{ x, y, sixteenths int }{
			{x + 1, y + (x+1)/width, 7}, {x - 1, y + 1, 3}, {x, y + 1, 5}, {x + 1, y + 1, 1},
		} {
			owed[to.y][min(max(to.x, 0), width-1)] += e * float64(to.sixteenths) / 16
		}
	}
	tone := New(&manifest.Picture{Dither: manifest.DitherFloydSteinberg}, pixel.Mono, false, nil)
	if got := tone.bitmap(view.Of(img).RGBA()); !got.Equal(want) {
		t.Errorf("got\n%vwant\n%v", got, want)
	}
}

// The reference is Atkinson's algorithm: an eighth of the error goes to each of six neighbours.
func TestAtkinsonAgreesWithReference(t *testing.T) {
	const width, height = 16, 12
	img := image.NewGray(image.Rect(0, 0, width, height))
	owed := map[image.Point]float64{}
	want := codec.NewBitmap(width, height)
	for i := range img.Pix {
		p := image.Pt(i%width, i/width)
		if (i+1)%7 != 0 { // every seventh pixel stays black
			img.Pix[i] = uint8(min(10+19*p.X+3*p.Y, 255))
		}
		e := float64(img.Pix[i]) + owed[p]
		if e > 127.5 {
			want.Pix[i] = true
			e -= 255
		}
		for _, step := range []image.Point{{1, 0}, {2, 0}, {-1, 1}, {0, 1}, {1, 1}, {0, 2}} {
			owed[p.Add(step)] += e / 8
		}
	}
	tone := New(&manifest.Picture{Dither: manifest.DitherAtkinson}, pixel.Mono, false, nil)
	if got := tone.bitmap(view.Of(img).RGBA()); !got.Equal(want) {
		t.Errorf("got\n%vwant\n%v", got, want)
	}
	if got := tone.bitmap(flat(32, 32, color.Gray{Y: 30})); slices.Contains(got.Pix, true) {
		t.Errorf("a deep shadow has dots:\n%v", got)
	}
}

func TestMaskStartsAtHalfAlpha(t *testing.T) {
	v := view.Of(strip(color.NRGBA{R: 255, A: 127}, color.NRGBA{R: 255, A: 128}))
	got := New(new(manifest.Picture), pixel.RGB888, true, []view.View{v}).Apply(v.RGBA()).(*image.RGBA)
	want := []uint8{0, 0, 0, 255, 255, 0, 0, 255}
	if !slices.Equal(got.Pix, want) || Mask(v.RGBA()).String() != ".#\n" {
		t.Errorf("got %v through %v, want %v through .#", got.Pix, Mask(v.RGBA()), want)
	}
}

func TestAlphaAlone(t *testing.T) {
	icon := strip(color.NRGBA{A: 255}, color.NRGBA{R: 9, A: 0x50}, color.Transparent)
	opaque := strip(color.White, color.Gray{Y: 0x50}, color.Black)
	for _, test := range []struct {
		img    image.Image
		colors pixel.Colors
		spec   manifest.Picture
		want   []uint8
	}{
		{icon, pixel.Alpha8, manifest.Picture{}, []uint8{0xff, 0x50, 0}},
		{icon, pixel.Alpha4, manifest.Picture{}, []uint8{0xff, 0x55, 0}},
		{icon, pixel.Alpha1, manifest.Picture{}, []uint8{0xff, 0, 0}},
		{icon, pixel.Alpha1, manifest.Picture{Threshold: 0x50}, []uint8{0xff, 0xff, 0}},
		{opaque, pixel.Alpha8, manifest.Picture{}, []uint8{0xff, 0x50, 0}},
		{opaque, pixel.Alpha8, manifest.Picture{Ink: manifest.InkDark}, []uint8{0, 0xaf, 0xff}},
	} {
		got := New(&test.spec, test.colors, false, []view.View{view.Of(test.img)}).Apply(test.img).(*image.Alpha)
		if !slices.Equal(got.Pix, test.want) {
			t.Errorf("%s with %+v is % x, want % x", test.colors, test.spec, got.Pix, test.want)
		}
	}
}

func TestColorIsDitheredBesideAlpha(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 32, 32))
	for i := range 32 * 32 {
		img.SetNRGBA(i%32, i/32, color.NRGBA{R: 103, A: uint8(1 + i%255)})
	}
	tone := New(&manifest.Picture{Dither: manifest.DitherFloydSteinberg}, pixel.RGB565Alpha, false, nil)
	got := tone.Apply(img).(*image.NRGBA)
	sum := 0
	for i := 0; i < len(got.Pix); i += 4 {
		red := got.Pix[i]
		sum += int(red)
		isNearestLevel := red == 99 || red == 107
		if got.Pix[i+3] != img.Pix[i+3] || !isNearestLevel {
			t.Fatalf("%v became %v", img.Pix[i:i+4], got.Pix[i:i+4])
		}
	}
	if mean := float64(sum) / (32 * 32); math.Abs(mean-103) > 0.2 {
		t.Errorf("the mean red is %.2f, want 103", mean)
	}
}
