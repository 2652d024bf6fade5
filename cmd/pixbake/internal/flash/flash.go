// Package flash puts an asset on a device. A [Job] is planned from the asset and
// the user's [Options], and chooses the device; its upload is the dialogue, which
// speaks through a [Port] or a [link.Peripheral].
//
// Making an upload checks all that can be checked without the device. When
// sending fails, the error's first line is the cause and its fix, and its
// second says what state the device is left in.
package flash

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// A Packet is one write, or a stretch of a stream, for a dry run to list.
type Packet struct {
	Data    []byte
	Meaning string
}

// Progress is told how much of an upload has left, in units of the upload's choosing.
type Progress func(done, total int)

// A SerialUpload is an asset that is ready for a serial port.
type SerialUpload interface {
	Packets() []Packet
	Send(context.Context, Port, Progress) (Outcome, error)
}

// A BLEUpload is an asset that is ready for a Bluetooth device.
type BLEUpload interface {
	Packets() []Packet
	// Needs returns the UUIDs of the service and its characteristics.
	Needs() (service string, characteristics []string)
	Send(context.Context, link.Peripheral, Progress) (Outcome, error)
}

// An Outcome says how far the device confirmed an upload that went through.
type Outcome string

// A Port is an open serial port. No method blocks for long, or outlasts its context.
type Port interface {
	Baud() int
	// Write returns once all of data has left the computer.
	Write(ctx context.Context, data []byte) error
	// Read waits briefly, and returns nothing if nothing came.
	Read(ctx context.Context) ([]byte, error)
}

// untouched returns err as the failure of an upload that changed nothing.
func untouched(ctx context.Context, err error) error {
	return halted(ctx, err, "the device is unchanged")
}

// halted adds the device's state to err.
func halted(ctx context.Context, err error, state string, args ...any) error {
	if ctx.Err() != nil {
		err = errors.New("interrupted")
	}
	return errors.Join(err, fmt.Errorf(state, args...))
}

// writeGap is the pause after a write without response, which nothing else holds back.
const writeGap = 10 * time.Millisecond

func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// cut lists data as packets of at most size bytes, the first being byte 0 of what.
func cut(data []byte, size int, what string) []Packet {
	var packets []Packet
	for at := 0; at < len(data); at += size {
		end := min(at+size, len(data))
		packets = append(packets, Packet{data[at:end], fmt.Sprintf("%s, bytes %d-%d", what, at, end-1)})
	}
	return packets
}
