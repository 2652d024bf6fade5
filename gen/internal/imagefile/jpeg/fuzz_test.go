package jpeg

import (
	"bytes"
	"image"
	stdjpeg "image/jpeg"
	"os"
	"path/filepath"
	"testing"
)

// The pixels are tested against libjpeg's in package imagefile.
func FuzzReduced(f *testing.F) {
	names, _ := filepath.Glob("testdata/*.jpg")
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := stdjpeg.DecodeConfig(bytes.NewReader(data))
		if err != nil || c.Width*c.Height > 1<<16 || c.Width*c.Height == 0 {
			return
		}
		for _, factor := range []int{1, 2, 4, 8} {
			img := Reduced(data, image.Pt(c.Width, c.Height), factor)
			if img == nil {
				continue
			}
			corner := image.Pt(ceilDiv(c.Width, factor), ceilDiv(c.Height, factor))
			img.At(corner.X-1, corner.Y-1)
			if img.Bounds().Max != corner {
				t.Errorf("%dx%d by %d is %v", c.Width, c.Height, factor, img.Bounds())
			}
		}
	})
}

func TestRGBIsLeftToTheWholeDecoder(t *testing.T) {
	var file bytes.Buffer
	size := image.Pt(16, 16)
	if err := stdjpeg.Encode(&file, image.NewRGBA(image.Rectangle{Max: size}), nil); err != nil {
		t.Fatal(err)
	}
	data := file.Bytes()
	if Reduced(data, size, 2) == nil {
		t.Fatal("YCbCr is not read")
	}
	_, frame, _ := bytes.Cut(data, []byte{0xff, baselineFrame})
	_, scan, _ := bytes.Cut(data, []byte{0xff, startOfScan})
	for i, id := range []byte("RGB") {
		frame[8+3*i], scan[3+2*i] = id, id
	}
	if Reduced(data, size, 2) != nil {
		t.Error("components named R, G and B are read as YCbCr")
	}
}
