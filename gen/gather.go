package gen

import (
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// namePlaceholder in an output's path stands for the name of each asset, so that each gets a file of its own.
const namePlaceholder = "{name}"

func hasPlaceholder(path string) bool { return strings.Contains(path, namePlaceholder) }

// gatherAssets gives each output its assets. A path with the placeholder becomes one output for each asset.
func (b *build) gatherAssets(planned []*output) []*output {
	var outputs []*output
	hasNewPaths := false
	for _, o := range planned {
		if hasPlaceholder(o.Path) {
			hasNewPaths = true
			outputs = append(outputs, b.splitByAsset(o)...)
			continue
		}
		for _, t := range o.tables {
			o.Assets = append(o.Assets, t.assets...)
		}
		outputs = append(outputs, o)
	}
	if hasNewPaths {
		return b.claimFiles(outputs)
	}
	return outputs
}

// splitByAsset returns an output for each asset of an output whose path has the placeholder.
func (b *build) splitByAsset(o *output) []*output {
	var outputs []*output
	for _, t := range o.tables {
		for i, a := range t.assets {
			// All sizes of an icon font have the same constants, and a Go package can declare them only once.
			if i > 0 && isOneGoPackage(o.Path) {
				a = withoutIcons(a)
			}
			own := emit.Output{
				Path:    strings.ReplaceAll(o.Path, namePlaceholder, a.Name),
				Options: o.Options,
				Assets:  []*asset.Asset{b.withoutIndex(t, a)},
			}
			b.warnOfGoSuffix(t, o.Path, own.Path)
			outputs = append(outputs, &output{Output: own, tables: []*table{t}, id: o.id})
		}
	}
	return outputs
}

// isOneGoPackage reports whether all the files of a path with the placeholder are Go files in one folder.
func isOneGoPackage(pattern string) bool {
	return strings.EqualFold(path.Ext(pattern), ".go") && !hasPlaceholder(path.Dir(pattern))
}

// withoutIcons returns a copy of a font that declares no icon constants.
func withoutIcons(a *asset.Asset) *asset.Asset {
	if a.Font == nil {
		return a
	}
	font := *a.Font
	font.Icons = nil
	bare := *a
	bare.Font = &font
	return &bare
}

// withoutIndex returns a copy of a picture that is listed in no index. An index belongs
// only in a file that has all the pictures of the glob. It is an error if the table names no such file.
func (b *build) withoutIndex(t *table, a *asset.Asset) *asset.Asset {
	if a.Image == nil || a.Image.Index == "" {
		return a
	}
	holdsAllPictures := func(out string) bool { return !hasPlaceholder(out) }
	if !slices.ContainsFunc(t.spec.Target().Out, holdsAllPictures) {
		const cause = "%s needs a file that has all the pictures"
		problem := message.New(message.ConflictingKeys, cause, message.Key("index"))
		b.fail(t.id, "index", problem.WithFix("remove it, or take %s out of %s", namePlaceholder, message.Key("out")))
	}
	picture := *a.Image
	picture.Index = ""
	alone := *a
	alone.Image = &picture
	return &alone
}

// warnOfUnknownPlaceholder warns of a path with something like {size} in it.
func (b *build) warnOfUnknownPlaceholder(t *table, out string) {
	_, afterBrace, _ := strings.Cut(strings.ReplaceAll(out, namePlaceholder, ""), "{")
	if word, _, ok := strings.Cut(afterBrace, "}"); ok {
		const cause = "{%s} in %s stays as it is, since only %s is replaced"
		b.warn(t.id, "out", message.New(message.IgnoredInput, cause, word, out, namePlaceholder).
			WithFix("remove it, as a name has its size in it"))
	}
}
