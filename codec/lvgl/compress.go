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
	// RLE counts in units of a pixel's bytes, and at least one. A byte n below
	// 128 repeats the next unit n times, and 128 + n copies n units.
	RLE Method = 1
	// LZ4 is one raw block.
	LZ4 Method = 2
)

const (
	streamAt  = 12 // after the method and the two sizes
	copyFlag  = 0x80
	maxPacket = 0x7f // units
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
		stream = encodeRLE(packed.Data, p.Format.Stride(1))
	case LZ4:
		stream = lz4.Encode(packed.Data)
	default:
		return nil, fmt.Errorf("%d is no compression method", m)
	}
	head := appendUint32s(nil, int(m), len(stream), len(packed.Data))
	packed.Compressed, packed.Data = true, slices.Concat(head, stream)
	return packed, nil
}

func decompress(data []byte, f Format, size int) ([]byte, error) {
	if len(data) < streamAt {
		return nil, errors.New("the compressed data is cut short")
	}
	le, stream := binary.LittleEndian, data[streamAt:]
	if packed := le.Uint32(data[4:]); int64(packed) != int64(len(stream)) {
		return nil, fmt.Errorf("the compressed data has %d bytes, but says %d", len(stream), packed)
	}
	// LVGLImage.py may count the padding of its last unit.
	stated := int64(le.Uint32(data[8:]))
	if stated < int64(size) || stated >= int64(size+f.Stride(1)) {
		return nil, fmt.Errorf("the data unpacks to %d bytes, and the picture takes %d", stated, size)
	}
	switch m := Method(le.Uint32(data)); m {
	case RLE:
		return decodeRLE(stream, f.Stride(1), size)
	case LZ4:
		return lz4.Decode(stream, size)
	default:
		return nil, fmt.Errorf("the compression method is %d, and LVGL has 1 (RLE) and 2 (LZ4)", m)
	}
}

// encodeRLE returns the shortest stream for data.
func encodeRLE(data []byte, unit int) []byte {
	whole := len(data) / unit
	// RGB565A8 may end in half a unit, which LVGL loses unless it is in a copy packet.
	if len(data)%unit != 0 {
		data = append(bytes.Clone(data), make([]byte, unit-len(data)%unit)...)
	}
	controls, size := parseRLE(data, unit, whole)
	stream := make([]byte, 0, size)
	for at := 0; at < len(controls); {
		control := controls[at]
		units, stored := int(control&maxPacket), 1
		if control&copyFlag != 0 {
			stored = units
		}
		stream = append(append(stream, control), data[at*unit:][:stored*unit]...)
		at += units
	}
	return stream
}

// parseRLE returns the control byte that starts the shortest stream from each
// unit on, and the size of the whole stream. Only the first whole units may be repeats.
func parseRLE(data []byte, unit, whole int) (controls []byte, size int) {
	controls = make([]byte, len(data)/unit)
	var (
		cost [maxPacket + 1]int // of the stream from each of the next units on, as a ring
		ends window             // of a copy packet, by what it and the rest cost, counted from unit 0
		run  int
	)
	for at := len(controls) - 1; at >= 0; at-- {
		ends.push(at+1, size+(at+1)*unit)
		for ends.least().key > at+maxPacket {
			ends.drop()
		}
		end := ends.least()
		size, controls[at] = 1+end.cost-at*unit, copyFlag|byte(end.key-at)

		if at+1 < whole && sameUnits(data[at*unit:], unit) {
			run = min(run+1, maxPacket)
		} else {
			run = 1
		}
		// Less is never dearer to store, so the longest repeat is the best.
		if repeat := 1 + unit + cost[(at+run)&maxPacket]; repeat < size {
			size, controls[at] = repeat, byte(run)
		}
		cost[at&maxPacket] = size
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
		stored, repeats := unit, int(stream[0])
		if stream[0]&copyFlag != 0 {
			stored, repeats = unit*int(stream[0]&maxPacket), 1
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
