package msp

import (
	"fmt"

	"github.com/pixbake/pixbake/codec/mcm"
)

// A Command says what a frame asks for or answers.
type Command uint8

// The commands of a font upload. Only CharWrite's request has a payload.
const (
	APIVersion  Command = 1   // see [DecodeVersion]
	Variant     Command = 2   // see [DecodeVariant]
	Reboot      Command = 68  // the port may vanish before the reply
	OSDConfig   Command = 84  // see [DecodeOSD]
	CharWrite   Command = 87  // see [EncodeChar]
	Status      Command = 101 // see [DecodeArmed]
	ActiveBoxes Command = 113 // see [DecodeActiveBoxes]
)

// EncodeChar returns the payload of a [CharWrite] request: the address, then c
// without its padding. Boards tell the width of the address from the payload's
// length, and old boards accept only 8 bits.
func EncodeChar(address uint16, c mcm.Char) []byte {
	payload := []byte{byte(address)}
	if address > 0xff {
		payload = append(payload, byte(address>>8))
	}
	return append(payload, c[:mcm.PixelSize]...)
}

// A Version is the version of a board's API, not of its firmware.
type Version struct{ Major, Minor int }

// DecodeVersion reads the reply to [APIVersion].
func DecodeVersion(payload []byte) (Version, error) {
	if err := checkLength(payload, 3); err != nil {
		return Version{}, err
	}
	return Version{Major: int(payload[1]), Minor: int(payload[2])}, nil
}

// DecodeVariant reads the reply to [Variant]: four letters, such as BTFL or INAV.
func DecodeVariant(payload []byte) (string, error) {
	if err := checkLength(payload, 4); err != nil {
		return "", err
	}
	return string(payload[:4]), nil
}

// DecodeArmed reads from the reply to [Status] whether the motors are armed.
func DecodeArmed(payload []byte) (bool, error) {
	const flightModesAt = 6 // bit 0 is ARM
	if err := checkLength(payload, flightModesAt+1); err != nil {
		return false, err
	}
	return payload[flightModesAt]&1 != 0, nil
}

// DecodeActiveBoxes reads from INAV's reply to [ActiveBoxes] whether the motors
// are armed. The reply has one bit for each flight mode, with ARM first.
func DecodeActiveBoxes(payload []byte) (armed bool, err error) {
	if err := checkLength(payload, 1); err != nil {
		return false, err
	}
	return payload[0]&1 != 0, nil
}

// An OSD is what Betaflight says of its on-screen display.
type OSD struct {
	// MAX7456 is set when the board is set up for that chip.
	MAX7456 bool
	// Detected is set when the display answers. It is never set before version 1.43.
	Detected bool
}

// DecodeOSD reads Betaflight's reply to [OSDConfig]. INAV's has another layout.
func DecodeOSD(payload []byte) (OSD, error) {
	if err := checkLength(payload, 1); err != nil {
		return OSD{}, err
	}
	const max7456Flag, detectedFlag = 1 << 4, 1 << 5
	flags := payload[0]
	return OSD{MAX7456: flags&max7456Flag != 0, Detected: flags&detectedFlag != 0}, nil
}

// checkLength allows longer payloads, since each release adds fields at the end.
func checkLength(payload []byte, least int) error {
	if len(payload) < least {
		return fmt.Errorf("the reply has %d bytes, and needs %d", len(payload), least)
	}
	return nil
}
