package picture

import (
	"image"
	"slices"
	"time"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// A result is the outcome of building one picture. If err is set, the other fields mean nothing.
type result struct {
	asset *asset.Asset
	// from says what the picture was made from, as [asset.Asset.Source] does.
	from     string
	delays   []time.Duration
	traits   traits
	warnings []*message.Problem
	damage   damage
	err      error
}

// A frameFunc receives a frame at its new size, both before and after
// toning, and the format that was chosen for the picture.
type frameFunc func(f *format.Picture, shaped, toned image.Image) error

// render takes one picture through every phase but encoding, and passes each frame to use.
func (j *job) render(files []string, use frameFunc) result {
	return j.renderChecked(files, use, &check{job: j})
}

// renderChecked is [job.render] with a check that the caller can read afterwards.
func (j *job) renderChecked(files []string, use frameFunc, c *check) result {
	r := j.renderFrames(files, use, c)
	drawsNothing := func(warning *message.Problem) bool { return warning.Code == message.BlankResult }
	if r.err != nil || slices.ContainsFunc(r.warnings, drawsNothing) && c.isAllDarkOrLit() {
		return r
	}
	c.compareWithUnhinted(files)
	r.damage.loss = c.loss()
	return r
}

// renderFrames passes each frame to the check, and then to use.
func (j *job) renderFrames(files []string, use frameFunc, c *check) result {
	p, err := j.prepare(files)
	if err != nil {
		return result{err: err}
	}
	defer p.release()
	if cache := j.env.Files.Cache; cache != nil {
		shapeCached(cache, p)
	}
	if err := j.setPalette(p); err != nil {
		return result{err: err}
	}

	dropped := newDroppedColors(j)
	for _, frame := range p.Frames {
		if err := j.env.Context.Err(); err != nil {
			return result{err: err}
		}
		shaped := p.shape(frame)
		toned := p.tone.Apply(shaped)
		if cutsOut(j.spec) && !view.Of(shaped).Opaque() {
			p.traits.hasMaskedPixels = true
		}
		c.add(p, shaped, toned)
		if !c.isTrial && j.mayDropColors(p) {
			dropped.add(view.Of(shaped).RGBA(), toned.(*image.Paletted))
		}
		if err := use(p.format, shaped, toned); err != nil {
			return result{err: j.env.Blame("format", message.Of(err).OrCode(message.FormatLimit))}
		}
	}
	c.finish(p)

	r := result{from: p.from, traits: p.traits, warnings: p.warnings}
	r.delays, r.traits.HasUntimedFrames = p.allDelays(j.spec.DelayMS)
	r.damage = damage{job: j, files: files, name: p.Name, missingInk: dropped.missingInk()}
	return r
}
