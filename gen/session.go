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

// A Session builds a table at a time of a manifest that is being edited, and
// keeps the sources that it has decoded. So it takes the files to stay as they
// were: start a new one when any changes. It is not safe for concurrent use.
type Session struct {
	// Unsaved holds files that are not written yet, by their paths from the manifest's folder.
	// A build sees them on top of the manifest's file system, in globs too.
	Unsaved map[string][]byte

	files *source.Files
}

// A Draft is one table's part of a build.
type Draft struct {
	// Result has the assets that could be made even where there are problems.
	// Its files hold no other table's assets, so they are not for writing.
	// Its inputs are those of the whole session.
	Result
	// Problems holds those of the table, of its defaults and of its outputs.
	Problems manifest.Problems
	// Unused holds the keys that mean nothing for the table as it stands, set or
	// not. They are named as in [manifest.Manifest.Problem].
	Unused []string
	// Choices holds the values that apply, for each key that the table's format limits to
	// some of its values, such as compress. Values are spelt as in TOML, without quotes.
	Choices map[string][]string
}

// Draft builds one of m's Assets. The error is that of ctx, or says that the paths in Unsaved clash.
// All the manifests of a session have one Path.
func (s *Session) Draft(ctx context.Context, m *manifest.Manifest, spec manifest.Asset) (*Draft, error) {
	if s.files == nil {
		s.files = filesOf(m)
		s.files.Cache = new(source.Cache)
	}
	if err := s.addUnsaved(s.files, m); err != nil {
		return nil, err
	}
	ignoreOutputs(s.files, m)
	b := newBuild(only(m, spec))
	b.files = s.files
	b.problems = slices.DeleteFunc(b.problems, func(p manifest.Problem) bool {
		return p.Table != spec.Table() && p.Table != "defaults."+string(spec.Kind())
	})
	b.tables = b.tables[:min(len(b.tables), 1)]
	outputs := b.planOutputs()
	b.buildTables(ctx)
	b.checkNames()
	files := b.emitOutputs(ctx, b.gatherAssets(outputs))
	result, failure := b.finish(ctx, files) // its errors are those of ctx and b.problems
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

// Original returns the first frame of an image's source as it is in the file,
// shrunk if need be to fit a square, and the size in which the crop key counts.
func (s *Session) Original(ctx context.Context, m *manifest.Manifest, spec *manifest.Image, side int) (frame image.Image, size image.Point, err error) {
	defer recoverInto(&err)
	// These files have no cache. The original would push the edited picture out of the session's cache.
	files := filesOf(m)
	if err := s.addUnsaved(files, m); err != nil {
		return nil, image.Point{}, err
	}
	ignoreOutputs(files, m)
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

// only returns the part of m that one table needs: itself, then the fonts, and the options of its outputs.
func only(m *manifest.Manifest, spec manifest.Asset) *manifest.Manifest {
	part := *m
	part.Assets = []manifest.Asset{spec}
	for _, other := range m.Assets {
		if other.Font != nil && other.Table() != spec.Table() {
			part.Assets = append(part.Assets, other)
		}
	}
	part.Outputs = maps.Clone(m.Outputs)
	maps.DeleteFunc(part.Outputs, func(path string, _ manifest.Output) bool {
		return !slices.ContainsFunc(spec.Target().Out, func(out string) bool { return source.Clean(out) == source.Clean(path) })
	})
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
