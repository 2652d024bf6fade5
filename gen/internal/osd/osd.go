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

// A job builds one font.
type job struct {
	env  *task.Env
	spec *manifest.OSD
	font mcm.Font
	// owners names the picture file that was drawn at each position.
	owners map[int]string

	// These come from spec. If a key is not set, they follow from the source font.
	firmware   manifest.Firmware
	layout     layout
	writesInfo bool
}

// Build returns the font that spec describes.
func Build(env *task.Env, name string, spec *manifest.OSD) (*asset.Asset, error) {
	font, err := readFont(env, spec.Source)
	if err != nil {
		// The other keys cannot be checked, because their meaning depends on the source.
		return nil, env.Blame("source", err)
	}
	j := newJob(env, spec, font)
	if j.needsSecondPage() {
		j.addSecondPage()
	}
	env.Record(rules.OSD{Spec: spec, HasPilotLogo: j.layout.pilotLogo.exists(), WritesInfo: j.writesInfo}.Check())
	if err := j.draw(); err != nil {
		return nil, err
	}
	j.writeMetadata()
	j.warnOfSurprises()

	label := "a blank font"
	if spec.Source != "" {
		label = source.Label(spec.Source)
	}
	return &asset.Asset{
		Name:   name,
		Source: label,
		Data:   j.font.Bytes(),
		OSD:    &asset.OSD{Firmware: j.firmware, Blocks: j.layout.blocks(j.font)},
	}, nil
}

func newJob(env *task.Env, spec *manifest.OSD, font mcm.Font) *job {
	firmware := chooseFirmware(spec, font)
	writesInfo := firmware != manifest.INAV
	if spec.Info != nil {
		writesInfo = *spec.Info
	}
	return &job{
		env:        env,
		spec:       spec,
		font:       font,
		owners:     map[int]string{},
		firmware:   firmware,
		layout:     findLayout(firmware, spec.Layout),
		writesInfo: writesInfo,
	}
}

func chooseFirmware(spec *manifest.OSD, font mcm.Font) manifest.Firmware {
	switch {
	case spec.Firmware != "":
		return spec.Firmware
	case hasMarker(font):
		return manifest.INAV
	}
	return manifest.Betaflight
}

// needsSecondPage reports whether the font is for INAV, and lacks a second page that it should have.
func (j *job) needsSecondPage() bool {
	if j.firmware != manifest.INAV || len(j.font) != mcm.PageChars {
		return false
	}
	// The oldest INAV fonts have a marker and only one page. They need a second page only to hold a logo.
	drawsLogo := j.spec.Logo != "" || j.spec.PilotLogo != ""
	return drawsLogo || !hasMarker(j.font)
}

func (j *job) addSecondPage() {
	j.font = append(j.font, blankPage()...)
	if j.spec.Source != "" {
		j.env.Warn("source", message.New(message.Compatibility,
			"%s has 256 characters, so INAV's horizon and arrows, from 300 on, are blank", j.spec.Source).
			WithFix("start from an INAV font of 512"))
	}
}

func blankPage() mcm.Font { return slices.Repeat(mcm.Font{mcm.Blank()}, mcm.PageChars) }

// warnOfSurprises warns about a font that is valid, but would not work as expected in flight.
func (j *job) warnOfSurprises() {
	if j.spec.Source == "" {
		j.env.Warn("", message.New(message.BlankResult,
			"without a source, every character that is not drawn here is blank, the firmware's symbols too").
			WithFix("start from its own font with %s", message.Set("source", "default.mcm")))
	}
	if j.spec.Layout == manifest.LayoutRFC {
		j.env.Warn("layout", message.New(message.Compatibility,
			"no released firmware looks for letters or logos where the RFC puts them").
			WithFix("use %s for a font to fly with", message.Set("layout", manifest.LayoutNative)))
	}
	if j.firmware == manifest.Betaflight && len(j.font) > mcm.PageChars {
		j.env.Warn("source", message.New(message.Compatibility,
			"%s has 512 characters, and Betaflight takes 256", j.spec.Source).
			WithFix("set %s, or start from a Betaflight font", message.Set("firmware", manifest.INAV)))
	}
	if j.font[0].HasInk() {
		key := "source"
		if _, ok := j.spec.Glyphs[0]; ok {
			key = "glyphs"
		}
		j.env.Warn(key, message.New(message.Compatibility,
			"character 0 has ink, and the chip fills the empty screen with it").
			WithFix("make it transparent"))
	}
}
