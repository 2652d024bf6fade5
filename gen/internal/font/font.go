package font

import (
	"errors"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A job is the building of one table. Its plan method fills in the fields that all sizes share.
type job struct {
	*stack
	// target is nil if the table has no format key.
	target *format.Font
	// runes are the characters that the font keeps, sorted.
	runes     []rune
	remap     remapping
	constants []format.Icon
}

// Build returns the assets of a [font.NAME] table: one, or one for each of its sizes.
func Build(env *task.Env, name string, spec *manifest.Font) ([]*asset.Asset, error) {
	// Work on a copy, because defaults that do not apply to this table are cleared.
	spec = new(*spec)
	target, formatErr := findFormat(env, spec)
	s, err := openStack(env, name, spec, env.Blame)
	if err != nil {
		return nil, errors.Join(err, formatErr)
	}
	j := &job{stack: s, target: target}
	if err := errors.Join(formatErr, j.plan(name)); err != nil {
		return nil, err
	}
	if len(spec.Sizes) > 0 {
		return j.buildSizes(name)
	}
	a, err := j.build(name, true)
	if err != nil {
		return nil, err
	}
	return []*asset.Asset{a}, nil
}

// buildSizes returns an asset for each entry of the sizes key.
func (j *job) buildSizes(name string) ([]*asset.Asset, error) {
	table := j.spec
	assets := make([]*asset.Asset, len(table.Sizes))
	totalBytes := 0
	for i, size := range table.Sizes {
		j.spec = specAtSize(table, size)
		a, err := j.build(sizedName(name, size), i == 0)
		if err != nil {
			return nil, err
		}
		assets[i] = a
		totalBytes += memoryOf(a)
		if totalBytes > task.MaxSizesBytes {
			return nil, j.env.TooManySizes()
		}
	}
	return assets, nil
}

// memoryOf estimates the bytes that a font asset keeps in memory.
func memoryOf(a *asset.Asset) int {
	if len(a.Data) > 0 {
		return len(a.Data)
	}
	// A font with no format keeps its glyphs, at a byte per pixel.
	return a.Font.Count * a.Font.Width * a.Font.Height
}

// Sized returns a table for each asset that the sizes key makes, by the asset's
// name. Other tables can then name one of these assets as their font.
func Sized(name string, spec *manifest.Font) map[string]*manifest.Font {
	tables := map[string]*manifest.Font{}
	for _, size := range spec.Sizes {
		tables[sizedName(name, size)] = specAtSize(spec, size)
	}
	return tables
}

func sizedName(name string, size int) string { return name + "_" + strconv.Itoa(size) }

// specAtSize returns a copy of spec that has a single size.
func specAtSize(spec *manifest.Font, size int) *manifest.Font {
	single := *spec
	single.Size = size
	single.Sizes = nil
	return &single
}

// plan checks the keys, and decides everything that is the same at every size.
// It goes on after an error, so that one build reports all of the table's errors.
func (j *job) plan(name string) error {
	j.checkSourceKeys()
	var charsErr error
	j.runes, j.remap, charsErr = j.chooseChars(j.env)
	errs := []error{
		charsErr,
		j.env.Blame("sizes", j.chooseSizes()),
		j.env.Blame("bpp", j.chooseDepth(j.target)),
	}
	if j.target != nil {
		j.runes = j.addLibraryCodes(j.runes, j.remap, j.target)
		j.remapIcons(j.remap, j.runes, j.target.MaxCode)
		errs = append(errs, j.env.Blame("format", j.checkCodeRange()))
	}
	errs = append(errs, j.env.Blame("remap", j.remap.checkClashes(j.runes)))

	var prefixErr error
	j.constants, prefixErr = j.iconConstants(name, j.remap)
	errs = append(errs, j.env.Blame("prefix", prefixErr))
	return errors.Join(errs...)
}

// chooseSizes checks the sizes key, and clears the key if it does not apply.
func (j *job) chooseSizes() error {
	sizes := j.spec.Sizes
	if len(sizes) == 0 {
		return nil
	}
	hasOwnSize := j.spec.Size != 0 && j.env.Sets("size")
	// A table's own size overrides sizes that come from the defaults.
	isOverridden := hasOwnSize && !j.env.Sets("sizes")
	if isOverridden || !j.isScalable() {
		j.spec.Sizes = nil
		return nil
	}
	if hasOwnSize {
		return message.New(message.ConflictingKeys, "%s are both set", message.Keys("and", "size", "sizes")).
			WithFix("remove one")
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(sizes)))
	if len(distinct) < len(sizes) {
		return message.New(message.InvalidValue, "%s has a size twice", message.Key("sizes")).WithFix("remove one")
	}
	return nil
}

// build returns the asset at the size that j.spec gives.
// A warning that affects every size is reported only for the first size.
func (j *job) build(name string, isFirstSize bool) (*asset.Asset, error) {
	f, err := j.drawAsset(j.runes, j.target)
	if err != nil {
		return nil, j.env.Blame("source", err)
	}
	if isFirstSize {
		j.reportFileWarnings("source")
		j.warnOfLikelyMistakes(f)
	}
	f.reportDrawingWarnings("source")
	if err := j.arrange(f); err != nil {
		return nil, err
	}
	encoded, err := format.EncodeFont(f.Font, j.target, j.spec)
	if err != nil {
		return nil, j.env.Blame("format", j.addTestedFix(err, f))
	}
	if j.usesLineHeight() && encoded.Height != j.spec.LineHeight {
		const cause = "%s needs %d rows in the %s format, not %d"
		warning := message.New(message.FormatLimit, cause, name, encoded.Height, j.target.Name, j.spec.LineHeight).
			WithFix("set %s", message.Set("line_height", encoded.Height))
		j.env.Warn("line_height", warning)
	}
	encoded.Icons = j.constants
	encoded.Remap = j.remap
	return asset.NewFont(name, source.Label(j.primary().name), encoded), nil
}

// arrange spaces and kerns a face, and moves its glyphs to the codes that they are stored under.
func (j *job) arrange(f *face) error {
	if err := f.applyTabular(); err != nil {
		return j.env.Blame("tabular", err)
	}
	if err := f.applySpacing(); err != nil {
		return j.env.Blame("cell", err)
	}
	f.keepSourceMeasures()
	// A sheet, and some formats, give every glyph as much room as the largest glyph needs.
	cell := sheetCell(f.Font).Size()
	pixels := int64(len(j.runes)) * int64(cell.X) * int64(cell.Y)
	if err := j.checkPixels(len(j.runes), pixels); err != nil {
		return j.env.Blame("", err)
	}
	if j.target != nil && j.target.Kerns && j.usesKerning() {
		if err := f.addKerning(); err != nil {
			return j.env.Blame("kerning", err)
		}
	}
	j.remap.apply(f.Font)
	j.addBlanks(f.Font)
	return nil
}
