package picture

import (
	"errors"
	"image"
	"path"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A target is what a table's pictures are made for.
type target struct {
	// colors is what a pixel can hold. It is empty if the format was not found.
	colors pixel.Colors
	// panel is the size that the device requires, with 0 for a side that may have any length.
	panel image.Point
	// namedFormat is the format that the table names. It may stand for a family of formats, as "lvgl" does.
	// format is the same, except for a family: then it is the member with alpha or colour.
	// Both are nil for a badge's slot, which this package does not encode.
	namedFormat, format *format.Picture
}

// isFamily reports whether each picture gets the member of a family of formats that suits it.
func (t target) isFamily() bool { return t.namedFormat != nil && t.namedFormat.Choose != nil }

// findFormats applies the keys format and source_format.
func (j *job) findFormats() error {
	var sourceErr error
	if j.spec.SourceFormat != "" {
		j.sourceFormat, sourceErr = format.FindPicture(j.spec.SourceFormat)
	}
	return errors.Join(j.env.Blame("format", j.findTarget()), j.env.Blame("source_format", sourceErr))
}

func (j *job) findTarget() error {
	named, err := j.findNamedFormat()
	if err != nil {
		return err
	}
	richest := named
	if named.Choose != nil {
		if richest, err = named.Choose(j.spec, true); err != nil {
			return err
		}
	}
	j.target = target{colors: richest.Colors, panel: richest.Panel, namedFormat: named, format: richest}
	dropOversizeDefaults(j.env, j.spec, j.panel)
	return nil
}

func (j *job) findNamedFormat() (*format.Picture, error) {
	if j.spec.Format == "" {
		return j.implicitFormat(), nil
	}
	named, err := format.FindPicture(j.spec.Format)
	if err != nil || named.Reversed == nil {
		return named, err
	}
	warnOfByteOrderInC(j.env, j.spec, named)
	if asksForOtherOrder(j.env, j.spec, named) {
		return named.Reversed, nil
	}
	return named, nil
}

// implicitFormat returns the format for a table without a format key, whose outputs are only picture files.
// The format is black and white, unless a key asks for colours or smooth text, or the source is an array with colours.
func (j *job) implicitFormat() *format.Picture {
	env, spec := j.env, j.spec
	switch {
	case spec.Colors != 0 && env.Sets("colors"), len(spec.Palette) > 0 && env.Sets("palette"):
		return format.FirstWith(pixel.PaletteOf(8, pixel.RGB565))
	case spec.Threshold != 0, rules.Dithers(&spec.Picture):
		return format.Default()
	case spec.Text != "" && (spec.BPP > 1 || spec.Color != nil):
		return format.FirstWith(pixel.RGB888)
	case spec.Source == "":
		return format.Default()
	case spec.Color != nil && env.Sets("color"):
		return format.FirstWith(pixel.RGB888Alpha)
	}
	if colors := j.trial().reader().colorsOfArrays(); colors != pixel.Mono {
		return format.FirstWith(colors)
	}
	return format.Default()
}

// asksForOtherOrder reports whether bit_order or byte_order asks for the reverse of a format's own order.
func asksForOtherOrder(env *task.Env, spec *manifest.Image, named *format.Picture) bool {
	// A table that asks for xbm or MONO_VLSB has chosen its order, whatever the defaults say.
	ignoresDefaults := env.Sets("format") && named.IsOrderedBy(spec.Format)
	differs := func(key, asked, own string) bool {
		if ignoresDefaults && !env.Sets(key) {
			return false
		}
		return asked != "" && own != "" && asked != own
	}
	return differs("bit_order", string(spec.BitOrder), string(named.BitOrder)) ||
		differs("byte_order", string(spec.ByteOrder), string(named.ByteOrder))
}

// warnOfByteOrderInC warns of a byte_order that changes nothing, because the pixels are only
// written as uint16_t values in C. Such a value is the same number in either order.
func warnOfByteOrderInC(env *task.Env, spec *manifest.Image, named *format.Picture) {
	setsByteOrder := spec.ByteOrder != "" && env.Sets("byte_order")
	if !setsByteOrder || named.Words == nil || !bytesGoOnlyToC(spec.Out) {
		return
	}
	warning := message.New(message.UnusedKey, "%s changes nothing in C, where a pixel is a uint16_t",
		message.Key("byte_order")).
		WithFix("remove it, and if the colours are wrong set %s", message.Set("format", format.SwappedRGB565))
	env.Warn("byte_order", warning)
}

// bytesGoOnlyToC reports whether some output is C, and all the others are picture files.
func bytesGoOnlyToC(outputs []string) bool {
	hasC := false
	for _, out := range outputs {
		kind := path.Ext(out)
		if kind == "" {
			kind = out // "-" is the standard output, which gets C
		}
		switch strings.ToLower(kind) {
		case ".h", ".hpp", ".c", ".cpp", "-":
			hasC = true
		case ".png", ".gif", ".bmp":
		default:
			return false
		}
	}
	return hasC
}

// dropOversizeDefaults clears a width or a height that comes from the defaults and is more than the device has.
func dropOversizeDefaults(env *task.Env, spec *manifest.Image, panel image.Point) {
	if exceeds(spec.Width, panel.X) && !env.Sets("width") {
		spec.Width = 0
	}
	if exceeds(spec.Height, panel.Y) && !env.Sets("height") {
		spec.Height = 0
	}
}

// exceeds reports whether a length is more than a side of a panel allows. A side of 0 allows any length.
func exceeds(length, panelSide int) bool { return panelSide != 0 && length > panelSide }
