package imagefile

import (
	"errors"
	"fmt"
	"io"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// The fixes that several problems share.
const (
	fixCopyAgain = "copy or export it again"
	fixExportPNG = "export it as a PNG"
	fixShrink    = "make it smaller"
)

// A refusal is a problem that a decoder has worded in full. [explain] only puts
// the file's name before its cause, such as "is a TIFF of 2 pages".
type refusal struct{ problem *message.Problem }

func refuse(problem *message.Problem) error { return refusal{problem} }

func (r refusal) Error() string             { return r.problem.Error() }
func (r refusal) Problem() *message.Problem { return r.problem }

// tooLarge turns an error from [CheckLimits] into a refusal.
func tooLarge(err error) error { return refuse(message.Wrap("is %s", err).WithFix(fixShrink)) }

// explain replaces a decoder's error or panic with a problem that names the file. It must be deferred.
func explain(name, kind string, err *error) {
	if value := recover(); value != nil {
		*err = fmt.Errorf("%v", value)
	}
	if *err != nil {
		*err = fileProblem(name, kind, *err)
	}
}

func fileProblem(name, kind string, err error) *message.Problem {
	if refused, ok := errors.AsType[refusal](err); ok {
		return message.Wrap("%s %s", name, refused)
	}
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF),
		librarySays(err, "unexpected EOF", "not enough", "short "):
		return message.New(message.DamagedFile, "%s is a %s that is cut short", name, kind).WithFix(fixCopyAgain)
	case librarySays(err, "unsupported"):
		return message.New(message.Unsupported, "%s is a kind of %s that cannot be read (%s)", name, kind, err).
			WithFix(fixExportPNG)
	}
	return message.New(message.DamagedFile, "%s is a damaged %s (%s)", name, kind, err).WithFix(fixCopyAgain)
}

// librarySays reports whether err has no code, and contains one of the phrases.
// The decoders of other libraries give some causes only as text.
func librarySays(err error, phrases ...string) bool {
	return message.Of(err).Code == message.Other && containsAny(err.Error(), phrases...)
}
