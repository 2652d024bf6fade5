package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
)

// scene has smooth tones with some grain, and fades out to the right.
func scene(width, height int) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	grain := rand.New(rand.NewPCG(1, 2))
	for i := range width * height {
		x := i % width * 240 / width
		y := i / width * 240 / height
		n := grain.IntN(8)
		c := color.NRGBA{R: uint8(x + n), G: uint8(y + n), B: uint8((x+y)/2 + n), A: uint8(min(400-x, 255))}
		img.SetNRGBA(i%width, i/width, c)
	}
	return img
}

// against times a build beside the decoding that it cannot do without.
func against(b *testing.B, file []byte, decode func(io.Reader) (image.Image, error), spec keys) {
	b.Helper()
	dir := folder(b, files{"a": string(file)})
	spec.Source, spec.Dither = "a", manifest.DitherFloydSteinberg
	b.Run("decode", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if _, err := decode(bytes.NewReader(file)); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("build", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if _, err := Build(newEnv(dir), "a", &table{Picture: spec, Format: "ssd1306"}); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkDitheredPNG(b *testing.B) {
	against(b, []byte(pngOf(b, scene(128, 64))), png.Decode, keys{})
}

func BenchmarkShrunkPNG(b *testing.B) {
	against(b, []byte(pngOf(b, scene(512, 256))), png.Decode, keys{Width: 128})
}

func BenchmarkPhoto(b *testing.B) {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, scene(4000, 3000), &jpeg.Options{Quality: 90}); err != nil {
		b.Fatal(err)
	}
	against(b, file.Bytes(), jpeg.Decode, keys{Width: 128, Height: 64})
}
