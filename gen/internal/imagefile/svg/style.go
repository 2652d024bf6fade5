package svg

import (
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// A style is what an element hands down to its children.
type style struct {
	fill, stroke               string // as written: currentColor and gradients depend on the shape that uses them
	fillOpacity, strokeOpacity float64
	fillRule, clipRule         cover.Rule
	pen                        stroke.Pen
	color                      tint
	fontSize                   float64
	markers                    [3]string
	hidden, strokeFirst        bool
	crispEdges                 bool

	owner    *element    // whose values are being read
	viewport curve.Point // what percentages are of
	clipping bool        // within a clipPath only the shapes matter
}

func initialStyle(viewport curve.Point) style {
	return style{
		fill: "black", stroke: "none", fillOpacity: 1, strokeOpacity: 1,
		pen:      stroke.Pen{Width: 1, MiterLimit: 4},
		color:    tint{black().NRGBA, true},
		fontSize: defaultFontSize, viewport: viewport,
	}
}

// diagonal is what a percentage is of when it has no direction.
func (s *style) diagonal() float64 { return s.viewport.Len() / math.Sqrt2 }

func (s *style) length(text string, whole, otherwise float64) float64 {
	if v, ok := readLength(text, whole, s.fontSize); ok {
		return v
	}
	s.owner.skip(text)
	return otherwise
}

// point reads a pair of attributes.
func (s *style) point(e *element, x, y string, otherwise curve.Point) curve.Point {
	return curve.Pt(s.length(e.attributes[x], s.viewport.X, otherwise.X), s.length(e.attributes[y], s.viewport.Y, otherwise.Y))
}

// property returns a property of e with var() replaced. "inherit" takes its parent's.
func (b *builder) property(e *element, name string) string {
	value := e.property(name)
	for ; value == "inherit" && e.above() != nil && b.spend(1); value = e.property(name) {
		e = e.above()
	}
	return b.substitute(e, value)
}

func (b *builder) isDisplayed(e *element) bool {
	return !strings.EqualFold(b.property(e, "display"), "none")
}

// substitute resolves a value that is var(--name) or var(--name, fallback).
func (b *builder) substitute(e *element, value string) string {
	const maxNesting = 8
	for range maxNesting {
		inside, ok := strings.CutPrefix(value, "var(")
		if !ok {
			break
		}
		name, fallback, _ := strings.Cut(strings.TrimSuffix(inside, ")"), ",")
		value = strings.Trim(fallback, space)
		for holder := e; holder != nil && b.spend(2+len(name)); holder = holder.above() {
			if defined, ok := holder.styles[strings.Trim(name, space)]; ok {
				value = defined
				break
			}
		}
	}
	return value
}

// inherit returns the style of e, a child of something with the style s.
func (b *builder) inherit(s style, e *element) style {
	get := func(name string) string {
		if value := b.substitute(e, e.property(name)); value != "inherit" {
			return value
		}
		return ""
	}
	b.spend(e.weight)
	s.owner = e
	s.fontSize = s.length(get("font-size"), s.fontSize, s.fontSize)
	if c, ok := b.color(e, get("color"), s.color); ok {
		s.color = c
	}
	s.fill, s.stroke = b.validPaint(e, get("fill"), s.fill), b.validPaint(e, get("stroke"), s.stroke)
	s.fillOpacity = e.fraction(get("fill-opacity"), s.fillOpacity)
	s.strokeOpacity = e.fraction(get("stroke-opacity"), s.strokeOpacity)
	choose(&s.fillRule, get("fill-rule"), "nonzero", "evenodd")
	choose(&s.clipRule, get("clip-rule"), "nonzero", "evenodd")
	choose(&s.pen.Cap, get("stroke-linecap"), "butt", "round", "square")
	choose(&s.pen.Join, get("stroke-linejoin"), "miter", "miter-clip", "round", "bevel")
	s.pen.Width = s.length(get("stroke-width"), s.diagonal(), s.pen.Width)
	s.pen.DashOffset = s.length(get("stroke-dashoffset"), s.diagonal(), s.pen.DashOffset)
	if text := get("stroke-miterlimit"); text != "" {
		list := scanner{rest: text}
		if limit := list.number(); !list.bad && !list.more() {
			s.pen.MiterLimit = max(limit, 1)
		} else {
			e.skip(text)
		}
	}
	if text := get("stroke-dasharray"); text != "" {
		s.pen.Dashes = b.dashes(e, &s, text)
	}
	if text := strings.ToLower(get("visibility")); text != "" {
		s.hidden = text == "hidden" || text == "collapse"
	}
	if text := get("shape-rendering"); text != "" {
		s.crispEdges = strings.EqualFold(text, "crispEdges") || strings.EqualFold(text, "optimizeSpeed")
	}
	if text := get("paint-order"); text != "" {
		before, _, _ := strings.Cut(text, "fill")
		s.strokeFirst = strings.Contains(before, "stroke")
	}
	for i, name := range [...]string{"marker-start", "marker-mid", "marker-end"} {
		for _, text := range [...]string{e.styles["marker"], get(name)} {
			if text != "" {
				s.markers[i] = text
			}
		}
	}
	return s
}

// choose sets an enumeration to the place of a word among its names, if it is one of them.
func choose[T ~uint8](value *T, word string, names ...string) {
	if i := slices.Index(names, strings.ToLower(word)); i >= 0 {
		*value = T(i)
	}
}

func (b *builder) validPaint(e *element, text, inherited string) string {
	switch {
	case text == "":
		return inherited
	case strings.EqualFold(text, "none"):
		return "none"
	case text == "context-fill", text == "context-stroke":
		return "currentColor"
	case strings.HasPrefix(text, "url("):
		return text
	}
	if _, ok := b.color(e, text, tint{}); !ok {
		return inherited
	}
	return text
}

// color is [readColor] with a warning for a colour that is not known.
func (b *builder) color(e *element, text string, current tint) (tint, bool) {
	if text == "" || text == "unset" {
		return tint{}, false
	}
	c, ok := readColor(text, current)
	if !ok {
		b.warn(e, "the colour %.40q is not known, and is ignored; write it as #rrggbb", text)
	}
	return c, ok
}

func (b *builder) dashes(e *element, s *style, text string) []float64 {
	var dashes []float64
	for field := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		length := s.length(field, s.diagonal(), -1)
		if length < 0 {
			return nil
		}
		dashes = append(dashes, length)
		if len(dashes) > maxPattern {
			b.fail("line %d: the stroke-dasharray has more than %d lengths; shorten it", e.line, maxPattern)
			return nil
		}
	}
	if len(dashes) == 0 || slices.Max(dashes) == 0 {
		return nil
	}
	if len(dashes)%2 == 1 {
		return append(dashes, dashes...)
	}
	return dashes
}

// styleInPlace returns the style that e has where it is written, for what is only ever referred to.
func (b *builder) styleInPlace(e *element, viewport curve.Point) style {
	if e == nil {
		return initialStyle(viewport)
	}
	return b.inherit(b.styleInPlace(e.parent, viewport), e)
}
