package svg

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// elementTransform returns the transform of e about its transform-origin. n is the node of e.
func (b *builder) elementTransform(e *element, s *style, n *node) curve.Matrix {
	box := b.referenceBox(b.cssKeyword(e, "transform-box"), s, n)
	return b.transformInBox(e, s, box, box.Min)
}

// referenceBox returns the box of n that a keyword such as fill-box names. Any other word means the view-box.
func (b *builder) referenceBox(name string, s *style, n *node) curve.Box {
	switch name {
	case "fill-box", "content-box", "padding-box":
		return n.box
	case "stroke-box", "border-box", "margin-box":
		return b.strokeBox(n)
	}
	return curve.Box{Max: s.viewport}
}

// strokeBox returns the bounding box of n with its strokes. It takes all caps and joins to be round.
func (b *builder) strokeBox(n *node) curve.Box {
	const nodeWork = 10
	box := n.box
	if n.shape != nil && n.shape.stroke != nil {
		box = box.Grow(float64(n.shape.pen.Width / 2))
	}
	for _, child := range n.children {
		if b.spend(nodeWork) {
			box = box.Union(b.strokeBox(child).Transform(child.transform))
		}
	}
	return box
}

// transformInBox returns the transform of e. Its origin and its percentages are measured in box.
func (b *builder) transformInBox(e *element, s *style, box curve.Box, defaultOrigin curve.Point) curve.Matrix {
	if e.styles == nil && e.attributes["transform"] == "" {
		return identity()
	}
	m := identity()
	// CSS applies these three properties in this order, and then the transform property.
	for _, name := range [...]string{"translate", "rotate", "scale"} {
		value := b.cssKeyword(e, name)
		if value == "" || value == "none" {
			continue
		}
		next, ok := s.cssTransformFunction(name, strings.Fields(value), box.Size())
		if !ok {
			b.warnOfIgnoredProperty(e, name, "write it as a transform attribute, in plain numbers")
		}
		m = m.Mul(next)
	}
	m = m.Mul(b.transformProperty(e, s, box.Size(), e.attributes["transform"]))
	if m == identity() {
		return m
	}
	return m.About(b.transformOrigin(e, s, box, defaultOrigin))
}

// transformOrigin returns the point of box that e turns about. As in a browser, a value that is not valid is skipped.
func (b *builder) transformOrigin(e *element, s *style, box curve.Box, fallback curve.Point) curve.Point {
	const name = "transform-origin"
	if _, inCSS := e.styles[name]; inCSS {
		value := b.keyword(e, name)
		if value == "" {
			return fallback
		}
		origin, ok := s.readPosition(value, box)
		if ok && !slices.ContainsFunc(strings.Fields(value), lacksUnit) {
			return origin
		}
		b.warnOfIgnoredProperty(e, name, "write it as x and y with units, as in 12px 50%")
	}
	attribute := b.resolveVar(e, e.attributes[name])
	if origin, ok := s.readPosition(strings.ToLower(attribute), box); ok {
		return origin
	}
	e.noteUnreadable(attribute)
	return fallback
}

// transformProperty returns the transform that CSS gives e, or else the transform in the text of an attribute.
// The two have different grammars, and a browser ignores a transform that is written in the wrong one.
func (b *builder) transformProperty(e *element, s *style, percentOf curve.Point, attribute string) curve.Matrix {
	if _, inCSS := e.styles["transform"]; inCSS {
		if m, ok := s.readCSSTransform(b.keyword(e, "transform"), percentOf); ok {
			return m
		}
		b.warnOfIgnoredProperty(e, "transform",
			"write it in two dimensions, with commas and units, as in translate(4px, 2px) rotate(45deg)")
	}
	m, ok := readTransform(b.resolveVar(e, attribute))
	if !ok {
		b.warn(e, ignored("the transform %.40q is not valid, and is ignored", attribute).
			WithFix("write it without units, as in translate(4 2) rotate(45)"))
	}
	return m
}

// readPosition returns the point of box that a value such as "left top" or "50% 2px" names.
func (s *style) readPosition(text string, box curve.Box) (curve.Point, bool) {
	words := strings.Fields(text)
	if len(words) == 0 {
		return curve.Point{}, false
	}
	x, y := words[0], "center"
	if len(words) > 1 {
		y = words[1]
	}
	// Only two keywords may come in either order.
	if (x == "top" || x == "bottom" || y == "left" || y == "right") && isLetter(x[0]) && isLetter(y[0]) {
		x, y = y, x
	}
	offset := func(word, start, end string, size float64) (float64, bool) {
		switch word {
		case start:
			word = "0"
		case "center":
			word = "50%"
		case end:
			word = "100%"
		}
		return readLength(word, size, s.fontSize)
	}
	dx, validX := offset(x, "left", "right", box.Size().X)
	dy, validY := offset(y, "top", "bottom", box.Size().Y)
	return box.Min.Add(curve.Pt(dx, dy)), validX && validY
}

// readCSSTransform reads a list in lower case, such as "translate(50%, 2px) rotate(45deg)".
func (s *style) readCSSTransform(text string, percentOf curve.Point) (curve.Matrix, bool) {
	// Each function is flattened by itself. That is right only if at most one of them turns out of the plane.
	if strings.Count(text, "rotatex")+strings.Count(text, "rotatey") > 1 {
		return identity(), false
	}
	m := identity()
	for text != "" && text != "none" {
		name, list, rest := cutFunction(text)
		next, ok := s.cssTransformFunction(name, strings.Split(list, ","), percentOf)
		if !ok {
			return identity(), false
		}
		m = m.Mul(next)
		text = rest
	}
	return m, true
}

// cssTransformFunction returns the matrix of one function. If that is not valid, it returns the identity and false.
func (s *style) cssTransformFunction(name string, texts []string, percentOf curve.Point) (curve.Matrix, bool) {
	args := cssArguments{texts: texts, fontSize: s.fontSize}
	n := len(texts)
	m := identity()
	switch {
	case name == "matrix" && n == 6:
		point := func() curve.Point { return curve.Pt(args.factor(), args.factor()) }
		m = curve.Matrix{X: point(), Y: point(), Origin: point()}
	case name == "translate" && n == 1, name == "translatex" && n == 1:
		m.Origin.X = args.length(percentOf.X)
	case name == "translatey" && n == 1:
		m.Origin.Y = args.length(percentOf.Y)
	case name == "translate" && n == 2, name == "translate3d" && n == 3:
		m.Origin = curve.Pt(args.length(percentOf.X), args.length(percentOf.Y))
	case name == "translatez", name == "scalez": // depth does not show without a perspective
	case name == "scale" && n == 1:
		factor := args.factor()
		m = curve.Scale(factor, factor)
	case name == "scale" && n == 2, name == "scale3d" && n == 3:
		m = curve.Scale(args.factor(), args.factor())
	case name == "scalex" && n == 1:
		m.X.X = args.factor()
	case name == "scaley" && n == 1:
		m.Y.Y = args.factor()
	case name == "rotate" && n == 1, name == "rotatez" && n == 1:
		m = curve.Rotate(args.angle())
	case name == "rotatex" && n == 1:
		m.Y.Y = curve.Direction(args.angle()).X
	case name == "rotatey" && n == 1:
		m.X.X = curve.Direction(args.angle()).X
	case name == "skew" && n == 1, name == "skewx" && n == 1:
		m.Y.X = tangent(args.angle())
	case name == "skewy" && n == 1:
		m.X.Y = tangent(args.angle())
	case name == "skew" && n == 2:
		m.Y.X, m.X.Y = tangent(args.angle()), tangent(args.angle())
	default:
		return identity(), false
	}
	if args.failed {
		return identity(), false
	}
	return m, true
}

// cssArguments reads the arguments of a CSS function in turn. A read that fails sets failed.
type cssArguments struct {
	texts    []string
	fontSize float64
	failed   bool
}

// next reads a number that has one of the units. Zero needs no unit.
func (a *cssArguments) next(units ...string) (v float64, unit string) {
	s := scanner{rest: a.texts[0]}
	a.texts = a.texts[1:]
	v, unit = s.numberWithUnit()
	validUnit := slices.Contains(units, unit) || unit == "" && v == 0
	a.failed = a.failed || !validUnit || !s.finished()
	return v, unit
}

// factor reads a number or a percentage.
func (a *cssArguments) factor() float64 {
	v, unit := a.next("", "%")
	if unit == "%" {
		return v / 100
	}
	return v
}

// angle reads an angle, and returns it in degrees.
func (a *cssArguments) angle() float64 { return toDegrees(a.next("deg", "rad", "grad", "turn")) }

func (a *cssArguments) length(percentOf float64) float64 {
	text := trimSpace(a.texts[0])
	a.texts = a.texts[1:]
	v, ok := readLength(text, percentOf, a.fontSize)
	a.failed = a.failed || !ok || lacksUnit(text)
	return v
}
