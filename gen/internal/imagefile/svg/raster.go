package svg

import (
	"image"
	"math"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// addFillEdges adds the outline of a path to p.edges.
func (p *painter) addFillEdges(g *geometry, crispEdges bool) {
	for _, c := range g.path {
		line := p.flatten(c, g.toPixels, false)
		if !p.countVertices(len(line)) {
			return
		}
		p.polygon = p.polygon[:0]
		for _, v := range line {
			p.polygon = append(p.polygon, toFixedPoint(g.toPixels.Apply(v.Point)))
		}
		p.addPolygon(crispEdges)
	}
}

// addStrokeEdges adds the outline of a stroke to p.edges.
func (p *painter) addStrokeEdges(g *geometry, crispEdges bool) {
	toPixels := g.toPixels // a copy, so that the closure does not move g to the heap
	p.stroker.Pen = g.pen
	p.stroker.Tolerance = p.tolerance / toPixels.Stretch()
	p.stroker.Emit = func(polygon []curve.Point) {
		if !p.countVertices(len(polygon)) {
			return
		}
		p.polygon = p.polygon[:0]
		for _, point := range polygon {
			p.polygon = append(p.polygon, toFixedPoint(toPixels.Apply(point)))
		}
		p.addPolygon(crispEdges)
	}
	p.eachDash(g, p.stroker.Stroke)
}

// eachDash calls draw with each dash of a stroke as a polyline. For a solid stroke, it passes each whole contour.
func (p *painter) eachDash(g *geometry, draw func(line []curve.Vertex, closed bool)) {
	// The end of a dash is square to the line that it is cut from, so dashes need curves flattened more finely.
	const dashPrecision = 16
	pen := &g.pen
	dashed := len(pen.Dashes) > 0
	magnified := g.toPixels
	if dashed {
		magnified = magnified.Mul(curve.Scale(dashPrecision, dashPrecision))
	}
	// Round caps and joins look the same in any direction. All others need the true tangents of a curve.
	needsTangents := pen.Cap != stroke.RoundCap || pen.Join != stroke.RoundJoin
	for _, c := range g.path {
		line := p.flatten(c, magnified, needsTangents)
		if !p.spend(len(pen.Dashes)) {
			return
		}
		for dash, closed := range pen.Dash(line, c.Closed) {
			if dashed {
				p.countDash()
			}
			if p.err != nil {
				return
			}
			draw(dash, closed)
		}
	}
}

func (p *painter) countDash() {
	p.dashes++
	if p.dashes > maxDashes {
		p.fail(message.New(message.TooLarge, "the SVG has more than %d dashes", maxDashes).
			WithFix("make them longer, or the lines solid"))
	}
}

// flatten returns a contour as a polyline, which is valid until the next call. It returns nil after an error.
// The polyline is in the contour's own coordinates, and is fine enough to be transformed by view.
func (p *painter) flatten(c curve.Contour, view curve.Matrix, tangents bool) []curve.Vertex {
	const (
		chunkSize  = 1024 // the segments between checks of the limit
		vertexWork = 2
	)
	tolerance := p.tolerance / view.Stretch()
	p.line = p.line[:0]
	for segments := range slices.Chunk(c.Segments, chunkSize) {
		if n := len(p.line); n > 0 {
			p.line = p.line[:n-1] // this chunk starts with the vertex that the last chunk ended with
		}
		p.line = curve.Contour{Segments: segments}.Flatten(p.line, tolerance, tangents)
		if len(p.line) > maxVertices {
			p.fail(tooManyVertices())
		}
		if p.err != nil {
			return nil
		}
	}
	p.spend(vertexWork * len(p.line))
	return p.line
}

// countVertices counts more vertices of the current shape against the limits. It reports whether drawing may go on.
func (p *painter) countVertices(n int) bool {
	const vertexWork = 20
	p.vertices += n
	if p.vertices > maxVertices && p.err == nil {
		p.fail(tooManyVertices())
	}
	return p.spend(vertexWork * n)
}

func toFixedPoint(p curve.Point) cover.Point {
	round := func(v float64) int32 { return int32(math.RoundToEven(clamp(v*cover.One, -cover.Max, cover.Max))) }
	return cover.Point{X: round(p.X), Y: round(p.Y)}
}

// addPolygon adds the edges of p.polygon to p.edges.
//
// With crispEdges, which pixel art sets, a rectilinear polygon is rounded to whole pixels.
// Otherwise the background would show as a seam wherever two squares of the art share a pixel.
func (p *painter) addPolygon(crispEdges bool) {
	if crispEdges && p.hinter == nil && canRoundToPixels(p.polygon) {
		round := func(v int32) int32 { return (v + cover.One/2) &^ (cover.One - 1) }
		for i, point := range p.polygon {
			p.polygon[i] = cover.Point{X: round(point.X), Y: round(point.Y)}
		}
	}
	p.edges.Add(p.polygon)
}

// canRoundToPixels reports whether every side is horizontal or vertical, and too long to be lost by rounding.
func canRoundToPixels(polygon []cover.Point) bool {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		slanted := a.X != b.X && a.Y != b.Y
		length := max(a.X-b.X, b.X-a.X, a.Y-b.Y, b.Y-a.Y)
		tooShort := 0 < length && length < cover.One
		if slanted || tooShort {
			return false
		}
	}
	return true
}

// rasterise returns the coverage of p.edges within clip, and empties p.edges.
func (p *painter) rasterise(clip image.Rectangle, rule cover.Rule) *image.Alpha {
	coverage := p.coverageBuffer(p.edges.Bounds().Intersect(clip))
	if p.spend(coverageWork(coverage.Rect)) {
		// Fill spends from the budget itself, and returns what is left. paintCoverage notices if that is negative.
		p.budget = p.edges.Fill(coverage, rule, p.budget)
	}
	p.edges.Reset()
	p.vertices = 0
	return coverage
}

// coverageWork returns the work that any coverage of a given size costs, whatever its shape: half a unit a pixel.
func coverageWork(r image.Rectangle) int { return area(r) / 2 }

// coverageBuffer returns p.coverage with new bounds. Its pixels are not cleared.
func (p *painter) coverageBuffer(r image.Rectangle) *image.Alpha {
	pix := slices.Grow(p.coverage.Pix[:0], area(r))[:area(r)]
	p.coverage = image.Alpha{Pix: pix, Stride: r.Dx(), Rect: r}
	return &p.coverage
}
