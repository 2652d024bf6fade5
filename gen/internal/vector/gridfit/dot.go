package gridfit

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A dot is a small disc or square, as on an i. At a few pixels across, the least
// flaw in one shows, so only its place is fitted, and a perfect one is stamped there.
type dot struct {
	// ring is where its contour starts.
	ring     int
	diameter int32
	round    bool
	// spans holds its edges along each axis.
	spans [2]link
}

// fill returns the percent of its box that r covers.
func (r ring) fill() int64 {
	left, right := r.extent(xAxis)
	bottom, top := r.extent(yAxis)
	return 50 * r.area() / max(1, int64(right-left)*int64(top-bottom))
}

// dots finds the contours that are dots.
func (p polygon) dots(em int32) (dots []dot) {
	const (
		dotsToEm     = 3
		oblong       = 5      // its sides differ by at most this part of the longer
		disc, square = 72, 90 // the least percent of its box that each covers; a circle has 78
		mostContours = 64     // a glyph with more is a texture
	)
	if len(p.ends) > mostContours {
		return nil
	}
	for start, r := range p.rings() {
		left, right := r.extent(xAxis)
		bottom, top := r.extent(yAxis)
		width, height := right-left, top-bottom
		if longer := max(width, height); longer > em/dotsToEm || vector.Abs(width-height) > longer/oblong || r.fill() < disc {
			continue
		}
		within := func(v vertex) bool {
			return left < v.at[xAxis] && v.at[xAxis] < right && bottom < v.at[yAxis] && v.at[yAxis] < top
		}
		// A ring has its hole within, and the head of a comma may have its tail.
		if !slices.ContainsFunc(p.vertices[:start], within) && !slices.ContainsFunc(p.vertices[start+len(r):], within) {
			dots = append(dots, dot{ring: start, diameter: (width + height) / 2, round: r.fill() < square})
		}
	}
	return dots
}

func (s *subject) isDot(ring int) bool {
	return slices.ContainsFunc(s.dots, func(d dot) bool { return d.ring == ring })
}

// sizeDots settles the pixels across each dot, the same both ways, and notes them in the skeletons.
func (s *subject) sizeDots() {
	dots := s.dots[:0]
	for _, d := range s.dots {
		x, wide := s.skeletons[xAxis].span(d.ring)
		y, tall := s.skeletons[yAxis].span(d.ring)
		if !wide || !tall {
			continue
		}
		x.pixels = d.pixels(s.skeletons[xAxis], x, s.stems[xAxis])
		y.pixels = x.pixels
		d.spans = [2]link{x, y}
		for a, span := range d.spans {
			k := s.skeletons[a]
			k.links = slices.DeleteFunc(k.links, func(l link) bool { return l.a == span.a && l.b == span.b })
			span.overlap = d.diameter
			k.links = append(k.links, span)
		}
		dots = append(dots, d)
	}
	s.dots = dots
}

// pixels returns the size of a dot that spans those columns.
func (d dot) pixels(columns *skeleton, span link, stem stem) int32 {
	const (
		roundFrom = 4 * px // a smaller disc comes out square
		smaller   = px / 8 // a dot that is too large shows more than one that is too small
		equalArea = 89     // percent: the side of a square with the area of a disc
	)
	size := d.diameter
	if d.round && size < roundFrom {
		size = size * equalArea / 100
	}
	if stem.pixels == 0 {
		return strokePixels(size)
	}
	for _, l := range columns.links {
		width := columns.width(l)
		long := l.ink && l.pixels == 0 && width <= stem.widest() && l.overlap > width*3/2
		if long && vector.Abs(columns.middle(l)-columns.middle(span)) < width/4 {
			// To be centred on its stem, it passes that by as much on either side.
			under := stem.fit(width)
			return under + 2*max(0, pixels((size-under*px)/2-smaller/2))
		}
	}
	return max(stem.fit(size), pixels(size-smaller))
}

// stamp returns g with the dot in its place.
func (d dot) stamp(g codec.Glyph, t trial, s slant) codec.Glyph {
	x, y := d.spans[xAxis], d.spans[yAxis]
	box := image.Rect(int(t[xAxis][x.a]), int(-t[yAxis][y.b]), int(t[xAxis][x.b]), int(-t[yAxis][y.a]))
	box.Max = image.Pt(max(box.Max.X, box.Min.X+1), max(box.Max.Y, box.Min.Y+1))
	box = box.Add(image.Pt(int(pixels(s.at(int32(-box.Min.Y-box.Max.Y)*px/2))), 0))
	all := g.Bounds().Union(box)
	g.Bitmap, g.Offset = g.Bitmap.Crop(all.Sub(g.Offset)), all.Min
	w, h := int64(box.Dx()), int64(box.Dy())
	for j := range h {
		for i := range w {
			// From the middle, in half pixels.
			if dx, dy := 2*i+1-w, 2*j+1-h; !d.round || dx*dx*h*h+dy*dy*w*w <= w*w*h*h {
				g.Bitmap.Set(box.Min.X-all.Min.X+int(i), box.Min.Y-all.Min.Y+int(j), true)
			}
		}
	}
	return g
}
