package lvgl

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec/internal/lz4"
)

// A Method is a way to compress a picture. LVGL 8 has none.
type Method uint32

// The methods.
const (
	// RLE is run-length encoding. Its unit is one pixel, or one byte if pixels are
	// smaller than that. The stream is packets that each start with a control byte:
	//
	//	n        unit       a repeat: the unit n times, where n is below 128
	//	128 + n  units...   a literal: n units as they are
	RLE Method = 1
	// LZ4 is one raw block.
	LZ4 Method = 2
)

const (
	// Offsets in compressed data.
	streamSizeAt = 4
	plainSizeAt  = 8
	streamAt     = 12

	literalFlag = 0x80
	maxPacket   = 0x7f // the most units in a packet, and the mask for their count
)

// Compress returns p compressed, as short as the method allows.
func (p *Picture) Compress(m Method) (*Picture, error) {
	packed, err := p.Decompress()
	if err != nil {
		return nil, err
	}
	var stream []byte
	switch m {
	case RLE:
		stream = encodeRLE(packed.Data, p.Format.unitSize())
	case LZ4:
		stream = lz4.Encode(packed.Data)
	default:
		return nil, fmt.Errorf("%d is not a compression method", m)
	}
	head := appendUint32s(nil, int(m), len(stream), len(packed.Data))
	packed.Compressed = true
	packed.Data = slices.Concat(head, stream)
	return packed, nil
}

func decompress(data []byte, f Format, size int) ([]byte, error) {
	if len(data) < streamAt {
		return nil, errors.New("the compressed data is cut short")
	}
	stream := data[streamAt:]
	if packed := binary.LittleEndian.Uint32(data[streamSizeAt:]); int64(packed) != int64(len(stream)) {
		return nil, fmt.Errorf("the compressed data has %d bytes, but says %d", len(stream), packed)
	}
	// LVGL's converter, LVGLImage.py, may count the padding of its last unit.
	stated := int64(binary.LittleEndian.Uint32(data[plainSizeAt:]))
	if stated < int64(size) || stated >= int64(size+f.unitSize()) {
		return nil, fmt.Errorf("the data unpacks to %d bytes, and the picture takes %d", stated, size)
	}
	switch m := Method(binary.LittleEndian.Uint32(data)); m {
	case RLE:
		return decodeRLE(stream, f.unitSize(), size)
	case LZ4:
		return lz4.Decode(stream, size)
	default:
		return nil, fmt.Errorf("the compression method is %d, and LVGL has 1 (RLE) and 2 (LZ4)", m)
	}
}

// encodeRLE returns the shortest stream for data.
func encodeRLE(data []byte, unit int) []byte {
	wholeUnits := len(data) / unit
	// RGB565A8 may end in half a unit, which LVGL loses unless it is in a literal packet.
	if len(data)%unit != 0 {
		data = append(bytes.Clone(data), make([]byte, unit-len(data)%unit)...)
	}
	controls, size := planRLE(data, unit, wholeUnits)
	stream := make([]byte, 0, size)
	for at := 0; at < len(controls); {
		control := controls[at]
		units := int(control & maxPacket)
		stored := 1
		if control&literalFlag != 0 {
			stored = units
		}
		stream = append(stream, control)
		stream = append(stream, data[at*unit:][:stored*unit]...)
		at += units
	}
	return stream
}

// planRLE finds the shortest stream by dynamic programming, from the last unit
// back to the first. controls[i] is the control byte of the best packet that
// starts at unit i, and size is the size of the whole stream. Only the first
// wholeUnits units may be part of a repeat.
func planRLE(data []byte, unit, wholeUnits int) (controls []byte, size int) {
	controls = make([]byte, len(data)/unit)
	var (
		// sizeFrom is a ring buffer: the size of the stream from each of the next units to the end.
		sizeFrom [maxPacket + 1]int
		// literalEnds holds the units at which a literal packet may end. Their costs
		// assume a packet that starts at unit 0, so that they stay valid as the start moves.
		literalEnds slidingMin
		run         int // how many equal units start here
	)
	for at := len(controls) - 1; at >= 0; at-- {
		literalEnds.push(at+1, size+(at+1)*unit)
		for literalEnds.cheapest().index > at+maxPacket {
			literalEnds.dropCheapest()
		}
		end := literalEnds.cheapest()
		size = 1 + end.cost - at*unit
		controls[at] = literalFlag | byte(end.index-at)

		if at+1 < wholeUnits && sameUnits(data[at*unit:], unit) {
			run = min(run+1, maxPacket)
		} else {
			run = 1
		}
		// Fewer remaining units never take more bytes, so the longest repeat is the best.
		if repeatSize := 1 + unit + sizeFrom[(at+run)&maxPacket]; repeatSize < size {
			size = repeatSize
			controls[at] = byte(run)
		}
		sizeFrom[at&maxPacket] = size
	}
	return controls, size
}

// sameUnits reports whether the first two units of data are equal.
func sameUnits(data []byte, unit int) bool {
	for i, b := range data[:unit] {
		if b != data[unit+i] {
			return false
		}
	}
	return true
}

func decodeRLE(stream []byte, unit, size int) ([]byte, error) {
	data := make([]byte, 0, min(size+unit, maxPacket*len(stream)))
	for len(stream) > 0 && len(data) < size {
		control := stream[0]
		stored := unit // bytes after the control byte
		repeats := int(control)
		if control&literalFlag != 0 {
			stored = unit * int(control&maxPacket)
			repeats = 1
		}
		if stored >= len(stream) {
			break
		}
		for range repeats {
			data = append(data, stream[1:1+stored]...)
		}
		stream = stream[1+stored:]
	}
	switch {
	case len(data) < size:
		return nil, errors.New("the RLE stream is cut short")
	case len(data) > size+unit || len(stream) > 0:
		return nil, fmt.Errorf("the RLE stream holds more than %d bytes", size)
	}
	return data[:size], nil
}
