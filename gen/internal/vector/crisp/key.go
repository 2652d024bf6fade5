package crisp

import (
	"cmp"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A contour is one of a shape's, cut so that no segment turns back in x or y.
// Its nodes are the starts of its segments and, if it is open, the end of the last.
type contour struct {
	*curve.Contour
	shape  *Shape
	keys   [2][]*key  // for each node, or nil
	ends   [2][2]*key // the first and the last on each axis
	box    curve.Box
	shifts []curve.Point // for each node
}

// A key is a place on one axis that must be on the grid.
type key struct {
	contour *contour
	place   float64
	phase   float64 // 0 to lie between pixels, 0.5 to lie on their centres
	width   float64 // of the ink around it, as designed; 0 for an edge
	from    float64 // its stretch along the other axis
	to      float64
	length  float64 // how much of that is straight, or as good as

	unknown int
	sign    float64 // which side of the middle it is on
}

func (c *contour) node(i int) curve.Point {
	if i == len(c.Segments) {
		return c.Segments[i-1][3]
	}
	return c.Segments[i][0]
}

// around returns the segments into and out of a node. At an end, one is nil.
func (c *contour) around(i int) (in, out *curve.Segment) {
	n := len(c.Segments)
	if i > 0 || c.Closed {
		in = &c.Segments[(i+n-1)%n]
	}
	if i < n {
		out = &c.Segments[i]
	}
	return in, out
}

func (f *fitter) findKeys() bool {
	segments := 0
	for _, s := range f.shapes {
		segments += s.Path.Len()
	}
	if segments > maxSegments {
		return false
	}
	for i := range f.shapes {
		s := &f.shapes[i]
		for j := range s.Path {
			cutAtExtremes(&s.Path[j], s)
			f.contours = append(f.contours, contour{Contour: &s.Path[j], shape: s, box: boxOfNodes(s.Path[j])})
		}
	}
	for a := range f.axes {
		x := &f.axes[a]
		for i := range f.contours {
			f.addKeys(&f.contours[i], a)
		}
		slices.SortStableFunc(x.keys, func(a, b *key) int { return cmp.Compare(a.place, b.place) })
	}
	return len(f.axes[0].keys)+len(f.axes[1].keys) <= maxKeys
}

func boxOfNodes(c curve.Contour) curve.Box {
	box := curve.Nowhere().With(c.Segments[0][0])
	for i := range c.Segments {
		box = box.With(c.Segments[i][3])
	}
	return box
}

func cutAtExtremes(c *curve.Contour, s *Shape) {
	const speck = same / 2
	start, end := c.Segments[0][0], c.Segments[len(c.Segments)-1][3]
	if !c.Closed && (s.Width == 0 || !s.Butt && end.Sub(start).Len() < speck) {
		c.Segments, c.Closed = append(c.Segments, curve.Line(end, start)), true
	}
	cut := make([]curve.Segment, 0, 64)
	var memory [4]float64
	for _, s := range c.Segments {
		done := 0.0
		for _, t := range s.Extremes(memory[:0]) {
			if first, rest := s.Split((t - done) / (1 - done)); chord(&first).Len() > 4*same && chord(&rest).Len() > 4*same {
				cut, s, done = append(cut, first), rest, t
			}
		}
		if chord(&s).Len() > speck {
			cut = append(cut, s)
		}
	}
	if len(cut) == 0 {
		cut, c.Closed = append(cut, curve.Line(start, start)), false
	}
	c.Segments = append(c.Segments[:0], cut...)
}

func chord(s *curve.Segment) curve.Point { return s[3].Sub(s[0]) }

// leaving returns the direction in which a segment starts, and arriving that in which it ends.
func leaving(s *curve.Segment) curve.Point  { return heading(s[0], s[1], s[2], s[3]) }
func arriving(s *curve.Segment) curve.Point { return heading(s[3], s[2], s[1], s[0]).Mul(-1) }

func heading(from curve.Point, towards ...curve.Point) (d curve.Point) {
	for _, p := range towards {
		d = p.Sub(from)
		if d.Dot(d) > same*same/4 {
			break
		}
	}
	return d.Unit()
}

// flat reports whether a segment stays at one place on an axis.
func flat(s *curve.Segment, a int) bool {
	const slope = 0.05 // the tangent of 3°
	d := chord(s)
	return math.Abs(on(d, a)) <= min(2*same, slope*math.Abs(on(d, 1-a)))
}

func (f *fitter) addKeys(c *contour, a int) {
	nodes := len(c.Segments)
	if !c.Closed {
		nodes++
	}
	c.keys[a] = make([]*key, nodes)
	for i := range nodes {
		k, ok := c.keyAt(i, a)
		if !ok {
			continue
		}
		// The two ends of a straight edge are one key.
		in, out := c.around(i)
		var shared *key
		if i > 0 && flat(in, a) {
			shared = c.keys[a][i-1]
		} else if i == nodes-1 && out != nil && flat(out, a) {
			shared = c.keys[a][0]
		}
		if shared == nil {
			if len(f.keyMemory) == cap(f.keyMemory) { // keys must not move
				f.keyMemory = make([]key, 0, 64+2*len(f.keyMemory))
			}
			f.keyMemory = append(f.keyMemory, k)
			shared = &f.keyMemory[len(f.keyMemory)-1]
			f.axes[a].keys = append(f.axes[a].keys, shared)
		}
		shared.from, shared.to = min(shared.from, k.from), max(shared.to, k.to)
		shared.length = max(shared.length, k.length)
		c.keys[a][i] = shared
		if ends := &c.ends[a]; ends[0] == nil {
			ends[0], ends[1] = shared, shared
		} else if shared.place < ends[0].place {
			ends[0] = shared
		} else if shared.place > ends[1].place {
			ends[1] = shared
		}
	}
}

// straight is the cosine of 25°: a line that turns by less has no corner.
const straight = 0.9

// keyAt says whether a node is a key on an axis.
func (c *contour) keyAt(i, a int) (key, bool) {
	const level = 0.17 // the sine of 10°
	p := c.node(i)
	k := key{contour: c, place: on(p, a), width: c.shape.Width, from: on(p, 1-a), to: on(p, 1-a)}
	if k.width > 0 {
		k.phase = fraction(wholeStroke(k.width) / 2)
	}
	in, out := c.around(i)
	isEdge, isLevel := false, false
	side := func(s *curve.Segment, direction curve.Point, sign float64) {
		reach := float64(sign * on(chord(s), 1-a))
		switch {
		case flat(s, a):
			isEdge = true
		case math.Abs(on(direction, a)) < level && !s.IsLine():
			isLevel, reach = true, float64(reach/2)
		default:
			return
		}
		k.from, k.to = min(k.from, on(p, 1-a)+reach), max(k.to, on(p, 1-a)+reach)
	}
	var before, after curve.Point
	if in != nil {
		before = arriving(in)
		side(in, before, -1)
	}
	if out != nil {
		after = leaving(out)
		side(out, after, 1)
	}
	k.length = k.to - k.from
	if in == nil || out == nil {
		if c.shape.Butt && math.Abs(on(before.Add(after), 1-a)) < level { // the end is an edge itself
			k.from, k.to, k.phase, k.width = k.from-float64(k.width/2), k.to+float64(k.width/2), 0, 0
		}
		return k, true
	}
	turnsBack := on(chord(in), a)*on(chord(out), a) < 0
	if k.width > 0 {
		return k, isEdge || turnsBack || before.Dot(after) < straight
	}
	return k, isEdge || turnsBack && isLevel && (k.length >= 1 || !c.bySlant(i, a))
}

// bySlant reports whether a node is on the small bend at the end of a slanted edge. To move
// such a bend by itself would make a knob of it, unless the edge runs nearly along the axis.
func (c *contour) bySlant(node, a int) bool {
	const (
		bend  = 1.25 // pixels
		steep = 0.26 // the sine of 15°
	)
	n := len(c.Segments)
	for _, way := range [...]struct{ first, step int }{{node, 1}, {node + n - 1, n - 1}} {
		for i, gone := 0, 0.0; i < n && gone < bend; i++ {
			s := &c.Segments[(way.first+i*way.step)%n]
			length := chord(s).Len()
			if length > 1 && !flat(s, a) && math.Abs(on(chord(s), 1-a)) > steep*length && leaving(s).Dot(arriving(s)) > straight {
				return true
			}
			gone += length
		}
	}
	return false
}

// isDot reports whether a contour is a ring so small that its stroke fills it.
func (c *contour) isDot() bool {
	const widest = 1.1 // stroke widths
	size := c.box.Size()
	return c.Closed && max(size.X, size.Y) <= widest*c.shape.Width
}

// A pair is two keys that face each other.
type pair struct {
	lo, hi  *key
	overlap float64
	bar     bool // they are the two sides of a thin part of a filled shape
	slot    bool // or of a thin hole in one
}

func (p *pair) distance() float64 { return p.hi.place - p.lo.place }

func (f *fitter) findPairs(a int) {
	const (
		barsPerSide = 5   // what is wider than that allows is no bar
		smallBar    = 2.5 // pixels; what is narrower is a bar on any canvas
		maxFacing   = 12
	)
	widest := max(smallBar, min(f.canvas.Size.X, f.canvas.Size.Y)/barsPerSide)
	x := &f.axes[a]
	for i, lo := range x.keys {
		// The stretch of lo that no nearer key has hidden.
		from, to := lo.from-float64(lo.width/2), lo.to+float64(lo.width/2)
		first := len(x.pairs)
		for _, hi := range x.keys[i+1:] {
			if len(x.pairs)-first == maxFacing {
				break
			}
			start, end := max(from, hi.from-float64(hi.width/2)), min(to, hi.to+float64(hi.width/2))
			if end-start < 4*same || near(lo.place, hi.place) {
				continue
			}
			p := pair{lo: lo, hi: hi, overlap: end - start}
			if s := lo.contour.shape; s == hi.contour.shape && s.Width == 0 && p.distance() <= widest {
				var between curve.Point
				set(&between, a, mean(lo.place, hi.place))
				set(&between, 1-a, mean(start, end))
				p.bar = s.holds(between)
				p.slot = !p.bar && lo.contour == hi.contour && p.distance() < widest/2
			}
			x.pairs = append(x.pairs, p)
			if start == from {
				from = end
			} else if end == to {
				to = start
			}
		}
	}
}

// holds reports whether a point is inside a filled shape whose segments are cut at their extremes.
func (s *Shape) holds(p curve.Point) bool {
	winding := 0
	for _, c := range s.Path {
		for i := range c.Segments {
			from, to := c.Segments[i][0], c.Segments[(i+1)%len(c.Segments)][0]
			if (from.Y < p.Y) == (to.Y < p.Y) || !passesLeft(c.Segments[i], p) {
				continue
			}
			winding++
			if to.Y < from.Y {
				winding -= 2
			}
		}
	}
	return winding&1 == 1 || winding != 0 && !s.EvenOdd
}

// passesLeft reports whether a segment is left of a point where it is as high.
func passesLeft(s curve.Segment, p curve.Point) bool {
	for range 8 {
		if (s[0].X < p.X) == (s[3].X < p.X) {
			break
		}
		first, second := s.Split(0.5)
		s = second
		if (first[0].Y < p.Y) != (first[3].Y < p.Y) {
			s = first
		}
	}
	return s[0].X < p.X
}
