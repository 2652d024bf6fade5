// Package lsled encodes the payload of the LSLED name badges, 11x44 and 12x48,
// which the Badge Magic app also drives.
//
// It starts with a 64-byte header, whose other bytes are zero:
//
//	0-3     "wang"
//	5       brightness 4, 3, 2, 1 as 0x00, 0x10, 0x20, 0x40
//	6, 7    blink and border: one bit for each slot, from bit 0
//	8-15    one byte for each slot: (speed-1)<<4 | motion
//	16-31   two bytes for each slot: its width in tiles, big-endian
//	38-43   year, month, day, hour, minute, second
//
// The tiles of each slot follow, from left to right. A tile is 8 pixels wide. It has
// one byte for each row, with the leftmost pixel in bit 7.
package lsled

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/playlist"
)

const (
	// Magic is what every payload starts with.
	Magic = "wang"
	// MaxSize is the most bytes in a payload. Longer payloads have destroyed badges.
	MaxSize = 8192
)

// Offsets in a payload.
const (
	brightnessAt = 5
	blinkAt      = 6
	borderAt     = 7
	modesAt      = 8
	widthsAt     = 16
	timeAt       = 38
	headerSize   = 64
)

// brightnesses holds the header's byte for each brightness from 1.
var brightnesses = [playlist.MaxBrightness]byte{0x40, 0x20, 0x10, 0x00}

// Encode returns the payload that plays show: 1 to 8 slots, all of 11 rows or all
// of 12, with a brightness from 1 to 4 and speeds from 1 to 8. Its time is zero.
func Encode(show codec.Show) ([]byte, error) {
	if err := playlist.Check(show); err != nil {
		return nil, err
	}
	size := headerSize
	for _, slot := range show.Slots {
		size += playlist.Tiles(slot.Picture) * slot.Picture.Height
	}
	if size > MaxSize {
		return nil, tooLong(size)
	}
	payload := make([]byte, headerSize, size)
	copy(payload, Magic)
	payload[brightnessAt] = brightnesses[show.Brightness-1]
	for i, slot := range show.Slots {
		if slot.Blink {
			payload[blinkAt] |= 1 << i
		}
		if slot.Border {
			payload[borderAt] |= 1 << i
		}
		payload[modesAt+i] = byte((slot.Speed-1)<<4 | playlist.Number(slot.Motion))
		tiles := playlist.Tiles(slot.Picture)
		binary.BigEndian.PutUint16(payload[widthsAt+2*i:], uint16(tiles))
		for tile := range tiles {
			for y := range slot.Picture.Height {
				payload = append(payload, playlist.Pack(slot.Picture, tile, y))
			}
		}
	}
	return payload, nil
}

func tooLong(size int) error {
	return fmt.Errorf("the payload has %d bytes, and more than %d can destroy the badge", size, MaxSize)
}

// Stamp sets the time in a payload from [Encode], as the badge's app does when it sends one.
func Stamp(payload []byte, t time.Time) {
	copy(payload[timeAt:headerSize], []byte{
		byte(t.Year()), byte(t.Month()), byte(t.Day()), byte(t.Hour()), byte(t.Minute()), byte(t.Second()),
	})
}

// Decode returns the show that a payload plays. Unused slots are left out, and
// each picture's width is a multiple of 8.
//
// Only a payload's length tells 11 rows from 12. If it fits neither exactly, it
// may end in the zeros that fill a last packet of 16 or 64 bytes.
func Decode(payload []byte) (codec.Show, error) {
	switch {
	case !bytes.HasPrefix(payload, []byte(Magic)):
		return codec.Show{}, fmt.Errorf("it does not start with %q, so it is no LSLED payload", Magic)
	case len(payload) < headerSize:
		return codec.Show{}, fmt.Errorf("it has %d bytes, and the header alone takes %d", len(payload), headerSize)
	case len(payload) > MaxSize:
		return codec.Show{}, tooLong(len(payload))
	}
	show := codec.Show{Brightness: 1 + slices.Index(brightnesses[:], payload[brightnessAt])}
	if show.Brightness == 0 {
		return codec.Show{}, fmt.Errorf("its brightness byte is 0x%02X, and the badge takes 0x00, 0x10, 0x20 or 0x40",
			payload[brightnessAt])
	}
	rows, err := countRows(payload)
	if err != nil {
		return codec.Show{}, err
	}
	body := payload[headerSize:]
	for i := range playlist.Slots {
		size := tilesIn(payload, i) * rows
		if size == 0 {
			continue
		}
		slot, err := decodeSettings(payload, i)
		if err != nil {
			return codec.Show{}, err
		}
		slot.Picture = codec.NewBitmap(8*size/rows, rows)
		for j, bits := range body[:size] {
			playlist.Unpack(slot.Picture, j/rows, j%rows, bits)
		}
		show.Slots = append(show.Slots, slot)
		body = body[size:]
	}
	return show, nil
}

// tilesIn returns the width of a slot in tiles.
func tilesIn(header []byte, slot int) int {
	return int(binary.BigEndian.Uint16(header[widthsAt+2*slot:]))
}

// countRows works out from the length of a payload whether it has 11 rows or 12.
func countRows(payload []byte) (int, error) {
	tiles := 0
	for i := range playlist.Slots {
		tiles += tilesIn(payload, i)
	}
	if tiles == 0 {
		return 0, errors.New("all of its slots are empty")
	}
	size := func(rows int) int { return headerSize + rows*tiles }
	for _, packet := range []int{1, 16, 64} {
		for rows := playlist.MinRows; rows <= playlist.MaxRows; rows++ {
			padded := (size(rows) + packet - 1) / packet * packet
			if len(payload) == padded && len(bytes.TrimRight(payload, "\x00")) <= size(rows) {
				return rows, nil
			}
		}
	}
	return 0, fmt.Errorf("it has %d bytes, but its header calls for %d, or %d with 12 rows",
		len(payload), size(playlist.MinRows), size(playlist.MaxRows))
}

func decodeSettings(header []byte, i int) (codec.Slot, error) {
	mode := header[modesAt+i]
	speed, motion := int(mode>>4)+1, int(mode&0x0f)
	if speed > playlist.MaxSpeed || motion >= len(playlist.Motions) {
		return codec.Slot{}, fmt.Errorf("slot %d has speed %d and motion %d, and the badge takes 1 to 8 and 0 to 8",
			i+1, speed, motion)
	}
	return codec.Slot{
		Motion: playlist.Motions[motion],
		Speed:  speed,
		Blink:  header[blinkAt]>>i&1 != 0,
		Border: header[borderAt]>>i&1 != 0,
	}, nil
}
