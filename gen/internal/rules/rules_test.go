package rules

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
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
	got := verdictOn(manifest.DitherBayer).Refusal()
	if got == nil || got.Error() != want || got.Code != message.UnusedKey {
		t.Errorf("got %v, want %s", got, want)
	}
}

// Some conditions on the reference page describe a set of formats in words, which a new row could make untrue.
func TestNeedsDescribeTheRightFormats(t *testing.T) {
	for _, row := range format.Pictures() {
		facts := Image{Spec: &manifest.Image{Format: row.Name}, Format: row, Colors: row.Colors}
		verdicts := facts.Check()
		nameStartsWith := func(prefix string) bool { return strings.HasPrefix(row.Name, prefix) }
		isPlainOneBit := row.Colors.Bits() == 1 && !facts.isIndexed()
		for key, isDescribed := range map[string]bool{
			"channel_order": slices.ContainsFunc([]string{"rgb", "argb", "indexed"}, nameStartsWith),
			"threshold": isPlainOneBit && row.Colors.Kind() != pixel.Inked || row.Name == "epd-bwr" ||
				row.Name == "epd-bwy",
			"key_color":    nameStartsWith("rgb332") || nameStartsWith("rgb565"),
			"hinting":      isPlainOneBit || row.Colors.Kind() == pixel.Inked,
			"lvgl_version": nameStartsWith("lvgl"),
		} {
			if applies := !verdicts.Ignores(key); applies != isDescribed {
				t.Errorf("%s applies to %s: %t, but the reference says that it needs %q",
					key, row.Name, applies, Needs(reflect.TypeFor[manifest.Image]())[key])
			}
		}
	}
}
