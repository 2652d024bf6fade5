package gridfit

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/vector"
)

// A dot is a small disc or square, as on an i. A dot is only a few pixels across, so any flaw in it shows.
// Therefore a dot is not scanned. Only its position is fitted, and a perfect shape is stamped there.
type dot struct {
	contour  int // the index in the polygon at which its contour starts
	diameter int32
	round    bool
	links    [2]link // across the dot, for each axis
}

// findDots returns the contours of p that are dots.
func (p polygon) findDots(em int32) []dot {
	const (
		// The least percentage of its bounding box that each shape covers. A perfect disc covers 78.
		minDiscFill   = 72
		minSquareFill = 90
		// The width and the height of a dot differ by at most a fifth.
		oblongDivisor = 5
		// A glyph with more contours is a texture.
		maxContours = 64
	)
	if len(p.ends) > maxContours {
		return nil
	}
	maxDiameter := em / 3
	var dots []dot
	for start, c := range p.contours() {
		left, right := c.extent(xAxis)
		bottom, top := c.extent(yAxis)
		width, height := right-left, top-bottom
		longer := max(width, height)
		oblong := vector.Abs(width-height) > longer/oblongDivisor
		if longer > maxDiameter || oblong || c.fillPercent() < minDiscFill {
			continue
		}
		// No other contour may reach inside, as the hole of a ring or the tail of a comma does.
		inside := func(v vertex) bool {
			x, y := v.at[xAxis], v.at[yAxis]
			return left < x && x < right && bottom < y && y < top
		}
		before, after := p.vertices[:start], p.vertices[start+len(c):]
		if slices.ContainsFunc(before, inside) || slices.ContainsFunc(after, inside) {
			continue
		}
		dots = append(dots, dot{contour: start, diameter: (width + height) / 2, round: c.fillPercent() < minSquareFill})
	}
	return dots
}

// isDot reports whether the contour that begins at index start is a dot.
func (j *job) isDot(start int) bool {
	return slices.ContainsFunc(j.dots, func(d dot) bool { return d.contour == start })
}

// sizeDots chooses one size for both axes of each dot, and records it as a link in both edge sets.
// A dot that lacks the edges for those links becomes an ordinary contour.
func (j *job) sizeDots() {
	kept := j.dots[:0]
	for _, d := range j.dots {
		x, hasX := j.edgeSets[xAxis].acrossContour(d.contour)
		y, hasY := j.edgeSets[yAxis].acrossContour(d.contour)
		if !hasX || !hasY {
			continue
		}
		x.dotPixels = d.choosePixels(j.edgeSets[xAxis], x, j.stems[xAxis])
		y.dotPixels = x.dotPixels
		d.links = [2]link{x, y}
		for a, l := range d.links {
			l.overlap = d.diameter
			e := j.edgeSets[a]
			e.links = slices.DeleteFunc(e.links, l.sameEdges) // l replaces any ordinary link between its edges
			e.links = append(e.links, l)
		}
		kept = append(kept, d)
	}
	j.dots = kept
}

// choosePixels returns the size of a dot. across is the link across the dot in xEdges.
func (d dot) choosePixels(xEdges *edgeSet, across link, standard stem) int32 {
	const (
		minRoundSize     = 4 * px // a smaller disc comes out square
		equalAreaPercent = 89     // the side of a square with the area of a disc, relative to the diameter
		shrink           = px / 8 // a dot that is too large looks worse than a dot that is too small
	)
	size := d.diameter
	if d.round && size < minRoundSize {
		size = size * equalAreaPercent / 100
	}
	if standard.pixels == 0 {
		return strokePixels(size)
	}
	for _, l := range xEdges.links {
		width := xEdges.width(l)
		isStem := l.acrossInk && !l.acrossDot() && width <= standard.maxWidth()
		long := l.overlap > width*3/2
		aligned := vector.Abs(xEdges.middle(l)-xEdges.middle(across)) < width/4
		if isStem && long && aligned {
			// To stay centred on its stem, the dot must stand out equally on both sides.
			stemPixels := standard.pixelsFor(width)
			overhang := toPixels((size-stemPixels*px)/2 - shrink/2)
			return stemPixels + 2*max(0, overhang)
		}
	}
	return max(standard.pixelsFor(size), toPixels(size-shrink))
}

// bounds returns the pixels that the dot occupies, relative to the pen, with y growing downwards.
func (d dot) bounds(place placement, s slant) image.Rectangle {
	x, y := d.links[xAxis], d.links[yAxis]
	left, right := int(place[xAxis][x.lo]), int(place[xAxis][x.hi])
	bottom, top := int(place[yAxis][y.lo]), int(place[yAxis][y.hi])
	box := image.Rect(left, -top, right, -bottom)
	box.Max.X = max(box.Max.X, box.Min.X+1)
	box.Max.Y = max(box.Max.Y, box.Min.Y+1)

	// A slant moves the dot, but does not shear it.
	centreHeight := int32(-box.Min.Y-box.Max.Y) * px / 2
	return box.Add(image.Pt(int(toPixels(s.shiftAt(centreHeight))), 0))
}

// stamp returns g with the dot drawn in. The bitmap grows to hold the dot.
func (d dot) stamp(g codec.Glyph, place placement, s slant) codec.Glyph {
	box := d.bounds(place, s)
	union := g.Bounds().Union(box)
	g.Bitmap = g.Bitmap.Crop(union.Sub(g.Offset))
	g.Offset = union.Min

	topLeft := box.Min.Sub(g.Offset)
	w, h := int64(box.Dx()), int64(box.Dy())
	for y := range h {
		for x := range w {
			dx, dy := 2*x+1-w, 2*y+1-h                  // from the centre of the dot, in half pixels
			inEllipse := dx*dx*h*h+dy*dy*w*w <= w*w*h*h // (dx/w)² + (dy/h)² <= 1
			if inEllipse || !d.round {
				g.Bitmap.Set(topLeft.X+int(x), topLeft.Y+int(y), true)
			}
		}
	}
	return g
}
