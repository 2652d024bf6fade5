package rules

import (
	"reflect"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

func TestRulesNameRealKeysAndSayWhatTheyNeed(t *testing.T) {
	for _, table := range []reflect.Type{
		reflect.TypeFor[manifest.Image](),
		reflect.TypeFor[manifest.Font](),
		reflect.TypeFor[manifest.OSD](),
		reflect.TypeFor[manifest.Badge](),
		reflect.TypeFor[manifest.Output](),
	} {
		needs := Needs(table)
		if len(needs) == 0 {
			t.Errorf("%s has no rules", table)
		}
		for key, conditions := range needs {
			if _, ok := keys.Find(table, key); !ok {
				t.Errorf("a rule is about %q, which is not a key of %s", key, table)
			}
			if slices.Contains(conditions, "") {
				t.Errorf("a rule about %q does not say what the key needs", key)
			}
		}
	}
}

func TestAHarmlessValueIsUnusedButAccepted(t *testing.T) {
	row, err := format.FindPicture("rgb888")
	if err != nil {
		t.Fatal(err)
	}
	verdictOn := func(dither manifest.Dither) Verdict {
		spec := &manifest.Image{Format: row.Name, Picture: manifest.Picture{Source: "a.png", Dither: dither}}
		verdicts := Image{Spec: spec, Format: row, Colors: row.Colors}.Check()
		return verdicts[slices.IndexFunc(verdicts, func(v Verdict) bool { return v.Key == "dither" })]
	}
	if none := verdictOn(manifest.DitherNone); !none.Unused || none.Refusal() != nil {
		t.Errorf("for none, Unused is %t and the refusal is %v", none.Unused, none.Refusal())
	}
	const want = "dither means nothing for rgb888, which has every tone; remove it"
	if got := verdictOn(manifest.DitherBayer).Refusal(); got == nil || got.Error() != want || got.Code != message.UnusedKey {
		t.Errorf("got %v, want %s", got, want)
	}
}
