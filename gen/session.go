package gen

import (
	"context"
	"image"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/picture"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

// A Session builds one table at a time of a manifest that is being edited, and caches
// the sources that it has decoded. It assumes that the files do not change, so start
// a new Session when one does. A Session is not safe for concurrent use.
type Session struct {
	// Unsaved holds files that are not written yet, by their paths from the manifest's folder.
	// A build sees them on top of the manifest's file system, in globs too.
	Unsaved map[string][]byte

	files *source.Files
}

// A Draft is one table's part of a build.
type Draft struct {
	// Result has the assets that could be made, even if there are problems.
	// Its files lack the assets of other tables, so they must not be written.
	// Its inputs are those of the whole session.
	Result
	// Problems holds the errors in the table, in its defaults and in its outputs.
	Problems manifest.Problems
	// Unused holds the keys that have no effect on the table as it stands, whether
	// or not they are set. They are named as in [manifest.Manifest.Problem].
	Unused []string
	// Choices holds the values that apply, for each key that the table's format limits to
	// some of its values, such as compress. Values are spelt as in TOML, without quotes.
	Choices map[string][]string
}

// Draft builds one of m's Assets. All the manifests of a session must have the same Path.
//
// Problems with the table are in the Draft. The error is that of ctx, or says that two paths in Unsaved clash.
func (s *Session) Draft(ctx context.Context, m *manifest.Manifest, spec manifest.Asset) (*Draft, error) {
	if s.files == nil {
		s.files = filesOf(m)
		s.files.Cache = new(source.Cache)
	}
	ignoreOutputs(s.files, m) // an edit may have changed the outputs
	if err := s.addUnsaved(s.files, m); err != nil {
		return nil, err
	}

	b := newBuild(partFor(m, spec), s.files)
	// The font tables are there only for a text to use, so they are neither built nor reported.
	b.tables = b.tables[:min(len(b.tables), 1)]
	b.problems = slices.DeleteFunc(b.problems, func(p manifest.Problem) bool {
		return p.Table != spec.Table() && p.Table != defaultsTableOf(spec)
	})
	files := b.run(ctx)
	result, failure := b.finish(ctx, files)
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	d := &Draft{Result: *result, Problems: b.problems.Sorted()}
	if failure != nil {
		d.Assets, d.Files = b.assets(), files
	}
	for _, t := range b.tables {
		d.addVerdicts(t.env.Verdicts())
	}
	return d, nil
}

// Original returns the first frame of an image's source, as it is in the file but shrunk
// to fit a square of the given side. It also returns the full size, in which the crop key counts.
func (s *Session) Original(
	ctx context.Context, m *manifest.Manifest, spec *manifest.Image, side int,
) (frame image.Image, size image.Point, err error) {
	defer recoverInto(&err)
	// These files have no cache, so that the original does not push the edited picture out of the session's cache.
	files := filesOf(m)
	if err := s.addUnsaved(files, m); err != nil {
		return nil, image.Point{}, err
	}
	return picture.Original(task.New(ctx, files, nil), spec, side)
}

// addUnsaved gives files the file system of m, with the unsaved files on top.
func (s *Session) addUnsaved(files *source.Files, m *manifest.Manifest) error {
	files.FS = orDisk(m.FS)
	if len(s.Unsaved) == 0 {
		return nil
	}
	var unsaved []vfs.File
	for name, data := range s.Unsaved {
		unsaved = append(unsaved, vfs.File{Path: files.Path(name), Data: data})
	}
	files.FS = &vfs.Memory{Base: files.FS}
	return files.FS.WriteFiles(unsaved...)
}

// partFor returns the part of m that one table needs: the table itself, then the fonts, and the options of its outputs.
func partFor(m *manifest.Manifest, spec manifest.Asset) *manifest.Manifest {
	part := *m
	part.Assets = []manifest.Asset{spec}
	for _, other := range m.Assets {
		if other.Font != nil && other.Table() != spec.Table() {
			part.Assets = append(part.Assets, other)
		}
	}
	isWritten := map[string]bool{}
	for _, out := range spec.Target().Out {
		isWritten[source.Clean(out)] = true
	}
	part.Outputs = maps.Clone(m.Outputs)
	maps.DeleteFunc(part.Outputs, func(path string, _ manifest.Output) bool { return !isWritten[source.Clean(path)] })
	return &part
}

// addVerdicts fills in Unused and Choices.
func (d *Draft) addVerdicts(verdicts rules.Verdicts) {
	d.Choices = map[string][]string{}
	for _, verdict := range verdicts {
		if verdict.Unused {
			d.Unused = append(d.Unused, verdict.Key)
		}
		if verdict.Choices != nil {
			d.Choices[verdict.Key] = verdict.Choices
		}
	}
	slices.Sort(d.Unused)
	d.Unused = slices.Compact(d.Unused)
}
