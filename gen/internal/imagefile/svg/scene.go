package svg

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// A node is a part of the scene. Each use of an element gets its own.
type node struct {
	transform curve.Matrix // to its parent's coordinates, from those of all its other fields
	box       curve.Box    // around its geometry, shown or not
	reach     curve.Box    // around all that it may paint
	opacity   float64
	masks     []mask
	children  []*node
	shape     *shape
	refusal   *refusal
}

type shape struct {
	path         curve.Path
	fill, stroke *paint // nil for none
	rule         cover.Rule
	pen          stroke.Pen
	strokeFirst  bool
	crispEdges   bool
	unscaled     bool // the pen is measured in the document's units, whatever the transforms
}

func group(m curve.Matrix, children ...*node) *node {
	n := &node{transform: m, box: curve.Nowhere(), reach: curve.Nowhere(), opacity: 1}
	for _, child := range children {
		n.add(child)
	}
	return n
}

func (n *node) add(child *node) {
	if child != nil {
		n.children = append(n.children, child)
		n.box = n.box.Union(child.box.Transform(child.transform))
		n.reach = n.reach.Union(child.reach.Transform(child.transform))
	}
}

// A builder makes a scene of elements. Its first error sticks, and stops it.
type builder struct {
	ids       map[string]*element
	gradients map[*element]*gradientElement
	warnings  []*message.Problem
	err       error

	depth, nodes, segments, work int
}

func newBuilder(elements []*element) *builder {
	b := &builder{ids: map[string]*element{}, gradients: map[*element]*gradientElement{}}
	for _, e := range slices.Backward(elements) { // so the first of a name wins
		if id := e.attributes["id"]; id != "" {
			b.ids[id] = e
		}
	}
	return b
}

func (b *builder) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

func (b *builder) warn(e *element, format string, args ...any) {
	const maxWarnings = 3
	if len(b.warnings) < maxWarnings {
		if text := message.New(message.IgnoredInput, "line %d: %s", e.line, fmt.Sprintf(format, args...)); !slices.ContainsFunc(b.warnings, func(p *message.Problem) bool { return p.Cause == text.Cause }) {
			b.warnings = append(b.warnings, text)
		}
	}
}

func (b *builder) spend(work int) bool {
	b.work += work
	if b.work > buildWork {
		b.fail("the SVG refers to its own parts too many times; %s", simplify)
	}
	return b.err == nil
}

func (b *builder) countSegments(n int) {
	b.segments += n
	if b.segments > maxSegments {
		b.fail("the SVG's paths have more than %d segments; %s", maxSegments, simplify)
	}
}

// find returns the element that a link of e leads to, if it is in the file.
func (b *builder) find(e *element, link string) *element {
	id, local := strings.CutPrefix(link, "#")
	target := b.ids[id]
	switch {
	case !b.spend(len(link)), link == "":
		return nil
	case !local:
		b.warn(e, "%.60q is ignored, since no other file is read; copy that part into this SVG", link)
		return nil
	case target == nil:
		b.warn(e, "nothing has the id %.40q, so the reference to it is ignored; export the whole drawing again", id)
	}
	return target
}

// referred returns the element of some name that a url() of e leads to.
func (b *builder) referred(e *element, value, name string) *element {
	if link, _, ok := cutURL(value); ok {
		if target := b.find(e, link); target != nil && target.name == name {
			return target
		}
	}
	return nil
}

// document builds the root, and works out its size.
func (b *builder) document(e *element) (*node, curve.Point) {
	view, hasView := viewBox(e)
	s := b.inherit(initialStyle(view.Size()), e)
	side := func(name string) float64 {
		if text := e.attributes[name]; !strings.HasSuffix(text, "%") {
			return s.length(text, 0, math.NaN())
		}
		return math.NaN()
	}
	size := curve.Pt(side("width"), side("height"))
	if size.X <= 0 || size.Y <= 0 {
		b.fail("the SVG says that it is %.20q wide and %.20q high; make both more than 0, or remove them", e.attributes["width"], e.attributes["height"])
	}
	// An icon that is 1em high is meant to take any size, and its viewBox is the grid that it was drawn on.
	if hasView && strings.HasSuffix(e.attributes["height"], "em") {
		size = size.Mul(view.Size().Y / size.Y)
	}
	m := curve.Scale(1, 1)
	if hasView {
		size = completeSize(size, view.Size())
		m = fitViewBox(view, curve.Box{Max: size}, e.attributes["preserveAspectRatio"])
	} else {
		s.viewport = completeSize(size, curve.Pt(100, 100))
	}
	content := b.children(e, s)
	if !hasView && math.IsNaN(size.X+size.Y) {
		drawn := content.box.Union(curve.Box{Max: curve.Pt(1, 1)}).Max.Add(curve.Pt(1, 1).Mul(widestPen(content) / 2))
		size = completeSize(size, drawn)
	}
	if !(min(size.X, size.Y) > 1e-9 && max(size.X, size.Y) < 1e9) {
		b.fail("the SVG is %.3g by %.3g pixels; give it a sensible width and height", size.X, size.Y)
	}
	root := group(curve.Scale(1, 1))
	if c, ok := readColor(cmp.Or(e.styles["background-color"], e.styles["background"]), s.color); ok {
		root.add(filled(curve.Box{Max: size}, c))
	}
	if b.isDisplayed(e) {
		content = b.decorate(e, &s, content)
		root.add(group(m, content))
	}
	return root, size
}

func viewBox(e *element) (curve.Box, bool) {
	box, ok := readViewBox(e.attributes["viewBox"])
	if !ok {
		e.skip(e.attributes["viewBox"])
	}
	return box, ok
}

// completeSize fills in the sides that are NaN, in the proportions of another size.
func completeSize(size, like curve.Point) curve.Point {
	switch {
	case math.IsNaN(size.X) && math.IsNaN(size.Y):
		return like
	case math.IsNaN(size.X):
		size.X = size.Y * like.X / like.Y
	case math.IsNaN(size.Y):
		size.Y = size.X * like.Y / like.X
	}
	return size
}

func widestPen(n *node) float64 {
	widest := 0.0
	if n.shape != nil && n.shape.stroke != nil {
		widest = n.shape.pen.Width
	}
	for _, child := range n.children {
		widest = max(widest, widestPen(child)*child.transform.Stretch())
	}
	return widest
}

func filled(box curve.Box, c tint) *node {
	n := group(curve.Scale(1, 1))
	n.box, n.reach = box, box
	n.shape = &shape{path: roundedBox(box, curve.Point{}), fill: &paint{tint: c, opacity: 1}}
	return n
}

func (b *builder) children(e *element, s style) *node {
	n := group(curve.Scale(1, 1))
	for _, child := range e.children {
		if !b.spend(1) {
			break
		}
		n.add(b.build(child, s, nil))
		if e.name == "switch" && isDrawn(child) {
			break
		}
	}
	return n
}

func isShape(name string) bool {
	switch name {
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		return true
	}
	return false
}

// isDrawn reports whether e is of a kind that is drawn where it stands, and asks for nothing that we lack.
func isDrawn(e *element) bool {
	if _, extended := e.attributes["requiredExtensions"]; extended {
		return false
	}
	if languages, ok := e.attributes["systemLanguage"]; ok && !strings.Contains(","+strings.ReplaceAll(languages, " ", ""), ",en") {
		return false
	}
	switch e.name {
	case "g", "a", "switch", "svg", "use", "text", "flowRoot", "image", "foreignObject":
		return true
	}
	return isShape(e.name)
}

// build returns the node for e, or nil. user is the use element that asks for it, if one does.
func (b *builder) build(e *element, s style, user *element) *node {
	drawn := isDrawn(e) || e.name == "symbol" && user != nil
	if !drawn || s.clipping && !isShape(e.name) && e.name != "use" && e.name != "text" || !b.isDisplayed(e) {
		return nil
	}
	b.depth++
	wasOpen, lastUser := e.open, e.user
	e.open, e.user = true, user
	defer func() { b.depth, e.open, e.user = b.depth-1, wasOpen, lastUser }()
	b.nodes++
	if b.nodes > maxNodes {
		b.fail("the SVG has more than %d elements once each clip, mask and <use> is expanded; %s", maxNodes, simplify)
	}
	if b.depth > maxDepth {
		b.fail("line %d: the SVG's references nest more than %d deep; unlink its clones", e.line, maxDepth)
	}
	if b.err != nil {
		return nil
	}
	b.warnOfGeometry(e)
	s = b.inherit(s, e)
	var n *node
	switch e.name {
	case "g", "a", "switch":
		n = b.children(e, s)
	case "svg", "symbol":
		n = b.viewport(e, s, user)
	case "use":
		n = b.use(e, s)
	case "text", "flowRoot":
		n = b.text(e, s)
	case "image", "foreignObject":
		n = embedded(e, &s)
	default:
		n = b.shape(e, &s)
	}
	if n == nil {
		return nil
	}
	n = b.decorate(e, &s, n)
	if n != nil && e.name == "use" {
		n.transform = n.transform.Mul(curve.Translate(s.point(e, "x", "y", curve.Point{})))
	}
	return n
}

func (b *builder) use(e *element, s style) *node {
	target := b.find(e, e.attributes["href"])
	if target == nil {
		return nil
	}
	if target.open || target.parent == nil {
		b.fail("line %d: this <use> of %.40q ends up using itself; remove it", e.line, e.attributes["href"])
		return nil
	}
	return group(curve.Scale(1, 1), b.build(target, s, e))
}

// viewport builds a symbol, or an svg within the root.
func (b *builder) viewport(e *element, s style, user *element) *node {
	size := s.point(e, "width", "height", s.viewport)
	if user != nil {
		size = s.point(user, "width", "height", size)
	}
	port := rectangle(s.point(e, "x", "y", curve.Point{}), size)
	if !port.HasArea() {
		return nil
	}
	m := curve.Translate(port.Min)
	s.viewport = size
	if view, ok := viewBox(e); ok {
		m, s.viewport = fitViewBox(view, port, e.attributes["preserveAspectRatio"]), view.Size()
	}
	n := group(curve.Scale(1, 1), group(m, b.children(e, s)))
	if overflow := b.property(e, "overflow"); overflow != "visible" && overflow != "auto" {
		n.clipTo(port)
	}
	return n
}

func (b *builder) shape(e *element, s *style) *node {
	path := b.outline(e, s)
	b.countSegments(path.Len())
	if len(path) == 0 || b.err != nil {
		return nil
	}
	n := group(curve.Scale(1, 1))
	n.box = path.Box()
	if s.hidden {
		return n
	}
	n.reach, n.shape = n.box, &shape{path: path, rule: s.fillRule, pen: s.pen, strokeFirst: s.strokeFirst, crispEdges: s.crispEdges}
	if s.clipping {
		n.shape.fill, n.shape.rule = &paint{tint: black(), opacity: 1}, s.clipRule
		return n
	}
	if n.box.HasArea() && e.name != "line" {
		n.shape.fill = b.paint(e, s, n, s.fill, s.fillOpacity)
	}
	if s.pen.Width > 0 {
		n.shape.stroke = b.paint(e, s, n, s.stroke, s.strokeOpacity)
	}
	if n.shape.stroke != nil {
		n.reach = n.box.Grow(s.pen.Reach())
		n.shape.unscaled = b.property(e, "vector-effect") == "non-scaling-stroke"
		if n.shape.unscaled {
			n.reach = everywhere()
		}
		if written, ok := readLength(e.attributes["pathLength"], 0, 0); ok && written > 0 && b.spend(len(s.pen.Dashes)+100*path.Len()) {
			n.shape.pen = s.pen.ScaleDashes(path.Length() / written)
		}
	}
	b.markers(e, s, n)
	return n
}
