package svg

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// How far the lines that stand for a curve may stray from it, in pixels.
const (
	smoothTolerance = 1.0 / 40
	crispTolerance  = 1.0 / 20
)

// A painter draws a scene once. Its first error sticks, and stops it.
type painter struct {
	current   color.NRGBA
	zoom      float64 // pixels to a unit of the document
	tolerance float64
	hints     *hints // nil for smooth edges
	err       error

	budget, layers, dashes, vertices int

	*scratch
}

// scratch is the memory that is reused from shape to shape, and from icon to icon.
type scratch struct {
	edges    cover.Shape
	coverage image.Alpha
	stroker  stroke.Stroker
	line     []curve.Vertex
	polygon  []cover.Point
}

var scratches sync.Pool

func newPainter(o Options, m curve.Matrix, budget int) *painter {
	p := &painter{current: black().NRGBA, zoom: m.Stretch(), tolerance: smoothTolerance, budget: budget}
	if o.Color != nil {
		p.current, _ = color.NRGBAModel.Convert(o.Color).(color.NRGBA)
	}
	if o.Hint {
		p.tolerance = crispTolerance
	}
	p.scratch, _ = scratches.Get().(*scratch)
	if p.scratch == nil {
		p.scratch = new(scratch)
	}
	return p
}

func (p *painter) release() {
	p.stroker.Emit = nil
	scratches.Put(p.scratch)
}

func (p *painter) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func (p *painter) spend(work int) bool {
	p.budget -= work
	if p.budget < 0 {
		p.fail("the SVG takes too long to draw; %s", simplify)
	}
	return p.err == nil
}

// pixels returns those that a box touches, and those that fitting may move it onto.
func (p *painter) pixels(box curve.Box) image.Rectangle {
	const farthestFit = 3 // pixels
	if p.hints != nil {
		box = box.Grow(farthestFit)
	}
	return pixels(box)
}

func pixels(box curve.Box) image.Rectangle {
	const far = cover.Max / cover.One
	whole := func(v float64) int { return int(clamp(v, -far, far)) }
	return image.Rectangle{
		image.Pt(whole(math.Floor(box.Min.X)), whole(math.Floor(box.Min.Y))),
		image.Pt(whole(math.Ceil(box.Max.X)), whole(math.Ceil(box.Max.Y))),
	}
}

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }

// picture draws n and leaves nothing pending.
func (p *painter) picture(dst *image.RGBA, n *node, m curve.Matrix) {
	p.draw(dst, n, m)
	p.flush()
}

func (p *painter) draw(dst *image.RGBA, n *node, m curve.Matrix) {
	m = m.Mul(n.transform)
	reach := n.reach.Transform(m)
	r := p.pixels(reach).Intersect(dst.Rect)
	for _, mask := range n.masks {
		r = r.Intersect(p.pixels(mask.content.reach.Transform(m.Mul(mask.content.transform))))
	}
	switch {
	case r.Empty() || !p.spend(1):
	case n.refusal != nil:
		if pixels(reach).Overlaps(r) {
			p.err = n.refusal.error()
		}
	case n.opacity == 1 && len(n.masks) == 0:
		p.content(dst, n, m)
	default:
		p.layered(dst, r, n, m)
	}
}

// layered draws n by itself within r, and then lays it on dst through its masks.
func (p *painter) layered(dst *image.RGBA, r image.Rectangle, n *node, m curve.Matrix) {
	const layerWork = 50
	p.flush()
	size := area(r) * min(2, 1+len(n.masks))
	p.layers += size
	if p.layers > maxLayers {
		p.fail("the SVG has too many nested clips, masks and translucent groups to draw at this size; %s", simplify)
	}
	if !p.spend(layerWork + area(r)*(1+len(n.masks))) {
		return
	}
	layer := image.NewRGBA(r)
	p.content(layer, n, m)
	p.flush()
	for _, mask := range n.masks {
		by := image.NewRGBA(r)
		p.picture(by, mask.content, m)
		applyMask(layer, by, mask.luminance)
	}
	compose(dst, layer, level(n.opacity))
	p.layers -= size
}

func (p *painter) content(dst *image.RGBA, n *node, m curve.Matrix) {
	for _, child := range n.children {
		p.draw(dst, child, m)
	}
	s := n.shape
	if s == nil {
		return
	}
	if s.strokeFirst {
		p.stroke(dst, s, m)
	}
	if s.fill != nil {
		path, _, toPixels, _ := p.geometry(s, m)
		p.fill(path, toPixels, s.crispEdges)
		p.lay(dst, p.rasterise(dst.Rect, s.rule), s.fill, m)
	}
	if !s.strokeFirst {
		p.stroke(dst, s, m)
	}
}

// flatten returns a contour as lines, or nothing once there are too many.
func (p *painter) flatten(c curve.Contour, m curve.Matrix, tangents bool) []curve.Vertex {
	const batch = 1024 // segments, between looks at the limit
	p.line = p.line[:0]
	for segments := range slices.Chunk(c.Segments, batch) {
		p.line = curve.Contour{Segments: segments}.Flatten(p.line[:max(0, len(p.line)-1)], p.tolerance/m.Stretch(), tangents)
		if len(p.line) > maxVertices {
			p.count(len(p.line))
		}
		if p.err != nil {
			return nil
		}
	}
	p.spend(2 * len(p.line))
	return p.line
}

// count notes more vertices in the shape at hand.
func (p *painter) count(vertices int) bool {
	const vertexWork = 20
	p.vertices += vertices
	if p.vertices > maxVertices {
		p.fail("a path of the SVG is too intricate to draw at this size; %s", simplify)
	}
	return p.spend(vertexWork * vertices)
}

func fixed(p curve.Point) cover.Point {
	round := func(v float64) int32 { return int32(math.RoundToEven(clamp(v*cover.One, -cover.Max, cover.Max))) }
	return cover.Point{X: round(p.X), Y: round(p.Y)}
}

// fill adds the edges of a path.
func (p *painter) fill(path curve.Path, m curve.Matrix, crispEdges bool) {
	for _, c := range path {
		line := p.flatten(c, m, false)
		if !p.count(len(line)) {
			return
		}
		p.polygon = p.polygon[:0]
		for _, v := range line {
			p.polygon = append(p.polygon, fixed(m.Apply(v.Point)))
		}
		p.addPolygon(crispEdges)
	}
}

// addPolygon adds the edges of p.polygon. Pixel art asks for crisp edges: where two of
// its squares shared a pixel, the background would show through as a seam.
func (p *painter) addPolygon(crispEdges bool) {
	if crispEdges && p.hints == nil && isBlocky(p.polygon) {
		whole := func(v int32) int32 { return (v + cover.One/2) &^ (cover.One - 1) }
		for i, point := range p.polygon {
			p.polygon[i] = cover.Point{X: whole(point.X), Y: whole(point.Y)}
		}
	}
	p.edges.Add(p.polygon)
}

// isBlocky reports whether all sides are level or upright, and none is so short that rounding could lose it.
func isBlocky(polygon []cover.Point) bool {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		length := max(a.X-b.X, b.X-a.X, a.Y-b.Y, b.Y-a.Y)
		if a.X != b.X && a.Y != b.Y || 0 < length && length < cover.One {
			return false
		}
	}
	return true
}

func (p *painter) stroke(dst *image.RGBA, s *shape, m curve.Matrix) {
	if s.stroke == nil {
		return
	}
	path, pen, toPixels, isFitted := p.geometry(s, m)
	if isFitted && pen.Width == 1 {
		p.lay(dst, p.hairline(dst.Rect, path, &pen), s.stroke, m)
		return
	}
	p.stroker.Pen, p.stroker.Tolerance = pen, p.tolerance/toPixels.Stretch()
	p.stroker.Emit = func(polygon []curve.Point) {
		p.polygon = p.polygon[:0]
		if p.count(len(polygon)) {
			for _, point := range polygon {
				p.polygon = append(p.polygon, fixed(toPixels.Apply(point)))
			}
			p.addPolygon(s.crispEdges)
		}
	}
	p.eachDash(path, &pen, toPixels, p.stroker.Stroke)
	p.lay(dst, p.rasterise(dst.Rect, cover.NonZero), s.stroke, m)
}

// eachDash calls draw for each piece of a path that the pen is down for.
func (p *painter) eachDash(path curve.Path, pen *stroke.Pen, m curve.Matrix, draw func(line []curve.Vertex, closed bool)) {
	if len(pen.Dashes) > 0 { // a dash ends square to the line that it is cut from, so those must be shorter
		m = m.Mul(curve.Scale(16, 16))
	}
	for _, c := range path {
		line := p.flatten(c, m, pen.Cap != stroke.RoundCap || pen.Join != stroke.RoundJoin)
		if !p.spend(len(pen.Dashes)) {
			return
		}
		for dash, closed := range pen.Dash(line, c.Closed) {
			p.dashes += min(len(pen.Dashes), 1)
			if p.dashes > maxDashes {
				p.fail("the SVG has more than %d dashes; make them longer, or the lines solid", maxDashes)
			}
			if p.err != nil {
				return
			}
			draw(dash, closed)
		}
	}
}

// blank returns the memory for coverage, with any values in it.
func (p *painter) blank(r image.Rectangle) *image.Alpha {
	p.coverage = image.Alpha{Pix: slices.Grow(p.coverage.Pix[:0], area(r))[:area(r)], Stride: r.Dx(), Rect: r}
	return &p.coverage
}

// rasterise uses up the edges that were added.
func (p *painter) rasterise(within image.Rectangle, rule cover.Rule) *image.Alpha {
	coverage := p.blank(p.edges.Bounds().Intersect(within))
	if p.spend(area(coverage.Rect) / 2) {
		p.budget = p.edges.Fill(coverage, rule, p.budget)
	}
	p.edges.Reset()
	p.vertices = 0
	return coverage
}

// lay paints what is covered. m takes the paint's coordinates to pixels.
func (p *painter) lay(dst *image.RGBA, coverage *image.Alpha, with *paint, m curve.Matrix) {
	const gradientWork = 5
	g, c := with.gradient, premultiply(with.tint.resolve(p.current, with.opacity))
	if !p.spend(0) || coverage.Rect.Empty() {
		return
	}
	if p.hints != nil {
		if c.A == 255 {
			p.gather(dst, coverage, c)
			return
		}
		p.flush()
		p.hints.grid.Threshold(coverage)
	}
	if g == nil {
		if c.A != 255 && !p.spend(area(coverage.Rect)) { // mixing takes three times as long as covering
			return
		}
		blend(dst, coverage, func(_, _ int) color.RGBA { return c })
		return
	}
	back, ok := m.Mul(g.transform).Invert()
	if !ok || !p.spend(gradientWork*area(coverage.Rect)) {
		return
	}
	blend(dst, coverage, func(x, y int) color.RGBA {
		t, reached := g.place(back.Apply(curve.Pt(float64(x)+0.5, float64(y)+0.5)))
		if !reached {
			return color.RGBA{}
		}
		return g.colorAt(t, with.opacity, p.current)
	})
}
