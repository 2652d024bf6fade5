//go:build linux

package main

import (
	"io"
	"os"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/preview"
)

func TestPreviewFindsWhatTheTerminalShows(t *testing.T) {
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0) // a new pseudo-terminal
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = terminal.Close() })
	if err := unix.IoctlSetWinsize(int(terminal.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 91}); err != nil {
		t.Fatal(err)
	}
	auto := previewCmd{Color: "auto"}
	for name, c := range map[string]struct {
		cmd    previewCmd
		out    io.Writer
		env    map[string]string
		width  int
		colors preview.Colors
	}{
		"terminal": {
			cmd: auto, out: terminal, env: map[string]string{"COLUMNS": "50"},
			width: 91, colors: preview.Colors256,
		},
		"true colour": {
			cmd: auto, out: terminal, env: map[string]string{"COLORTERM": "truecolor"},
			width: 91, colors: preview.TrueColors,
		},
		"NO_COLOR": {
			cmd: auto, out: terminal, env: map[string]string{"NO_COLOR": "1", "COLORTERM": "truecolor"},
			width: 91, colors: preview.NoColors,
		},
		"dumb": {
			cmd: auto, out: terminal, env: map[string]string{"TERM": "dumb"},
			width: 91, colors: preview.NoColors,
		},
		"flags": {
			cmd: previewCmd{Width: 20, Color: "never"}, out: terminal,
			width: 20, colors: preview.NoColors,
		},
		"pipe": {
			cmd: auto, out: io.Discard,
			width: 0, colors: preview.NoColors,
		},
		"pipe in colour": {
			cmd: previewCmd{Color: "always"}, out: io.Discard, env: map[string]string{"COLUMNS": "50", "NO_COLOR": "1"},
			width: 50, colors: preview.Colors256,
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, key := range []string{"COLUMNS", "COLORTERM", "NO_COLOR", "TERM", "WT_SESSION"} {
				t.Setenv(key, c.env[key])
			}
			if got, want := c.cmd.terminal(c.out), (preview.Terminal{Width: c.width, Colors: c.colors}); got != want {
				t.Errorf("got %+v, want %+v", got, want)
			}
		})
	}
}
