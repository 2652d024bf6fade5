package svg

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/crisp"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// A hinter holds the shapes of a scene after package crisp has fitted them to the pixel grid.
type hinter struct {
	canvas    crisp.Canvas
	rootScale float64 // pixels per unit of the root node
	shapes    []crisp.Shape
	fitted    map[*shape]fittedShape // each shape belongs to one node, so it has one place on the canvas
	paintIDs  map[fillAndStroke]int
	grid      *crisp.Grid
	batch     batch
}

type fittedShape struct {
	index int        // in hinter.shapes
	pen   stroke.Pen // in pixels, with the width that it had before fitting
}

type fillAndStroke struct{ fill, stroke paint }

// A batch collects the coverage of consecutive shapes that have the same opaque colour.
// They are thresholded together, so that no seam opens where they meet.
type batch struct {
	dst      *image.RGBA
	color    color.RGBA
	coverage *image.Alpha    // as large as the canvas
	dirty    image.Rectangle // the part of coverage that is in use
}

// newHinter returns a hinter that only thresholds, until fit is called. m maps the scene to pixels.
func newHinter(m curve.Matrix, canvas image.Rectangle) *hinter {
	return &hinter{
		grid:      new(crisp.Grid),
		canvas:    crisp.Canvas{Size: curve.Pt(float64(canvas.Dx()), float64(canvas.Dy()))},
		rootScale: m.Stretch(),
		fitted:    map[*shape]fittedShape{},
		paintIDs:  map[fillAndStroke]int{},
		batch:     batch{coverage: image.NewAlpha(canvas)},
	}
}

// fit fits all shapes of a document to the grid together.
func (h *hinter) fit(d *Document, m curve.Matrix) {
	h.canvas.Page = curve.Box{Max: d.size}.Transform(m)
	h.collect(d.root, m, false)
	h.grid = crisp.Fit(h.shapes, h.canvas)
}

// collect adds the shapes of n that should be fitted, including the shapes of its children and masks.
func (h *hinter) collect(n *node, m curve.Matrix, inMask bool) {
	m = m.Mul(n.transform)
	canvas := curve.Box{Max: h.canvas.Size}
	if !pixelBounds(n.paintBounds.Transform(m)).Overlaps(pixelBounds(canvas)) {
		return
	}
	for _, child := range n.children {
		h.collect(child, m, inMask)
	}
	for _, mask := range n.masks {
		h.collect(mask.content, m, true)
	}
	s, box := n.shape, n.box.Transform(m)
	switch {
	case s == nil || s.fill == nil && s.stroke == nil:
	case h.isBackground(s, box, m): // it must cover the canvas, even if the drawing on it moves by half a pixel
		h.canvas.HasBackground = h.canvas.HasBackground || !inMask
	case h.canFit(s, box, m):
		h.add(s, m, inMask)
	case !inMask:
		h.canvas.HasUnfittedInk = true
	}
}

// isBackground reports whether a shape is one polygon that surrounds the canvas. box is its bounding box in pixels.
func (h *hinter) isBackground(s *shape, box curve.Box, m curve.Matrix) bool {
	const slack = 0.01 // pixels
	canvas := curve.Box{Max: h.canvas.Size}.Grow(-slack)
	if s.stroke != nil || len(s.path) != 1 || !box.ContainsBox(canvas) {
		return false
	}
	for _, segment := range s.path[0].Segments {
		side := curve.EmptyBox().With(m.Apply(segment[0])).With(m.Apply(segment[3]))
		isBeside := side.Max.X < canvas.Min.X || side.Min.X > canvas.Max.X
		isAboveOrBelow := side.Max.Y < canvas.Min.Y || side.Min.Y > canvas.Max.Y
		if !segment.IsLine() || !isBeside && !isAboveOrBelow {
			return false
		}
	}
	return true
}

// canFit reports whether package crisp can fit a shape. box is its bounding box in pixels.
func (h *hinter) canFit(s *shape, box curve.Box, m curve.Matrix) bool {
	// A transform turns a round pen into an ellipse. This is the least ratio of its axes that counts as round.
	const minRoundness = 0.8
	canvas := curve.Box{Max: h.canvas.Size}
	scale := m.Stretch()
	// Package crisp gives a stroke one width in all directions.
	areaScale := math.Abs(m.X.Cross(m.Y))
	hasOvalPen := s.stroke != nil && !s.nonScalingStroke && areaScale < minRoundness*scale*scale
	// A fitted line takes time to draw for its whole length, even outside the canvas.
	reachesFarOutside := !canvas.Grow(h.canvas.Size.Len()).ContainsBox(box)
	return !hasOvalPen && !reachesFarOutside
}

func (h *hinter) add(s *shape, m curve.Matrix, inMask bool) {
	const scaleTolerance = 1e-3
	scale := m.Stretch()
	if len(h.shapes) == 0 { // the first shape speaks for the whole drawing
		whole := math.Round(scale)
		h.canvas.Native = whole >= 1 && math.Abs(scale-whole) < scaleTolerance
	}
	fitted := fittedShape{index: len(h.shapes)}
	input := crisp.Shape{Path: s.path.Transform(m), EvenOdd: s.fillRule == cover.EvenOdd, Paint: h.paintID(s)}
	input.IsMask = inMask
	if s.stroke != nil {
		if s.nonScalingStroke {
			scale = h.rootScale
		}
		fitted.pen = s.pen.Scale(scale)
		input.StrokeWidth = fitted.pen.Width
		input.ButtCap = fitted.pen.Cap == stroke.Butt
		input.Dashed = len(fitted.pen.Dashes) > 0
	}
	h.fitted[s] = fitted
	h.shapes = append(h.shapes, input)
}

// paintID returns a number that is equal for shapes with the same fill and stroke.
func (h *hinter) paintID(s *shape) int {
	var paints fillAndStroke
	if s.fill != nil {
		paints.fill = *s.fill
	}
	if s.stroke != nil {
		paints.stroke = *s.stroke
	}
	id, known := h.paintIDs[paints]
	if !known {
		id = len(h.paintIDs)
		h.paintIDs[paints] = id
	}
	return id
}

// fittedGeometry returns the geometry of a shape in pixels, if the shape was fitted.
func (h *hinter) fittedGeometry(s *shape) (geometry, bool) {
	fitted, ok := h.fitted[s]
	if !ok {
		return geometry{}, false
	}
	result := &h.shapes[fitted.index]
	pen := fitted.pen
	pen.Width = result.StrokeWidth
	return geometry{path: result.Path, pen: roundDashes(pen), toPixels: identity(), fitted: true}, true
}

// roundDashes rounds a short dash pattern to whole pixels, so that all its dashes look the same.
// A long pattern is left alone, because it usually draws a part of a ring, as in a gauge.
func roundDashes(pen stroke.Pen) stroke.Pen {
	// All are in pixels.
	const (
		minLongest = 0.5
		maxLongest = 8
		maxDot     = 0.1 // a dash this short is a dot, drawn by its caps alone
	)
	if len(pen.Dashes) == 0 {
		return pen
	}
	if longest := slices.Max(pen.Dashes); longest < minLongest || longest > maxLongest {
		return pen
	}
	pen.Dashes = slices.Clone(pen.Dashes)
	pen.DashOffset = math.Round(pen.DashOffset)
	for i, length := range pen.Dashes {
		isGap := i%2 == 1
		switch {
		case isGap && length > 0 && pen.Cap != stroke.Butt:
			// The two caps reach into the gap by half the pen's width each. Leave a pixel between them.
			pen.Dashes[i] = max(math.Round(length), pen.Width+1)
		case length > maxDot:
			pen.Dashes[i] = max(math.Round(length), 1)
		}
	}
	return pen
}

// rasteriseHairline returns the coverage, within clip, of a fitted stroke that is one pixel wide.
func (p *painter) rasteriseHairline(clip image.Rectangle, g *geometry) *image.Alpha {
	const stepWork = 10
	coverage := p.coverageBuffer(pixelBounds(g.path.Box().Grow(1)).Intersect(clip))
	clear(coverage.Pix)
	p.spend(coverageWork(coverage.Rect))
	p.eachDash(g, func(line []curve.Vertex, closed bool) {
		steps := float64(len(line)) // one for each vertex, and one for each pixel of length
		for i := 1; i < len(line); i++ {
			steps += line[i].Sub(line[i-1].Point).Len()
		}
		steps = clamp(steps, 0, drawBudget/stepWork) // so that the work fits in an int
		if p.spend(stepWork * int(steps)) {
			p.hinter.grid.DrawLine(coverage, line, closed, g.pen.Cap == stroke.Butt)
		}
	})
	return coverage
}

// addToBatch adds coverage in an opaque colour to the batch. It first flushes a batch of another colour or layer.
func (p *painter) addToBatch(dst *image.RGBA, coverage *image.Alpha, c color.RGBA) {
	b := &p.hinter.batch
	if b.dst != dst || b.color != c {
		p.flush()
	}
	r := coverage.Rect
	b.dst = dst
	b.color = c
	b.dirty = b.dirty.Union(r)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := b.coverage.Pix[b.coverage.PixOffset(r.Min.X, y):]
		for i, v := range coverage.Pix[coverage.PixOffset(r.Min.X, y):][:r.Dx()] {
			uncovered := 255 - row[i]
			row[i] += multiply(uncovered, v) // the "over" operator, for alpha alone
		}
	}
}

// flush thresholds and paints the batch, and empties it. Without hinting it does nothing.
func (p *painter) flush() {
	if p.hinter == nil || p.hinter.batch.dirty.Empty() {
		return
	}
	b := &p.hinter.batch
	// Add a margin of one pixel, because restoring symmetry may light a pixel there.
	r := b.dirty.Inset(-1).Intersect(b.dst.Rect)
	coverage, _ := b.coverage.SubImage(r).(*image.Alpha)
	p.hinter.grid.Threshold(coverage, b.dst.Rect)
	blendCoverage(b.dst, coverage, func(_, _ int) color.RGBA { return b.color })
	for y := range r.Dy() {
		clear(coverage.Pix[y*coverage.Stride:][:r.Dx()])
	}
	p.spend(area(r))
	b.dirty = image.Rectangle{}
}
