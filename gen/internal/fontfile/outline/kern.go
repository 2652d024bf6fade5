package outline

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// maxPairs bounds a list of kerning. No format holds nearly as many.
const maxPairs = 1 << 21

// Kern returns the pixels to add to the advance of a when b follows it in a
// text. At 1 bit it stops short of making two glyphs touch.
func (f *Face) Kern(a, b rune) int {
	if f.fixedPitch {
		return 0
	}
	return f.kernPixels(a, b, f.font.kerning().Pair(f.font.cmap.Glyph(a), f.font.cmap.Glyph(b)))
}

func (f *Face) kernPixels(a, b rune, units int32) int {
	if f.depth > 0 {
		return f.kernAdvance(a, units)
	}
	return f.keepApart(a, b, vector.Pixels(f.scale(units)))
}

// KernPairs returns all the kerning among sorted characters, for a [codec.Font].
// Each pair is what [Face.Kern] gives.
func (f *Face) KernPairs(runes []rune) ([]codec.KernPair, error) {
	if f.fixedPitch {
		return nil, nil
	}
	if err := f.font.CheckKerning(); err != nil {
		return nil, message.Errorf("%w, or set %s", err, message.Set("kerning", false))
	}
	runes = slices.DeleteFunc(slices.Clone(runes), func(r rune) bool { return !f.font.Has(r) })
	glyphs := make([]int, len(runes))
	for i, r := range runes {
		glyphs[i] = f.font.cmap.Glyph(r)
	}
	var pairs []codec.KernPair
	seen := 0
	err := f.font.kerning().Pairs(glyphs, func(left, right int, units int32) bool {
		pair := codec.KernPair{Left: runes[left], Right: runes[right], Pixels: f.kernPixels(runes[left], runes[right], units)}
		if pair.Pixels != 0 {
			pairs = append(pairs, pair)
		}
		seen++
		return seen <= maxPairs
	})
	if err != nil {
		return nil, message.Errorf("%w; choose fewer, or set %s", err, message.Set("kerning", false))
	}
	return pairs, nil
}

// kernAdvance returns the pixels by which kerning changes the rounded advance of r.
// Rounding the two apart could put the next glyph a whole pixel out.
func (f *Face) kernAdvance(r rune, units int32) int {
	if units == 0 {
		return 0
	}
	advance := f.font.metrics.Advance(f.font.cmap.Glyph(r))
	return vector.Pixels(f.scale(advance+units)) - vector.Pixels(f.scale(advance))
}

// keepApart returns as much of the kerning that is wanted as leaves a gap between a and b.
func (f *Face) keepApart(a, b rune, want int) int {
	if want >= 0 {
		return want
	}
	left, errLeft := f.Glyph(a)
	right, errRight := f.Glyph(b)
	if cmp.Or(errLeft, errRight) != nil {
		return 0
	}
	return -min(-want, max(0, gap(left, right)-1), left.Advance)
}

// gap returns the fewest dark pixels between the ink of two glyphs in a row, or
// in adjacent rows. They touch if it is less than 1.
func gap(left, right codec.Glyph) int {
	least := left.Advance + 1
	for i := range left.Bitmap.Height {
		end := left.Bitmap.Width
		for end > 0 && !left.Bitmap.Lit(end-1, i) {
			end--
		}
		level := i + left.Offset.Y - right.Offset.Y
		for j := max(level-1, 0); j < min(level+2, right.Bitmap.Height) && end > 0; j++ {
			if first := slices.Index(right.Bitmap.Row(j), true); first >= 0 {
				least = min(least, left.Advance+right.Offset.X+first-left.Offset.X-end)
			}
		}
	}
	return least
}
