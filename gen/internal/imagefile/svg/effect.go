package svg

import (
	"cmp"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// applyEffects gives n what any element may have: filters, a clip path, a mask, opacity and a blend mode.
func (b *builder) applyEffects(e *element, s *style, n *node) {
	b.applyClipPath(e, s, n)
	if s.inClipPath {
		return
	}
	b.applyFilters(e, s, n) // before the mask, because a filter can paint outside the node
	b.applyMask(e, s, n)
	b.applyBlendMode(e, n)
	n.opacity = e.fraction(b.property(e, "opacity"), 1)
	if n.opacity == 0 {
		n.paintBounds = curve.EmptyBox()
	}
}

// applyBlendMode gives n the mix-blend-mode and the isolation of e.
func (b *builder) applyBlendMode(e *element, n *node) {
	n.isolated = b.cssKeyword(e, "isolation") == "isolate"
	mode := b.cssKeyword(e, "mix-blend-mode")
	switch mode {
	case "", "normal", "passthrough", "pass-through": // the last two are the names that editors have for normal
		return
	}
	if n.blendMode = blendMode(mode); n.blendMode == nil {
		b.warnOfIgnoredProperty(e, "mix-blend-mode", "choose another mode, such as multiply, or export a PNG")
	}
}

// applyFilters adds the filters of e to n. They are a list of url() and of functions such as invert().
func (b *builder) applyFilters(e *element, s *style, n *node) {
	list := b.property(e, "filter")
	for strings.Contains(list, "(") && b.spend(len(list)) {
		name, argument, rest := cutFunction(list)
		if !isURL(list) {
			n.addFilter(e, cssFilter(name, argument))
		} else if target := b.resolveURL(e, list, "filter"); target != nil {
			b.applyFilterElement(e, s, n, target)
		}
		list = rest
	}
}

func (b *builder) applyFilterElement(e *element, s *style, n *node, target *element) {
	const stepWork = 10
	f := b.readFilter(target, s.viewport)
	if !b.spend(target.readWork + stepWork*len(f.steps)) {
		return
	}
	n.addFilter(e, f)
	region := effectRegion(target, "filterUnits", s, n.box)
	// A shadow can fall anywhere in the region. A flood fills the region even for an empty
	// group, which is how Illustrator writes an opacity mask that has nothing in it.
	hasInk := n.paintBounds.Min.X <= n.paintBounds.Max.X // false for curve.EmptyBox
	mayCastShadow := f.unsupported != "" && hasInk
	floods := f.unsupported == "" && f.paintsBackground()
	if mayCastShadow || floods {
		n.paintBounds = region
		n.masks = append(n.masks, mask{content: newFilledBox(region, black())})
	} else {
		n.clipTo(region)
	}
}

func (n *node) addFilter(e *element, f *filter) {
	n.filters = append(n.filters, f)
	if f.unsupported != "" {
		n.markUnsupported(e, "a filter with "+f.unsupported,
			"remove the filter from that element if the picture can do without the blur, shadow or other effect")
	}
}

// applyClipPath adds the clip-path of e to n.
func (b *builder) applyClipPath(e *element, s *style, n *node) {
	value := b.property(e, "clip-path")
	if isCSSFunction(value) {
		b.applyClipShape(e, s, n, value)
	}
	clipPath := b.resolveURL(e, value, "clipPath")
	if clipPath == nil || !b.enter(clipPath) {
		return
	}
	defer b.leave(clipPath)

	inner := b.styleWhereDefined(clipPath, s.viewport)
	inner.inClipPath = true
	content := b.buildChildren(clipPath, inner)
	content.transform = b.elementTransform(clipPath, &inner, n)
	if clipPath.attributes["clipPathUnits"] == "objectBoundingBox" {
		content.transform = content.transform.Mul(n.box.Matrix())
	}
	n.masks = append(n.masks, mask{content: content})
	b.applyClipPath(clipPath, s, n) // a <clipPath> may be clipped itself
}

// applyMask adds the mask of e to n.
func (b *builder) applyMask(e *element, s *style, n *node) {
	value := cmp.Or(b.resolveVar(e, e.styles["mask-image"]), b.property(e, "mask"))
	_, options, _ := cutURL(value)
	if isCSSFunction(value) {
		n.markUnsupported(e, "a mask that is a CSS gradient", "use a <mask> instead")
	} else if strings.Contains(options, "(") {
		n.markUnsupported(e, "several masks on one element", "put each mask on a group of its own")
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
	mode := cmp.Or(b.cssKeyword(e, "mask-mode"), options)
	if mode != "alpha" && mode != "luminance" {
		mode = b.keyword(target, "mask-type")
	}
	n.masks = append(n.masks, mask{content: content, luminance: mode != "alpha"})
	b.warnOfLinearMixing(target)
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
