package fonttest

import (
	"fmt"
	"image"
	"strings"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
)

// Shade gives the lit pixels of f's glyphs random levels of the given bit depth.
func Shade(t *rapid.T, f *codec.Font, bits int) {
	if bits == 1 {
		return
	}
	f.Depth = bits
	top := 1<<bits - 1
	levels := rapid.SliceOfN(rapid.IntRange(1, top), 1, 7).Draw(t, "levels")
	for i, g := range f.Glyphs {
		coverage := image.NewAlpha(g.Bitmap.Bounds())
		for at, lit := range g.Bitmap.Pix {
			if lit {
				coverage.Pix[at] = uint8(levels[at%len(levels)] * 255 / top)
			}
		}
		f.Glyphs[i].SetCoverage(coverage)
	}
}

// Inks returns one line for each glyph: its code point, the top and the size of its ink, and its coverage.
// The horizontal offset is left out, because a format with cells may move the ink sideways.
func Inks(f *codec.Font) string {
	var text strings.Builder
	for _, g := range f.Glyphs {
		g = g.Trim()
		fmt.Fprintf(&text, "%U %d %v ", g.Code, g.Offset.Y, g.Bitmap.Bounds().Size())
		for i := range g.Bitmap.Pix {
			fmt.Fprintf(&text, "%02x", g.Alpha(i%g.Bitmap.Width, i/g.Bitmap.Width))
		}
		text.WriteByte('\n')
	}
	return text.String()
}
