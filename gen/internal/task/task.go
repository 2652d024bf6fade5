// Package task is what the building of one table works with: the build's files
// and fonts, and a way to tie a complaint to a key of the manifest.
package task

import (
	"context"
	"slices"
	"strconv"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An Env serves the building of one table. It is safe for concurrent use.
type Env struct {
	// Context ends when the caller gives up. All waiting heeds it.
	Context context.Context
	Files   *source.Files
	// Fonts holds the manifest's font assets, by name.
	Fonts map[string]*manifest.Font
	// Sets reports whether the table has a key itself, and not from the defaults.
	Sets func(key string) bool

	prefix string
	log    *log
}

type log struct {
	sync.Mutex
	warnings []Warning
	unused   []Note
}

// New returns an Env with nothing noted yet.
func New(ctx context.Context, files *source.Files, fonts map[string]*manifest.Font) *Env {
	return &Env{Context: ctx, Files: files, Fonts: fonts, Sets: func(string) bool { return true }, log: new(log)}
}

// Trial returns an Env like e whose notes nobody reads.
func (e *Env) Trial() *Env { return New(e.Context, e.Files, e.Fonts) }

// Slot returns an Env whose keys are those of a badge's slot i, counted from 0.
func (e *Env) Slot(i int) *Env {
	slot := *e
	slot.prefix = "slot." + strconv.Itoa(i) + "."
	slot.Sets = func(key string) bool { return e.Sets(slot.prefix + key) }
	return &slot
}

// A Warning is about a key, or about the whole table when Key is empty.
type Warning struct {
	Key     string
	Problem *message.Problem
}

// A Note is a message about a key, or about the whole table when Key is empty.
type Note struct {
	Key  string
	Text message.Text
}

// An Error is a failure that a key is to blame for. A stage that finds several
// returns them through [errors.Join].
type Error struct {
	Key string
	Err error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Problem makes e a [message.Carrier].
func (e *Error) Problem() *message.Problem { return message.Of(e.Err) }

// Errorf returns an [*Error] that blames key, or the whole table if key is empty.
func (e *Env) Errorf(key, format string, args ...any) error {
	return &Error{e.prefix + key, message.Errorf(format, args...)}
}

// Blame returns err as the fault of key, or nil if err is nil.
func (e *Env) Blame(key string, err error) error {
	if err == nil {
		return nil
	}
	return &Error{e.prefix + key, err}
}

// Warnf is transitional: use Warn.
func (e *Env) Warnf(key, format string, args ...any) { e.Warn(key, message.Wrap(format, args...)) }

// Warn notes a result that works, but is unlikely to be what was meant.
func (e *Env) Warn(key string, warning *message.Problem) {
	e.log.Lock()
	defer e.log.Unlock()
	e.log.warnings = append(e.log.warnings, Warning{e.prefix + key, warning})
}

// Unused notes keys that mean nothing for this asset, set or not; the stage
// goes on without them. Each becomes the error "KEY means nothing WHY; remove
// it" if the asset's own table has it, and is ignored if it is a default.
// So why reads like "without text" or "for a bitmap font".
func (e *Env) Unused(why string, keys ...string) { e.UnusedAs(message.Words(why), keys...) }

// UnusedAs is [Env.Unused] for a reason that names a key.
func (e *Env) UnusedAs(why message.Text, keys ...string) {
	e.log.Lock()
	defer e.log.Unlock()
	for _, key := range keys {
		if note := (Note{e.prefix + key, why}); !slices.Contains(e.log.unused, note) {
			e.log.unused = append(e.log.unused, note)
		}
	}
}

// Notes returns what [Env.Warnf] and [Env.Unused] were told.
func (e *Env) Notes() (warnings []Warning, unused []Note) {
	e.log.Lock()
	defer e.log.Unlock()
	return slices.Clone(e.log.warnings), slices.Clone(e.log.unused)
}

// MaxSizesBytes bounds the assets of one table's sizes together, since a short list can ask for gigabytes.
const MaxSizesBytes = 128 << 20

// TooManySizes is the error for passing [MaxSizesBytes].
func (e *Env) TooManySizes() error {
	return e.Errorf("sizes", "its sizes together take more than the limit of %d MiB; give fewer or smaller %s", MaxSizesBytes>>20, message.Key("sizes"))
}
