package svg

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

const (
	svgSpace   = "http://www.w3.org/2000/svg"
	xlinkSpace = "http://www.w3.org/1999/xlink"
)

// An xmlReader turns text into elements, without copying it. Tags must balance, but what HTML
// allows within them is forgiven, since icons are copied out of web pages. Its first error sticks.
type xmlReader struct {
	rest    string
	counted string // rest, when line was brought up to date
	line    int
	err     error

	elements []*element
	open     []openTag
	// spaces has the namespace of each prefix, and hidden what the open tags replaced in it.
	spaces     map[string]string
	hidden     []attribute
	written    []attribute // of the tag at hand
	attributes int
}

type attribute struct{ name, value string }

type openTag struct {
	*element
	tag    string
	hidden int // the length of that list before it
}

// readElements returns all elements in the order of the file, so the root is first.
func readElements(text string) ([]*element, error) {
	r := xmlReader{rest: text, counted: text, line: 1, spaces: map[string]string{"xlink": xlinkSpace}, written: make([]attribute, 0, 12)}
	for r.err == nil && (len(r.open) > 0 || r.elements == nil) {
		r.addText(unescape(r.until("<")))
		switch {
		case r.skip("!--"):
			r.until("-->")
		case r.skip("![CDATA["):
			r.addText(r.until("]]>"))
		case r.skip("?"):
			r.until("?>")
		case r.skip("!"):
			r.skipDeclaration()
		case r.skip("/"):
			r.end(strings.TrimRight(r.until(">"), space))
		default:
			r.start()
		}
	}
	return r.elements, r.err
}

func (r *xmlReader) lineNow() int {
	r.line += strings.Count(r.counted[:len(r.counted)-len(r.rest)], "\n")
	r.counted = r.rest
	return r.line
}

func (r *xmlReader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("line %d: "+format, append([]any{r.lineNow()}, args...)...)
	}
	r.rest = ""
}

func (r *xmlReader) malformed(cause string) {
	switch {
	case r.rest != "":
	case r.elements == nil && len(r.written) == 0:
		cause = "it has no <svg> element"
	default:
		cause = "it is cut short"
	}
	r.fail("the SVG is not well-formed XML (%s); fix it, or export it again", cause)
}

func (r *xmlReader) skip(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

// until returns what comes before a mark, and moves past both.
func (r *xmlReader) until(mark string) (before string) {
	var found bool
	if before, r.rest, found = strings.Cut(r.rest, mark); !found {
		r.malformed("")
	}
	return before
}

func (r *xmlReader) skipSpace() {
	for r.rest != "" && r.rest[0] <= ' ' {
		r.rest = r.rest[1:]
	}
}

// word returns a name, or a value that has no quotes.
func (r *xmlReader) word() (word string) {
	i := 0
	for ; i < len(r.rest); i++ {
		if c := r.rest[i]; c <= ' ' || c == '/' || c == '<' || c == '=' || c == '>' || c == '"' || c == '\'' {
			break
		}
	}
	word, r.rest = r.rest[:i], r.rest[i:]
	return word
}

// skipDeclaration stops at the [ of a DOCTYPE, as what that holds is more declarations.
func (r *xmlReader) skipDeclaration() {
	for r.rest != "" {
		mark := r.rest[:1]
		r.rest = r.rest[1:]
		switch mark {
		case ">", "[":
			return
		case `"`, "'":
			r.until(mark)
		}
	}
}

func (r *xmlReader) addText(text string) {
	if n := len(r.open); n > 0 && (r.open[n-1].name == "style" || strings.TrimSpace(text) != "") {
		r.open[n-1].text = append(r.open[n-1].text, text...)
	}
}

func (r *xmlReader) start() {
	line, tag := r.lineNow(), r.word()
	if tag == "" {
		r.malformed("a < starts no tag")
	}
	opened := openTag{tag: tag, hidden: len(r.hidden)}
	empty := r.readAttributes(tag)
	switch {
	case len(r.open) == maxDepth:
		r.fail("the SVG nests more than %d elements deep; ungroup them", maxDepth)
	case len(r.elements) == maxElements:
		r.fail("the SVG has more than %d elements; %s", maxElements, simplify)
	case r.elements == nil && !isRootName(tag):
		r.fail("the XML starts with <%.40s>, not <svg>; export it as SVG", tag)
	}
	if r.err != nil {
		return
	}
	opened.element = r.newElement(tag, line)
	if n := len(r.open); n > 0 {
		r.open[n-1].adopt(opened.element)
	}
	r.elements, r.open = append(r.elements, opened.element), append(r.open, opened)
	if empty {
		r.end(tag)
	}
}

// readAttributes reads to the end of a start tag, and reports whether that ends the element too.
func (r *xmlReader) readAttributes(tag string) (empty bool) {
	r.written = r.written[:0]
	for r.skipSpace(); r.err == nil && !r.skip(">"); r.skipSpace() {
		if r.skip("/>") {
			return true
		}
		a := attribute{name: r.word()}
		r.skipSpace()
		if r.skip("=") {
			a.value = r.value()
		}
		if a.name == "" || strings.Contains(a.value, "<") {
			r.malformed(fmt.Sprintf("<%.40s> lacks a quote or its >", tag))
		}
		r.attributes++
		if r.attributes > maxAttributes {
			r.fail("the SVG has more than %d attributes; %s", maxAttributes, simplify)
		}
		a.value = strings.TrimSpace(unescape(a.value))
		if first, prefix, _ := strings.Cut(a.name, ":"); first == "xmlns" {
			r.hidden = append(r.hidden, attribute{prefix, r.spaces[prefix]})
			r.spaces[prefix] = a.value
		}
		r.written = append(r.written, a)
	}
	return false
}

func (r *xmlReader) value() string {
	r.skipSpace()
	switch {
	case r.skip(`"`):
		return r.until(`"`)
	case r.skip("'"):
		return r.until("'")
	}
	return r.word()
}

func (r *xmlReader) newElement(tag string, line int) *element {
	e := &element{line: line, attributes: make(map[string]string, len(r.written))}
	prefix, name, prefixed := strings.Cut(tag, ":")
	if !prefixed {
		prefix, name = "", tag
	}
	if within := r.spaces[prefix]; within == svgSpace || within == "" && !prefixed {
		e.name = withCapitals(name)
	}
	for _, a := range r.written {
		switch prefix, name, prefixed := strings.Cut(a.name, ":"); {
		case !prefixed:
			e.attributes[withCapitals(a.name)] = a.value
		case r.spaces[prefix] == svgSpace:
			e.attributes[name] = a.value
		case r.spaces[prefix] == xlinkSpace && name == "href":
			e.attributes[name] = cmp.Or(e.attributes[name], a.value)
		}
	}
	return e
}

// withCapitals restores a name that a tool for HTML has put in lower case.
func withCapitals(name string) string {
	for _, proper := range [...]string{
		"viewBox", "preserveAspectRatio", "pathLength", "clipPath", "clipPathUnits", "maskUnits", "maskContentUnits",
		"linearGradient", "radialGradient", "gradientUnits", "gradientTransform", "spreadMethod", "foreignObject",
	} {
		if len(name) == len(proper) && strings.EqualFold(name, proper) {
			return proper
		}
	}
	return name
}

func (r *xmlReader) end(tag string) {
	if len(r.open) == 0 {
		r.malformed(fmt.Sprintf("</%.40s> closes nothing", tag))
		return
	}
	last := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	if last.tag != tag {
		r.fail("the SVG is not well-formed XML (the <%.40s> of line %d is closed by </%.40s>); fix it, or export it again", last.tag, last.line, tag)
	}
	for ; len(r.hidden) > last.hidden; r.hidden = r.hidden[:len(r.hidden)-1] {
		old := r.hidden[len(r.hidden)-1]
		r.spaces[old.name] = old.value
	}
}

// unescape replaces XML's own references to characters. Any other & stands for itself.
func unescape(text string) string {
	const longest = len("#x0010ffff;")
	if !strings.Contains(text, "&") {
		return text
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "&")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		name, _, ended := strings.Cut(after[:min(len(after), longest)], ";")
		c := '&'
		text = after
		if ended && character(name) != 0 {
			c, text = character(name), after[len(name)+1:]
		}
		out.WriteRune(c)
	}
}

// character returns what a reference stands for, or 0.
func character(name string) rune {
	switch name {
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "amp":
		return '&'
	case "quot":
		return '"'
	case "apos":
		return '\''
	case "nbsp":
		return ' '
	}
	digits, numbered := strings.CutPrefix(name, "#")
	if !numbered {
		return 0
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, _ := strconv.ParseUint(digits, base, 21)
	return rune(code)
}
