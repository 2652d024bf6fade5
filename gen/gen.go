// Package gen builds a manifest's pictures and fonts into the bytes that
// displays want. It is the library behind the pixbake command.
//
// [Build] does all its work in memory. Its [Result] is then written with
// [Result.Write], or compared with what is on disk by [Result.Check]. The same
// inputs give the same bytes on any machine, and nothing here prints or exits.
//
// Data flows one way, and each stage is a folder of gen/internal:
//
//	manifest → source → picture, font, osd, badge → format → emit → vfs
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
	// Warnings tells of results that work, but are unlikely to be what was meant.
	Warnings manifest.Problems
	// Inputs holds the manifest and every file that the build read, or tried to.
	Inputs []string
	// Folders holds those in which a new file could change the build.
	Folders []string
	// FS is the file system that Write and Check use: the manifest's. Nil means the disk.
	FS vfs.FS
}

// Build makes every asset of a manifest, and the content of every output.
//
// The error is [manifest.Problems], all of them, or that of ctx. Even then
// there is a Result, with no assets or files: its inputs tell a watcher what to wait for.
func Build(ctx context.Context, m *manifest.Manifest) (*Result, error) {
	b := newBuild(m)
	outputs := b.planOutputs()
	b.buildTables(ctx)
	b.checkNames()
	files := b.emitOutputs(ctx, b.gatherAssets(outputs))
	return b.finish(ctx, files)
}

// Assets is [Build] without the outputs. Given names, it builds only those: a
// table's name stands for all its assets, and faults in other tables are ignored.
func Assets(ctx context.Context, m *manifest.Manifest, names ...string) (*Result, error) {
	b := newBuild(m)
	b.keepTables(names)
	b.buildTables(ctx)
	b.checkNames()
	b.keepAssets(names)
	return b.finish(ctx, nil)
}

// A build gathers what the stages make and find.
type build struct {
	manifest           *manifest.Manifest
	files              *source.Files
	tables             []*table
	problems, warnings manifest.Problems
}

func newBuild(m *manifest.Manifest) *build {
	b := &build{manifest: m, files: filesOf(m)}
	ignoreOutputs(b.files, m)
	if len(m.Assets) > source.MaxAssets {
		b.refuseCount(m.Assets[source.MaxAssets].Table(), len(m.Assets))
		return b
	}
	b.problems, _ = m.Validate().(manifest.Problems) //nolint:errorlint // it returns nothing else
	faulty := map[string]bool{}
	for _, p := range b.problems {
		faulty[p.Table] = true
	}
	for _, spec := range m.Assets {
		if spec.Kind() != "" {
			b.tables = append(b.tables, newTable(b.files, spec, faulty[spec.Table()] || faulty["defaults."+string(spec.Kind())]))
		}
	}
	if len(m.Assets) == 0 && len(b.problems) == 0 {
		b.failf("", "", `there are no assets; add a table such as [image.logo] with source = "logo.png"`)
	}
	return b
}

// filesOf returns the inputs of a build of m, none of them read yet.
func filesOf(m *manifest.Manifest) *source.Files {
	files := source.New(filepath.Dir(m.Path))
	files.FS = orDisk(m.FS)
	return files
}

func (b *build) failf(table, key, format string, args ...any) {
	b.problems = append(b.problems, b.manifest.Blame(table, key, message.Wrap(format, args...)))
}

func (b *build) warnf(table, key, format string, args ...any) {
	b.warnings = append(b.warnings, b.manifest.Blame(table, key, message.Wrap(format, args...)))
}

func (b *build) finish(ctx context.Context, files []File) (*Result, error) {
	r := &Result{Warnings: b.warnings.Sorted(), FS: b.manifest.FS}
	r.Inputs, r.Folders = b.files.Used()
	// A manifest made in memory may have a path only to give it a folder.
	if info, err := b.files.FS.Stat(b.manifest.Path); err == nil && info.Mode().IsRegular() {
		r.Inputs = slices.Insert(r.Inputs, 0, filepath.Clean(b.manifest.Path))
	}
	if err := ctx.Err(); err != nil {
		return r, err
	}
	inputs := inputGuard{fsys: b.files.FS, paths: r.Inputs}
	for _, f := range files {
		if err := inputs.check(f.Path); err != nil {
			b.failf(f.table, "out", "%v", err)
		}
	}
	if len(b.problems) > 0 {
		return r, b.problems.Sorted()
	}
	r.Assets, r.Files = b.assets(), files
	return r, nil
}

// assets returns those that have been built.
func (b *build) assets() (all []*Asset) {
	for _, t := range b.tables {
		for _, built := range t.assets {
			all = append(all, newAsset(t.spec, built))
		}
	}
	return all
}
