package flash

import (
	"context"
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/codec/msp"
)

// The firmware identifiers that [msp.Variant] returns.
const (
	variantBetaflight = "BTFL"
	variantINAV       = "INAV"
)

// unpoweredChipFix is the advice for a board that does not see its OSD chip.
const unpoweredChipFix = "the chip is often powered only by the battery: take off the propellers, connect it, " +
	"restart the board, which looks for the chip only as it starts, and flash again"

type fontUpload struct {
	font  mcm.Font
	force bool
}

// Font returns the upload of a MAX7456 font to a flight controller. INAV needs a font with the
// INAV marker, and Betaflight needs a font without it. Setting force skips that check.
func Font(font mcm.Font, force bool) SerialUpload { return &fontUpload{font, force} }

// char returns the ith character to send. The second page is sent first. A chip with only
// one page wraps those addresses around, so the first page must be written last.
func (u *fontUpload) char(i int) (address int, payload []byte) {
	address = (i + mcm.PageChars) % len(u.font)
	return address, msp.EncodeChar(uint16(address), u.font[address])
}

func (u *fontUpload) Packets() []Packet {
	packets := []Packet{
		{request(msp.APIVersion, nil), "ask for the API version"},
		{request(msp.Variant, nil), "ask for the firmware: BTFL or INAV"},
		{request(msp.Status, nil), "ask whether it is armed"},
		{request(msp.OSDConfig, nil), "ask for the OSD chip and the video system"},
	}
	if u.font.HasINAVMarker() {
		packets = append(packets,
			Packet{request(mspFeatures, nil), "ask whether the OSD is on (INAV only)"},
			Packet{request(mspVersion2, serialConfigRequest()), "ask for a DisplayPort port (INAV only)"})
	}
	for i := range u.font {
		address, payload := u.char(i)
		packets = append(packets, Packet{request(msp.CharWrite, payload), fmt.Sprintf("write character %d", address)})
	}
	return append(packets, Packet{request(msp.Reboot, nil), "reboot"})
}

func (u *fontUpload) Send(ctx context.Context, port Port, progress Progress) (Outcome, error) {
	b := &board{port: port}
	info, err := u.checkBoard(ctx, b)
	if err != nil {
		return "", deviceUnchanged(ctx, err)
	}
	for i := range u.font {
		progress(i, len(u.font))
		_, payload := u.char(i)
		_, err := b.ask(ctx, msp.CharWrite, payload)
		if errors.Is(err, errRefusal) {
			err = fmt.Errorf("the board refused a character, as it does with no OSD chip; %s", unpoweredChipFix)
			if i == 0 {
				return "", deviceUnchanged(ctx, err)
			}
		}
		if err != nil {
			return "", withDeviceState(ctx, err, "stopped after %d of %d characters: "+
				"the font is part old and part new, and the OSD is off until the board restarts; "+
				"flash it again before flying", i, len(u.font))
		}
	}
	progress(len(u.font), len(u.font))

	outcome := fmt.Sprintf("%d characters written to %s", len(u.font), info.firmware)
	if !info.chipDetected {
		outcome += ", which does not say whether its OSD chip is powered"
	}
	// The font is stored by now, and a board may restart before it replies.
	// So the reboot is not retried, and its failure does not fail the upload.
	_, err = b.exchange(ctx, request(msp.Reboot, nil), msp.Reboot)
	switch {
	case ctx.Err() != nil:
		return "", withDeviceState(ctx, err, "the whole font is written; if the OSD stays off, restart the board")
	case err != nil:
		outcome += "; if the OSD stays off, restart the board"
	default:
		outcome += "; the board is restarting"
	}
	return Outcome(outcome), nil
}

// boardInfo is what a board reported about itself.
type boardInfo struct {
	firmware     string // "Betaflight" or "INAV"
	chipDetected bool   // false if the firmware cannot report this
}

// checkBoard returns an error if writing the font would be harmful or would have no effect.
func (u *fontUpload) checkBoard(ctx context.Context, b *board) (boardInfo, error) {
	version, err := query(ctx, b, msp.APIVersion, msp.DecodeVersion)
	if err != nil {
		return boardInfo{}, err
	}
	variant, err := query(ctx, b, msp.Variant, msp.DecodeVariant)
	if err != nil {
		return boardInfo{}, err
	}
	if variant != variantBetaflight && variant != variantINAV {
		return boardInfo{}, fmt.Errorf(
			"the board's firmware is %q, not Betaflight or INAV; send the font with its own configurator", variant)
	}
	armed, err := query(ctx, b, msp.Status, msp.DecodeArmed)
	if variant == variantINAV && errors.Is(err, errRefusal) { // INAV has deprecated msp.Status.
		armed, err = query(ctx, b, msp.ActiveBoxes, msp.DecodeActiveBoxes)
	}
	switch {
	case err != nil:
		return boardInfo{}, err
	case armed:
		return boardInfo{}, errors.New("the board is armed, and writing a font stalls and restarts it; " +
			"disarm it and take off the propellers")
	case variant == variantBetaflight:
		return u.checkBetaflight(ctx, b, version)
	}
	if err := checkINAVDisplay(ctx, b); err != nil {
		return boardInfo{}, err
	}
	if !u.font.HasINAVMarker() && !u.force {
		return boardInfo{}, errors.New(
			"the board runs INAV, which shows INVALID FONT for a font without its marker; " +
				`build it with firmware = "inav" (--firmware inav) and no info character, ` +
				"or send it as it is with --force")
	}
	return boardInfo{firmware: "INAV"}, nil
}

func (u *fontUpload) checkBetaflight(ctx context.Context, b *board, version msp.Version) (boardInfo, error) {
	if len(u.font) > mcm.PageChars {
		return boardInfo{}, fmt.Errorf("the font has %d characters, and Betaflight holds %d; "+
			"use a font made for Betaflight", len(u.font), mcm.PageChars)
	}
	if u.font.HasINAVMarker() && !u.force {
		return boardInfo{}, errors.New(
			"the board runs Betaflight, whose symbols are not where this INAV font has them; " +
				"use a font made for Betaflight, or send it as it is with --force")
	}
	osd, err := query(ctx, b, msp.OSDConfig, msp.DecodeOSD)
	switch {
	case err != nil && !errors.Is(err, errRefusal): // Firmware that was built without an OSD refuses the request.
		return boardInfo{}, err
	case !osd.MAX7456:
		return boardInfo{}, errors.New("the board has no MAX7456 OSD chip set up; " +
			"a digital system keeps its font in the goggles, and an analogue one needs the OSD feature on " +
			"and its battery connected, and then a restart of the board")
	case reportsChipDetection(version) && !osd.Detected:
		return boardInfo{}, fmt.Errorf("the board does not detect its OSD chip; %s", unpoweredChipFix)
	}
	return boardInfo{firmware: "Betaflight", chipDetected: reportsChipDetection(version)}, nil
}

// reportsChipDetection reports whether Betaflight sends the "OSD chip detected" flag. API version 1.43 added it.
func reportsChipDetection(api msp.Version) bool {
	return api.Major > 1 || api.Major == 1 && api.Minor >= 43
}
