package picture

import (
	"errors"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/rules"
)

// checkKeys finds the faults that need no file to be read.
func (j *job) checkKeys() error {
	env, spec := j.env, j.spec
	var given []string
	for _, what := range [][2]string{{"source", spec.Source}, {"pixels", spec.Pixels}, {"text", spec.Text}} {
		if what[1] != "" {
			given = append(given, what[0])
		}
	}
	errs := []error{j.checkSizes()}
	switch {
	case len(given) == 0:
		errs = append(errs, env.Errorf("", "there is no picture; give %s, %s or %s", message.Key("source"), message.Key("pixels"), message.Key("text")))
	case len(given) > 1:
		errs = append(errs, env.Errorf(given[1], "%s each say what the picture is; keep one", message.Keys("and", given...)))
	case j.colors != "":
		j.applyRules()
	}
	if spec.Rotate%90 != 0 {
		errs = append(errs, env.Errorf("rotate", "a picture cannot be turned by %d degrees; give 90, 180 or 270", spec.Rotate))
	}
	if spec.BPP&(spec.BPP-1) != 0 {
		errs = append(errs, env.Errorf("bpp", "%s cannot be %d; give 1, 2, 4 or 8", message.Key("bpp"), spec.BPP))
	}
	if j.panel.X != 0 && spec.Width > j.panel.X {
		errs = append(errs, env.Errorf("width", "%s is %d, and the device has %d columns; make it smaller, or remove it", message.Key("width"), spec.Width, j.panel.X))
	}
	if j.panel.Y != 0 && spec.Height > j.panel.Y {
		errs = append(errs, env.Errorf("height", "%s is %d, and the device has %d rows; make it smaller, or remove it", message.Key("height"), spec.Height, j.panel.Y))
	}
	return errors.Join(errs...)
}

// checkSizes lets a table's own sizes or sides override the other as a default.
func (j *job) checkSizes() error {
	env, spec := j.env, j.spec
	hasSide := spec.Width != 0 && env.Sets("width") || spec.Height != 0 && env.Sets("height")
	switch {
	case len(spec.Sizes) == 0:
		return nil
	case hasSide && env.Sets("sizes"):
		return env.Errorf("sizes", "%s gives the width and the height; remove either it, or %s", message.Key("sizes"), message.Keys("and", "width", "height"))
	case hasSide:
		spec.Sizes = nil
		return nil
	}
	for i, side := range spec.Sizes {
		if slices.Contains(spec.Sizes[:i], side) {
			return env.Errorf("sizes", "%s has %d twice; remove one", message.Key("sizes"), side)
		}
		for _, most := range []int{j.panel.X, j.panel.Y} {
			if most != 0 && side > most {
				return env.Errorf("sizes", "%s has %d, and the device has room for %d; make it smaller", message.Key("sizes"), side, most)
			}
		}
	}
	spec.Width, spec.Height = spec.Sizes[0], spec.Sizes[0]
	return nil
}

// sizeKeys returns the key to blame for a size, and the words for those that set it.
func (j *job) sizeKeys() (string, message.Text) {
	if len(j.spec.Sizes) > 0 {
		return "sizes", message.Sprintf("size in %s", message.Key("sizes"))
	}
	return "width", message.Keys("or", "width", "height")
}

// applyRules checks the keys whose use is known before any file is read. It
// clears the keys that do not apply and would do harm as defaults.
func (j *job) applyRules() {
	spec := j.spec
	hasBox := shape.Box(&spec.Picture, j.panel) != image.Point{}
	verdicts := rules.Picture{Spec: spec.Picture, Colors: j.colors, HasBox: hasBox}.Check()
	if j.named != nil {
		facts := rules.Image{Spec: spec, Format: j.named, Colors: j.colors, IsGlob: j.env.Files.IsGlob(spec.Source)}
		verdicts = append(verdicts, facts.Check()...)
	}
	j.env.Record(verdicts)

	if verdicts.Ignores("transparent") {
		spec.Transparent = nil
	}
	if verdicts.Ignores("mask") {
		spec.Mask = false
	}
	if verdicts.Ignores("background") { // the format has no colours at all
		spec.Background, spec.Color = nil, nil
	}
	if verdicts.Ignores("palette") {
		spec.Palette = nil
	}
	if verdicts.Ignores("channel_order") {
		spec.ChannelOrder = ""
	}
	if verdicts.Ignores("compress") {
		spec.Compress = ""
	}
	if verdicts.Ignores("frames") {
		spec.Frames = false
	}
}

// applySourceRules checks the keys whose use depends on what the pictures turned out to be.
func (j *job) applySourceRules(all traits) {
	j.env.Record(rules.Sources{
		Spec:             j.spec,
		IsGlob:           j.env.Files.IsGlob(j.spec.Source),
		FormatTakesBPP:   j.named != nil && slices.Contains(j.named.Keys, "bpp"),
		HasSVG:           all&isSVG != 0,
		HasRaster:        all&hasPixels != 0,
		HasArray:         all&isArray != 0,
		HasRawBytes:      all&isRawBytes != 0,
		HasBareNumbers:   all&isBareNumbers != 0,
		HasUntimedFrames: all&lacksDelays != 0,
		HasNoGreys:       all&lacksGreys != 0,
		HasBitmapFont:    all&hasBitmapFont != 0,
	}.Check())
}

// isBilevel reports whether a picture is a drawing or a text that no grey has got into.
func (j *job) isBilevel(s *stage) bool {
	shadedText := s.Kind == shape.Text && (s.Smooth || j.spec.Color != nil)
	return s.Kind != shape.File && !s.plan.Smooth && j.spec.Background == nil && !shadedText
}
