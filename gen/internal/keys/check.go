package keys

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// Check tests k's field in a table against its tags. It also tidies the value:
// a word gets its declared spelling, and a path loses any spaces around it.
func (k Key) Check(table reflect.Value) error {
	field := reflect.Indirect(k.Field(table))
	if len(k.Parts) > 0 && field.Len() != len(k.Parts) {
		const cause = "%s takes %d numbers, not %d"
		return message.New(message.InvalidValue, cause, message.Key(k.Name), len(k.Parts), field.Len()).
			WithFix("write %s", message.SetList(k.Name, k.Parts...))
	}
	return k.check(field)
}

func (k Key) check(v reflect.Value) error {
	switch v.Kind() {
	case reflect.Int:
		return k.checkNumber(float64(v.Int()))
	case reflect.Float64:
		return k.checkNumber(v.Float())
	case reflect.String:
		tidied, err := k.checkText(v.String())
		if err == nil && tidied != v.String() && v.CanSet() {
			v.SetString(tidied)
		}
		return err
	case reflect.Struct:
		return checkTable(v)
	case reflect.Slice, reflect.Map:
		return k.checkItems(v)
	}
	return nil
}

// checkTable checks the keys of an inline table, such as a glyph.
func checkTable(table reflect.Value) error {
	for _, k := range Of(table.Type()) {
		if k.Field(table).IsZero() {
			continue
		}
		if err := k.Check(table); err != nil {
			return err
		}
	}
	return nil
}

// checkItems checks a list or a map. A map has no order, so of several errors
// it returns the one that sorts first, which is the same on every run.
func (k Key) checkItems(items reflect.Value) error {
	var first error
	for _, item := range items.Seq2() {
		err := k.check(item)
		if err != nil && (first == nil || err.Error() < first.Error()) {
			first = err
		}
	}
	return first
}

func (k Key) checkNumber(n float64) error {
	isFinite := !math.IsNaN(n) && !math.IsInf(n, 0)
	if isFinite && (!k.HasRange() || n >= k.Min && n <= k.Max) {
		return nil
	}
	problem := message.New(message.InvalidValue, "%s cannot be %s", message.Key(k.Name), formatNumber(n))
	if k.HasRange() {
		return problem.WithFix("give a number from %s", k.Range())
	}
	return problem.WithFix("give a number")
}

func (k Key) checkText(text string) (tidied string, err error) {
	switch {
	case k.Paths:
		return k.checkPath(text)
	case len(k.Values) == 0:
		return text, nil
	}
	// "Top Left" and "top_left" both mean top-left.
	words := strings.Fields(strings.ToLower(strings.ReplaceAll(text, "_", " ")))
	tidied = strings.Join(words, "-")
	if !slices.Contains(k.Values, tidied) {
		return "", message.New(message.InvalidValue, "%s cannot be %q", message.Key(k.Name), text).
			WithFix("%s", suggest.Fix(tidied, k.Values))
	}
	return tidied, nil
}

func (k Key) checkPath(path string) (tidied string, err error) {
	tidied = strings.TrimSpace(path)
	if tidied == "" {
		return "", message.New(message.InvalidValue, "%s has an empty path", message.Key(k.Name)).WithFix("name a file")
	}
	// An output would otherwise create a folder named ~, and deleting that from a shell is dangerous.
	if strings.HasPrefix(path, "~/") || strings.HasPrefix(path, `~\`) {
		const cause = "%s cannot be %q, since only a shell knows ~"
		return "", message.New(message.UnsafePath, cause, message.Key(k.Name), path).WithFix("write the path in full")
	}
	return tidied, nil
}
