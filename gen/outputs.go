package gen

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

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
	// id is the name of the file's [output] table in problems. It is empty if the file has no such table.
	id string

	files []emit.File
	err   error
}

// firstTable returns the table at which a problem with the output's path is reported.
func (o *output) firstTable() string { return o.tables[0].id }

// planOutputs groups the tables by the files that they name. It needs no assets,
// so a bad extension is reported even for a table that fails to build.
func (b *build) planOutputs() []*output {
	var outputs []*output
	byPath := map[string]*output{}
	for _, t := range b.tables {
		for _, path := range t.spec.Target().Out {
			path = source.Clean(path)
			b.warnOfUnknownPlaceholder(t, path)
			o := byPath[path]
			if o == nil {
				o = &output{Output: emit.Output{Path: path}}
				byPath[path] = o
				outputs = append(outputs, o)
			}
			isRepeated := len(o.tables) > 0 && o.tables[len(o.tables)-1] == t
			if !isRepeated {
				o.tables = append(o.tables, t)
			}
		}
		b.warnOfNoOutput(t)
	}
	b.attachOptions(byPath)
	return b.claimFiles(outputs)
}

// attachOptions gives each output the keys of its [output] table.
func (b *build) attachOptions(byPath map[string]*output) {
	for _, path := range slices.Sorted(maps.Keys(b.manifest.Outputs)) {
		id := manifest.OutputTable(path)
		switch o := byPath[source.Clean(path)]; {
		case o == nil:
			fix := "name it in an asset's out"
			if len(byPath) > 0 {
				fix = suggest.Fix(path, slices.Sorted(maps.Keys(byPath)))
			}
			b.fail(id, "", message.New(message.InvalidValue, "no asset is written to %s", path).WithFix("%s", fix))
		case o.id != "":
			b.fail(id, "", message.New(message.OutputConflict, "[%s] is the same file", o.id).
				WithFix("keep one of the two tables"))
		default:
			o.id = id
			o.Options = b.manifest.Outputs[path]
		}
	}
}

// warnOfNoOutput warns of an image that is written nowhere. The other kinds are useful without
// a file: a font can draw another table's text, and an OSD font or a badge can be flashed.
func (b *build) warnOfNoOutput(t *table) {
	if t.spec.Image != nil && t.spec.Image.Out == nil && !t.faulty {
		b.warn(t.id, "", message.New(message.MissingKey, "nothing is written for it").
			WithFix("set %s", message.Set("out", t.spec.Name+".h")))
	}
}

// claimFiles makes sure that no two outputs write the same file. It returns the outputs that can be made.
func (b *build) claimFiles(outputs []*output) []*output {
	var claimed []*output
	owners := map[string]*output{} // by canonical path
	for _, o := range outputs {
		if b.claim(o, owners) {
			claimed = append(claimed, o)
		}
	}
	for path, o := range owners {
		for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if file := owners[dir]; file != nil {
				const cause = "%s needs a folder where %s is written"
				problem := message.New(message.OutputConflict, cause, o.Path, file.Path)
				b.fail(o.firstTable(), "out", problem.WithFix("rename one"))
			}
		}
	}
	return claimed
}

// claim records o as the owner of its files, and reports whether all of them were free.
func (b *build) claim(o *output, owners map[string]*output) bool {
	names, err := emit.Paths(o.Path, o.Options)
	if err != nil {
		b.reportOutput(o, err, b.fail)
		return false
	}
	for _, name := range names {
		path := b.canonicalPath(name)
		if other := owners[path]; other != nil {
			problem := message.New(message.OutputConflict, "%s and %s both write %s", other.Path, o.Path, name)
			b.fail(o.firstTable(), "out", problem.WithFix("name only one of them, in one spelling"))
			return false
		}
		owners[path] = o
	}
	return true
}

// canonicalPath returns the same path for all the names of one file.
// It is in lower case, because Windows and macOS ignore letter case.
func (b *build) canonicalPath(name string) string {
	fsys := b.files.FS
	absolute, _ := fsys.Abs(fsys.Resolve(b.files.Path(name)))
	return strings.ToLower(absolute)
}

// emitOutputs makes the content of each output, from those of its assets that were built.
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
		files = append(files, b.collectFiles(o)...)
	}
	return files
}

// collectFiles records the problems of an output that has been emitted, and returns its files.
func (b *build) collectFiles(o *output) []File {
	b.reportOutput(o, o.err, b.fail)
	size := 0
	for _, a := range o.Assets {
		size += a.Size()
	}
	if budget := o.Options.MaxBytes; budget > 0 && size > budget {
		const cause = "its assets take %d bytes, %d over the budget of %d"
		b.fail(o.id, "max_bytes", message.New(message.OverBudget, cause, size, size-budget, budget).
			WithFix("make them smaller, or raise %s", message.Key("max_bytes")))
	}
	var files []File
	for _, f := range o.files {
		b.reportOutput(o, errors.Join(f.Warnings...), b.warn)
		path := f.Path
		if path != Stdout {
			b.checkNotGlobbed(o, f)
			path = b.files.Path(path)
		}
		files = append(files, File{Path: path, Data: f.Data, Size: size, Marked: f.Marked, table: o.firstTable()})
	}
	return files
}

// checkNotGlobbed refuses a new output that a glob of the build would find. The
// first build would pass, and the second would fail because its output is now an input.
func (b *build) checkNotGlobbed(o *output, f emit.File) {
	if f.Marked {
		return // globs skip generated source code
	}
	if b.files.Exists(f.Path) {
		return // if a glob has found the file, it is refused as an input
	}
	if pattern, ok := b.files.WouldMatch(f.Path); ok {
		const cause = "%s matches %s, so the next build would read it"
		problem := message.New(message.OutputConflict, cause, f.Path, pattern)
		b.fail(o.firstTable(), "out", problem.WithFix("write to another folder, or narrow the pattern"))
	}
}

// reportOutput passes each of an output's errors to record, with the table and the key to blame.
func (b *build) reportOutput(o *output, errs error, record func(table, key string, err error)) {
	tableOf := sync.OnceValue(o.tablesByAsset)
	for _, err := range splitErrors(errs) {
		blamed, ok := errors.AsType[*emit.Error](err)
		switch {
		case ok && blamed.Asset != nil:
			record(tableOf()[blamed.Asset.Name], blamed.Key, err)
		case ok && o.id != "" && blamed.Key != "out":
			record(o.id, blamed.Key, err)
		default:
			record(o.firstTable(), "out", err)
		}
	}
}

// tablesByAsset returns the id of the table that made each of o's assets, by the asset's name.
func (o *output) tablesByAsset() map[string]string {
	ids := map[string]string{}
	for _, t := range o.tables {
		for _, a := range t.assets {
			ids[a.Name] = t.id
		}
	}
	return ids
}
