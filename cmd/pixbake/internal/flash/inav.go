package flash

import (
	"context"
	"encoding/binary"
	"errors"

	"github.com/pixbake/pixbake/codec/msp"
)

// These commands ask INAV where it draws its OSD.
const (
	mspFeatures msp.Command = 36  // MSP_FEATURE
	mspVersion2 msp.Command = 255 // carries a message of MSP version 2 as its payload
)

// serialConfigRequest returns MSP2_COMMON_SERIAL_CONFIG as the payload of [mspVersion2]:
// no flags, the command 0x1009, a size of 0, and the CRC-8 of those five bytes.
func serialConfigRequest() []byte { return []byte{0, 0x09, 0x10, 0, 0, 0x0b} }

const digitalVideoFix = "install the font in the goggles instead; for an analogue camera, " +
	"set osd_video_system to AUTO and take MSP DisplayPort off every port in INAV Configurator, save, and flash again"

// checkINAVDisplay returns an error unless the board draws its OSD with a chip that stores a font.
// INAV acknowledges every character, whether or not anything stores it.
func checkINAVDisplay(ctx context.Context, b *board) error {
	config, err := b.askIfKnown(ctx, msp.OSDConfig, nil)
	if err != nil {
		return err
	}
	features, err := b.askIfKnown(ctx, mspFeatures, nil)
	if err != nil {
		return err
	}
	ports, err := b.askIfKnown(ctx, mspVersion2, serialConfigRequest())
	if err != nil {
		return err
	}

	const (
		driverAt, videoSystemAt = 0, 1
		noDriver                = 0
		// The video systems start with AUTO, PAL and NTSC. The rest vary between versions, but all are digital.
		lastAnalogueSystem = 2
		featuresSize       = 4
		osdFeature         = 1 << 29
	)
	switch {
	case len(config) > driverAt && config[driverAt] == noDriver:
		return errors.New("the board's INAV was built without an OSD, so it would store no font; " +
			"check that it runs the firmware for this board")
	case len(config) > videoSystemAt && config[videoSystemAt] > lastAnalogueSystem:
		return errors.New("INAV is set up for digital video, so the board would store no font; " + digitalVideoFix)
	case hasDisplayPort(ports):
		return errors.New("INAV sends its OSD to digital video over MSP DisplayPort, " +
			"so the board would store no font; " + digitalVideoFix)
	case len(features) >= featuresSize && binary.LittleEndian.Uint32(features)&osdFeature == 0:
		return errors.New("INAV's OSD feature is off, so the board would store no font; " +
			`enter "feature OSD" and "save" in its CLI, and flash again`)
	}
	return nil
}

// askIfKnown is [board.ask] for a command that some versions lack. It returns no payload for those.
func (b *board) askIfKnown(ctx context.Context, command msp.Command, payload []byte) ([]byte, error) {
	reply, err := b.ask(ctx, command, payload)
	if errors.Is(err, errRefusal) || errors.Is(err, errNoReply) {
		return nil, nil
	}
	return reply, err
}

// hasDisplayPort reads from the reply to [serialConfigRequest] whether a port has the function MSP DisplayPort.
// INAV then leaves its OSD chip unused, even with an analogue video system.
func hasDisplayPort(reply []byte) bool {
	const (
		headerSize  = 5       // the flags, the command and the size
		portSize    = 9       // an identifier, 32 bits of functions, and four baud rates
		displayPort = 1 << 25 // FUNCTION_MSP_OSD
	)
	for at := headerSize; at+portSize <= len(reply); at += portSize {
		if binary.LittleEndian.Uint32(reply[at+1:])&displayPort != 0 {
			return true
		}
	}
	return false
}
