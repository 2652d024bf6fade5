package macro

import (
	"slices"
	"strings"
)

// A branch is the current part of an open #if.
type branch struct {
	// settled is whether this part or an earlier part of the #if was taken.
	settled bool
	// skippedAt is the depth of the innermost part that is not taken: this part, or a part that encloses it.
	// It is 0 if all of them are taken.
	skippedAt int
	// undefined is a macro that the conditions so far name and the file does not define, if any.
	undefined string
}

// Depth returns how many #ifs are open.
func (t *Table) Depth() int { return len(t.branches) }

// SkippedAt returns the depth of the innermost #if that makes a compiler skip the current line, or 0.
func (t *Table) SkippedAt() int { return t.innermost().skippedAt }

// Undefined returns a macro that the innermost #if depends on and the file does not define, or "".
// For a condition that cannot be evaluated, it returns the condition.
func (t *Table) Undefined() string { return t.innermost().undefined }

func (t *Table) skipping() bool { return t.SkippedAt() > 0 }

func (t *Table) innermost() branch {
	if len(t.branches) == 0 {
		return branch{}
	}
	return t.branches[len(t.branches)-1]
}

// leave ends the innermost branch and returns it.
func (t *Table) leave() (b branch, ok bool) {
	if len(t.branches) == 0 {
		return branch{}, false
	}
	b = t.innermost()
	t.branches = t.branches[:len(t.branches)-1]
	return b, true
}

// enter starts a part of an #if. b is the previous part of the same #if, or zero.
func (t *Table) enter(b branch, directive string, condition []string) {
	holds := true
	switch directive {
	case "if", "elif":
		holds, _ = t.test(&b, condition)
	case "ifdef", "ifndef", "elifdef", "elifndef":
		defined, ok := t.test(&b, slices.Insert(condition, 0, "defined"))
		holds = ok && defined == strings.HasSuffix(directive, "ifdef")
	}
	if holds && !b.settled {
		b.settled = true
		b.skippedAt = t.SkippedAt()
	} else {
		b.skippedAt = t.Depth() + 1
	}
	t.branches = append(t.branches, b)
}

// test evaluates a condition, and records in b a macro that the file does not define. As in C, such a macro is 0.
func (t *Table) test(b *branch, condition []string) (holds, ok bool) {
	e := evaluator{tokens: t.expand(t.replaceDefined(b, condition), &t.otherWork), inCondition: true}
	e.lookUp = func(name string) (integer, bool) {
		if name != "true" && name != "false" {
			b.undefined = name
		}
		return integer{value: truth(name == "true")}, true
	}
	n, ok := e.evaluate()
	if !ok && b.undefined == "" {
		b.undefined = strings.Join(condition, "")
	}
	return ok && n.value != 0, ok
}

// replaceDefined puts 1 or 0 in place of each "defined NAME".
func (t *Table) replaceDefined(b *branch, condition []string) []string {
	var tokens []string
	afterDefined := false
	for _, token := range condition {
		switch {
		case token == "defined":
			afterDefined = true
		case afterDefined && isName(token):
			afterDefined = false
			if t.isMacro(token) {
				tokens = append(tokens, "1")
			} else {
				tokens = append(tokens, "0")
				b.undefined = token
			}
		default:
			tokens = append(tokens, token)
		}
	}
	return tokens
}
