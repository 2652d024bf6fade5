package gen

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// checkNames refuses two assets with the same name. Even in different files they
// would clash in the firmware, and preview and flash could not tell them apart.
func (b *build) checkNames() {
	owners := map[string]*table{}
	for _, t := range b.tables {
		var unique []*asset.Asset
		for _, a := range t.assets {
			if owner := owners[a.Name]; owner != nil {
				problem := message.New(message.DuplicateName, "%s also makes an asset named %s", owner.id, a.Name)
				b.fail(t.id, "", problem.WithFix("rename one of them"))
				continue
			}
			owners[a.Name] = t
			unique = append(unique, a)
		}
		t.assets = unique
	}
}

// keepTables drops the tables that can make none of the named assets, and drops their problems.
func (b *build) keepTables(names []string) {
	if len(names) == 0 {
		return
	}
	dropped := map[string]bool{}
	for _, t := range b.tables {
		dropped[t.id] = !slices.ContainsFunc(names, func(name string) bool { return b.mayMake(t.spec, name) })
	}
	b.tables = slices.DeleteFunc(b.tables, func(t *table) bool { return dropped[t.id] })
	b.problems = slices.DeleteFunc(b.problems, func(p manifest.Problem) bool { return dropped[p.Table] })
}

// mayMake reports whether a name could be that of a table, or of one of the table's assets.
func (b *build) mayMake(spec manifest.Asset, name string) bool {
	if name == spec.Name {
		return true
	}
	isGlob := spec.Image != nil && b.files.IsGlob(spec.Image.Source)
	if isGlob && spec.Image.Prefix != nil {
		prefix := *spec.Image.Prefix
		if prefix == "" {
			return !b.hasTable(name) // the assets are named after their files, so any other name may be one
		}
		return strings.HasPrefix(name, strings.TrimSuffix(prefix, "_")+"_")
	}
	makesSeveral := isGlob || hasSizes(spec)
	return makesSeveral && strings.HasPrefix(name, spec.Name+"_")
}

func (b *build) hasTable(name string) bool {
	return slices.ContainsFunc(b.manifest.Assets, func(spec manifest.Asset) bool { return spec.Name == name })
}

func hasSizes(spec manifest.Asset) bool {
	if spec.Image != nil {
		return len(spec.Image.Sizes) > 0
	}
	return spec.Font != nil && len(spec.Font.Sizes) > 0
}

// keepAssets drops the assets that were not named, and refuses a name that no table or asset has.
func (b *build) keepAssets(names []string) {
	if len(names) == 0 || len(b.problems) > 0 {
		return
	}
	var known []string
	for _, spec := range b.manifest.Assets {
		known = append(known, spec.Name)
	}
	for _, t := range b.tables {
		for _, a := range t.assets {
			if a.Name != t.spec.Name {
				known = append(known, a.Name)
			}
		}
		if !slices.Contains(names, t.spec.Name) {
			t.assets = slices.DeleteFunc(t.assets, func(a *asset.Asset) bool { return !slices.Contains(names, a.Name) })
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			b.fail("", "", message.New(message.InvalidName, "there is no asset named %q", name).
				WithFix("%s", suggest.Fix(name, known)))
		}
	}
}
