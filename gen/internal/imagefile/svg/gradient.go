package svg

import (
	"image/color"
	"math"
	"slices"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A gradient runs from one point to another. A radial gradient runs from one circle to another.
type gradient struct {
	stops                []stop
	transform            curve.Matrix // from the gradient's coordinates to the shape's
	spreadMethod         string
	radial               bool
	from, to             curve.Point
	fromRadius, toRadius float64
}

// A stop is the colour at one offset along a gradient.
type stop struct {
	offset  float64
	color   cssColor
	opacity float64
}

// A gradientDefinition is a gradient element, together with what it inherits through its href.
type gradientDefinition struct {
	attributes map[string]string
	stops      []stop
}

// gradientPaint returns the paint of the gradient element e, for a shape with a given bounding box.
// It returns nil if the gradient cannot be used.
func (b *builder) gradientPaint(e *element, s style, box curve.Box, opacity float64) *paint {
	definition := b.defineGradient(e, s.viewport)
	if len(definition.stops) == 0 {
		return nil
	}
	attributes := definition.attributes
	for _, value := range attributes {
		b.spend(len(value))
	}
	b.spend(len(e.styles["transform"]))
	transform := b.transformProperty(e, &s, s.viewport, attributes["gradientTransform"])
	percentOf := s.viewport
	if attributes["gradientUnits"] != "userSpaceOnUse" {
		if !box.HasArea() {
			return nil
		}
		transform = box.Matrix().Mul(transform)
		percentOf = curve.Pt(1, 1)
	}

	g := &gradient{
		stops:        definition.stops,
		transform:    transform,
		spreadMethod: attributes["spreadMethod"],
		radial:       e.name == "radialGradient",
	}
	s.owner = e // s is a copy of the shape's style; an unreadable length is the gradient's fault
	g.readGeometry(attributes, &s, percentOf)
	if g.isPlainColor() {
		last := g.stops[len(g.stops)-1]
		return &paint{color: last.color, opacity: opacity * last.opacity}
	}
	return &paint{gradient: g, opacity: opacity}
}

// readGeometry sets the points and the radii of g.
func (g *gradient) readGeometry(attributes map[string]string, s *style, percentOf curve.Point) {
	point := func(xName, yName string, fallback curve.Point) curve.Point {
		x := s.length(attributes[xName], percentOf.X, fallback.X)
		y := s.length(attributes[yName], percentOf.Y, fallback.Y)
		return curve.Pt(x, y)
	}
	if !g.radial {
		g.from = point("x1", "y1", curve.Point{})
		g.to = point("x2", "y2", curve.Pt(percentOf.X, 0))
		return
	}
	diagonal := normalisedDiagonal(percentOf)
	g.to = point("cx", "cy", percentOf.Mul(0.5))
	g.from = point("fx", "fy", g.to)
	g.fromRadius = max(0, s.length(attributes["fr"], diagonal, 0))
	g.toRadius = s.length(attributes["r"], diagonal, diagonal/2)
}

// isPlainColor reports whether g has only one stop or no length. SVG then paints the colour of the last stop.
func (g *gradient) isPlainColor() bool {
	switch {
	case len(g.stops) == 1:
		return true
	case g.radial:
		return g.toRadius <= 0
	default:
		return g.from == g.to
	}
}

// defineGradient follows the chain of href links from a gradient element.
// Each attribute, and the list of stops, comes from the first element in the chain that has it.
func (b *builder) defineGradient(first *element, viewport curve.Point) *gradientDefinition {
	if cached := b.gradients[first]; cached != nil {
		return cached
	}
	definition := &gradientDefinition{attributes: map[string]string{}}
	b.gradients[first] = definition
	b.warnOfLinearMixing(first)
	var visited []*element
	for e := first; e != nil; e = b.resolveLink(e, e.attributes["href"]) {
		if len(visited) == maxDepth || slices.Contains(visited, e) {
			break
		}
		if !e.isGradient() {
			b.warnOfWrongTarget(first, e, "a gradient")
			break
		}
		if !b.spend(e.readWork + len(e.children)) {
			break
		}
		visited = append(visited, e)
		definition.inherit(e, "gradientUnits", "gradientTransform", "spreadMethod")
		if e.name == first.name { // a linear and a radial gradient do not share geometry
			definition.inherit(e, "x1", "y1", "x2", "y2", "cx", "cy", "r", "fx", "fy", "fr")
		}
		if definition.stops == nil && len(e.children) > 0 {
			definition.stops = b.readStops(e, b.styleWhereDefined(e, viewport))
		}
	}
	return definition
}

// inherit copies from e those of the named attributes that d does not have yet.
func (d *gradientDefinition) inherit(e *element, names ...string) {
	for _, name := range names {
		if value := e.attributes[name]; value != "" && d.attributes[name] == "" {
			d.attributes[name] = value
		}
	}
}

func (b *builder) readStops(e *element, s style) []stop {
	var stops []stop
	offset := 0.0
	for _, child := range e.children {
		if child.name != "stop" || b.err != nil {
			continue
		}
		c, ok := b.readColorOrWarn(child, b.property(child, "stop-color"), b.computeStyle(s, child).color)
		if !ok {
			c = black()
		}
		offset = max(offset, child.fraction(child.attributes["offset"], 0)) // offsets never go back
		opacity := child.fraction(b.property(child, "stop-opacity"), 1)
		stops = append(stops, stop{offset: offset, color: c, opacity: opacity})
	}
	return stops
}

// offsetAt returns how far along g a point is: 0 at the start, and 1 at the end.
// It reports false for a point that a radial gradient does not paint.
func (g *gradient) offsetAt(p curve.Point) (t float64, ok bool) {
	direction := g.to.Sub(g.from)
	p = p.Sub(g.from)
	if g.radial {
		if t, ok = g.radialOffset(p, direction); !ok {
			return 0, false
		}
	} else {
		t = p.Dot(direction) / direction.Dot(direction)
	}
	switch g.spreadMethod {
	case "repeat":
		t -= math.Floor(t)
	case "reflect":
		t = math.Abs(t - float64(2*math.Round(t/2)))
	}
	return clamp(t, -1, 2), true // the stops lie from 0 to 1, so this only removes infinities and NaN
}

// radialOffset returns the largest t whose circle passes through p, which is measured from g.from.
//
// The circle at t has its centre at t*direction, and the radius fromRadius + t*growth, which must
// not be negative. Setting the distance from that centre to p equal to the radius gives at² - 2bt + c = 0.
func (g *gradient) radialOffset(p, direction curve.Point) (t float64, ok bool) {
	growth := g.toRadius - g.fromRadius
	a := direction.Dot(direction) - float64(growth*growth)
	b := p.Dot(direction) + float64(g.fromRadius*growth)
	c := p.Dot(p) - float64(g.fromRadius*g.fromRadius)
	// The roots are q/a and c/q. Unlike the usual formula, this form stays accurate when a is near 0.
	q := b + math.Copysign(math.Sqrt(float64(b*b)-float64(a*c)), b)

	t = math.Inf(-1)
	ok = q == 0 && c == 0 // p is the focal point, where c/q is NaN
	for _, root := range [2]float64{q / a, c / q} {
		hasCircle := root*growth >= -g.fromRadius // the radius is not negative; false if root is NaN
		if hasCircle && !math.IsInf(root, 0) && root > t {
			t = root
			ok = true
		}
	}
	return t, ok
}

// colorAt returns the colour at offset t. As SVG specifies, the stops are mixed before alpha is premultiplied.
func (g *gradient) colorAt(t, opacity float64, current color.NRGBA) color.RGBA {
	const one = 1 << 12 // the fixed-point unit of the weight
	next := sort.Search(len(g.stops), func(i int) bool { return g.stops[i].offset > t })
	before := &g.stops[max(next-1, 0)]
	after := &g.stops[min(next, len(g.stops)-1)]
	share := 0.0
	if before != after {
		share = (t - before.offset) / (after.offset - before.offset)
	}
	weight := int(clamp(share, 0, 1) * one)
	mix := func(a, b uint8) uint8 { return uint8((int(a)*(one-weight) + int(b)*weight + one/2) / one) }

	a := before.color.resolve(current, before.opacity*opacity)
	b := after.color.resolve(current, after.opacity*opacity)
	return premultiply(color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)})
}
