package font

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/rules"
)

// chooseDepth applies the bpp key. target may be nil.
//
// A depth that the format lacks is ignored here. Package rules reports it if the table sets it itself.
func (s *stack) chooseDepth(target *format.Font) error {
	rule := rules.FontFormat{Spec: *s.spec, Format: target}
	supported := rule.Depths()
	bpp := s.spec.BPP
	if slices.Contains(supported, bpp) {
		s.depth = bpp
		return nil
	}
	s.depth = s.defaultDepth(supported, target != nil)
	// No format has a depth that is not a power of two, so such a depth is an error even in the defaults.
	if bpp&(bpp-1) != 0 {
		return rule.CheckDepth()
	}
	return nil
}

// defaultDepth returns the format's default, which is supported[0],
// unless that would spend bits on grey levels that the members do not have.
func (s *stack) defaultDepth(supported []int, hasFormat bool) int {
	// An anti-aliased bitmap font keeps its depth. A sheet has no depth of its own to keep.
	if primary := s.primary(); primary.pixels != nil && !primary.isSheet {
		if depth := primary.pixels.Depth; depth > 1 && slices.Contains(supported, depth) {
			return depth
		}
	}
	canAntiAlias := func(m member) bool { return !m.isCustom && !m.isOneBit() }
	if hasFormat && slices.ContainsFunc(s.members, canAntiAlias) {
		return supported[0]
	}
	return slices.Min(supported)
}

// isOneBit reports whether f is a bitmap font without grey levels.
func (f *file) isOneBit() bool {
	return f.pixels != nil && f.pixels.Depth <= 1 || f.outlines != nil && f.outlines.IsOneBit()
}

// quantize rounds the coverage of g to the levels of a [codec.Font] with the given Depth.
func quantize(g codec.Glyph, depth int) codec.Glyph {
	if depth == 0 {
		g.Coverage = nil
		return g
	}
	step := 0xff / (1<<depth - 1) // the division is exact for 2, 4 and 8 bits
	coverage := image.NewAlpha(g.Bitmap.Bounds())
	for y := range g.Bitmap.Height {
		for x := range g.Bitmap.Width {
			level := (int(g.Alpha(x, y)) + step/2) / step
			coverage.Pix[y*coverage.Stride+x] = uint8(level * step)
		}
	}
	g.SetCoverage(coverage)
	return g
}
