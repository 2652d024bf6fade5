package mcm

import "bytes"

// InfoPosition is the character that holds a font's [Info], or INAV's marker.
const InfoPosition = 0xff

// The values of [Info.Firmware].
const (
	Betaflight = 1
	INAV       = 2
)

// FontIDs returns the name of each [Info.FontID], from 0.
func FontIDs() []string {
	return []string{"custom", "default", "bold", "large", "extra-large", "betaflight", "digital", "clarity", "vision"}
}

// Info is the metadata of the proposal for flight controller fonts, version 1:
//
//	bytes 0, 1   0xFF; 1
//	bytes 2-8    the fields below, in order
//	bytes 9-62   zero
//	byte 63      CRC-8/DVB-S2 of bytes 0-62
type Info struct {
	// Firmware is [Betaflight] or [INAV].
	Firmware byte
	// FontVersion is the version of the firmware's set of symbols.
	FontVersion byte
	// FontID is 0 for a custom font, or the number of a stock one.
	FontID byte
	// The offsets are the first characters of the font's blocks.
	ASCIIOffset, SymbolOffset, PilotLogoOffset, BootLogoOffset byte
}

// The first two bytes of an info character.
const (
	infoMagic   = 0xff
	infoVersion = 1
)

// Char returns the info character that holds i.
func (i Info) Char() Char {
	c := Char{
		infoMagic, infoVersion,
		i.Firmware, i.FontVersion, i.FontID,
		i.ASCIIOffset, i.SymbolOffset, i.PilotLogoOffset, i.BootLogoOffset,
	}
	c[CharSize-1] = c.CRC()
	return c
}

// Info reads c as an info character. The fields are filled in even when it is
// not a valid one, so that a damaged character can be explained.
func (c Char) Info() (i Info, valid bool) {
	i = Info{
		Firmware:        c[2],
		FontVersion:     c[3],
		FontID:          c[4],
		ASCIIOffset:     c[5],
		SymbolOffset:    c[6],
		PilotLogoOffset: c[7],
		BootLogoOffset:  c[8],
	}
	valid = c[0] == infoMagic && c[1] == infoVersion && c[CharSize-1] == c.CRC()
	return i, valid
}

// CRC returns what the last byte must be if c is an info character.
func (c Char) CRC() byte { return crc8(c[:CharSize-1]) }

// crc8 is CRC-8/DVB-S2: the initial value is 0, and no bits are reflected.
func crc8(data []byte) byte {
	const polynomial = 0xd5
	var crc byte
	for _, b := range data {
		crc ^= b
		for range 8 {
			topBit := crc >> 7
			crc = crc<<1 ^ topBit*polynomial
		}
	}
	return crc
}

const inavMagic = "INAV"

// INAVMarker returns the character that INAV looks for at 255, and at 256 if the
// font has two pages. Without it the display says INVALID FONT.
func INAVMarker(version byte) Char {
	c := Blank()
	copy(c[:], inavMagic)
	c[len(inavMagic)] = version
	return c
}

// INAVVersion returns the font version that c holds, if it is INAV's marker.
func (c Char) INAVVersion() (version byte, ok bool) {
	if !bytes.HasPrefix(c[:], []byte(inavMagic)) {
		return 0, false
	}
	return c[len(inavMagic)], true
}

// HasINAVMarker reports whether character 255 is INAV's marker.
func (f Font) HasINAVMarker() bool {
	if len(f) <= InfoPosition {
		return false
	}
	_, ok := f[InfoPosition].INAVVersion()
	return ok
}
