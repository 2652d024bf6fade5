package osd

import (
	"cmp"
	"math"
	"slices"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// inavVersion is the version in the marker of the fonts that come with INAV's configurator.
const inavVersion = 3

// INAV's marker is in the last character of the first page, and in the first character of the second page.
const (
	firstMarkerPosition  = mcm.InfoPosition
	secondMarkerPosition = mcm.PageChars
)

func isMarkerPosition(position int) bool {
	return position == firstMarkerPosition || position == secondMarkerPosition
}

// hasMarker reports whether font has INAV's marker on either page.
// A font that was built with info = true has it only on the second page.
func hasMarker(font mcm.Font) bool {
	if isMarker(font[firstMarkerPosition]) {
		return true
	}
	return len(font) > secondMarkerPosition && isMarker(font[secondMarkerPosition])
}

// isMarker reports whether c is INAV's marker, or has the same pixels. A sheet keeps only the pixels.
func isMarker(c mcm.Char) bool {
	if _, ok := c.INAVVersion(); ok {
		return true
	}
	return pixelsOnly(c) == pixelsOnly(mcm.INAVMarker(inavVersion))
}

// pixelsOnly returns c as it would be read back from a picture. That loses
// the padding, and the difference between the two codes for transparent.
func pixelsOnly(c mcm.Char) mcm.Char {
	pixels := mcm.Blank()
	for y := range mcm.Height {
		for x := range mcm.Width {
			pixels.Set(x, y, c.At(x, y))
		}
	}
	return pixels
}

// isInfo reports whether c is an info character, even one that was read back
// from a picture. See [mcm.Info] for the byte layout.
func isInfo(c mcm.Char) bool {
	const (
		// The first byte, 0xFF, is four transparent pixels. A picture keeps only the low bit of each.
		magicBits = 0b01_01_01_01
		version   = 1
		// headerSize is the number of bytes that hold fields. Zeros follow them.
		headerSize = 9
	)
	if c[0]&magicBits != magicBits || c[1] != version {
		return false
	}
	return slices.Max(c[headerSize:mcm.PixelSize]) == 0
}

// checkNotReserved returns an error if metadata will be written at a position that the named picture wants.
func (j *job) checkNotReserved(name string, position int) error {
	isINAV := j.firmware == manifest.INAV
	var metadata string
	switch {
	case position == mcm.InfoPosition && j.writesInfo:
		metadata = "the info character"
	case isMarkerPosition(position) && isINAV:
		metadata = "INAV's marker"
	default:
		return nil
	}
	problem := message.New(message.ConflictingKeys, "%s would take character %s, which is %s",
		name, formatPosition(position), metadata)
	if isINAV {
		// Turning the info character off would not help, because the marker would take its place.
		return problem.WithFix("choose another position")
	}
	return problem.WithFix("choose another position, or set %s", message.Set("info", false))
}

// writeMetadata writes the info character and INAV's markers, if the font is to have them.
func (j *job) writeMetadata() {
	if j.writesInfo {
		j.writeInfo()
	}
	if j.firmware != manifest.INAV {
		return
	}
	if !j.writesInfo {
		j.writeMarker(firstMarkerPosition)
	}
	if len(j.font) > secondMarkerPosition {
		j.writeMarker(secondMarkerPosition)
	}
}

// writeMarker puts INAV's marker at a position. An existing marker keeps its version.
func (j *job) writeMarker(position int) {
	old := j.font[position]
	if _, ok := old.INAVVersion(); ok {
		return
	}
	if old.HasInk() && !isMarker(old) && !isInfo(old) {
		j.env.Warn("firmware", message.New(message.LostDetail,
			"INAV's marker replaces the ink in character %d", position).
			WithFix("leave that character transparent"))
	}
	j.font[position] = mcm.INAVMarker(inavVersion)
}

func (j *job) writeInfo() {
	old := j.font[mcm.InfoPosition]
	switch {
	case j.firmware == manifest.INAV || isMarker(old):
		j.env.Warn("info", message.New(message.Compatibility,
			"the info character replaces INAV's marker, without which INAV shows INVALID FONT").
			WithFix("set %s to fly with it", message.Set("info", false)))
	case old.HasInk() && !isInfo(old):
		j.env.Warn("info", message.New(message.LostDetail,
			"the info character replaces the ink in character 255, the boot logo's bottom right corner").
			WithFix("leave that transparent, or set %s", message.Set("info", false)))
	}

	fontID := slices.Index(mcm.FontIDs(), cmp.Or(j.spec.FontID, "custom"))
	info := mcm.Info{
		Firmware:        mcm.Betaflight,
		FontVersion:     1,
		FontID:          byte(fontID),
		ASCIIOffset:     offsetByte(j.spec.ASCIIOffset, j.layout.asciiOffset),
		SymbolOffset:    offsetByte(j.spec.SymbolOffset, j.layout.symbolOffset),
		PilotLogoOffset: offsetByte(j.spec.PilotLogoOffset, j.layout.pilotLogo.first),
		BootLogoOffset:  offsetByte(j.spec.BootLogoOffset, j.layout.bootLogo.first),
	}
	if j.firmware == manifest.INAV {
		info.Firmware = mcm.INAV
	}
	if j.spec.FontVersion != nil {
		info.FontVersion = byte(*j.spec.FontVersion)
	}
	j.font[mcm.InfoPosition] = info.Char()
}

// offsetByte returns the byte that records where a block starts: the manifest's value, or else the layout's.
// A position on the second page does not fit in a byte. It is recorded as 0, like a block that does not exist.
func offsetByte(fromManifest *int, fromLayout int) byte {
	switch {
	case fromManifest != nil:
		return byte(*fromManifest)
	case fromLayout > math.MaxUint8:
		return 0
	}
	return byte(fromLayout)
}
