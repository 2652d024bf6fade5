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
	// assumption is set if the file does not settle the condition that was tested last.
	// That is this part's own condition, unless the part is an #else or an earlier part was taken.
	assumption *Assumption
}

// Depth returns how many #ifs are open.
func (t *Table) Depth() int { return len(t.branches) }

// SkippedAt returns the depth of the innermost #if that makes a compiler skip the current line, or 0.
func (t *Table) SkippedAt() int { return t.innermost().skippedAt }

// OuterSkippedAt is [Table.SkippedAt] for the lines just outside the innermost #if.
func (t *Table) OuterSkippedAt() int {
	if t.Depth() < 2 {
		return 0
	}
	return t.branches[t.Depth()-2].skippedAt
}

// Assumption returns what was assumed to take or to skip the current part of an open #if, or nil.
// The outermost #if has the depth 1.
func (t *Table) Assumption(depth int) *Assumption {
	if depth == 0 {
		return nil
	}
	return t.branches[depth-1].assumption
}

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

// test evaluates a condition, and records in b what it had to assume.
func (t *Table) test(b *branch, condition []string) (holds, ok bool) {
	expanded := t.expand(t.replaceDefined(condition), &t.otherWork)
	holds, ok = evaluateCondition(expanded, nil, 0)
	if !b.settled {
		b.assumption = assumptionOf(expanded, ok)
	}
	return holds, ok
}

// replaceDefined puts 1 in place of each "defined NAME" of a macro. Any other
// name is kept as !!NAME, which is 0, so that an [Assumption] can list it.
func (t *Table) replaceDefined(condition []string) []string {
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
				tokens = append(tokens, "!", "!", token)
			}
		default:
			tokens = append(tokens, token)
		}
	}
	return tokens
}
