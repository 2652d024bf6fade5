package fonttest

import (
	"bytes"
	"image/color"
	"image/png"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/testdata/need"
)

// HBView returns the ink that HarfBuzz's hb-view draws for text in a font from [Outline].
// flags are further arguments for hb-view.
func HBView(tb testing.TB, font, text string, flags ...string) *codec.Bitmap {
	tb.Helper()
	flags = append(flags, "--font-size", strconv.Itoa(OutlineSize), "--output-format", "png", "--text-file", "-", font)
	view := exec.CommandContext(tb.Context(), need.Tool(tb, "hb-view", "libharfbuzz-bin"), flags...)
	view.Stdin = strings.NewReader(text) // an argument would be decoded by the locale
	file, err := view.Output()
	if err != nil {
		tb.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		tb.Fatal(err)
	}
	b := codec.NewBitmap(img.Bounds().Dx(), img.Bounds().Dy())
	for i := range b.Pix {
		gray, _ := color.GrayModel.Convert(img.At(i%b.Width, i/b.Width)).(color.Gray)
		b.Pix[i] = gray.Y < 0x80
	}
	return b.Crop(b.Ink())
}
