package svg

import (
	"cmp"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// applyEffects gives n what any element may have: a transform, opacity, a clip path and a mask.
// It returns n, or nil if the transform flattens n to nothing.
func (b *builder) applyEffects(e *element, s *style, n *node) *node {
	if e.name != "symbol" { // SVG 1.1 gives a symbol no transform
		n.transform = b.elementTransform(e, s, n.box)
	}
	if _, ok := n.transform.Invert(); !ok {
		return nil
	}
	b.applyClipPath(e, s, n)
	if !s.inClipPath {
		n.opacity = e.fraction(b.property(e, "opacity"), 1)
		b.applyMask(e, s, n)
		b.checkFilter(e, s, n)
		checkBlendMode(e, n)
	}
	if n.opacity == 0 {
		n.paintBounds = curve.EmptyBox()
	}
	return n
}

// elementTransform returns the transform of e about its transform-origin. box is the bounding box of e.
func (b *builder) elementTransform(e *element, s *style, box curve.Box) curve.Matrix {
	text := b.property(e, "transform")
	if text == "" {
		return identity()
	}
	m, ok := readTransform(text)
	if !ok {
		b.warn(e, ignored("the transform %.40q is not valid, and is ignored", text).
			WithFix("fix it, or export the SVG again"))
	}
	if b.property(e, "transform-box") != "fill-box" {
		box = curve.Box{Max: s.viewport}
	}
	return m.About(s.transformOrigin(b.property(e, "transform-origin"), box))
}

// transformOrigin returns the point of box that a value such as "left top" or "50% 2px" names.
func (s *style) transformOrigin(text string, box curve.Box) curve.Point {
	words := strings.Fields(text)
	if len(words) == 0 {
		return box.Min
	}
	x, y := words[0], "center"
	if len(words) > 1 {
		y = words[1]
	}
	if x == "top" || x == "bottom" || y == "left" || y == "right" {
		x, y = y, x
	}
	offset := func(word string, size float64) float64 {
		switch word {
		case "center":
			word = "50%"
		case "right", "bottom":
			word = "100%"
		}
		return s.length(word, size, 0) // "left" and "top" get the fallback
	}
	return box.Min.Add(curve.Pt(offset(x, box.Size().X), offset(y, box.Size().Y)))
}

// applyClipPath adds the clip-path of e to n.
func (b *builder) applyClipPath(e *element, s *style, n *node) {
	value := b.property(e, "clip-path")
	if isCSSFunction(value) {
		n.markUnsupported(e, "a clip-path that is a CSS shape", "use a <clipPath> instead")
	}
	clipPath := b.resolveURL(e, value, "clipPath")
	if clipPath == nil || !b.enter(clipPath) {
		return
	}
	defer b.leave(clipPath)

	inner := b.styleWhereDefined(clipPath, s.viewport)
	inner.inClipPath = true
	content := b.buildChildren(clipPath, inner)
	content.transform = b.elementTransform(clipPath, &inner, n.box)
	if clipPath.attributes["clipPathUnits"] == "objectBoundingBox" {
		content.transform = content.transform.Mul(n.box.Matrix())
	}
	n.masks = append(n.masks, mask{content: content})
	b.applyClipPath(clipPath, s, n) // a <clipPath> may be clipped itself
}

// applyMask adds the mask of e to n.
func (b *builder) applyMask(e *element, s *style, n *node) {
	value := cmp.Or(e.styles["mask-image"], b.property(e, "mask"))
	if isCSSFunction(value) {
		n.markUnsupported(e, "a mask that is a CSS gradient", "use a <mask> instead")
	}
	target := b.resolveURL(e, value, "mask")
	if target == nil || !b.enter(target) {
		return
	}
	defer b.leave(target)

	content := b.buildChildren(target, b.styleWhereDefined(target, s.viewport))
	if target.attributes["maskContentUnits"] == "objectBoundingBox" {
		content.transform = n.box.Matrix()
	}
	n.clipTo(effectRegion(target, "maskUnits", s, n.box))
	n.masks = append(n.masks, mask{content: content, luminance: b.property(target, "mask-type") != "alpha"})
	b.applyMask(target, s, n) // a <mask> may be masked itself
}

// enter marks a clip path or mask as being built, until leave is called. It reports false after an error,
// and for an element that is being built already. Browsers ignore such a circular reference too.
func (b *builder) enter(e *element) bool {
	if e.building {
		return false
	}
	if b.depth >= maxDepth {
		b.fail(tooComplex("line %d: the SVG's clips and masks nest more than %d deep", e.line, maxDepth))
	}
	if b.err != nil {
		return false
	}
	b.depth++
	e.building = true
	return true
}

func (b *builder) leave(e *element) {
	b.depth--
	e.building = false
}

// effectRegion returns the rectangle of a <mask> or <filter>, outside which nothing shows.
// box is the bounding box of the node that the effect is applied to.
func effectRegion(e *element, unitsAttribute string, s *style, box curve.Box) curve.Box {
	m := identity()
	percentOf := s.viewport
	if e.attributes[unitsAttribute] != "userSpaceOnUse" {
		m = box.Matrix()
		percentOf = curve.Pt(1, 1)
	}
	length := func(name, initial string, percentOf float64) float64 {
		return s.length(cmp.Or(e.attributes[name], initial), percentOf, 0)
	}
	corner := curve.Pt(length("x", "-10%", percentOf.X), length("y", "-10%", percentOf.Y))
	size := curve.Pt(length("width", "120%", percentOf.X), length("height", "120%", percentOf.Y))
	region := rectangle(corner, size)
	if !region.HasArea() || !region.Transform(m).HasArea() {
		return curve.Box{}
	}
	return region.Transform(m)
}
