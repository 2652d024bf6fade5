//go:build !noflash

package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

// A progressBar redraws one line of a terminal. The usual library for
// this links in net/http, which every run of pixbake would wait to load.
type progressBar struct {
	terminal io.Writer // nil if the output is not a terminal
	start    time.Time
	line     string // what the terminal shows now
}

func newProgressBar(w io.Writer) *progressBar {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return &progressBar{terminal: w}
	}
	return new(progressBar)
}

// show draws the bar, and an estimate of the time that is left.
func (b *progressBar) show(done, total int) {
	const width = 24
	if done == 0 {
		b.start = time.Now()
	}
	filled := width * done / total
	bar := strings.Repeat("#", filled) + strings.Repeat("-", width-filled)
	line := fmt.Sprintf("[%s] %3d%%", bar, 100*done/total)
	if spent := time.Since(b.start); done > 0 && spent > time.Second {
		left := spent / time.Duration(done) * time.Duration(total-done)
		line += fmt.Sprintf("  %v left", left.Round(time.Second))
	}
	b.setLine(line)
}

// setLine replaces the line that the terminal shows.
func (b *progressBar) setLine(line string) {
	if b.terminal != nil && line != b.line {
		fmt.Fprintf(b.terminal, "\r%-*s", len(b.line), line)
		b.line = line
	}
}

// clear erases the line, along with the ^C that the terminal adds to it at an interrupt.
func (b *progressBar) clear() {
	if b.line != "" {
		fmt.Fprintf(b.terminal, "\r%*s\r", len(b.line)+len("^C"), "")
		b.line = ""
	}
}
