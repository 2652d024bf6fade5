// Package osd builds MAX7456 fonts: it reads one, draws the manifest's changes
// into it, and adds the metadata that its firmware expects.
package osd

import (
	"slices"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A job is the building of one font.
type job struct {
	env  *task.Env
	spec *manifest.OSD
	font mcm.Font

	// These are as spec has them, or else as the source implies.
	firmware manifest.Firmware
	layout   layout
	info     bool
}

// Build returns the font that spec describes.
func Build(env *task.Env, name string, spec *manifest.OSD) (*asset.Asset, error) {
	font, err := read(env, spec.Source)
	if err != nil {
		return nil, env.Blame("source", err) // the other keys' meaning hangs on the source
	}
	j := newJob(env, spec, font)
	env.Record(rules.OSD{Spec: spec, HasPilotLogo: j.layout.pilot != area{}, WritesInfo: j.info}.Check())
	if err := j.draw(); err != nil {
		return nil, err
	}
	j.writeMetadata()
	j.warn()

	from := "a blank font"
	if spec.Source != "" {
		from = source.Label(spec.Source)
	}
	return &asset.Asset{
		Name: name, Source: from, Data: j.font.Bytes(),
		OSD: &asset.OSD{Firmware: j.firmware, Blocks: j.layout.blocks(j.font)},
	}, nil
}

func newJob(env *task.Env, spec *manifest.OSD, font mcm.Font) *job {
	j := &job{env: env, spec: spec, font: font, firmware: spec.Firmware}
	// A font that was built with info = true has the marker on its second page only.
	marked := slices.ContainsFunc(markerSlots(font), isMarker)
	switch {
	case j.firmware != "":
	case marked:
		j.firmware = manifest.INAV
	default:
		j.firmware = manifest.Betaflight
	}
	j.layout = findLayout(j.firmware, spec.Layout)
	j.info = j.firmware != manifest.INAV
	if spec.Info != nil {
		j.info = *spec.Info
	}
	// Only the oldest INAV fonts have one page, and they say so by their marker.
	if j.firmware == manifest.INAV && len(font) == mcm.PageChars && (!marked || spec.Logo != "" || spec.PilotLogo != "") {
		j.font = append(j.font, blankPage()...)
		if spec.Source != "" {
			env.Warnf("source", "%s has 256 characters, so INAV's horizon and arrows, from 300 on, are blank; start from an INAV font of 512", spec.Source)
		}
	}
	return j
}

func blankPage() mcm.Font { return slices.Repeat(mcm.Font{mcm.Blank()}, mcm.PageChars) }

// warn notes what would be a surprise in flight.
func (j *job) warn() {
	if j.spec.Source == "" {
		j.env.Warnf("", "without a source, every character that is not drawn here is blank, the firmware's symbols too; start from its own font with %s",
			message.Set("source", "default.mcm"))
	}
	if j.spec.Layout == manifest.LayoutRFC {
		j.env.Warnf("layout", "no released firmware looks for letters or logos where the RFC puts them; use %s for a font to fly with",
			message.Set("layout", "native"))
	}
	if j.firmware == manifest.Betaflight && len(j.font) > mcm.PageChars {
		j.env.Warnf("source", "%s has 512 characters, and Betaflight takes 256; set %s, or start from a Betaflight font",
			j.spec.Source, message.Set("firmware", "inav"))
	}
	if j.font[0].HasInk() {
		key := "source"
		if _, ok := j.spec.Glyphs[0]; ok {
			key = "glyphs"
		}
		j.env.Warnf(key, "character 0 has ink, and the chip fills the empty screen with it; make it transparent")
	}
}
