package gen

import (
	"context"
	"image"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/picture"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Session builds a table at a time of a manifest that is being edited, and
// keeps the sources that it has decoded. So it takes the files to stay as they
// were: start a new one when any changes. It is not safe for concurrent use.
type Session struct {
	// Unsaved holds files that are not on disk yet, by their clean paths from
	// the manifest's folder, with forward slashes. Globs do not find them.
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
}

// Draft builds one of m's Assets. The error is that of ctx. All the manifests of a session have one Path.
func (s *Session) Draft(ctx context.Context, m *manifest.Manifest, spec manifest.Asset) (*Draft, error) {
	if s.files == nil {
		s.files = source.New(filepath.Dir(m.Path))
		s.files.Draft = new(source.Draft)
	}
	s.files.Draft.Unsaved = s.Unsaved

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
		if spec.Image != nil && t.hasSoundValues() {
			picture.NoteIdle(t.env, *spec.Image)
		}
		if spec.Font != nil {
			noteIdleInFont(t.env, spec.Font)
		}
		d.Unused = t.unusedKeys()
	}
	return d, nil
}

// Original returns the first frame of an image's source as it is in the file,
// shrunk if need be to fit a square, and the size in which the crop key counts.
func (s *Session) Original(ctx context.Context, m *manifest.Manifest, spec *manifest.Image, side int) (frame image.Image, size image.Point, err error) {
	defer recoverInto(&err)
	files := source.New(filepath.Dir(m.Path)) // or it would take the place of what the session keeps
	files.Draft = &source.Draft{Unsaved: s.Unsaved}
	ignoreOutputs(files, m)
	return picture.Original(task.New(ctx, files, nil), spec, side)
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

// noteIdleInFont notes the keys that leave a font's format no choice.
func noteIdleInFont(env *task.Env, spec *manifest.Font) {
	f, err := format.FindFont(spec.Format)
	if err != nil {
		return
	}
	for key, isIdle := range map[string]bool{"bpp": len(f.Depths) < 2, "compress": len(f.Compressions) == 0, "kerning": !f.Kerns} {
		if isIdle {
			env.Unused("for this format", key)
		}
	}
}

func (t *table) unusedKeys() []string {
	var keys []string
	_, notes := t.env.Notes()
	for _, note := range notes {
		keys = append(keys, note.Key)
		// Both need greys, but a dither is noted only once it is set.
		if slot, ok := strings.CutSuffix(note.Key, "gamma"); ok {
			keys = append(keys, slot+"dither")
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
