package macro

import "slices"

// maxWork limits the tokens that expansion produces, since macros can double
// each other. Past the limit, macros stay as names, and so cannot be evaluated.
const maxWork = 1 << 20

// An expander replaces macros with their bodies.
type expander struct {
	table *Table
	// work counts towards maxWork.
	work *int
}

// expand returns tokens with their macros replaced, and adds the cost to work.
func (t *Table) expand(tokens []string, work *int) []string {
	isMacro := func(token string) bool {
		_, ok := t.find(token)
		return ok
	}
	if !slices.ContainsFunc(tokens, isMacro) {
		return tokens
	}
	return expander{t, work}.expand(tokens, nil)
}

// expand leaves alone the macros in enclosing, which are being replaced already.
func (e expander) expand(tokens, enclosing []string) []string {
	var result []string
	for len(tokens) > 0 {
		name := tokens[0]
		tokens = tokens[1:]
		d, ok := e.table.find(name)
		withinLimits := *e.work < maxWork && len(enclosing) < maxDepth
		if !ok || !withinLimits || slices.Contains(enclosing, name) {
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
		body = e.expand(body, append(enclosing, name))
		*e.work += 1 + len(body)
		result = append(result, body...)
	}
	return result
}

// arguments reads and expands the list in parentheses that tokens start with.
func (e expander) arguments(tokens, enclosing []string) (arguments [][]string, rest []string, ok bool) {
	if len(tokens) == 0 || tokens[0] != "(" {
		return nil, nil, false
	}
	depth, start := 0, 1
	for i, token := range tokens {
		*e.work++
		if depth == 1 && (token == "," || token == ")") {
			arguments = append(arguments, e.expand(tokens[start:i], enclosing))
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
		if i < 0 || i >= len(arguments) || *e.work >= maxWork {
			body = append(body, token)
			continue
		}
		body = append(body, arguments[i]...)
		*e.work += len(arguments[i])
	}
	return body
}
