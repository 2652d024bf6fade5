package font

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/rules"
)

// chooseDepth applies the bpp key, for a format that may be nil. A depth that the format lacks is ignored here.
func (f *family) chooseDepth(target *format.Font) error {
	held := rules.FontFormat{Format: target}.Depths()
	f.depth = f.usualDepth(held, target != nil)
	if slices.Contains(held, f.spec.BPP) {
		f.depth = f.spec.BPP
	}
	// The rules report a table's own depth. One that no format has is an error in the defaults too.
	if bpp := f.spec.BPP; bpp&(bpp-1) != 0 {
		return rules.FontFormat{Spec: *f.spec, Format: target}.CheckDepth()
	}
	return nil
}

// usualDepth is the format's own, but spends no bits on levels that the sources lack.
func (f *family) usualDepth(held []int, hasFormat bool) int {
	if source := f.members[0]; source.pixels != nil && !source.isSheet && source.pixels.Depth > 1 && slices.Contains(held, source.pixels.Depth) {
		return source.pixels.Depth
	}
	isSmooth := func(m member) bool {
		return m.outlines != nil || m.icons != nil || m.pixels != nil && m.pixels.Depth > 1
	}
	if hasFormat && slices.ContainsFunc(f.members, isSmooth) {
		return held[0]
	}
	return slices.Min(held)
}

// atDepth returns g with the levels of a font whose Depth is that.
func atDepth(g codec.Glyph, depth int) codec.Glyph {
	if depth == 0 {
		g.Coverage = nil
		return g
	}
	step := 0xff / (1<<depth - 1) // whole for 2, 4 and 8 bits
	coverage := image.NewAlpha(g.Bitmap.Bounds())
	for y := range g.Bitmap.Height {
		for x := range g.Bitmap.Width {
			coverage.Pix[y*coverage.Stride+x] = uint8((int(g.Alpha(x, y)) + step/2) / step * step)
		}
	}
	g.SetCoverage(coverage)
	return g
}
