package link

import (
	"context"
	"encoding/hex"
	"fmt"
	"net"
	"slices"
	"strings"
	"time"
)

// A Radio is the computer's Bluetooth adapter.
type Radio interface {
	// Scan returns the devices heard, by address. It ends when the time is up,
	// or when enough is true of one.
	Scan(ctx context.Context, limit time.Duration, enough func(Advert) bool) ([]Advert, error)
	// Connect reaches a device that Scan returned, and finds its characteristics.
	Connect(ctx context.Context, address, service string, characteristics []string) (Connection, error)
}

// A Connection is a Bluetooth device that must be let go of.
type Connection interface {
	Peripheral
	Close()
}

// An Advert is what a Bluetooth device says of itself.
type Advert struct {
	Address, Name string
	// services holds UUIDs, or as much of their start as the system tells.
	services []string
}

// Offers reports whether the device advertises a service.
func (a Advert) Offers(service string) bool {
	return slices.ContainsFunc(a.services, func(start string) bool { return strings.HasPrefix(service, start) })
}

// knownPart returns what can be trusted of an advertised UUID. On Windows the
// Bluetooth library (v0.16.0) keeps 8 bytes of it, and reads the rest from stray memory.
func knownPart(uuid, system string) string {
	if system == "windows" {
		return uuid[:len("0000fee0-0000-1000")]
	}
	return uuid
}

// ParseAddress returns a device's address as an [Advert] has it: six hex pairs
// or, on macOS, a UUID.
func ParseAddress(text string) (string, error) {
	text = strings.TrimSpace(text)
	if mac, err := net.ParseMAC(text); err == nil && len(mac) == 6 {
		return strings.ToUpper(mac.String()), nil
	}
	if isUUID(text) {
		return strings.ToUpper(text), nil
	}
	return "", fmt.Errorf(`%q is not a Bluetooth address; give one as "pixbake devices" lists it, such as AA:BB:CC:DD:EE:FF`, text)
}

// ParseUUID returns the full form, in lower case, of a UUID of 16, 32 or 128 bits.
func ParseUUID(text string) (string, error) {
	uuid := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text)), "0x")
	if len(uuid) == 4 || len(uuid) == 8 {
		uuid = strings.Repeat("0", 8-len(uuid)) + uuid + "-0000-1000-8000-00805f9b34fb"
	}
	if !isUUID(uuid) {
		return "", fmt.Errorf("%q is not a UUID; give one such as ffe0 or 6e400001-b5a3-f393-e0a9-e50e24dcca9e", text)
	}
	return uuid, nil
}

func isUUID(text string) bool {
	b, err := hex.DecodeString(strings.ReplaceAll(text, "-", ""))
	return err == nil && len(b) == 16 && strings.EqualFold(text, fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:]))
}
