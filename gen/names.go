package gen

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// checkNames refuses two assets of one name. Even in different files they
// would clash in the firmware, and preview and flash could not tell them apart.
func (b *build) checkNames() {
	owners := map[string]*table{}
	for _, t := range b.tables {
		t.assets = slices.DeleteFunc(t.assets, func(a *asset.Asset) bool {
			owner, taken := owners[a.Name]
			if taken {
				b.failf(t.id, "", "%s also makes an asset named %s; rename one of them", owner.id, a.Name)
			} else {
				owners[a.Name] = t
			}
			return taken
		})
	}
}

// keepTables drops the tables that can make none of the named assets, with their problems.
func (b *build) keepTables(names []string) {
	if len(names) == 0 {
		return
	}
	dropped := map[string]bool{}
	b.tables = slices.DeleteFunc(b.tables, func(t *table) bool {
		dropped[t.id] = !slices.ContainsFunc(names, func(name string) bool { return b.mayMake(t.spec, name) })
		return dropped[t.id]
	})
	b.problems = slices.DeleteFunc(b.problems, func(p manifest.Problem) bool { return dropped[p.Table] })
}

// mayMake reports whether a name could be that of a table, or of one of its assets.
func (b *build) mayMake(spec manifest.Asset, name string) bool {
	stem := spec.Name
	switch image := spec.Image; {
	case name == spec.Name:
		return true
	case image != nil && b.files.IsGlob(image.Source):
		if image.Prefix != nil && *image.Prefix == "" { // any name but another table's
			return !slices.ContainsFunc(b.manifest.Assets, func(other manifest.Asset) bool { return other.Name == name })
		}
		if image.Prefix != nil {
			stem = strings.TrimSuffix(*image.Prefix, "_")
		}
	case image != nil && len(image.Sizes) > 0, spec.Font != nil && len(spec.Font.Sizes) > 0:
	default:
		return false
	}
	return strings.HasPrefix(name, stem+"_")
}

// keepAssets drops those of a table that were not named, and refuses a name that nothing has.
func (b *build) keepAssets(names []string) {
	if len(names) == 0 || len(b.problems) > 0 {
		return
	}
	var known []string
	for _, spec := range b.manifest.Assets {
		known = append(known, spec.Name)
	}
	for _, t := range b.tables {
		t.assets = slices.DeleteFunc(t.assets, func(a *asset.Asset) bool {
			if a.Name != t.spec.Name {
				known = append(known, a.Name)
			}
			return !slices.Contains(names, t.spec.Name) && !slices.Contains(names, a.Name)
		})
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			b.failf("", "", "there is no asset named %q; %s", name, suggest.Fix(name, known))
		}
	}
}
