package picture

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A prepared is an input with the plan and the tone for all its frames. No frame is scaled or toned yet.
type prepared struct {
	*input
	// format is the job's format, or the member of its family that suits this picture.
	format *format.Picture
	plan   *shape.Plan
	tone   *tone.Tone
	// shapedStill keeps the shaped frame of a still picture, which both the palette and the result need.
	shapedStill image.Image
}

// prepare reads a picture, and chooses its plan and its tone.
// Unless prepare fails, the caller must release the picture.
func (j *job) prepare(files []string) (*prepared, error) {
	in, err := j.reader().read(files)
	if err != nil {
		return nil, err
	}
	p := &prepared{input: in, format: j.format}
	if err := j.choosePlanAndTone(p); err != nil {
		in.release()
		return nil, err
	}
	return p, nil
}

func (j *job) choosePlanAndTone(p *prepared) (err error) {
	spec := &j.spec.Picture
	if ink := inkFor(j.spec, j.colors, p.input); ink != spec.Ink {
		spec = new(*spec) // other pictures share the job's keys
		spec.Ink = ink
	}
	if err := p.Cut(j.env, spec); err != nil {
		return err
	}
	// The tone is chosen before trimming, which may remove all the transparency of an icon.
	p.tone = tone.New(spec, j.colors, cutsOut(j.spec), p.untrimmedFrames())
	if j.spec.KeyColor != nil {
		p.tone.SetKeyColor(j.spec.KeyColor)
	}
	if err := p.Arrange(j.env, spec, tone.Background(spec, j.colors)); err != nil {
		return err
	}
	if p.plan, err = p.Plan(j.env, spec, j.panel); err != nil {
		return err
	}
	if j.isFamily() && j.colors.HasAlpha() && !p.isTransparent() {
		if err := j.usePlainerFormat(p); err != nil {
			return err
		}
	}
	if j.spec.ChannelOrder == manifest.BGR {
		p.tone.SwapChannels()
	}

	size := p.plan.Size
	frameBytes := p.plan.Memory(p.Frames[0], p.tone.KeepsAlpha()) + toneMemory(j.spec, j.colors, size)
	totalBytes := p.memory + frameBytes + encodedMemory(j.spec, j.format, size, len(p.Frames))
	if err := checkMemoryAtSize(j.env, j.spec, p.Name, size, totalBytes); err != nil {
		return err
	}
	p.traits.HasNoGreys = !p.mayHaveGreys(spec)
	if spec.Threshold == manifest.Otsu {
		p.tone.PickThreshold(p.Frames, p.plan.Scale)
	}
	return nil
}

// usePlainerFormat gives p the member of the format's family that has no alpha, or no colour.
func (j *job) usePlainerFormat(p *prepared) error {
	plainer, err := j.namedFormat.Choose(j.spec, false)
	if err != nil {
		return j.env.Blame("format", err)
	}
	p.format = plainer
	p.tone.SetOpaque(plainer.Colors)
	return nil
}

func isAutoInk(ink manifest.Ink) bool { return ink == "" || ink == manifest.InkAuto }

// inkFor returns the ink to use for a picture. Where pixbake drew the picture itself, the ink need not be guessed.
func inkFor(spec *manifest.Image, colors pixel.Colors, in *input) manifest.Ink {
	isAuto := isAutoInk(spec.Ink)
	isText := in.Kind == shape.Text

	// The colour that the color key asks for must not be inverted.
	if isAuto && (isText || in.traits.HasSVG) && showsColor(spec, colors) {
		if colors.Kind() == pixel.Inked {
			return manifest.InkDark
		}
		return manifest.InkLight
	}
	// A sprite that has a mask already shows as it is, even if all its pixels are dark.
	if isAuto && in.hasMask && spec.Mask && colors == pixel.Mono {
		return manifest.InkLight
	}
	if in.Kind == shape.File || (!isAuto && spec.Ink != manifest.InkAlpha) {
		return spec.Ink
	}

	// A drawing or a text is light on dark, unless transparency is what gives it its shape.
	style := textStyle{spec: spec, colors: colors}
	if isText && style.isCutOut() && !style.keepsAlpha() {
		return manifest.InkAlpha
	}
	if spec.Ink == manifest.InkAlpha && in.traits.hasTransparentColor {
		return manifest.InkAlpha
	}
	return manifest.InkLight
}

// untrimmedFrames returns the frames from which to choose the ink. An SVG is
// trimmed as it is read, so one transparent pixel stands for the border that it had.
func (in *input) untrimmedFrames() []view.View {
	if !in.hadTransparency {
		return in.Frames
	}
	border := view.Of(image.NewRGBA(image.Rect(0, 0, 1, 1)))
	return append(slices.Clip(in.Frames), border)
}

// mayHaveGreys reports false for a drawing or a text in which every pixel stays fully lit or fully dark.
func (p *prepared) mayHaveGreys(spec *manifest.Picture) bool {
	if p.Kind == shape.File || p.plan.Smooth || spec.Background != nil {
		return true
	}
	return p.Kind == shape.Text && (p.AntiAliased || spec.Color != nil)
}

// isTransparent reports whether the result has any pixel that is not opaque.
func (p *prepared) isTransparent() bool {
	if !p.tone.KeepsAlpha() {
		return false
	}
	return p.plan.Pads() || slices.ContainsFunc(p.Frames, func(frame view.View) bool { return !frame.Opaque() })
}

// shape returns a frame of p at its new size.
func (p *prepared) shape(frame view.View) image.Image {
	if p.shapedStill != nil {
		return p.shapedStill
	}
	var shaped image.Image
	if p.tone.KeepsAlpha() {
		shaped = p.plan.ApplyStraight(frame)
	} else {
		shaped = p.plan.Apply(frame)
	}
	if len(p.Frames) == 1 {
		p.shapedStill = shaped
	}
	return shaped
}
