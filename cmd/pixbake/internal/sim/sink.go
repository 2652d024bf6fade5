//go:build linux

package sim

import (
	"slices"

	"github.com/godbus/dbus/v5"
)

// A Sink is a firmware that accepts any bytes on one characteristic.
type Sink struct {
	Service, Characteristic string
	// Takes lists the kinds of write that the characteristic supports, as BlueZ's flags:
	// "write" and "write-without-response".
	Takes []string
}

func (s *Sink) profile() (string, []string) { return s.Service, []string{s.Characteristic} }

func (s *Sink) write(_ int, withResponse bool, _ []byte, _ func([]byte)) *dbus.Error {
	if withResponse && !slices.Contains(s.Takes, "write") {
		return dbus.NewError("org.bluez.Error.NotPermitted", []any{"Write not permitted"})
	}
	return nil
}
