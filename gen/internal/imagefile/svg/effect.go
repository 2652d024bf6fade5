package svg

import (
	"cmp"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A mask hides a node where its content is transparent, or dark. A clip is a mask too.
type mask struct {
	content   *node
	luminance bool
}

func (n *node) clipTo(box curve.Box) {
	if !box.Holds(n.reach) {
		n.masks = append(n.masks, mask{content: filled(box, black())})
	}
}

// decorate gives n what any element may have: a transform, opacity, a clip and a mask. It returns nil if nothing is left.
func (b *builder) decorate(e *element, s *style, n *node) *node {
	if e.name != "symbol" {
		n.transform = b.transform(e, s, n.box)
	}
	if _, ok := n.transform.Invert(); !ok {
		return nil
	}
	b.clip(e, s, n, n.box)
	if !s.clipping {
		n.opacity = e.fraction(b.property(e, "opacity"), 1)
		b.mask(e, s, n)
		b.filter(e, s, n)
	}
	if n.opacity == 0 {
		n.reach = curve.Nowhere()
	}
	return n
}

func (b *builder) transform(e *element, s *style, box curve.Box) curve.Matrix {
	text := b.property(e, "transform")
	m, ok := readTransform(text)
	if !ok {
		b.warn(e, "the transform %.40q is not valid, and is ignored; fix it, or export the SVG again", text)
	}
	if text == "" {
		return m
	}
	if b.property(e, "transform-box") != "fill-box" {
		box = curve.Box{Max: s.viewport}
	}
	origin := strings.Fields(b.property(e, "transform-origin"))
	if len(origin) == 0 {
		return about(box.Min, m)
	}
	x, y := origin[0], append(origin, "center")[1]
	if x == "top" || x == "bottom" || y == "left" || y == "right" {
		x, y = y, x
	}
	place := func(word string, whole float64) float64 {
		switch word {
		case "center":
			word = "50%"
		case "right", "bottom":
			word = "100%"
		}
		return s.length(word, whole, 0)
	}
	return about(box.Min.Add(curve.Pt(place(x, box.Size().X), place(y, box.Size().Y))), m)
}

// clip adds the clip-path of e to n. Units may be parts of box.
func (b *builder) clip(e *element, s *style, n *node, box curve.Box) {
	value := b.property(e, "clip-path")
	if isCSSFunction(value) {
		n.refuse(e, "a clip-path that is a CSS shape", "use a <clipPath> instead")
	}
	target := b.referred(e, value, "clipPath")
	if target == nil || target.open || !b.enter(target) {
		return
	}
	defer b.leave(target)
	inner := b.styleInPlace(target, s.viewport)
	inner.clipping = true
	content := b.children(target, inner)
	content.transform = b.transform(target, &inner, box)
	if target.attributes["clipPathUnits"] == "objectBoundingBox" {
		content.transform = content.transform.Mul(box.Matrix())
	}
	n.masks = append(n.masks, mask{content: content})
	b.clip(target, s, n, box)
}

func (b *builder) mask(e *element, s *style, n *node) {
	value := cmp.Or(e.styles["mask-image"], b.property(e, "mask"))
	if isCSSFunction(value) {
		n.refuse(e, "a mask that is a CSS gradient", "use a <mask> instead")
	}
	target := b.referred(e, value, "mask")
	if target == nil || target.open || !b.enter(target) {
		return
	}
	defer b.leave(target)
	content := b.children(target, b.styleInPlace(target, s.viewport))
	if target.attributes["maskContentUnits"] == "objectBoundingBox" {
		content.transform = n.box.Matrix()
	}
	n.clipTo(region(target, "maskUnits", s, n.box))
	n.masks = append(n.masks, mask{content, b.property(target, "mask-type") != "alpha"})
	b.mask(target, s, n)
}

// enter marks a clip or mask as being built, until leave. A reference to it from within is ignored, as browsers do.
func (b *builder) enter(e *element) bool {
	if b.depth >= maxDepth {
		b.fail("line %d: the SVG's clips and masks nest more than %d deep; %s", e.line, maxDepth, simplify)
	}
	if b.err != nil {
		return false
	}
	b.depth, e.open = b.depth+1, true
	return true
}

func (b *builder) leave(e *element) { b.depth, e.open = b.depth-1, false }

// region returns the rectangle outside which a mask or filter leaves nothing of something in box.
func region(e *element, units string, s *style, box curve.Box) curve.Box {
	m, whole := curve.Scale(1, 1), s.viewport
	if e.attributes[units] != "userSpaceOnUse" {
		m, whole = box.Matrix(), curve.Pt(1, 1)
	}
	get := func(name, otherwise string, whole float64) float64 {
		return s.length(cmp.Or(e.attributes[name], otherwise), whole, 0)
	}
	area := rectangle(curve.Pt(get("x", "-10%", whole.X), get("y", "-10%", whole.Y)), curve.Pt(get("width", "120%", whole.X), get("height", "120%", whole.Y)))
	if !area.HasArea() || !area.Transform(m).HasArea() {
		return curve.Box{}
	}
	return area.Transform(m)
}
