package imagefile

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/testdata/need"
)

// takesFastPath fails if the fast path reads data otherwise than image/png does.
func takesFastPath(t rapid.TB, data []byte) bool {
	t.Helper()
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width*config.Height > 1<<20 {
		return false
	}
	got := decodePlainPNG(data, image.Pt(config.Width, config.Height))
	if want, err := png.Decode(bytes.NewReader(data)); got != nil && !reflect.DeepEqual(got, want) {
		t.Fatalf("the fast path's picture is not image/png's, whose error is %v", err)
	}
	return got != nil
}

func TestPlainPNGAgreesWithImagePNG(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 9).Draw(t, "width")
		height := rapid.IntRange(1, 9).Draw(t, "height")
		img := image.NewNRGBA(image.Rect(0, 0, width, height))
		img.Pix = rapid.SliceOfN(rapid.Byte(), len(img.Pix), len(img.Pix)).Draw(t, "pixels")
		if rapid.Bool().Draw(t, "opaque") {
			for i := 3; i < len(img.Pix); i += 4 {
				img.Pix[i] = 0xff
			}
		}
		var file bytes.Buffer
		if err := png.Encode(&file, img); err != nil || !takesFastPath(t, file.Bytes()) {
			t.Fatalf("a plain PNG missed the fast path: %v", err)
		}
		file.Bytes()[rapid.IntRange(0, file.Len()-1).Draw(t, "damage")] ^= 1
		if takesFastPath(t, file.Bytes()) {
			t.Fatal("a damaged PNG took the fast path")
		}
	})
}

func TestPlainPNGAgreesOnTheSuite(t *testing.T) {
	names, _ := filepath.Glob(need.Corpus(t, "png", "*.png"))
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		// Those named f00n2c08 to f04n2c08 each use one filter.
		isFilterTest, _ := filepath.Match("f0?n2c08.png", filepath.Base(name))
		if !takesFastPath(t, data) && isFilterTest {
			t.Errorf("%s missed the fast path", name)
		}
	}
}

// The expected value is worked out as the PNG specification words it.
func TestPaethForEveryNeighbourhood(t *testing.T) {
	for i := range int32(1 << 24) {
		left, top, corner := i>>16, i>>8&0xff, i&0xff
		estimate, want := left+top-corner, left
		for _, other := range [...]int32{top, corner} {
			if (estimate-other)*(estimate-other) < (estimate-want)*(estimate-want) {
				want = other
			}
		}
		const everyLane = 0x0001_0001_0001_0001
		got := predict(lanes(left)*everyLane, lanes(top)*everyLane, lanes(corner)*everyLane)
		if got != lanes(want)*everyLane {
			t.Fatalf("predict(%d, %d, %d) = %d, want %d", left, top, corner, got, want)
		}
	}
}

func TestPNGWithAChunkBeforeItsHeader(t *testing.T) {
	want := &image.Gray{Pix: []uint8{0, 0x80}, Stride: 2, Rect: image.Rect(0, 0, 2, 1)}
	var file bytes.Buffer
	if err := png.Encode(&file, want); err != nil {
		t.Fatal(err)
	}
	data := appendChunk([]byte(pngSignature), "tEXt", []byte("Comment\x00first of all"))
	data = append(data, file.Bytes()[len(pngSignature):]...)
	h, err := Open("a.png", data)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := h.Decode(); err != nil || !reflect.DeepEqual(got.Frames, []image.Image{want}) {
		t.Errorf("got %+v and %v, want %v", got, err, want)
	}
}
