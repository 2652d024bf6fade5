package svg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A refusal is something that we cannot draw. It is an error only once the painter
// reaches it, for real files keep such things in hidden layers and beside the page.
type refusal struct {
	line      int
	what, fix string
}

func (r *refusal) error() error {
	return fmt.Errorf("line %d: the SVG has %s, which pixbake does not draw; %s, or export a PNG", r.line, r.what, r.fix)
}

func (n *node) refuse(e *element, what, fix string) {
	if n.refusal == nil {
		n.refusal = &refusal{e.line, what, fix}
	}
}

// everywhere is the reach of what may paint any pixel.
func everywhere() curve.Box { return curve.Box{}.Grow(1e12) }

// text stands in for text, in a box that is wide enough for any font.
func (b *builder) text(e *element, s style) *node {
	n := group(curve.Scale(1, 1))
	anchors, size, letters := curve.Nowhere(), 0.0, 0
	var walk func(e *element, s style)
	walk = func(e *element, s style) {
		first := func(name string, whole float64) float64 {
			text, _, _ := strings.Cut(strings.ReplaceAll(e.attributes[name], ",", " "), " ")
			return s.length(text, whole, 0)
		}
		if e.name == "text" || e.attributes["x"] != "" && e.attributes["y"] != "" {
			anchors = anchors.With(curve.Pt(first("x", s.viewport.X), first("y", s.viewport.Y)))
		}
		// Text that is placed in some other way could be anywhere.
		if e.name == "flowRoot" || e.name == "textPath" || e.attributes["dx"] != "" || e.attributes["dy"] != "" || e.property("font") != "" {
			anchors = everywhere()
		}
		inked := s.clipping || s.fill != "none" && s.fillOpacity > 0 || s.stroke != "none" && s.strokeOpacity > 0
		if inked && !s.hidden {
			size, letters = max(size, s.fontSize), letters+len(e.text)
		}
		for _, child := range e.children {
			if child.name != "title" && child.name != "desc" && b.isDisplayed(child) && b.spend(1) {
				walk(child, b.inherit(s, child))
			}
		}
	}
	walk(e, s)
	if letters > 0 && size > 0 {
		margin := curve.Pt(float64(letters), 1.5).Mul(size)
		n.reach = curve.Box{Min: anchors.Min.Sub(margin), Max: anchors.Max.Add(margin)}
		n.box = n.reach
		n.refuse(e, "text", "turn it into paths (Inkscape: Path > Object to Path; Illustrator: Type > Create Outlines; Figma: Outline text)")
	}
	return n
}

// embedded stands in for an image or a foreignObject.
func embedded(e *element, s *style) *node {
	n := group(curve.Scale(1, 1))
	box := rectangle(s.point(e, "x", "y", curve.Point{}), s.point(e, "width", "height", everywhere().Max))
	if s.hidden || !box.HasArea() {
		return nil
	}
	n.box, n.reach = box, box
	switch {
	case e.name == "image" && e.attributes["href"] != "":
		n.refuse(e, "an <image>", "use that picture itself as the source, trace it (Inkscape: Path > Trace Bitmap)")
	case e.name == "foreignObject" && len(e.children) > 0:
		n.refuse(e, "a <foreignObject>", "remove it, turn its text into paths")
	default:
		return nil
	}
	return n
}

// filter refuses the filter or blend mode of e.
func (b *builder) filter(e *element, s *style, n *node) {
	const fix = "remove the blur, shadow or other effect (Inkscape: Filters > Remove Filters)"
	value := b.property(e, "filter")
	if target := b.referred(e, value, "filter"); target != nil && b.spend(target.weight) {
		if n.reach.Min.X <= n.reach.Max.X {
			n.reach = region(target, "filterUnits", s, n.box)
		}
		n.refuse(e, "a filter", fix)
	} else if isCSSFunction(value) {
		n.refuse(e, "a filter", fix)
	}
	if mode := e.styles["mix-blend-mode"]; mode != "" && mode != "normal" && mode != "passthrough" {
		n.refuse(e, fmt.Sprintf("the blend mode %.20q", mode), "set it to normal")
	}
}

// markers refuses the arrowheads and the like of a shape.
func (b *builder) markers(e *element, s *style, n *node) {
	const size = 10 // of a marker, in stroke widths, generously
	if e.name == "rect" || e.name == "circle" || e.name == "ellipse" {
		return
	}
	for i, value := range s.markers {
		if middle := i == 1; middle && n.shape.path.Len() == 1 {
			continue
		}
		if target := b.referred(e, value, "marker"); target != nil && b.spend(len(target.children)) && slices.ContainsFunc(target.children, isDrawn) {
			n.reach = n.box.Grow(float64(size * max(s.pen.Width, 1)))
			n.refuse(e, "a marker, such as an arrowhead", "turn it into a path (Inkscape: Path > Stroke to Path)")
		}
	}
}

// warnOfGeometry tells of an element that CSS sizes or places, as browsers allow and editors do not.
func (b *builder) warnOfGeometry(e *element) {
	if e.styles == nil {
		return
	}
	for _, name := range [...]string{"translate", "rotate", "scale", "offset-path"} {
		if value := e.styles[name]; value != "" && value != "none" {
			b.warn(e, "the CSS property %q of the <%s> is ignored; write it as a transform", name, e.name)
		}
	}
	var names []string
	switch e.name {
	case "path":
		names = []string{"d"}
	case "rect":
		names = []string{"x", "y", "width", "height", "rx", "ry"}
	case "circle", "ellipse":
		names = []string{"cx", "cy", "r", "rx", "ry"}
	}
	for _, name := range names {
		if e.styles[name] != "" && e.attributes[name] == "" {
			b.warn(e, "the CSS property %q of the <%s> is ignored; write it as an attribute", name, e.name)
		}
	}
}

// warnOfOmissions tells why a picture that is drawn right may not be the one that was meant.
func (b *builder) warnOfOmissions(elements []*element, root *node) {
	first := func(names ...string) int {
		return slices.IndexFunc(elements, func(e *element) bool { return slices.Contains(names, e.name) })
	}
	for _, e := range elements {
		if e.unread != "" {
			b.warn(e, "the value %.40q of the <%s> is ignored; write it in plain numbers", e.unread, e.name)
		}
	}
	if i := first("animate", "animateTransform", "animateMotion", "set"); i >= 0 {
		b.warn(elements[i], "the SVG's animation is ignored; export a file for each frame")
	}
	if i := first("symbol"); i >= 0 && root.reach == curve.Nowhere() {
		b.warn(elements[i], "the SVG has only <symbol> elements, as a sprite sheet does; give each icon its own file")
	}
}
