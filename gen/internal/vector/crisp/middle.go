package crisp

import (
	"math"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// chooseMiddle decides whether the centre of the drawing goes between two pixels or through one.
// It goes by the stroke that a family shares, so that its icons get one box, unless a bar lies on the centre.
func (f *fitter) chooseMiddle(a int) {
	const barsPerSide = 12 // most families of filled icons have bars of 2 units in 24
	x, side := &f.axes[a], on(f.canvas.Size, a)
	x.centre, x.middle = float64(side/2), float64(side/2)
	usual, longest := wholeBar(min(f.canvas.Size.X, f.canvas.Size.Y)/barsPerSide), 0.0
	for _, either := range f.axes {
		for _, k := range either.keys {
			if k.width > 0 && k.length >= longest {
				usual, longest = wholeStroke(k.width), k.length
			}
		}
	}
	if !f.aligned() && fraction(usual/2) != fraction(x.middle) {
		x.middle -= 0.5
	}
	box := curve.Nowhere()
	for _, c := range f.contours {
		box = box.Union(c.box)
	}
	centre := on(box.Centre(), a)
	x.mirrored = f.mirrors(a, centre)
	if x.mirrored {
		if len(x.keys) > 0 && math.Abs(centre-x.centre) > 2*same {
			lo, hi := x.keys[0], x.keys[len(x.keys)-1]
			x.middle += mean(snap(lo.place-x.centre, lo.phase-x.middle), snap(hi.place-x.centre, hi.phase-x.middle))
		} else {
			x.middle += float64(math.Round(2*(centre-x.centre)) / 2)
		}
		x.centre = centre
	}
	if x.centreMisfits() {
		x.middle += math.Copysign(0.5, x.centre-x.middle-same)
	}
}

// aligned reports whether the drawing is on the grid as it is. At the designer's own size most of it
// will do. At another it takes all, and is mere chance for a stroked icon, whose family comes first.
func (f *fitter) aligned() bool {
	balance, all := 0.0, true
	for _, x := range f.axes {
		for _, k := range x.keys {
			weight := k.length
			if !near(k.place, snap(k.place, k.phase)) {
				weight, all = -weight, false
			}
			balance += weight
			all = all && (k.width == 0 || f.canvas.Size.X != f.canvas.Size.Y)
		}
	}
	return all || f.canvas.Native && balance >= 0
}

// centreMisfits reports whether the bars on the centre would have to be lopsided, or of the wrong width.
func (x *axis) centreMisfits() bool {
	const oblong = 1.2 // a bar is this much longer than wide; what is shorter is a dot
	votes := 0.0
	vote := func(phase, weight float64) {
		if phase != fraction(x.middle) {
			weight = -weight
		}
		votes += weight
	}
	for _, k := range x.keys {
		if k.width > 0 && near(k.place, x.centre) {
			vote(k.phase, 1+k.length)
		}
	}
	for _, p := range x.pairs {
		// A dot counts only where the drawing is a row of them.
		long := p.overlap > oblong*p.distance()
		row := p.lo.contour == p.hi.contour && x.pairs[0].lo.contour == x.pairs[0].hi.contour && near(x.pairs[0].distance(), p.distance())
		if (p.bar || p.slot) && (long || row) && near(mean(p.lo.place, p.hi.place), x.centre) {
			vote(fraction(wholeBar(p.distance())/2), p.overlap)
		}
	}
	return votes < 0
}

// mirrors reports whether the design is its own mirror image, however its halves are cut into segments.
func (f *fitter) mirrors(a int, centre float64) bool {
	const along = 0.31                          // no round number: the middle of the slant of a Z is its own image
	slack := max(0.1, on(f.canvas.Size, a)/120) // pixels; a traced drawing is no truer
	last := 0                                   // neighbours have their images in the same contour
	for i := range f.contours {
		c := &f.contours[i]
		for j := range 2*len(c.Segments) + 1 { // the nodes, and a point between each two
			p := c.node(j / 2)
			if j%2 == 1 {
				p = c.Segments[j/2].At(along)
			}
			set(&p, a, centre+centre-on(p, a))
			tried := 0
			for ; tried < len(f.contours); tried, last = tried+1, (last+1)%len(f.contours) {
				if o := &f.contours[last]; o.shape.Paint == c.shape.Paint && near(o.shape.Width, c.shape.Width) && o.passes(p, slack) {
					break
				}
			}
			if tried == len(f.contours) || c.shape.Dashed {
				return false
			}
		}
	}
	return len(f.contours) > 0
}

func (c *contour) passes(p curve.Point, within float64) bool {
	if !c.isNear(p, within) {
		return false
	}
	for i := range c.Segments {
		if _, distance := nearest(&c.Segments[i], p, within); distance < within {
			return true
		}
	}
	return false
}

func (c *contour) isNear(p curve.Point, within float64) bool {
	return c.box.Min.X-within < p.X && p.X < c.box.Max.X+within && c.box.Min.Y-within < p.Y && p.Y < c.box.Max.Y+within
}

// nearest returns how far along a segment that is cut at its extremes a point lies, and how far from it.
// Beyond a limit the distance may be too large.
func nearest(s *curve.Segment, p curve.Point, limit float64) (along, distance float64) {
	from, to := s[0], s[3]
	if p.X+limit < from.X && p.X+limit < to.X || p.X-limit > from.X && p.X-limit > to.X ||
		p.Y+limit < from.Y && p.Y+limit < to.Y || p.Y-limit > from.Y && p.Y-limit > to.Y {
		return 0, limit
	}
	lines := 1.0
	if !s.IsLine() {
		lines = min(8, 2+math.Floor(chord(s).Len()/2))
	}
	distance = limit
	for i := 0.0; i < lines; i, from = i+1, to {
		to = s.At((i + 1) / lines)
		d := to.Sub(from)
		t := min(max(p.Sub(from).Dot(d)/(d.Dot(d)+noise), 0), 1)
		if off := p.Sub(from.Lerp(to, t)).Len(); off < distance {
			along, distance = (i+t)/lines, off
		}
	}
	return along, distance
}
