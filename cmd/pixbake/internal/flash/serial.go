package flash

import (
	"context"
	"fmt"
	"slices"
)

// Factory settings of the baud rate.
const (
	m18Baud     = 1200
	defaultBaud = 115200
)

// dryRunLineSize is the number of bytes on one line of a dry run's listing.
const dryRunLineSize = 32

// partialAsset is the state of an unknown device after an upload stopped partway.
const partialAsset = "the device may hold a part of the asset; flash it again"

// A streamUpload sends bytes to a serial device that never replies.
type streamUpload struct {
	data         []byte
	packets      []Packet
	partialState string // the device's state if only a part of data arrives
	unconfirmed  string // what a successful upload leaves unknown
}

// PlainSerial returns an upload that writes data to a serial port, with no protocol around it.
func PlainSerial(data []byte) SerialUpload {
	return &streamUpload{
		data:         data,
		packets:      splitPackets(data, dryRunLineSize, "data"),
		partialState: partialAsset,
		unconfirmed:  "nothing confirms that they arrived, so if the board missed the start, give a longer --wait",
	}
}

// M18 returns the upload of an M1-8 badge's payload.
func M18(payload []byte) SerialUpload {
	// Package m18 documents this layout.
	const (
		modesAt    = 8
		extentsAt  = 17
		laserAt    = 49
		headerSize = 54
		gapAfter   = 16 // bytes of pixels, at most
		gapSize    = 32
	)
	gapAt := min(headerSize+gapAfter, len(payload)-gapSize)
	packets := []Packet{
		{payload[:modesAt], "Ahello, brightness"},
		{payload[modesAt:extentsAt], "each slot's border, speed, blink and motion"},
		{payload[extentsAt:laserAt], "each slot's offset and width"},
		{payload[laserAt:headerSize], "each slot's laser"},
		{payload[headerSize:gapAt], "pixels"},
		{payload[gapAt : gapAt+gapSize], "gap"},
	}
	packets = append(packets, splitPackets(payload[gapAt+gapSize:], dryRunLineSize, "further pixels")...)
	return &streamUpload{
		data:         payload,
		packets:      packets,
		partialState: "the badge may show a broken message; switch it off and on, and flash it again",
		unconfirmed:  "this device gives no reply",
	}
}

func (u *streamUpload) Packets() []Packet { return u.packets }

// chunkSize returns how many bytes to write at a time. Writes of a quarter of a second keep
// the progress accurate and let Ctrl-C act quickly.
func chunkSize(baud int) int {
	const (
		bitsPerByte     = 10 // with the start and stop bits
		writesPerSecond = 4
		maxSize         = 2048 // A USB device runs at its own speed, whatever the baud rate.
	)
	size := baud / bitsPerByte / writesPerSecond
	return min(max(size, 1), maxSize)
}

func (u *streamUpload) Send(ctx context.Context, port Port, progress Progress) (Outcome, error) {
	sent := 0
	for chunk := range slices.Chunk(u.data, chunkSize(port.Baud())) {
		progress(sent, len(u.data))
		if err := port.Write(ctx, chunk); err != nil {
			return "", withDeviceState(ctx, err, "stopped after %d of %d bytes: %s", sent, len(u.data), u.partialState)
		}
		sent += len(chunk)
	}
	progress(sent, len(u.data))
	return Outcome(fmt.Sprintf("%d bytes sent; %s", sent, u.unconfirmed)), nil
}
