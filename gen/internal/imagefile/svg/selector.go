package svg

import "strings"

// A selector is a CSS selector, as the steps that check it from right to left.
type selector []step

// A step tests the element at hand, or moves on to another.
type step struct {
	// kind is 'n' for the element's name, or the sign that CSS has for it: . # [ = : or the combinators > + ~ and space.
	kind        byte
	name, value string
}

func readSelector(text string) (selector, bool) {
	const (
		signs    = ".#[:*>+~(" + space
		maxSteps = 64
	)
	var s selector
	for text = strings.Trim(text, space); text != "" && len(s) < maxSteps; {
		next := step{kind: text[0]}
		switch next.kind {
		case '*':
			text = text[1:]
		case '>', '+', '~', ' ', '\t', '\r', '\n':
			rest := strings.TrimLeft(text, ">+~"+space)
			next.kind, text = (strings.Trim(text[:len(text)-len(rest)], space) + " ")[0], rest
		case '[':
			var inside string
			var valued bool
			inside, text, _ = strings.Cut(text[1:], "]")
			if next.name, next.value, valued = strings.Cut(inside, "="); valued {
				next.kind, next.value = '=', strings.Trim(next.value, `"'`)
			}
			if strings.ContainsAny(next.name, "~|^$*") {
				return nil, false
			}
		case '(':
			return nil, false
		case '.', '#', ':':
			text = text[1:]
			fallthrough
		default:
			if strings.IndexByte(signs, next.kind) < 0 {
				next.kind = 'n'
			}
			end := strings.IndexAny(text, signs)
			if end < 0 {
				end = len(text)
			}
			next.name, text = text[:end], text[end:]
			if strings.Contains(next.name, `\`) || next.kind == ':' && (strings.HasSuffix(next.name, "-of-type") || next.name == "only-child") {
				return nil, false
			}
		}
		s = append(selector{next}, s...)
	}
	return s, text == "" && len(s) > 0
}

// key returns where a sheet keeps the selector.
func (s selector) key() string {
	switch s[0].kind {
	case 'n':
		return s[0].name
	case '.', '#':
		return string(s[0].kind) + s[0].name
	}
	return "*"
}

func (s selector) specificity() int {
	sum := 0
	for _, step := range s {
		switch step.kind {
		case '#':
			sum += 1 << 16
		case '.', '[', '=', ':':
			sum += 1 << 8
		case 'n':
			sum++
		}
	}
	return sum
}

func (s selector) matches(e *element, work *int) bool {
	*work += 4
	if e == nil || *work > styleWork {
		return false
	}
	if len(s) == 0 {
		return true
	}
	switch s[0].kind {
	case '>':
		return s[1:].matches(e.parent, work)
	case '+':
		return s[1:].matches(e.previous, work)
	case ' ':
		return s[1:].matches(e.parent, work) || s.matches(e.parent, work)
	case '~':
		return s[1:].matches(e.previous, work) || s.matches(e.previous, work)
	case '.':
		*work += len(e.attributes["class"])
	}
	return s[0].holds(e) && s[1:].matches(e, work)
}

func (s step) holds(e *element) bool {
	switch s.kind {
	case 'n':
		return e.name == s.name
	case '#':
		return e.attributes["id"] == s.name
	case '.':
		for class := range strings.FieldsSeq(e.attributes["class"]) {
			if class == s.name {
				return true
			}
		}
		return false
	case '[', '=':
		value, has := e.attributes[s.name]
		return has && (s.kind == '[' || value == s.value)
	case ':': // the rest, such as :hover, are never true of a still picture
		return s.name == "root" && e.parent == nil || s.name == "first-child" && e.previous == nil ||
			s.name == "last-child" && e.parent != nil && e.parent.children[len(e.parent.children)-1] == e
	}
	return true
}
