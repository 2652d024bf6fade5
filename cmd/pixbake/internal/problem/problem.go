// Package problem gives the command's own errors the parts that the library's
// errors have: a code for programs, a cause and a fix.
//
//	problem.New(problem.StaleOutput, "%s is stale", path).WithFix("run pixbake without --check")
//
// [List] takes any error apart into those parts, whether it comes from the command or from the library.
package problem

import (
	"errors"
	"fmt"

	"github.com/pixbake/pixbake/gen/manifest"
)

// An Error is a failure or a warning of the command. People read it as "cause; fix".
type Error struct {
	code  Code
	cause error
	fix   string
}

// New returns an error whose cause is formatted as by [fmt.Errorf].
func New(code Code, format string, args ...any) *Error {
	return &Error{code: code, cause: fmt.Errorf(format, args...)}
}

// WithFix returns a copy of e that tells the user what to do.
func (e *Error) WithFix(format string, args ...any) *Error {
	return &Error{code: e.code, cause: e.cause, fix: fmt.Sprintf(format, args...)}
}

// Error returns the whole message: the cause, then a semicolon and the fix.
func (e *Error) Error() string {
	if e.fix == "" {
		return e.cause.Error()
	}
	return e.cause.Error() + "; " + e.fix
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.cause }

// From returns a problem of a manifest as an error that does not say where in the manifest it is.
func From(p manifest.Problem) *Error {
	return &Error{code: Code(p.Code), cause: errors.New(p.Cause), fix: p.Fix}
}

// List returns the problems in err. An error from [errors.Join] gives the problems of each of its errors.
func List(err error) manifest.Problems {
	switch e := err.(type) { //nolint:errorlint // an error further down the chain would lack the outer errors' words
	case nil:
		return nil
	case manifest.Problems:
		return e
	case *Error:
		return manifest.Problems{{Message: e.Error(), Code: string(e.code), Cause: e.cause.Error(), Fix: e.fix}}
	case interface{ Unwrap() []error }:
		if !isJoined(err, e.Unwrap()) {
			break
		}
		var all manifest.Problems
		for _, joined := range e.Unwrap() {
			all = append(all, List(joined)...)
		}
		return all
	}
	// Only the library can take its own errors apart.
	return manifest.Problems{new(manifest.Manifest).Blame("", "", err)}
}

// isJoined reports whether err only lists errs, as [errors.Join] does. An error
// from [fmt.Errorf] may wrap several errors too, but it adds words of its own.
func isJoined(err error, errs []error) bool {
	joined := errors.Join(errs...)
	return joined != nil && joined.Error() == err.Error()
}

// CodeOf returns the code of the first problem in err, or in an error that err wraps. If there is none, it is [Other].
func CodeOf(err error) Code {
	for ; err != nil; err = errors.Unwrap(err) {
		if problems := List(err); len(problems) > 0 && Code(problems[0].Code) != Other {
			return Code(problems[0].Code)
		}
	}
	return Other
}
