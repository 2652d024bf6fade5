package gen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/badge"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/osd"
	"github.com/pixbake/pixbake/gen/internal/picture"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A table is one asset table of the manifest, and what it builds into.
type table struct {
	spec manifest.Asset
	// id is how problems name it: "image.splash".
	id string
	// faulty is whether the manifest's reader refused some of its keys.
	faulty bool

	env    *task.Env
	assets []*asset.Asset
	err    error
}

func newTable(files *source.Files, spec manifest.Asset, faulty bool) *table {
	if spec.Name == "" {
		spec.Name = nameAfterSource(files, spec)
	}
	return &table{spec: spec, id: spec.Table(), faulty: faulty}
}

// nameAfterSource names an asset after its source file, or a glob's folder, or else its output.
func nameAfterSource(files *source.Files, spec manifest.Asset) string {
	var file string
	switch {
	case spec.Image != nil:
		file = spec.Image.Source
	case spec.Font != nil:
		file = spec.Font.Source
	case spec.OSD != nil:
		file = spec.OSD.Source
	}
	for file = source.Clean(file); files.IsGlob(file); {
		file = path.Dir(file)
	}
	if out := spec.Target().Out; file == "." && len(out) > 0 && out[0] != Stdout {
		file = source.Clean(out[0])
	}
	stem := strings.TrimSuffix(path.Base(file), ".gz")
	return ident.From(strings.TrimSuffix(stem, path.Ext(stem)), string(spec.Kind()))
}

// buildTables runs the tables side by side. Each keeps its own results, so the
// order in which they finish does not show.
func (b *build) buildTables(ctx context.Context) {
	fonts := map[string]*manifest.Font{}
	for _, spec := range b.manifest.Assets {
		if spec.Font != nil && spec.Name != "" {
			fonts[spec.Name] = spec.Font
			for name, sized := range font.Sized(spec.Name, spec.Font) {
				fonts[name] = cmp.Or(fonts[name], sized) // a table comes first, as sizes may be a default that is ignored
			}
		}
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, t := range b.tables {
		t.env = task.New(ctx, b.files, fonts)
		t.env.Sets = func(key string) bool { return b.manifest.Sets(t.spec, key) }
		group.Go(func() error {
			if ctx.Err() == nil && t.hasSoundValues() {
				t.assets, t.err = t.build()
			}
			return nil
		})
	}
	_ = group.Wait() // the errors are in the tables
	count := 0
	for _, t := range b.tables {
		b.report(t)
		count += len(t.assets)
		if count > source.MaxAssets {
			b.refuseCount(t.id, count)
			return
		}
	}
}

func (b *build) refuseCount(table string, count int) {
	b.failf(table, "", "%s", source.TooManyAssets(count))
	for _, t := range b.tables {
		t.assets = nil
	}
}

// hasSoundValues reports whether the stages can trust t's values. Parsing drops
// the bad ones, but a manifest made in memory keeps them.
func (t *table) hasSoundValues() bool {
	unnamed := t.spec
	unnamed.Name = ""
	return !t.faulty || (&manifest.Manifest{Assets: []manifest.Asset{unnamed}}).Validate() == nil
}

func (t *table) build() (assets []*asset.Asset, err error) {
	defer recoverInto(&err)
	var one *asset.Asset
	switch s := t.spec; s.Kind() {
	case manifest.KindImage:
		return picture.Build(t.env, s.Name, s.Image)
	case manifest.KindFont:
		return font.Build(t.env, s.Name, s.Font)
	case manifest.KindOSD:
		one, err = osd.Build(t.env, s.Name, s.OSD)
	case manifest.KindBadge:
		one, err = badge.Build(t.env, s.Name, s.Badge)
	}
	if err != nil {
		return nil, err
	}
	return []*asset.Asset{one}, nil
}

// recoverInto is the last guard: the parsers recover for themselves, and name their file.
func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("pixbake failed inside: %v; please report it, with the files of this table", cause)
	}
}

// report gives a table's errors and notes their lines.
func (b *build) report(t *table) {
	for _, err := range flatten(t.err) {
		var key string
		if blamed, ok := errors.AsType[*task.Error](err); ok {
			key = blamed.Key
		}
		// That a faulty table lacks a key is most likely the fault already reported.
		if !t.faulty || b.manifest.Sets(t.spec, key) {
			b.failf(t.id, key, "%v", err)
		}
	}
	if t.faulty || t.err != nil {
		t.assets = nil
	}
	if t.faulty {
		return
	}
	for _, warning := range t.env.Warnings() {
		b.warnf(t.id, warning.Key, "%s", warning.Problem)
	}
	for _, refusal := range t.env.Refusals() {
		b.failf(t.id, refusal.Key, "%s", refusal)
	}
	for _, a := range t.assets {
		if budget := t.spec.Target().MaxBytes; budget > 0 && a.Size() > budget {
			b.failf(t.id, "max_bytes", "%s takes %d bytes, %d over its budget of %d; make it smaller, or raise %s",
				a.Name, a.Size(), a.Size()-budget, budget, message.Key("max_bytes"))
		}
	}
}

// flatten returns the errors that [errors.Join] has gathered in err, each with its blame.
func flatten(err error) []error {
	var all []error
	switch e := err.(type) { //nolint:errorlint // this is the walk of the tree
	case nil:
	case interface{ Unwrap() []error }:
		for _, inner := range e.Unwrap() {
			all = append(all, flatten(inner)...)
		}
	case *task.Error:
		for _, inner := range flatten(e.Err) {
			if _, blamed := inner.(*task.Error); !blamed { //nolint:errorlint // as above
				inner = &task.Error{Key: e.Key, Err: inner}
			}
			all = append(all, inner)
		}
	default:
		all = append(all, err)
	}
	return all
}
