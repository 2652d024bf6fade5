package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/starter"
)

type initCmd struct {
	manifestFlag
}

func (c *initCmd) Run(a *app) error {
	path := c.path()
	if _, err := os.Lstat(path); err == nil {
		return existsError(path)
	}
	text, notes, err := starter.Manifest(a.ctx, path)
	if err != nil {
		return explainInterrupt(err)
	}
	if err := writeNewFile(path, text); err != nil {
		return err
	}
	for _, note := range notes {
		a.printLine(note)
	}
	_, err = fmt.Fprintf(a.stdout, "Wrote %s. Run \"pixbake\" to build it, and \"pixbake preview\" to see it.\n", path)
	return err
}

// writeNewFile creates a file. It never replaces one, and leaves nothing behind if it fails.
func writeNewFile(path, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return existsError(path)
	}
	if err != nil {
		return problem.New(problem.WriteFailed, "cannot write %s: %w", path, errors.Unwrap(err)).
			WithFix("check its folder")
	}
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

func existsError(path string) error {
	return problem.New(problem.OutputConflict, "%s exists already", path).
		WithFix("edit it, or name another file with -f")
}
