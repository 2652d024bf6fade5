package gridfit

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
)

func TestContactCountsOverlappingDigitsOnce(t *testing.T) {
	// The digit is wider than its advance, so the digits on both sides light the pixel under the point.
	digit := codec.Glyph{Advance: 1, Bitmap: &codec.Bitmap{Width: 2, Height: 1, Pix: []bool{true, true}}}
	point := codec.Glyph{Bitmap: &codec.Bitmap{Width: 1, Height: 1, Pix: []bool{true}}}
	const want = 4 + 16 + 4 // one pixel on each side, and the point's own
	if got := contact(point, digit, 0); got != want {
		t.Errorf("the contact is %d, want %d", got, want)
	}
}
