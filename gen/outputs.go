package gen

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An output is one value of the out key, and the tables that name it.
type output struct {
	emit.Output
	tables []*table
	// id is how problems name its own table; empty when it has none.
	id string

	files []emit.File
	err   error
}

// planOutputs gathers the tables by the files that they name. It needs no
// asset, so a bad extension is reported even for one that fails to build.
func (b *build) planOutputs() []*output {
	var outputs []*output
	byPath := map[string]*output{}
	for _, t := range b.tables {
		for _, name := range t.spec.Target().Out {
			name = source.Clean(name)
			b.warnOfOtherSlots(t, name)
			if byPath[name] == nil {
				byPath[name] = &output{Output: emit.Output{Path: name}}
				outputs = append(outputs, byPath[name])
			}
			if o := byPath[name]; len(o.tables) == 0 || o.tables[len(o.tables)-1] != t {
				o.tables = append(o.tables, t)
			}
		}
		b.warnOfNoOutput(t)
	}
	for _, name := range slices.Sorted(maps.Keys(b.manifest.Outputs)) {
		id := manifest.OutputTable(name)
		switch o := byPath[source.Clean(name)]; {
		case o == nil && len(byPath) == 0:
			b.failf(id, "", "no asset is written to %s; name it in an asset's out", name)
		case o == nil:
			b.failf(id, "", "no asset is written to %s; %s", name, suggest.Fix(name, slices.Sorted(maps.Keys(byPath))))
		case o.id != "":
			b.failf(id, "", "[%s] is the same file; keep one of the two tables", o.id)
		default:
			o.id, o.Options = id, b.manifest.Outputs[name]
		}
	}
	return b.claimFiles(outputs)
}

// warnOfNoOutput spares the kinds that have a use without a file: a font sets
// text, and the others are flashed.
func (b *build) warnOfNoOutput(t *table) {
	if t.spec.Image != nil && t.spec.Image.Out == nil && !t.faulty {
		b.warnf(t.id, "", "nothing is written for it; set %s", message.Set("out", t.spec.Name+".h"))
	}
}

// claimFiles returns the outputs that can be made, each file by only one of them.
func (b *build) claimFiles(outputs []*output) []*output {
	owners := map[string]*output{}
	outputs = slices.DeleteFunc(outputs, func(o *output) bool {
		names, err := emit.Paths(o.Path, o.Options)
		if err != nil {
			b.reportOutput(o, err, b.failf)
			return true
		}
		for _, name := range names {
			// Letter case does not tell two files apart on Windows and macOS.
			absolute, _ := b.files.FS.Abs(b.files.FS.Resolve(b.files.Path(name)))
			place := strings.ToLower(absolute)
			if other := owners[place]; other != nil {
				b.failf(o.tables[0].id, "out", "%s and %s both write %s; name only one of them, in one spelling", other.Path, o.Path, name)
				return true
			}
			owners[place] = o
		}
		return false
	})
	for place, o := range owners {
		for dir := filepath.Dir(place); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if file := owners[dir]; file != nil {
				b.failf(o.tables[0].id, "out", "%s needs a folder where %s is written; rename one", o.Path, file.Path)
			}
		}
	}
	return outputs
}

// emitOutputs makes each output from those of its assets that built.
func (b *build) emitOutputs(ctx context.Context, outputs []*output) []File {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, o := range outputs {
		if len(o.Assets) > 0 && ctx.Err() == nil {
			group.Go(func() error {
				defer recoverInto(&o.err)
				o.files, o.err = emit.Files(o.Output, b.files)
				return nil
			})
		}
	}
	_ = group.Wait() // the errors are in the outputs
	b.warnOfGoClashes(outputs)
	var files []File
	for _, o := range outputs {
		b.reportOutput(o, o.err, b.failf)
		size := 0
		for _, a := range o.Assets {
			size += a.Size()
		}
		if budget := o.Options.MaxBytes; budget > 0 && size > budget {
			b.failf(o.id, "max_bytes", "its assets take %d bytes, %d over the budget of %d; make them smaller, or raise %s", size, size-budget, budget, message.Key("max_bytes"))
		}
		for _, f := range o.files {
			b.reportOutput(o, errors.Join(f.Warnings...), b.warnf)
			path := f.Path
			if path != Stdout {
				b.refuseFeedback(o, f)
				path = b.files.Path(path)
			}
			files = append(files, File{Path: path, Data: f.Data, Size: size, Marked: f.Marked, table: o.tables[0].id})
		}
	}
	return files
}

// refuseFeedback fails now what would fail the second time, when a glob has found the output.
func (b *build) refuseFeedback(o *output, f emit.File) {
	if f.Marked {
		return // globs skip it
	}
	if b.files.Exists(f.Path) {
		return // it is refused as an input
	}
	if pattern, ok := b.files.WouldMatch(f.Path); ok {
		b.failf(o.tables[0].id, "out", "%s matches %s, so the next build would read it; write to another folder, or narrow the pattern", f.Path, pattern)
	}
}

// reportOutput gives each of an output's errors the line of the key to blame.
func (b *build) reportOutput(o *output, err error, report func(table, key, format string, args ...any)) {
	owners := map[string]string{}
	for _, err := range flatten(err) {
		id, key := o.tables[0].id, "out"
		blamed, ok := errors.AsType[*emit.Error](err)
		switch {
		case ok && blamed.Asset != nil:
			if len(owners) == 0 {
				for _, t := range o.tables {
					for _, a := range t.assets {
						owners[a.Name] = t.id
					}
				}
			}
			id, key = owners[blamed.Asset.Name], blamed.Key
		case ok && o.id != "" && blamed.Key != "out":
			id, key = o.id, blamed.Key
		}
		report(id, key, "%v", err)
	}
}
