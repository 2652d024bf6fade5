package svg

import (
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// A node is a part of the scene. An element gets a new node each time that it is used.
type node struct {
	// transform maps the node's coordinates, which all other fields use, to those of its parent.
	transform curve.Matrix
	// box is the bounding box that SVG defines. It includes hidden shapes, and leaves out the width of strokes.
	box curve.Box
	// paintBounds contains everything that the node may paint.
	paintBounds curve.Box
	opacity     float64
	filters     []*filter // applied in turn, before the masks
	masks       []mask
	blendMode   mixer // nil for the normal mode
	// hasBlendingChild is set if a child has a blend mode, or passes on the blend mode of a descendant.
	hasBlendingChild bool
	// isolated keeps the blend modes of the descendants from reaching what is under the node.
	isolated    bool
	children    []*node
	shape       *shape              // nil for a group
	unsupported *unsupportedFeature // nil if the node can be drawn
}

// A shape is a path, and how to paint it.
type shape struct {
	path         curve.Path
	fill, stroke *paint // nil for none
	fillRule     cover.Rule
	pen          stroke.Pen
	strokeFirst  bool // paint-order puts the stroke under the fill
	crispEdges   bool // shape-rendering asks for no anti-aliasing
	defaultFill  bool // the file names no fill, so [Options.Fill] applies
	// nonScalingStroke is set if the pen is measured in the units of the root, whatever the transforms are.
	nonScalingStroke bool
}

// A paint fills or strokes a shape. It is a plain colour unless gradient is set.
type paint struct {
	color    cssColor
	opacity  float64
	gradient *gradient
}

// A mask hides a node wherever the mask's content is transparent. A clip path is stored as a mask too.
type mask struct {
	content   *node
	luminance bool // dark content also hides the node
}

// newGroup returns a node that holds the given children. Nil children are left out.
func newGroup(transform curve.Matrix, children ...*node) *node {
	n := &node{transform: transform, box: curve.EmptyBox(), paintBounds: curve.EmptyBox(), opacity: 1}
	for _, child := range children {
		n.add(child)
	}
	return n
}

// newFilledBox returns a node that fills a rectangle.
func newFilledBox(box curve.Box, c cssColor) *node {
	n := newGroup(identity())
	n.box = box
	n.paintBounds = box
	n.shape = &shape{path: roundedBox(box, curve.Point{}), fill: &paint{color: c, opacity: 1}}
	return n
}

// add appends a child, unless it is nil.
func (n *node) add(child *node) {
	if child == nil {
		return
	}
	n.children = append(n.children, child)
	n.box = n.box.Union(child.box.Transform(child.transform))
	n.paintBounds = n.paintBounds.Union(child.paintBounds.Transform(child.transform))
	n.hasBlendingChild = n.hasBlendingChild || child.blendMode != nil || child.blendsWithBackdrop()
}

// needsLayer reports whether n must be drawn by itself before it is combined with what is under it.
func (n *node) needsLayer() bool {
	hasEffect := n.opacity != 1 || len(n.masks) > 0 || len(n.filters) > 0 || n.blendMode != nil
	return hasEffect || n.isolated && n.hasBlendingChild
}

// blendsWithBackdrop reports whether a descendant of n has a blend mode that reaches what is under n.
func (n *node) blendsWithBackdrop() bool { return n.hasBlendingChild && !n.needsLayer() }

// clipTo hides whatever n paints outside a rectangle.
func (n *node) clipTo(box curve.Box) {
	if !box.ContainsBox(n.paintBounds) {
		n.masks = append(n.masks, mask{content: newFilledBox(box, black())})
	}
}

// everywhere returns the paint bounds of a node that may paint any pixel.
func everywhere() curve.Box { return curve.Box{}.Grow(1e12) }
