package gridfit

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// evenStrokes gives thin diagonal and curved strokes the width of the stems. No edge
// holds them to the grid, so they cover now one centre more and now one less.
// spans holds the rows and the columns that b was drawn from.
func evenStrokes(b *codec.Bitmap, spans [2][]scan.Span, stems stems) {
	const (
		widest = 3      // pixels; in a wider stroke one more or less does not show
		taper  = px / 4 // a span that is this much narrower than a stem is meant to be
	)
	for a, stem := range stems {
		if stem.pixels == 0 || stem.pixels > widest {
			continue
		}
		set := func(i, line int, lit bool) bool {
			x, y := i, b.Height-1-line
			if axis(a) == yAxis {
				x, y = line, b.Height-1-i
			}
			around := neighbours(b, x, y)
			if !around.simple() || around.tip() {
				return false
			}
			b.Set(x, y, lit)
			return true
		}
		for _, s := range spans[a] {
			first, last := s.Centres()
			count := int32(last - first + 1)
			// The end pixel that is less covered goes first, and the one outside that is more so comes.
			ends, outside := [2]int{last, first}, first-1
			if int32(first)*scan.Pixel-s.From < s.To-int32(last)*scan.Pixel {
				ends, outside = [2]int{first, last}, last+1
			}
			if 0 < count && count < stem.pixels && length(s) > min(stem.width, stem.pixels*px)-taper {
				set(outside, s.Line, true)
			}
			for _, i := range ends {
				if count <= stem.pixels || !stem.tooWide(count, length(s), spanLength(spans[1-a], i, s.Line)) || !set(i, s.Line, false) {
					break
				}
				count--
			}
		}
	}
}

// tooWide reports whether count pixels are too many for a span of a stroke, which the other axis crosses in a span of length across.
func (s stem) tooWide(count, length, across int32) bool {
	const (
		joint    = px * 9 / 16 // a span that is this much longer than a stem is wide is in a joint, or lies aslant
		full     = px / 16     // one that comes this close to filling its pixels keeps them
		plain    = px / 8      // a slanting stroke that is this much thicker than a stem is meant to be
		diagonal = 2           // times its length: a span across that is shorter is that of a diagonal
		steep    = 8           // times its length: a longer span across makes no more difference
	)
	switch {
	case across < length || length > 2*max(s.width, px): // the other axis sees to it, or it is no stroke
		return false
	case length < max(s.width, s.pixels*px)+joint && length < count*px-full:
		return true
	}
	// The two spans are the legs of a right triangle, whose height is the stroke's thickness.
	// At the thickness of a stem, the span would be pixels*hypotenuse/across long.
	square := func(v int32) int64 { return int64(v) * int64(v) }
	thickest := s.width + plain
	if across < diagonal*length { // one between two stems, as in N, gains what they lose by rounding down
		thickest += max(0, s.width-s.pixels*px)
	}
	across = min(across, steep*length)
	hypotenuse := square(length) + square(across)
	return square(length)*square(across) <= square(thickest)*hypotenuse &&
		square(2*count-1)*square(across) > square(2*s.pixels)*hypotenuse
}

// length returns that of a span, in this package's units.
func length(s scan.Span) int32 { return vector.Abs(s.To-s.From) / (scan.Pixel / px) }

// spanLength returns the length of the span that covers a centre on a line, or 0.
func spanLength(spans []scan.Span, line, centre int) int32 {
	i, _ := slices.BinarySearchFunc(spans, line, func(s scan.Span, line int) int { return cmp.Compare(s.Line, line) })
	for ; i < len(spans) && spans[i].Line == line; i++ {
		if first, last := spans[i].Centres(); first <= centre && centre <= last {
			return length(spans[i])
		}
	}
	return 0
}
