package svg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	svgNamespace   = "http://www.w3.org/2000/svg"
	xlinkNamespace = "http://www.w3.org/1999/xlink"
)

// An xmlReader turns text into elements. Names and values are substrings of the text, not copies.
//
// Start and end tags must balance. Within a tag, the reader also accepts what HTML allows, such as
// a value without quotes, because icons are often copied out of web pages. It stops at its first error.
type xmlReader struct {
	rest string
	err  error

	// line is the line number at the start of uncounted. Lines are counted only when a number is needed.
	line      int
	uncounted string

	elements []*element
	open     []openTag
	// namespaces maps each prefix to its namespace. The default namespace has the prefix "".
	namespaces map[string]string
	// shadowed is a stack of the entries of namespaces that open tags have replaced.
	shadowed []binding

	tagAttributes []attribute // of the tag that is being read
	numAttributes int         // in the whole file
}

type attribute struct{ name, value string }

// declaredPrefix returns the prefix that a binds to a namespace, if any: "p" for xmlns:p, and "" for xmlns.
func (a attribute) declaredPrefix() (prefix string, ok bool) {
	if a.name == "xmlns" {
		return "", true
	}
	return strings.CutPrefix(a.name, "xmlns:")
}

type binding struct{ prefix, namespace string }

// An openTag is an element whose end tag has not been read yet.
type openTag struct {
	*element
	tag         string // the name as written, with any prefix
	numShadowed int    // the length of xmlReader.shadowed before this tag
}

// readElements returns all elements in the order of the file, so the root is first.
// It ignores anything after the end of the root.
func readElements(text string) ([]*element, error) {
	r := xmlReader{
		rest:          text,
		line:          1,
		uncounted:     text,
		namespaces:    map[string]string{"xlink": xlinkNamespace}, // web pages use it without declaring it
		tagAttributes: make([]attribute, 0, 12),
	}
	for r.err == nil && (len(r.open) > 0 || r.elements == nil) {
		r.addText(unescape(r.readUntil("<")))
		switch {
		case r.accept("!--"):
			r.readUntil("-->")
		case r.accept("![CDATA["):
			r.addText(r.readUntil("]]>"))
		case r.accept("?"):
			r.readUntil("?>")
		case r.accept("!"):
			r.skipDeclaration()
		case r.accept("/"):
			r.closeElement(strings.TrimRight(r.readUntil(">"), whitespace))
		default:
			r.readStartTag()
		}
	}
	return r.elements, r.err
}

func (r *xmlReader) currentLine() int {
	passed := r.uncounted[:len(r.uncounted)-len(r.rest)]
	r.line += strings.Count(passed, "\n")
	r.uncounted = r.rest
	return r.line
}

// fail records the first error, and drops the rest of the text so that every loop ends.
func (r *xmlReader) fail(problem *message.Problem) {
	if r.err == nil {
		r.err = message.Wrap("line %d: %s", r.currentLine(), problem)
	}
	r.rest = ""
}

func notWellFormed(detail string) *message.Problem {
	return message.New(message.DamagedFile, "the SVG is not well-formed XML (%s)", detail).
		WithFix("fix it, or export it again")
}

// failSyntax reports a syntax error. At the end of the text, it reports that as the likelier cause.
func (r *xmlReader) failSyntax(detail string) {
	if r.rest == "" {
		r.failAtEnd()
		return
	}
	r.fail(notWellFormed(detail))
}

// failAtEnd reports that the text has ended too early.
func (r *xmlReader) failAtEnd() {
	// The root is not an element until its start tag is complete, but its attributes show that it has begun.
	rootBegun := r.elements != nil || len(r.tagAttributes) > 0
	if !rootBegun {
		r.fail(notWellFormed("it has no <svg> element"))
		return
	}
	r.fail(notWellFormed("it is cut short"))
}

// accept skips prefix, if the text continues with it.
func (r *xmlReader) accept(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

// readUntil returns the text before a delimiter, and moves past both.
func (r *xmlReader) readUntil(delimiter string) string {
	before, after, found := strings.Cut(r.rest, delimiter)
	r.rest = after
	if !found {
		r.failAtEnd()
	}
	return before
}

func (r *xmlReader) skipSpace() {
	for r.rest != "" && r.rest[0] <= ' ' {
		r.rest = r.rest[1:]
	}
}

// readWord reads a name, or a value that has no quotes.
func (r *xmlReader) readWord() string {
	end := 0
	for end < len(r.rest) && !endsWord(r.rest[end]) {
		end++
	}
	word := r.rest[:end]
	r.rest = r.rest[end:]
	return word
}

func endsWord(c byte) bool {
	switch c {
	case '/', '<', '=', '>', '"', '\'':
		return true
	}
	return c <= ' '
}

// skipDeclaration skips a declaration such as <!DOCTYPE ...>. It also stops at a [, because
// the brackets of a DOCTYPE hold more declarations, which are then skipped one by one.
func (r *xmlReader) skipDeclaration() {
	for r.rest != "" {
		next := r.rest[:1]
		r.rest = r.rest[1:]
		switch next {
		case ">", "[":
			return
		case `"`, "'":
			r.readUntil(next)
		}
	}
}

// addText adds text to the innermost open element. Text that is only white space matters only in a style sheet.
func (r *xmlReader) addText(text string) {
	if len(r.open) == 0 {
		return
	}
	e := r.open[len(r.open)-1].element
	if e.name == "style" || strings.TrimSpace(text) != "" {
		e.text = append(e.text, text...)
	}
}

// readStartTag reads a start tag after its <, and opens its element.
func (r *xmlReader) readStartTag() {
	line := r.currentLine()
	tag := r.readWord()
	if tag == "" {
		r.failSyntax("a < starts no tag")
	}
	numShadowed := len(r.shadowed)
	selfClosing := r.readAttributes(tag)
	switch {
	case len(r.open) == maxDepth:
		r.fail(message.New(message.TooLarge, "the SVG nests more than %d elements deep", maxDepth).
			WithFix("ungroup them"))
	case len(r.elements) == maxElements:
		r.fail(tooComplex("the SVG has more than %d elements", maxElements))
	case r.elements == nil && !startsWithRootName(tag):
		r.fail(message.New(message.WrongFileType, "the XML starts with <%.40s>, not <svg>", tag).
			WithFix("export it as SVG"))
	}
	if r.err != nil {
		return
	}
	e := r.newElement(tag, line)
	if n := len(r.open); n > 0 {
		r.open[n-1].appendChild(e)
	}
	r.elements = append(r.elements, e)
	r.open = append(r.open, openTag{element: e, tag: tag, numShadowed: numShadowed})
	if selfClosing {
		r.closeElement(tag)
	}
}

// readAttributes reads the rest of a start tag into r.tagAttributes. It reports whether the tag ends with "/>".
func (r *xmlReader) readAttributes(tag string) (selfClosing bool) {
	r.tagAttributes = r.tagAttributes[:0]
	for r.err == nil {
		r.skipSpace()
		if r.accept(">") {
			return false
		}
		if r.accept("/>") {
			return true
		}
		a := r.readAttribute(tag)
		if prefix, ok := a.declaredPrefix(); ok {
			r.shadowed = append(r.shadowed, binding{prefix: prefix, namespace: r.namespaces[prefix]})
			r.namespaces[prefix] = a.value
		}
		r.tagAttributes = append(r.tagAttributes, a)
	}
	return false
}

func (r *xmlReader) readAttribute(tag string) attribute {
	name := r.readWord()
	r.skipSpace()
	value := ""
	if r.accept("=") {
		value = r.readValue()
	}
	if name == "" || strings.Contains(value, "<") {
		r.failSyntax(fmt.Sprintf("<%.40s> lacks a quote or its >", tag))
	}
	r.numAttributes++
	if r.numAttributes > maxAttributes {
		r.fail(tooComplex("the SVG has more than %d attributes", maxAttributes))
	}
	return attribute{name: name, value: strings.TrimSpace(unescape(value))}
}

func (r *xmlReader) readValue() string {
	r.skipSpace()
	switch {
	case r.accept(`"`):
		return r.readUntil(`"`)
	case r.accept("'"):
		return r.readUntil("'")
	}
	return r.readWord()
}

// newElement makes an element with r.tagAttributes. It leaves out names from other namespaces, such as Inkscape's.
func (r *xmlReader) newElement(tag string, line int) *element {
	e := &element{line: line, attributes: make(map[string]string, len(r.tagAttributes))}
	prefix, name, prefixed := strings.Cut(tag, ":")
	if !prefixed {
		prefix, name = "", tag
	}
	namespace := r.namespaces[prefix]
	undeclared := namespace == "" && !prefixed // an <svg> in a web page needs no xmlns
	if namespace == svgNamespace || undeclared {
		e.name = restoreCase(name)
	}
	for _, a := range r.tagAttributes {
		prefix, name, prefixed := strings.Cut(a.name, ":")
		switch {
		case !prefixed:
			e.attributes[restoreCase(a.name)] = a.value
		case r.namespaces[prefix] == svgNamespace && e.attributes[name] == "": // a plain name overrides this one
			e.attributes[name] = a.value
		case r.namespaces[prefix] == xlinkNamespace && name == "href":
			if e.attributes["href"] == "" { // a plain href overrides xlink:href
				e.attributes["href"] = a.value
			}
		}
	}
	return e
}

// restoreCase restores the capitals of a name that an HTML tool has changed to lower case.
func restoreCase(name string) string {
	for _, proper := range [...]string{
		"viewBox", "preserveAspectRatio", "pathLength", "clipPath", "clipPathUnits", "maskUnits", "maskContentUnits",
		"linearGradient", "radialGradient", "gradientUnits", "gradientTransform", "spreadMethod", "foreignObject",
		"filterUnits", "stdDeviation", "tableValues",
	} {
		if len(name) == len(proper) && strings.EqualFold(name, proper) {
			return proper
		}
	}
	return name
}

// closeElement closes the innermost open element, and restores the namespaces that it replaced.
func (r *xmlReader) closeElement(tag string) {
	if len(r.open) == 0 {
		r.failSyntax(fmt.Sprintf("</%.40s> closes nothing", tag))
		return
	}
	last := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	if last.tag != tag {
		r.fail(notWellFormed(fmt.Sprintf("the <%.40s> of line %d is closed by </%.40s>", last.tag, last.line, tag)))
	}
	for _, old := range slices.Backward(r.shadowed[last.numShadowed:]) {
		r.namespaces[old.prefix] = old.namespace
	}
	r.shadowed = r.shadowed[:last.numShadowed]
}
