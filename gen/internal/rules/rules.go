// Package rules declares when each manifest key applies, and which of its values do.
//
// Many keys have an effect only sometimes: threshold needs a 1-bit format, and
// hinting needs an SVG. Each such condition is one rule in this package:
//
//	{
//		keys:  []string{"mask"},
//		needs: "a format without alpha",
//		holds: func(f Image) bool { return !f.Colors.HasAlpha() },
//		why:   becauseFormat("has alpha of its own"),
//	}
//
// A rule is a pure function of some facts about a table. A builder gathers the
// facts, such as [Image] once it knows the format and [Sources] once it has read
// the files, and calls their Check method. The [Verdicts] then serve three readers:
//
//   - The build fails if a table sets a key that does not apply. If the key comes
//     from the defaults, the build ignores it.
//   - The editor hides the keys that do not apply, and offers only the values that do.
//   - The reference page prints what each key needs, from [Needs].
package rules

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A rule says that some keys have an effect only under a condition.
type rule[Facts any] struct {
	keys []string
	// needs completes "This key needs ..." on the reference page.
	needs string
	// holds reports whether the condition is met.
	holds func(Facts) bool
	// why completes the error "KEY means nothing ...".
	why func(Facts) message.Text
	// harmless, if set, reports whether the key's value asks for nothing anyway,
	// as dither = "none" does. Such a value is accepted where the key does not apply.
	harmless func(Facts) bool
}

// A valueRule says that only some values of a key apply.
type valueRule[Facts any] struct {
	key   string
	needs string
	// choices, if set, lists the values that apply, as TOML spells them without quotes.
	choices func(Facts) []string
	// check returns what is wrong with the key's value, or nil.
	check func(Facts) *message.Problem
}

// A table holds the rules that depend on one type of facts.
type table[Facts any] struct {
	rules      []rule[Facts]
	valueRules []valueRule[Facts]
}

// A Verdict is what one rule says about one key of a table.
type Verdict struct {
	Key string
	// Unused is whether the key has no effect, whatever its value.
	Unused bool
	// Choices lists the values that apply. It is nil unless the rule limits them to a list.
	Choices []string

	// refusal is nil if the key's value is acceptable. The wording waits until it
	// is needed, because most verdicts are about keys that nobody has set.
	refusal func() *message.Problem
}

// Refusal returns the error to report if the table itself sets the key, or nil if there is none.
func (v Verdict) Refusal() *message.Problem {
	if v.refusal == nil {
		return nil
	}
	return v.refusal()
}

// Verdicts is the outcome of checking some facts. A key that applies without limits has no verdict.
type Verdicts []Verdict

// Ignores reports whether a builder must go on as if a key were not set.
func (verdicts Verdicts) Ignores(key string) bool {
	return slices.ContainsFunc(verdicts, func(v Verdict) bool { return v.Key == key && v.refusal != nil })
}

func (t table[Facts]) check(facts Facts) Verdicts {
	var verdicts Verdicts
	for _, r := range t.rules {
		if r.holds(facts) {
			continue
		}
		isHarmless := r.harmless != nil && r.harmless(facts)
		for _, key := range r.keys {
			verdict := Verdict{Key: key, Unused: true}
			if !isHarmless {
				verdict.refusal = func() *message.Problem { return meansNothing(key, r.why(facts)) }
			}
			verdicts = append(verdicts, verdict)
		}
	}
	for _, r := range t.valueRules {
		verdict := Verdict{Key: r.key}
		if r.choices != nil {
			verdict.Choices = r.choices(facts)
			verdict.Unused = len(verdict.Choices) < 2 // there is nothing to choose
		}
		if problem := r.check(facts); problem != nil {
			verdict.refusal = func() *message.Problem { return problem }
		}
		verdicts = append(verdicts, verdict)
	}
	return verdicts
}

func meansNothing(key string, why message.Text) *message.Problem {
	return message.New(message.UnusedKey, "%s means nothing %s", message.Key(key), why).WithFix("remove it")
}

// because returns the why of a rule whose reason is always the same.
func because[Facts any](format string, args ...any) func(Facts) message.Text {
	return func(Facts) message.Text { return message.Sprintf(format, args...) }
}
