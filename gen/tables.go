package gen

import (
	"context"
	"errors"
	"path"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/badge"
	"github.com/pixbake/pixbake/gen/internal/emit"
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
	// id is the table's name in problems, such as "image.splash".
	id string
	// faulty is whether validation found a problem in the table or in its defaults.
	faulty bool
	// isUnnamed is whether the asset was given no name, as by flags, and so is named after its source.
	isUnnamed bool

	env    *task.Env
	assets []*asset.Asset
	err    error
}

func newTable(files *source.Files, spec manifest.Asset, faulty bool) *table {
	isUnnamed := spec.Name == ""
	if isUnnamed {
		spec.Name = nameAfterSource(files, spec)
	}
	return &table{spec: spec, id: spec.Table(), faulty: faulty, isUnnamed: isUnnamed}
}

// nameAfterSource names an asset after its source file or, for a glob, the folder.
// If neither has a name, it uses that of the first output.
func nameAfterSource(files *source.Files, spec manifest.Asset) string {
	file := source.Clean(sourceOf(spec))
	for files.IsGlob(file) {
		file = path.Dir(file)
	}
	if out := spec.Target().Out; file == "." && len(out) > 0 && out[0] != Stdout {
		file = source.Clean(out[0])
	}
	name := strings.TrimSuffix(path.Base(file), ".gz")
	name = strings.TrimSuffix(name, path.Ext(name))
	return ident.From(name, string(spec.Kind()))
}

// symbolNameWarning returns a warning if source_symbol picks an array or a font, and the generated
// code declares it under the name of its file. That name was released, so it cannot change.
func symbolNameWarning(files *source.Files, t *table) *message.Problem {
	var symbol string
	switch {
	case t.spec.Image != nil:
		symbol = t.spec.Image.SourceSymbol
	case t.spec.Font != nil:
		symbol = t.spec.Font.SourceSymbol
	}
	symbol, _, _ = strings.Cut(strings.TrimSpace(symbol), "#")
	isRenamed := t.isUnnamed && ident.Valid(symbol) && symbol != t.spec.Name && !files.IsGlob(sourceOf(t.spec))
	if !isRenamed || t.assets == nil || !slices.ContainsFunc(t.spec.Target().Out, emit.IsSourceCode) {
		return nil
	}
	return message.New(message.Assumed, "%s is declared as %s, after its file", symbol, t.spec.Name).
		WithFix("to keep its own name, set %s", message.Set("name", symbol))
}

func sourceOf(spec manifest.Asset) string {
	switch {
	case spec.Image != nil:
		return spec.Image.Source
	case spec.Font != nil:
		return spec.Font.Source
	case spec.OSD != nil:
		return spec.OSD.Source
	}
	return ""
}

// buildTables builds the tables in parallel. Each table keeps its own results
// until all are done, so the order in which they finish does not show.
func (b *build) buildTables(ctx context.Context) {
	fonts := fontsByName(b.manifest)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, t := range b.tables {
		t.env = task.New(ctx, b.files, fonts)
		t.env.Sets = func(key string) bool { return b.manifest.Sets(t.spec, key) }
		group.Go(func() error {
			if ctx.Err() == nil && t.hasValidValues() {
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
			b.fail(t.id, "", source.TooManyAssets(count))
			b.dropAssets()
			return
		}
	}
}

func (b *build) dropAssets() {
	for _, t := range b.tables {
		t.assets = nil
	}
}

// fontsByName returns the font assets that other tables can name as their font.
func fontsByName(m *manifest.Manifest) map[string]*manifest.Font {
	fonts := map[string]*manifest.Font{}
	for _, spec := range m.Assets {
		if spec.Font == nil || spec.Name == "" {
			continue
		}
		fonts[spec.Name] = spec.Font
		for name, sized := range font.Sized(spec.Name, spec.Font) {
			// A font table of the same name wins, because the sizes key may be a default that does not apply.
			if fonts[name] == nil {
				fonts[name] = sized
			}
		}
	}
	return fonts
}

// hasValidValues reports whether a builder can trust t's values. Parsing drops
// the invalid values, but a manifest that a program made keeps them.
func (t *table) hasValidValues() bool {
	if !t.faulty {
		return true
	}
	unnamed := t.spec
	unnamed.Name = "" // an invalid name does not stop a builder
	alone := manifest.Manifest{Assets: []manifest.Asset{unnamed}}
	return alone.Validate() == nil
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

// recoverInto is deferred to turn a panic into an error. It is the last guard:
// the parsers recover by themselves, so that their errors can name the file.
func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = message.New(message.Internal, "pixbake failed inside: %v", cause).
			WithFix("please report it, with the files of this table")
	}
}

// report records a table's errors and warnings, each at the line of its key.
func (b *build) report(t *table) {
	for _, err := range splitErrors(t.err) {
		var key string
		if blamed, ok := errors.AsType[*task.Error](err); ok {
			key = blamed.Key
		}
		// If a faulty table lacks a key, it is most likely because validation has refused and dropped it.
		if !t.faulty || b.manifest.Sets(t.spec, key) {
			b.fail(t.id, key, err)
		}
	}
	if t.faulty || t.err != nil {
		t.assets = nil
	}
	if t.faulty {
		return
	}
	for _, warning := range t.env.Warnings() {
		b.warn(t.id, warning.Key, warning.Problem)
	}
	if warning := symbolNameWarning(b.files, t); warning != nil {
		b.warn(t.id, "source_symbol", warning)
	}
	for _, refusal := range t.env.Refusals() {
		b.fail(t.id, refusal.Key, refusal)
	}
	b.checkAssetBudgets(t)
}

func (b *build) checkAssetBudgets(t *table) {
	budget := t.spec.Target().MaxBytes
	if budget <= 0 {
		return
	}
	for _, a := range t.assets {
		if excess := a.Size() - budget; excess > 0 {
			const cause = "%s takes %d bytes, %d over its budget of %d"
			b.fail(t.id, "max_bytes", message.New(message.OverBudget, cause, a.Name, a.Size(), excess, budget).
				WithFix("make it smaller, or raise %s", message.Key("max_bytes")))
		}
	}
}

// splitErrors returns the errors that [errors.Join] has gathered in err. If a key
// is blamed for several errors together, each of them is returned with that key.
func splitErrors(err error) []error {
	var all []error
	switch e := err.(type) { //nolint:errorlint // this function walks the tree of errors itself
	case nil:
	case interface{ Unwrap() []error }:
		for _, inner := range e.Unwrap() {
			all = append(all, splitErrors(inner)...)
		}
	case *task.Error:
		for _, inner := range splitErrors(e.Err) {
			if _, hasOwnKey := inner.(*task.Error); !hasOwnKey { //nolint:errorlint // as above
				inner = &task.Error{Key: e.Key, Err: inner}
			}
			all = append(all, inner)
		}
	default:
		all = append(all, err)
	}
	return all
}
