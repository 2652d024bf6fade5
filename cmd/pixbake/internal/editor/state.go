package editor

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"path/filepath"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/preview"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A state is all that the page shows of the document.
type state struct {
	Revision int      `json:"revision"`
	Epoch    int      `json:"epoch"`
	Tables   []string `json:"tables"`
	// Problems holds those that are no asset's.
	Problems []problem `json:"problems"`

	Dirty     bool `json:"dirty"`
	CanUndo   bool `json:"canUndo"`
	CanRedo   bool `json:"canRedo"`
	Conflict  bool `json:"conflict"`
	CanReplay bool `json:"canReplay"`

	// View is nil unless the call names a table that there is.
	View  *view    `json:"view"`
	Saved *outcome `json:"saved,omitempty"`
}

// A view is one table, and what it builds into.
type view struct {
	Table string `json:"table"`
	// Forms holds the table's own, and then a badge's slots'.
	Forms    []form              `json:"forms"`
	Unused   []string            `json:"unused"`
	Choices  map[string][]string `json:"choices"`
	Problems []problem           `json:"problems"`
	// Cards holds the first of its assets, of which there are Count.
	Cards []preview.Card `json:"cards"`
	Count int            `json:"count"`
}

type problem struct {
	Table   string `json:"table"`
	Key     string `json:"key"`
	Line    int    `json:"line"`
	Code    string `json:"code"`
	Message string `json:"message"`
	Warning bool   `json:"warning"`
}

func newProblems(errs, warnings manifest.Problems) []problem {
	all := []problem{}
	for i, list := range []manifest.Problems{errs, warnings} {
		for _, p := range list {
			all = append(all, problem{p.Table, p.Key, p.Line, p.Code, p.Message, i > 0})
		}
	}
	return all
}

func (e *Editor) state(table string) (*state, error) {
	s := &state{
		Revision: e.revision, Epoch: e.epoch, Tables: make([]string, len(e.manifest.Assets)), Problems: newProblems(e.broken, nil),
		Dirty: e.isDirty(), CanUndo: e.at > 0, CanRedo: e.at < len(e.versions)-1, Conflict: e.conflict, CanReplay: e.canReplay(),
	}
	for i, a := range e.manifest.Assets {
		s.Tables[i] = a.Table()
	}
	withoutAssets := *e.manifest
	withoutAssets.Assets = nil
	faults, _ := errors.AsType[manifest.Problems](withoutAssets.Validate())
	for _, p := range newProblems(faults, nil) {
		if _, isAsset := findTable(e.manifest, p.Table); !isAsset {
			s.Problems = append(s.Problems, p)
		}
	}
	spec, ok := findTable(e.manifest, table)
	if !ok {
		return s, nil
	}
	const maxCards = 48
	began := time.Now()
	draft, err := e.session.Draft(e.ctx, e.manifest, spec)
	if err != nil {
		return nil, err
	}
	e.stamps.note(&draft.Result, filepath.Clean(e.path), began)
	if s.View, err = newView(e.manifest, spec, draft, maxCards); err != nil {
		return nil, err
	}
	s.View.Forms[0].Defaults = e.defaultsOf(spec.Kind())
	return s, nil
}

func newView(m *manifest.Manifest, spec manifest.Asset, draft *gen.Draft, cards int) (*view, error) {
	v := &view{
		Table: spec.Table(), Forms: newForms(m, spec), Unused: append([]string{}, draft.Unused...), Choices: draft.Choices,
		Problems: newProblems(draft.Problems, draft.Warnings), Cards: []preview.Card{}, Count: len(draft.Assets),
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

// buildAside calls build with a table as it stands, in a session of its own, so that edits need not wait for it.
func (e *Editor) buildAside(table string, build func(*gen.Session, *manifest.Manifest, manifest.Asset) error) error {
	e.aside.Lock()
	defer e.aside.Unlock()
	e.mu.Lock()
	m, session := e.manifest, &gen.Session{Unsaved: e.session.Unsaved}
	e.mu.Unlock()
	spec, ok := findTable(m, table)
	if !ok {
		return fmt.Errorf("there is no [%s]", table)
	}
	return build(session, m, spec)
}

// thumbnail returns the view of a table that is not being edited.
func (e *Editor) thumbnail(c *call) (v *view, err error) {
	err = e.buildAside(c.Table, func(session *gen.Session, m *manifest.Manifest, spec manifest.Asset) error {
		const maxCards = 12
		began := time.Now()
		draft, err := session.Draft(e.ctx, m, spec)
		if err != nil {
			return err
		}
		e.mu.Lock()
		e.stamps.note(&draft.Result, filepath.Clean(e.path), began)
		e.mu.Unlock()
		v, err = newView(m, spec, draft, maxCards)
		return err
	})
	return v, err
}

// An original is a picture's source, no larger than a page has use for.
type original struct {
	PNG []byte `json:"png"`
	// Width and Height are the file's own.
	Width  int `json:"width"`
	Height int `json:"height"`
}

func (e *Editor) original(c *call) (*original, error) {
	var o original
	return &o, e.buildAside(c.Table, func(session *gen.Session, m *manifest.Manifest, spec manifest.Asset) error {
		picture := spec.Image
		if spec.Badge != nil && c.Slot >= 0 && c.Slot < len(spec.Badge.Slots) {
			picture = &manifest.Image{Picture: spec.Badge.Slots[c.Slot].Picture}
		}
		if picture == nil || picture.Source == "" {
			return fmt.Errorf("[%s] has no picture as its source", c.Table)
		}
		const side = 720
		frame, size, err := session.Original(e.ctx, m, picture, side)
		if err != nil {
			return err
		}
		var file bytes.Buffer
		err = (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, frame)
		o = original{file.Bytes(), size.X, size.Y}
		return err
	})
}
