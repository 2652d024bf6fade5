package macro

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// An Assumption is an #if that tests macros which the file does not define. They count as
// undefined, as they do for a compiler, but the firmware's build may define them elsewhere.
type Assumption struct {
	// Macros holds the undefined names. It is empty if the condition cannot be evaluated for another reason.
	Macros []string
	// condition holds the tokens that are left after the file's own macros are expanded.
	condition []string
}

// assumptionOf returns nil if an expanded condition is valid, and the file settles it.
func assumptionOf(condition []string, isValid bool) *Assumption {
	var names []string
	for _, token := range condition {
		if isName(token) && token != "true" && token != "false" && !slices.Contains(names, token) {
			names = append(names, token)
		}
	}
	if names == nil && isValid {
		return nil
	}
	return &Assumption{Macros: names, condition: condition}
}

// Reversal returns #define lines that give the condition its other outcome, or nil if it finds none.
// It tries each macro alone and then all together, with 1 and with the numbers in the condition.
func (a *Assumption) Reversal() []string {
	const maxTries = 8 // of macros, and of values
	values := []int64{1}
	for _, token := range a.condition {
		if n, ok := lex.Integer(token); ok && len(values) < maxTries {
			values = append(values, max(n, 1), n+1)
		}
	}
	macros := a.Macros[:min(len(a.Macros), maxTries)]
	choices := append(slices.Collect(slices.Chunk(macros, 1)), macros)

	assumed, _ := evaluateCondition(a.condition, nil, 0)
	for _, names := range choices {
		for _, value := range values {
			if holds, ok := evaluateCondition(a.condition, names, value); ok && holds != assumed {
				return defineLines(names, value)
			}
		}
	}
	return nil
}

func defineLines(names []string, value int64) []string {
	var lines []string
	for _, name := range names {
		lines = append(lines, fmt.Sprintf("#define %s %d", name, value))
	}
	return lines
}

// evaluateCondition computes an expanded condition in which some names have a value. As in C, any other name is 0.
func evaluateCondition(condition, names []string, value int64) (holds, ok bool) {
	e := evaluator{tokens: condition, inCondition: true}
	e.lookUp = func(name string) (integer, bool) {
		if slices.Contains(names, name) {
			return integer{value: value}, true
		}
		return integer{value: truth(name == "true")}, true
	}
	n, ok := e.evaluate()
	return ok && n.value != 0, ok
}
