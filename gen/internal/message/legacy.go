package message

import (
	"errors"
	"fmt"
	"strings"
)

// Errorf is transitional: use [New] or [Wrap].
func Errorf(format string, args ...any) error {
	return &spelledError{fmt.Errorf(format, args...), fmt.Errorf(format, forFlags(args)...).Error()}
}

type spelledError struct {
	error
	inFlags string
}

func (e *spelledError) Unwrap() error { return errors.Unwrap(e.error) }

func legacyText(err error) Text {
	text := Words(err.Error())
	switch e := err.(type) { //nolint:errorlint // this is the walk of the chain
	case Text:
		return e
	case *spelledError:
		text.inFlags = e.inFlags
	case interface{ Unwrap() error }:
		if cause := e.Unwrap(); cause != nil {
			if i := strings.LastIndex(text.inManifest, cause.Error()); i >= 0 {
				text.inFlags = text.inManifest[:i] + Of(cause).Text().inFlags + text.inManifest[i+len(cause.Error()):]
			}
		}
	}
	return text
}
