package svg

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

type declaration struct {
	name, value string
	important   bool
}

type rule struct {
	selector     selector
	order        int
	declarations []declaration
}

// A sheet holds rules under a class, id or name that an element must have for them to
// match, or under "*". Illustrator writes a rule for each colour, and they can be thousands.
type sheet struct {
	rules map[string][]*rule
	count int
	work  int
}

// cascade gives each element the styles that apply to it.
func (b *builder) cascade(elements []*element) error {
	s := sheet{rules: map[string][]*rule{}}
	for _, e := range elements {
		if e.name == "style" && cmp.Or(e.attributes["type"], "text/css") == "text/css" {
			b.readSheet(&s, e, withoutComments(string(e.text)))
		}
	}
	for _, e := range elements {
		var lists [][]declaration
		for _, r := range s.matching(e) {
			lists = append(lists, r.declarations)
		}
		if inline := e.attributes["style"]; inline != "" {
			lists = append(lists, readDeclarations(withoutComments(inline)))
		}
		s.apply(e, lists)
		if s.work > styleWork {
			return errors.New("the SVG's style sheets take too long to apply; export it with presentation attributes or inline styles")
		}
		e.weigh()
	}
	return nil
}

func (s *sheet) apply(e *element, lists [][]declaration) {
	const declarationWork = 8
	if len(lists) == 0 {
		return
	}
	e.styles = map[string]string{}
	for _, important := range []bool{false, true} {
		for _, list := range lists {
			s.work += declarationWork * len(list) / 2
			if s.work > styleWork {
				return
			}
			for _, d := range list {
				if d.important == important && (!isUnknownColor(d) || e.property(d.name) == "") {
					e.styles[d.name] = d.value
				}
			}
		}
	}
}

// isUnknownColor is true of the wide-gamut colours that Figma writes after a plain one, for those who cannot read them.
func isUnknownColor(d declaration) bool {
	if d.name != "fill" && d.name != "stroke" && !strings.HasSuffix(d.name, "color") {
		return false
	}
	function, _, isCall := strings.Cut(d.value[:min(len(d.value), 16)], "(")
	return isCall && slices.Contains([]string{"color", "color-mix", "lab", "lch", "oklab", "oklch", "hwb", "light-dark"}, function)
}

// matching returns the rules for e, the weakest first.
func (s *sheet) matching(e *element) []*rule {
	if s.count == 0 {
		return nil
	}
	const classWork = 50
	keys := []string{"*", e.name, "#" + e.attributes["id"]}
	for class := range strings.FieldsSeq(e.attributes["class"]) {
		s.work += classWork
		if s.work > styleWork {
			return nil
		}
		keys = append(keys, "."+class)
	}
	var found []*rule
	for _, key := range keys {
		for _, r := range s.rules[key] {
			if s.work > styleWork {
				return nil
			}
			if r.selector.matches(e, &s.work) {
				found = append(found, r)
			}
		}
	}
	slices.SortFunc(found, func(a, b *rule) int {
		return cmp.Or(a.selector.specificity()-b.selector.specificity(), a.order-b.order)
	})
	return found
}

func (b *builder) readSheet(s *sheet, e *element, text string) {
	const ruleWork = 200
	for s.work <= styleWork {
		var prelude, block string
		text = strings.TrimLeft(text, space)
		if text == "" {
			return
		}
		if prelude, block, text = cutRule(text); strings.HasPrefix(prelude, "@") {
			if b.applies(e, prelude) {
				s.work += len(block)
				b.readSheet(s, e, block)
			}
			continue
		}
		declarations := readDeclarations(block)
		for part := range strings.SplitSeq(prelude, ",") {
			s.work += ruleWork + len(part)
			if s.work > styleWork {
				return
			}
			sel, ok := readSelector(part)
			if !ok {
				b.warn(e, "the CSS selector %.40q is ignored; export with presentation attributes or inline styles", strings.Trim(part, space))
				continue
			}
			s.count++
			s.rules[sel.key()] = append(s.rules[sel.key()], &rule{sel, s.count, declarations})
		}
	}
}

// applies reports whether the rules within an @ rule hold on a light screen. It warns where it cannot tell.
func (b *builder) applies(e *element, prelude string) bool {
	rule := strings.ToLower(strings.Join(strings.Fields(prelude), ""))
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(rule, prefix) })
	}
	switch {
	case rule == "@mediaall", rule == "@mediascreen", rule == "@media(prefers-color-scheme:light)":
		return true
	case rule == "@mediaprint", strings.Contains(rule, "prefers-color-scheme:dark"), strings.Contains(rule, "prefers-reduced-motion"):
	case starts("@import") && !strings.Contains(rule, "font"):
		b.warn(e, "@import is ignored, since no other file is read; copy its rules into the SVG")
	case starts("@media", "@supports", "@layer", "@container", "@scope"):
		b.warn(e, "the rules within %.40q are ignored; move those that you want out of it", strings.Trim(prelude, space))
	}
	return false
}

// cutRule takes the first rule off a style sheet. One with an @ may have no block, or nested ones.
func cutRule(text string) (prelude, block, rest string) {
	if end := statementEnd(text); end >= 0 {
		return text[:end], "", text[end+1:]
	}
	start, depth := 0, 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '{':
			depth++
			if depth == 1 {
				start = i
			}
		case c == '}' && depth > 0:
			depth--
			if depth == 0 {
				return text[:start], text[start+1 : i], text[i+1:]
			}
		}
	}
	prelude, block, _ = strings.Cut(text, "{")
	return prelude, block, ""
}

// statementEnd returns the last byte of an @ rule that has no block, or else -1. That is the
// first semicolon outside quotes and brackets: the address of a web font has its own.
func statementEnd(text string) int {
	if text[0] != '@' {
		return -1
	}
	var closing byte
	for i := range len(text) {
		switch c := text[i]; {
		case closing != 0:
			if c == closing {
				closing = 0
			}
		case c == '"', c == '\'':
			closing = c
		case c == '(':
			closing = ')'
		case c == ';':
			return i
		case c == '{':
			return -1
		}
	}
	return len(text) - 1
}

func readDeclarations(text string) []declaration {
	const maxDeclarations = 1000 // CSS has fewer properties
	var list []declaration
	for part := range strings.SplitSeq(text, ";") {
		name, value, _ := strings.Cut(part, ":")
		value, important := strings.CutSuffix(strings.Trim(value, space), "!important")
		name, value = strings.Trim(name, space), strings.Trim(value, space)
		if !strings.HasPrefix(name, "--") {
			name = strings.ToLower(name)
		}
		if value != "" && len(list) < maxDeclarations {
			list = append(list, declaration{name, value, important})
		}
	}
	return list
}

func withoutComments(text string) string {
	var kept strings.Builder
	for {
		before, after, found := strings.Cut(text, "/*")
		if !found {
			return kept.String() + text
		}
		kept.WriteString(before)
		_, text, _ = strings.Cut(after, "*/")
	}
}
