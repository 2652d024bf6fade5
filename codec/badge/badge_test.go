package badge_test

import (
	"encoding/hex"
	"fmt"
	"log"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/testdata/need"
)

// The bytes are those that the vendor's app sends for the letter A.
func ExampleDecode() {
	letter, err := badge.Decode([]byte{0, 76, 7, 57, 0, 15, 1, 196, 0}, badge.CellWidth)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(letter)
	// Output:
	// ......
	// ......
	// ..#...
	// ..#...
	// ..##..
	// .#.#..
	// .#.#..
	// .####.
	// .#..#.
	// ##..##
	// ......
	// ......
}

func TestEncodeDiagonal(t *testing.T) {
	b := codec.NewBitmap(12, 12)
	for i := range 12 {
		b.Set(i, i, true)
	}
	const want = "800040200010080004020001008400002100"
	if got, err := badge.Encode(b); err != nil || hex.EncodeToString(got) != want {
		t.Errorf("got %x, %v; want %s", got, err, want)
	}
}

func TestCellsRefuseOtherSizes(t *testing.T) {
	if _, err := badge.Encode(codec.NewBitmap(6, 11)); err == nil {
		t.Error("encoded 11 rows")
	}
	if _, err := badge.Decode(make([]byte, 9), 7); err == nil {
		t.Error("decoded 7 columns from one cell")
	}
}

func TestPicturesRoundTrip(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 50).Draw(t, "width")
		want := &codec.Bitmap{
			Width:  width,
			Height: 12,
			Pix:    rapid.SliceOfN(rapid.Bool(), 12*width, 12*width).Draw(t, "pixels"),
		}
		data, err := badge.Encode(want)
		if err != nil || len(data) != (width+5)/6*9 {
			t.Fatalf("got %d bytes, %v", len(data), err)
		}
		if got, err := badge.Decode(data, width); err != nil || !got.Equal(want) {
			t.Fatalf("cells: %v; got\n%vwant\n%v", err, got, want)
		}
		text, err := badge.EncodePictureJSON(want)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := badge.DecodePictureJSON(text); err != nil || !got.Equal(want) {
			t.Fatalf("JSON: %v; got\n%vwant\n%v", err, got, want)
		}
	})
}
