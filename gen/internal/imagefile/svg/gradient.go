package svg

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A paint is what fills or strokes a shape: a tint, unless there is a gradient.
type paint struct {
	tint     tint
	opacity  float64
	gradient *gradient
}

// A gradient runs from one point to another or, if radial, from one circle to another.
type gradient struct {
	stops     []stop
	transform curve.Matrix // to the shape's coordinates
	spread    string
	radial    bool
	from, to  curve.Point
	r0, r1    float64
}

type stop struct {
	offset, opacity float64
	tint            tint
}

// A gradientElement is a gradient as written, with what it takes from those that it links to.
type gradientElement struct {
	attributes map[string]string
	stops      []stop
}

// paint returns the paint that a value of fill or stroke means for n, or nil.
func (b *builder) paint(e *element, s *style, n *node, value string, opacity float64) *paint {
	if value == "none" || opacity == 0 || !b.spend(len(value)) {
		return nil
	}
	if link, fallback, ok := cutURL(value); ok {
		switch target := b.find(e, link); {
		case target == nil:
		case target.name == "pattern":
			n.refuse(e, "a pattern", "fill with a colour or a gradient, expand the pattern into shapes")
			return &paint{}
		case slices.Contains([]string{"meshgradient", "meshGradient", "hatch", "solidcolor", "solidColor"}, target.name):
			// No browser draws these, so the colour that may follow is what everyone sees.
			if fallback == "" {
				n.refuse(e, "a <"+target.name+">", "fill with a colour, or a linear or radial gradient")
				return &paint{}
			}
		case target.name == "linearGradient", target.name == "radialGradient":
			if p, usable := b.gradient(target, *s, n.box, opacity); usable {
				return p
			}
		}
		value = fallback
	}
	if c, ok := readColor(value, s.color); ok && c.A > 0 {
		return &paint{tint: c, opacity: opacity}
	}
	return nil
}

func (b *builder) gradient(e *element, s style, box curve.Box, opacity float64) (p *paint, usable bool) {
	written := b.readGradient(e, s.viewport)
	if len(written.stops) == 0 {
		return nil, false
	}
	a := written.attributes
	for _, value := range a {
		b.spend(len(value))
	}
	g := &gradient{stops: written.stops, spread: a["spreadMethod"], radial: e.name == "radialGradient"}
	var ok bool
	if g.transform, ok = readTransform(a["gradientTransform"]); !ok {
		e.skip(a["gradientTransform"])
	}
	s.owner = e
	whole := s.viewport
	if a["gradientUnits"] != "userSpaceOnUse" {
		if !box.HasArea() {
			return nil, false
		}
		g.transform, whole = box.Matrix().Mul(g.transform), curve.Pt(1, 1)
	}
	point := func(x, y string, otherwise curve.Point) curve.Point {
		return curve.Pt(s.length(a[x], whole.X, otherwise.X), s.length(a[y], whole.Y, otherwise.Y))
	}
	if g.radial {
		diagonal := whole.Len() / math.Sqrt2
		g.to = point("cx", "cy", whole.Mul(0.5))
		g.from = point("fx", "fy", g.to)
		g.r0, g.r1 = max(0, s.length(a["fr"], diagonal, 0)), s.length(a["r"], diagonal, diagonal/2)
	} else {
		g.from, g.to = point("x1", "y1", curve.Point{}), point("x2", "y2", curve.Pt(whole.X, 0))
	}
	if last := g.stops[len(g.stops)-1]; len(g.stops) == 1 || g.radial && g.r1 <= 0 || !g.radial && g.from == g.to {
		return &paint{tint: last.tint, opacity: opacity * last.opacity}, true
	}
	return &paint{opacity: opacity, gradient: g}, true
}

func (b *builder) readGradient(first *element, viewport curve.Point) *gradientElement {
	if known := b.gradients[first]; known != nil {
		return known
	}
	g := &gradientElement{attributes: map[string]string{}}
	b.gradients[first] = g
	var chain []*element
	for e := first; e != nil && len(chain) < maxDepth && !slices.Contains(chain, e); e = b.find(e, e.attributes["href"]) {
		if e.name != "linearGradient" && e.name != "radialGradient" || !b.spend(e.weight+len(e.children)) {
			break
		}
		chain = append(chain, e)
		names := []string{"gradientUnits", "gradientTransform", "spreadMethod"}
		if e.name == first.name {
			names = append(names, "x1", "y1", "x2", "y2", "cx", "cy", "r", "fx", "fy", "fr")
		}
		for _, name := range names {
			if value := cmp.Or(g.attributes[name], e.attributes[name]); value != "" {
				g.attributes[name] = value
			}
		}
		if g.stops == nil && len(e.children) > 0 {
			g.stops = b.stops(e, b.styleInPlace(e, viewport))
		}
	}
	return g
}

func (b *builder) stops(e *element, s style) []stop {
	var stops []stop
	offset := 0.0
	for _, child := range e.children {
		if child.name != "stop" || b.err != nil {
			continue
		}
		c, ok := b.color(child, b.property(child, "stop-color"), b.inherit(s, child).color)
		if !ok {
			c = black()
		}
		offset = max(offset, child.fraction(child.attributes["offset"], 0))
		stops = append(stops, stop{offset, child.fraction(b.property(child, "stop-opacity"), 1), c})
	}
	return stops
}

// place returns how far along g a point is: 0 at its start, 1 at its end. A radial one may not reach the point.
func (g *gradient) place(p curve.Point) (t float64, reached bool) {
	along, p := g.to.Sub(g.from), p.Sub(g.from)
	if !g.radial {
		t = p.Dot(along) / along.Dot(along)
	} else {
		// The last circle through p: the larger root of at² - 2bt + c whose radius is not negative.
		growth := g.r1 - g.r0
		a, b, c := along.Dot(along)-float64(growth*growth), p.Dot(along)+float64(g.r0*growth), p.Dot(p)-float64(g.r0*g.r0)
		q := b + math.Copysign(math.Sqrt(float64(b*b)-float64(a*c)), b)
		t, reached = math.Inf(-1), q == 0 && c == 0
		for _, root := range [2]float64{q / a, c / q} {
			if root > t && !math.IsInf(root, 0) && root*growth >= -g.r0 {
				t, reached = root, true
			}
		}
		if !reached {
			return 0, false
		}
	}
	switch g.spread {
	case "repeat":
		t -= math.Floor(t)
	case "reflect":
		t = math.Abs(t - float64(2*math.Round(t/2)))
	}
	return clamp(t, -1, 2), true
}

// colorAt blends the stops on either side of t, before their alpha is multiplied in.
func (g *gradient) colorAt(t, opacity float64, current color.NRGBA) color.RGBA {
	next := sort.Search(len(g.stops), func(i int) bool { return g.stops[i].offset > t })
	from, to := &g.stops[max(next-1, 0)], &g.stops[min(next, len(g.stops)-1)]
	part := 0.0
	if from != to {
		part = (t - from.offset) / (to.offset - from.offset)
	}
	a, b := from.tint.resolve(current, from.opacity*opacity), to.tint.resolve(current, to.opacity*opacity)
	const one = 1 << 12
	weight := int(clamp(part, 0, 1) * one)
	mix := func(a, b uint8) uint8 { return uint8((int(a)*(one-weight) + int(b)*weight + one/2) / one) }
	return premultiply(color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), mix(a.A, b.A)})
}

func (t tint) resolve(current color.NRGBA, opacity float64) color.NRGBA {
	c := t.NRGBA
	if t.current {
		c = current
	}
	if opacity < 1 {
		c.A = times(c.A, level(opacity))
	}
	return c
}
