package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
)

// errCtrlC is the cause of the app's context when the user has pressed Ctrl-C.
var errCtrlC = errors.New("interrupted by Ctrl-C")

// signalContext returns a context that ends at Ctrl-C or SIGTERM. A second signal kills the process.
// It does not use [signal.NotifyContext], because callers must tell Ctrl-C from SIGTERM.
func signalContext() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		received := <-signals
		signal.Stop(signals)
		if received == os.Interrupt {
			cancel(errCtrlC)
		} else {
			cancel(nil)
		}
	}()
	return ctx
}

// explainInterrupt replaces [context.Canceled] with a message for the user. It returns any other error unchanged.
func explainInterrupt(err error) error {
	if errors.Is(err, context.Canceled) {
		return problem.New(problem.Interrupted, "interrupted, so nothing was written").WithFix("run the command again")
	}
	return err
}

// await runs build, but returns at Ctrl-C without waiting for it, because a decoder cannot be stopped.
// A build holds nothing but memory, so it is safe to abandon.
func (a *app) await(build func() (*gen.Result, error)) (*gen.Result, error) {
	type outcome struct {
		result *gen.Result
		err    error
	}
	done := make(chan outcome, 1)
	go func() {
		result, err := build()
		done <- outcome{result, err}
	}()
	select {
	case o := <-done:
		return o.result, explainInterrupt(o.err)
	case <-a.ctx.Done():
		return &gen.Result{}, explainInterrupt(a.ctx.Err())
	}
}
