package svg

import (
	"image"
	"image/color"
	"math"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// How far the straight lines that replace a curve may stray from it, in pixels.
const (
	smoothTolerance = 1.0 / 40
	hintedTolerance = 1.0 / 20
)

// A painter draws a scene once. It keeps its first error, and draws nothing more after that.
type painter struct {
	currentColor color.NRGBA
	defaultFill  cssColor
	rootScale    float64 // pixels per unit of the root node
	tolerance    float64
	hinter       *hinter // nil for anti-aliased drawing
	err          error

	budget int // the work that is left
	// These are counted against the limits.
	layerPixels, dashes, vertices int

	*scratch
}

// A scratch is the memory that is reused from shape to shape, and from document to document.
type scratch struct {
	edges    cover.Shape
	coverage image.Alpha
	stroker  stroke.Stroker
	line     []curve.Vertex
	polygon  []cover.Point
}

var scratchPool sync.Pool

// newPainter returns a painter whose release method must be called.
func newPainter(o Options, m curve.Matrix, budget int) *painter {
	p := &painter{currentColor: black().NRGBA, rootScale: m.Stretch(), tolerance: smoothTolerance, budget: budget}
	if o.Color != nil {
		p.currentColor, _ = color.NRGBAModel.Convert(o.Color).(color.NRGBA)
	}
	p.defaultFill = black()
	if o.Fill != nil {
		p.defaultFill.NRGBA, _ = color.NRGBAModel.Convert(o.Fill).(color.NRGBA)
	}
	if o.Hint {
		p.tolerance = hintedTolerance
	}
	p.scratch, _ = scratchPool.Get().(*scratch)
	if p.scratch == nil {
		p.scratch = new(scratch)
	}
	return p
}

func (p *painter) release() {
	p.stroker.Emit = nil // it refers to p, which the pool must not keep alive
	scratchPool.Put(p.scratch)
}

func (p *painter) fail(problem *message.Problem) {
	if p.err == nil {
		p.err = problem
	}
}

// spend takes work off the budget. It reports whether drawing may go on.
func (p *painter) spend(work int) bool {
	p.budget -= work
	if p.budget < 0 && p.err == nil {
		p.fail(tooComplex("the SVG takes too long to draw"))
	}
	return p.err == nil
}

// pixelBounds returns the pixels that a box touches.
func pixelBounds(box curve.Box) image.Rectangle {
	const limit = cover.Max / cover.One
	toInt := func(v float64) int { return int(clamp(v, -limit, limit)) }
	return image.Rectangle{
		Min: image.Pt(toInt(math.Floor(box.Min.X)), toInt(math.Floor(box.Min.Y))),
		Max: image.Pt(toInt(math.Ceil(box.Max.X)), toInt(math.Ceil(box.Max.Y))),
	}
}

// reachablePixels is like [pixelBounds], but includes the pixels that hinting may move a shape onto.
func (p *painter) reachablePixels(box curve.Box) image.Rectangle {
	const maxHintShift = 3 // pixels
	if p.hinter != nil {
		box = box.Grow(maxHintShift)
	}
	return pixelBounds(box)
}

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }

// drawNode draws n on dst. m maps the coordinates of the parent of n to pixels.
// With hinting, some pixels reach dst only when flush is called.
func (p *painter) drawNode(dst *image.RGBA, n *node, m curve.Matrix) {
	m = m.Mul(n.transform)
	bounds := n.paintBounds.Transform(m)
	visible := p.reachablePixels(bounds).Intersect(dst.Rect)
	for _, mask := range n.masks {
		maskBounds := mask.content.paintBounds.Transform(m.Mul(mask.content.transform))
		visible = visible.Intersect(p.reachablePixels(maskBounds))
	}
	if visible.Empty() || !p.spend(1) {
		return
	}
	switch {
	case n.unsupported != nil:
		if pixelBounds(bounds).Overlaps(visible) { // hinting does not move an unsupported node
			p.fail(n.unsupported.problem())
		}
	case !n.needsLayer():
		p.drawContent(dst, n, m)
	default:
		p.drawOnLayer(dst, visible, n, m)
	}
}

// drawOnLayer draws n on a new layer with the given bounds, applies its effects, and blends it into dst.
func (p *painter) drawOnLayer(dst *image.RGBA, bounds image.Rectangle, n *node, m curve.Matrix) {
	const (
		layerWork     = 50
		blendModeWork = 5 // for each pixel
	)
	p.flush()
	pixels := area(bounds)
	if len(n.masks) > 0 {
		pixels *= 2 // the masks are drawn one at a time
	}
	p.layerPixels += pixels
	if p.layerPixels > maxLayerPixels {
		p.fail(tooComplex("the SVG has too many nested clips, masks and translucent groups to draw at this size"))
	}
	if !p.spend(layerWork + area(bounds)*(1+len(n.masks)+len(n.filters))) {
		return
	}
	layer := image.NewRGBA(bounds)
	p.drawContent(layer, n, m)
	p.flush()
	for _, f := range n.filters {
		p.filterLayer(layer, f)
	}
	for _, mask := range n.masks {
		maskPixels := image.NewRGBA(bounds)
		p.drawNode(maskPixels, mask.content, m)
		p.flush()
		maskLayer(layer, maskPixels, mask.luminance)
	}
	if n.blendMode == nil {
		blendLayer(dst, layer, toByte(n.opacity))
	} else if p.spend(blendModeWork * area(bounds)) {
		mixLayer(dst, layer, n.opacity, n.blendMode)
	}
	p.layerPixels -= pixels
}

// drawContent draws the children and the shape of n. m maps the coordinates of n itself to pixels.
func (p *painter) drawContent(dst *image.RGBA, n *node, m curve.Matrix) {
	for _, child := range n.children {
		p.drawNode(dst, child, m)
	}
	switch s := n.shape; {
	case s == nil:
	case s.strokeFirst:
		p.drawStroke(dst, s, m)
		p.drawFill(dst, s, m)
	default:
		p.drawFill(dst, s, m)
		p.drawStroke(dst, s, m)
	}
}

// A geometry is the path and the pen that a shape is drawn with.
type geometry struct {
	path     curve.Path
	pen      stroke.Pen
	toPixels curve.Matrix // applies to both the path and the pen
	fitted   bool         // the path was fitted to the pixel grid
}

func (p *painter) geometryOf(s *shape, m curve.Matrix) geometry {
	if p.hinter != nil {
		if g, ok := p.hinter.fittedGeometry(s); ok {
			return g
		}
	}
	if s.nonScalingStroke {
		return geometry{path: s.path.Transform(m), pen: s.pen.Scale(p.rootScale), toPixels: identity()}
	}
	return geometry{path: s.path, pen: s.pen, toPixels: m}
}

func (p *painter) drawFill(dst *image.RGBA, s *shape, m curve.Matrix) {
	if s.fill == nil {
		return
	}
	fill := *s.fill
	if s.defaultFill {
		fill.color = p.defaultFill
	}
	g := p.geometryOf(s, m)
	p.addFillEdges(&g, s.crispEdges)
	p.paintCoverage(dst, p.rasterise(dst.Rect, s.fillRule), &fill, m)
}

func (p *painter) drawStroke(dst *image.RGBA, s *shape, m curve.Matrix) {
	if s.stroke == nil {
		return
	}
	g := p.geometryOf(s, m)
	if g.fitted && g.pen.Width == 1 {
		p.paintCoverage(dst, p.rasteriseHairline(dst.Rect, &g), s.stroke, m)
		return
	}
	p.addStrokeEdges(&g, s.crispEdges)
	p.paintCoverage(dst, p.rasterise(dst.Rect, cover.NonZero), s.stroke, m)
}

// paintCoverage paints the covered pixels of dst. m maps the shape's coordinates to pixels.
func (p *painter) paintCoverage(dst *image.RGBA, coverage *image.Alpha, source *paint, m curve.Matrix) {
	// Spending nothing still notices if rasterising used up the budget.
	if !p.spend(0) || coverage.Rect.Empty() {
		return
	}
	c := premultiply(source.color.resolve(p.currentColor, source.opacity)) // transparent for a gradient
	opaque := c.A == 255
	if p.hinter != nil {
		if opaque {
			p.addToBatch(dst, coverage, c)
			return
		}
		p.flush()
		p.hinter.grid.Threshold(coverage, dst.Rect)
	}
	if source.gradient != nil {
		p.paintGradient(dst, coverage, source, m)
		return
	}
	// A translucent colour costs extra, because blending takes three times as long as overwriting.
	if opaque || p.spend(area(coverage.Rect)) {
		blendCoverage(dst, coverage, func(_, _ int) color.RGBA { return c })
	}
}

func (p *painter) paintGradient(dst *image.RGBA, coverage *image.Alpha, source *paint, m curve.Matrix) {
	const pixelWork = 5
	g := source.gradient
	fromPixels, ok := m.Mul(g.transform).Invert()
	if !ok || !p.spend(pixelWork*area(coverage.Rect)) {
		return
	}
	blendCoverage(dst, coverage, func(x, y int) color.RGBA {
		centre := curve.Pt(float64(x)+0.5, float64(y)+0.5)
		t, ok := g.offsetAt(fromPixels.Apply(centre))
		if !ok {
			return color.RGBA{}
		}
		return g.colorAt(t, source.opacity, p.currentColor)
	})
}
