package svg

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// warnOfIgnoredProperty warns that a CSS declaration of e is not applied.
func (b *builder) warnOfIgnoredProperty(e *element, name, fix string) {
	b.warn(e, ignored("the CSS property %q of the <%s> is ignored, with the value %.40q", name, e.name, e.styles[name]).
		WithFix("%s", fix))
}

// warnOfIgnoredCSS warns of the properties of e that change the picture in a browser, and are not applied here.
// Most other properties are for text or for the layout of a page, and editors write them by the dozen.
func (b *builder) warnOfIgnoredCSS(e *element) {
	var found []string
	for name := range e.styles {
		if e.isChangedInBrowserBy(name) && !isNeutral(b.keyword(e, name)) {
			found = append(found, name)
		}
	}
	slices.Sort(found) // the order of a map is random
	for _, name := range found {
		if strings.HasPrefix(name, "animation") {
			b.warnOfAnimation(e)
		} else {
			b.warnOfIgnoredProperty(e, name, "remove it, or export a PNG from a browser")
		}
	}
	if e.name == "symbol" && e.ownProperty("transform") != "" {
		b.warn(e, ignored("the transform of the <symbol> is ignored").WithFix("move it to a <g> inside the <symbol>"))
	}
}

// isChangedInBrowserBy reports whether a property that this package does not apply has an effect on e.
func (e *element) isChangedInBrowserBy(property string) bool {
	switch property {
	case "all", "animation", "animation-name", "offset", "offset-path", "outline", "outline-style":
		return true
	case "background-image", "border", "border-style", "border-radius", "box-shadow", "padding", "zoom",
		"border-top", "border-right", "border-bottom", "border-left",
		"padding-top", "padding-right", "padding-bottom", "padding-left":
		return e.parent == nil // only the root is a box in the page
	}
	return false
}

// isNeutral reports whether a value is one of those that turn a property off.
func isNeutral(value string) bool {
	switch value {
	case "", "none", "auto", "normal", "0", "0px", "1":
		return true
	}
	return false
}

func (b *builder) warnOfAnimation(e *element) {
	if !b.animated {
		b.animated = true
		b.warn(e, ignored("the SVG's animation is ignored").WithFix("export a file for each frame"))
	}
}

// warnOfSizeLimits warns if a property such as max-width would change the size of the root.
func (b *builder) warnOfSizeLimits(e *element, size curve.Point) {
	const slack = 1 // in CSS pixels; exporters round the limit and the size differently
	check := func(side string, length float64) {
		const fix = "remove it, and set the width and the height that you want"
		if limit, ok := readLength(b.cssKeyword(e, "min-"+side), length, defaultFontSize); ok && limit > length+slack {
			b.warnOfIgnoredProperty(e, "min-"+side, fix)
		}
		if limit, ok := readLength(b.cssKeyword(e, "max-"+side), length, defaultFontSize); ok && limit < length-slack {
			b.warnOfIgnoredProperty(e, "max-"+side, fix)
		}
	}
	check("width", size.X)
	check("height", size.Y)
}

// warnOfLinearMixing warns if a gradient or a mask asks for its colours to be mixed in linear light.
func (b *builder) warnOfLinearMixing(e *element) {
	if b.inheritedKeyword(e, "color-interpolation") == "linearrgb" {
		b.warn(e, ignored("the color-interpolation of the <%s> is ignored, and sRGB is used", e.name).
			WithFix("remove it, or export a PNG from a browser"))
	}
}

// warnOfLinkedStyleSheets warns of a style sheet in another file. text is the whole SVG.
func (b *builder) warnOfLinkedStyleSheets(text string, elements []*element) {
	isLink := func(e *element) bool { return e.attributes["rel"] == "stylesheet" }
	if strings.Contains(text, "<?xml-stylesheet") || slices.ContainsFunc(elements, isLink) {
		b.warn(elements[0], ignored("the linked style sheet is ignored, since no other file is read").
			WithFix("copy its rules into a <style> in the SVG"))
	}
}
