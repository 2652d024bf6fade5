// Package link reaches devices over serial ports and Bluetooth. It is the only
// importer of the hardware libraries: it bounds each of their calls, and turns
// their errors into a cause and a fix.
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
	callLimit  = 5 * time.Second // for a call that is normally over at once
	closeLimit = time.Second     // for tidying up, which Ctrl-C has to wait for
)

var errStuck = errors.New("no answer")

// bounded returns what call does, unless ctx ends or the limit passes first.
// The libraries cannot cancel a call, so then it is left to run on.
func bounded[T any](ctx context.Context, limit time.Duration, call func() (T, error)) (T, error) {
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
		defer catch(&r.err)
		r.value, r.err = call()
	}()
	select {
	case r := <-done:
		return r.value, r.err
	case <-time.After(limit):
		return none, fmt.Errorf("%w within %v", errStuck, limit)
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// within is [bounded] for a call with no result.
func within(ctx context.Context, limit time.Duration, call func() error) error {
	_, err := bounded(ctx, limit, func() (struct{}, error) { return struct{}{}, call() })
	return err
}

// catch makes an error of a panic. The Bluetooth library has one for each
// property that the system leaves out.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("an answer from the system was not understood (%v)", cause)
	}
}

// printable keeps a name that a device chose from steering the terminal.
func printable(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return -1
		}
		return r
	}, name))
}
