package svg

import (
	"math"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// buildRoot builds the scene from the outermost <svg> element. It also returns the size of the document.
func (b *builder) buildRoot(e *element) (*node, curve.Point) {
	const (
		// defaultViewport is what percentages refer to if the file has neither a size nor a viewBox.
		defaultViewport = 100
		minSize         = 1e-9
		maxSize         = 1e9
	)
	viewBox, hasViewBox := e.viewBox()
	s := initialStyle(viewBox.Size())
	s.defaultFill = true
	s = b.computeStyle(s, e)
	b.warnOfIgnoredCSS(e)

	// Until the size is complete, a side that the file does not give is NaN.
	width, height := b.rootSize(e)
	size := curve.Pt(s.declaredSide(width), s.declaredSide(height))
	if size.X <= 0 || size.Y <= 0 {
		b.fail(message.New(message.DamagedFile, "the SVG says that it is %.20q wide and %.20q high", width, height).
			WithFix("make both more than 0, or remove them"))
	}
	m := identity()
	if hasViewBox {
		// An icon that is 1em high is meant to take any size. Its viewBox is the grid that it was drawn on.
		if height == e.attributes["height"] && strings.HasSuffix(height, "em") {
			size = size.Mul(viewBox.Size().Y / size.Y) // a missing width stays NaN
		}
		size = completeSize(size, viewBox.Size())
		m = fitViewBox(viewBox, curve.Box{Max: size}, e.attributes["preserveAspectRatio"])
	} else {
		s.viewport = completeSize(size, curve.Pt(defaultViewport, defaultViewport))
	}

	content := b.buildChildren(e, s)
	if !hasViewBox && (math.IsNaN(size.X) || math.IsNaN(size.Y)) {
		size = completeSize(size, contentSize(content))
	}
	if sensible := min(size.X, size.Y) > minSize && max(size.X, size.Y) < maxSize; !sensible {
		b.fail(message.New(message.DamagedFile, "the SVG is %.3g by %.3g pixels", size.X, size.Y).
			WithFix("give it a sensible width and height"))
	}

	b.warnOfSizeLimits(e, size)

	page := curve.Box{Max: size}
	root := newGroup(identity(), b.buildBackground(e, &s, page))
	if b.isDisplayed(e) {
		content.transform = m
		content.isolated = true // blend modes do not reach the background
		root.add(b.buildPage(e, &s, page, content))
	}
	return root, size
}

// buildBackground returns the background that CSS gives the root, or nil if there is none.
func (b *builder) buildBackground(e *element, s *style, page curve.Box) *node {
	for _, name := range [...]string{"background-color", "background"} {
		value := b.cssKeyword(e, name)
		if c, ok := readColor(value, s.color); ok {
			return newFilledBox(page, c)
		}
		if !isNeutral(value) {
			b.warnOfIgnoredProperty(e, name, "write it as one colour, such as #rrggbb, or draw a <rect> instead")
		}
	}
	return nil
}

// buildPage applies the transform and the effects of the root to its content. It returns nil if nothing is left.
//
// A browser treats the root as a box in a web page. So these count CSS pixels and not the units of the
// viewBox. The transform turns about the centre, and shows nothing that was outside the box.
func (b *builder) buildPage(e *element, s *style, page curve.Box, content *node) *node {
	n := newGroup(b.transformInBox(e, s, page, page.Centre()), content)
	if _, ok := n.transform.Invert(); !ok {
		return nil
	}
	n.box = page
	b.applyEffects(e, s, n)
	if n.transform != identity() {
		n.clipTo(page)
	}
	return n
}

// declaredSide reads the width or height of the root. It returns NaN if that is missing or a percentage.
func (s *style) declaredSide(text string) float64 {
	if strings.HasSuffix(text, "%") {
		return math.NaN()
	}
	return s.length(text, 0, math.NaN())
}

// completeSize fills in the sides of size that are NaN, with the aspect ratio of model.
func completeSize(size, model curve.Point) curve.Point {
	switch {
	case math.IsNaN(size.X) && math.IsNaN(size.Y):
		return model
	case math.IsNaN(size.X):
		size.X = size.Y * model.X / model.Y
	case math.IsNaN(size.Y):
		size.Y = size.X * model.Y / model.X
	}
	return size
}

// contentSize returns the size, from the origin, that shows all of a node and its strokes. It is at least 1 by 1.
func contentSize(n *node) curve.Point {
	corner := n.box.Union(curve.Box{Max: curve.Pt(1, 1)}).Max
	margin := curve.Pt(1, 1).Mul(widestStroke(n) / 2)
	return corner.Add(margin)
}

func widestStroke(n *node) float64 {
	widest := 0.0
	if n.shape != nil && n.shape.stroke != nil {
		widest = n.shape.pen.Width
	}
	for _, child := range n.children {
		widest = max(widest, widestStroke(child)*child.transform.Stretch())
	}
	return widest
}
