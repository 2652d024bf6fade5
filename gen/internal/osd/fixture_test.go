package osd

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

// files holds a test's inputs by name.
type files map[string][]byte

// A result is all that a build gave.
type result struct {
	asset    *asset.Asset
	font     mcm.Font
	err      error
	warnings []task.Warning
	unused   rules.Verdicts
}

func build(tb testing.TB, inputs files, spec manifest.OSD) result {
	tb.Helper()
	dir := tb.TempDir()
	for name, data := range inputs {
		name = filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(name, data, 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	env := task.New(context.Background(), source.New(vfs.Disk{}, dir), nil)
	var r result
	if r.asset, r.err = Build(env, "quad", &spec); r.err == nil {
		r.font, r.err = mcm.FromBytes(r.asset.Data)
	}
	r.warnings, r.unused = env.Warnings(), env.Verdicts()
	return r
}

// succeeds checks that the build worked, and gave exactly one warning for each of the given texts.
func (r result) succeeds(t *testing.T, warnings ...string) mcm.Font {
	t.Helper()
	if r.err != nil {
		t.Fatal(r.err)
	}
	says := func(w task.Warning, want string) bool { return strings.Contains(w.Problem.Error(), want) }
	if !slices.EqualFunc(r.warnings, warnings, says) {
		t.Errorf("got the warnings %q, want %q", r.warnings, warnings)
	}
	return r.font
}

var (
	white, black = color.NRGBA{255, 255, 255, 255}, color.NRGBA{0, 0, 0, 255}
	grey, green  = color.NRGBA{128, 128, 128, 255}, color.NRGBA{0, 255, 0, 255}
)

// A canvas is a picture that a test paints.
type canvas struct{ *image.NRGBA }

func newCanvas(width, height int, c color.Color) canvas {
	return canvas{image.NewNRGBA(image.Rect(0, 0, width, height))}.fill(0, 0, width, height, c)
}

func (c canvas) fill(x, y, width, height int, with color.Color) canvas {
	draw.Draw(c.NRGBA, image.Rect(x, y, x+width, y+height), image.NewUniform(with), image.Point{}, draw.Src)
	return c
}

func (c canvas) png() []byte { return encodePNG(c.NRGBA) }

func encodePNG(img image.Image) []byte {
	var data bytes.Buffer
	if err := png.Encode(&data, img); err != nil {
		panic(err)
	}
	return data.Bytes()
}

// solid returns a character whose pixel bytes are all b.
func solid(b byte) mcm.Char {
	c := mcm.Blank()
	copy(c[:], bytes.Repeat([]byte{b}, mcm.PixelSize))
	return c
}

// stock returns a font in which each character from 1 to 254 has different pixels and padding.
// A font of 512 characters also gets INAV's markers.
func stock(chars int) mcm.Font {
	font := slices.Repeat(mcm.Font{mcm.Blank()}, chars)
	for i := 1; i < chars; i++ {
		if i != mcm.InfoPosition {
			font[i].Set(i%mcm.Width, i/mcm.Width%mcm.Height, mcm.White)
			font[i][60] = byte(i)
		}
	}
	if chars > mcm.PageChars {
		font[255], font[256] = mcm.INAVMarker(3), mcm.INAVMarker(3)
	}
	return font
}

// drawing shows white as #, black as o and transparent as a dot.
func drawing(c mcm.Char) string {
	var text strings.Builder
	for y := range mcm.Height {
		text.WriteByte('\n')
		for x := range mcm.Width {
			text.WriteByte("o.#"[c.At(x, y)])
		}
	}
	return text.String()
}

func checkFont(t *testing.T, got, want mcm.Font) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d characters, want %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("character %d is %x%s\nwant %x%s", i, got[i], drawing(got[i]), want[i], drawing(want[i]))
		}
	}
}
