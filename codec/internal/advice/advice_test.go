package advice_test

import (
	"errors"
	"io"
	"io/fs"
	"testing"

	"github.com/pixbake/pixbake/codec/internal/advice"
)

func TestCauseAndFixStayApart(t *testing.T) {
	tooWide := advice.New("it is %d wide", 300).WithFix("keep it under %d", 256)
	tests := []struct {
		name             string
		err              *advice.Error
		cause, fix, text string
	}{
		{
			name:  "no fix",
			err:   advice.New("it is empty"),
			cause: "it is empty",
			text:  "it is empty",
		},
		{
			name:  "a fix",
			err:   tooWide,
			cause: "it is 300 wide",
			fix:   "keep it under 256",
			text:  "it is 300 wide; keep it under 256",
		},
		{
			name:  "context on both sides, twice",
			err:   advice.New("font: %s", advice.New("%c: %s now", 'A', tooWide)),
			cause: "font: A: it is 300 wide now",
			fix:   "keep it under 256",
			text:  "font: A: it is 300 wide now; keep it under 256",
		},
		{
			name:  "a replaced fix",
			err:   tooWide.WithFix("crop it"),
			cause: "it is 300 wide",
			fix:   "crop it",
			text:  "it is 300 wide; crop it",
		},
		{
			name:  "a semicolon in another package's error",
			err:   advice.New("line 1: %s", errors.New("100% bad; really")),
			cause: "line 1: 100% bad; really",
			text:  "line 1: 100% bad; really",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if cause, fix := test.err.Advice(); cause != test.cause || fix != test.fix {
				t.Errorf("Advice() = %q, %q, want %q, %q", cause, fix, test.cause, test.fix)
			}
			if text := test.err.Error(); text != test.text {
				t.Errorf("Error() = %q, want %q", text, test.text)
			}
		})
	}
}

func TestWrappedErrorsAreFound(t *testing.T) {
	inner := &fs.PathError{Op: "read", Path: "a.mcm", Err: io.ErrUnexpectedEOF}
	err := advice.New("font: %s", advice.New("%s", inner).WithFix("get the file again"))
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("errors.Is does not find the innermost error in %v", err)
	}
	if found, _ := errors.AsType[*fs.PathError](err); found != inner {
		t.Errorf("errors.AsType finds %v, want %v", found, inner)
	}
}
