// Package macro follows #define and #if through one file of C, and works out
// constant expressions, as far as the readers of arrays and fonts need.
//
// It only tells which lines a compiler would skip. A reader may still want
// them, since libraries put whole assets under an #ifdef for the user to switch on.
package macro

import (
	"slices"
	"strings"
)

// A Table is what is defined at the current line. The zero Table has nothing.
type Table struct {
	// macros holds those that a compiler would see, and anywhere also those of skipped lines.
	macros, anywhere map[string]definition
	constants        map[string]int64
	branches         []branch
	// work counts the tokens that macros have grown into, in the whole file.
	work int
}

type definition struct {
	// parameters is nil unless it is called like a function.
	parameters, body []string
}

// A branch is the current part of an #if.
type branch struct {
	// settled is whether its condition holds, or an earlier part's did.
	settled bool
	// skippedAt is 1 more than the index of the innermost branch, up to this one, that is not taken.
	skippedAt int
	// outside is a macro that its conditions name and the file does not define, if any.
	outside string
}

// Depth returns how many #ifs are open.
func (t *Table) Depth() int { return len(t.branches) }

// Skips reports whether a compiler skips the current line, by an #if past the first few.
func (t *Table) Skips(few int) bool { return t.SkippedAt() > few }

// SkippedAt returns the depth of the innermost #if by which a compiler skips the current line, or 0.
func (t *Table) SkippedAt() int {
	if len(t.branches) == 0 {
		return 0
	}
	return t.branches[len(t.branches)-1].skippedAt
}

// Outside returns a macro that the innermost #if depends on and the file does not define, or "".
func (t *Table) Outside() string {
	if len(t.branches) == 0 {
		return ""
	}
	return t.branches[len(t.branches)-1].outside
}

// SetConstant notes a const or an enumerator, which expressions know and #if does not.
func (t *Table) SetConstant(name string, value int64) {
	if t.constants == nil {
		t.constants = map[string]int64{}
	}
	if _, known := t.constants[name]; !known || !t.Skips(0) {
		t.constants[name] = value
	}
}

// Evaluate works out a constant expression.
func (t *Table) Evaluate(expression string) (int64, bool) {
	return evaluate(t.expand(split(expression), nil), func(name string) (int64, bool) {
		value, ok := t.constants[name]
		return value, ok
	})
}

// Obey follows one directive, given without its #.
func (t *Table) Obey(directive string) {
	tokens := split(directive)
	if len(tokens) == 0 {
		return
	}
	switch name, rest := tokens[0], tokens[1:]; {
	case name == "define" && len(rest) > 0:
		_, after, _ := strings.Cut(directive[strings.Index(directive, name)+len(name):], rest[0])
		t.define(rest[0], rest[1:], strings.HasPrefix(after, "("))
	case name == "undef" && len(rest) > 0 && !t.Skips(0):
		delete(t.macros, rest[0])
		delete(t.anywhere, rest[0])
	case name == "if", name == "ifdef", name == "ifndef":
		t.enter(branch{}, name, rest)
	case len(t.branches) == 0:
	case name == "elif", name == "else", name == "endif":
		b := t.branches[len(t.branches)-1]
		t.branches = t.branches[:len(t.branches)-1]
		if name != "endif" {
			t.enter(b, name, rest)
		}
	}
}

func (t *Table) define(name string, body []string, isFunction bool) {
	d := definition{body: body}
	if end := slices.Index(body, ")"); isFunction && end > 0 {
		d = definition{slices.DeleteFunc(body[1:end:end], func(token string) bool { return token == "," }), body[end+1:]}
	}
	if t.macros == nil {
		t.macros, t.anywhere = map[string]definition{}, map[string]definition{}
	}
	t.anywhere[name] = d
	if !t.Skips(0) {
		t.macros[name] = d
	}
}

// find gives a skipped line the latest definition, which is likely that of its own branch.
func (t *Table) find(name string) (definition, bool) {
	if t.Skips(0) {
		d, ok := t.anywhere[name]
		return d, ok
	}
	d, ok := t.macros[name]
	return d, ok
}

// enter starts a part of an #if.
func (t *Table) enter(b branch, directive string, condition []string) {
	if directive == "ifdef" || directive == "ifndef" {
		condition = slices.Insert(condition, 0, "defined")
	}
	var resolved []string
	asked := false
	for _, token := range condition {
		switch {
		case token == "defined":
			asked = true
			continue
		case asked && isName(token):
			name := token
			token, asked = "1", false
			if !t.has(name) {
				token, b.outside = "0", name
			}
		}
		resolved = append(resolved, token)
	}
	value, ok := evaluate(t.expand(resolved, nil), func(name string) (int64, bool) {
		if name != "true" && name != "false" {
			b.outside = name
		}
		return truth(name == "true"), true
	})
	if !ok && directive != "else" && b.outside == "" {
		b.outside = strings.Join(condition, "")
	}
	taken := !b.settled && (directive == "else" || ok && (value != 0) != (directive == "ifndef"))
	b.settled, b.skippedAt = b.settled || taken, t.SkippedAt()
	if !taken {
		b.skippedAt = len(t.branches) + 1
	}
	t.branches = append(t.branches, b)
}

func (t *Table) has(name string) bool {
	_, ok := t.find(name)
	return ok
}

// maxWork bounds expansion, since macros can double each other. Past it they stay as names.
const maxWork = 1 << 20

// expand replaces the macros in tokens, but for those that are being replaced already.
func (t *Table) expand(tokens, within []string) []string {
	var result []string
	for len(tokens) > 0 {
		name := tokens[0]
		tokens = tokens[1:]
		d, ok := t.find(name)
		body := d.body
		ok = ok && t.work < maxWork && len(within) < maxDepth && !slices.Contains(within, name)
		if ok && d.parameters != nil {
			body, tokens, ok = t.call(d, tokens, append(within, ""))
		}
		if !ok {
			result = append(result, name)
			continue
		}
		body = t.expand(body, append(within, name))
		t.work += 1 + len(body)
		result = append(result, body...)
	}
	return result
}

// call puts the arguments that tokens start with into the body of a macro.
func (t *Table) call(d definition, tokens, within []string) (body, rest []string, ok bool) {
	var arguments [][]string
	depth, start, end := 0, 1, 0
	for ; end == 0 || depth > 0; end++ {
		t.work++
		if end == len(tokens) || tokens[0] != "(" {
			return nil, tokens, false
		}
		if depth == 1 && (tokens[end] == "," || tokens[end] == ")") {
			arguments, start = append(arguments, t.expand(tokens[start:end], within)), end+1
		}
		depth += int(truth(tokens[end] == "(") - truth(tokens[end] == ")"))
	}
	for _, token := range d.body {
		if i := slices.Index(d.parameters, token); i >= 0 && i < len(arguments) && t.work < maxWork {
			body = append(body, arguments[i]...)
			t.work += len(arguments[i])
		} else {
			body = append(body, token)
		}
	}
	return body, tokens[end:], true
}
