package picture

import (
	"encoding/json"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// This file serves an editor, which builds one table again and again. With a
// [source.Cache], each of the three slow steps is done only when what it goes by has changed.

// readKept is [job.readFiles]. A change of threshold, gamma or dither opens no file.
func (j *job) readKept(names []string) (*input, error) {
	draft := j.env.Files.Cache
	if draft == nil {
		return j.readFiles(names)
	}
	spec := *j.spec
	spec.Threshold, spec.Gamma, spec.Dither = 0, 0, ""
	keys, _ := json.Marshal([]any{spec, names, j.colors, j.panel}) // all are plain values
	slot := source.Slot{File: names[0], Step: "read"}
	if in, ok := source.Lookup[*input](draft, slot, string(keys)); ok {
		return in.borrow(), nil
	}
	in, err := j.readFiles(names)
	if err == nil && in.traits&isArray == 0 { // reading an array notes keys, which has to happen each time
		source.Store(draft, slot, string(keys), in.borrow(), in.memory)
	}
	return in, err
}

// borrow returns a copy of in that may be cut up, and that holds no share of the budget.
func (in *input) borrow() *input {
	other := *in
	other.Frames, other.warnings, other.release = slices.Clone(in.Frames), slices.Clip(in.warnings), func() {}
	return &other
}

// decodeKept returns a file's frames as [job.view] leaves them. A new crop or size decodes nothing, unless it changes the factors.
func (j *job) decodeKept(in *input, f file, factors []int) (*imagefile.Picture, error) {
	type decoded struct {
		*imagefile.Picture
		traits
	}
	draft, slot, keys := j.env.Files.Cache, source.Slot{File: f.name, Step: "decode"}, []byte(nil)
	if in.traits&isArray != 0 {
		draft = nil // what it holds depends on more keys
	}
	if draft != nil {
		keys, _ = json.Marshal([]any{factors, j.spec.Transparent, j.colors.HasAlpha()})
		if d, ok := source.Lookup[decoded](draft, slot, string(keys)); ok {
			in.traits |= d.traits
			return d.Picture, nil
		}
	}
	p, err := j.decodeFile(f)
	if err != nil {
		return nil, err
	}
	var own input
	for i, frame := range p.Frames {
		p.Frames[i] = j.view(&own, frame)
	}
	in.traits |= own.traits
	if draft != nil {
		source.Store(draft, slot, string(keys), decoded{p, own.traits}, f.header.Memory)
	}
	return p, nil
}

// shapeKept gives the stage of a still its shaped frame ahead of need.
func (j *job) shapeKept(s *stage) {
	type key struct {
		frame    view.View
		plan     shape.Plan
		straight bool
	}
	draft := j.env.Files.Cache
	if draft == nil || len(s.Frames) > 1 || s.Kind != shape.File {
		return
	}
	slot, k := source.Slot{File: s.Name, Step: "shape"}, key{s.Frames[0], *s.plan, s.tone.KeepsAlpha()}
	shaped, ok := source.Lookup[image.Image](draft, slot, k)
	if !ok {
		shaped = s.shaped(k.frame)
		source.Store(draft, slot, k, shaped, s.memory) // the key holds the whole source
	}
	// Later steps may write over it.
	switch img := shaped.(type) {
	case *image.RGBA:
		s.still = &image.RGBA{Pix: slices.Clone(img.Pix), Stride: img.Stride, Rect: img.Rect}
	case *image.NRGBA:
		s.still = &image.NRGBA{Pix: slices.Clone(img.Pix), Stride: img.Stride, Rect: img.Rect}
	}
}

// Original returns the first frame of a source with all its colours, in at most side by side pixels, and its true size.
func Original(env *task.Env, spec *manifest.Image, side int) (image.Image, image.Point, error) {
	names, err := env.Files.Glob(spec.Source)
	if err != nil {
		return nil, image.Point{}, err
	}
	j := newJob(env, manifest.Image{
		Picture: manifest.Picture{Source: names[0], Ink: manifest.InkLight}, Format: format.FirstWith(pixel.RGB888Alpha).Name,
		SourceFormat: spec.SourceFormat, SourceWidth: spec.SourceWidth, SourceHeight: spec.SourceHeight,
		SourceSymbol: spec.SourceSymbol, SourceOffset: spec.SourceOffset, SourcePad: spec.SourcePad,
	})
	if err := j.findFormats(); err != nil {
		return nil, image.Point{}, err
	}
	f, err := j.open(new(input), names[0])
	if err != nil {
		return nil, image.Point{}, err
	}
	size := f.size()
	switch {
	case max(size.X, size.Y) <= side && f.drawing == nil:
	case size.X > size.Y:
		j.spec.Width = side
	default:
		j.spec.Height = side
	}
	s, err := j.prepare(names[:1])
	if err != nil {
		return nil, size, err
	}
	defer s.release()
	return s.shaped(s.Frames[0]), size, nil
}
