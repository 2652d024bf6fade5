package svg

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A builder turns elements into a scene. It keeps its first error, and builds nothing more after that.
type builder struct {
	ids       map[string]*element
	gradients map[*element]*gradientDefinition // a cache
	filters   map[*element]*filter             // a cache
	animated  bool                             // the warning about animation has been given
	warnings  []*message.Problem
	err       error

	// These are counted against the limits.
	depth, nodes, segments, work int
}

func newBuilder(elements []*element) *builder {
	b := &builder{
		ids:       map[string]*element{},
		gradients: map[*element]*gradientDefinition{},
		filters:   map[*element]*filter{},
	}
	for _, e := range elements {
		// If several elements have the same id, the first one in the file wins, as in a browser.
		if id := e.attributes["id"]; id != "" && b.ids[id] == nil {
			b.ids[id] = e
		}
	}
	return b
}

func (b *builder) fail(problem *message.Problem) {
	if b.err == nil {
		b.err = problem
	}
}

// spend counts work against the budget. It reports whether building may go on.
func (b *builder) spend(work int) bool {
	b.work += work
	if b.work > buildBudget && b.err == nil {
		b.fail(tooComplex("the SVG refers to its own parts too many times"))
	}
	return b.err == nil
}

func (b *builder) countSegments(n int) {
	b.segments += n
	if b.segments > maxSegments {
		b.fail(tooManySegments())
	}
}

// buildChildren returns a group of the children of e, which has the style s.
func (b *builder) buildChildren(e *element, s style) *node {
	n := newGroup(identity())
	for _, child := range e.children {
		if !b.spend(1) {
			break
		}
		n.add(b.build(child, s, nil))
		if e.name == "switch" && child.isRenderable() { // a <switch> draws only one child
			break
		}
	}
	return n
}

// build returns the node for e, or nil if e draws nothing. usedBy is the <use> that refers to e, or nil.
func (b *builder) build(e *element, inherited style, usedBy *element) *node {
	usedSymbol := e.name == "symbol" && usedBy != nil
	if !e.isRenderable() && !usedSymbol {
		return nil
	}
	if inherited.inClipPath && !e.isAllowedInClipPath() {
		return nil
	}
	if !b.isDisplayed(e) {
		return nil
	}

	// e may be being built already, further up. For example, a shape inside a <mask> may be used
	// elsewhere, and have that same mask. So its state is restored afterwards, and not cleared.
	wasBuilding := e.building
	wasUsedBy := e.usedBy
	e.building = true
	e.usedBy = usedBy
	b.depth++
	defer func() {
		b.depth--
		e.building = wasBuilding
		e.usedBy = wasUsedBy
	}()
	if !b.countNode(e) {
		return nil
	}

	b.warnOfIgnoredCSS(e)
	s := b.computeStyle(inherited, e)
	var n *node
	switch e.name {
	case "g", "a", "switch":
		n = b.buildChildren(e, s)
	case "svg", "symbol":
		n = b.buildViewport(e, s, usedBy)
	case "use":
		n = b.buildUse(e, s)
	case "text", "flowRoot":
		n = b.textPlaceholder(e, s)
	case "image", "foreignObject":
		n = b.embeddedPlaceholder(e, &s)
	default:
		n = b.buildShape(e, &s)
	}
	if n == nil {
		return nil
	}
	if e.name != "symbol" { // SVG 1.1 gives a symbol no transform
		n.transform = b.elementTransform(e, &s, n)
	}
	if _, ok := n.transform.Invert(); !ok { // the transform flattens the node to nothing
		return nil
	}
	b.applyEffects(e, &s, n)
	if e.name == "use" { // SVG appends the x and y of a <use> to its transform
		offset := b.geometryPoint(e, &s, "x", "y", curve.Point{})
		n.transform = n.transform.Mul(curve.Translate(offset))
	}
	return n
}

// countNode counts a node for e against the limits. It reports whether building may go on.
func (b *builder) countNode(e *element) bool {
	b.nodes++
	if b.nodes > maxNodes {
		b.fail(tooComplex("the SVG has more than %d elements once each clip, mask and <use> is expanded", maxNodes))
	}
	if b.depth > maxDepth {
		b.fail(message.New(message.TooLarge, "line %d: the SVG's references nest more than %d deep", e.line, maxDepth).
			WithFix("unlink its clones"))
	}
	return b.err == nil
}

func (b *builder) buildUse(e *element, s style) *node {
	link := e.attributes["href"]
	if link == "" {
		b.warn(e, ignored("the <use> has no href, so it draws nothing").WithFix("give it href=\"#id\", or remove it"))
	}
	target := b.resolveLink(e, link)
	if target == nil {
		return nil
	}
	if !target.isGraphic() && target.name != "symbol" {
		b.warnOfWrongTarget(e, target, "a shape, a group or a <symbol>")
		return nil
	}
	isRoot := target.parent == nil
	if target.building || isRoot {
		b.fail(message.New(message.DamagedFile, "line %d: this <use> of %.40q ends up using itself", e.line, link).
			WithFix("remove it"))
		return nil
	}
	s.contextStroke = s.stroke
	if !s.defaultFill {
		s.contextFill = s.fill
	}
	// The <use> needs a node of its own, because both it and its target may have a transform and other effects.
	return newGroup(identity(), b.build(target, s, e))
}

// buildViewport builds a <symbol>, or an <svg> that is not the root.
func (b *builder) buildViewport(e *element, s style, usedBy *element) *node {
	size := s.point(e, "width", "height", s.viewport)
	if usedBy != nil {
		size = s.point(usedBy, "width", "height", size)
	}
	viewport := rectangle(s.point(e, "x", "y", curve.Point{}), size)
	if !viewport.HasArea() {
		return nil
	}
	m := curve.Translate(viewport.Min)
	s.viewport = size
	if viewBox, ok := e.viewBox(); ok {
		m = fitViewBox(viewBox, viewport, e.attributes["preserveAspectRatio"])
		s.viewport = viewBox.Size()
	}
	content := newGroup(m, b.buildChildren(e, s))
	// The clip and the effects of e are measured outside the viewBox, so they go on an outer node.
	n := newGroup(identity(), content)
	switch overflow := b.keyword(e, "overflow"); {
	case overflow == "visible", overflow == "auto":
	case n.blendsWithBackdrop() && !viewport.ContainsBox(n.paintBounds):
		b.clipEachPart(e, n, viewport, identity())
	default:
		n.clipTo(viewport)
	}
	return n
}

// clipEachPart clips n to the viewport of e. m maps the viewport to the coordinates of n.
// A clip on a whole group would keep the blend modes inside the group from reaching the backdrop.
func (b *builder) clipEachPart(e *element, n *node, viewport curve.Box, m curve.Matrix) {
	if !b.countNode(e) {
		return
	}
	if !n.blendsWithBackdrop() {
		n.masks = append(n.masks, mask{content: newGroup(m, newFilledBox(viewport, black()))})
		return
	}
	for _, child := range n.children {
		toChild, _ := child.transform.Invert()
		b.clipEachPart(e, child, viewport, toChild.Mul(m))
	}
}

// warn records a warning about e. It keeps only the first few different warnings.
func (b *builder) warn(e *element, problem *message.Problem) {
	const maxWarnings = 3
	if len(b.warnings) == maxWarnings {
		return
	}
	warning := message.Wrap("line %d: %s", e.line, problem)
	isRepeat := slices.ContainsFunc(b.warnings, func(p *message.Problem) bool { return p.Cause == warning.Cause })
	if !isRepeat {
		b.warnings = append(b.warnings, warning)
	}
}

// ignored returns a warning about a part of the file that is skipped.
func ignored(format string, args ...any) *message.Problem {
	return message.New(message.IgnoredInput, format, args...)
}
