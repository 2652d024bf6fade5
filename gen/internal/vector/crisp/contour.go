package crisp

import "github.com/pixbake/pixbake/gen/internal/vector/curve"

// A contour is a contour of a shape, with what the fitter knows about it.
//
// Its segments are monotonic: none turns back in x or in y. Node i is the start of segment i.
// An open contour has one more node, at the end of its last segment.
type contour struct {
	*curve.Contour
	shape *Shape
	box   curve.Box // the bounding box of the design, without the stroke's width
	// anchors holds the anchor of each node on each axis, or nil where a node has none.
	anchors [numAxes][]*anchor
	extents [numAxes]extent
	// shifts holds how far each node moves. It is set after solving.
	shifts []curve.Point
}

// An extent is the lowest and the highest anchor of a contour on one axis. Both are nil if there are no anchors.
type extent struct{ lo, hi *anchor }

func (e *extent) include(an *anchor) {
	switch {
	case e.lo == nil:
		e.lo, e.hi = an, an
	case an.position < e.lo.position:
		e.lo = an
	case an.position > e.hi.position:
		e.hi = an
	}
}

// findContours fills f.contours. It reports false if the drawing has too many segments to be fitted.
func (f *fitter) findContours() bool {
	segments := 0
	for _, s := range f.shapes {
		segments += s.Path.Len()
	}
	if segments > maxSegments {
		return false
	}
	for i := range f.shapes {
		shape := &f.shapes[i]
		for j := range shape.Path {
			c := &shape.Path[j]
			closeIfLoop(c, shape)
			cutAtExtremes(c)
			f.contours = append(f.contours, contour{Contour: c, shape: shape, box: boxOfNodes(c)})
		}
	}
	return true
}

// negligibleLength is the length below which a segment counts as a point.
const negligibleLength = tolerance / 2

// closeIfLoop closes an open contour that looks closed: any filled contour, or a stroke whose caps meet.
func closeIfLoop(c *curve.Contour, shape *Shape) {
	if c.Closed {
		return
	}
	start, end := c.Segments[0][0], c.Segments[len(c.Segments)-1][3]
	capsMeet := !shape.ButtCap && end.Sub(start).Len() < negligibleLength
	if shape.StrokeWidth == 0 || capsMeet {
		c.Segments = append(c.Segments, curve.Line(end, start))
		c.Closed = true
	}
}

// cutAtExtremes makes the segments of c monotonic, so that every extreme of a curve is a node.
// It also drops the segments that have no length.
func cutAtExtremes(c *curve.Contour) {
	const minPiece = 4 * tolerance // an extreme this close to a node needs no node of its own
	pieces := make([]curve.Segment, 0, 64)
	var extremes [4]float64
	for _, rest := range c.Segments {
		restStart := 0.0 // the parameter of the whole segment at which rest starts
		for _, t := range rest.Extremes(extremes[:0]) {
			before, after := rest.Split((t - restStart) / (1 - restStart))
			if chord(&before).Len() > minPiece && chord(&after).Len() > minPiece {
				pieces = append(pieces, before)
				rest = after
				restStart = t
			}
		}
		if chord(&rest).Len() > negligibleLength {
			pieces = append(pieces, rest)
		}
	}
	if len(pieces) == 0 { // the contour is a point, which a stroke's caps can still draw
		start := c.Segments[0][0]
		pieces = append(pieces, curve.Line(start, start))
		c.Closed = false
	}
	c.Segments = append(c.Segments[:0], pieces...)
}

func boxOfNodes(c *curve.Contour) curve.Box {
	box := curve.EmptyBox().With(c.Segments[0][0])
	for i := range c.Segments {
		box = box.With(c.Segments[i][3])
	}
	return box
}

func (c *contour) numNodes() int {
	if c.Closed {
		return len(c.Segments)
	}
	return len(c.Segments) + 1
}

func (c *contour) node(i int) curve.Point {
	if i == len(c.Segments) {
		return c.Segments[i-1][3]
	}
	return c.Segments[i][0]
}

// segmentsAt returns the segments into and out of a node. At an end of an open contour, one of them is nil.
func (c *contour) segmentsAt(node int) (in, out *curve.Segment) {
	n := len(c.Segments)
	if node > 0 || c.Closed {
		in = &c.Segments[(node+n-1)%n]
	}
	if node < n {
		out = &c.Segments[node]
	}
	return in, out
}

// isDot reports whether c is a stroked ring so small that the stroke fills it.
func (c *contour) isDot() bool {
	const maxSize = 1.1 // in stroke widths
	size := c.box.Size()
	return c.Closed && max(size.X, size.Y) <= maxSize*c.shape.StrokeWidth
}

// boxIsAnchored reports whether both sides of the bounding box of c are anchors on an axis.
func (c *contour) boxIsAnchored(a axis) bool {
	e := c.extents[a]
	return e.lo != nil && near(e.lo.position, a.of(c.box.Min)) && near(e.hi.position, a.of(c.box.Max))
}

// gapTo returns the distance between the bounding boxes of two contours on an axis. It is negative if they overlap.
func (c *contour) gapTo(other *contour, a axis) float64 {
	before := a.of(c.box.Min) - a.of(other.box.Max)
	after := a.of(other.box.Min) - a.of(c.box.Max)
	return max(before, after)
}

// boxIsNear reports whether p is within a distance of the bounding box of c.
func (c *contour) boxIsNear(p curve.Point, distance float64) bool {
	return c.box.Min.X-distance < p.X && p.X < c.box.Max.X+distance &&
		c.box.Min.Y-distance < p.Y && p.Y < c.box.Max.Y+distance
}

// passesNear reports whether c comes within a distance of p.
func (c *contour) passesNear(p curve.Point, distance float64) bool {
	if !c.boxIsNear(p, distance) {
		return false
	}
	for i := range c.Segments {
		if _, d := nearest(&c.Segments[i], p, distance); d < distance {
			return true
		}
	}
	return false
}

// contains reports whether p is inside a filled shape whose segments are monotonic.
// It counts the winding number along a ray from p to the left.
func (s *Shape) contains(p curve.Point) bool {
	winding := 0
	for _, c := range s.Path {
		for i := range c.Segments {
			from, to := c.Segments[i][0], c.Segments[(i+1)%len(c.Segments)][0]
			if !crossesHeight(from, to, p.Y) || !passesLeftOf(c.Segments[i], p) {
				continue
			}
			if to.Y < from.Y {
				winding--
			} else {
				winding++
			}
		}
	}
	if s.EvenOdd {
		return winding%2 != 0
	}
	return winding != 0
}
