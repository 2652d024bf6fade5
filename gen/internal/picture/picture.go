// Package picture builds images: it reads a source, shapes it, gives it a
// format's tones and encodes it.
package picture

import (
	"errors"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A job is what one table asks for, whichever of its files is being built.
type job struct {
	env *task.Env
	// spec is the job's own copy, in which keys that mean nothing may be unset.
	spec   *manifest.Image
	colors pixel.Colors
	// panel is as in [format.Picture].
	panel image.Point
	// format is nil for a badge's slot, which is not encoded here.
	format *format.Picture
	// named is the row that the table names. If that row stands for several, format is the one with alpha.
	named *format.Picture
	// sourceFormat is nil without that key.
	sourceFormat *format.Picture
	palettes     *palettes
}

func newJob(env *task.Env, spec manifest.Image) *job {
	return &job{env: env, spec: &spec, palettes: new(palettes)}
}

// clone returns a job whose keys may be changed.
func (j *job) clone() *job {
	other, spec := *j, *j.spec
	other.spec = &spec
	return &other
}

// trial returns a clone whose notes nobody reads.
func (j *job) trial() *job {
	other := j.clone()
	other.env = j.env.Trial()
	other.env.Sets = j.env.Sets
	return other
}

// Build returns the assets of an image table: one for each picture and size.
func Build(env *task.Env, name string, spec *manifest.Image) ([]*asset.Asset, error) {
	j := newJob(env, *spec)
	if err := errors.Join(j.findFormats(), j.checkKeys()); err != nil {
		return nil, err
	}
	items, err := j.items(name)
	if err != nil {
		return nil, err
	}
	if err := j.findPalette(items); err != nil {
		return nil, err
	}
	results, err := j.each(items, item.build)
	if err != nil {
		return nil, err
	}
	j.report(results)
	assets := make([]*asset.Asset, len(results))
	for i, r := range results {
		assets[i] = r.asset
	}
	return assets, nil
}

// Mono returns the frames of a picture in one bit a pixel, and what it was made
// from. Its source is one file. panel is the size that the device fixes, with 0
// for a side that it leaves free.
func Mono(env *task.Env, spec *manifest.Picture, panel image.Point) (frames []*codec.Bitmap, from string, err error) {
	j := newJob(env, manifest.Image{Picture: *spec})
	j.colors, j.panel = pixel.Mono, panel
	if err := j.checkKeys(); err != nil {
		return nil, "", err
	}
	r := j.render([]string{source.Clean(spec.Source)}, func(_ *format.Picture, _, toned image.Image) error {
		frames = append(frames, toned.(*codec.Bitmap))
		return nil
	})
	if r.err != nil {
		return nil, "", r.err
	}
	j.report([]result{r})
	return frames, r.from, nil
}
