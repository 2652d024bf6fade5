package picture

import (
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
)

// traits holds what building has found out about one picture, or about any picture of a table.
// The traits decide which keys had a use.
type traits struct {
	rules.Contents
	// hasTransparentColor is whether some pixel has the colour of the transparent key.
	hasTransparentColor bool
	// hasMaskedPixels is whether the mask or the key colour hides some pixel.
	hasMaskedPixels bool
}

// add sets each trait that other has.
func (t *traits) add(other traits) {
	t.Add(other.Contents)
	t.hasTransparentColor = t.hasTransparentColor || other.hasTransparentColor
	t.hasMaskedPixels = t.hasMaskedPixels || other.hasMaskedPixels
}

// report passes on the warnings of all pictures in order, and records the keys that no picture had a use for.
func (j *job) report(results []result) {
	env, spec := j.env, j.spec
	var all traits
	warned := make(map[message.Text]bool) // a file may give the same warning at every size
	warn := func(warning *message.Problem) {
		if warning != nil && !warned[warning.Text()] {
			warned[warning.Text()] = true
			env.Warn("", warning)
		}
	}
	var damages damageReport
	for _, r := range results {
		all.add(r.traits)
		for _, warning := range r.warnings {
			warn(warning)
		}
		warn(damages.add(r.damage))
	}
	warn(damages.summary())
	if spec.Mask && env.Sets("mask") && !all.hasMaskedPixels {
		warning := message.New(message.WastedSpace, "no pixel is transparent, so the mask hides nothing").
			WithFix("name the backdrop's colour in %s, or remove %s", message.Key("transparent"), message.Key("mask"))
		env.Warn("mask", warning)
	}
	if spec.KeyColor != nil && env.Sets("key_color") && !all.hasMaskedPixels {
		warning := message.New(message.NotInSource, "no pixel is transparent, so none gets the key colour").
			WithFix("name the backdrop's colour in %s, or remove %s",
				message.Key("transparent"), message.Key("key_color"))
		env.Warn("key_color", warning)
	}
	if spec.Transparent != nil && env.Sets("transparent") && !all.hasTransparentColor {
		missing := hexColor(*spec.Transparent)
		warning := message.New(message.NotInSource, "no pixel is %s, so nothing becomes transparent", missing).
			WithFix("check the colour, or remove %s", message.Key("transparent"))
		env.Warn("transparent", warning)
	}

	facts := rules.Sources{Contents: all.Contents}
	facts.Spec = spec
	facts.IsGlob = env.Files.IsGlob(spec.Source)
	facts.FormatTakesBPP = j.namedFormat != nil && slices.Contains(j.namedFormat.Keys, "bpp")
	env.Record(facts.Check())
}
