package gen

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// nameSlot in an out stands for the name of each asset, which so gets a file of its own.
const nameSlot = "{name}"

// gatherAssets gives each output its assets, and makes one output for each asset of a path with a nameSlot.
func (b *build) gatherAssets(planned []*output) []*output {
	var outputs []*output
	expanded := false
	for _, o := range planned {
		if !strings.Contains(o.Path, nameSlot) {
			for _, t := range o.tables {
				o.Assets = append(o.Assets, t.assets...)
			}
			outputs = append(outputs, o)
			continue
		}
		expanded = true
		for _, t := range o.tables {
			for i, a := range t.assets {
				if i > 0 && isOneGoPackage(o.Path) {
					a = withoutIcons(a)
				}
				own := emit.Output{Path: strings.ReplaceAll(o.Path, nameSlot, a.Name), Options: o.Options, Assets: []*asset.Asset{b.unlisted(t, a)}}
				b.warnOfGoSuffix(t, o.Path, own.Path)
				outputs = append(outputs, &output{Output: own, tables: []*table{t}, id: o.id})
			}
		}
	}
	if expanded {
		return b.claimFiles(outputs)
	}
	return outputs
}

func isOneGoPackage(pattern string) bool {
	return strings.EqualFold(path.Ext(pattern), ".go") && !strings.Contains(path.Dir(pattern), nameSlot)
}

// withoutIcons returns a without the constants that all sizes of an icon font share.
func withoutIcons(a *asset.Asset) *asset.Asset {
	if a.Font == nil {
		return a
	}
	bare, font := *a, *a.Font
	bare.Font, font.Icons = &font, nil
	return &bare
}

// warnOfOtherSlots is for an out that guesses at more slots than there are.
func (b *build) warnOfOtherSlots(t *table, out string) {
	_, rest, _ := strings.Cut(strings.ReplaceAll(out, nameSlot, ""), "{")
	if word, _, ok := strings.Cut(rest, "}"); ok {
		b.warnf(t.id, "out", "{%s} in %s stays as it is, since only %s is replaced; remove it, as a name has its size in it", word, out, nameSlot)
	}
}

// unlisted returns a without its index, which belongs only in a file that has all of its glob.
func (b *build) unlisted(t *table, a *asset.Asset) *asset.Asset {
	if a.Image == nil || a.Image.Index == "" {
		return a
	}
	if !slices.ContainsFunc(t.spec.Target().Out, func(out string) bool { return !strings.Contains(out, nameSlot) }) {
		b.failf(t.id, "index", "%s needs a file that has all the pictures; remove it, or take %s out of %s", message.Key("index"), nameSlot, message.Key("out"))
	}
	alone, picture := *a, *a.Image
	alone.Image, picture.Index = &picture, ""
	return &alone
}

// ignoreOutputs keeps globs from finding the code that m generates. Else
// source = "old/*.h" would find, the second time, the header that it made.
func ignoreOutputs(files *source.Files, m *manifest.Manifest) {
	outputs := sync.OnceValues(func() (written map[string]bool, patterns []string) {
		options := map[string]manifest.Output{}
		for name, own := range m.Outputs {
			options[source.Clean(name)] = own
		}
		written = map[string]bool{}
		for _, spec := range m.Assets {
			for _, out := range spec.Target().Out {
				names, _ := emit.Paths(source.Clean(out), options[source.Clean(out)]) // planning reports it
				for _, name := range names {
					if strings.Contains(name, nameSlot) && !written[files.Path(name)] {
						patterns = append(patterns, files.Path(name))
					}
					written[files.Path(name)] = true
				}
			}
		}
		return written, patterns
	})
	files.Ignore = func(path string) bool {
		written, patterns := outputs()
		fits := func(pattern string) bool { return fitsPattern(path, pattern) }
		return (written[path] || slices.ContainsFunc(patterns, fits)) && source.IsGenerated(files.FS, path)
	}
}

// fitsPattern reports whether file could be what a path with a nameSlot gives for some asset.
func fitsPattern(file, pattern string) bool {
	before, _, _ := strings.Cut(pattern, nameSlot)
	rest, ok := strings.CutPrefix(file, before)
	for end := 1; ok && end <= len(rest); end++ {
		if strings.ReplaceAll(pattern, nameSlot, rest[:end]) == file {
			return true
		}
	}
	return false
}
