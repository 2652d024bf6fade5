package picture

import (
	"image"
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
	// blank is set if the picture came out blank.
	blank *blank
	err   error
}

// A frameFunc receives a frame at its new size, both before and after
// toning, and the format that was chosen for the picture.
type frameFunc func(f *format.Picture, shaped, toned image.Image) error

// render takes one picture through every phase but encoding, and passes each frame to use.
// If the picture comes out blank, the result has a warning with a fix.
func (j *job) render(files []string, use frameFunc) result {
	r := j.renderOnce(files, use)
	if r.blank != nil {
		fix := findRemedy(j, files, r.blank)
		r.warnings = append(r.warnings, r.blank.problem(j.colors).WithFix("%s", fix))
	}
	return r
}

// renderOnce is [job.render] without the search for a fix, which renders the picture again.
func (j *job) renderOnce(files []string, use frameFunc) result {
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

	allDark, allLit := true, true
	for _, frame := range p.Frames {
		if err := j.env.Context.Err(); err != nil {
			return result{err: err}
		}
		shaped := p.shape(frame)
		toned := p.tone.Apply(shaped)
		if j.spec.Mask && !view.Of(shaped).Opaque() {
			p.traits.hasMaskedPixels = true
			allDark, allLit = false, false // the mask gives a shape even to a picture of one colour
		}
		allDark = allDark && isAll(toned, j.colors, false)
		allLit = allLit && isAll(toned, j.colors, true)
		if err := use(p.format, shaped, toned); err != nil {
			return result{err: j.env.Blame("format", message.Of(err).OrCode(message.FormatLimit))}
		}
	}

	r := result{from: p.from, traits: p.traits, warnings: p.warnings}
	r.delays, r.traits.HasUntimedFrames = p.allDelays(j.spec.DelayMS)
	if (allDark || allLit) && !p.IsFlat() {
		r.blank = &blank{name: p.Name, lit: allLit, mayHaveGreys: !p.traits.HasNoGreys, corner: p.Corner()}
	}
	return r
}
