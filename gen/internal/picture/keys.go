package picture

import (
	"cmp"
	"errors"
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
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
		j.noteUnused()
		j.noteUnusedByColors()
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

func (j *job) noteUnused() {
	env, spec := j.env, j.spec
	if spec.Text == "" {
		env.Unused("without text", "font")
		env.UnusedAs(message.Sprintf("without text (a picture's size is %s)", message.Keys("or", "width", "height", "sizes")), "size")
	} else {
		env.Unused("for text", "transparent")
		spec.Transparent = nil
	}
	if spec.Source == "" {
		env.Unused("without a source", arrayKeys()...)
	}
	if shape.Box(&spec.Picture, j.panel) == (image.Point{}) {
		const why = "without a width or a height"
		if spec.Fit != manifest.FitNone {
			env.Unused(why, "fit")
		}
		env.Unused(why, "filter")
		if spec.Text == "" { // its lines are aligned with each other
			env.Unused(why, "align")
		}
	}
}

// noteUnusedByColors also unsets the keys that would do harm as defaults.
func (j *job) noteUnusedByColors() {
	env, spec, colors := j.env, j.spec, j.colors
	if j.format == nil {
		return
	}
	which := "for " + j.formatName + ", which "
	if spec.Format == "" {
		which = "without a format, where the picture "
	}
	if !j.hasThreshold() {
		env.Unused(which+"has more than two levels", "threshold")
	}
	if !j.hasFewTones() && j.dithers() {
		env.Unused(which+"has every tone", "dither")
	}
	if !j.isCrisp() {
		env.Unused(which+"has smooth edges", "hinting")
	}
	if colors.HasAlpha() {
		env.Unused(which+"has alpha of its own", "mask")
		spec.Mask = false
	}
	if colors.Kind() == pixel.Alpha {
		env.Unused(which+"has no colours", "background", "color")
		spec.Background, spec.Color = nil, nil
	}
	if colors.Kind() != pixel.Indexed {
		env.Unused(which+"has no palette to choose", "colors")
		if colors.Kind() != pixel.Inked || colors == pixel.BlackWhiteRed {
			env.Unused(which+"has no palette to choose", "palette")
			spec.Palette = nil
		}
	}
	if !j.takes("channel_order") {
		env.Unused(which+"has no order of red and blue to choose", "channel_order")
		spec.ChannelOrder = ""
	}
	if !j.takes("lvgl_version") {
		env.Unused(which+"is no format of LVGL's", "lvgl_version")
	}
	if !j.takes("bpp") && spec.Text == "" {
		env.Unused("without text, since the depth of "+cmp.Or(spec.Format, "the picture")+" is fixed", "bpp")
	}
}

// noteUnusedBy is for the keys whose use depends on what the pictures turned out to be.
func (j *job) noteUnusedBy(all traits) {
	if all&isArray == 0 && j.spec.Source != "" {
		j.env.Unused("for a picture file, which says what it holds", arrayKeys()...)
	}
	if all&isSVG == 0 {
		j.env.Unused("without an SVG", "hinting")
		if j.spec.Text == "" {
			j.env.Unused("without text or an SVG", "color")
		}
	}
	if all&hasPixels == 0 {
		j.env.Unused("for an SVG, which is drawn at its final size", "filter")
	}
	if all&lacksDelays == 0 {
		why := message.Words("without frames that lack a delay")
		if !j.spec.Frames && j.env.Files.IsGlob(j.spec.Source) {
			why = message.Sprintf("%s (%s makes frames of a glob's files)", why, message.Set("frames", true))
		}
		j.env.UnusedAs(why, "delay_ms")
	}
}

// takes reports whether the format has a use for a key that only some have.
func (j *job) takes(key string) bool { return slices.Contains(j.formatKeys, key) }

// isCrisp reports whether the format has no tones to smooth an edge with.
func (j *job) isCrisp() bool { return j.hasThreshold() || j.colors.Kind() == pixel.Inked }

func (j *job) hasThreshold() bool {
	return j.colors == pixel.Mono || j.colors == pixel.Alpha1 || j.colors == pixel.BlackWhiteRed
}

// hasFewTones reports whether a dither has anything to do.
func (j *job) hasFewTones() bool {
	return !slices.Contains([]pixel.Colors{pixel.Gray8, pixel.Alpha8, pixel.RGB888, pixel.RGB888Alpha}, j.colors)
}

func (j *job) dithers() bool { return j.spec.Dither != "" && j.spec.Dither != manifest.DitherNone }

// isBilevel reports whether a picture is a drawing or a text that no grey has got into.
func (j *job) isBilevel(s *stage) bool {
	shadedText := s.Kind == shape.Text && (s.Smooth || j.spec.Color != nil)
	return s.Kind != shape.File && !s.plan.Smooth && j.spec.Background == nil && !shadedText
}

func (j *job) noteBilevel(what string) {
	why := "for " + what + ", which has no greys"
	j.env.Unused(why, "gamma", "threshold")
	if j.dithers() {
		j.env.Unused(why, "dither")
	}
}

func arrayKeys() []string {
	return []string{"source_format", "source_width", "source_height", "source_symbol", "source_offset", "source_pad"}
}
