package outline

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// maxPairs limits the length of a list of kerning pairs. No output format holds nearly as many.
const maxPairs = 1 << 21

// Kern returns the pixels to add to the advance width of left when right follows it.
// At 1 bit, kerning never makes the two glyphs touch.
func (f *Face) Kern(left, right rune) int {
	if f.fixedPitch {
		return 0
	}
	units := f.font.kerning().Pair(f.font.cmap.Glyph(left), f.font.cmap.Glyph(right))
	return f.kernPixels(left, right, units)
}

func (f *Face) kernPixels(left, right rune, units int32) int {
	if f.depth > 0 {
		return f.kernAdvance(left, units)
	}
	return f.limitKerning(left, right, f.pixels(units))
}

// KernPairs returns all kerning pairs among runes, which must be sorted, for a [codec.Font].
// Each pair has the value that [Face.Kern] gives.
func (f *Face) KernPairs(runes []rune) ([]codec.KernPair, error) {
	if f.fixedPitch {
		return nil, nil
	}
	if err := f.font.CheckKerning(); err != nil {
		problem := message.Of(err)
		return nil, problem.WithFix("%s, or set %s", problem.Fix, message.Set("kerning", false))
	}
	runes = slices.DeleteFunc(slices.Clone(runes), func(r rune) bool { return !f.font.Has(r) })
	glyphs := make([]int, len(runes))
	for i, r := range runes {
		glyphs[i] = f.font.cmap.Glyph(r)
	}
	var pairs []codec.KernPair
	seen := 0
	err := f.font.kerning().Pairs(glyphs, func(left, right int, units int32) bool {
		pair := codec.KernPair{Left: runes[left], Right: runes[right]}
		pair.Pixels = f.kernPixels(pair.Left, pair.Right, units)
		if pair.Pixels != 0 {
			pairs = append(pairs, pair)
		}
		seen++
		return seen <= maxPairs
	})
	if err != nil {
		return nil, message.New(message.TooLarge, "%s", err).
			WithFix("choose fewer, or set %s", message.Set("kerning", false))
	}
	return pairs, nil
}

// kernAdvance returns the pixels by which kerning changes the rounded advance width of r.
// Rounding the advance and the kerning separately could misplace the next glyph by a whole pixel.
func (f *Face) kernAdvance(r rune, units int32) int {
	if units == 0 {
		return 0
	}
	advance := f.font.metrics.Advance(f.font.cmap.Glyph(r))
	return f.pixels(advance+units) - f.pixels(advance)
}

// limitKerning weakens negative kerning until at least one blank pixel stays between the two glyphs.
func (f *Face) limitKerning(leftChar, rightChar rune, kerning int) int {
	if kerning >= 0 {
		return kerning
	}
	left, errLeft := f.Glyph(leftChar)
	right, errRight := f.Glyph(rightChar)
	if errLeft != nil || errRight != nil {
		return 0
	}
	spare := max(0, gap(left, right)-1)
	return -min(-kerning, spare, left.Advance)
}

// gap returns the fewest blank pixels between the ink of two unkerned glyphs. It compares each row
// with the same row and with the rows above and below. The glyphs touch if the gap is less than 1.
func gap(left, right codec.Glyph) int {
	least := left.Advance + 1
	for leftRow := range left.Bitmap.Height {
		inkEnd := left.Bitmap.Width
		for inkEnd > 0 && !left.Bitmap.Lit(inkEnd-1, leftRow) {
			inkEnd--
		}
		if inkEnd == 0 {
			continue
		}
		leftEdge := left.Offset.X + inkEnd
		sameRow := leftRow + left.Offset.Y - right.Offset.Y
		for rightRow := max(sameRow-1, 0); rightRow < min(sameRow+2, right.Bitmap.Height); rightRow++ {
			if inkStart := slices.Index(right.Bitmap.Row(rightRow), true); inkStart >= 0 {
				rightEdge := left.Advance + right.Offset.X + inkStart
				least = min(least, rightEdge-leftEdge)
			}
		}
	}
	return least
}
