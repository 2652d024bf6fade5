package picture

import (
	"context"
	"image"
	"image/color"
	"slices"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// palettes holds what the keys colors and palette say for all the pictures of a table.
type palettes struct {
	// maxColors is the number of entries that a palette may have.
	maxColors int
	// fixed is the palette of every picture. It is nil if each picture chooses its own.
	fixed *palette.Palette
	// withTransparent replaces fixed for a picture with transparency. It is fixed plus a
	// transparent entry, unless fixed has one already. It is nil if there is no room for that entry.
	withTransparent *palette.Palette
}

// findPalette applies the keys colors and palette, and fills in j.palettes.
func (j *job) findPalette(items []item) error {
	maxColors, err := maxPaletteColors(j.env, j.spec, j.target)
	if err != nil {
		return err
	}
	switch {
	case len(j.spec.Palette) == 0 || j.ignoresPalette:
		*j.palettes = palettes{maxColors: maxColors}
	case rules.SharesPalette(j.spec):
		*j.palettes, err = sharedPalette(j.env, items, j.colors, maxColors)
	default:
		given := givenPalette{env: j.env, colors: j.colors, formatName: j.namedFormat.Name, maxColors: maxColors}
		*j.palettes, err = given.read(j.spec.Palette)
	}
	return err
}

// maxPaletteColors returns the number of entries that a palette may have. For e-paper, that is the number of inks.
func maxPaletteColors(env *task.Env, spec *manifest.Image, t target) (int, error) {
	if t.colors.Kind() != pixel.Indexed {
		return len(t.colors.Inks()), nil
	}
	capacity := 1 << t.colors.Bits()
	if spec.Colors > capacity && env.Sets("colors") {
		problem := message.New(message.FormatLimit, "%s holds %d colours, not %d",
			t.namedFormat.Name, capacity, spec.Colors).
			WithFix("set %s", message.Set("colors", capacity))
		return 0, env.Blame("colors", problem)
	}
	if spec.Colors == 0 {
		return capacity, nil
	}
	return min(spec.Colors, capacity), nil
}

// sharedPalette chooses one palette for all items. It keeps only a histogram,
// so the pictures are read again to build them, and are never all in memory.
func sharedPalette(env *task.Env, items []item, colors pixel.Colors, maxColors int) (palettes, error) {
	var histogram palette.Histogram
	visible := newVisibleColors(maxColors)
	var mu sync.Mutex
	count := func(frame *image.NRGBA) {
		mu.Lock()
		defer mu.Unlock()
		histogram.Add(frame)
	}
	_, err := inParallel(env, items, func(it item) result {
		p, err := it.job.trial().prepare(it.files)
		if err != nil {
			return result{err: err}
		}
		defer p.release()
		visible.add(it.job.spec, p)
		return result{err: p.countColors(env.Context, count)}
	})
	if err != nil {
		return palettes{}, err
	}
	// The histogram has counted transparent pixels too, so the palette has an entry for them.
	shared := visible.choosePalette(&histogram, colors.Channels())
	return palettes{maxColors: maxColors, fixed: shared, withTransparent: shared}, nil
}

// countColors calls count for each frame, with the colours that a palette has to match.
func (p *prepared) countColors(ctx context.Context, count func(*image.NRGBA)) error {
	for _, frame := range p.Frames {
		if err := ctx.Err(); err != nil {
			return err
		}
		count(p.tone.Unindexed(p.shape(frame)))
	}
	return nil
}

// setPalette gives all frames of a picture the same palette.
func (j *job) setPalette(p *prepared) error {
	fixed := j.palettes.fixed
	switch {
	case fixed == nil && j.colors.Kind() == pixel.Indexed:
		return j.setOwnPalette(p)
	case fixed == nil || !p.isTransparent():
		p.tone.SetPalette(fixed)
	case j.palettes.withTransparent != nil:
		p.tone.SetPalette(j.palettes.withTransparent)
	default:
		problem := message.New(message.FormatLimit, "%s has transparency, and the palette has no room for it", p.Name).
			WithFix("leave out a colour, or set %s", message.Set("background", "black"))
		return j.env.Blame("palette", problem)
	}
	return nil
}

// setOwnPalette chooses a palette from the colours of one picture.
func (j *job) setOwnPalette(p *prepared) error {
	var histogram palette.Histogram
	if err := p.countColors(j.env.Context, histogram.Add); err != nil {
		return err
	}
	visible := newVisibleColors(j.palettes.maxColors)
	visible.add(j.spec, p)
	chosen := visible.choosePalette(&histogram, j.colors.Channels())
	p.tone.SetPalette(chosen)
	if j.isFamily() && !slices.ContainsFunc(chosen.Entries(), isColored) {
		return j.usePlainerFormat(p)
	}
	return nil
}

func isColored(c color.NRGBA) bool { return c.R != c.G || c.G != c.B }
