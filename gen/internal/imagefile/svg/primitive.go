package svg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// A filterReader turns the primitives of a <filter> into steps.
type filterReader struct {
	*builder
	filter  filter
	results map[string]int // the index of each named result
}

// readFilter returns the filter that a <filter> element defines.
func (b *builder) readFilter(e *element, viewport curve.Point) *filter {
	if cached := b.filters[e]; cached != nil {
		return cached
	}
	r := &filterReader{builder: b, results: map[string]int{}}
	b.filters[e] = &r.filter
	s := b.styleWhereDefined(e, viewport)
	for _, child := range e.children {
		if strings.HasPrefix(child.name, "fe") && b.err == nil {
			r.readPrimitive(child, b.computeStyle(s, child).color)
		}
	}
	if len(r.filter.steps) == 0 { // an empty filter hides the element
		r.filter.add(filterStep{in: transparentInput, apply: unchanged})
	}
	return &r.filter
}

func unchanged(c, _ floatColor) floatColor { return c }

func (r *filterReader) refuse(format string, args ...any) {
	r.filter.unsupported = cmp.Or(r.filter.unsupported, fmt.Sprintf(format, args...))
}

// readPrimitive adds the steps for one primitive. current is the value of its color property.
func (r *filterReader) readPrimitive(e *element, current cssColor) {
	step := filterStep{
		in:     r.input(e.attributes["in"]),
		in2:    r.input(e.attributes["in2"]),
		linear: r.usesLinearLight(e),
	}
	switch e.name {
	case "feColorMatrix":
		step.apply = readColorMatrix(e).apply
	case "feComponentTransfer":
		step.apply = readComponentTransfer(e)
	case "feBlend":
		step.apply = blendMode(e.attributes["mode"])
	case "feComposite":
		step.apply = readComposite(e)
	case "feFlood":
		step = r.readFlood(e, current)
	case "feMerge":
		step.in = r.addMergeNodes(e, step.linear)
		step.apply = unchanged
	case "feGaussianBlur", "feOffset":
		// Editors keep these when the user has set them to zero.
		amounts := e.attributes["stdDeviation"] + e.attributes["dx"] + e.attributes["dy"]
		if strings.Trim(amounts, "0.,-"+whitespace) == "" {
			step.apply = unchanged
		}
	}
	if step.apply == nil {
		r.refuse("<%.30s>", e.name)
		return
	}
	if cmp.Or(e.attributes["x"], e.attributes["y"], e.attributes["width"], e.attributes["height"]) != "" {
		r.refuse("an <%s> that has a region of its own", e.name)
	}
	r.results[e.attributes["result"]] = r.filter.add(step)
}

func (r *filterReader) usesLinearLight(e *element) bool {
	space := r.inheritedKeyword(e, "color-interpolation-filters")
	return space != "srgb" && space != "auto" // Chromium takes auto for sRGB
}

// input returns the index of the colour that an in attribute names. Any unknown name means the previous result.
func (r *filterReader) input(name string) int {
	switch name {
	case "SourceGraphic":
		return sourceGraphic
	case "SourceAlpha":
		return sourceAlpha
	case "BackgroundImage", "BackgroundAlpha", "FillPaint", "StrokePaint":
		r.refuse("the input %s", name)
	}
	if index, ok := r.results[name]; ok {
		return index
	}
	return r.filter.lastResult()
}

func (r *filterReader) readFlood(e *element, current cssColor) filterStep {
	c, ok := r.readColorOrWarn(e, r.property(e, "flood-color"), current)
	if !ok {
		c = black()
	}
	opacity := e.fraction(r.property(e, "flood-opacity"), 1)
	return filterStep{in: currentColorInput, apply: func(flood, _ floatColor) floatColor {
		if !c.isCurrent {
			flood = toFloatColor(premultiply(c.NRGBA))
		}
		return floatColor{flood.rgb, flood.alpha * opacity}
	}}
}

// addMergeNodes adds a step for each input of an <feMerge>, and returns the index of the merged colour.
func (r *filterReader) addMergeNodes(e *element, linear bool) int {
	var inputs []int // all are found first, because an input without a name means the previous primitive
	for _, child := range e.children {
		if child.name == "feMergeNode" {
			inputs = append(inputs, r.input(child.attributes["in"]))
		}
	}
	merged := transparentInput
	for _, in := range inputs {
		merged = r.filter.add(filterStep{in: in, in2: merged, linear: linear, apply: over})
	}
	return merged
}

// readComposite returns the operator of an <feComposite>.
func readComposite(e *element) mixer {
	switch e.attributes["operator"] {
	case "in":
		return func(a, b floatColor) floatColor { return porterDuff(a, b.alpha, b, 0) }
	case "out":
		return func(a, b floatColor) floatColor { return porterDuff(a, 1-b.alpha, b, 0) }
	case "atop":
		return func(a, b floatColor) floatColor { return porterDuff(a, b.alpha, b, 1-a.alpha) }
	case "xor":
		return func(a, b floatColor) floatColor { return porterDuff(a, 1-b.alpha, b, 1-a.alpha) }
	case "lighter":
		return plusLighter
	case "arithmetic":
		return arithmetic(e.number("k1", 0), e.number("k2", 0), e.number("k3", 0), e.number("k4", 0))
	}
	return over
}

// arithmetic returns the operator k1*a*b + k2*a + k3*b + k4, which works on premultiplied channels.
func arithmetic(k1, k2, k3, k4 float64) mixer {
	channel := func(a, b float64) float64 { return clamp(float64(k1*a*b)+float64(k2*a)+float64(k3*b)+k4, 0, 1) }
	return func(a, b floatColor) floatColor {
		result := floatColor{alpha: channel(a.alpha, b.alpha)}
		for i := range result.rgb {
			result.rgb[i] = channel(a.rgb[i]*a.alpha, b.rgb[i]*b.alpha) / result.alpha
		}
		return result
	}
}

// readComponentTransfer returns what an <feComponentTransfer> does: it maps each channel by a function of its own.
func readComponentTransfer(e *element) mixer {
	const alpha = 3
	functions := [...]func(float64) float64{sameValue, sameValue, sameValue, alpha: sameValue}
	for _, child := range e.children {
		if i := slices.Index([]string{"feFuncR", "feFuncG", "feFuncB", "feFuncA"}, child.name); i >= 0 {
			functions[i] = readTransferFunction(child)
		}
	}
	return func(c, _ floatColor) floatColor {
		for i, v := range c.rgb {
			c.rgb[i] = functions[i](v)
		}
		return floatColor{c.rgb, functions[alpha](c.alpha)}
	}
}

func sameValue(v float64) float64 { return v }

func readTransferFunction(e *element) func(float64) float64 {
	table := e.numbers("tableValues")
	switch kind := e.attributes["type"]; {
	case kind == "table" && len(table) > 0:
		return func(v float64) float64 { return interpolate(table, v) }
	case kind == "discrete" && len(table) > 0:
		return func(v float64) float64 { return table[min(int(v*float64(len(table))), len(table)-1)] }
	case kind == "linear":
		slope, intercept := e.number("slope", 1), e.number("intercept", 0)
		return func(v float64) float64 { return float64(slope*v) + intercept }
	case kind == "gamma":
		amplitude, exponent, offset := e.number("amplitude", 1), e.number("exponent", 1), e.number("offset", 0)
		return func(v float64) float64 { return float64(amplitude*power(v, exponent)) + offset }
	}
	return sameValue
}
