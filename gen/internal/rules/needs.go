package rules

import (
	"reflect"
	"slices"

	"github.com/pixbake/pixbake/gen/manifest"
)

// Needs returns the conditions under which the keys of a manifest struct apply, by key.
// Each condition completes the sentence "This key needs ...".
func Needs(keys reflect.Type) map[string][]string {
	needs := map[string][]string{}
	switch keys {
	case reflect.TypeFor[manifest.Image](), reflect.TypeFor[manifest.Picture]():
		pictureRules().addNeeds(needs)
		typefaceRules().addNeeds(needs)
		imageRules().addNeeds(needs)
		sourceRules().addNeeds(needs)
	case reflect.TypeFor[manifest.Font]():
		fontFormatRules().addNeeds(needs)
		fontSourceRules().addNeeds(needs)
	case reflect.TypeFor[manifest.OSD]():
		osdRules().addNeeds(needs)
	case reflect.TypeFor[manifest.Badge]():
		badgeRules().addNeeds(needs)
	case reflect.TypeFor[manifest.Output]():
		outputRules().addNeeds(needs)
	}
	return needs
}

func (t table[Facts]) addNeeds(needs map[string][]string) {
	add := func(key, condition string) {
		if !slices.Contains(needs[key], condition) {
			needs[key] = append(needs[key], condition)
		}
	}
	for _, r := range t.rules {
		for _, key := range r.keys {
			add(key, r.needs)
		}
	}
	for _, r := range t.valueRules {
		add(r.key, r.needs)
	}
}
