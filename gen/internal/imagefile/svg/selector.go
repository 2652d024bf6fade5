package svg

import (
	"slices"
	"strings"
)

// A selector is a CSS selector, stored as the steps that check it from right to left.
// "g > .a" is: test for the class a, move to the parent, test for the name g.
type selector []step

// A step tests the current element, or moves to another element.
type step struct {
	kind        stepKind
	name, value string
}

type stepKind uint8

const (
	testAnything       stepKind = iota // *
	testName                           // name
	testID                             // #name
	testClass                          // .name
	testPseudoClass                    // :name
	testAttribute                      // [name]
	testAttributeValue                 // [name=value]

	toAncestor        // white space
	toParent          // >
	toPreviousSibling // +
	toEarlierSibling  // ~
)

const (
	combinators = ">+~" + whitespace
	// selectorPunctuation holds the characters that end a name.
	selectorPunctuation = ".#[:*(" + combinators
)

// readSelector reads one selector. It reports false for syntax that this package does not support.
func readSelector(text string) (selector, bool) {
	const maxSteps = 64
	var s selector
	for text = trimSpace(text); text != ""; {
		next, rest, ok := cutStep(text)
		if !ok || len(s) == maxSteps {
			return nil, false
		}
		s = append(s, next)
		text = rest
	}
	slices.Reverse(s)
	return s, len(s) > 0
}

// cutStep reads the step at the start of text.
func cutStep(text string) (s step, rest string, ok bool) {
	switch text[0] {
	case '*':
		return step{kind: testAnything}, text[1:], true
	case '>', '+', '~', ' ', '\t', '\r', '\n':
		return step{kind: combinatorKind(text)}, strings.TrimLeft(text, combinators), true
	case '[':
		return cutAttributeStep(text[1:])
	case '(': // the argument of a pseudo-class such as :not()
		return step{}, "", false
	case '.':
		return cutNamedStep(testClass, text[1:])
	case '#':
		return cutNamedStep(testID, text[1:])
	case ':':
		return cutNamedStep(testPseudoClass, text[1:])
	default:
		return cutNamedStep(testName, text)
	}
}

// combinatorKind returns the kind of the combinator at the start of text.
func combinatorKind(text string) stepKind {
	switch text = trimLeftSpace(text); {
	case strings.HasPrefix(text, ">"):
		return toParent
	case strings.HasPrefix(text, "+"):
		return toPreviousSibling
	case strings.HasPrefix(text, "~"):
		return toEarlierSibling
	}
	return toAncestor
}

func cutAttributeStep(text string) (s step, rest string, ok bool) {
	inside, rest, _ := strings.Cut(text, "]")
	name, value, hasValue := strings.Cut(inside, "=")
	name, value = trimSpace(name), trimSpace(value)
	hasOperator := strings.ContainsAny(name, "~|^$*") // such as ^=
	hasFlag := strings.HasSuffix(value, " i") || strings.HasSuffix(value, " s")
	if hasOperator || hasFlag || strings.Contains(inside, `\`) {
		return step{}, "", false
	}
	if !hasValue {
		return step{kind: testAttribute, name: name}, rest, true
	}
	return step{kind: testAttributeValue, name: name, value: strings.Trim(value, `"'`)}, rest, true
}

func cutNamedStep(kind stepKind, text string) (s step, rest string, ok bool) {
	end := strings.IndexAny(text, selectorPunctuation)
	if end < 0 {
		end = len(text)
	}
	name := text[:end]
	hasEscapeOrNamespace := strings.ContainsAny(name, `\|`)
	if kind == testPseudoClass {
		name = strings.ToLower(name)
	}
	if hasEscapeOrNamespace || kind == testPseudoClass && !isKnownPseudoClass(name) {
		return step{}, "", false
	}
	return step{kind: kind, name: name}, text[end:], true
}

// isKnownPseudoClass reports whether [element.hasPseudoClass] gives the right answer for a name.
func isKnownPseudoClass(name string) bool {
	switch name {
	case "root", "first-child", "last-child":
		return true
	case "hover", "active", "focus", "focus-visible", "focus-within", "visited",
		"target", "checked", "disabled", "host":
		return true // these never apply to a static picture
	case "", "before", "after", "selection":
		return true // a pseudo-element, such as ::before, draws no shape
	}
	return false
}

// anyElementBucket is the bucket of the selectors that do not end in a name, a class or an id.
const anyElementBucket = "*"

// bucket returns the name, ".class" or "#id" that an element must have to match s, or anyElementBucket.
func (s selector) bucket() string {
	switch first := s[0]; first.kind {
	case testName:
		return first.name
	case testClass:
		return "." + first.name
	case testID:
		return "#" + first.name
	default:
		return anyElementBucket
	}
}

// specificity returns the three counts of CSS specificity, packed into a byte each so that they compare as one number.
func (s selector) specificity() int {
	var ids, classes, names int
	for _, step := range s {
		switch step.kind {
		case testID:
			ids++
		case testClass, testPseudoClass, testAttribute, testAttributeValue:
			classes++
		case testName:
			names++
		}
	}
	return ids<<16 | classes<<8 | names
}

// matches reports whether e matches a selector. It reports false if e is nil or the budget is used up.
func (s *styleSheet) matches(sel selector, e *element) bool {
	const stepWork = 4
	if !s.spend(stepWork) || e == nil {
		return false
	}
	if len(sel) == 0 {
		return true
	}
	first, rest := sel[0], sel[1:]
	switch first.kind {
	case toParent:
		return s.matches(rest, e.parent)
	case toPreviousSibling:
		return s.matches(rest, e.previous)
	case toAncestor:
		return s.matches(rest, e.parent) || s.matches(sel, e.parent)
	case toEarlierSibling:
		return s.matches(rest, e.previous) || s.matches(sel, e.previous)
	case testClass:
		s.spend(len(e.attributes["class"]))
	}
	return first.test(e) && s.matches(rest, e)
}

// test reports whether e passes a step that is not a combinator.
func (s step) test(e *element) bool {
	switch s.kind {
	case testName:
		return e.name == s.name
	case testID:
		return e.attributes["id"] == s.name
	case testClass:
		return e.hasClass(s.name)
	case testPseudoClass:
		return e.hasPseudoClass(s.name)
	case testAttribute:
		_, has := e.attributes[s.name]
		return has
	case testAttributeValue:
		value, has := e.attributes[s.name]
		return has && value == s.value
	default:
		return true
	}
}

func (e *element) hasClass(name string) bool {
	for class := range strings.FieldsSeq(e.attributes["class"]) {
		if class == name {
			return true
		}
	}
	return false
}

func (e *element) hasPseudoClass(name string) bool {
	switch name {
	case "root":
		return e.parent == nil
	case "first-child":
		return e.previous == nil
	case "last-child":
		return e.parent != nil && e.parent.children[len(e.parent.children)-1] == e
	default:
		return false
	}
}
