package picture

import (
	"image"
	"slices"
	"time"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A result is what became of one picture.
type result struct {
	asset *asset.Asset
	// from is as [asset.Asset.Source].
	from   string
	delays []time.Duration
	traits
	warnings []*message.Problem
	// blank is nil unless the picture was lost.
	blank *blank
	err   error
}

// A stage is a picture for which all is settled, and whose frames have yet to be made.
type stage struct {
	*input
	// format is the job's, or the one that it stands for with this picture.
	format *format.Picture
	plan   *shape.Plan
	tone   *tone.Tone
	// still is the shaped frame of a picture that has one, once it is made.
	still image.Image
}

// render takes one picture through every step but the last, and warns if that
// loses it. It hands over the frames one at a time, so that only one is ever held at its new size.
func (j *job) render(files []string, use func(f *format.Picture, shaped, toned image.Image) error) result {
	r := j.renderOnce(files, use)
	if r.blank != nil {
		r.warnings = append(r.warnings, message.New(message.BlankResult, "%s", j.blankWarning(files, r.blank)))
	}
	return r
}

func (j *job) renderOnce(files []string, use func(f *format.Picture, shaped, toned image.Image) error) result {
	s, err := j.prepare(files)
	if err != nil {
		return result{err: err}
	}
	defer s.release()
	j.shapeKept(s)
	if err := j.choosePalette(s); err != nil {
		return result{err: err}
	}
	dark, lit := true, true
	for _, frame := range s.Frames {
		if err := j.env.Context.Err(); err != nil {
			return result{err: err}
		}
		shaped := s.shaped(frame)
		toned := s.tone.Apply(shaped)
		// Through a mask, a picture of one colour can still have a shape.
		if j.spec.Mask && !view.Of(shaped).Opaque() {
			s.traits |= hasShape
			dark, lit = false, false
		}
		dark, lit = dark && j.isAll(toned, false), lit && j.isAll(toned, true)
		if err := use(s.format, shaped, toned); err != nil {
			return result{err: j.env.Blame("format", err)}
		}
	}
	delays := j.delaysOf(s.input)
	r := result{from: s.from, delays: delays, traits: s.traits, warnings: s.warnings}
	if (dark || lit) && !s.IsFlat() {
		r.blank = &blank{name: s.Name, lit: lit, shaded: !j.isBilevel(s), corner: s.Corner()}
	}
	return r
}

// prepare reads a picture and settles its shape and tone. Unless it fails, the caller releases the stage.
func (j *job) prepare(files []string) (*stage, error) {
	in, err := j.read(files)
	if err != nil {
		return nil, err
	}
	s := &stage{input: in, format: j.format}
	if err := j.settle(s); err != nil {
		in.release()
		return nil, err
	}
	return s, nil
}

func (j *job) settle(s *stage) (err error) {
	spec := j.toneKeys(s.input)
	if err := s.Cut(j.env, spec); err != nil {
		return err
	}
	// The ink is chosen before trim, which may take all of an icon's transparency.
	untrimmed := s.Frames
	if s.trimmedClear {
		untrimmed = append(slices.Clip(untrimmed), view.Of(image.NewRGBA(image.Rect(0, 0, 1, 1))))
	}
	s.tone = tone.New(spec, j.colors, j.spec.Mask, untrimmed)
	if err := s.Arrange(j.env, spec, tone.Paper(spec, j.colors)); err != nil {
		return err
	}
	if s.plan, err = s.Plan(j.env, spec, j.panel); err != nil {
		return err
	}
	if j.named != nil && j.named.Choose != nil && j.colors.HasAlpha() && !s.isTransparent() {
		if s.format, err = j.named.Choose(j.spec, false); err != nil {
			return j.env.Blame("format", err)
		}
		s.tone.SetOpaque(s.format.Colors)
	}
	if j.spec.ChannelOrder == manifest.BGR {
		s.tone.SwapChannels()
	}
	size := s.plan.Size
	perFrame := s.plan.Memory(s.Frames[0], s.tone.KeepsAlpha()) + j.toneMemory(size)
	if err := j.checkMemory(s.Name, size, s.memory+perFrame+j.keptMemory(size, len(s.Frames))); err != nil {
		return err
	}
	if j.isBilevel(s) {
		s.traits |= lacksGreys
	}
	if spec.Threshold == manifest.Otsu {
		s.tone.PickThreshold(s.Frames, s.plan.Scale)
	}
	return nil
}

func (j *job) checkMemory(name string, size image.Point, bytes int64) error {
	if err := imagefile.CheckMemory(bytes); err != nil {
		key, keys := j.sizeKeys()
		return j.env.Errorf(key, "making %s at %dx%d %w; give a smaller %s", name, size.X, size.Y, err, keys)
	}
	return nil
}

// isTransparent reports whether the result has any pixel that is not opaque.
func (s *stage) isTransparent() bool {
	return s.tone.KeepsAlpha() && (s.plan.Pads() || slices.ContainsFunc(s.Frames, func(frame view.View) bool { return !frame.Opaque() }))
}

// shaped returns a frame at its new size.
func (s *stage) shaped(frame view.View) (img image.Image) {
	switch {
	case s.still != nil:
		return s.still
	case s.tone.KeepsAlpha():
		img = s.plan.ApplyStraight(frame)
	default:
		img = s.plan.Apply(frame)
	}
	if len(s.Frames) == 1 {
		s.still = img
	}
	return img
}

// toneKeys returns the keys with the ink that a kind of picture is drawn in.
func (j *job) toneKeys(in *input) *manifest.Picture {
	spec := j.spec.Picture
	auto := spec.Ink == "" || spec.Ink == manifest.InkAuto
	switch {
	// A colour that was asked for by name is not to be swapped for another.
	case j.hasColor() && auto && (in.Kind == shape.Text || in.traits&isSVG != 0):
		spec.Ink = manifest.InkLight
		if j.colors.Kind() == pixel.Inked {
			spec.Ink = manifest.InkDark
		}
	case in.Kind != shape.File && (auto || spec.Ink == manifest.InkAlpha):
		spec.Ink = manifest.InkLight
		if in.Kind == shape.Text && j.textIsCutOut() && !j.textKeepsAlpha() || in.traits&hasKeyColor != 0 && !auto {
			spec.Ink = manifest.InkAlpha
		}
	}
	return &spec
}
