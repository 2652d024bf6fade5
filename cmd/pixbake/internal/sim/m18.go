//go:build linux

package sim

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"
)

// M18 returns what an M1-8 badge with the given number of rows would play after it receives wire.
func M18(tb testing.TB, wire []byte, rows int) Show {
	tb.Helper()
	// Offsets and sizes in bytes.
	const (
		brightnessAt = 6
		modesAt      = 8
		extentsAt    = 17
		laserAt      = 49
		headerSize   = 54
		gapAfter     = 16 // a gap of zeros interrupts the body here, or follows a shorter body
		gapSize      = 32
	)
	if len(wire) < headerSize+gapSize || !bytes.HasPrefix(wire, []byte("Ahello")) {
		tb.Fatalf("not an M1-8 payload: %x", wire)
	}
	header, body := wire[:headerSize], wire[headerSize:]
	gapAt := min(gapAfter, len(body)-gapSize)
	if !bytes.Equal(body[gapAt:gapAt+gapSize], make([]byte, gapSize)) {
		tb.Fatalf("the gap is not zeros: %x", wire)
	}
	body = slices.Concat(body[:gapAt], body[gapAt+gapSize:])

	// A slot's offset and width count columns of 8 pixels.
	extent := func(slot int) (offset, columns int) {
		fields := header[extentsAt+4*slot:]
		return int(binary.BigEndian.Uint16(fields)), int(binary.BigEndian.Uint16(fields[2:]))
	}
	lastOffset, lastColumns := extent(slotCount - 1)
	stride := lastOffset + lastColumns
	if len(body) != stride*rows {
		tb.Fatalf("the body has %d bytes, not %d columns of %d rows", len(body), stride, rows)
	}

	show := Show{Brightness: 4 - int(header[brightnessAt])}
	// A mode is border<<7 | (speed-1)<<4 | blink<<3 | motion.
	for i, mode := range header[modesAt : modesAt+slotCount] {
		offset, columns := extent(i)
		if columns == 0 {
			continue
		}
		motion := mode & 0x07
		if hasBit(header[laserAt], i) {
			motion |= 0x08
		}
		lit := func(x, y int) bool { return hasBit(body[y*stride+offset+x/8], 7-x%8) }
		show.Slots = append(show.Slots, Slot{
			Picture: draw(8*columns, rows, lit),
			Motion:  motionNames[motion],
			Speed:   int(mode>>4&0x07) + 1,
			Blink:   hasBit(mode, 3),
			Border:  hasBit(mode, 7),
		})
	}
	return show
}
