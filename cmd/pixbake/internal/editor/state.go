package editor

import (
	"bytes"
	"fmt"
	"image/png"
	"path/filepath"
	"slices"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/preview"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A state is all that the page shows of the document.
type state struct {
	Revision int      `json:"revision"`
	Epoch    int      `json:"epoch"`
	Tables   []string `json:"tables"`
	// Problems holds the problems that belong to no asset's table.
	Problems []problemView `json:"problems"`

	Dirty     bool `json:"dirty"`
	CanUndo   bool `json:"canUndo"`
	CanRedo   bool `json:"canRedo"`
	Conflict  bool `json:"conflict"`
	CanReplay bool `json:"canReplay"`

	// View is nil unless the call names a table that exists.
	View *view `json:"view"`
	// Saved is set only in the answer to a save that took place.
	Saved *outcome `json:"saved,omitempty"`
}

// A view is one table, and the result of building it.
type view struct {
	Table string `json:"table"`
	// Forms holds the form of the table, and then a form for each slot of a badge.
	Forms    []form              `json:"forms"`
	Unused   []string            `json:"unused"`
	Choices  map[string][]string `json:"choices"`
	Problems []problemView       `json:"problems"`
	// Cards holds previews of the table's first assets. Count is the number of all its assets.
	Cards []preview.Card `json:"cards"`
	Count int            `json:"count"`
}

// A problemView is an error or a warning, as the page gets it.
type problemView struct {
	Table   string `json:"table"`
	Key     string `json:"key"`
	Line    int    `json:"line"`
	Code    string `json:"code"`
	Message string `json:"message"`
	Warning bool   `json:"warning"`
}

// problemViews returns the errors, and then the warnings. The slice is never nil.
func problemViews(errs, warnings manifest.Problems) []problemView {
	views := []problemView{}
	for i, p := range slices.Concat(errs, warnings) {
		views = append(views, problemView{
			Table:   p.Table,
			Key:     p.Key,
			Line:    p.Line,
			Code:    p.Code,
			Message: p.Message,
			Warning: i >= len(errs),
		})
	}
	return views
}

// The most assets of one table that get a preview.
const (
	maxCards          = 48
	maxThumbnailCards = 12
)

// state returns the state of the document, with a view of the given table.
func (e *Editor) state(table string) (*state, error) {
	s := &state{
		Revision:  e.revision,
		Epoch:     e.epoch,
		Tables:    make([]string, len(e.manifest.Assets)),
		Problems:  problemViews(e.problemsOutsideAssets(), nil),
		Dirty:     e.isDirty(),
		CanUndo:   e.canUndo(),
		CanRedo:   e.canRedo(),
		Conflict:  e.conflict,
		CanReplay: e.canReplay(),
	}
	for i, a := range e.manifest.Assets {
		s.Tables[i] = a.Table()
	}
	spec, ok := findTable(e.manifest, table)
	if !ok {
		return s, nil
	}
	began := time.Now()
	draft, err := e.session.Draft(e.ctx, e.manifest, spec)
	if err != nil {
		return nil, err
	}
	e.stamps.record(&draft.Result, filepath.Clean(e.path), began)
	if s.View, err = newView(e.manifest, spec, draft, maxCards); err != nil {
		return nil, err
	}
	s.View.Forms[0].Defaults = e.defaultsOf(spec.Kind())
	return s, nil
}

// problemsOutsideAssets returns the problems that the page has no control for, such as those in the defaults.
func (e *Editor) problemsOutsideAssets() manifest.Problems {
	problems := slices.Clone(e.syntaxErrors)
	// Leaving out the assets saves validating them all at each edit.
	withoutAssets := *e.manifest
	withoutAssets.Assets = nil
	for _, p := range problem.List(withoutAssets.Validate()) {
		if _, isAsset := findTable(e.manifest, p.Table); !isAsset {
			problems = append(problems, p)
		}
	}
	return problems
}

// newView returns the view of a table that has been built, with at most the given number of cards.
func newView(m *manifest.Manifest, spec manifest.Asset, draft *gen.Draft, cards int) (*view, error) {
	v := &view{
		Table:    spec.Table(),
		Forms:    newForms(m, spec),
		Unused:   append([]string{}, draft.Unused...),
		Choices:  draft.Choices,
		Problems: problemViews(draft.Problems, draft.Warnings),
		Cards:    []preview.Card{},
		Count:    len(draft.Assets),
	}
	for _, a := range draft.Assets[:min(cards, len(draft.Assets))] {
		card, err := preview.NewCard(a)
		if err != nil {
			return nil, err
		}
		v.Cards = append(v.Cards, card)
	}
	return v, nil
}

// A snapshot is a table at one moment, with a session of its own.
// It can be built without holding [Editor.mu], so that edits need not wait for the build.
type snapshot struct {
	session  *gen.Session
	manifest *manifest.Manifest
	spec     manifest.Asset
}

func (e *Editor) snapshot(table string) (snapshot, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	spec, ok := findTable(e.manifest, table)
	if !ok {
		return snapshot{}, fmt.Errorf("there is no [%s]", table)
	}
	return snapshot{session: &gen.Session{Unsaved: e.session.Unsaved}, manifest: e.manifest, spec: spec}, nil
}

// thumbnail returns the view of a table that is not being edited.
func (e *Editor) thumbnail(c *call) (*view, error) {
	e.backgroundMu.Lock()
	defer e.backgroundMu.Unlock()
	snap, err := e.snapshot(c.Table)
	if err != nil {
		return nil, err
	}
	began := time.Now()
	draft, err := snap.session.Draft(e.ctx, snap.manifest, snap.spec)
	if err != nil {
		return nil, err
	}
	e.mu.Lock()
	e.stamps.record(&draft.Result, filepath.Clean(e.path), began)
	e.mu.Unlock()
	return newView(snap.manifest, snap.spec, draft, maxThumbnailCards)
}

// An original is the source of a picture, shrunk to a size that suits the page.
type original struct {
	PNG []byte `json:"png"`
	// Width and Height are the size of the source file, before shrinking.
	Width  int `json:"width"`
	Height int `json:"height"`
}

// original returns the source of a picture or of a badge's slot, for the user to crop.
func (e *Editor) original(c *call) (*original, error) {
	e.backgroundMu.Lock()
	defer e.backgroundMu.Unlock()
	snap, err := e.snapshot(c.Table)
	if err != nil {
		return nil, err
	}
	picture := snap.spec.Image
	if badge := snap.spec.Badge; badge != nil && c.Slot >= 0 && c.Slot < len(badge.Slots) {
		picture = &manifest.Image{Picture: badge.Slots[c.Slot].Picture}
	}
	if picture == nil || picture.Source == "" {
		return nil, fmt.Errorf("[%s] has no picture as its source", c.Table)
	}
	const maxSide = 720 // pixels
	frame, size, err := snap.session.Original(e.ctx, snap.manifest, picture, maxSide)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.NoCompression}
	if err := encoder.Encode(&file, frame); err != nil {
		return nil, err
	}
	return &original{PNG: file.Bytes(), Width: size.X, Height: size.Y}, nil
}
