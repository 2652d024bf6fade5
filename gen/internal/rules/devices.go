package rules

import (
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// OSD holds the facts about an osd table that are known once its source is read.
type OSD struct {
	Spec *manifest.OSD
	// HasPilotLogo is whether the font's layout has a place for a pilot logo.
	HasPilotLogo bool
	// WritesInfo is whether the font gets an info character.
	WritesInfo bool
}

// Check applies the rules for the keys of an osd table.
func (f OSD) Check() Verdicts { return osdRules().check(f) }

func osdRules() table[OSD] {
	return table[OSD]{rules: []rule[OSD]{
		{
			keys:  []string{"pilot_logo"},
			needs: "INAV, or the `rfc` layout",
			holds: func(f OSD) bool { return f.HasPilotLogo },
			why:   because[OSD]("for Betaflight, which has no pilot logo"),
		},
		{
			keys: []string{
				"font_id", "font_version", "ascii_offset", "symbol_offset", "pilot_logo_offset", "boot_logo_offset",
			},
			needs: "the info character",
			holds: func(f OSD) bool { return f.WritesInfo },
			why: func(f OSD) message.Text {
				if f.Spec.Info == nil {
					return message.Words("for INAV, whose marker takes the info character's place")
				}
				return message.Sprintf("with %s", message.Set("info", false))
			},
		},
	}}
}

// Badge holds the facts about a badge table.
type Badge struct {
	Model manifest.Model
}

// Check applies the rules for the keys of a badge table. Its slots have the rules of a [Picture].
func (f Badge) Check() Verdicts { return badgeRules().check(f) }

func badgeRules() table[Badge] {
	isSerial := func(f Badge) bool { return f.Model == manifest.M18 }
	onModel := func(remark string) func(Badge) message.Text {
		return func(f Badge) message.Text { return message.Sprintf("on %s%s", f.Model, remark) }
	}
	return table[Badge]{rules: []rule[Badge]{
		{
			keys:  []string{"address"},
			needs: "a Bluetooth model",
			holds: func(f Badge) bool { return !isSerial(f) },
			why:   onModel(", which has a serial port and no Bluetooth"),
		},
		{
			keys:  []string{"port", "baud"},
			needs: "`m1-8`",
			holds: isSerial,
			why:   onModel(", which is reached by Bluetooth"),
		},
		{
			keys:  []string{"rows"},
			needs: "`m1-8`",
			holds: isSerial,
			why:   onModel(", whose size is in its name"),
		},
		{
			keys:  []string{"frame_pitch"},
			needs: "`lsled-11x44`",
			holds: func(f Badge) bool { return f.Model == manifest.LSLED11x44 },
			why:   onModel(""),
		},
	}}
}
