package format_test

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"
	drivers "tinygo.org/x/drivers/pixel"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/epd"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/testdata/need"
)

func findPicture(t *testing.T, name string) *format.Picture {
	t.Helper()
	p, err := format.FindPicture(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// inBothOrders returns every picture format and every twin, except the rows that choose another row.
func inBothOrders() []*format.Picture {
	var all []*format.Picture
	for _, p := range format.Pictures() {
		if p.Choose == nil && p.WholeFile == nil {
			all = append(all, p.Orders()...)
		}
	}
	return all
}

func TestPictureVectors(t *testing.T) {
	diagonal := codec.NewBitmap(12, 12)
	for i := range 12 {
		diagonal.Set(i, i, true)
	}
	ramp := &image.Gray{Pix: []uint8{0x00, 0x55, 0xaa, 0xff, 0x55}, Stride: 5, Rect: image.Rect(0, 0, 5, 1)}
	primaries := &image.RGBA{
		Pix:    []uint8{255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255},
		Stride: 12,
		Rect:   image.Rect(0, 0, 3, 1),
	}
	inks := &image.Paletted{
		Pix:     []uint8{epd.Black, epd.Red, epd.White, epd.Black},
		Stride:  2,
		Rect:    image.Rect(0, 0, 2, 2),
		Palette: epd.Palette(),
	}
	for _, test := range []struct {
		format string
		img    image.Image
		want   string
	}{
		{"ssd1306", diagonal, "010204081020408000000000000000000000000001020408"},
		{"ssd1306-msb", diagonal, "804020100804020100000000000000000000000080402010"},
		{"gfx", diagonal, "800040002000100008000400020001000080004000200010"},
		{"sinobit", diagonal, "800040002000100008000400020001000080004000200010"},
		{"xbm", diagonal, "010002000400080010002000400080000001000200040008"},
		{"badge", diagonal, "800040200010080004020001008400002100"},
		{"tinygo-mono", diagonal, "800400200100080040020010008004002001"},
		{"gray2", ramp, "1b40"},
		{"GS2_HMSB", ramp, "e401"},
		{"GS4_HMSB", ramp, "05af50"},
		{"gray4-lsb", ramp, "50fa05"},
		{"GS8", ramp, "0055aaff55"},
		{"rgb332", primaries, "e01c03"},
		{"rgb565", primaries, "f80007e0001f"},
		{"framebuf.RGB565", primaries, "00f8e0071f00"},
		{"rgb888", primaries, "ff000000ff000000ff"},
		{"epd-bwr", inks, "80404000"},
		{"epd-bwr-lsb", inks, "01020200"},
	} {
		t.Run(test.format, func(t *testing.T) {
			p, size := findPicture(t, test.format), test.img.Bounds().Size()
			data, err := p.Encode(test.img)
			if got := hex.EncodeToString(data); err != nil || got != test.want {
				t.Fatalf("Encode = %s, %v; want %s", got, err, test.want)
			}
			back, err := p.Decode(data, size.X, size.Y)
			if err != nil {
				t.Fatal(err)
			}
			samePixels(t, back, test.img)
		})
	}
}

func samePixels(t rapid.TB, got, want image.Image) {
	t.Helper()
	if got.Bounds() != want.Bounds() {
		t.Fatalf("the bounds are %v, want %v", got.Bounds(), want.Bounds())
	}
	for y := range want.Bounds().Dy() {
		for x := range want.Bounds().Dx() {
			if g, w := color.RGBAModel.Convert(got.At(x, y)), color.RGBAModel.Convert(want.At(x, y)); g != w {
				t.Fatalf("pixel (%d, %d) is %v, want %v", x, y, g, w)
			}
		}
	}
}

// anyPicture returns a random picture that p can hold.
func anyPicture(t *rapid.T, p *format.Picture) image.Image {
	width, height := rapid.IntRange(1, 21).Draw(t, "width"), rapid.IntRange(1, 21).Draw(t, "height")
	if p.Panel.Y != 0 {
		height = p.Panel.Y
	}
	if p.Colors == pixel.Mono {
		pixels := rapid.SliceOfN(rapid.Bool(), width*height, width*height).Draw(t, "pixels")
		return &codec.Bitmap{Width: width, Height: height, Pix: pixels}
	}
	size := p.Size(width, height)
	img, err := p.Decode(rapid.SliceOfN(rapid.Byte(), size, size).Draw(t, "data"), width, height)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func TestPicturesRoundTrip(t *testing.T) {
	for _, p := range inBothOrders() {
		t.Run(p.Title, func(t *testing.T) {
			need.Rapid(t, func(t *rapid.T) {
				img := anyPicture(t, p)
				size := img.Bounds().Size()
				data, err := p.Encode(img)
				if err != nil || len(data) != p.Size(size.X, size.Y) {
					t.Fatalf("Encode gives %d bytes, %v; want %d", len(data), err, p.Size(size.X, size.Y))
				}
				kept := bytes.Clone(data)
				back, err := p.Decode(data, size.X, size.Y)
				if err != nil || !bytes.Equal(data, kept) {
					t.Fatalf("Decode failed with %v, or changed its input", err)
				}
				samePixels(t, back, img)
				if back, err := p.Decode(append(data, 0), size.X, size.Y); err == nil || back != nil {
					t.Fatal("Decode took a byte too many")
				}
			})
		})
	}
}

func TestTinyGoReadsItsFormats(t *testing.T) {
	mono, colour, full := findPicture(t, "tinygo-mono"), findPicture(t, "rgb565"), findPicture(t, "rgb888")
	need.Rapid(t, func(t *rapid.T) {
		b := anyPicture(t, mono).(*codec.Bitmap)
		data, _ := mono.Encode(b)
		theirs := drivers.NewImageFromBytes[drivers.Monochrome](b.Width, b.Height, data)
		got := codec.NewBitmap(b.Width, b.Height)
		for i := range got.Pix {
			got.Pix[i] = bool(theirs.Get(i%b.Width, i/b.Width))
		}
		if !got.Equal(b) {
			t.Fatalf("TinyGo sees\n%vwant\n%v", got, b)
		}
	})
	need.Rapid(t, func(t *rapid.T) {
		img := anyPicture(t, full).(*image.RGBA)
		size := img.Rect.Size()
		data, _ := colour.Encode(img)
		ours, _ := colour.Decode(data, size.X, size.Y)
		theirs := drivers.NewImageFromBytes[drivers.RGB565BE](size.X, size.Y, data)
		for i := range size.X * size.Y {
			x, y := i%size.X, i/size.X
			c := img.RGBAAt(x, y)
			if got := theirs.Get(x, y); got != drivers.NewRGB565BE(c.R, c.G, c.B) || got.RGBA() != ours.At(x, y) {
				t.Fatalf("pixel (%d, %d) is %v; TinyGo sees %v, and we %v", x, y, c, got.RGBA(), ours.At(x, y))
			}
		}
	})
}

// If no library draws a format, its draw call is C that reads one pixel. That C must agree with Decode.
func TestCallsThatReadAPixel(t *testing.T) {
	gcc := need.Tool(t, "gcc", "gcc")
	const width = 11
	const printEachPixel = `{
		unsigned char a[] = %s;
		for (int y = 0; y < %d; y++) for (int x = 0; x < %d; x++) {
			int %s
			printf("%s %%d\n", %s);
		}
	}`
	var program, want strings.Builder
	program.WriteString("#include <stdio.h>\n#define A_WIDTH 11\nint main(void) {\n")
	for _, p := range inBothOrders() {
		height := cmp.Or(p.Panel.Y, 13)
		data := make([]byte, p.Size(width, height))
		block := &decl.Block{Language: decl.C, Name: "a"}
		m := &format.EncodedPicture{Format: p, Width: width, Height: height, Frames: [][]byte{data}}
		if p.Storage.Pack != nil || m.Store(&p.Storage) != nil {
			continue
		}
		m.Declare(block)
		variable, _, _ := strings.Cut(block.Call, " = ")
		if variable != "lit" && variable != "level" {
			continue
		}
		for i := range data {
			data[i] = byte(i*i*31 + i*7)
		}
		img, err := p.Decode(data, width, height)
		if err != nil {
			t.Fatal(err)
		}
		step := map[pixel.Colors]uint8{pixel.Mono: 255, pixel.Gray2: 85, pixel.Gray4: 17}[p.Colors]
		for i := range width * height {
			fmt.Fprintf(&want, "%s %d\n", p.Title, img.At(i%width, i/width).(color.Gray).Y/step)
		}
		initializer := strings.TrimPrefix(fmt.Sprintf("%#v", data), "[]byte")
		fmt.Fprintf(&program, printEachPixel, initializer, height, width, block.Call, p.Title, variable)
	}
	program.WriteString("}\n")
	source := filepath.Join(t.TempDir(), "main.c")
	if err := os.WriteFile(source, []byte(program.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	compile := exec.CommandContext(t.Context(), gcc, "-Wall", "-Werror", "-o", source+".exe", source)
	if out, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	got, err := exec.CommandContext(t.Context(), source+".exe").Output()
	if err != nil || want.Len() == 0 || string(got) != want.String() {
		t.Errorf("C reads other pixels than Decode does (%v)", err)
	}
}

func TestFindPicture(t *testing.T) {
	for name, title := range map[string]string{
		"SSD1306":            "SSD1306 pages",
		"mono_vlsb":          "SSD1306 pages",
		"framebuf.MONO_HLSB": "Adafruit GFX rows",
		"MONO_HMSB":          "XBM rows",
		"epd_bwr":            "black and red planes",
		"RGB565":             "RGB565",
		"rgb565-le":          "little-endian RGB565",
	} {
		if got := findPicture(t, name).Title; got != title {
			t.Errorf("%q is %s, want %s", name, got, title)
		}
	}
	for name, fix := range map[string]string{
		"ssd1360": `did you mean "ssd1306"?`,
		"jpeg":    `"pixbake formats" lists them`,
	} {
		if _, err := format.FindPicture(name); err == nil || !strings.Contains(err.Error(), fix) {
			t.Errorf("%q gives %v, want %s", name, err, fix)
		}
	}
}

func TestLabelsLeadBackWhateverTheTitle(t *testing.T) {
	for _, p := range inBothOrders() {
		title := p.Title
		for _, p.Title = range []string{"new (and better) words", "SSD1306 pages", title} {
			if got := format.FindLabel(p.Label()); got != p || strings.Contains(p.Label(), ",") {
				t.Errorf("the label %q of %s has a comma, or leads to %v", p.Label(), p.FullName(), got)
			}
		}
	}
}
