// Package message holds errors and warnings as data.
//
// A [Problem] has three parts: a [Code] for programs, a cause that says what is
// wrong, and a fix that says what to do. People read it as "cause; fix".
//
//	message.New(message.TooLarge, "%s is %d pixels wide", file, width).
//		WithFix("set %s, or remove %s", message.Set("fit", "none"), message.Key("width"))
//
// A manifest key is never spelt out in a format string. It is an argument, so
// the fix above reads `set fit = "none", or remove width` in a manifest, and
// `set --fit none, or remove --width` on the command line.
//
// To add context to a problem, use [Wrap] rather than [fmt.Errorf], which would
// merge the cause and the fix into one string.
package message

import (
	"errors"
	"slices"
)

// A Problem is an error or a warning. It is not changed once it is made.
type Problem struct { //nolint:errname // it is also a warning
	Code  Code
	Cause Text
	// Fix is zero if there is no advice to give.
	Fix Text

	wrapped error
}

// New returns a problem whose cause is formatted as by [Sprintf].
//
// The first argument that is an error is wrapped. Only its cause is printed,
// and its fix becomes the fix of the new problem.
func New(code Code, format string, args ...any) *Problem {
	p := Wrap(format, args...)
	p.Code = code
	return p
}

// Wrap is like [New], but the problem keeps the code of the error that it wraps.
//
//	message.Wrap("%s: %s", file, err)
func Wrap(format string, args ...any) *Problem {
	i := slices.IndexFunc(args, isError)
	if i < 0 {
		return &Problem{Code: Other, Cause: Sprintf(format, args...)}
	}
	wrapped, _ := args[i].(error)
	inner := Of(wrapped)
	withCause := slices.Clone(args)
	withCause[i] = inner.Cause
	cause := Sprintf(format, withCause...)
	if false {
		_ = Sprintf(format, args...) // lets go vet check the format strings of callers
	}
	return &Problem{Code: inner.Code, Cause: cause, Fix: inner.Fix, wrapped: wrapped}
}

func isError(arg any) bool {
	_, ok := arg.(error)
	return ok
}

// WithFix returns a copy of p that has the given fix instead of its own.
func (p *Problem) WithFix(format string, args ...any) *Problem {
	fixed := *p
	fixed.Fix = Sprintf(format, args...)
	return &fixed
}

// OrCode returns p if it has a specific code, and otherwise a copy with the given code.
// It classifies errors from the codecs and from other libraries, which have no codes.
func (p *Problem) OrCode(code Code) *Problem {
	if p.Code != Other {
		return p
	}
	classified := *p
	classified.Code = code
	return &classified
}

// Text returns the whole message: the cause, then a semicolon and the fix.
func (p *Problem) Text() Text {
	if p.Fix.IsZero() {
		return p.Cause
	}
	return Sprintf("%s; %s", p.Cause, p.Fix)
}

// Error returns the whole message as the author of a manifest reads it.
func (p *Problem) Error() string { return p.Text().String() }

// Unwrap returns the error that p wraps, if any.
func (p *Problem) Unwrap() error { return p.wrapped }

// A Carrier is an error of another type that stands for a problem. It lets a
// package attach data to a problem, or put off wording it until it is shown.
type Carrier interface {
	error
	Problem() *Problem
}

// An advisor is an error from a codec. Codecs use only the standard library, so they cannot return a [Problem].
type advisor interface {
	error
	Advice() (cause, fix string)
}

// Of returns any error as a problem. An error from elsewhere gets the code [Other], and no fix.
func Of(err error) *Problem {
	switch e := err.(type) { //nolint:errorlint // errors.As would drop the words of the outer errors
	case *Problem:
		return e
	case Carrier:
		carried := *e.Problem()
		carried.wrapped = err
		return &carried
	case advisor:
		cause, fix := e.Advice()
		return &Problem{Code: Other, Cause: Words(cause), Fix: Words(fix), wrapped: err}
	case interface{ Unwrap() []error }:
		if errs := e.Unwrap(); isJoined(err, errs) {
			return ofJoined(err, errs)
		}
	}
	return ofForeign(err)
}

// isJoined reports whether err only lists errs, as [errors.Join] does. An error
// from [fmt.Errorf] may wrap several errors too, but it adds words of its own.
func isJoined(err error, errs []error) bool {
	joined := errors.Join(errs...)
	return joined != nil && joined.Error() == err.Error()
}

// ofForeign is [Of] for an error from another library. If the error wraps one problem, it keeps that problem's code.
func ofForeign(err error) *Problem {
	p := &Problem{Code: Other, Cause: Words(err.Error()), wrapped: err}
	if inner := errors.Unwrap(err); inner != nil {
		p.Code = Of(inner).Code
	}
	return p
}

// ofJoined is [Of] for the result of [errors.Join]. Several problems cannot share one
// fix, so the cause has a line for each problem, with its fix. The code is that of the first.
func ofJoined(joined error, errs []error) *Problem {
	first := *Of(errs[0])
	first.wrapped = joined
	if len(errs) == 1 {
		return &first
	}
	lines := first.Text()
	for _, err := range errs[1:] {
		lines = Sprintf("%s\n%s", lines, err)
	}
	return &Problem{Code: first.Code, Cause: lines, wrapped: joined}
}
