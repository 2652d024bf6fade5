package crisp

import (
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

func (f *fitter) fitted(k *key, a int) float64 {
	return f.axes[a].middle + float64(k.sign*f.unknowns[k.unknown].value)
}

// move puts the keys in their places, and the other nodes where those draw them.
func (f *fitter) move() {
	for i := range f.contours {
		c := &f.contours[i]
		c.shifts = make([]curve.Point, len(c.keys[0]))
		for a := range f.axes {
			f.spread(c, a)
		}
	}
	moved := make([][]curve.Point, len(f.contours))
	for i := range f.contours {
		c := &f.contours[i]
		moved[i] = make([]curve.Point, len(c.shifts))
		for j := range c.shifts {
			moved[i][j] = c.node(j).Add(f.withNeighbours(c, j))
		}
	}
	for i := range f.contours {
		f.contours[i].place(moved[i])
	}
}

// spread interpolates the shifts of a contour's keys over the nodes between them, as TrueType's IUP does.
func (f *fitter) spread(c *contour, a int) {
	nodes := len(c.shifts)
	first := slices.IndexFunc(c.keys[a], func(k *key) bool { return k != nil })
	if first < 0 {
		for i := range c.shifts {
			set(&c.shifts[i], a, f.axes[a].middle-f.axes[a].centre)
		}
		return
	}
	shift := func(i int) float64 { return f.fitted(c.keys[a][i%nodes], a) - on(c.node(i%nodes), a) }
	for from := first; from < first+nodes; {
		to, total := from+1, c.give(from, a)
		for ; c.keys[a][to%nodes] == nil; to++ {
			total += c.give(to, a)
		}
		start, end, done := shift(from), shift(to), 0.0
		for ; from < to; from++ {
			set(&c.shifts[from%nodes], a, start+(end-start)*done/total)
			done += c.give(from, a)
		}
	}
}

// withNeighbours returns the shift of a node of a filled shape, averaged with those of the
// edges that run close by. Else the two sides of a thin slanted part could move apart, or cross.
func (f *fitter) withNeighbours(c *contour, node int) curve.Point {
	const (
		reach          = 2.0 // pixels
		straightWeight = 8
	)
	own, p := c.shifts[node], c.node(node)
	if c.shape.Width > 0 || c.keys[0][node] != nil && c.keys[1][node] != nil {
		return own
	}
	sum, weights := own, curve.Pt(1, 1)
	for i := range f.contours {
		o := &f.contours[i]
		if o.shape != c.shape || o == c || !o.isNear(p, reach) {
			continue
		}
		best, along, distance := -1, 0.0, reach
		for j := range o.Segments {
			if t, d := nearest(&o.Segments[j], p, distance); d < distance {
				best, along, distance = j, t, d
			}
		}
		if best < 0 {
			continue
		}
		next := (best + 1) % len(o.shifts)
		shift, weight := o.shifts[best].Lerp(o.shifts[next], along), curve.Pt(1, 1).Mul(min(1, reach-distance))
		for a := range f.axes {
			if k := o.keys[a][best]; k != nil && k == o.keys[a][next] { // a straight edge will not meet it halfway
				set(&weight, a, float64(straightWeight*on(weight, a)))
			}
		}
		sum, weights = sum.Add(curve.Scale(weight.X, weight.Y).Apply(shift)), weights.Add(weight)
	}
	for a := range f.axes {
		if c.keys[a][node] == nil {
			set(&own, a, on(sum, a)/on(weights, a))
		}
	}
	return own
}

// give returns a segment's share of any stretching. Straight edges take most, so that rounded corners stay alike.
func (c *contour) give(i, a int) float64 {
	const straightShare = 8
	s := &c.Segments[min(i%len(c.keys[a]), len(c.Segments)-1)]
	share := math.Abs(on(chord(s), a)) + noise
	if flat(s, 1-a) {
		return float64(share * straightShare)
	}
	return share
}

// place moves the nodes of a contour, and stretches each segment to meet them.
func (c *contour) place(nodes []curve.Point) {
	const maxStretch = 8
	for i := range c.Segments {
		s, from, to := &c.Segments[i], nodes[i], nodes[(i+1)%len(nodes)]
		if s.IsLine() {
			*s = curve.Line(from, to)
			continue
		}
		old, stretch := chord(s), curve.Pt(1, 1)
		for a := range 2 {
			if math.Abs(on(old, a)) > same {
				set(&stretch, a, min(max(on(to.Sub(from), a)/on(old, a), 0), maxStretch))
			}
		}
		m := curve.Scale(stretch.X, stretch.Y)
		*s = curve.Segment{from, from.Add(m.Apply(s[1].Sub(s[0]))), to.Add(m.Apply(s[2].Sub(s[3]))), to}
	}
}

// fillDots inks the centres of the dots, which a narrower stroke would leave open.
func (f *fitter) fillDots() {
	for _, c := range f.contours {
		if c.isDot() && wholeStroke(c.shape.Width) == 1 {
			centre := c.Box().Centre()
			c.shape.Path = append(c.shape.Path, curve.Contour{Segments: []curve.Segment{curve.Line(centre, centre)}, Closed: true})
		}
	}
}
