// Package task gives the builder of one table what it needs: the build's files
// and fonts, and a way to tie an error or a warning to a key of the manifest.
package task

import (
	"context"
	"slices"
	"strconv"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An Env serves the building of one table. It is safe for concurrent use.
type Env struct {
	// Context ends when the caller gives up.
	Context context.Context
	Files   *source.Files
	// Fonts holds the manifest's font assets, by name.
	Fonts map[string]*manifest.Font
	// Sets reports whether the table sets a key itself, and does not inherit it from the defaults.
	Sets func(key string) bool

	// prefix is put before each key. It is empty except in a badge's slot.
	prefix string
	log    *log
}

type log struct {
	sync.Mutex
	warnings []Warning
	verdicts rules.Verdicts
}

// New returns an Env with no warnings and no verdicts yet.
func New(ctx context.Context, files *source.Files, fonts map[string]*manifest.Font) *Env {
	return &Env{
		Context: ctx,
		Files:   files,
		Fonts:   fonts,
		Sets:    func(string) bool { return true },
		log:     new(log),
	}
}

// Trial returns an Env for trying something out. Its warnings and verdicts are thrown away.
func (e *Env) Trial() *Env { return New(e.Context, e.Files, e.Fonts) }

// Slot returns an Env for the keys of a badge's slot i, counted from 0.
func (e *Env) Slot(i int) *Env {
	slot := *e
	slot.prefix = "slot." + strconv.Itoa(i) + "."
	slot.Sets = func(key string) bool { return e.Sets(slot.prefix + key) }
	return &slot
}

// An Error is a failure that a key is to blame for. A builder that finds several
// returns them through [errors.Join].
type Error struct {
	// Key is empty if the whole table is to blame.
	Key string
	Err error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Problem makes e a [message.Carrier].
func (e *Error) Problem() *message.Problem { return message.Of(e.Err) }

// Blame returns err as the fault of key, or of the whole table if key is empty. It returns nil if err is nil.
func (e *Env) Blame(key string, err error) error {
	if err == nil {
		return nil
	}
	return &Error{Key: e.prefix + key, Err: err}
}

// A Warning is about a result that works, but is unlikely to be what was meant.
type Warning struct {
	// Key is empty for a warning about the whole table.
	Key     string
	Problem *message.Problem
}

// Warn adds a warning about key, or about the whole table if key is empty.
func (e *Env) Warn(key string, warning *message.Problem) {
	e.log.Lock()
	defer e.log.Unlock()
	e.log.warnings = append(e.log.warnings, Warning{Key: e.prefix + key, Problem: warning})
}

// Warnings returns the warnings so far, in order.
func (e *Env) Warnings() []Warning {
	e.log.Lock()
	defer e.log.Unlock()
	return slices.Clone(e.log.warnings)
}

// Record keeps what the rules say about the table's keys. The builder goes on
// without the keys that do not apply, and [Env.Refusals] reports them afterwards.
func (e *Env) Record(verdicts rules.Verdicts) {
	e.log.Lock()
	defer e.log.Unlock()
	for _, verdict := range verdicts {
		verdict.Key = e.prefix + verdict.Key
		e.log.verdicts = append(e.log.verdicts, verdict)
	}
}

// Verdicts returns all that was given to [Env.Record].
func (e *Env) Verdicts() rules.Verdicts {
	e.log.Lock()
	defer e.log.Unlock()
	return slices.Clone(e.log.verdicts)
}

// Refusals returns an error for each key that the table sets itself and that a rule refuses.
// If several rules refuse a key, the first gives the reason.
func (e *Env) Refusals() []*Error {
	var refusals []*Error
	refused := map[string]bool{}
	for _, verdict := range e.Verdicts() {
		if refused[verdict.Key] || !e.Sets(verdict.Key) {
			continue
		}
		if problem := verdict.Refusal(); problem != nil {
			refused[verdict.Key] = true
			refusals = append(refusals, &Error{Key: verdict.Key, Err: problem})
		}
	}
	return refusals
}

// MaxSizesBytes limits the assets that one table's sizes key makes, since a short list can ask for gigabytes.
const MaxSizesBytes = 128 << 20

// TooManySizes returns the error for passing [MaxSizesBytes].
func (e *Env) TooManySizes() error {
	const cause = "its sizes together take more than the limit of %d MiB"
	problem := message.New(message.TooLarge, cause, MaxSizesBytes>>20)
	return e.Blame("sizes", problem.WithFix("give fewer or smaller %s", message.Key("sizes")))
}
