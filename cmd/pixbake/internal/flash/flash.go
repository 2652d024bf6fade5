// Package flash uploads an asset to a device.
//
// [Options.Plan] turns an asset and the user's flags into a [Job], and checks
// everything that can be checked without the device. [Job.Send] then finds the
// device and runs the job's upload. An upload implements one device's protocol,
// over a [Port] or a [link.Peripheral]:
//
//	badge.go   the 12x48 BLE badge
//	lsled.go   LSLED badges
//	osd.go     the OSD font of a flight controller; msp.go has the transport, and inav.go checks INAV's OSD
//	serial.go  the M1-8 badge, and raw bytes to any serial device
//	ble.go     raw bytes to any Bluetooth characteristic
//
// When an upload fails, the error has two lines. The first gives the cause and
// the fix. The second says what state the device is left in.
package flash

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// A Packet is one line of a dry run's listing: a single write, or a part of a byte stream.
type Packet struct {
	Data    []byte
	Meaning string
}

// Progress is called as an upload advances. The unit depends on the upload: bytes, packets or characters.
type Progress func(done, total int)

// A SerialUpload is an asset that is ready for a serial port.
type SerialUpload interface {
	Packets() []Packet
	Send(context.Context, Port, Progress) (Outcome, error)
}

// A BLEUpload is an asset that is ready for a Bluetooth device.
type BLEUpload interface {
	Packets() []Packet
	// UUIDs returns the GATT service and the characteristics that the upload uses.
	UUIDs() (service string, characteristics []string)
	Send(context.Context, link.Peripheral, Progress) (Outcome, error)
}

// An Outcome describes a successful upload to the user, and says whether the device confirmed it.
type Outcome string

// A Port is an open serial port. Every method has a timeout, and returns when its context is cancelled.
type Port interface {
	Baud() int
	// Write returns once all of data has left the computer.
	Write(ctx context.Context, data []byte) error
	// Read waits briefly for input. If none arrives, it returns no bytes and no error.
	Read(ctx context.Context) ([]byte, error)
}

// deviceUnchanged adds to err that the upload failed before it changed anything.
func deviceUnchanged(ctx context.Context, err error) error {
	return withDeviceState(ctx, err, "the device is unchanged")
}

// withDeviceState adds a second line to err, which says what state the device is left in.
// After Ctrl-C, err is only a side effect of the cancellation, so it is replaced.
func withDeviceState(ctx context.Context, err error, format string, args ...any) error {
	if ctx.Err() != nil {
		err = errors.New("interrupted")
	}
	return errors.Join(err, fmt.Errorf(format, args...))
}

// writeGap is the pause after a BLE write without response. Such writes have no other flow control.
const writeGap = 10 * time.Millisecond

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// splitPackets divides data into packets of at most size bytes, named like "label, bytes 0-15".
func splitPackets(data []byte, size int, label string) []Packet {
	var packets []Packet
	for start := 0; start < len(data); start += size {
		end := min(start+size, len(data))
		packets = append(packets, Packet{data[start:end], fmt.Sprintf("%s, bytes %d-%d", label, start, end-1)})
	}
	return packets
}
