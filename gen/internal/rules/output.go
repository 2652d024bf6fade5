package rules

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// Output holds the facts about an output table.
type Output struct {
	// Extension is that of the file, with its dot.
	Extension   string
	HasTemplate bool
	// WriterKeys lists the keys that the file's writer reads.
	WriterKeys []string
}

// Check applies the rules for the keys of an output table.
func (f Output) Check() Verdicts { return outputRules().check(f) }

func outputRules() table[Output] {
	return table[Output]{rules: []rule[Output]{
		listedByWriter("package", "a Go file"),
		listedByWriter("go_type", "a Go file"),
		listedByWriter("attribute", "a C or Rust file"),
		listedByWriter("draw", "a C file"),
	}}
}

// listedByWriter returns the rule for a key that applies only to the kinds of file whose writers list it.
func listedByWriter(key, needs string) rule[Output] {
	return rule[Output]{
		keys:  []string{key},
		needs: needs,
		holds: func(f Output) bool { return slices.Contains(f.WriterKeys, key) },
		why: func(f Output) message.Text {
			if f.HasTemplate {
				return message.Words("with a template")
			}
			return message.Sprintf("for a %s file", f.Extension)
		},
	}
}
