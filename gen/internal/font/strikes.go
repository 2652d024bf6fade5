package font

import (
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// bitmapSizes returns the only sizes of a TTF or OTB that holds nothing but bitmaps. It returns nil for any other file.
func (f *file) bitmapSizes() []int {
	if f.outlines == nil {
		return nil
	}
	return f.outlines.BitmapSizes()
}

// has reports whether m supplies the glyph for r.
func (m member) has(r rune) bool {
	if !m.file.has(r) {
		return false
	}
	if m.outlines == nil {
		return true
	}
	if m.bitmapSizes() != nil {
		lacks := func(size int) bool { return !m.outlines.HasAt(r, m.sizeIn(size)) }
		return !slices.ContainsFunc(m.stack.sizes(), lacks)
	}
	// A glyph that is only in colour gives way to another member's. If there is none, drawing it gives the error.
	canDraw := func(other member) bool { return other.file.has(r) && !other.isOnlyInColor(r) }
	return !m.isOnlyInColor(r) || !slices.ContainsFunc(m.stack.members, canDraw)
}

// runes returns the characters of m's file, sorted. A font of bitmaps leaves out those that it lacks at the size.
func (m member) runes() []rune {
	if m.bitmapSizes() == nil {
		return m.file.runes()
	}
	return slices.DeleteFunc(slices.Clone(m.file.runes()), func(r rune) bool { return !m.has(r) })
}

// sizes returns the sizes at which the keys may draw the stack. The defaults may give both size and sizes.
func (s *stack) sizes() []int {
	if len(s.spec.Sizes) > 0 && s.spec.Size == 0 {
		return s.spec.Sizes
	}
	return append([]int{s.nominalSize()}, s.spec.Sizes...)
}

// largestUpTo returns the largest of the sorted sizes that does not exceed limit, or else the smallest.
func largestUpTo(sizes []int, limit int) int {
	above, _ := slices.BinarySearch(sizes, limit+1)
	return sizes[max(above-1, 0)]
}

// drawLargestBitmaps is [stack.drawLargest] for a primary member that has only bitmaps.
func (s *stack) drawLargestBitmaps(runes []rune, fits func(*face) bool) (*face, error) {
	if s.spec.Size != 0 {
		return s.draw(runes, s.spec.Size)
	}
	sizes := s.primary().bitmapSizes()
	for _, size := range slices.Backward(sizes[1:]) {
		if f, err := s.draw(runes, size); err == nil && fits(f) {
			return f, nil
		}
	}
	return s.draw(runes, sizes[0])
}

// checkBitmapSize returns an error if m has only bitmaps, and none of the size that it must be drawn at.
// A fallback is drawn at another size instead, with a warning.
func (f *face) checkBitmapSize(m member) error {
	sizes, size := m.bitmapSizes(), m.sizeIn(f.size)
	if sizes == nil {
		return nil
	}
	if !slices.Contains(sizes, size) {
		const cause = "%s: it has only bitmaps, of %s, and cannot be scaled to %d px"
		return message.New(message.NotInSource, cause, m.name, listSizes(sizes), size).
			WithFix("choose a size that it has, as in %s", f.stack.sizeSetting(nearestTo(size, sizes)))
	}
	if m.fixedSize != 0 || size == f.size {
		return nil
	}
	fix := message.Words("to keep this, make the fallback a font asset with its own size")
	primary := f.stack.primary()
	if primary.isVector() || slices.Contains(primary.bitmapSizes(), size) {
		fix = message.Sprintf("use %s, or make the fallback a font asset with its own size", f.stack.sizeSetting(size))
	}
	const cause = "%s has only bitmaps, of %s, so it is drawn at %d px and not at %d"
	warning := message.New(message.Assumed, cause, m.name, listSizes(sizes), size, f.size)
	f.warnings = append(f.warnings, warning.WithFix("%s", fix))
	return nil
}

// listSizes words a list of sizes for a message, as in "12, 14 and 16 px".
func listSizes(sizes []int) string {
	words := make([]string, len(sizes))
	for i, size := range sizes {
		words[i] = strconv.Itoa(size)
	}
	return suggest.List(words, "and") + " px"
}
