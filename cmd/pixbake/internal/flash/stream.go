package flash

import (
	"context"
	"fmt"
	"slices"
)

// The serial speeds that devices have unless their owners change them.
const (
	m18Baud     = 1200
	defaultBaud = 115200
)

// A stream is bytes for a serial device that never answers.
type stream struct {
	data    []byte
	packets []Packet
	partial string // what follows from a part of data arriving
}

const streamLine = 32 // bytes on a line of a dry run

// PlainSerial returns the upload of data as it stands.
func PlainSerial(data []byte) SerialUpload {
	return &stream{data, cut(data, streamLine, "data"), "the device may hold a part of the asset; flash it again"}
}

// M18 returns the upload of an M1-8 badge's payload.
func M18(payload []byte) SerialUpload {
	const header, lead, gap = 54, 16, 32
	gapAt := min(header+lead, len(payload)-gap)
	packets := []Packet{
		{payload[:8], "Ahello, brightness"},
		{payload[8:17], "each slot's border, speed, blink and motion"},
		{payload[17:49], "each slot's offset and width"},
		{payload[49:header], "each slot's laser"},
		{payload[header:gapAt], "pixels"},
		{payload[gapAt : gapAt+gap], "gap"},
	}
	packets = append(packets, cut(payload[gapAt+gap:], streamLine, "further pixels")...)
	return &stream{payload, packets, "the badge may show a broken message; switch it off and on, and flash it again"}
}

func (s *stream) Packets() []Packet { return s.packets }

func (s *stream) Send(ctx context.Context, port Port, progress Progress) (Outcome, error) {
	// A quarter of a second's worth at a time keeps progress true and Ctrl-C prompt.
	// The cap is for USB devices, which go at their own pace whatever the speed.
	const bitsPerByte, most = 10, 2048
	sent := 0
	for part := range slices.Chunk(s.data, min(max(port.Baud()/bitsPerByte/4, 1), most)) {
		progress(sent, len(s.data))
		if err := port.Write(ctx, part); err != nil {
			return "", halted(ctx, err, "stopped after %d of %d bytes: %s", sent, len(s.data), s.partial)
		}
		sent += len(part)
	}
	progress(sent, len(s.data))
	return Outcome(fmt.Sprintf("%d bytes sent; this device gives no reply", sent)), nil
}
