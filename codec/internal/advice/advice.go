// Package advice makes errors that keep their cause and their fix apart.
//
//	advice.New("the font has %d glyphs", count).WithFix("choose at most %d", limit)
//
// People read such an error as "cause; fix". A program gets the two parts from
// [Error.Advice], and needs no import to do so:
//
//	interface{ Advice() (cause, fix string) }
//
// To add context to an error, pass the error to [New]. [fmt.Errorf] would merge
// the cause and the fix into one string. An error that has no fix and wraps
// nothing does not need this package.
package advice

import (
	"fmt"
	"slices"
)

// An Error says what is wrong, and what to do about it.
type Error struct {
	Cause string
	// Fix is empty if there is no advice to give.
	Fix string

	wrapped error
}

// New returns an error whose cause is formatted as by [fmt.Sprintf].
//
// The first argument that is an error is wrapped. Only its cause is printed,
// and its fix becomes the fix of the new error. Its verb is %s, not %w:
//
//	advice.New("%#U: %s", code, err)
func New(format string, args ...any) *Error {
	for i, arg := range args {
		if wrapped, ok := arg.(error); ok {
			cause, fix := split(wrapped)
			withCause := slices.Clone(args)
			withCause[i] = cause
			return &Error{Cause: fmt.Sprintf(format, withCause...), Fix: fix, wrapped: wrapped}
		}
	}
	return &Error{Cause: fmt.Sprintf(format, args...)}
}

// split returns the cause and the fix of any error.
func split(err error) (cause, fix string) {
	if e, ok := err.(*Error); ok { //nolint:errorlint // an error further down the chain lacks the outer errors' words
		return e.Advice()
	}
	return err.Error(), ""
}

// WithFix returns a copy of e that has the given fix instead of its own.
func (e *Error) WithFix(format string, args ...any) *Error {
	fixed := *e
	fixed.Fix = fmt.Sprintf(format, args...)
	return &fixed
}

// Advice returns the two parts of the message.
func (e *Error) Advice() (cause, fix string) { return e.Cause, e.Fix }

// Error returns the whole message: the cause, then a semicolon and the fix.
func (e *Error) Error() string {
	if e.Fix == "" {
		return e.Cause
	}
	return e.Cause + "; " + e.Fix
}

// Unwrap returns the error that e wraps, if any.
func (e *Error) Unwrap() error { return e.wrapped }
