package scan

import "github.com/pixbake/pixbake/codec"

// A view addresses a bitmap by scan line, so that the same code serves rows and columns.
type view struct {
	pix         []bool
	origin      int // the index of the bottom-left pixel
	lineStride  int // from one line to the next
	pixelStride int // from one pixel of a line to the next
	lineLength  int
}

func views(b *codec.Bitmap) (rows, columns view) {
	origin := (b.Height - 1) * b.Width
	right, up := 1, -b.Width
	rows = view{pix: b.Pix, origin: origin, lineStride: up, pixelStride: right, lineLength: b.Width}
	columns = view{pix: b.Pix, origin: origin, lineStride: right, pixelStride: up, lineLength: b.Height}
	return rows, columns
}

func (v view) at(line, i int) *bool { return &v.pix[v.origin+line*v.lineStride+i*v.pixelStride] }

// fill lights the pixels whose centres are in the spans.
func (v view) fill(spans []Span, mode Dropout) {
	const slack = 30 // what rounding may add to a span of exactly one pixel
	for _, s := range spans {
		first, last := s.Centres()
		// A stroke of one pixel gets one pixel, even if rounding lets it just cover two centres.
		onePixel := s.To-s.From <= Pixel+slack
		endsOnCentre := s.From%Pixel == 0 || s.To%Pixel == 0
		if mode != None && onePixel && !endsOnCentre {
			last = min(first, last)
		}
		for i := first; i <= last; i++ {
			*v.at(s.Line, i) = true
		}
	}
}

// lightEnds lights the pixels whose centres are exactly at the end of a span.
// Columns need it for a centre on a horizontal edge, because no row crosses such an edge.
func (v view) lightEnds(spans []Span) {
	for _, s := range spans {
		for _, end := range [...]int32{s.From, s.To} {
			if end%Pixel == 0 {
				*v.at(s.Line, int(end/Pixel)) = true
			}
		}
	}
}

// fixDropouts lights a pixel for each span that lies between two centres, unless one of those two is lit already.
func (v view) fixDropouts(spans []Span, mode Dropout) {
	if mode == None {
		return
	}
	for _, s := range spans {
		first, last := s.Centres()
		if coversCentre := first <= last; coversCentre {
			continue
		}
		if s.stub && mode.skipsStubs() {
			continue
		}
		before, after := max(last, 0), min(first, v.lineLength-1)
		if *v.at(s.Line, before) || *v.at(s.Line, after) {
			continue
		}
		chosen := before
		if mode.smart() && s.nearestCentre() >= after {
			chosen = after
		}
		*v.at(s.Line, chosen) = true
	}
}

// nearestCentre returns the pixel that is nearest to the middle of s. A near tie goes to the earlier pixel.
func (s Span) nearestCentre() int {
	const almostPixel = Pixel * 63 / 64
	return int(floor((s.From + s.To + almostPixel) >> 1))
}
