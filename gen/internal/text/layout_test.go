package text

import (
	"image"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/codec"
)

func TestGlyphsThatShareAPixelFillIt(t *testing.T) {
	box := image.Rect(0, 0, 3, 1)
	l := layout{glyphs: make([]codec.Glyph, 2)}
	l.glyphs[0].SetCoverage(&image.Alpha{Pix: []uint8{85, 170, 85}, Stride: 3, Rect: box})
	l.glyphs[1].SetCoverage(&image.Alpha{Pix: []uint8{170, 170, 0}, Stride: 3, Rect: box})
	if got, want := l.renderCoverage(box).Pix, []uint8{255, 255, 85}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
