// Package gen builds a manifest's pictures and fonts into the bytes that
// displays want. It is the library behind the pixbake command.
//
// [Build] does all its work in memory. Its [Result] is then written with
// [Result.Write], or compared with the existing files by [Result.Check]. The same
// inputs give the same bytes on any machine, and nothing here prints or exits.
//
// Files are read and written through the manifest's file system, which is the
// disk unless the manifest names another. See package [vfs].
package gen

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

// A Result is a build, held in memory.
type Result struct {
	// Assets is in the order of the manifest.
	Assets []*Asset
	// Files holds the outputs, in the order that the manifest first names them.
	Files []File
	// Warnings is about results that work, but are unlikely to be what was meant.
	Warnings manifest.Problems
	// Inputs holds the paths of the manifest and of every file that the build read, or tried to read.
	Inputs []string
	// Folders holds the paths of the folders in which a new file could change the build.
	Folders []string
	// FS is the file system that Write and Check use. A build takes it from the manifest. Nil means the disk.
	FS vfs.FS
}

// Build makes every asset of a manifest, and the content of every output.
//
// The error is either the error of ctx, or [manifest.Problems] with every problem that was found.
// There is a Result even with an error. It has no assets or files, but its inputs tell a watcher what to wait for.
func Build(ctx context.Context, m *manifest.Manifest) (*Result, error) {
	b := newBuild(m, filesOf(m))
	return b.finish(ctx, b.run(ctx))
}

// Assets is like [Build], but makes no outputs. Given names, it builds only those assets, and
// ignores faults in other tables. The name of a table stands for all the table's assets.
func Assets(ctx context.Context, m *manifest.Manifest, names ...string) (*Result, error) {
	b := newBuild(m, filesOf(m))
	b.keepTables(names)
	b.buildTables(ctx)
	b.checkNames()
	b.keepAssets(names)
	return b.finish(ctx, nil)
}

// A build holds what the phases have made and found so far.
type build struct {
	manifest           *manifest.Manifest
	files              *source.Files
	tables             []*table
	problems, warnings manifest.Problems
}

// filesOf returns the inputs of a build of m. None of them has been read yet.
func filesOf(m *manifest.Manifest) *source.Files {
	files := source.New(orDisk(m.FS), filepath.Dir(m.Path))
	ignoreOutputs(files, m)
	return files
}

// newBuild validates a manifest, and lists its tables.
func newBuild(m *manifest.Manifest, files *source.Files) *build {
	b := &build{manifest: m, files: files}
	if len(m.Assets) > source.MaxAssets {
		b.fail(m.Assets[source.MaxAssets].Table(), "", source.TooManyAssets(len(m.Assets)))
		return b
	}
	b.problems, _ = m.Validate().(manifest.Problems) //nolint:errorlint // Validate returns no other type
	hasProblem := map[string]bool{}
	for _, p := range b.problems {
		hasProblem[p.Table] = true
	}
	for _, spec := range m.Assets {
		if spec.Kind() == "" {
			continue // Validate has reported it
		}
		faulty := hasProblem[spec.Table()] || hasProblem[defaultsTableOf(spec)]
		b.tables = append(b.tables, newTable(files, spec, faulty))
	}
	if len(m.Assets) == 0 && len(b.problems) == 0 {
		b.fail("", "", message.New(message.MissingKey, "there are no assets").
			WithFix(`add a table such as [image.logo] with source = "logo.png"`))
	}
	return b
}

// defaultsTableOf returns the name of the table that an asset's defaults come from.
func defaultsTableOf(spec manifest.Asset) string { return "defaults." + string(spec.Kind()) }

// run goes through the phases of a build, and returns the outputs. A phase that finds a problem
// records it and lets the others go on, so that the user sees all the problems at once.
func (b *build) run(ctx context.Context) []File {
	outputs := b.planOutputs()
	b.buildTables(ctx)
	b.checkNames()
	outputs = b.gatherAssets(outputs)
	return b.emitOutputs(ctx, outputs)
}

// fail records an error at a key of a table. An empty key stands for the whole table.
func (b *build) fail(table, key string, err error) {
	b.problems = append(b.problems, b.manifest.Blame(table, key, err))
}

// warn is like fail, for a warning.
func (b *build) warn(table, key string, warning error) {
	b.warnings = append(b.warnings, b.manifest.Blame(table, key, warning))
}

// finish returns the result. It has assets and files only if there are no problems.
func (b *build) finish(ctx context.Context, files []File) (*Result, error) {
	r := &Result{Warnings: b.warnings.Sorted(), FS: b.manifest.FS}
	r.Inputs, r.Folders = b.files.Used()
	// A manifest that a program made may have a path only to give it a folder.
	if info, err := b.files.FS.Stat(b.manifest.Path); err == nil && info.Mode().IsRegular() {
		r.Inputs = slices.Insert(r.Inputs, 0, filepath.Clean(b.manifest.Path))
	}
	if err := ctx.Err(); err != nil {
		return r, err
	}
	inputs := inputGuard{fsys: b.files.FS, paths: r.Inputs}
	for _, f := range files {
		if err := inputs.check(f.Path); err != nil {
			b.fail(f.table, "out", err)
		}
	}
	if len(b.problems) > 0 {
		return r, b.problems.Sorted()
	}
	r.Assets, r.Files = b.assets(), files
	return r, nil
}

// assets returns the assets that have been built.
func (b *build) assets() []*Asset {
	var all []*Asset
	for _, t := range b.tables {
		for _, built := range t.assets {
			all = append(all, newAsset(t.spec, built, b.manifest.Outputs))
		}
	}
	return all
}
