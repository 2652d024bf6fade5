//go:build linux

// Package sim simulates devices for tests. Serial devices sit on a pseudo-terminal ([Line]).
// Bluetooth devices sit behind a fake [BlueZ], on a D-Bus that the test starts for itself.
//
// The simulators decode what they receive without pixbake's codecs, so they are an
// independent check of the bytes.
package sim

import (
	"strings"
	"testing"
)

// A Show is what a badge would play.
type Show struct {
	Brightness int
	Slots      []Slot
}

// A Slot is one message. Its picture has one line for each row, with # for lit and . for dark.
type Slot struct {
	Picture       string
	Motion        string
	Speed         int
	Blink, Border bool
}

// A Fate is what happens to a write on its way to a device. Tests use it to inject faults.
type Fate int

// The values of [Fate].
const (
	Arrives Fate = iota
	Lost         // On serial, the write is dropped. On Bluetooth, the call never returns.
	Unplugs      // The device disconnects instead of replying.
	Clipped      // Three bytes of the write are dropped. Serial only.
	Late         // The reply is delayed until the next write arrives. Serial only.
)

// Fates returns the fate of write n, counted from 0. With a nil Fates, every write arrives.
type Fates func(n int) Fate

func (f Fates) of(n int) Fate {
	if f == nil {
		return Arrives
	}
	return f(n)
}

// slotCount is the number of messages that an M1-8 or LSLED badge holds.
const slotCount = 8

// motionNames is indexed by the 4-bit motion code of the M1-8 and LSLED badges.
var motionNames = [16]string{"left", "right", "up", "down", "freeze", "animation", "snow", "curtain", "laser"}

// hasBit reports whether bit n of b is set, where bit 0 is the least significant.
func hasBit(b byte, n int) bool { return b>>n&1 == 1 }

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// draw returns a picture in the form of [Slot.Picture].
func draw(width, height int, lit func(x, y int) bool) string {
	var b strings.Builder
	for y := range height {
		for x := range width {
			if lit(x, y) {
				b.WriteByte('#')
			} else {
				b.WriteByte('.')
			}
		}
		b.WriteByte('\n')
	}
	return b.String()
}
