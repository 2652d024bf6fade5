package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/editor"
)

type editCmd struct {
	Name string `arg:"" optional:"" help:"The asset to start with."`
	manifestFlag
	Port   uint16 `placeholder:"N" help:"The port on 127.0.0.1; any free one by default."`
	NoOpen bool   `help:"Only print the address, and start no browser."`
}

func (c *editCmd) Run(a *app) error {
	// It goes on building after a first Ctrl-C, so that unsaved work can be saved.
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
		return fmt.Errorf("%w; give another --port, or none", err)
	}
	defer server.Close() //nolint:errcheck // as above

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
	// Whoever sends SIGTERM is not there to be asked.
	if e.Unsaved() && strings.Contains(context.Cause(a.ctx).Error(), os.Interrupt.String()) {
		fmt.Fprintln(a.stderr, "there is unsaved work; save it in the page, or press Ctrl-C again to lose it")
		for e.Unsaved() {
			time.Sleep(time.Second / 2)
		}
		time.Sleep(time.Second / 2) // for the page to hear how its save went
	}
	return nil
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
