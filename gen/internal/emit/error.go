package emit

import (
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// An Error is a problem with an output, and the place in the manifest that is
// to blame. Several errors are combined with [errors.Join].
type Error struct {
	// Asset is nil when the output's own options are to blame.
	Asset *asset.Asset
	// Key is a key of the asset's table, or of the output's. It is empty for the whole table.
	Key string
	Err error
}

var _ message.Carrier = (*Error)(nil)

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Problem returns the code, the cause and the fix.
func (e *Error) Problem() *message.Problem { return message.Of(e.Err) }

// blameAsset places a problem at a key of an asset's table.
func blameAsset(a *asset.Asset, key string, problem *message.Problem) error {
	return &Error{Asset: a, Key: key, Err: problem}
}

// blameOption places a problem at a key of the output's table.
func blameOption(key string, problem *message.Problem) error {
	return &Error{Key: key, Err: problem}
}
