package link

import (
	"context"
	"errors"
)

// A Peripheral is a connected Bluetooth device. Characteristics are named by their UUIDs.
// Every method has a timeout, and returns when its context is cancelled.
type Peripheral interface {
	// Write waits for the device's response.
	Write(ctx context.Context, characteristic string, data []byte) error
	WriteWithoutResponse(ctx context.Context, characteristic string, data []byte) error
	WriteSupport(ctx context.Context, characteristic string) WriteSupport
	// Subscribe arranges for onNotification to be called, on another goroutine, with each notification.
	Subscribe(ctx context.Context, characteristic string, onNotification func([]byte)) error
	// CheckConnected returns an error if the device is no longer connected.
	CheckConnected(ctx context.Context) error
}

// WriteSupport describes the writes that a characteristic accepts.
type WriteSupport struct {
	// MaxSize is the largest number of bytes in one write.
	MaxSize int
	// Both kinds are true if the system does not report them.
	WithResponse, WithoutResponse bool
}

// ErrRefused is wrapped in the error of a [Peripheral] that is still connected, but rejected an operation.
var ErrRefused = errors.New("the device refused")

// MinWriteSize is the number of bytes that fit in one write on every BLE connection.
const MinWriteSize = 20
