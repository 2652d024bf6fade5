// Package link connects to devices over serial ports and Bluetooth Low Energy.
//
// Only this package imports the hardware libraries. It gives each library call a timeout,
// and turns the libraries' errors into messages with a cause and a fix.
//
// On Linux, scanning and connecting go straight to BlueZ over D-Bus (scan_linux.go and
// bluez_linux.go). Other systems use the Bluetooth library for those steps (bluetooth_other.go).
// On every system, the library finds and writes the characteristics (gatt.go).
package link

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
)

const (
	callTimeout  = 5 * time.Second // for a call that normally returns at once
	closeTimeout = time.Second     // for cleanup, which delays the exit after Ctrl-C
)

var errTimeout = errors.New("no answer")

// withTimeout returns the result of call, unless ctx is cancelled or the timeout passes first.
// The libraries cannot cancel a call, so an abandoned call keeps running on its own goroutine.
func withTimeout[T any](ctx context.Context, timeout time.Duration, call func() (T, error)) (T, error) {
	var none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		var r result
		defer func() { done <- r }()
		defer recoverAsError(&r.err)
		r.value, r.err = call()
	}()
	select {
	case r := <-done:
		return r.value, r.err
	case <-time.After(timeout):
		return none, fmt.Errorf("%w within %v", errTimeout, timeout)
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// runWithTimeout is [withTimeout] for a call that returns only an error.
func runWithTimeout(ctx context.Context, timeout time.Duration, call func() error) error {
	_, err := withTimeout(ctx, timeout, func() (struct{}, error) { return struct{}{}, call() })
	return err
}

// recoverAsError turns a panic into an error, and must be deferred. The Bluetooth library
// panics whenever the system leaves out a property that the library expects.
func recoverAsError(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("an answer from the system was not understood (%v)", cause)
	}
}

// printable removes control characters from a name that a device supplied, so that the name
// cannot send escape sequences to the terminal.
func printable(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return -1
		}
		return r
	}, name))
}
