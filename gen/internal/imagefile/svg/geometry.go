package svg

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// geometry returns a length such as r or width, which CSS may set in place of the attribute. It returns "" for auto.
// As in a browser, the attribute counts if the value in CSS is not valid.
func (b *builder) geometry(e *element, name string) string {
	if _, inCSS := e.styles[name]; !inCSS {
		return e.attributes[name]
	}
	value := b.keyword(e, name)
	if value == "" || value == "auto" {
		return ""
	}
	length, ok := readLength(value, 1, 1)
	isPosition := name == "x" || name == "y" || name == "cx" || name == "cy"
	if ok && (length >= 0 || isPosition) {
		return value
	}
	e.noteUnreadable(value)
	return e.attributes[name]
}

// geometryPoint is like [style.point], for lengths that CSS may set too.
func (b *builder) geometryPoint(e *element, s *style, xName, yName string, fallback curve.Point) curve.Point {
	x := s.length(b.geometry(e, xName), s.viewport.X, fallback.X)
	y := s.length(b.geometry(e, yName), s.viewport.Y, fallback.Y)
	return curve.Pt(x, y)
}

// pathData returns the d of a <path>. CSS writes it as path("M0 0h8").
func (b *builder) pathData(e *element) string {
	if _, inCSS := e.styles["d"]; !inCSS {
		return e.attributes["d"]
	}
	value := b.property(e, "d")
	if value == "" || value == "none" || !b.spend(len(value)) {
		return ""
	}
	if inside, ok := strings.CutPrefix(value, "path("); ok {
		if data, _ := cutArgument(inside); data != "" {
			return data
		}
	}
	b.warnOfIgnoredProperty(e, "d", `write it as path("...")`)
	return e.attributes["d"]
}

// rootSize returns the text of the width and the height of the root.
//
// CSS overrides the attributes if it gives a side an absolute length. A size such as 100% or 1em
// only asks for the room that a web page has, so the attributes then say more about the drawing.
func (b *builder) rootSize(e *element) (width, height string) {
	isAbsolute := func(name string) bool {
		value := b.cssKeyword(e, name)
		if value == "" {
			return false
		}
		s := scanner{rest: value}
		switch _, unit := s.numberWithUnit(); unit {
		case "%", "em", "vw", "vh":
			return false
		}
		length, ok := readLength(value, 0, defaultFontSize)
		if !ok {
			e.noteUnreadable(value)
		}
		return length > 0
	}
	hasWidth, hasHeight := isAbsolute("width"), isAbsolute("height")
	side := func(name string, absolute bool) string {
		switch {
		case absolute:
			return b.cssKeyword(e, name)
		case e.styles[name] != "" && (hasWidth || hasHeight):
			return "" // this side follows from the other
		}
		return e.attributes[name]
	}
	return side("width", hasWidth), side("height", hasHeight)
}
