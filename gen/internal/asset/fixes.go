package asset

import (
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// SuggestedFormat returns a setting of the format key, for use in a fix. The
// format suits the asset and an output file with the given extension.
func (a *Asset) SuggestedFormat(extension string) message.Text {
	return message.Set("format", format.SuggestFor(a.Kind(), extension))
}

// DrawableFormat returns a setting of the format key that an output's draw option supports, for use in a fix.
func DrawableFormat() message.Text { return message.Set("format", format.SuggestForDraw()) }

// DrawConflict explains why an output's draw option wrote no function for the
// asset, and returns the asset's key that is to blame. The problem is nil if
// only another format would help.
func (a *Asset) DrawConflict() (key string, problem *message.Problem) {
	if a.Image == nil {
		return "", nil
	}
	return a.Image.DrawConflict(a.Name)
}
