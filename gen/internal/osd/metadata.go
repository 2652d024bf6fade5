package osd

import (
	"cmp"
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// inavVersion is that of the fonts in INAV's configurator.
const inavVersion = 3

// markerSlots returns characters 255 and, in a font of two pages, 256.
func markerSlots(font mcm.Font) mcm.Font {
	return font[mcm.InfoPosition:min(mcm.PageChars+1, len(font))]
}

// isMarker knows INAV's marker also by its looks, which are all that a sheet keeps.
func isMarker(c mcm.Char) bool {
	_, ok := c.INAVVersion()
	return ok || looks(c) == looks(mcm.INAVMarker(inavVersion))
}

// looks returns what a trip through a picture makes of c.
func looks(c mcm.Char) mcm.Char {
	seen := mcm.Blank()
	for y := range mcm.Height {
		for x := range mcm.Width {
			seen.Set(x, y, c.At(x, y))
		}
	}
	return seen
}

// isInfo goes by looks too: four transparent pixels, and black from the fourth row down.
func isInfo(c mcm.Char) bool {
	return c[0]&0x55 == 0x55 && c[1] == 1 && slices.Max(c[9:mcm.PixelSize]) == 0
}

// reserved names the metadata that will be written at a position, if any.
func (j *job) reserved(position int) (what string, fix message.Text) {
	switch {
	case position == mcm.InfoPosition && j.info && j.firmware == manifest.INAV: // whose marker would take it back
		return "the info character", message.Words("choose another position")
	case position == mcm.InfoPosition && j.info:
		return "the info character", message.Sprintf("choose another position, or set %s", message.Set("info", false))
	case (position == mcm.InfoPosition || position == mcm.PageChars) && j.firmware == manifest.INAV:
		return "INAV's marker", message.Words("choose another position")
	}
	return "", message.Text{}
}

func (j *job) writeMetadata() {
	if j.info {
		j.writeInfo()
	}
	if j.firmware != manifest.INAV {
		return
	}
	if !j.info {
		j.writeMarker(mcm.InfoPosition)
	}
	if len(j.font) > mcm.PageChars {
		j.writeMarker(mcm.PageChars)
	}
}

func (j *job) writeMarker(position int) {
	old := j.font[position]
	if _, ok := old.INAVVersion(); ok {
		return
	}
	if old.HasInk() && !isMarker(old) && !isInfo(old) {
		j.env.Warnf("firmware", "INAV's marker replaces the ink in character %d; leave that character transparent", position)
	}
	j.font[position] = mcm.INAVMarker(inavVersion)
}

func (j *job) writeInfo() {
	switch old := j.font[mcm.InfoPosition]; {
	case j.firmware == manifest.INAV || isMarker(old):
		j.env.Warnf("info", "the info character replaces INAV's marker, without which INAV shows INVALID FONT; set %s to fly with it",
			message.Set("info", false))
	case old.HasInk() && !isInfo(old):
		j.env.Warnf("info", "the info character replaces the ink in character 255, the boot logo's bottom right corner; leave that transparent, or set %s",
			message.Set("info", false))
	}
	info := mcm.Info{
		Firmware:        mcm.Betaflight,
		FontVersion:     1,
		FontID:          byte(slices.Index(mcm.FontIDs(), cmp.Or(j.spec.FontID, "custom"))),
		ASCIIOffset:     offset(j.spec.ASCIIOffset, j.layout.ascii),
		SymbolOffset:    offset(j.spec.SymbolOffset, j.layout.symbols),
		PilotLogoOffset: offset(j.spec.PilotLogoOffset, j.layout.pilot.first),
		BootLogoOffset:  offset(j.spec.BootLogoOffset, j.layout.boot.first),
	}
	if j.firmware == manifest.INAV {
		info.Firmware = mcm.INAV
	}
	if j.spec.FontVersion != nil {
		info.FontVersion = byte(*j.spec.FontVersion)
	}
	j.font[mcm.InfoPosition] = info.Char()
}

// offset returns the byte that records a block's start. One on the second page does
// not fit, and is recorded as 0 like a block that is not there.
func offset(key *int, usual int) byte {
	switch {
	case key != nil:
		return byte(*key)
	case usual > math.MaxUint8:
		return 0
	}
	return byte(usual)
}
