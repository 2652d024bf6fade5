package picture

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
	"github.com/pixbake/pixbake/testdata/need"
)

type (
	keys  = manifest.Picture
	table = manifest.Image
	files = map[string]string
)

func folder(tb testing.TB, content files) string {
	tb.Helper()
	dir := tb.TempDir()
	for name, data := range content {
		path := filepath.Join(dir, name)
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(data), 0o600))
		if err != nil {
			tb.Fatal(err)
		}
	}
	return dir
}

func newEnv(dir string) *task.Env {
	return task.New(context.Background(), source.New(vfs.Disk{}, dir), nil)
}

func pngOf(tb testing.TB, img image.Image) string {
	tb.Helper()
	var file strings.Builder
	if err := png.Encode(&file, img); err != nil {
		tb.Fatal(err)
	}
	return file.String()
}

// build makes a table's one asset from a file named a.
func build(t *testing.T, file string, spec table) *asset.Asset {
	t.Helper()
	if file != "" {
		spec.Source = "a"
	}
	assets, err := Build(newEnv(folder(t, files{"a": file})), "a", &spec)
	if err != nil {
		t.Fatal(err)
	}
	return assets[0]
}

// shown decodes the frames of a 1-bit asset: rows are separated by spaces, and frames by bars.
func shown(t *testing.T, a *asset.Asset) string {
	t.Helper()
	var frames []string
	for _, data := range a.Image.Frames {
		img, err := a.Image.Format.Decode(data, a.Image.Width, a.Image.Height)
		if err != nil {
			t.Fatal(err)
		}
		frames = append(frames, strings.Join(strings.Fields(img.(*codec.Bitmap).String()), " "))
	}
	return strings.Join(frames, " | ")
}

func pixels(width int, colors ...color.Color) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, len(colors)/width))
	for i, c := range colors {
		img.Set(i%width, i/width, c)
	}
	return img
}

func TestBytes(t *testing.T) {
	primaries := pngOf(t, pixels(3, color.RGBA{R: 255, A: 255}, color.RGBA{G: 255, A: 255}, color.RGBA{B: 255, A: 255}))
	sprite := pngOf(t, pixels(4, color.White, color.Black, color.Transparent, color.White))
	edge := strings.Repeat("#", 17)
	border := edge + strings.Repeat(" #...............#", 11) + " " + edge
	for _, test := range []struct {
		file string
		spec table
		want string
	}{
		{"", table{Picture: keys{Pixels: "#......."}, Format: "gfx"}, "80"},
		{"", table{Picture: keys{Pixels: "#......."}, Format: "XBM"}, "01"},
		{"", table{Picture: keys{Pixels: "#......."}, Format: "gfx", BitOrder: manifest.LSBFirst}, "01"},
		{"", table{Picture: keys{Pixels: "#"}, Format: "ssd1306", BitOrder: manifest.MSBFirst}, "80"},
		{"", table{Picture: keys{Pixels: "#"}, Format: "GS2_HMSB", BitOrder: manifest.MSBFirst}, "c0"},
		{"", table{Picture: keys{Pixels: "#."}, Format: "epd-bwr"}, "8000"},
		{"", table{Picture: keys{Pixels: "#"}}, ""},
		{"", table{Picture: keys{Pixels: border}, Format: "gfx"}, "ffff80" + strings.Repeat("800080", 11) + "ffff80"},
		{
			"",
			table{Picture: keys{Pixels: border, Invert: true}, Format: "gfx"},
			"000000" + strings.Repeat("7fff00", 11) + "000000",
		},
		{
			"",
			table{Picture: keys{Pixels: "##", Align: manifest.AlignTopRight}, Format: "sinobit"},
			"0030" + strings.Repeat("0000", 11),
		},
		{primaries, table{Format: "rgb565"}, "f80007e0001f"},
		{primaries, table{Format: "rgb565", ByteOrder: manifest.LittleEndian}, "00f8e0071f00"},
		{sprite, table{Format: "xbm", Mask: true}, "09" + "0b"},
		{sprite, table{Picture: keys{Tile: []int{2, 1}}, Format: "rgb332", Mask: true}, "ff00" + "00ff" + "c0" + "40"},
	} {
		if got := hex.EncodeToString(build(t, test.file, test.spec).Data); got != test.want {
			t.Errorf("%+v\n got %s\nwant %s", test.spec, got, test.want)
		}
	}
}

func TestBlackIconOnTransparentBlack(t *testing.T) {
	icon := pngOf(t, pixels(2, color.Black, color.NRGBA{}, color.NRGBA{}, color.Black))
	if got := shown(t, build(t, icon, table{})); got != "#. .#" {
		t.Errorf("got %s, want #. .#", got)
	}
	bar := pngOf(t, pixels(3, color.NRGBA{}, color.Black, color.Black))
	if got := shown(t, build(t, bar, table{Picture: keys{Trim: true}})); got != "##" {
		t.Errorf("trimmed, a bar is %s, want ##", got)
	}
}

func TestHiddenWhiteLeavesNoFringe(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 40, 40))
	for i := range 40 * 40 {
		img.SetNRGBA(i%40, i/40, color.NRGBA{R: 255, G: 255, B: 255})
	}
	draw.Draw(img, image.Rect(9, 9, 31, 31), image.NewUniform(color.RGBA{R: 255, A: 255}), image.Point{}, draw.Src)
	for _, width := range []int{3, 15, 57} {
		data := build(t, pngOf(t, img), table{Picture: keys{Width: width}, Format: "rgb888"}).Data
		for pixel := range slices.Chunk(data, 3) {
			if pixel[1] != 0 || pixel[2] != 0 || slices.Max(data) != 255 {
				t.Fatalf("at a width of %d there is the colour %v, want only reds", width, pixel)
			}
		}
	}
}

func TestPatchedAnimationIsResizedWhole(t *testing.T) {
	palette := color.Palette{color.Black, color.White}
	first := image.NewPaletted(image.Rect(0, 0, 2, 1), palette)
	patch := image.NewPaletted(image.Rect(1, 0, 2, 1), palette)
	first.Pix[0], patch.Pix[0] = 1, 1
	var file strings.Builder
	if err := gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{first, patch}, Delay: []int{7, 30}}); err != nil {
		t.Fatal(err)
	}
	a := build(t, file.String(), table{Picture: keys{Width: 4}})
	if got, want := fmt.Sprint(shown(t, a), a.Image.Delays), "##.. ##.. | #### ####[70ms 300ms]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPixelArtDoublesExactly(t *testing.T) {
	art := image.NewGray(image.Rect(0, 0, 16, 16))
	for i := range art.Pix {
		art.Pix[i] = uint8(i * 97)
	}
	for i, v := range build(t, pngOf(t, art), table{Picture: keys{Width: 32, Height: 32}, Format: "gray8"}).Data {
		if want := art.GrayAt(i%32/2, i/32/2).Y; v != want {
			t.Fatalf("pixel (%d, %d) is %d, want %d", i%32, i/32, v, want)
		}
	}
}

func TestText(t *testing.T) {
	plain := build(t, "", table{Picture: keys{Text: "Hi"}})
	if twice := build(t, "", table{Picture: keys{Text: "Hi", Height: 30}}); twice.Image.Width != 2*plain.Image.Width {
		t.Errorf("text %d wide is %d wide in 30 rows, want it doubled", plain.Image.Width, twice.Image.Width)
	}
	onBlue := build(t, "", table{Picture: keys{Text: "Hi", Background: &manifest.Color{B: 255}}, Format: "rgb332"})
	if colors := slices.Compact(slices.Sorted(slices.Values(onBlue.Data))); !bytes.Equal(colors, []byte{0x03, 0xff}) {
		t.Errorf("text on blue has the colours % x, want blue and white", colors)
	}

	env := newEnv(folder(t, files{"go.ttf": string(goregular.TTF)}))
	frames, _, err := Mono(env, &keys{Text: "A long line", Font: "go.ttf", Width: 128, Height: 64}, image.Point{})
	if err != nil {
		t.Fatal(err)
	}
	if ink := frames[0].Ink(); ink.Dx() < 100 {
		t.Errorf("an outline font does not fill the width:\n%v", frames[0])
	}
}

func TestGlobNames(t *testing.T) {
	dot := pngOf(t, codec.MustParseBitmap("#."))
	names := map[string]string{
		"3x5.png": "3x5", "my logo (1).PNG": "my_logo_1", "größe.png": "grosse",
		"cafe\u0301.png": "cafe", "default.png": "default",
		"家.png": "u5bb6", "家族 2.png": "u5bb6_u65cf_2", "+.png": "u002b",
		"_a__b_.v2.png": "a_b_v2", "sub/3x5.png": "sub_3x5",
	}
	content := files{}
	for name := range names {
		content["icons/"+name] = dot
	}
	spec := &table{Picture: keys{Source: `icons\**\*.png`}, Index: true}
	assets, err := Build(newEnv(folder(t, content)), "icon", spec)
	if err != nil || len(assets) != len(names) {
		t.Fatalf("got %d assets, %v; want %d", len(assets), err, len(names))
	}
	for _, a := range assets {
		if want := "icon_" + names[strings.TrimPrefix(a.Source, "icons/")]; a.Name != want || a.Image.Index != "icon" {
			t.Errorf("%s is %s in %q, want %s in icon", a.Source, a.Name, a.Image.Index, want)
		}
	}
}

func TestGlobKeepsItsOrder(t *testing.T) {
	content := files{}
	for i := range 40 {
		content[fmt.Sprintf("%02d.pgm", i)] = fmt.Sprintf("P2 2 1 255 0 %d", i+1)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	env := newEnv(folder(t, content))
	assets, err := Build(env, "a", &table{Picture: keys{Source: "*.pgm"}})
	warnings := env.Warnings()
	if err != nil || len(warnings) != len(content) {
		t.Fatalf("got %d warnings, %v; want %d", len(warnings), err, len(content))
	}
	for i, a := range assets {
		want := fmt.Sprintf("%02d.pgm", i)
		if a.Source != want || !strings.HasPrefix(warnings[i].Problem.Error(), want+" comes out all dark") {
			t.Errorf("number %d is %s, with the warning %q", i, a.Source, warnings[i].Problem.Error())
		}
	}
}

func TestErrors(t *testing.T) {
	dot := pngOf(t, codec.MustParseBitmap("#."))
	dir := folder(t, files{
		"a-b.png": dot, "a_b.png": dot, "bad1.png": "", "bad2.png": "<!DOCTYPE html><html>", "a.bin": "\x01",
	})
	for _, test := range []struct {
		spec table
		want []string
	}{
		{table{}, []string{"give source, pixels or text"}},
		{table{Picture: keys{Source: "a.png", Text: "a"}}, []string{"source and text each say"}},
		{
			table{Picture: keys{Pixels: "#", Rotate: 45}, Format: "gxf"},
			[]string{`did you mean "gfx"?`, "turned by 45 degrees"},
		},
		{
			table{Picture: keys{Pixels: "#", Height: 16}, Format: "badge"},
			[]string{"height is 16, and the device has 12 rows"},
		},
		{
			table{Picture: keys{Pixels: "#", Width: 11000}, Format: "rgb888"},
			[]string{"making the drawing at 11000x11000 would take 1385 MiB of memory, and the limit is 896"},
		},
		{
			table{
				Picture:      keys{Source: "a.bin"},
				SourceFormat: "rgb332", SourceWidth: 11000, SourceHeight: 11000, SourcePad: new(0),
			},
			[]string{"reading a.bin as 11000x11000 would take 1385 MiB"},
		},
		{table{Picture: keys{Pixels: "#x"}}, []string{"row 1 has 'x' in column 2"}},
		{table{Picture: keys{Text: "Hello"}, Format: "sinobit"}, []string{"pixels wide, and there is room for 12"}},
		{table{Picture: keys{Source: "a*.png"}}, []string{"a-b.png and a_b.png would both be named x_a_b"}},
		{table{Picture: keys{Source: "bad*.png"}}, []string{"bad1.png is empty", "bad2.png is a web page"}},
		{
			table{Picture: keys{Source: "bad2.png"}, SourceFormat: "gfx", SourceWidth: 8},
			[]string{"bad2.png is a web page"},
		},
	} {
		_, err := Build(newEnv(dir), "x", &test.spec)
		for _, want := range test.want {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%+v gives %v, want %s", test.spec, err, want)
			}
		}
	}
}

func TestUnusedKeys(t *testing.T) {
	dir := folder(t, files{"a.png": pngOf(t, codec.MustParseBitmap("#.")), "a.bin": "\x01"})
	file := keys{Source: "a.png"}
	for _, test := range []struct {
		spec         table
		unused, used string
	}{
		{
			table{Picture: file, Format: "gfx", Index: true},
			"font size fit align filter index source_format source_pad",
			"threshold gamma dither progmem",
		},
		{table{Picture: file}, "bit_order byte_order progmem index", "mask"},
		{
			table{Picture: file, Format: "gfx", BitOrder: manifest.MSBFirst, ByteOrder: manifest.BigEndian},
			"byte_order",
			"bit_order",
		},
		{
			table{Picture: file, Format: "rgb565", BitOrder: manifest.MSBFirst, ByteOrder: manifest.BigEndian},
			"bit_order threshold",
			"byte_order dither",
		},
		{table{Picture: file, Format: "badge", BitOrder: manifest.LSBFirst}, "bit_order", "fit align filter"},
		{table{Picture: keys{Source: "a.png", Dither: manifest.DitherBayer}, Format: "rgb888"}, "dither", ""},
		{
			table{Picture: keys{Source: "a.png", Dither: manifest.DitherNone, Fit: manifest.FitNone}, Format: "rgb888"},
			"",
			"dither fit",
		},
		{
			table{Picture: keys{Source: "a.bin"}, SourceFormat: "gfx", SourceWidth: 8},
			"source_symbol",
			"source_format source_pad",
		},
		{table{Picture: keys{Pixels: "#.", Dither: manifest.DitherBayer}}, "dither gamma threshold source_width", ""},
		{table{Picture: keys{Pixels: "#.", Dither: manifest.DitherBayer, Width: 5}}, "", "dither gamma threshold"},
		{table{Picture: keys{Text: "a"}}, "fit", "font align"},
	} {
		env := newEnv(dir)
		if _, err := Build(env, "a", &test.spec); err != nil {
			t.Fatal(err)
		}
		verdicts := env.Verdicts()
		for key := range strings.FieldsSeq(test.unused + " " + test.used) {
			want := slices.Contains(strings.Fields(test.unused), key)
			if got := verdicts.Ignores(key); got != want {
				t.Errorf("%+v: that %s is unused is %v, want %v", test.spec, key, got, want)
			}
		}
	}
}

func TestBlankWarning(t *testing.T) {
	for _, test := range []struct{ file, format, want string }{
		{"P2 2 1 255 10 100", "gfx", "a comes out all dark"},
		{"P2 2 1 255 130 255", "gfx", "a comes out all lit"},
		{"P2 2 1 255 0 20", "gray2", "a comes out all dark"},
		{"P2 2 1 255 0 3", "rgb565", "a comes out all dark"},
		{"P2 2 1 255 200 255", "epd-bwr", "a comes out all white"},
		{"P2 2 1 255 10 100", "gray4", ""},
		{"P2 2 1 255 0 0", "gfx", ""},
	} {
		env := newEnv(folder(t, files{"a": test.file}))
		if _, err := Build(env, "a", &table{Picture: keys{Source: "a"}, Format: test.format}); err != nil {
			t.Fatal(err)
		}
		var got string
		if warnings := env.Warnings(); len(warnings) > 0 {
			got, _, _ = strings.Cut(warnings[0].Problem.Error(), ";")
		}
		if got != test.want {
			t.Errorf("%s as %s warns %q, want %q", test.file, test.format, got, test.want)
		}
	}
}

func TestBudgetStopsWhenTheContextEnds(t *testing.T) {
	b := newBudget(100)
	release, err := b.take(t.Context(), 1000) // more than the whole has it to itself
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	if _, err := b.take(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("waiting ended with %v, want the context's error", err)
	}
	release()
	if _, err := b.take(t.Context(), 100); err != nil {
		t.Errorf("the whole budget is not free again: %v", err)
	}
}

// The reference is the standard library's conversion, one pixel at a time.
func TestCorpusThroughThePipeline(t *testing.T) {
	dir := need.Corpus(t, "png")
	spec := &table{Picture: keys{Source: "*.png", Ink: manifest.InkLight}, Format: "rgb888"}
	assets, err := Build(newEnv(dir), "a", spec)
	if err != nil || len(assets) != 161 {
		t.Fatalf("got %d assets, %v; want 161", len(assets), err)
	}
	for _, a := range assets {
		file, _ := os.ReadFile(filepath.Join(dir, a.Source))
		img, err := png.Decode(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		var want []byte
		for i := range a.Image.Width * a.Image.Height {
			c := color.RGBAModel.Convert(img.At(i%a.Image.Width, i/a.Image.Width)).(color.RGBA)
			want = append(want, c.R, c.G, c.B)
		}
		if !bytes.Equal(a.Data, want) {
			t.Errorf("%s is not as image/png reads it", a.Source)
		}
	}
	for pattern, want := range map[string]int{"bmp/*.bmp": 27, "gif/*.gif": 12, "exif/*.jpg": 8} {
		assets, err := Build(newEnv(need.Corpus(t)), "a", &table{Picture: keys{Source: pattern, Width: 90}})
		if err != nil || len(assets) != want {
			t.Fatalf("%s gives %d assets, %v; want %d", pattern, len(assets), err, want)
		}
		if a := assets[5]; want == 8 && a.Image.Height != 60 {
			t.Errorf("%s is 90x%d, want it upright at 90x60", a.Source, a.Image.Height)
		}
	}
}
