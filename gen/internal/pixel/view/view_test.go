package view_test

import (
	"image"
	"image/color"
	"image/color/palette"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/testdata/need"
)

func drawing(img image.Image) *codec.Bitmap {
	b := codec.NewBitmap(img.Bounds().Dx(), img.Bounds().Dy())
	for i := range b.Pix {
		r, _, _, _ := img.At(i%b.Width, i/b.Width).RGBA()
		b.Pix[i] = r > 0
	}
	return b
}

func TestOrientations(t *testing.T) {
	v := view.Of(codec.MustParseBitmap("### #.."))
	for want, got := range map[string]view.View{
		"## .# .#": v.Rotate(1),
		"..# ###":  v.Rotate(2),
		"#. #. ##": v.Rotate(-1),
		"### ..#":  v.Mirror(true, false),
		"#.. ###":  v.Mirror(false, true),
		"## #. #.": v.Rotate(1).Mirror(true, false),
		".# .# ##": v.Mirror(true, false).Rotate(1),
		"## .#":    v.Rotate(1).Crop(image.Rect(0, 0, 2, 2)),
	} {
		if want := codec.MustParseBitmap(want); !drawing(got).Equal(want) || !drawing(got.RGBA()).Equal(want) {
			t.Errorf("At gives\n%vRGBA gives\n%vwant\n%v", drawing(got), drawing(got.RGBA()), want)
		}
	}
}

// anyView draws a part of a noisy picture of any type, in any orientation.
func anyView(t *rapid.T) view.View {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	noise := func(n int) []uint8 {
		pix := make([]uint8, n)
		for i := range pix {
			pix[i] = uint8(min(random.IntN(400), 255))
		}
		return pix
	}
	w, h := rapid.IntRange(1, 40).Draw(t, "width"), rapid.IntRange(1, 40).Draw(t, "height")
	r := image.Rect(3, 5, 3+w, 5+h)
	bitmap := codec.NewBitmap(w, h)
	premultiplied := image.NewRGBA(r)
	straight := &image.NRGBA{Pix: noise(4 * w * h), Stride: 4 * w, Rect: r}
	for i := range bitmap.Pix {
		bitmap.Pix[i] = random.IntN(2) == 0
		premultiplied.Set(3+i%w, 5+i/w, straight.At(3+i%w, 5+i/w))
	}
	pictures := []image.Image{
		bitmap, straight, premultiplied,
		&image.Paletted{Pix: noise(w * h), Stride: w, Rect: r, Palette: palette.Plan9},
		&image.Gray{Pix: noise(w * h), Stride: w, Rect: r},
		&image.NRGBA64{Pix: noise(8 * w * h), Stride: 8 * w, Rect: r},
	}
	picture := pictures[rapid.IntRange(0, len(pictures)-1).Draw(t, "type")]
	return anyPart(t, view.Of(picture))
}

func anyPart(t *rapid.T, v view.View) view.View {
	v = v.Rotate(rapid.IntRange(0, 3).Draw(t, "turn")).Mirror(rapid.Bool().Draw(t, "mirror"), false)
	size := v.Size()
	left := rapid.IntRange(0, (size.X-1)/2).Draw(t, "left")
	top := rapid.IntRange(0, (size.Y-1)/2).Draw(t, "top")
	return v.Crop(image.Rect(left, top, size.X, size.Y))
}

func TestFastPathsAgreeWithAt(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		v := anyView(t)
		img := v.RGBA()
		var extent image.Rectangle
		blank := func(c color.RGBA) bool { return c.G < 255 || c.R < 255 }
		for y := range v.Size().Y {
			for x := range v.Size().X {
				if want := color.RGBAModel.Convert(v.At(x, y)); img.At(x, y) != want {
					t.Fatalf("pixel (%d, %d) is %v, want %v", x, y, img.At(x, y), want)
				}
				if !blank(img.RGBAAt(x, y)) {
					extent = extent.Union(image.Rect(x, y, x+1, y+1))
				}
			}
		}
		if got := len(slices.Collect(v.Pixels())); got != v.Size().X*v.Size().Y {
			t.Fatalf("Pixels yields %d of %v", got, v.Size())
		}
		if got := v.BoundingBox(blank); !got.Eq(extent) {
			t.Fatalf("BoundingBox = %v, want %v", got, extent)
		}
	})
}

func TestPremultiplyEveryValue(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 256, 256))
	at := func(i int) color.NRGBA { return color.NRGBA{uint8(i), uint8(i + 1), uint8(i + 2), uint8(i / 256)} }
	for i := range 256 * 256 {
		img.SetNRGBA(i%256, i/256, at(i))
	}
	premultiplied := view.Premultiply(img)
	for i := range 256 * 256 {
		if got, want := premultiplied.At(i%256, i/256), color.RGBAModel.Convert(at(i)); got != want {
			t.Fatalf("%v becomes %v, want %v", at(i), got, want)
		}
	}
}

func checkMeans(t rapid.TB, v view.View, box image.Point, tolerance int) {
	t.Helper()
	src, got := v.RGBA(), v.Reduce(box).RGBA()
	if want := image.Pt((v.Size().X+box.X-1)/box.X, (v.Size().Y+box.Y-1)/box.Y); got.Rect.Size() != want {
		t.Fatalf("the size is %v, want %v", got.Rect.Size(), want)
	}
	for i := range 4 * got.Rect.Dx() * got.Rect.Dy() {
		x, y, c := i/4%got.Rect.Dx(), i/4/got.Rect.Dx(), i%4
		r := image.Rect(x*box.X, y*box.Y, (x+1)*box.X, (y+1)*box.Y).Intersect(src.Rect)
		sum, n := 0, r.Dx()*r.Dy()
		for k := range n {
			sum += int(src.Pix[src.PixOffset(r.Min.X+k%r.Dx(), r.Min.Y+k/r.Dx())+c])
		}
		if d := int(got.Pix[got.PixOffset(x, y)+c]) - (sum+n/2)/n; max(d, -d) > tolerance {
			t.Fatalf("channel %d of (%d, %d) is off the mean by %d", c, x, y, d)
		}
	}
}

func TestReduceTakesMeans(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		checkMeans(t, anyView(t), image.Pt(rapid.IntRange(1, 9).Draw(t, "x"), rapid.IntRange(1, 9).Draw(t, "y")), 0)
	})
}

func TestReduceTallBoxes(t *testing.T) {
	white := codec.NewBitmap(5, 700)
	for i := range white.Pix {
		white.Pix[i] = true
	}
	checkMeans(t, view.Of(white), image.Pt(2, 600), 0)
}

func TestReduceYCbCr(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		ratio := image.YCbCrSubsampleRatio(rapid.IntRange(0, int(image.YCbCrSubsampleRatio410)).Draw(t, "ratio"))
		width := rapid.IntRange(1, 60).Draw(t, "width")
		height := rapid.IntRange(1, 60).Draw(t, "height")
		img := image.NewYCbCr(image.Rect(0, 0, width, height), ratio)
		for i := range img.Y {
			img.Y[i] = uint8(80 + i*37%90)
		}
		for i := range img.Cb {
			img.Cb[i], img.Cr[i] = uint8(110+i%img.CStride/2), uint8(140-i/img.CStride/2)
		}
		v := anyPart(t, view.Of(img))
		box := image.Pt(rapid.IntRange(4, 9).Draw(t, "x"), rapid.IntRange(4, 9).Draw(t, "y"))
		checkMeans(t, v, box, 3)
	})
}
