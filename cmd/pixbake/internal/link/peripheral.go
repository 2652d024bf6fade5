package link

import (
	"context"
	"errors"
)

// A Peripheral is a connected Bluetooth device, whose characteristics go by
// their UUIDs. No method blocks for long, or outlasts its context.
type Peripheral interface {
	// Write waits for the device's response.
	Write(ctx context.Context, characteristic string, data []byte) error
	WriteWithoutResponse(ctx context.Context, characteristic string, data []byte) error
	Writes(ctx context.Context, characteristic string) Writes
	// Subscribe has notified called, on another goroutine, with each notification.
	Subscribe(ctx context.Context, characteristic string, notified func([]byte)) error
	// Check returns an error if the device is no longer connected.
	Check(ctx context.Context) error
}

// Writes says what a characteristic takes.
type Writes struct {
	// Size is the most bytes that fit in one.
	Size int
	// Both kinds are set where the system does not tell.
	WithResponse, WithoutResponse bool
}

// ErrRefused is wrapped by the error of a [Peripheral] that is still there, but said no.
var ErrRefused = errors.New("the device refused")

// MinWrite is the bytes that fit in a write on every BLE link.
const MinWrite = 20
