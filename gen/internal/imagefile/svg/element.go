package svg

import (
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// An element is an XML element of the file, with its values still as text.
type element struct {
	name       string // empty if the element is not in the SVG namespace
	line       int
	attributes map[string]string
	styles     map[string]string // from style sheets and the style attribute; nil if there are none
	text       []byte
	parent     *element
	previous   *element // the sibling before it
	children   []*element

	// The builder sets these.
	readWork   int        // the work of reading the attributes and styles once
	path       curve.Path // a cache of the d or points attribute
	building   bool       // the element is being built, so a reference to it is a loop
	usedBy     *element   // the <use> that the element is being built for, or nil
	unreadable string     // the first value that could not be read
}

func (e *element) appendChild(child *element) {
	if n := len(e.children); n > 0 {
		child.previous = e.children[n-1]
	}
	child.parent = e
	e.children = append(e.children, child)
}

// styleParent returns the element that e inherits its style from, or nil for the root.
func (e *element) styleParent() *element {
	if e.usedBy != nil {
		return e.usedBy
	}
	return e.parent
}

// ownProperty returns a presentation property as it is set on e itself. CSS overrides an attribute.
func (e *element) ownProperty(name string) string {
	if value, ok := e.styles[name]; ok {
		return value
	}
	return e.attributes[name]
}

// noteUnreadable remembers a value that could not be read, for a warning.
//
// Only a value with a number or a function in it gets a warning. Any other value is a word such as "auto",
// or the "null" that some editors write. A browser uses the default for those too.
func (e *element) noteUnreadable(value string) {
	const digitsAndParenthesis = "0123456789("
	if e.unreadable == "" && strings.ContainsAny(value, digitsAndParenthesis) {
		e.unreadable = value
	}
}

// fraction reads a value of e that runs from 0 to 1, such as an opacity.
func (e *element) fraction(text string, fallback float64) float64 {
	if v, ok := readFraction(text); ok {
		return v
	}
	e.noteUnreadable(text)
	return fallback
}

// numbers reads an attribute that is a list of numbers. It returns nil if the list is not valid.
func (e *element) numbers(name string) []float64 {
	var list []float64
	s := scanner{rest: e.attributes[name]}
	for s.more() {
		list = append(list, s.number())
	}
	if s.failed {
		e.noteUnreadable(e.attributes[name])
		return nil
	}
	return list
}

// number reads an attribute that is one number.
func (e *element) number(name string, fallback float64) float64 {
	if list := e.numbers(name); len(list) == 1 {
		return list[0]
	}
	e.noteUnreadable(e.attributes[name])
	return fallback
}

// viewBox returns the viewBox attribute of e, if it has a valid one.
func (e *element) viewBox() (curve.Box, bool) {
	text := e.attributes["viewBox"]
	box, ok := readViewBox(text)
	if !ok {
		e.noteUnreadable(text)
	}
	return box, ok
}

// measureReadWork sets e.readWork. The builder parses the values of an element again each time that
// the element is used, and spends this much of its budget for that.
func (e *element) measureReadWork() {
	const baseWork = 100
	e.readWork = baseWork
	for _, values := range [...]map[string]string{e.attributes, e.styles} {
		for name, value := range values {
			readOnlyOnce := name == "d" || name == "points" || name == "style"
			if !readOnlyOnce {
				e.readWork += len(value)
			}
		}
	}
}

func (e *element) isShape() bool {
	switch e.name {
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		return true
	}
	return false
}

func (e *element) isGradient() bool { return e.name == "linearGradient" || e.name == "radialGradient" }

func (e *element) isAllowedInClipPath() bool {
	return e.isShape() || e.name == "use" || e.name == "text"
}

// isRenderable reports whether e is drawn where it is written, unlike a definition such as a gradient.
// It also applies SVG's conditional attributes, as a viewer in English with no extensions would.
func (e *element) isRenderable() bool {
	if _, ok := e.attributes["requiredExtensions"]; ok {
		return false
	}
	if languages, ok := e.attributes["systemLanguage"]; ok && !listsEnglish(languages) {
		return false
	}
	return e.isGraphic()
}

// isGraphic reports whether e is a shape, a group or another kind of element that can be drawn.
func (e *element) isGraphic() bool {
	switch e.name {
	case "g", "a", "switch", "svg", "use", "text", "flowRoot", "image", "foreignObject":
		return true
	}
	return e.isShape()
}

// listsEnglish reports whether a list such as "de, en-GB" has a language tag that starts with "en".
func listsEnglish(languages string) bool {
	list := strings.ReplaceAll(languages, " ", "")
	return strings.HasPrefix(list, "en") || strings.Contains(list, ",en")
}
