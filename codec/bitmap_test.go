package codec_test

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
)

func ExampleParseBitmap() {
	b, err := codec.ParseBitmap(`
		.....
		..#..
		.###.`)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(b.Crop(b.Ink()))
	// Output:
	// .#.
	// ###
}

func TestParseBitmapRefuses(t *testing.T) {
	for drawing, want := range map[string]string{
		"\n":      "no rows",
		"##\n#":   "row 2 is 1 wide, but row 1 is 2",
		"#.\n#x":  `row 2 has 'x' in column 2`,
		"#█\n##":  `row 1 has '█' in column 2`,
		"#\n####": "row 2 is 4 wide",
	} {
		if _, err := codec.ParseBitmap(drawing); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", drawing, err, want)
		}
	}
}

func TestDrawAndCropClip(t *testing.T) {
	b := codec.MustParseBitmap("... ... #..")
	b.Draw(codec.MustParseBitmap("## .#"), 2, -1)
	b.Draw(codec.MustParseBitmap(".# #."), -1, 1)
	b.Draw(codec.MustParseBitmap("#"), 9, 9)
	b.Set(-1, 0, true)
	if want := codec.MustParseBitmap("... #.. #.."); !b.Equal(want) {
		t.Errorf("drew\n%vwant\n%v", b, want)
	}
	if got, want := b.Crop(image.Rect(-1, 2, 1, 4)), codec.MustParseBitmap(".# .."); !got.Equal(want) {
		t.Errorf("cropped\n%vwant\n%v", got, want)
	}
}

func TestTrimKeepsInkInPlace(t *testing.T) {
	g := codec.Glyph{Offset: image.Pt(1, -3), Bitmap: codec.MustParseBitmap("... .## ...")}.Trim()
	if want := image.Rect(2, -2, 4, -1); g.Bounds() != want {
		t.Errorf("bounds are %v, want %v", g.Bounds(), want)
	}
	blank := codec.Glyph{Offset: image.Pt(1, 1), Bitmap: codec.NewBitmap(2, 2)}
	if g := blank.Trim(); g.Bounds() != (image.Rectangle{}) {
		t.Errorf("a blank glyph has bounds %v", g.Bounds())
	}
}
