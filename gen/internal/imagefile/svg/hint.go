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

// hints is what a painter needs to draw without smooth edges.
type hints struct {
	canvas  crisp.Canvas
	shapes  []crisp.Shape
	fitted  map[*shape]fitted
	paints  map[[2]paint]int
	grid    *crisp.Grid
	pending pending
}

// fitted is a shape in pixels.
type fitted struct {
	index int // in shapes
	pen   stroke.Pen
}

// pending gathers shapes of one opaque colour, so that no seam opens where they meet.
type pending struct {
	dst      *image.RGBA
	color    color.RGBA
	coverage *image.Alpha
	used     image.Rectangle
}

// fit moves all shapes of the scene to the grid together.
func (p *painter) fit(root *node, m curve.Matrix, canvas image.Rectangle) {
	h := &hints{fitted: map[*shape]fitted{}, paints: map[[2]paint]int{}, pending: pending{coverage: image.NewAlpha(canvas)}}
	h.canvas.Size = curve.Pt(float64(canvas.Dx()), float64(canvas.Dy()))
	h.collect(root, m, p.zoom)
	h.grid = crisp.Fit(h.shapes, h.canvas)
	p.hints = h
}

func (h *hints) collect(n *node, m curve.Matrix, zoom float64) {
	m = m.Mul(n.transform)
	canvas := curve.Box{Max: h.canvas.Size}
	if !pixels(n.reach.Transform(m)).Overlaps(pixels(canvas)) {
		return
	}
	for _, child := range n.children {
		h.collect(child, m, zoom)
	}
	for _, mask := range n.masks {
		h.collect(mask.content, m, zoom)
	}
	s := n.shape
	if s == nil || s.fill == nil && s.stroke == nil {
		return
	}
	const (
		hair       = 0.01 // pixels
		leastRound = 0.8  // a pen that is squeezed to less of its width is not round
	)
	box, scale := n.box.Transform(m), m.Stretch()
	backdrop := s.stroke == nil && box.Grow(hair).Holds(canvas) && isBox(s.path)
	uneven := s.stroke != nil && !s.unscaled && math.Abs(m.X.Cross(m.Y)) < leastRound*scale*scale
	if backdrop || uneven || !canvas.Grow(h.canvas.Size.Len()).Holds(box) {
		return
	}
	if len(h.shapes) == 0 {
		h.canvas.Native = math.Abs(scale-math.Round(scale)) < 1e-3 && scale > 0.5
	}
	f, item := fitted{index: len(h.shapes)}, crisp.Shape{Path: s.path.Transform(m), EvenOdd: s.rule == cover.EvenOdd, Paint: h.number(s)}
	if s.stroke != nil {
		if s.unscaled {
			scale = zoom
		}
		f.pen = s.pen.Scale(scale)
		item.StrokeWidth, item.ButtCap, item.Dashed = f.pen.Width, f.pen.Cap == stroke.Butt, len(f.pen.Dashes) > 0
	}
	h.fitted[s], h.shapes = f, append(h.shapes, item)
}

// number returns the same for shapes that are painted the same.
func (h *hints) number(s *shape) int {
	var paints [2]paint
	for i, p := range [...]*paint{s.fill, s.stroke} {
		if p != nil {
			paints[i] = *p
		}
	}
	if _, known := h.paints[paints]; !known {
		h.paints[paints] = len(h.paints)
	}
	return h.paints[paints]
}

func isBox(path curve.Path) bool {
	return len(path) == 1 && !slices.ContainsFunc(path[0].Segments, func(s curve.Segment) bool {
		return !s.IsLine() || s[0].X != s[3].X && s[0].Y != s[3].Y
	})
}

// geometry returns the path and pen of a shape, and what takes them to pixels.
func (p *painter) geometry(s *shape, m curve.Matrix) (path curve.Path, pen stroke.Pen, toPixels curve.Matrix, isFitted bool) {
	if p.hints != nil {
		if f, ok := p.hints.fitted[s]; ok {
			item := p.hints.shapes[f.index]
			f.pen.Width = item.StrokeWidth
			return item.Path, wholeDashes(f.pen), curve.Scale(1, 1), true
		}
	}
	if s.unscaled {
		return s.path.Transform(m), s.pen.Scale(p.zoom), curve.Scale(1, 1), false
	}
	return s.path, s.pen, m, false
}

// wholeDashes rounds a short pattern, so that its dashes come out alike. A long one is
// most often a part of a ring, as in a gauge, and is left.
func wholeDashes(pen stroke.Pen) stroke.Pen {
	const longest, dot = 8, 0.1 // pixels; a dot is a dash that is only its caps
	if len(pen.Dashes) == 0 || slices.Max(pen.Dashes) > longest || slices.Max(pen.Dashes) < 0.5 {
		return pen
	}
	pen.Dashes, pen.DashOffset = slices.Clone(pen.Dashes), math.Round(pen.DashOffset)
	for i, length := range pen.Dashes {
		switch gap := i%2 == 1; {
		case gap && length > 0 && pen.Cap != stroke.Butt: // the caps reach into it
			pen.Dashes[i] = max(math.Round(length), pen.Width+1)
		case length > dot:
			pen.Dashes[i] = max(math.Round(length), 1)
		}
	}
	return pen
}

// hairline draws a fitted path one pixel wide.
func (p *painter) hairline(within image.Rectangle, path curve.Path, pen *stroke.Pen) *image.Alpha {
	const pixelWork = 10
	coverage := p.blank(pixels(path.Box().Grow(1)).Intersect(within))
	clear(coverage.Pix)
	p.spend(area(coverage.Rect) / 2)
	p.eachDash(path, pen, curve.Scale(1, 1), func(line []curve.Vertex, closed bool) {
		length := float64(len(line))
		for i, v := range line[1:] {
			length += v.Sub(line[i].Point).Len()
		}
		if p.spend(pixelWork * int(clamp(length, 0, drawWork/pixelWork))) {
			p.hints.grid.DrawLine(coverage, line, closed, pen.Cap == stroke.Butt)
		}
	})
	return coverage
}

// gather adds coverage in an opaque colour to what is pending.
func (p *painter) gather(dst *image.RGBA, coverage *image.Alpha, c color.RGBA) {
	w := &p.hints.pending
	if w.dst != dst || w.color != c {
		p.flush()
	}
	r := coverage.Rect
	w.dst, w.color, w.used = dst, c, w.used.Union(r)
	for y := r.Min.Y; y < r.Max.Y && !r.Empty(); y++ {
		row := w.coverage.Pix[w.coverage.PixOffset(r.Min.X, y):]
		for i, v := range coverage.Pix[coverage.PixOffset(r.Min.X, y):][:r.Dx()] {
			row[i] += times(255-row[i], v)
		}
	}
}

// flush paints what is pending.
func (p *painter) flush() {
	if p.hints == nil || p.hints.pending.used.Empty() {
		return
	}
	w := &p.hints.pending
	w.used = w.used.Inset(-1).Intersect(w.dst.Rect) // room for a mirror image
	coverage, _ := w.coverage.SubImage(w.used).(*image.Alpha)
	p.hints.grid.Threshold(coverage)
	blend(w.dst, coverage, func(_, _ int) color.RGBA { return w.color })
	for y := range w.used.Dy() {
		clear(coverage.Pix[y*coverage.Stride:][:w.used.Dx()])
	}
	p.spend(area(w.used))
	w.used = image.Rectangle{}
}
