package picture

import (
	"errors"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// checkKeys returns all the errors that can be found without reading a file.
func (j *job) checkKeys() error {
	env, spec := j.env, j.spec
	sizesErr := resolveSizes(env, spec, j.panel)
	sourceErr := checkOneSource(env, &spec.Picture)
	hasTarget := j.colors != ""
	if sourceErr == nil && hasTarget {
		j.applyRules()
	}
	errs := []error{sizesErr, sourceErr}
	errs = append(errs, checkNumbers(env, spec, j.panel)...)
	return errors.Join(errs...)
}

// checkOneSource checks that exactly one of the keys source, pixels and text is set.
func checkOneSource(env *task.Env, spec *manifest.Picture) error {
	var given []string
	if spec.Source != "" {
		given = append(given, "source")
	}
	if spec.Pixels != "" {
		given = append(given, "pixels")
	}
	if spec.Text != "" {
		given = append(given, "text")
	}
	switch {
	case len(given) == 0:
		problem := message.New(message.MissingKey, "there is no picture").
			WithFix("give %s", message.Keys("or", "source", "pixels", "text"))
		return env.Blame("", problem)
	case len(given) > 1:
		keys := message.Keys("and", given...)
		problem := message.New(message.ConflictingKeys, "%s each say what the picture is", keys).WithFix("keep one")
		return env.Blame(given[1], problem)
	}
	return nil
}

// checkNumbers returns an error for each of rotate, bpp, width and height whose value cannot be used.
func checkNumbers(env *task.Env, spec *manifest.Image, panel image.Point) []error {
	var errs []error
	if spec.Rotate%90 != 0 {
		problem := message.New(message.InvalidValue, "a picture cannot be turned by %d degrees", spec.Rotate).
			WithFix("give 90, 180 or 270")
		errs = append(errs, env.Blame("rotate", problem))
	}
	if spec.BPP&(spec.BPP-1) != 0 { // neither zero nor a power of two
		problem := message.New(message.InvalidValue, "%s cannot be %d", message.Key("bpp"), spec.BPP).
			WithFix("give 1, 2, 4 or 8")
		errs = append(errs, env.Blame("bpp", problem))
	}
	if exceeds(spec.Width, panel.X) {
		errs = append(errs, largerThanPanel(env, "width", spec.Width, panel.X, "columns"))
	}
	if exceeds(spec.Height, panel.Y) {
		errs = append(errs, largerThanPanel(env, "height", spec.Height, panel.Y, "rows"))
	}
	return errs
}

func largerThanPanel(env *task.Env, key string, length, limit int, unit string) error {
	problem := message.New(message.FormatLimit, "%s is %d, and the device has %d %s",
		message.Key(key), length, limit, unit).
		WithFix("make it smaller, or remove it")
	return env.Blame(key, problem)
}

// resolveSizes checks the sizes key, and gives spec the width and height of the first size.
// A table's own sizes override a default width or height, and its own width or height overrides default sizes.
func resolveSizes(env *task.Env, spec *manifest.Image, panel image.Point) error {
	if len(spec.Sizes) == 0 {
		return nil
	}
	setsWidth := spec.Width != 0 && env.Sets("width")
	setsHeight := spec.Height != 0 && env.Sets("height")
	if setsWidth || setsHeight {
		if env.Sets("sizes") {
			problem := message.New(message.ConflictingKeys, "%s gives the width and the height", message.Key("sizes")).
				WithFix("remove either it, or %s", message.Keys("and", "width", "height"))
			return env.Blame("sizes", problem)
		}
		spec.Sizes = nil
		return nil
	}
	if err := checkSizes(spec.Sizes, panel); err != nil {
		return env.Blame("sizes", err)
	}
	spec.Width, spec.Height = spec.Sizes[0], spec.Sizes[0]
	return nil
}

func checkSizes(sizes []int, panel image.Point) error {
	key := message.Key("sizes")
	for i, side := range sizes {
		if slices.Contains(sizes[:i], side) {
			return message.New(message.InvalidValue, "%s has %d twice", key, side).WithFix("remove one")
		}
		for _, limit := range []int{panel.X, panel.Y} {
			if exceeds(side, limit) {
				return message.New(message.FormatLimit, "%s has %d, and the device has room for %d", key, side, limit).
					WithFix("make it smaller")
			}
		}
	}
	return nil
}

// blameSize returns a problem as the fault of the keys that set the picture's size, with the advice to make it smaller.
func blameSize(env *task.Env, spec *manifest.Image, problem *message.Problem) error {
	if len(spec.Sizes) > 0 {
		return env.Blame("sizes", problem.WithFix("give a smaller size in %s", message.Key("sizes")))
	}
	return env.Blame("width", problem.WithFix("give a smaller %s", message.Keys("or", "width", "height")))
}

// applyRules records which keys apply, as far as that is known before any file is read.
func (j *job) applyRules() {
	spec := j.spec
	// A table's own mask or background overrides a default key colour. The rules cover the other cases.
	setsAlternative := spec.Mask && j.env.Sets("mask") || spec.Background != nil && j.env.Sets("background")
	if setsAlternative && !j.env.Sets("key_color") {
		spec.KeyColor = nil
	}
	hasBox := shape.Box(&spec.Picture, j.panel) != image.Point{}
	verdicts := rules.Picture{Spec: spec.Picture, Colors: j.colors, HasBox: hasBox}.Check()
	if j.namedFormat != nil {
		isGlob := j.env.Files.IsGlob(spec.Source)
		facts := rules.Image{Spec: spec, Format: j.namedFormat, Colors: j.colors, IsGlob: isGlob}
		verdicts = append(verdicts, facts.Check()...)
	}
	j.env.Record(verdicts)
	j.ignoresPalette = verdicts.Ignores("palette")
	clearIgnoredKeys(spec, j.colors, verdicts)
}

// cutsOut reports whether each pixel is either drawn or left out, by a mask or by a key colour.
func cutsOut(spec *manifest.Image) bool { return spec.Mask || spec.KeyColor != nil }

// clearIgnoredKeys clears the keys that do not apply, and that would do harm if they came from the defaults.
func clearIgnoredKeys(spec *manifest.Image, colors pixel.Colors, verdicts rules.Verdicts) {
	if verdicts.Ignores("transparent") && spec.Text != "" { // a whole file keeps the key, to warn of it
		spec.Transparent = nil
	}
	if verdicts.Ignores("mask") {
		spec.Mask = false
	}
	if verdicts.Ignores("key_color") {
		spec.KeyColor = nil
	}
	if verdicts.Ignores("background") {
		spec.Background = nil
	}
	if colors.Kind() == pixel.Alpha {
		spec.Color = nil
	}
	// With one picture there is nothing to share, but "shared" still asks a family such as qgf for a palette.
	if verdicts.Ignores("palette") && !rules.SharesPalette(spec) {
		spec.Palette = nil
	}
	if verdicts.Ignores("channel_order") {
		spec.ChannelOrder = ""
	}
	if verdicts.Ignores("compress") {
		spec.Compress = ""
	}
	if verdicts.Ignores("lvgl_stride_align") {
		spec.LVGLStrideAlign = 0
	}
	if verdicts.Ignores("sizes") {
		spec.Sizes = nil
	}
	if verdicts.Ignores("frames") {
		spec.Frames = false
	}
}
