// Package font builds fonts.
//
// A font's source and fallbacks are read into a family. Its keys choose some of
// the family's characters, which are drawn at one size as a face, spaced, and
// encoded.
package font

import (
	"cmp"
	"errors"
	"image"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A job is the building of one table, once its keys have been checked.
type job struct {
	*family
	// target is nil without a format key.
	target *format.Font
	runes  []rune
	remap  remapping
	names  []format.Icon
}

// Build returns the assets of a [font.NAME] table: one, or one for each of its sizes.
func Build(env *task.Env, name string, spec *manifest.Font) ([]*asset.Asset, error) {
	spec = new(*spec) // defaults that do not apply are cleared in it
	target, formatErr := findFormat(env, spec)
	f, err := openFamily(env, name, spec, env.Blame)
	if err != nil {
		return nil, errors.Join(err, formatErr)
	}
	j := &job{family: f, target: target}
	if err := errors.Join(formatErr, j.plan(name)); err != nil {
		return nil, err
	}
	if len(spec.Sizes) == 0 {
		a, err := j.build(name, true)
		if err != nil {
			return nil, err
		}
		return []*asset.Asset{a}, nil
	}
	assets := make([]*asset.Asset, len(spec.Sizes))
	total := 0
	for i, size := range spec.Sizes {
		f.spec = atSize(spec, size)
		if assets[i], err = j.build(sizedName(name, size), i == 0); err != nil {
			return nil, err
		}
		total += held(assets[i])
		if total > task.MaxSizesBytes {
			return nil, env.TooManySizes()
		}
	}
	return assets, nil
}

// held is the bytes of a font or, if it has no format, at most those of its pixels.
func held(a *asset.Asset) int {
	return cmp.Or(len(a.Data), a.Font.Count*a.Font.Width*a.Font.Height)
}

// Sized returns the table of each asset that the sizes key makes, by name, for others to use as a font.
func Sized(name string, spec *manifest.Font) map[string]*manifest.Font {
	tables := map[string]*manifest.Font{}
	for _, size := range spec.Sizes {
		tables[sizedName(name, size)] = atSize(spec, size)
	}
	return tables
}

func sizedName(name string, size int) string { return name + "_" + strconv.Itoa(size) }

func atSize(spec *manifest.Font, size int) *manifest.Font {
	one := *spec
	one.Size, one.Sizes = size, nil
	return &one
}

// plan checks the keys, and settles all that is the same at every size.
func (j *job) plan(name string) (err error) {
	j.checkSourceKeys()
	j.runes, j.remap, err = j.choose(j.env)
	errs := []error{err, j.env.Blame("sizes", j.chooseSizes()), j.env.Blame("bpp", j.chooseDepth(j.target))}
	if j.target != nil {
		j.storeIcons(j.remap, j.runes, j.target.MaxCode)
		errs = append(errs, j.env.Blame("format", j.checkRange()))
	}
	j.names, err = j.constants(name, j.remap)
	return errors.Join(append(errs, j.env.Blame("remap", j.remap.checkClashes(j.runes)), j.env.Blame("prefix", err))...)
}

// chooseSizes clears the sizes key where it gives way.
func (j *job) chooseSizes() error {
	sizes := j.spec.Sizes
	switch {
	case len(sizes) == 0:
	case !j.scales(), j.spec.Size != 0 && !j.env.Sets("sizes") && j.env.Sets("size"):
		j.spec.Sizes = nil
	case j.spec.Size != 0 && j.env.Sets("size"):
		return message.Errorf("%s are both set; remove one", message.Keys("and", "size", "sizes"))
	case len(slices.Compact(slices.Sorted(slices.Values(sizes)))) < len(sizes):
		return message.Errorf("%s has a size twice; remove one", message.Key("sizes"))
	}
	return nil
}

// build returns the asset at the size of the family's table. What is amiss at every size is told of only the first.
func (j *job) build(name string, isFirst bool) (*asset.Asset, error) {
	c, err := j.drawAsset(j.runes, j.target)
	if err != nil {
		return nil, j.env.Blame("source", err)
	}
	if isFirst {
		j.warnOfFiles("source")
		j.warnOfDoubts(c)
	}
	c.warnOfDrawing("source")
	if err := j.arrange(c); err != nil {
		return nil, err
	}
	encoded, err := format.EncodeFont(c.Font, j.target, j.spec)
	if err != nil {
		return nil, j.env.Blame("format", j.advise(err, c))
	}
	if want := j.spec.LineHeight; j.setsLine() && encoded.Height != want {
		j.env.Warnf("line_height", "%s needs %d rows in the %s format, not %d; set %s", name, encoded.Height, j.target.Name, want, message.Set("line_height", encoded.Height))
	}
	encoded.Icons, encoded.Remap = j.names, j.remap
	return asset.NewFont(name, source.Label(j.members[0].name), encoded), nil
}

// arrange spaces and kerns a face, and moves its glyphs to the codes that they are stored under.
func (j *job) arrange(c *face) error {
	if err := c.setPitch(); err != nil {
		return j.env.Blame("cell", err)
	}
	// A sheet and some formats give every glyph the room of the largest.
	room := sheetCell(c.Font).Size()
	if err := j.checkPixels(len(j.runes), int64(len(j.runes))*int64(room.X)*int64(room.Y)); err != nil {
		return j.env.Blame("", err)
	}
	if j.target != nil && j.target.Kerns && j.kerns() {
		if err := c.addKerning(); err != nil {
			return j.env.Blame("kerning", err)
		}
	}
	j.remap.apply(c.Font)
	return nil
}

// drawAsset draws runes at the size that the family's keys and its format, which may be nil, call for.
func (f *family) drawAsset(runes []rune, target *format.Font) (*face, error) {
	box := f.cell()
	if box == (image.Point{}) && target != nil {
		box = image.Pt(codec.MaxSide, target.Rows)
	}
	if f.spec.Size != 0 || box.Y == 0 {
		return f.draw(runes, f.usualSize())
	}
	return f.drawLargest(runes, f.sizeBound(box.Y), func(c *face) bool {
		return c.fits(box) && widestAdvance(c.Font) <= box.X // or the letters would touch
	})
}
