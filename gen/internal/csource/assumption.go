package csource

import (
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/csource/macro"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// This file warns where a result depends on a macro that the file does not define.

// Compiled returns the only definition of a name that a compiler would see.
// It returns nil if there is none, or several.
func (f *File) Compiled(name string) *Variable {
	definitions := f.named[name]
	i := slices.IndexFunc(definitions, (*Variable).IsActive)
	if i < 0 || slices.ContainsFunc(definitions[i+1:], (*Variable).IsActive) {
		return nil
	}
	return definitions[i]
}

// Rival returns a definition of v's name that an undefined macro switches off, and its number, counted from 1.
// It returns nil if there is none, or if v is switched off further in than that definition.
func (f *File) Rival(v *Variable) (rival *Variable, number int) {
	for i, other := range f.named[v.Name] {
		if other != v && other.SkippedBy != nil && other.SkippedAt >= v.SkippedAt {
			return other, i + 1
		}
	}
	return nil, 0
}

// ChoiceWarning is for a variable that was chosen by name alone. It returns a
// warning that tells how to choose the variable's [File.Rival], or nil if it has none.
func (f *File) ChoiceWarning(v *Variable) *message.Problem {
	rival, number := f.Rival(v)
	if rival == nil {
		return nil
	}
	symbol := message.Set("source_symbol", v.Name+"#"+strconv.Itoa(number))
	return Warning(rival.SkippedBy).WithFix("for the definition on line %d, set %s", rival.Span.Line, symbol)
}

// Assumptions returns the #ifs in v's initializer that the file does not settle.
func (v *Variable) Assumptions() []*macro.Assumption {
	var assumptions []*macro.Assumption
	for _, d := range v.Directives {
		if d.Assumption != nil {
			assumptions = append(assumptions, d.Assumption)
		}
	}
	return slices.Compact(assumptions)
}

// Warning says what was assumed, and how to get the other branch of the first #if.
// The cause starts with a verb, since the caller puts the name of the picture or font first.
func Warning(assumptions ...*macro.Assumption) *message.Problem {
	const maxNames = 6
	var names []string
	for _, assumption := range assumptions {
		for _, name := range assumption.Macros {
			if len(names) < maxNames && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	var warning *message.Problem
	switch len(names) {
	case 0:
		warning = message.New(message.Assumed, "depends on an #if that cannot be evaluated, which counts as false")
	case 1:
		warning = message.New(message.Assumed, "depends on the macro %s, which counts as undefined", names[0])
	default:
		const cause = "depends on the macros %s, which count as undefined"
		warning = message.New(message.Assumed, cause, suggest.List(names, "and"))
	}
	lines := assumptions[0].Reversal()
	if lines == nil {
		return warning.WithFix("for the other branch, change the line to #if 1 or #if 0")
	}
	for i, line := range lines {
		lines[i] = strconv.Quote(line)
	}
	return warning.WithFix("for the other branch, put %s at the top of the file", suggest.List(lines, "and"))
}
