package svg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// An unsupportedFeature is something in a node that this package cannot draw. It becomes an error only
// when the painter reaches the node, because real files keep such things in hidden layers and beside the page.
type unsupportedFeature struct {
	line int
	name string // such as "a pattern"
	fix  string
}

func (u *unsupportedFeature) problem() *message.Problem {
	return message.New(message.Unsupported, "line %d: the SVG has %s, which pixbake does not draw", u.line, u.name).
		WithFix("%s, or export a PNG", u.fix)
}

// markUnsupported records the first unsupported feature of n.
func (n *node) markUnsupported(e *element, name, fix string) {
	if n.unsupported == nil {
		n.unsupported = &unsupportedFeature{line: e.line, name: name, fix: fix}
	}
}

// textPlaceholder returns an unsupported node for text, with bounds that are large enough for any font.
func (b *builder) textPlaceholder(e *element, s style) *node {
	const (
		// Text reaches at most this many ems above or below its origins. Sideways, it reaches one em for each letter.
		verticalMargin = 1.5
		fix            = "turn it into paths " +
			"(Inkscape: Path > Object to Path; Illustrator: Type > Create Outlines; Figma: Outline text)"
	)
	extent := textExtent{origins: curve.EmptyBox()}
	b.measureText(e, s, &extent)
	n := newGroup(identity())
	if extent.letters > 0 && extent.fontSize > 0 {
		margin := curve.Pt(float64(extent.letters), verticalMargin).Mul(extent.fontSize)
		n.paintBounds = curve.Box{Min: extent.origins.Min.Sub(margin), Max: extent.origins.Max.Add(margin)}
		n.box = n.paintBounds
		n.markUnsupported(e, "text", fix)
	}
	return n
}

// A textExtent is what is needed to guess where a text element may paint.
type textExtent struct {
	origins  curve.Box // around the points where runs of text start
	fontSize float64   // the largest that is visible
	letters  int       // counted in bytes, so never too few
}

// measureText adds e and its descendants to extent.
func (b *builder) measureText(e *element, s style, extent *textExtent) {
	has := func(name string) bool { return e.attributes[name] != "" }
	firstLength := func(name string, percentOf float64) float64 {
		text, _, _ := strings.Cut(strings.ReplaceAll(e.attributes[name], ",", " "), " ")
		return s.length(text, percentOf, 0)
	}
	if e.name == "text" || has("x") && has("y") {
		origin := curve.Pt(firstLength("x", s.viewport.X), firstLength("y", s.viewport.Y))
		extent.origins = extent.origins.With(origin)
	}
	// Text that is placed or sized in any other way could be anywhere.
	followsShape := e.name == "flowRoot" || e.name == "textPath"
	if followsShape || has("dx") || has("dy") || e.ownProperty("font") != "" {
		extent.origins = everywhere()
	}

	filled := s.fill != "none" && s.fillOpacity > 0
	stroked := s.stroke != "none" && s.strokeOpacity > 0
	if !s.hidden && (filled || stroked || s.inClipPath) {
		extent.fontSize = max(extent.fontSize, s.fontSize)
		extent.letters += len(e.text)
	}
	for _, child := range e.children {
		isMetadata := child.name == "title" || child.name == "desc"
		if !isMetadata && b.isDisplayed(child) && b.spend(1) {
			b.measureText(child, b.computeStyle(s, child), extent)
		}
	}
}

const imageFix = "use that picture itself as the source, replace it with a tracing (Inkscape: Path > Trace Bitmap)"

// markPattern marks n as unsupported because e is painted with a pattern.
// Figma and Sketch write each placed picture as a pattern, which their users do not know as one.
func (b *builder) markPattern(e, pattern *element, n *node) {
	if len(pattern.children) == 1 {
		content := pattern.children[0]
		if content.name == "use" {
			content = cmp.Or(b.ids[strings.TrimPrefix(content.attributes["href"], "#")], content)
		}
		if content.name == "image" {
			n.markUnsupported(e, "a shape that is filled with an <image>", imageFix)
		}
	}
	n.markUnsupported(e, "a pattern", "fill with a colour or a gradient, draw the pattern with shapes")
}

// embeddedPlaceholder returns an unsupported node for an <image> or a <foreignObject>, or nil if it shows nothing.
func (b *builder) embeddedPlaceholder(e *element, s *style) *node {
	corner := b.geometryPoint(e, s, "x", "y", curve.Point{})
	size := b.geometryPoint(e, s, "width", "height", everywhere().Max)
	box := rectangle(corner, size)
	if s.hidden || !box.HasArea() {
		return nil
	}
	n := newGroup(identity())
	n.box = box
	n.paintBounds = box
	switch {
	case e.name == "image" && e.attributes["href"] != "":
		n.markUnsupported(e, "an <image>", imageFix)
	case e.name == "foreignObject" && len(e.children) > 0:
		n.markUnsupported(e, "a <foreignObject>", "remove it and turn any text that is left into paths")
	default:
		return nil
	}
	return n
}

// checkMarkers marks the shape n as unsupported if it has markers, such as arrowheads.
func (b *builder) checkMarkers(e *element, s *style, n *node) {
	const markerSize = 10 // a generous guess, in stroke widths
	if e.name == "rect" || e.name == "circle" || e.name == "ellipse" {
		return // these shapes take no markers
	}
	for position, value := range s.markers {
		if position == midMarker && n.shape.path.Len() == 1 {
			continue // a single segment has no middle vertex
		}
		marker := b.resolveURL(e, value, "marker")
		if marker == nil || !b.spend(len(marker.children)) {
			continue
		}
		if slices.ContainsFunc(marker.children, (*element).isRenderable) {
			n.paintBounds = n.box.Grow(float64(markerSize * max(s.pen.Width, 1)))
			n.markUnsupported(e, "a marker, such as an arrowhead",
				"turn it into a path (Inkscape: Path > Stroke to Path)")
		}
	}
}

// warnOfOmissions warns of what is known only after building: unreadable values, animation and unused symbols.
func (b *builder) warnOfOmissions(elements []*element, root *node) {
	for _, e := range elements {
		if e.unreadable != "" {
			b.warn(e, ignored("the value %.40q of the <%s> is ignored", e.unreadable, e.name).
				WithFix("write it in plain numbers"))
		}
	}
	if e := firstNamed(elements, "animate", "animateTransform", "animateMotion", "set"); e != nil {
		b.warnOfAnimation(e)
	}
	if e := firstNamed(elements, "symbol"); e != nil && root.paintBounds == curve.EmptyBox() {
		b.warn(e, message.New(message.BlankResult, "the SVG has only <symbol> elements, as a sprite sheet does").
			WithFix("give each icon its own file"))
	}
}

// firstNamed returns the first element that has one of the names, or nil.
func firstNamed(elements []*element, names ...string) *element {
	for _, e := range elements {
		if slices.Contains(names, e.name) {
			return e
		}
	}
	return nil
}
