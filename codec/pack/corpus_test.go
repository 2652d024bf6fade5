package pack_test

import (
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/codec/pack"
	"github.com/pixbake/pixbake/codec/ssd1306"
	"github.com/pixbake/pixbake/codec/xbm"
	"github.com/pixbake/pixbake/testdata/need"
)

var encoders = map[pack.Order]func(*codec.Bitmap) []byte{
	pack.Pages:   ssd1306.Encode,
	pack.RowsMSB: gfx.Encode,
	pack.RowsLSB: xbm.Encode,
}

func lit(img image.Image) *codec.Bitmap {
	b := codec.NewBitmap(img.Bounds().Dx(), img.Bounds().Dy())
	for i := range b.Pix {
		b.Pix[i] = color.GrayModel.Convert(img.At(i%b.Width, i/b.Width)).(color.Gray).Y >= 128
	}
	return b
}

func readFrames(t *testing.T, name string) (frames []*codec.Bitmap) {
	t.Helper()
	file, err := os.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // nothing was written
	if filepath.Ext(name) == ".png" {
		img, err := png.Decode(file)
		if err != nil {
			t.Fatal(err)
		}
		return []*codec.Bitmap{lit(img)}
	}
	movie, err := gif.DecodeAll(file)
	if err != nil {
		t.Fatal(err)
	}
	screen := image.NewRGBA(image.Rect(0, 0, movie.Config.Width, movie.Config.Height))
	for i, frame := range movie.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		frames = append(frames, lit(screen))
		if movie.Disposal[i] == gif.DisposalBackground {
			draw.Draw(screen, frame.Rect, image.Transparent, image.Point{}, draw.Src)
		}
	}
	return frames
}

// The sizes to beat are those of heatshrink -w8 -l4 on each frame, as xbm rows.
func TestRealPicturesShrink(t *testing.T) {
	targets := map[string]struct{ heatshrink, percent int }{"stills": {9627, 62}, "animations": {11487, 46}}
	for folder, c := range targets {
		names, _ := filepath.Glob(filepath.Join(need.Corpus(t, "mono", folder), "*"))
		for order, encode := range encoders {
			total := 0
			for _, name := range names {
				pictures := readFrames(t, name)
				var frames [][]byte
				for _, picture := range pictures {
					frames = append(frames, encode(picture))
				}
				shape := pack.Shape{Width: pictures[0].Width, Height: pictures[0].Height, Order: order}
				data, _ := pack.Encode(shape, frames)
				back, err := pack.Decode(data, shape, len(frames))
				if err != nil || !slices.EqualFunc(back, frames, slices.Equal) {
					t.Errorf("%s does not come back: %v", name, err)
				}
				total += len(data)
			}
			t.Logf("%s in order %d: %d bytes, %.3f of heatshrink's",
				folder, order, total, float64(total)/float64(c.heatshrink))
			if total == 0 || 100*total > c.percent*c.heatshrink {
				t.Errorf("that is over %d%%", c.percent)
			}
		}
	}
}
