package manifest

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Validate returns, as [Problems], what is wrong with m's names and values,
// and what [Parse] found. It also changes a value such as "Top Left" to its
// declared spelling. Checks that need the files or the formats are left to the build.
func (m *Manifest) Validate() error {
	problems := slices.Clone(m.problems)
	for _, a := range m.Assets {
		if a.Name != "" && !ident.Valid(a.Name) {
			problems = append(problems, m.Blame(a.Table(), "", invalidName(a)))
		}
		if a.Kind() == "" {
			noKind := message.New(message.MissingKey, "the asset is of no one kind").
				WithFix("set one of Image, Font, OSD and Badge")
			problems = append(problems, m.Blame(a.Name, "", noKind))
			continue
		}
		problems = append(problems, m.check(a.Table(), "", a.keys())...)
	}
	for path, options := range m.Outputs {
		before := options
		problems = append(problems, m.check(OutputTable(path), "", reflect.ValueOf(&options).Elem())...)
		if options != before { // checking has tidied a value
			m.Outputs[path] = options
		}
	}
	if len(problems) == 0 {
		return nil
	}
	return problems.Sorted()
}

func invalidName(a Asset) error {
	rename := message.Either("call it", "give another name, such as --name")
	return message.New(message.InvalidName, "the name %q is not an identifier in C", a.Name).
		WithFix("%s %s", rename, ident.From(a.Name, string(a.Kind())))
}

// check returns the problems with the values in a table's struct. prefix is empty except for a badge's slot.
func (m *Manifest) check(table, prefix string, values reflect.Value) Problems {
	var problems Problems
	for _, key := range keys.Of(values.Type()) {
		switch field := key.Field(values); {
		case field.IsZero():
		case key.IsTables():
			for i := range field.Len() {
				problems = append(problems, m.check(table, slotPrefix(i), field.Index(i))...)
			}
		default:
			if err := checkKey(key, values); err != nil {
				problems = append(problems, m.Blame(table, prefix+key.Name, err))
			}
		}
	}
	return problems
}

// checkKey checks a value against its tags. A threshold has a range that tags cannot express.
func checkKey(key keys.Key, values reflect.Value) error {
	if t, ok := reflect.TypeAssert[Threshold](key.Field(values)); ok && t != Otsu && !t.isLuma() {
		return thresholdError(strconv.Itoa(int(t)))
	}
	return key.Check(values)
}

// Sets reports whether an asset sets a key itself, and not through the
// defaults. Keys are named as in [Manifest.Problem].
func (m *Manifest) Sets(a Asset, key string) bool {
	if a.Kind() == "" || m.positions[a.Table()][key].inherited {
		return false
	}
	values := a.keys()
	if slot, rest, ok := cutSlot(key); ok && a.Badge != nil && slot < len(a.Badge.Slots) {
		values, key = reflect.ValueOf(a.Badge.Slots[slot]), rest
	}
	declared, ok := keys.Find(values.Type(), key)
	return ok && !declared.Field(values).IsZero()
}
