//go:build linux

package sim

import (
	"bytes"
	"encoding/binary"

	"github.com/godbus/dbus/v5"
)

const (
	lsledPacketSize = 16
	lsledHeaderSize = 64
)

// lsledBrightness maps the header's brightness byte to a level.
var lsledBrightness = map[byte]int{0x00: 4, 0x10: 3, 0x20: 2, 0x40: 1}

// An LSLED is the firmware of a badge that takes "wang" payloads. It is as strict as the open firmware.
type LSLED struct {
	Rows int
	// PIN, if set, must be written first.
	PIN string

	// Show is what the badge plays.
	Show Show
	// Time holds the six bytes that set the badge's clock.
	Time []byte

	payload []byte // received so far
}

func (*LSLED) profile() (string, []string) { return UUID("fee0"), []string{UUID("fee1")} }

func (l *LSLED) write(_ int, withResponse bool, data []byte, _ func([]byte)) *dbus.Error {
	refusal := failed("Operation failed with ATT error: 0x0e") // ATT's "Unlikely Error"
	if len(data) != lsledPacketSize || !withResponse {
		return refusal
	}
	if l.PIN != "" {
		if !bytes.HasPrefix(data, []byte(l.PIN)) {
			return refusal
		}
		l.PIN = ""
		return nil
	}
	if l.payload == nil && !bytes.HasPrefix(data, []byte("wang\x00")) {
		return refusal
	}
	l.payload = append(l.payload, data...)
	if len(l.payload) > lsledHeaderSize {
		l.playIfComplete()
	}
	return nil
}

// playIfComplete decodes the payload once all the tiles that its header announces have arrived.
// A tile is 8 pixels wide, and has one byte for each row.
func (l *LSLED) playIfComplete() {
	// Offsets in the header.
	const (
		brightnessAt = 5
		blinkAt      = 6
		borderAt     = 7
		modesAt      = 8
		widthsAt     = 16
		timeAt       = 38
	)
	header, rest := l.payload[:lsledHeaderSize], l.payload[lsledHeaderSize:]
	show := Show{Brightness: lsledBrightness[header[brightnessAt]]}
	// A mode is (speed-1)<<4 | motion.
	for i, mode := range header[modesAt : modesAt+slotCount] {
		tiles := int(binary.BigEndian.Uint16(header[widthsAt+2*i:]))
		if tiles*l.Rows > len(rest) {
			return
		}
		if tiles > 0 {
			lit := func(x, y int) bool { return hasBit(rest[x/8*l.Rows+y], 7-x%8) }
			show.Slots = append(show.Slots, Slot{
				Picture: draw(8*tiles, l.Rows, lit),
				Motion:  motionNames[mode&0x0f],
				Speed:   int(mode>>4) + 1,
				Blink:   hasBit(header[blinkAt], i),
				Border:  hasBit(header[borderAt], i),
			})
		}
		rest = rest[tiles*l.Rows:]
	}
	l.Show = show
	l.Time = header[timeAt : timeAt+6]
	l.payload = nil
}
