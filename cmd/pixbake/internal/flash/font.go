package flash

import (
	"context"
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/codec/msp"
)

const chipFix = "the chip is often powered only by the battery: take off the propellers, connect it, restart the board, which looks for the chip only as it starts, and flash again"

type fontUpload struct {
	font  mcm.Font
	force bool
}

// Font returns the upload of a MAX7456 font to a flight controller. With
// force, INAV is sent a font that lacks its marker, and Betaflight one that has it.
func Font(font mcm.Font, force bool) SerialUpload { return &fontUpload{font, force} }

// char returns the ith character to send. The second page goes first, so that
// a chip with one page, which wraps it, ends with the right first page.
func (u *fontUpload) char(i int) (address int, payload []byte) {
	address = (i + mcm.PageChars) % len(u.font)
	return address, msp.EncodeChar(uint16(address), u.font[address])
}

func (u *fontUpload) Packets() []Packet {
	packets := []Packet{
		{request(msp.APIVersion, nil), "ask for the API version"},
		{request(msp.Variant, nil), "ask for the firmware: BTFL or INAV"},
		{request(msp.Status, nil), "ask whether it is armed"},
		{request(msp.OSDConfig, nil), "ask for the OSD chip (Betaflight only)"},
	}
	for i := range u.font {
		address, payload := u.char(i)
		packets = append(packets, Packet{request(msp.CharWrite, payload), fmt.Sprintf("write character %d", address)})
	}
	return append(packets, Packet{request(msp.Reboot, nil), "reboot"})
}

func (u *fontUpload) Send(ctx context.Context, port Port, progress Progress) (Outcome, error) {
	b := &board{port: port}
	found, err := u.vet(ctx, b)
	if err != nil {
		return "", untouched(ctx, err)
	}
	for i := range u.font {
		progress(i, len(u.font))
		_, payload := u.char(i)
		_, err := b.ask(ctx, msp.CharWrite, payload)
		if errors.Is(err, errRefusal) {
			err = fmt.Errorf("the board refused a character, as it does with no OSD chip; %s", chipFix)
			if i == 0 {
				return "", untouched(ctx, err)
			}
		}
		if err != nil {
			return "", halted(ctx, err, "stopped after %d of %d characters: the font is part old and part new, and the OSD is off until the board restarts; flash it again before flying", i, len(u.font))
		}
	}
	progress(len(u.font), len(u.font))

	outcome := fmt.Sprintf("%d characters written to %s", len(u.font), found.firmware)
	if !found.chipSeen {
		outcome += ", which does not say whether its OSD chip is powered"
	}
	// The font is stored by now, and a board may restart before it replies: so one attempt, and no failure.
	_, err = b.exchange(ctx, request(msp.Reboot, nil), msp.Reboot)
	switch {
	case ctx.Err() != nil:
		return "", halted(ctx, err, "the whole font is written; if the OSD stays off, restart the board")
	case err != nil:
		return Outcome(outcome + "; if the OSD stays off, restart the board"), nil //nolint:nilerr // see above
	}
	return Outcome(outcome + "; the board is restarting"), nil
}

// findings is what vetting learnt of a board.
type findings struct {
	firmware string
	chipSeen bool
}

// vet returns an error if writing the font would do harm, or nothing.
func (u *fontUpload) vet(ctx context.Context, b *board) (findings, error) {
	version, err := query(ctx, b, msp.APIVersion, msp.DecodeVersion)
	if err != nil {
		return findings{}, err
	}
	variant, err := query(ctx, b, msp.Variant, msp.DecodeVariant)
	if err != nil {
		return findings{}, err
	}
	if variant != "BTFL" && variant != "INAV" {
		return findings{}, fmt.Errorf("the board's firmware is %q, not Betaflight or INAV; send the font with its own configurator", variant)
	}
	armed, err := query(ctx, b, msp.Status, msp.DecodeArmed)
	if variant == "INAV" && errors.Is(err, errRefusal) { // It has deprecated that command.
		armed, err = query(ctx, b, msp.ActiveBoxes, msp.DecodeActiveBoxes)
	}
	switch {
	case err != nil:
		return findings{}, err
	case armed:
		return findings{}, errors.New("the board is armed, and writing a font stalls and restarts it; disarm it and take off the propellers")
	case variant == "BTFL":
		return u.vetBetaflight(ctx, b, version)
	case !u.font.HasINAVMarker() && !u.force:
		return findings{}, errors.New(`the board runs INAV, which shows INVALID FONT for a font without its marker; build it with firmware = "inav" (--firmware inav) and no info character, or send it as it is with --force`)
	}
	return findings{firmware: "INAV"}, nil
}

func (u *fontUpload) vetBetaflight(ctx context.Context, b *board, version msp.Version) (findings, error) {
	if len(u.font) > mcm.PageChars {
		return findings{}, fmt.Errorf("the font has %d characters, and Betaflight holds %d; use a font made for Betaflight", len(u.font), mcm.PageChars)
	}
	if u.font.HasINAVMarker() && !u.force {
		return findings{}, errors.New("the board runs Betaflight, whose symbols are not where this INAV font has them; use a font made for Betaflight, or send it as it is with --force")
	}
	osd, err := query(ctx, b, msp.OSDConfig, msp.DecodeOSD)
	tellsDetection := version.Major > 1 || version.Major == 1 && version.Minor >= 43
	switch {
	case err != nil && !errors.Is(err, errRefusal): // A build without an OSD refuses the question.
		return findings{}, err
	case !osd.MAX7456:
		return findings{}, errors.New("the board has no MAX7456 OSD chip set up; a digital system keeps its font in the goggles, and an analogue one needs the OSD feature on and its battery connected, and then a restart of the board")
	case tellsDetection && !osd.Detected:
		return findings{}, fmt.Errorf("the board does not detect its OSD chip; %s", chipFix)
	}
	return findings{"Betaflight", tellsDetection}, nil
}
