package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/editor"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
)

type editCmd struct {
	Name string `arg:"" optional:"" help:"The asset to start with."`
	manifestFlag
	Port   uint16 `placeholder:"N" help:"The port on 127.0.0.1; any free one by default."`
	NoOpen bool   `help:"Only print the address, and start no browser."`
}

func (c *editCmd) Run(a *app) error {
	// The editor must still build after the first Ctrl-C, so that the user can save.
	e, err := editor.Open(context.WithoutCancel(a.ctx), c.path())
	if err != nil {
		return err
	}
	defer e.Close() //nolint:errcheck // the process is ending
	var fragment string
	if c.Name != "" {
		table, err := e.Find(c.Name)
		if err != nil {
			return err
		}
		fragment = "#" + table
	}
	server, err := editor.Serve(e, c.Port)
	if err != nil {
		return problem.New(problem.Other, "%w", err).WithFix("give another --port, or none")
	}
	defer server.Close() //nolint:errcheck // the process is ending

	address := server.URL() + fragment
	fmt.Fprintln(a.stdout, address)
	fmt.Fprintf(a.stderr, "editing %s at that address; press Ctrl-C to stop\n", c.path())
	if !c.NoOpen {
		go func() {
			if err := openBrowser(address); err != nil {
				fmt.Fprintf(a.stderr, "pixbake: cannot start a browser (%v); open the address in one\n", err)
			}
		}()
	}

	<-a.ctx.Done()
	// SIGTERM does not wait, because it comes from a program and there may be nobody to ask.
	if errors.Is(context.Cause(a.ctx), errCtrlC) && e.Unsaved() {
		fmt.Fprintln(a.stderr, "there is unsaved work; save it in the page, or press Ctrl-C again to lose it")
		waitForSave(e)
	}
	return nil
}

func waitForSave(e *editor.Editor) {
	const pause = time.Second / 2
	for e.Unsaved() {
		time.Sleep(pause)
	}
	time.Sleep(pause) // This lets the answer to the save reach the page.
}

func openBrowser(address string) error {
	switch runtime.GOOS {
	case "darwin":
		return exec.Command("open", address).Run()
	case "windows":
		return exec.Command("rundll32", "url.dll,FileProtocolHandler", address).Run()
	}
	return exec.Command("xdg-open", address).Run()
}
