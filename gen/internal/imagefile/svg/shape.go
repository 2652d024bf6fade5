package svg

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// buildShape returns the node for a <path> or a basic shape, or nil if its path is empty.
func (b *builder) buildShape(e *element, s *style) *node {
	path := b.shapePath(e, s)
	b.countSegments(path.Len())
	if len(path) == 0 || b.err != nil {
		return nil
	}
	n := newGroup(identity())
	n.box = path.Box()
	if s.hidden {
		return n // it still counts towards the bounding box of its parent
	}
	n.paintBounds = n.box
	n.shape = &shape{path: path, fillRule: s.fillRule, pen: s.pen, strokeFirst: s.strokeFirst, crispEdges: s.crispEdges}
	if s.inClipPath {
		n.shape.fill = &paint{color: black(), opacity: 1}
		n.shape.fillRule = s.clipRule
		return n
	}
	if n.box.HasArea() && e.name != "line" {
		n.shape.fill = b.buildPaint(e, s, n, s.fill, s.fillOpacity)
		n.shape.defaultFill = s.defaultFill
	}
	if s.pen.Width > 0 {
		b.addStroke(e, s, n)
	}
	b.checkMarkers(e, s, n)
	return n
}

func (b *builder) addStroke(e *element, s *style, n *node) {
	const segmentLengthWork = 100
	n.shape.stroke = b.buildPaint(e, s, n, s.stroke, s.strokeOpacity)
	if n.shape.stroke == nil {
		return
	}
	n.paintBounds = n.box.Grow(s.pen.Reach())
	if b.keyword(e, "vector-effect") == "non-scaling-stroke" {
		n.shape.nonScalingStroke = true
		n.paintBounds = everywhere() // the width in the node's own units is not known yet
	}
	// With pathLength, dashes are measured as if the path had that length.
	path := n.shape.path
	declared, ok := readLength(e.attributes["pathLength"], 0, 0)
	if !ok || declared <= 0 {
		return
	}
	work := len(s.pen.Dashes) + segmentLengthWork*path.Len()
	if b.spend(work) {
		n.shape.pen = s.pen.ScaleDashes(path.Length() / declared)
	}
}

// buildPaint returns the paint that a value of fill or stroke means for n, or nil for no paint.
//
// For a paint that cannot be drawn, it marks n as unsupported and returns a transparent paint.
// A stroke then still counts towards n.paintBounds, which decides whether the error is reported.
func (b *builder) buildPaint(e *element, s *style, n *node, value string, opacity float64) *paint {
	if value == "none" || opacity == 0 || !b.spend(len(value)) {
		return nil
	}
	// In "url(#id) red", the colour is a fallback for a link that cannot be used.
	if link, fallback, ok := cutURL(value); ok {
		if target := b.resolveLink(e, link); target != nil {
			switch target.name {
			case "linearGradient", "radialGradient":
				if p := b.gradientPaint(target, *s, n.box, opacity); p != nil {
					return p
				}
			case "pattern":
				b.markPattern(e, target, n)
				return &paint{}
			case "meshgradient", "meshGradient", "hatch", "solidcolor", "solidColor":
				// No browser draws these, so the fallback is what everyone sees.
				if fallback == "" {
					n.markUnsupported(e, "a <"+target.name+">", "fill with a colour, or a linear or radial gradient")
					return &paint{}
				}
			default:
				b.warnOfWrongTarget(e, target, "a gradient")
			}
		}
		value = fallback
	}
	if c, ok := readColor(value, s.color); ok && c.A > 0 {
		return &paint{color: c, opacity: opacity}
	}
	return nil
}

// shapePath returns the geometry of a shape.
func (b *builder) shapePath(e *element, s *style) curve.Path {
	var zero curve.Point
	switch e.name {
	case "rect":
		box := rectangle(b.geometryPoint(e, s, "x", "y", zero), b.geometryPoint(e, s, "width", "height", zero))
		if !box.HasArea() {
			return nil
		}
		return roundedBox(box, b.readRadii(e, s))
	case "circle", "ellipse":
		centre := b.geometryPoint(e, s, "cx", "cy", zero)
		radii := b.readRadii(e, s)
		if e.name == "circle" {
			r := s.length(b.geometry(e, "r"), normalisedDiagonal(s.viewport), 0)
			radii = curve.Pt(r, r)
		}
		if radii.X > 0 && radii.Y > 0 {
			return ellipse(centre, radii)
		}
		return nil
	case "line":
		var outline curve.Builder
		outline.Move(s.point(e, "x1", "y1", zero))
		outline.Line(s.point(e, "x2", "y2", zero))
		return outline.Path
	default:
		// A var() or "inherit" may give the path another shape each time that it is used.
		varies := strings.HasPrefix(e.styles["d"], "var(") || e.styles["d"] == "inherit"
		if e.path == nil || varies {
			e.path = b.readPath(e)
		}
		return e.path
	}
}

// readRadii returns rx and ry. If one is missing, it takes the value of the other. If both are, they are negative.
func (b *builder) readRadii(e *element, s *style) curve.Point {
	radii := b.geometryPoint(e, s, "rx", "ry", curve.Pt(-1, -1))
	if radii.X < 0 {
		radii.X = radii.Y
	} else if radii.Y < 0 {
		radii.Y = radii.X
	}
	return radii
}

// ellipse starts at the right and runs clockwise, as SVG specifies. Dashes depend on that.
func ellipse(centre, radii curve.Point) curve.Path {
	var outline curve.Builder
	outline.Move(centre.Add(curve.Pt(radii.X, 0)))
	for _, to := range [...]curve.Point{{Y: radii.Y}, {X: -radii.X}, {Y: -radii.Y}, {X: radii.X}} {
		quarterArc(&outline, radii, centre.Add(to))
	}
	outline.Close()
	return outline.Path
}

// roundedBox starts at the left end of the top side and runs clockwise, as SVG specifies.
func roundedBox(box curve.Box, radii curve.Point) curve.Path {
	const segments = 8 // four sides and four corners
	half := box.Size().Mul(0.5)
	r := curve.Pt(min(radii.X, half.X), min(radii.Y, half.Y))
	if r.X <= 0 || r.Y <= 0 {
		r = curve.Point{}
	}
	left, top := box.Min.X, box.Min.Y
	right, bottom := box.Max.X, box.Max.Y
	var outline curve.Builder
	outline.Grow(segments)
	outline.Move(curve.Pt(left+r.X, top))
	outline.Line(curve.Pt(right-r.X, top))
	quarterArc(&outline, r, curve.Pt(right, top+r.Y))
	outline.Line(curve.Pt(right, bottom-r.Y))
	quarterArc(&outline, r, curve.Pt(right-r.X, bottom))
	outline.Line(curve.Pt(left+r.X, bottom))
	quarterArc(&outline, r, curve.Pt(left, bottom-r.Y))
	outline.Line(curve.Pt(left, top+r.Y))
	quarterArc(&outline, r, curve.Pt(left+r.X, top))
	outline.Close()
	return outline.Path
}

func quarterArc(outline *curve.Builder, radii, to curve.Point) {
	const large, clockwise = false, true
	outline.Arc(radii, 0, large, clockwise, to)
}
