package svg

import (
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// An expander replaces references to the entities that a DOCTYPE declares. Illustrator writes such entities.
type expander struct {
	values   map[string]string
	external map[string]bool // the entities that name another file
	// usedExternal is the first external entity that the text refers to.
	usedExternal string
	out          strings.Builder
	work         int // in bytes of output, plus a charge for each reference
}

const entityKeyword = "<!ENTITY"

// expandEntities replaces each &name; that the text itself declares. It leaves all other references to [unescape].
func expandEntities(text string) (string, error) {
	if !strings.Contains(text, entityKeyword) {
		return text, nil
	}
	x := expander{values: map[string]string{}, external: map[string]bool{}}
	body := x.readEntities(text)
	x.out.WriteString(text[:len(text)-len(body)])
	if !x.expand(body, 0) {
		return "", message.New(message.TooLarge, "the SVG's entities expand without end, or to too much text").
			WithFix("export it again as plain SVG")
	}
	if x.usedExternal != "" {
		return "", message.New(message.Unsupported,
			"the SVG's entity &%s; stands for another file, and no other file is read", x.usedExternal).
			WithFix("copy that part into this SVG")
	}
	return x.out.String(), nil
}

// readEntities reads each <!ENTITY name "value"> in text, and returns the text after the last value.
func (x *expander) readEntities(text string) string {
	escapeQuotes := strings.NewReplacer(`"`, "&quot;", "'", "&apos;")
	for len(x.values)+len(x.external) < maxElements {
		_, declaration, found := strings.Cut(text, entityKeyword)
		if !found {
			break
		}
		declaration = trimLeftSpace(declaration)
		nameEnd := strings.IndexAny(declaration, whitespace+"<")
		nameEnd = max(nameEnd, 0) // if the file ends inside the name, the name is empty
		name := declaration[:nameEnd]
		text = trimLeftSpace(declaration[nameEnd:])
		if !strings.HasPrefix(text, `"`) && !strings.HasPrefix(text, "'") { // SYSTEM or PUBLIC, and a file name
			x.external[name] = true
			continue
		}
		quote := text[:1]
		value, rest, _ := strings.Cut(text[1:], quote)
		text = rest
		if !strings.Contains(value, "<") { // a value without markup may be used inside a quoted attribute
			value = escapeQuotes.Replace(value)
		}
		if _, declared := x.values[name]; !declared { // in XML, the first declaration wins
			x.values[name] = value
		}
	}
	return text
}

// expand writes text to x.out with its entities replaced. It reports false if that passes a limit.
func (x *expander) expand(text string, depth int) bool {
	const (
		maxNesting    = 16
		maxNameLength = 128
		referenceWork = 16
	)
	for {
		before, after, found := strings.Cut(text, "&")
		x.work += len(before) + referenceWork
		if x.work > maxBytes || depth > maxNesting {
			return false
		}
		x.out.WriteString(before)
		if !found {
			return true
		}
		name, _, isReference := strings.Cut(after[:min(len(after), maxNameLength)], ";")
		if value, declared := x.values[name]; isReference && declared {
			if !x.expand(value, depth+1) {
				return false
			}
			text = after[len(name)+1:]
			continue
		}
		if isReference && x.external[name] && x.usedExternal == "" {
			x.usedExternal = name
		}
		x.out.WriteByte('&')
		text = after
	}
}

// unescape replaces character references such as &lt; and &#60;. Any other & is kept as it is.
func unescape(text string) string {
	const longestReference = len("#x0010ffff;")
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
		name, _, isReference := strings.Cut(after[:min(len(after), longestReference)], ";")
		if isReference {
			if c := referencedCharacter(name); c != 0 {
				out.WriteRune(c)
				text = after[len(name)+1:]
				continue
			}
		}
		out.WriteByte('&')
		text = after
	}
}

// referencedCharacter returns the character for a name such as "lt" or "#x3c", or 0 if there is none.
func referencedCharacter(name string) rune {
	const codePointBits = 21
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
	case "nbsp": // from HTML
		return ' '
	}
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return 0
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits = hex
		base = 16
	}
	// Bad digits give 0. A number that is too large gives an invalid rune, which is written as U+FFFD.
	code, _ := strconv.ParseUint(digits, base, codePointBits)
	return rune(code)
}
