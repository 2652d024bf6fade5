// Package m18 encodes the payload of the M1-8 LED name badge.
//
// A payload is a 54-byte header and a body. A gap of 32 zeros follows the 16th byte
// of the body, or its last byte if it is shorter. The header is zero except for:
//
//	0-5     "Ahello"
//	6       4 - brightness
//	8-15    one byte for each slot: border<<7 | (speed-1)<<4 | blink<<3 | motion
//	17-48   four bytes for each slot: its offset, then its width, both big-endian
//	        and in columns of 8 pixels
//	49      one bit for each slot, from bit 0: laser, for which the motion is 0
//
// The body is row 0 of every slot, then row 1, and so on, with the leftmost
// pixel of a byte in bit 7.
package m18

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/playlist"
)

const (
	// Magic is what every payload starts with.
	Magic = "Ahello"
	// MaxWidth is the largest width of a slot, in pixels.
	MaxWidth = 255 * 8
)

// Offsets and sizes in a payload.
const (
	brightnessAt = 6
	modesAt      = 8
	extentsAt    = 17
	laserAt      = 49
	headerSize   = 54
	gapAfter     = 16
	gapSize      = 32
)

// The parts of a slot's mode.
const (
	borderBit  = 0x80
	speedMask  = 0x70
	blinkBit   = 0x08
	motionMask = 0x07
	unusedMode = 0x40 // the whole mode of an unused slot
)

// Encode returns the payload that plays show: 1 to 8 slots, all of 12 rows or all
// of 11, with a brightness from 1 to 4 and speeds from 1 to 8.
func Encode(show codec.Show) ([]byte, error) {
	if err := playlist.Check(show); err != nil {
		return nil, err
	}
	header := make([]byte, headerSize)
	copy(header, Magic)
	header[brightnessAt] = byte(playlist.MaxBrightness - show.Brightness)
	offset := 0
	for i := range playlist.Slots {
		mode := byte(unusedMode)
		columns := 0
		if i < len(show.Slots) {
			slot := show.Slots[i]
			if slot.Picture.Width > MaxWidth {
				return nil, fmt.Errorf("slot %d is %d pixels wide, and the badge takes %d",
					i+1, slot.Picture.Width, MaxWidth)
			}
			mode = encodeMode(slot)
			columns = playlist.Tiles(slot.Picture)
			if slot.Motion == codec.Laser {
				header[laserAt] |= 1 << i
			}
		}
		header[modesAt+i] = mode
		binary.BigEndian.PutUint16(header[extentsAt+4*i:], uint16(offset))
		binary.BigEndian.PutUint16(header[extentsAt+4*i+2:], uint16(columns))
		offset += columns
	}
	body := encodeBody(show.Slots)
	gapAt := min(gapAfter, len(body))
	return slices.Concat(header, body[:gapAt], make([]byte, gapSize), body[gapAt:]), nil
}

func encodeMode(slot codec.Slot) byte {
	// The mask turns Laser, whose number is 8, into 0.
	mode := byte(slot.Speed-1)<<4 | byte(playlist.Number(slot.Motion))&motionMask
	if slot.Border {
		mode |= borderBit
	}
	if slot.Blink {
		mode |= blinkBit
	}
	return mode
}

func encodeBody(slots []codec.Slot) []byte {
	var body []byte
	for y := range slots[0].Picture.Height {
		for _, slot := range slots {
			for column := range playlist.Tiles(slot.Picture) {
				body = append(body, playlist.Pack(slot.Picture, column, y))
			}
		}
	}
	return body
}

// Decode returns the show that a payload plays. Unused slots are left out, and
// each picture's width is a multiple of 8.
func Decode(payload []byte) (codec.Show, error) {
	switch {
	case !bytes.HasPrefix(payload, []byte(Magic)):
		return codec.Show{}, fmt.Errorf("it does not start with %q, so it is no M1-8 payload", Magic)
	case len(payload) < headerSize:
		return codec.Show{}, fmt.Errorf("it has %d bytes, and the header alone takes %d", len(payload), headerSize)
	case payload[brightnessAt] >= playlist.MaxBrightness:
		return codec.Show{}, fmt.Errorf("its brightness byte is %d, and the badge takes 0 to 3", payload[brightnessAt])
	}
	starts, err := decodeExtents(payload)
	if err != nil {
		return codec.Show{}, err
	}
	total := starts[playlist.Slots]
	body, err := decodeBody(payload, total)
	if err != nil {
		return codec.Show{}, err
	}
	show := codec.Show{Brightness: playlist.MaxBrightness - int(payload[brightnessAt])}
	for i := range playlist.Slots {
		columns := starts[i+1] - starts[i]
		if columns == 0 {
			continue
		}
		laser := payload[laserAt]&(1<<i) != 0
		slot := decodeMode(payload[modesAt+i], laser)
		slot.Picture = codec.NewBitmap(8*columns, len(body)/total)
		for y := range slot.Picture.Height {
			for column, bits := range body[y*total+starts[i]:][:columns] {
				playlist.Unpack(slot.Picture, column, y, bits)
			}
		}
		show.Slots = append(show.Slots, slot)
	}
	return show, nil
}

// decodeExtents returns the first column of each slot, and then the total.
func decodeExtents(header []byte) (starts [playlist.Slots + 1]int, err error) {
	for i := range playlist.Slots {
		offset := int(binary.BigEndian.Uint16(header[extentsAt+4*i:]))
		columns := int(binary.BigEndian.Uint16(header[extentsAt+4*i+2:]))
		switch {
		case 8*columns > MaxWidth:
			return starts, fmt.Errorf("slot %d is %d pixels wide, and the badge takes %d", i+1, 8*columns, MaxWidth)
		case columns > 0 && offset != starts[i]:
			return starts, fmt.Errorf("slot %d starts at column %d, but those before it end at %d",
				i+1, offset, starts[i])
		}
		starts[i+1] = starts[i] + columns
	}
	if starts[playlist.Slots] == 0 {
		return starts, errors.New("all of its slots are empty")
	}
	return starts, nil
}

// decodeBody returns the body without the zeros that interrupt it.
func decodeBody(payload []byte, columns int) ([]byte, error) {
	size := func(rows int) int { return headerSize + gapSize + rows*columns }
	if len(payload) != size(playlist.MaxRows) && len(payload) != size(playlist.MinRows) {
		return nil, fmt.Errorf("it has %d bytes, but its header calls for %d, or %d with 11 rows",
			len(payload), size(playlist.MaxRows), size(playlist.MinRows))
	}
	rest := payload[headerSize:]
	gapAt := min(gapAfter, len(rest)-gapSize)
	return slices.Concat(rest[:gapAt], rest[gapAt+gapSize:]), nil
}

func decodeMode(mode byte, laser bool) codec.Slot {
	slot := codec.Slot{
		Motion: playlist.Motions[mode&motionMask],
		Speed:  int(mode&speedMask>>4) + 1,
		Blink:  mode&blinkBit != 0,
		Border: mode&borderBit != 0,
	}
	if laser {
		slot.Motion = codec.Laser
	}
	return slot
}
