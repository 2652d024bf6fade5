package font

import (
	"image"

	"github.com/pixbake/pixbake/codec"
)

// merge returns one glyph with the ink of all the parts.
func (f *face) merge(parts []codec.Glyph, advance int) codec.Glyph {
	var ink image.Rectangle
	for _, part := range parts {
		ink = ink.Union(inkOf(part))
	}
	merged := codec.Glyph{Advance: advance, Offset: ink.Min}
	merged.SetCoverage(SumCoverage(parts, ink))
	if f.Depth == 0 {
		merged.Coverage = nil
	}
	return merged
}

// SumCoverage returns the part of some placed glyphs that lies in box, as a picture that starts at (0, 0).
// It adds up their coverage, so that two joined glyphs which each cover half of a pixel fill that pixel.
func SumCoverage(glyphs []codec.Glyph, box image.Rectangle) *image.Alpha {
	img := image.NewAlpha(image.Rectangle{Max: box.Size()})
	for _, g := range glyphs {
		at := g.Offset.Sub(box.Min)
		shown := g.Bitmap.Bounds().Add(at).Intersect(img.Rect)
		for y := shown.Min.Y; y < shown.Max.Y; y++ {
			for x := shown.Min.X; x < shown.Max.X; x++ {
				sum := &img.Pix[img.PixOffset(x, y)]
				*sum += min(g.Alpha(x-at.X, y-at.Y), 0xff-*sum)
			}
		}
	}
	return img
}
