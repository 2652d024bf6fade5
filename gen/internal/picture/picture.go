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
	results, err := inParallel(env, items, item.build)
	if err != nil {
		return nil, err
	}
	j.report(results)
	if err := env.Context.Err(); err != nil { // the report builds damaged pictures again
		return nil, err
	}
	assets := make([]*asset.Asset, len(results))
	for i, r := range results {
		assets[i] = r.asset
	}
	return assets, nil
}

// Mono returns the frames of a picture at one bit per pixel, and says what they were made from,
// as [asset.Asset.Source] does. The source cannot be a glob. panel is the size that the device
// requires, with 0 for a side that may have any length.
func Mono(env *task.Env, spec *manifest.Picture, panel image.Point) (frames []*codec.Bitmap, from string, err error) {
	j := newJob(env, manifest.Image{Picture: *spec})
	j.target = target{colors: pixel.Mono, panel: panel}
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

// Original returns the first frame of a source in full colour, shrunk to fit a square
// of the given side. It also returns the size that the frame has in the file.
func Original(env *task.Env, spec *manifest.Image, side int) (image.Image, image.Point, error) {
	names, err := env.Files.Glob(spec.Source)
	if err != nil {
		return nil, image.Point{}, err
	}
	// Only the keys that say how to read the file are kept.
	j := newJob(env, manifest.Image{
		Picture:      manifest.Picture{Source: names[0], Ink: manifest.InkLight},
		Format:       format.FirstWith(pixel.RGB888Alpha).Name,
		SourceFormat: spec.SourceFormat,
		SourceWidth:  spec.SourceWidth,
		SourceHeight: spec.SourceHeight,
		SourceSymbol: spec.SourceSymbol,
		SourceOffset: spec.SourceOffset,
		SourcePad:    spec.SourcePad,
	})
	if err := j.findFormats(); err != nil {
		return nil, image.Point{}, err
	}
	f, err := j.reader().open(new(input), names[0])
	if err != nil {
		return nil, image.Point{}, err
	}
	size := f.size()
	if f.isSVG() || max(size.X, size.Y) > side { // a small SVG is enlarged, since it stays sharp
		if size.X > size.Y {
			j.spec.Width = side
		} else {
			j.spec.Height = side
		}
	}
	p, err := j.prepare(names[:1])
	if err != nil {
		return nil, size, err
	}
	defer p.release()
	return p.shape(p.Frames[0]), size, nil
}

// A job holds what all the pictures of one table have in common.
type job struct {
	env *task.Env
	// spec is the job's own copy of the table, so the job may clear the keys that do not apply.
	spec *manifest.Image
	target
	// sourceFormat is the format that the source_format key names, or nil.
	sourceFormat *format.Picture
	// palettes is shared with the job's clones, and is filled in before any picture is built.
	palettes *palettes
	// ignoresPalette is whether the rules have found that the palette key does not apply.
	ignoresPalette bool
}

func newJob(env *task.Env, spec manifest.Image) *job {
	return &job{env: env, spec: &spec, palettes: new(palettes)}
}

// clone returns a copy of j whose keys may be changed.
func (j *job) clone() *job {
	other := *j
	other.spec = new(*j.spec)
	return &other
}

// trial returns a clone whose warnings and verdicts are thrown away.
func (j *job) trial() *job {
	other := j.clone()
	other.env = j.env.Trial()
	other.env.Sets = j.env.Sets
	return other
}

func (j *job) reader() reader {
	return reader{env: j.env, spec: j.spec, colors: j.colors, panel: j.panel, sourceFormat: j.sourceFormat}
}
