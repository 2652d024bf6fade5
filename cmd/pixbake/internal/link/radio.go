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
	// Scan returns the devices in range, sorted by address. It stops after the duration,
	// or as soon as done returns true for a device.
	Scan(ctx context.Context, duration time.Duration, done func(Advert) bool) ([]Advert, error)
	// Connect connects to a device that Scan returned. It fails unless the device has all the characteristics.
	Connect(ctx context.Context, address, service string, characteristics []string) (Connection, error)
}

// A Connection is a [Peripheral] that the caller must close.
type Connection interface {
	Peripheral
	Close()
}

// An Advert is what a Bluetooth device advertises about itself.
type Advert struct {
	Address, Name string
	// services holds UUIDs. On Windows it holds only their prefixes; see reliablePrefix.
	services []string
}

// Offers reports whether the device advertises a service.
func (a Advert) Offers(service string) bool {
	return slices.ContainsFunc(a.services, func(prefix string) bool { return strings.HasPrefix(service, prefix) })
}

// reliablePrefix returns the part of an advertised UUID that can be trusted. On Windows the Bluetooth
// library (v0.16.0) copies only the first 8 bytes, and reads the rest from unrelated memory.
func reliablePrefix(uuid, goos string) string {
	if goos == "windows" {
		return uuid[:len("0000fee0-0000-1000")]
	}
	return uuid
}

// ParseAddress returns a device's address in the form that an [Advert] uses: upper case, and either
// six hexadecimal pairs or, on macOS, a UUID.
func ParseAddress(text string) (string, error) {
	text = strings.TrimSpace(text)
	if mac, err := net.ParseMAC(text); err == nil && len(mac) == 6 {
		return strings.ToUpper(mac.String()), nil
	}
	if isUUID(text) {
		return strings.ToUpper(text), nil
	}
	return "", fmt.Errorf(`%q is not a Bluetooth address; `+
		`give one as "pixbake devices" lists it, such as AA:BB:CC:DD:EE:FF`, text)
}

// baseUUIDSuffix ends the Bluetooth Base UUID, which expands a 16-bit or 32-bit UUID to 128 bits.
const baseUUIDSuffix = "-0000-1000-8000-00805f9b34fb"

// ParseUUID returns the full form, in lower case, of a UUID of 16, 32 or 128 bits.
func ParseUUID(text string) (string, error) {
	uuid := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text)), "0x")
	if len(uuid) == 4 || len(uuid) == 8 {
		uuid = strings.Repeat("0", 8-len(uuid)) + uuid + baseUUIDSuffix
	}
	if !isUUID(uuid) {
		return "", fmt.Errorf("%q is not a UUID; give one such as ffe0 or 6e400001-b5a3-f393-e0a9-e50e24dcca9e", text)
	}
	return uuid, nil
}

// isUUID reports whether text is 32 hexadecimal digits in groups of 8-4-4-4-12.
func isUUID(text string) bool {
	b, err := hex.DecodeString(strings.ReplaceAll(text, "-", ""))
	if err != nil || len(b) != 16 {
		return false
	}
	canonical := fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
	return strings.EqualFold(text, canonical)
}
