package flash

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
	"github.com/pixbake/pixbake/codec/lsled"
)

const (
	lsledService = "0000fee0-0000-1000-8000-00805f9b34fb"
	lsledData    = "0000fee1-0000-1000-8000-00805f9b34fb"

	lsledPacketSize = 16 // bytes in every write
	lsledPINSize    = 4  // digits

	// unsetPIN is the PIN that the open firmware (at commit eedd6f8) expects when its security is off.
	// The badge does not display this PIN.
	unsetPIN = "0000"
)

type lsledUpload struct {
	pin     []byte // padded to one packet, or nil
	payload []byte // padded to whole packets
}

// LSLED returns the upload of an LSLED badge's payload, stamped with the time.
// pin is empty unless the badge runs the open firmware and asks for a PIN.
func LSLED(payload []byte, now time.Time, pin string) (BLEUpload, error) {
	u := &lsledUpload{payload: padToPackets(payload)}
	lsled.Stamp(u.payload, now)
	if pin != "" {
		if len(pin) != lsledPINSize || strings.Trim(pin, "0123456789") != "" {
			return nil, fmt.Errorf("%q is not a PIN; give --pin the %d digits that the badge shows", pin, lsledPINSize)
		}
		u.pin = padToPackets([]byte(pin))
	}
	return u, nil
}

// padToPackets returns a copy of data, padded with zeros to a whole number of packets.
func padToPackets(data []byte) []byte {
	padding := (lsledPacketSize - len(data)%lsledPacketSize) % lsledPacketSize
	return slices.Concat(data, make([]byte, padding))
}

func (u *lsledUpload) packet(i int) []byte { return u.payload[i*lsledPacketSize:][:lsledPacketSize] }

func (u *lsledUpload) Packets() []Packet {
	header := []string{
		"wang, brightness, blink, border, each slot's speed and motion",
		"each slot's width",
		"the time",
		"end of the header",
	}
	var packets []Packet
	if u.pin != nil {
		packets = append(packets, Packet{u.pin, "the PIN"})
	}
	for i, meaning := range header {
		packets = append(packets, Packet{u.packet(i), meaning})
	}
	pixels := u.payload[len(header)*lsledPacketSize:]
	return append(packets, splitPackets(pixels, lsledPacketSize, "pixels")...)
}

func (u *lsledUpload) UUIDs() (string, []string) { return lsledService, []string{lsledData} }

func (u *lsledUpload) Send(ctx context.Context, device link.Peripheral, progress Progress) (Outcome, error) {
	if u.pin != nil {
		err := device.Write(ctx, lsledData, u.pin)
		if errors.Is(err, link.ErrRefused) {
			err = errors.New("the badge refused the PIN; give --pin the digits that it shows now; " +
				"if it shows none, " + u.fixIfNoPINShown())
		}
		if err != nil {
			return "", deviceUnchanged(ctx, err)
		}
	}
	total := len(u.payload) / lsledPacketSize
	for i := range total {
		progress(i, total)
		if err := device.Write(ctx, lsledData, u.packet(i)); err != nil {
			return "", u.explain(ctx, err, i, total)
		}
	}
	progress(total, total)
	return Outcome(fmt.Sprintf("%d bytes sent and confirmed", len(u.payload))), nil
}

// fixIfNoPINShown returns the advice for a badge that refused the PIN but does not display one.
func (u *lsledUpload) fixIfNoPINShown() string {
	if string(u.pin[:lsledPINSize]) == unsetPIN {
		return "restart it, or leave --pin out"
	}
	return "give --pin " + unsetPIN + " to the open firmware, and no --pin to any other"
}

// explain adds the badge's state to the error of a write, after sent of total packets succeeded.
func (u *lsledUpload) explain(ctx context.Context, err error, sent, total int) error {
	switch {
	case sent == 0 && u.pin == nil && errors.Is(err, link.ErrRefused):
		err = fmt.Errorf("%w; a badge does so when it is locked by a PIN: "+
			"give --pin the %d digits that it shows, or --pin %s if it shows none", err, lsledPINSize, unsetPIN)
		return deviceUnchanged(ctx, err)
	case sent == total-1:
		return withDeviceState(ctx, err, "only the last of %d packets is unconfirmed: "+
			"the badge may have the new message; look at it, and flash it again if not", total)
	}
	return withDeviceState(ctx, err, "stopped after %d of %d packets: "+
		"the badge lacks the new message, and may have lost the old; flash it again", sent, total)
}
