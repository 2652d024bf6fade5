package svg

import (
	"cmp"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/vector/curve"
)

// An element is one of the file's, as written.
type element struct {
	name             string // empty if it is of another namespace
	line             int
	attributes       map[string]string
	styles           map[string]string // from style sheets and the style attribute
	text             []byte
	parent, previous *element
	children         []*element

	weight int        // the work of reading its attributes and styles once
	path   curve.Path // its d or points, once read
	open   bool       // it is being built, so a reference to it is a loop
	user   *element   // the use that it is being built for
	unread string     // its first value that could not be read
}

// above returns the element that e inherits from.
func (e *element) above() *element { return cmp.Or(e.user, e.parent) }

// property returns what e itself says of a presentation property.
func (e *element) property(name string) string {
	if value, ok := e.styles[name]; ok {
		return value
	}
	return e.attributes[name]
}

// skip notes a value that could not be read, for a warning. A bare word such as auto, or
// the null that some editors write, gets none: a browser draws the default for it too.
func (e *element) skip(value string) {
	if e.unread == "" && strings.ContainsAny(value, "(0123456789") {
		e.unread = value
	}
}

// fraction reads an opacity or an offset of e.
func (e *element) fraction(text string, otherwise float64) float64 {
	if v, ok := readFraction(text); ok {
		return v
	}
	e.skip(text)
	return otherwise
}

func (e *element) weigh() {
	e.weight = 100
	for _, values := range [...]map[string]string{e.attributes, e.styles} {
		for name, value := range values {
			if name != "d" && name != "points" && name != "style" { // which are read only once
				e.weight += len(value)
			}
		}
	}
}

func (e *element) adopt(child *element) {
	if n := len(e.children); n > 0 {
		child.previous = e.children[n-1]
	}
	child.parent, e.children = e, append(e.children, child)
}
