package preview

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// build makes the assets of a manifest, in a folder that holds files.
func build(tb testing.TB, toml string, files map[string][]byte) []*gen.Asset {
	tb.Helper()
	dir := tb.TempDir()
	path := filepath.Join(dir, "pixbake.toml")
	write(tb, path, []byte(toml))
	for name, data := range files {
		write(tb, filepath.Join(dir, name), data)
	}
	m, err := manifest.Load(path)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := gen.Assets(tb.Context(), m)
	if err != nil {
		tb.Fatal(err)
	}
	return result.Assets
}

func write(tb testing.TB, path string, data []byte) {
	tb.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		tb.Fatal(err)
	}
}

// pngOf returns a picture with these pixels, row by row.
func pngOf(tb testing.TB, width int, pixels ...color.NRGBA) []byte {
	tb.Helper()
	img := image.NewNRGBA(image.Rect(0, 0, width, len(pixels)/width))
	for i, c := range pixels {
		img.SetNRGBA(i%width, i/width, c)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

var (
	red   = color.NRGBA{255, 0, 0, 255}
	green = color.NRGBA{0, 255, 0, 255}
	blue  = color.NRGBA{0, 0, 255, 255}
	white = color.NRGBA{255, 255, 255, 255}
	black = color.NRGBA{0, 0, 0, 255}
)

func TestCount(t *testing.T) {
	for n, want := range map[int]string{
		0:       "0 bytes",
		1:       "1 byte",
		999:     "999 bytes",
		1000:    "1,000 bytes",
		2013204: "2,013,204 bytes",
	} {
		if got := count(n, "byte"); got != want {
			t.Errorf("count(%d) = %q, want %q", n, got, want)
		}
	}
}

func TestSampleUsesOnlyTheFontsGlyphs(t *testing.T) {
	for chars, want := range map[string]string{
		" ,ABCDEFGHIJKLMNOPQRSTUVWXYZ": "SPHINX OF BLACK QUARTZ, JUDGE MY VOW",
		" 0123456789:":                 "0123456789:",
		"世界":                           "世界",
	} {
		var f codec.Font
		for _, r := range chars {
			f.Glyphs = append(f.Glyphs, codec.Glyph{Code: r})
		}
		if got := sampleText(&f); got != want {
			t.Errorf("sample of %q = %q, want %q", chars, got, want)
		}
	}
}
