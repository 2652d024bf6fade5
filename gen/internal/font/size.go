package font

import (
	"image"
	"slices"
	"sort"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// isScalable reports whether the size of a face changes any of the stack's glyphs.
func (s *stack) isScalable() bool {
	return slices.ContainsFunc(s.members, func(m member) bool { return m.isScalable() && m.fixedSize == 0 })
}

// isScalable reports whether m can be drawn at a size. A font of embedded bitmaps can, at the sizes that it has.
func (m member) isScalable() bool {
	return m.outlines != nil || m.isVector() || m.icons != nil && m.scalesRasterIcons
}

// sizeSetting spells out a size for a fix. A table that has the sizes key cannot also have size.
func (s *stack) sizeSetting(size int) message.Text {
	if s.env.Sets("sizes") && !s.env.Sets("size") {
		return message.Sprintf("%d in %s", size, message.Key("sizes"))
	}
	return message.Set("size", size)
}

// nearestTo returns the first of sizes that is nearest to target.
func nearestTo(target int, sizes []int) int {
	distance := func(size int) int { return max(size-target, target-size) }
	return slices.MinFunc(sizes, func(a, b int) int { return distance(a) - distance(b) })
}

// nominalSize returns the size to draw at when there is no box to fit.
// It is the size key, or else a default that suits the primary member.
func (s *stack) nominalSize() int {
	const defaultSize = 16
	if s.spec.Size != 0 {
		return s.spec.Size
	}
	// If the primary member cannot be scaled, the fallbacks match its height.
	primary := s.primary()
	if primary.pixels != nil {
		return max(primary.pixels.Height(), 1)
	}
	if primary.icons != nil && !primary.scalesRasterIcons && !primary.isVector() {
		return s.tallestIcon(0)
	}
	if exact := s.exactSizes(); exact != nil {
		return nearestTo(defaultSize, exact)
	}
	return defaultSize
}

// exactSizes returns the sizes at which the primary member comes out as it was designed, if it is a pixel
// font that is stored as outlines, or a font of embedded bitmaps. It returns nil for any other font.
func (s *stack) exactSizes() []int {
	if sizes := s.primary().bitmapSizes(); sizes != nil {
		return sizes
	}
	if outlines := s.primary().outlines; outlines != nil {
		return outlines.ExactSizes()
	}
	return nil
}

// maxSizeFor returns the largest size that is worth trying in a box of the given height.
func (s *stack) maxSizeFor(height int) int {
	switch primary := s.primary(); {
	case s.spec.Size != 0, primary.pixels != nil:
		return s.nominalSize()
	case primary.icons != nil:
		return height
	}
	return 3 * height // few fonts have capitals that are shorter than a third of the em
}

// drawAsset draws runes at the size that a font asset's keys call for. Without a size key, that is
// the largest size that fits the cell, or the rows of the target's device. target may be nil.
func (s *stack) drawAsset(runes []rune, target *format.Font) (*face, error) {
	box := s.cell()
	if box == (image.Point{}) && target != nil {
		box = image.Pt(codec.MaxSide, target.LineHeight)
	}
	if s.spec.Size != 0 || box.Y == 0 {
		return s.draw(runes, s.nominalSize())
	}
	return s.drawLargest(runes, s.maxSizeFor(box.Y), func(f *face) bool {
		// The advance widths must fit as well as the ink, or neighbouring letters would touch.
		return measureInk(f.Font).fitsIn(box) && widestAdvance(f.Font) <= box.X
	})
}

// drawLargest draws runes at the largest size, up to maxSize, for which the fits function returns true.
// For a pixel font it prefers an exact size. If no size fits, it still returns
// a face, and the caller reports the problem.
func (s *stack) drawLargest(runes []rune, maxSize int, fits func(*face) bool) (*face, error) {
	maxSize = min(maxSize, limit.MaxSide)
	if !s.isScalable() {
		return s.draw(runes, maxSize)
	}
	if s.primary().bitmapSizes() != nil {
		return s.drawLargestBitmaps(runes, fits)
	}
	fitsAt := func(size int) bool {
		f, err := s.draw(runes, size)
		return err == nil && fits(f)
	}

	exact := s.exactSizes()
	fitting := sort.Search(len(exact), func(i int) bool { return exact[i] > maxSize || !fitsAt(exact[i]) })
	if fitting > 0 && s.spec.Size == 0 {
		return s.draw(runes, exact[fitting-1])
	}

	size := sort.Search(maxSize, func(i int) bool { return !fitsAt(i + 1) })
	// Because glyphs are rounded to pixels, size+2 can fit although size+1 does not.
	if size+2 <= maxSize && fitsAt(size+2) {
		size += 2
	}
	if size == 0 {
		size = s.nominalSize()
	}
	return s.draw(runes, size)
}

// checkPixels returns an error if pixels, the total area of a font's glyphs, is over the limit.
func (s *stack) checkPixels(glyphCount int, pixels int64) error {
	if pixels <= limit.MaxPixels {
		return nil
	}
	const cause = "%d glyphs of this size take %d pixels or more, and the limit is %d"
	return s.withShrinkFix(message.New(message.TooLarge, cause, glyphCount, pixels, limit.MaxPixels))
}

// withShrinkFix returns problem with a fix that makes the font take less room.
func (s *stack) withShrinkFix(problem *message.Problem) *message.Problem {
	what := message.Words("font")
	switch {
	case len(s.spec.Cell) > 0:
		what = message.Key("cell")
	case s.isScalable():
		what = message.Key("size")
	}
	return problem.WithFix("use a smaller %s, or fewer characters", what)
}
