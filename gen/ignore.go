package gen

import (
	"slices"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// ignoreOutputs keeps globs from finding the source code that m generates.
// Otherwise a second build of source = "old/*.h" would read the header that the first build wrote.
func ignoreOutputs(files *source.Files, m *manifest.Manifest) {
	// The outputs are not listed until a glob needs them.
	outputs := sync.OnceValue(func() outputPaths { return listOutputPaths(files, m) })
	files.Ignore = func(path string) bool {
		return outputs().contains(path) && source.IsGenerated(files.FS, path)
	}
}

// outputPaths holds the paths of the files that a manifest writes.
type outputPaths struct {
	all map[string]bool
	// patterns lists the paths that have the placeholder for an asset's name.
	patterns []string
}

func listOutputPaths(files *source.Files, m *manifest.Manifest) outputPaths {
	options := map[string]manifest.Output{}
	for name, own := range m.Outputs {
		options[source.Clean(name)] = own
	}
	paths := outputPaths{all: map[string]bool{}}
	for _, spec := range m.Assets {
		for _, out := range spec.Target().Out {
			out = source.Clean(out)
			names, _ := emit.Paths(out, options[out]) // planOutputs reports any error
			for _, name := range names {
				path := files.Path(name)
				if hasPlaceholder(name) && !paths.all[path] {
					paths.patterns = append(paths.patterns, path)
				}
				paths.all[path] = true
			}
		}
	}
	return paths
}

func (p outputPaths) contains(path string) bool {
	fits := func(pattern string) bool { return fitsPattern(path, pattern) }
	return p.all[path] || slices.ContainsFunc(p.patterns, fits)
}

// fitsPattern reports whether some asset's name would turn a path with the placeholder into the given path.
func fitsPattern(path, pattern string) bool {
	beforeName, _, _ := strings.Cut(pattern, namePlaceholder)
	fromName, ok := strings.CutPrefix(path, beforeName)
	if !ok {
		return false
	}
	for length := 1; length <= len(fromName); length++ {
		if strings.ReplaceAll(pattern, namePlaceholder, fromName[:length]) == path {
			return true
		}
	}
	return false
}
