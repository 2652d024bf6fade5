package lvgl_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/testdata/need"
)

var (
	red      = color.NRGBA{0xff, 0, 0, 0xff}
	green    = color.NRGBA{0, 0xff, 0, 0xff}
	blue     = color.NRGBA{0, 0, 0xff, 0xff}
	halfBlue = color.NRGBA{0, 0, 0xff, 0x80}
	white    = color.NRGBA{0xff, 0xff, 0xff, 0xff}
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func unhex(s string) []byte { return must(hex.DecodeString(strings.Join(strings.Fields(s), ""))) }

func row(colors ...color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, len(colors), 1))
	for x, c := range colors {
		img.SetNRGBA(x, 0, c)
	}
	return img
}

func nrgbaAt(img image.Image, x, y int) color.NRGBA {
	return color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA)
}

// The vectors are those that LVGL 9.0 to 9.6 were seen to draw.
func TestVectors(t *testing.T) {
	opaque, translucent := row(red, blue), row(red, halfBlue)
	indexed := &image.Paletted{Pix: []byte{0, 1}, Stride: 2, Rect: opaque.Rect, Palette: color.Palette{red, halfBlue}}
	alphas := func(second byte) image.Image {
		return &image.Alpha{Pix: []byte{0xff, second}, Stride: 2, Rect: opaque.Rect}
	}
	for _, tt := range []struct {
		format lvgl.Format
		img    image.Image
		want   string
	}{
		{lvgl.I1, indexed, "0000ffff ff000080 40"},
		{lvgl.I2, indexed, "0000ffff ff000080 00000000 00000000 10"},
		{lvgl.A1, alphas(0xff), "c0"},
		{lvgl.A2, alphas(0xaa), "e0"},
		{lvgl.A4, alphas(0x88), "f8"},
		{lvgl.A8, alphas(0x80), "ff 80"},
		{lvgl.RGB888, opaque, "0000ff ff0000"},
		{lvgl.ARGB8888, translucent, "0000ffff ff000080"},
		{lvgl.XRGB8888, opaque, "0000ffff ff0000ff"},
		{lvgl.RGB565, opaque, "00f8 1f00"},
		{lvgl.RGB565A8, translucent, "00f8 1f00 ff 80"},
		{lvgl.L8, row(white, color.NRGBA{0x55, 0x55, 0x55, 0xff}), "ff 55"},
		{lvgl.AL88, row(white, color.NRGBA{0x55, 0x55, 0x55, 0x80}), "ffff 5580"},
		{lvgl.ARGB8888Premultiplied, translucent, "0000ffff 80000080"},
		{lvgl.RGB565Swapped, opaque, "f800 001f"},
		{lvgl.ARGB8565, translucent, "00f8ff 1f0080"},
	} {
		t.Run(tt.format.String(), func(t *testing.T) {
			if got := must(lvgl.Encode(tt.img, tt.format)).Data; !bytes.Equal(got, unhex(tt.want)) {
				t.Errorf("encoded as %x, want %s", got, tt.want)
			}
			img := must((&lvgl.Picture{Format: tt.format, Width: 2, Height: 1, Data: unhex(tt.want)}).Decode())
			for x := range 2 {
				if got, want := nrgbaAt(img, x, 0), nrgbaAt(tt.img, x, 0); got != want {
					t.Errorf("pixel %d decoded as %v, want %v", x, got, want)
				}
			}
			if got, ok := lvgl.ParseFormat(tt.format.Constant(lvgl.V9), 0); !ok || got != tt.format {
				t.Errorf("%s names %v", tt.format.Constant(lvgl.V9), got)
			}
		})
	}
}

func TestFiles(t *testing.T) {
	square := image.NewPaletted(image.Rect(0, 0, 2, 2), color.Palette{red})
	reds := make([]color.NRGBA, 16)
	for i := range reds {
		reds[i] = red
	}
	for _, tt := range []struct {
		name    string
		picture *lvgl.Picture
		version lvgl.Version
		want    string
	}{
		{"plain", must(lvgl.Encode(row(red, blue), lvgl.RGB565)), lvgl.V9, "19 12 0000 0200 0100 0400 0000 00f8 1f00"},
		{"version 8", must(lvgl.Encode(square, lvgl.I1)), lvgl.V8, "07084000 0000ffff 00000000 00 00"},
		{"swapped", must(lvgl.Encode(row(red, halfBlue), lvgl.ARGB8565)).Swap(), lvgl.V8, "05082000 f800ff 001f80"},
		{
			"RLE", must(must(lvgl.Encode(row(red, red, red, blue, green), lvgl.RGB565)).Compress(lvgl.RLE)), lvgl.V9,
			"19 12 0800 0500 0100 0a00 0000  01000000 08000000 0a000000  03 00f8 82 1f00 e007",
		},
		{
			// As a repeat, the last pixel's alpha would be lost.
			"RLE that ends in half a unit",
			must(must(lvgl.Encode(image.NewNRGBA(image.Rect(0, 0, 3, 1)), lvgl.RGB565A8)).Compress(lvgl.RLE)),
			lvgl.V9,
			"19 14 0800 0300 0100 0600 0000  01000000 06000000 09000000  04 0000 81 0000",
		},
		{
			"LZ4", must(must(lvgl.Encode(row(reds...), lvgl.RGB565)).Compress(lvgl.LZ4)), lvgl.V9,
			"19 12 0800 1000 0100 2000 0000  02000000 0c000000 20000000  2f 00f8 0200 06 50 f8 00f8 00f8",
		},
	} {
		if got := must(tt.picture.File(tt.version)); !bytes.Equal(got, unhex(tt.want)) {
			t.Errorf("%s: got %x, want %s", tt.name, got, tt.want)
		}
		read := must(lvgl.ParseFile(unhex(tt.want), tt.version))
		if read.Format != tt.picture.Format || read.Width != tt.picture.Width ||
			!bytes.Equal(read.Data, tt.picture.Data) {
			t.Errorf("%s: read as %+v", tt.name, read)
		}
		if lvgl.IsFile(unhex(tt.want)) != (tt.version == lvgl.V9) {
			t.Errorf("%s: IsFile is wrong", tt.name)
		}
	}
}

func TestLongStride(t *testing.T) {
	p := &lvgl.Picture{
		Format: lvgl.RGB565A8,
		Width:  1,
		Height: 2,
		Stride: 4,
		Data:   unhex("00f8 eeee 1f00 eeee  ff ee 80 ee"),
	}
	if img := must(p.Decode()); img.At(0, 0) != red || img.At(0, 1) != halfBlue {
		t.Errorf("got %v and %v", img.At(0, 0), img.At(0, 1))
	}
}

func TestPictureErrors(t *testing.T) {
	file := func(f lvgl.Format, width int, v lvgl.Version) error {
		_, err := must(lvgl.Encode(image.NewNRGBA(image.Rect(0, 0, width, 1)), f)).File(v)
		return err
	}
	read := func(data string, v lvgl.Version) error {
		p, err := lvgl.ParseFile(unhex(data), v)
		if err == nil {
			_, err = p.Decode()
		}
		return err
	}
	_, noPalette := lvgl.Encode(row(red), lvgl.I4)
	for want, err := range map[string]error{
		"at most 16 colours":          noPalette,
		"a side is at most 2047":      file(lvgl.RGB565, 2048, lvgl.V8),
		"LVGL 8 has no format RGB888": file(lvgl.RGB888, 1, lvgl.V8),
		"a row takes 65536 bytes":     file(lvgl.ARGB8888, 16384, lvgl.V9),
		"takes 4 bytes, not 3":        read("19 12 0000 0200 0100 0400 0000 00f8 1f", lvgl.V9),
		"the stride is 3":             read("19 12 0000 0200 0100 0300 0000 00f8 1f", lvgl.V9),
		"48 is not a colour format":   read("19 30 0000 0200 0100 0400 0000", lvgl.V9),
		"pixels that are read":        read("19 0b 0800 ff7f ff7f 0000 0000", lvgl.V9),
		"RLE stream is cut short":     read("19 0e 0800 0400 0100 0400 0000 01000000 02000000 04000000 03 00", lvgl.V9),
		"RLE stream holds more":       read("19 0e 0800 0400 0100 0400 0000 01000000 02000000 04000000 09 00", lvgl.V9),
		"at a colour depth of 16":     read("04082000 e003", lvgl.V8),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// shortestRLE finds the shortest encoding by trying every packet at every position.
func shortestRLE(data []byte, unit int) int {
	n := len(data) / unit
	cost := make([]int, n+1)
	for at := n - 1; at >= 0; at-- {
		cost[at] = len(data) * 3
		same := true
		for units := 1; units <= min(127, n-at); units++ {
			cost[at] = min(cost[at], 1+units*unit+cost[at+units])
			same = same && bytes.Equal(data[at*unit:][:unit], data[(at+units-1)*unit:][:unit])
			if same {
				cost[at] = min(cost[at], 1+unit+cost[at+units])
			}
		}
	}
	return cost[0]
}

func TestCompress(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		var colors []color.NRGBA
		runLength := rapid.SampledFrom([]int{1, 1, 2, 3, 126, 128, -130})
		for _, run := range rapid.SliceOfN(runLength, 1, 12).Draw(t, "runs") {
			v := rapid.Byte().Draw(t, "value")
			for range max(run, -run) {
				colors = append(colors, color.NRGBA{v, v, v, v})
				if run < 0 {
					v += 37
				}
			}
		}
		choices := []lvgl.Format{lvgl.A2, lvgl.A8, lvgl.RGB565A8, lvgl.RGB888, lvgl.ARGB8888}
		format := rapid.SampledFrom(choices).Draw(t, "format")
		plain := must(lvgl.Encode(row(colors...), format))
		for _, method := range []lvgl.Method{lvgl.RLE, lvgl.LZ4} {
			packed := must(plain.Compress(method))
			if got, want := fmt.Sprint(must(packed.Decode())), fmt.Sprint(must(plain.Decode())); got != want {
				t.Fatalf("method %d changes the pixels", method)
			}
			if unit := format.Stride(1); method == lvgl.RLE && len(plain.Data)%unit == 0 {
				if got, want := len(packed.Data)-12, shortestRLE(plain.Data, unit); got != want {
					t.Fatalf("RLE takes %d bytes, and %d would do", got, want)
				}
			}
		}
	})
}

func pair(t *testing.T, name string) (image.Image, []byte) {
	t.Helper()
	path := need.Corpus(t, "pairs", name)
	return must(png.Decode(bytes.NewReader(must(os.ReadFile(path + ".png"))))), must(os.ReadFile(path + ".bin"))
}

func TestInfiniTimeAlpha(t *testing.T) {
	source, file := pair(t, "lvgl8-alpha")
	theirs := must(lvgl.ParseFile(file, lvgl.V8))
	theirs.Swapped = true
	ours := must(lvgl.Encode(source, lvgl.ARGB8565)).Swap()
	if got := must(ours.File(lvgl.V8)); len(got) != len(file) || !bytes.Equal(got[:4], file[:4]) {
		t.Fatalf("the file has %d bytes from %x on, want %d from %x", len(got), got[:4], len(file), file[:4])
	}
	got, want := must(ours.Decode()).(*image.NRGBA), must(theirs.Decode()).(*image.NRGBA)
	for i := range want.Pix {
		// Their converter rounds a channel, so it may be one step higher.
		if d := int(want.Pix[i]) - int(got.Pix[i]); d < 0 || d > 9 || i%4 == 3 && d != 0 {
			t.Fatalf("channel %d of pixel %d is %d, want %d", i%4, i/4, got.Pix[i], want.Pix[i])
		}
	}
}

func TestInfiniTimeIndexed(t *testing.T) {
	source, data := pair(t, "lvgl-i1")
	size := source.Bounds().Size()
	img := must((&lvgl.Picture{Format: lvgl.I1, Width: size.X, Height: size.Y, Data: data}).Decode()).(*image.Paletted)
	colors := map[uint8]color.Color{} // the palette is the author's own
	for i, index := range img.Pix {
		c := source.At(i%size.X, i/size.X)
		if first, ok := colors[index]; ok && first != c {
			t.Fatalf("pixel %d has index %d, which is both %v and %v", i, index, first, c)
		}
		colors[index] = c
	}
	if got := must(lvgl.Encode(img, lvgl.I1)).Data; !bytes.Equal(got, data) {
		t.Errorf("written back as %x, want %x", got, data)
	}
}

func FuzzPictureFile(f *testing.F) {
	f.Add(unhex("19 14 0800 0300 0100 0600 0000  01000000 06000000 09000000  04 0000 81 0000"), false)
	f.Add(unhex("19 12 0800 1000 0100 2000 0000  02000000 0c000000 20000000  2f 00f8 0200 06 50 f8 00f8 00f8"), false)
	f.Add(unhex("07084000 0000ffff 00000000 00 00"), true)
	f.Add(unhex("05082000 f800ff 001f80"), true)
	f.Fuzz(func(t *testing.T, file []byte, old bool) {
		version := lvgl.V9
		if old {
			version = lvgl.V8
		}
		p, err := lvgl.ParseFile(file, version)
		if err != nil {
			return
		}
		p.Swapped = old
		if img, err := p.Decode(); err == nil && img.Bounds().Size() != image.Pt(p.Width, p.Height) {
			t.Errorf("a %dx%d picture decodes to %v", p.Width, p.Height, img.Bounds())
		}
	})
}

func Example() {
	img := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	img.Set(0, 0, color.NRGBA{R: 0xff, A: 0xff})
	img.Set(1, 0, color.NRGBA{B: 0xff, A: 0x80})
	picture, _ := lvgl.Encode(img, lvgl.RGB565A8)
	file, _ := picture.File(lvgl.V9)
	fmt.Printf("% x\n% x\n", file[:12], file[12:])
	// Output:
	// 19 14 00 00 02 00 01 00 04 00 00 00
	// 00 f8 1f 00 ff 80
}

func TestSwapLeavesAFileThatIsCutShort(t *testing.T) {
	p, err := lvgl.ParseFile(unhex("1912 0000 0200 0200 0400 0000 1234"), lvgl.V9)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := p.Swap().Decode(); err == nil {
		t.Error("2 bytes decode as 2x2 pixels")
	}
}
