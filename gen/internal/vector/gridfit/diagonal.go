package gridfit

import (
	"cmp"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
	"github.com/pixbake/pixbake/gen/internal/vector/scan"
)

// evenStrokes gives thin diagonal and curved strokes the same width in pixels as the stems.
// Such strokes have no edges on the grid, so they cover more pixel centres in some rows than in others.
//
// spans holds the spans that b was scanned from: those of its rows, and then those of its columns.
func evenStrokes(b *codec.Bitmap, spans [2][]scan.Span, standard stems) {
	const maxPixels = 3 // in a wider stroke, one pixel more or less does not show
	for a := range axisCount {
		if standard[a].pixels == 0 || standard[a].pixels > maxPixels {
			continue
		}
		for _, s := range spans[a] {
			evenSpan(b, a, s, spans[a.other()], standard[a])
		}
	}
}

// evenSpan adds or removes pixels at the ends of a span that runs along axis a.
// crossSpans are all the spans that run along the other axis.
func evenSpan(b *codec.Bitmap, a axis, s scan.Span, crossSpans []scan.Span, standard stem) {
	const taper = px / 4 // a span that is this much narrower than a stem was designed to be thin
	first, last := s.Centres()
	count := int32(last - first + 1)
	if count == 0 || count == standard.pixels {
		return
	}
	length := spanLength(s)

	// A pixel is added at the end where the span reaches farther past a centre, and removed at the other end first.
	added := first - 1
	removalOrder := [2]int{last, first}
	pastFirst := int32(first)*scan.Pixel - s.From
	pastLast := s.To - int32(last)*scan.Pixel
	if pastFirst < pastLast {
		added = last + 1
		removalOrder = [2]int{first, last}
	}

	if count < standard.pixels {
		if length > min(standard.width, standard.pixels*px)-taper {
			setIfHarmless(b, a, s.Line, added, true)
		}
		return
	}
	for _, i := range removalOrder {
		if count == standard.pixels || !standard.tooWide(count, length, crossLengthAt(crossSpans, i, s.Line)) {
			return
		}
		if !setIfHarmless(b, a, s.Line, i, false) {
			return
		}
		count--
	}
}

// setIfHarmless sets pixel i of a row or a column, unless that would change the topology or the length of a stroke.
// It reports whether it set the pixel. As in a [scan.Span], pixels count from the bottom left.
func setIfHarmless(b *codec.Bitmap, a axis, line, i int, lit bool) bool {
	x, y := i, b.Height-1-line
	if a == yAxis {
		x, y = line, b.Height-1-i
	}
	around := neighbours(b, x, y)
	if !around.simple() || around.endsStroke() {
		return false
	}
	b.Set(x, y, lit)
	return true
}

// tooWide reports whether count pixels are too many for a span of the given length.
// crossLength is the length of the span that crosses it at the pixel to be removed.
func (s stem) tooWide(count, length, crossLength int32) bool {
	const (
		jointExcess = px * 9 / 16 // a span that exceeds the stem width by this much crosses a joint or a diagonal
		fillSlack   = px / 16     // a span that comes this close to filling its pixels keeps them
		boldExcess  = px / 8      // a diagonal that is this much thicker than a stem was designed to be thick

		// The slope of a stroke is crossLength/length.
		diagonalSlope = 2 // a stroke with a lower slope is a true diagonal
		maxSlope      = 8 // a higher slope makes no more difference
	)
	if crossLength < length { // the pass along the other axis handles this stroke
		return false
	}
	if length > 2*max(s.width, px) { // the span does not cross a thin stroke
		return false
	}
	crossesStem := length < max(s.width, s.pixels*px)+jointExcess
	if crossesStem && length < count*px-fillSlack {
		return true
	}

	maxThickness := s.width + boldExcess
	if crossLength < diagonalSlope*length {
		// A diagonal between two stems, as in N, gains the width that the stems lose by rounding down.
		maxThickness += max(0, s.width-s.pixels*px)
	}
	crossLength = min(crossLength, maxSlope*length)

	// The two spans are the legs of a right triangle, and its height is the thickness of the stroke:
	//
	//	thickness = length * crossLength / hypotenuse
	//
	// If the stroke were as thick as a fitted stem, the span would have this many pixels:
	//
	//	ideal = s.pixels * hypotenuse / crossLength
	//
	// The tests are thickness <= maxThickness and count - 1/2 > ideal. Both are squared, to avoid roots.
	hypotenuseSquared := square(length) + square(crossLength)
	thin := square(length)*square(crossLength) <= square(maxThickness)*hypotenuseSquared
	tooMany := square(2*count-1)*square(crossLength) > square(2*s.pixels)*hypotenuseSquared
	return thin && tooMany
}

func square(v int32) int64 { return int64(v) * int64(v) }

// spanLength returns the length of a span in this package's units.
func spanLength(s scan.Span) int32 { return vector.Abs(s.To-s.From) / (scan.Pixel / px) }

// crossLengthAt returns the length of the span that covers pixel i of a line, or 0 if no span does.
func crossLengthAt(spans []scan.Span, line, i int) int32 {
	byLine := func(s scan.Span, line int) int { return cmp.Compare(s.Line, line) }
	start, _ := slices.BinarySearchFunc(spans, line, byLine)
	for _, s := range spans[start:] {
		if s.Line != line {
			break
		}
		if first, last := s.Centres(); first <= i && i <= last {
			return spanLength(s)
		}
	}
	return 0
}
