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
	lsledPacket  = 16
	lsledPINSize = 4
	// unsetPIN is what the open firmware (at eedd6f8) wants, and does not show, with its security off.
	unsetPIN = "0000"
)

type lsledUpload struct {
	pin     []byte // a whole packet, or nil
	payload []byte // whole packets
}

// LSLED returns the upload of an LSLED badge's payload, stamped with the time.
// The open firmware may ask for a PIN; otherwise pin is empty.
func LSLED(payload []byte, now time.Time, pin string) (BLEUpload, error) {
	u := &lsledUpload{payload: fillPackets(payload)}
	lsled.Stamp(u.payload, now)
	if pin != "" {
		if len(pin) != lsledPINSize || strings.Trim(pin, "0123456789") != "" {
			return nil, fmt.Errorf("%q is not a PIN; give --pin the %d digits that the badge shows", pin, lsledPINSize)
		}
		u.pin = fillPackets([]byte(pin))
	}
	return u, nil
}

func fillPackets(data []byte) []byte {
	return slices.Concat(data, make([]byte, (lsledPacket-len(data)%lsledPacket)%lsledPacket))
}

func (u *lsledUpload) Packets() []Packet {
	header := []string{"wang, brightness, blink, border, each slot's speed and motion", "each slot's width", "the time", "end of the header"}
	var packets []Packet
	if u.pin != nil {
		packets = append(packets, Packet{u.pin, "the PIN"})
	}
	for i, meaning := range header {
		packets = append(packets, Packet{u.payload[i*lsledPacket:][:lsledPacket], meaning})
	}
	return append(packets, cut(u.payload[len(header)*lsledPacket:], lsledPacket, "pixels")...)
}

func (u *lsledUpload) Needs() (string, []string) { return lsledService, []string{lsledData} }

func (u *lsledUpload) Send(ctx context.Context, device link.Peripheral, progress Progress) (Outcome, error) {
	if u.pin != nil {
		err := device.Write(ctx, lsledData, u.pin)
		if errors.Is(err, link.ErrRefused) {
			err = errors.New("the badge refused the PIN; give --pin the digits that it shows now; if it shows none, " + u.withoutPIN())
		}
		if err != nil {
			return "", untouched(ctx, err)
		}
	}
	total := len(u.payload) / lsledPacket
	for i := range total {
		progress(i, total)
		if err := device.Write(ctx, lsledData, u.payload[i*lsledPacket:][:lsledPacket]); err != nil {
			return "", u.explain(ctx, err, i, total)
		}
	}
	progress(total, total)
	return Outcome(fmt.Sprintf("%d bytes sent and confirmed", len(u.payload))), nil
}

// withoutPIN says what is left to try for a badge that shows no PIN, and refused u's.
func (u *lsledUpload) withoutPIN() string {
	if string(u.pin[:lsledPINSize]) == unsetPIN {
		return "restart it, or leave --pin out"
	}
	return "give --pin " + unsetPIN + " to the open firmware, and no --pin to any other"
}

func (u *lsledUpload) explain(ctx context.Context, err error, sent, total int) error {
	switch {
	case sent == 0 && u.pin == nil && errors.Is(err, link.ErrRefused):
		return untouched(ctx, fmt.Errorf("%w; a badge does so when it is locked by a PIN: give --pin the %d digits that it shows, or --pin %s if it shows none", err, lsledPINSize, unsetPIN))
	case sent == total-1:
		return halted(ctx, err, "only the last of %d packets is unconfirmed: the badge may have the new message; look at it, and flash it again if not", total)
	}
	return halted(ctx, err, "stopped after %d of %d packets: the badge lacks the new message, and may have lost the old; flash it again", sent, total)
}
