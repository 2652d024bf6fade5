package imagefile

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/testdata/need"
)

func corpus(t *testing.T, pattern string, want int) []string {
	t.Helper()
	paths, err := filepath.Glob(need.Corpus(t, pattern))
	if err != nil || len(paths) != want {
		t.Fatalf("%s matches %d files (%v), want %d", pattern, len(paths), err, want)
	}
	return paths
}

func load(t *testing.T, path string) *Picture {
	t.Helper()
	p, err := decodeFile(path, read(t, path))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// difference returns the greatest and the mean difference in a channel. It reads
// got by the fast paths, and want pixel by pixel.
func difference(t *testing.T, got, want image.Image) (most int, mean float64) {
	t.Helper()
	if got.Bounds().Size() != want.Bounds().Size() {
		t.Fatalf("the size is %v, want %v", got.Bounds().Size(), want.Bounds().Size())
	}
	img := view.Of(got).RGBA()
	sum := 0
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			a := img.RGBAAt(x, y)
			b := color.RGBAModel.Convert(want.At(x, y)).(color.RGBA)
			for _, channel := range [][2]uint8{{a.R, b.R}, {a.G, b.G}, {a.B, b.B}, {a.A, b.A}} {
				d := int(channel[0]) - int(channel[1])
				most = max(most, d, -d)
				sum += max(d, -d)
			}
		}
	}
	return most, float64(sum) / float64(4*area(img.Rect.Size()))
}

func TestCorpusPNG(t *testing.T) {
	for _, path := range corpus(t, "png/*.png", 161) {
		want, err := png.Decode(bytes.NewReader(read(t, path)))
		if err != nil {
			t.Fatal(err)
		}
		if most, _ := difference(t, load(t, path).Frames[0], want); most != 0 {
			t.Errorf("%s is off by up to %d", path, most)
		}
	}
}

// The suite's files are one picture in every encoding.
func TestCorpusBMP(t *testing.T) {
	whole := load(t, need.Corpus(t, "bmp", "rgb24.bmp")).Frames[0]
	for _, path := range corpus(t, "bmp/*.bmp", 27) {
		img := load(t, path).Frames[0]
		if most, _ := difference(t, img, img); most != 0 {
			t.Errorf("the fast path is off by up to %d in %s", most, path)
		}
		data := read(t, path)
		if _, err := decodeFile("a", data[:len(data)*3/4]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("three quarters of %s give %v", path, err)
		}
		if name := filepath.Base(path); strings.HasPrefix(name, "rgb") {
			if most, _ := difference(t, img, whole); most > 8 {
				t.Errorf("%s is off rgb24.bmp by up to %d", name, most)
			}
		}
	}
}

func TestCorpusGIF(t *testing.T) {
	for _, path := range corpus(t, "gif/*.conf", 12) {
		p := load(t, strings.TrimSuffix(path, "conf")+"gif")
		frames := 0
		for line := range strings.Lines(string(read(t, path))) {
			switch key, value, _ := strings.Cut(strings.TrimSpace(line), " = "); {
			case key == "pixels" && frames < len(p.Frames):
				bounds := p.Frames[0].Bounds()
				want := &image.NRGBA{Pix: read(t, need.Corpus(t, "gif", value)), Stride: 4 * bounds.Dx(), Rect: bounds}
				if most, _ := difference(t, p.Frames[frames], want); most != 0 {
					t.Errorf("%s: frame %d is not %s", path, frames, value)
				}
				frames++
			case key == "frames" && strings.Count(value, ",")+1 != len(p.Frames):
				t.Fatalf("%s: there are %d frames, want %s", path, len(p.Frames), value)
			case key == "delay" && fmt.Sprint(p.Delays[frames-1].Milliseconds()) != value+"0":
				t.Errorf("%s: frame %d stays %v, want %s0ms", path, frames-1, p.Delays[frames-1], value)
			}
		}
	}
}

func TestCorpusEXIF(t *testing.T) {
	var first image.Image
	for _, path := range corpus(t, "exif/*.jpg", 8) {
		photo := view.Of(load(t, path).Frames[0])
		if photo.Size() != image.Pt(1800, 1200) {
			t.Fatalf("%s is %v", path, photo.Size())
		}
		small := photo.Reduce(image.Pt(20, 20))
		if first == nil {
			first = small
			convertedFirst := view.Of(photo.RGBA()).Reduce(image.Pt(20, 20))
			if most, mean := difference(t, small, convertedFirst); most > 4 || mean > 0.5 {
				t.Errorf("averaging before the colours are converted is off by up to %d, %.2f on average", most, mean)
			}
		}
		// The photos differ a little, because each shows the number of its orientation.
		if _, mean := difference(t, small, first); mean > 1 {
			t.Errorf("%s is off the upright one by %.2f on average", path, mean)
		}
	}
}

// Pillow writes the kinds of file that Go cannot, and says what it reads in them.
func TestAgainstPillow(t *testing.T) {
	const script = `
from PIL import Image, ImageOps
ramp = Image.linear_gradient("L").resize((48, 32))
rgb = Image.merge("RGB", (ramp, ramp.rotate(180), ImageOps.autocontrast(ramp.rotate(180))))
rgb.paste((0, 0, 0), (0, 0, 16, 16))
rgb.paste((255, 255, 255), (16, 0, 32, 16))
rgba = rgb.copy()
rgba.putalpha(ramp)
exif = Image.Exif()
exif[274] = 6
for name, img, options in [
    ("progressive.jpg", rgb, dict(progressive=True, subsampling=0)),
    ("cmyk.jpg", rgb.convert("CMYK"), {}),
    ("gray.jpg", ramp, {}),
    ("lossy.webp", rgb, dict(quality=100)),
    ("alpha.webp", rgba, dict(quality=100)),
    ("turned.webp", rgba, dict(lossless=True, exif=exif.tobytes())),
    ("lzw.tiff", rgba, dict(compression="tiff_lzw")),
    ("fax.tiff", ramp.convert("1"), dict(compression="group4")),
    ("a.pbm", ramp.convert("1"), {}),
    ("a.pgm", ramp, {}),
    ("a.ppm", rgb, {}),
    ("a.xbm", ramp.convert("1"), {}),
]:
    img.save(name, **options)
    seen = ImageOps.exif_transpose(Image.open(name)).convert("RGBA")
    Image.frombytes("RGBA", seen.size, seen.tobytes()).save(name + ".png")
    print(name)
`
	for _, path := range pillow(t, script) {
		// Decoders of lossy formats differ in rounding and in chroma upsampling.
		if _, mean := difference(t, load(t, path).Frames[0], load(t, path+".png").Frames[0]); mean > 2 {
			t.Errorf("%s is off Pillow's by %.2f on average", path, mean)
		}
	}
}
