package svg

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/vector/cover"
	"github.com/pixbake/pixbake/gen/internal/vector/curve"
	"github.com/pixbake/pixbake/gen/internal/vector/stroke"
)

// A style holds the properties that an element passes down to its children.
// A function that takes a style by value may change its copy. A pointer only saves copying, except in computePen.
type style struct {
	// fill and stroke stay as text, because currentColor and gradients depend on the shape that uses them.
	fill, stroke               string
	fillOpacity, strokeOpacity float64
	fillRule, clipRule         cover.Rule
	pen                        stroke.Pen
	color                      cssColor // the value of currentColor
	fontSize                   float64
	markers                    [3]string // indexed by startMarker, midMarker and endMarker
	hidden                     bool
	strokeFirst                bool
	crispEdges                 bool
	// defaultFill is set until an element names a fill. It is never set in a <mask>, where black makes a hole.
	defaultFill bool
	// contextFill and contextStroke are the paints of the nearest <use>.
	contextFill, contextStroke string

	owner      *element    // the element that an unreadable length is blamed on
	viewport   curve.Point // the size that percentages refer to
	inClipPath bool        // inside a <clipPath>, only the geometry of shapes matters
}

// The places on a path that can have a marker.
const (
	startMarker = iota
	midMarker
	endMarker
)

// initialStyle returns the initial values that the SVG specification gives.
func initialStyle(viewport curve.Point) style {
	return style{
		fill:          "black",
		stroke:        "none",
		fillOpacity:   1,
		strokeOpacity: 1,
		pen:           stroke.Pen{Width: 1, MiterLimit: 4},
		color:         cssColor{NRGBA: black().NRGBA, isCurrent: true},
		fontSize:      defaultFontSize,
		viewport:      viewport,
		// An icon uses these to take its colour from the program that shows it. Here, that is currentColor.
		contextFill:   "currentColor",
		contextStroke: "currentColor",
	}
}

// normalisedDiagonal returns what 100% means for a length that has no direction, such as a radius.
func normalisedDiagonal(viewport curve.Point) float64 { return viewport.Len() / math.Sqrt2 }

// length reads a length in user units. It returns fallback if the text is empty or unreadable.
func (s *style) length(text string, percentOf, fallback float64) float64 {
	if v, ok := readLength(text, percentOf, s.fontSize); ok {
		return v
	}
	s.owner.noteUnreadable(text)
	return fallback
}

// point reads two attributes of e as a horizontal and a vertical length.
func (s *style) point(e *element, xName, yName string, fallback curve.Point) curve.Point {
	x := s.length(e.attributes[xName], s.viewport.X, fallback.X)
	y := s.length(e.attributes[yName], s.viewport.Y, fallback.Y)
	return curve.Pt(x, y)
}

// property returns a property of e that is not part of a style. It resolves "inherit" and var().
func (b *builder) property(e *element, name string) string {
	value := e.ownProperty(name)
	for value == "inherit" && e.styleParent() != nil && b.spend(1) {
		e = e.styleParent()
		value = e.ownProperty(name)
	}
	value = b.resolveVar(e, value)
	if value == "initial" || isUnset(value) {
		return ""
	}
	return value
}

// isUnset reports whether a value is one of the keywords that undo a declaration.
func isUnset(value string) bool {
	return value == "unset" || value == "revert" || value == "revert-layer"
}

// keyword is [builder.property] in lower case.
func (b *builder) keyword(e *element, name string) string {
	return strings.ToLower(b.property(e, name))
}

// cssKeyword is [builder.keyword] for a property that cannot be written as an attribute.
func (b *builder) cssKeyword(e *element, name string) string {
	if _, inCSS := e.styles[name]; !inCSS {
		return ""
	}
	return b.keyword(e, name)
}

// inheritedKeyword returns the [builder.keyword] of e, or else that of the nearest ancestor which has one.
func (b *builder) inheritedKeyword(e *element, name string) string {
	const ancestorWork = 5
	for ; e != nil && b.spend(ancestorWork); e = e.parent {
		if value := b.keyword(e, name); value != "" {
			return value
		}
	}
	return ""
}

// styleProperty returns a property of e that is part of a style. It returns "" if the inherited value applies.
func (b *builder) styleProperty(e *element, name string) string {
	value := b.resolveVar(e, e.ownProperty(name))
	switch {
	case value == "inherit", isUnset(value):
		return ""
	case value == "initial":
		return initialValue(name)
	}
	return value
}

// initialValue returns the text of the value that a property has in [initialStyle].
func initialValue(name string) string {
	switch name {
	case "fill", "color":
		return "black"
	case "fill-opacity", "stroke-opacity", "stroke-width":
		return "1"
	case "fill-rule", "clip-rule":
		return "nonzero"
	case "stroke-linecap":
		return "butt"
	case "stroke-linejoin":
		return "miter"
	case "stroke-miterlimit":
		return "4"
	case "stroke-dashoffset":
		return "0"
	case "font-size":
		return "1rem"
	}
	return "none" // the other properties take any unknown word for their initial value
}

func (b *builder) isDisplayed(e *element) bool {
	return !strings.EqualFold(b.property(e, "display"), "none")
}

// resolveVar resolves a value that is var(--name) or var(--name, fallback). It returns any other value unchanged.
func (b *builder) resolveVar(e *element, value string) string {
	const maxNesting = 8
	for range maxNesting {
		arguments, ok := strings.CutPrefix(value, "var(")
		if !ok {
			break
		}
		name, fallback, _ := strings.Cut(strings.TrimSuffix(arguments, ")"), ",")
		value = trimSpace(fallback)
		if defined, ok := b.lookUpVar(e, name); ok {
			value = defined
		}
	}
	return value
}

// lookUpVar returns the value of a custom property, from e or from the nearest ancestor that sets it.
func (b *builder) lookUpVar(e *element, name string) (value string, ok bool) {
	const lookUpWork = 2
	for ; e != nil; e = e.styleParent() {
		if !b.spend(lookUpWork + len(name)) {
			break
		}
		if value, ok = e.styles[trimSpace(name)]; ok {
			return value, true
		}
	}
	return "", false
}

// computeStyle returns the style of e, given the style s of its parent.
func (b *builder) computeStyle(s style, e *element) style {
	get := func(name string) string { return b.styleProperty(e, name) }
	b.spend(e.readWork)
	s.owner = e

	s.fontSize = s.length(get("font-size"), s.fontSize, s.fontSize) // first, because other lengths may be in ems
	if c, ok := b.readColorOrWarn(e, get("color"), s.color); ok {
		s.color = c
	}
	if fill := b.validPaint(e, &s, get("fill")); fill != "" {
		s.fill, s.defaultFill = fill, false
	}
	s.stroke = cmp.Or(b.validPaint(e, &s, get("stroke")), s.stroke)
	s.fillOpacity = e.fraction(get("fill-opacity"), s.fillOpacity)
	s.strokeOpacity = e.fraction(get("stroke-opacity"), s.strokeOpacity)
	setKeyword(&s.fillRule, get("fill-rule"), "nonzero", "evenodd")
	setKeyword(&s.clipRule, get("clip-rule"), "nonzero", "evenodd")
	b.computePen(&s, e)

	if text := strings.ToLower(get("visibility")); text != "" {
		s.hidden = text == "hidden" || text == "collapse"
	}
	if text := get("shape-rendering"); text != "" {
		s.crispEdges = strings.EqualFold(text, "crispEdges") || strings.EqualFold(text, "optimizeSpeed")
	}
	if text := get("paint-order"); text != "" {
		beforeFill, _, _ := strings.Cut(text, "fill")
		s.strokeFirst = strings.Contains(beforeFill, "stroke")
	}
	markerNames := [...]string{startMarker: "marker-start", midMarker: "marker-mid", endMarker: "marker-end"}
	for i, name := range markerNames {
		if text := get(name); text != "" {
			s.markers[i] = text
		} else if shorthand := e.styles["marker"]; shorthand != "" {
			s.markers[i] = shorthand
		}
	}
	return s
}

// computePen applies the stroke properties of e to s.pen.
func (b *builder) computePen(s *style, e *element) {
	get := func(name string) string { return b.styleProperty(e, name) }
	diagonal := normalisedDiagonal(s.viewport)
	setKeyword(&s.pen.Cap, get("stroke-linecap"), "butt", "round", "square")
	setKeyword(&s.pen.Join, get("stroke-linejoin"), "miter", "miter-clip", "round", "bevel")
	s.pen.Width = s.length(get("stroke-width"), diagonal, s.pen.Width)
	s.pen.DashOffset = s.length(get("stroke-dashoffset"), diagonal, s.pen.DashOffset)
	if text := get("stroke-miterlimit"); text != "" {
		numbers := scanner{rest: text}
		if limit := numbers.number(); numbers.finished() {
			s.pen.MiterLimit = max(limit, 1)
		} else {
			e.noteUnreadable(text)
		}
	}
	if text := get("stroke-dasharray"); text != "" {
		s.pen.Dashes = b.readDashes(e, s, text)
	}
}

// setKeyword sets an enumeration to the index of word among the keywords, which must be
// in the order of the enumeration's constants. It does nothing for any other word.
func setKeyword[T ~uint8](value *T, word string, keywords ...string) {
	if i := slices.Index(keywords, strings.ToLower(word)); i >= 0 {
		*value = T(i)
	}
}

// validPaint returns a value of fill or stroke in a normal form, or "" if the text is not valid.
func (b *builder) validPaint(e *element, s *style, text string) string {
	switch {
	case strings.EqualFold(text, "none"):
		return "none"
	case text == "context-fill":
		return s.contextFill
	case text == "context-stroke":
		return s.contextStroke
	case isURL(text):
		if _, _, ok := cutURL(text); !ok {
			b.warnOfInvalidURL(e, text)
		}
		return text
	}
	if _, ok := b.readColorOrWarn(e, text, cssColor{}); !ok {
		return ""
	}
	return text
}

// readColorOrWarn is [readColor] with a warning for an unknown colour.
func (b *builder) readColorOrWarn(e *element, text string, current cssColor) (cssColor, bool) {
	if text == "" {
		return cssColor{}, false
	}
	c, ok := readColor(text, current)
	if !ok {
		b.warn(e, ignored("the colour %.40q is not known, and is ignored", text).WithFix("write it as #rrggbb"))
	}
	return c, ok
}

// readDashes reads a stroke-dasharray as an even number of lengths. It returns nil for a solid line.
func (b *builder) readDashes(e *element, s *style, text string) []float64 {
	var dashes []float64
	for field := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		length := s.length(field, normalisedDiagonal(s.viewport), -1)
		if length < 0 {
			return nil
		}
		dashes = append(dashes, length)
		if len(dashes) > maxDashLengths {
			b.fail(message.New(message.TooLarge,
				"line %d: the stroke-dasharray has more than %d lengths", e.line, maxDashLengths).
				WithFix("shorten it"))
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

// styleWhereDefined returns the style that e inherits from its ancestors in the file.
// A clip path, mask or gradient takes its style from there, and not from the element that refers to it.
func (b *builder) styleWhereDefined(e *element, viewport curve.Point) style {
	if e == nil {
		return initialStyle(viewport)
	}
	return b.computeStyle(b.styleWhereDefined(e.parent, viewport), e)
}
