package macro

import "slices"

// Macros can double each other, so expansion has a budget, which is counted in tokens. A file starts
// with maxWork, and each token of an expression earns workPerToken more. So a table of macro calls can
// have any length, and a macro that uses up the budget does not spoil the expressions after it.
const (
	maxWork      = 1 << 20
	workPerToken = 32
)

// An expander replaces macros with their bodies.
type expander struct {
	table *Table
	// work is the part of the budget that is used.
	work *int
}

// expand returns tokens with their macros replaced, and adds the cost to work.
// If the budget runs out, the result cannot be evaluated.
func (t *Table) expand(tokens []string, work *int) []string {
	*work = max(*work-workPerToken*len(tokens), 0)
	if !slices.ContainsFunc(tokens, t.isMacro) {
		return tokens
	}
	e := expander{t, work}
	expanded := e.appendExpanded(nil, tokens, nil)
	if e.isExhausted() {
		return []string{tooLong}
	}
	return expanded
}

func (e expander) isExhausted() bool { return *e.work >= maxWork }

// appendExpanded adds the expansion of tokens to result.
// It leaves alone the macros in enclosing, which are being replaced already.
func (e expander) appendExpanded(result, tokens, enclosing []string) []string {
	for len(tokens) > 0 && !e.isExhausted() {
		name := tokens[0]
		tokens = tokens[1:]
		d, ok := e.table.find(name)
		if !ok || len(enclosing) >= maxDepth || slices.Contains(enclosing, name) {
			result = append(result, name)
			continue
		}
		body := d.body
		if d.parameters != nil {
			// An argument may call the same macro, so the empty name only counts the depth.
			arguments, rest, isCall := e.arguments(tokens, append(enclosing, ""))
			if !isCall {
				result = append(result, name)
				continue
			}
			body = e.substitute(d, arguments)
			tokens = rest
		}
		*e.work += 1 + len(d.body)
		result = e.appendExpanded(result, body, append(enclosing, name))
	}
	return result
}

// arguments reads and expands the list in parentheses that tokens start with.
func (e expander) arguments(tokens, enclosing []string) (arguments [][]string, rest []string, ok bool) {
	if len(tokens) == 0 || tokens[0] != "(" {
		return nil, nil, false
	}
	depth, start := 0, 1
	for i := 0; i < len(tokens) && !e.isExhausted(); i++ {
		*e.work++
		token := tokens[i]
		if depth == 1 && (token == "," || token == ")") {
			arguments = append(arguments, e.appendExpanded(nil, tokens[start:i], enclosing))
			start = i + 1
		}
		switch token {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 {
			return arguments, tokens[i+1:], true
		}
	}
	return nil, nil, false
}

// substitute returns the body of a macro with the arguments in place of its parameters.
func (e expander) substitute(d definition, arguments [][]string) []string {
	var body []string
	for _, token := range d.body {
		i := slices.Index(d.parameters, token)
		if i < 0 || i >= len(arguments) {
			body = append(body, token)
			continue
		}
		*e.work = min(*e.work+len(arguments[i]), maxWork)
		if e.isExhausted() {
			return nil
		}
		body = append(body, arguments[i]...)
	}
	return body
}
