package svg

import (
	"cmp"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// applyClipShape clips n to a CSS shape, such as "circle(40% at top) fill-box".
func (b *builder) applyClipShape(e *element, s *style, n *node, value string) {
	if !b.spend(len(value)) {
		return
	}
	name, arguments, boxName := cutFunction(value)
	box := b.referenceBox(cmp.Or(boxName, "stroke-box"), s, n)
	if isRoot := e.parent == nil; isRoot {
		box = n.box
	}
	r := shapeReader{style: s, size: box.Size(), rule: cover.NonZero}
	path := r.read(name, strings.ToLower(arguments))
	if r.failed {
		n.markUnsupported(e, "a clip-path that is a CSS shape", "use a <clipPath> instead")
		return
	}
	b.countSegments(path.Len())
	content := newGroup(curve.Translate(box.Min))
	if len(path) > 0 && box.Min.X <= box.Max.X {
		content.paintBounds = path.Box()
		content.box = content.paintBounds
		content.shape = &shape{path: path, fill: &paint{color: black(), opacity: 1}, fillRule: r.rule}
	}
	n.masks = append(n.masks, mask{content: content})
}

// A shapeReader reads a CSS shape, in coordinates that start at the corner of its reference box.
type shapeReader struct {
	*style
	size   curve.Point // of the reference box
	rule   cover.Rule
	failed bool
}

func (r *shapeReader) read(name, arguments string) curve.Path {
	switch name {
	case "circle", "ellipse":
		radii, position, _ := strings.Cut(" "+arguments, " at ")
		return r.ellipse(name == "circle", strings.Fields(radii), position)
	case "inset":
		sides, radius, _ := strings.Cut(arguments, " round ")
		return r.inset(strings.Fields(sides), cmp.Or(trimSpace(radius), "0"))
	case "polygon":
		return r.polygon(strings.Split(arguments, ","))
	}
	r.failed = true
	return nil
}

func (r *shapeReader) length(text string, percentOf float64) float64 {
	v, ok := readLength(text, percentOf, r.fontSize)
	r.failed = r.failed || !ok
	return v
}

func (r *shapeReader) ellipse(isCircle bool, lengths []string, position string) curve.Path {
	centre, ok := r.readPosition(cmp.Or(position, "center"), curve.Box{Max: r.size})
	// Without a length, the shape reaches the closest side.
	radii := curve.Pt(min(centre.X, r.size.X-centre.X), min(centre.Y, r.size.Y-centre.Y))
	switch {
	case !ok, len(strings.Fields(position)) > 2:
		r.failed = true
	case isCircle && len(lengths) == 0:
		radii.X = min(radii.X, radii.Y)
	case isCircle && len(lengths) == 1:
		radii.X = r.length(lengths[0], normalisedDiagonal(r.size))
	case !isCircle && len(lengths) == 2:
		radii = curve.Pt(r.length(lengths[0], r.size.X), r.length(lengths[1], r.size.Y))
	case len(lengths) > 0:
		r.failed = true
	}
	if isCircle {
		radii.Y = radii.X
	}
	if hasArea := radii.X > 0 && radii.Y > 0; !hasArea {
		return nil
	}
	return ellipse(centre, radii)
}

// inset reads the distances from the top, the right, the bottom and the left. A missing one is that of the far side.
func (r *shapeReader) inset(sides []string, radius string) curve.Path {
	const top, right, bottom, left = 0, 1, 2, 3
	if len(sides) == 0 || len(sides) > left+1 {
		r.failed = true
		return nil
	}
	for len(sides) <= left {
		sides = append(sides, sides[max(len(sides)-2, top)])
	}
	point := func(x, y string) curve.Point { return curve.Pt(r.length(x, r.size.X), r.length(y, r.size.Y)) }
	box := curve.Box{Min: point(sides[left], sides[top]), Max: r.size.Sub(point(sides[right], sides[bottom]))}
	radii := point(radius, radius)
	if !box.HasArea() {
		return nil
	}
	// Unlike SVG, CSS shrinks both radii alike if the corners would overlap.
	excess := max(1, 2*radii.X/box.Size().X, 2*radii.Y/box.Size().Y)
	return roundedBox(box, radii.Mul(1/excess))
}

func (r *shapeReader) polygon(points []string) curve.Path {
	if rule := trimSpace(points[0]); rule == "nonzero" || rule == "evenodd" {
		setKeyword(&r.rule, rule, "nonzero", "evenodd")
		points = points[1:]
	}
	var outline curve.Builder
	for i, text := range points {
		x, y, _ := strings.Cut(trimSpace(text), " ")
		point := curve.Pt(r.length(x, r.size.X), r.length(y, r.size.Y))
		if i == 0 {
			outline.Move(point)
		} else {
			outline.Line(point)
		}
	}
	return outline.Path
}
