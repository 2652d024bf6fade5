package imagefile

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"strings"
	"testing"
)

func TestAGIFOfLayersIsStill(t *testing.T) {
	palette := color.Palette{color.Black, color.White}
	base := image.NewPaletted(image.Rect(0, 0, 2, 1), palette)
	patch := image.NewPaletted(image.Rect(1, 0, 2, 1), palette)
	patch.Pix[0] = 1
	readStill := func(baseDelay int) (image.Image, error) {
		var file bytes.Buffer
		layers := &gif.GIF{Image: []*image.Paletted{base, patch}, Delay: []int{baseDelay, 10}}
		if err := gif.EncodeAll(&file, layers); err != nil {
			t.Fatal(err)
		}
		return NewFile("a.gif", file.Bytes()).Still(nil)
	}

	still, err := readStill(0)
	if err != nil {
		t.Fatal(err)
	}
	for x, want := range palette {
		if got := color.Gray16Model.Convert(still.At(x, 0)); got != want {
			t.Errorf("pixel %d is %v, want %v", x, got, want)
		}
	}
	if _, err := readStill(10); err == nil || !strings.Contains(err.Error(), "has 2 frames") {
		t.Errorf("a base that is shown on its own gives %v", err)
	}
}
