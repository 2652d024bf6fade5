package svg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A declaration is one "name: value" of CSS.
type declaration struct {
	name, value string
	important   bool
}

// A rule is one selector and the declarations that it applies.
type rule struct {
	selector     selector
	order        int // its position among all rules of the file
	declarations []declaration
}

// A styleSheet holds the rules of all <style> elements.
type styleSheet struct {
	// buckets groups the rules by [selector.bucket], so that an element is tested only against rules
	// that may match it. Illustrator writes a rule for each colour, so there can be thousands.
	buckets  map[string][]*rule
	numRules int
	work     int
}

// spend counts work against the budget. It reports whether any budget is left.
func (s *styleSheet) spend(work int) bool {
	s.work += work
	return !s.overBudget()
}

func (s *styleSheet) overBudget() bool { return s.work > styleBudget }

// cascade sets the styles of each element, from the style sheets and from its style attribute.
func (b *builder) cascade(elements []*element) error {
	sheet := styleSheet{buckets: map[string][]*rule{}}
	for _, e := range elements {
		if e.name != "style" || !strings.EqualFold(cmp.Or(e.attributes["type"], "text/css"), "text/css") {
			continue
		}
		if b.atRuleApplies(e, "@media "+cmp.Or(e.attributes["media"], "all")) {
			b.readRules(&sheet, e, withoutComments(string(e.text)))
		}
	}
	for _, e := range elements {
		var blocks [][]declaration
		for _, r := range sheet.matchingRules(e) {
			blocks = append(blocks, r.declarations)
		}
		if inline := e.attributes["style"]; inline != "" {
			blocks = append(blocks, readDeclarations(withoutComments(inline)))
		}
		sheet.apply(e, blocks)
		if sheet.overBudget() {
			return message.New(message.TooLarge, "the SVG's style sheets take too long to apply").
				WithFix("export it with presentation attributes or inline styles")
		}
		e.measureReadWork()
	}
	return nil
}

// apply sets e.styles. A later block overrides an earlier one, and !important overrides both.
func (s *styleSheet) apply(e *element, blocks [][]declaration) {
	const declarationWork = 4 // in each of the two passes
	if len(blocks) == 0 {
		return
	}
	e.styles = map[string]string{}
	for _, important := range []bool{false, true} {
		for _, block := range blocks {
			if !s.spend(declarationWork * len(block)) {
				return
			}
			for _, d := range block {
				if d.important != important {
					continue
				}
				// Figma writes a plain colour and then a wide-gamut one. Keep the plain colour.
				if d.isNewerColor() && e.ownProperty(d.name) != "" {
					continue
				}
				e.styles[d.name] = d.value
			}
		}
	}
}

// isNewerColor reports whether d sets a colour with a newer CSS function, such as oklch(),
// which [readColor] may be unable to read.
func (d declaration) isNewerColor() bool {
	const maxNameLength = 16
	if d.name != "fill" && d.name != "stroke" && !strings.HasSuffix(d.name, "color") {
		return false
	}
	function, _, isCall := strings.Cut(d.value[:min(len(d.value), maxNameLength)], "(")
	switch function {
	case "color", "color-mix", "lab", "lch", "oklab", "oklch", "hwb", "light-dark":
		return isCall
	}
	return false
}

// matchingRules returns the rules that match e, from the lowest priority to the highest.
func (s *styleSheet) matchingRules(e *element) []*rule {
	const classWork = 50
	if s.numRules == 0 {
		return nil
	}
	buckets := []string{anyElementBucket, e.name, "#" + e.attributes["id"]}
	for class := range strings.FieldsSeq(e.attributes["class"]) {
		if !s.spend(classWork) {
			return nil
		}
		buckets = append(buckets, "."+class)
	}
	var found []*rule
	for _, bucket := range buckets {
		for _, r := range s.buckets[bucket] {
			if s.overBudget() {
				return nil
			}
			if s.matches(r.selector, e) {
				found = append(found, r)
			}
		}
	}
	slices.SortFunc(found, func(a, b *rule) int {
		if c := cmp.Compare(a.selector.specificity(), b.selector.specificity()); c != 0 {
			return c
		}
		return cmp.Compare(a.order, b.order)
	})
	return found
}

// readRules adds the rules in text, which comes from the <style> element e, to the sheet.
func (b *builder) readRules(sheet *styleSheet, e *element, text string) {
	for !sheet.overBudget() {
		text = trimLeftSpace(text)
		if text == "" {
			return
		}
		prelude, block, rest := cutRule(text)
		text = rest
		if !strings.HasPrefix(prelude, "@") {
			if strings.Contains(block, "{") {
				b.warn(e, ignored("the CSS rules that are nested in %.40q are ignored", trimSpace(prelude)).
					WithFix("move them out of it, each with its whole selector"))
			}
			b.addRules(sheet, e, prelude, readDeclarations(block))
			continue
		}
		if !b.atRuleApplies(e, prelude) {
			continue
		}
		if sheet.spend(len(block)) { // the block is read once more for each at-rule around it
			b.readRules(sheet, e, block)
		}
	}
}

// addRules adds a rule for each selector in a comma-separated list.
func (b *builder) addRules(sheet *styleSheet, e *element, selectors string, declarations []declaration) {
	const ruleWork = 200
	for selectors != "" {
		var text string
		text, selectors = cutOutsideBrackets(selectors, ',')
		if !sheet.spend(ruleWork + len(text)) {
			return
		}
		sel, ok := readSelector(text)
		if !ok {
			b.warn(e, ignored("the CSS selector %.40q is ignored", trimSpace(text)).
				WithFix("export with presentation attributes or inline styles"))
			continue
		}
		sheet.numRules++
		r := &rule{selector: sel, order: sheet.numRules, declarations: declarations}
		bucket := sel.bucket()
		sheet.buckets[bucket] = append(sheet.buckets[bucket], r)
	}
}

// atRuleApplies reports whether the rules inside an at-rule, such as @media, apply on a screen with a light theme.
// If it cannot tell, it warns and reports false.
func (b *builder) atRuleApplies(e *element, prelude string) bool {
	compact := strings.ToLower(strings.Join(strings.Fields(prelude), ""))
	contains := func(text string) bool { return strings.Contains(compact, text) }
	startsWith := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(compact, prefix) })
	}
	switch {
	case compact == "@mediaall", compact == "@mediascreen", compact == "@media(prefers-color-scheme:light)":
		return true
	case compact == "@mediaprint", contains("prefers-reduced-motion"):
		return false
	case contains("prefers-color-scheme:dark") && !contains("not") && !contains(","):
		return false
	case startsWith("@import") && !contains("font"): // a missing font does not matter, since text is not drawn
		b.warn(e, ignored("@import is ignored, since no other file is read").WithFix("copy its rules into the SVG"))
	case startsWith("@media", "@supports", "@layer", "@container", "@scope"):
		b.warn(e, ignored("the rules within %.40q are ignored", trimSpace(prelude)).
			WithFix("move those that you want out of it"))
	}
	return false
}

// cutRule splits "prelude { block } rest". An at-rule may have no block, or a block with nested blocks.
func cutRule(text string) (prelude, block, rest string) {
	if end := atStatementEnd(text); end >= 0 {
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
	prelude, block, _ = strings.Cut(text, "{") // the end of the text closes an open block
	return prelude, block, ""
}

// atStatementEnd returns the index of the last byte of an at-rule without a block, such as @import, or -1 for
// any other rule. It skips semicolons inside quotes and parentheses, because the URL of a web font often has some.
func atStatementEnd(text string) int {
	if text[0] != '@' {
		return -1
	}
	var closer byte // the byte that ends the open quote or parenthesis, or 0
	for i := range len(text) {
		switch c := text[i]; {
		case closer != 0:
			if c == closer {
				closer = 0
			}
		case c == '"', c == '\'':
			closer = c
		case c == '(':
			closer = ')'
		case c == ';':
			return i
		case c == '{':
			return -1
		}
	}
	return len(text) - 1
}

func readDeclarations(text string) []declaration {
	const maxDeclarations = 1000 // more than CSS has properties
	var list []declaration
	for text != "" {
		var part string
		part, text = cutOutsideBrackets(text, ';')
		name, value, _ := strings.Cut(part, ":")
		name = trimSpace(name)
		if !strings.HasPrefix(name, "--") { // only the names of custom properties are case-sensitive
			// Browsers take a name such as -webkit-transform for the standard one.
			name = strings.TrimPrefix(strings.ToLower(name), "-webkit-")
		}
		value, priority := cutOutsideBrackets(value, '!')
		important := strings.EqualFold(trimSpace(priority), "important")
		value = trimSpace(value)
		if value != "" && len(list) < maxDeclarations {
			list = append(list, declaration{name: name, value: value, important: important})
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
