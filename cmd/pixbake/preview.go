package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/preview"
	"github.com/pixbake/pixbake/gen"
)

type previewCmd struct {
	Names []string `arg:"" optional:"" name:"name" help:"The assets or tables to show; all of them by default."`
	manifestFlag
	Out   string `short:"o" placeholder:"PAGE" help:"Write a self-contained .html page instead; - is standard output."`
	Width uint16 `placeholder:"N" help:"Fit the pictures to this many columns, and not to the terminal."`
	Color string `enum:"auto,always,never" default:"auto" placeholder:"WHEN" help:"When to use colour: auto, always or never."`
}

func (c *previewCmd) Run(a *app) error {
	if err := checkPagePath(c.Out); err != nil {
		return err
	}
	m, err := c.load()
	if err != nil {
		return err
	}
	result, err := a.await(func() (*gen.Result, error) { return gen.Assets(a.ctx, m, c.Names...) })
	if result != nil {
		a.warn(result.Warnings)
	}
	if err != nil {
		return err
	}
	if c.Out == "" {
		return c.terminal(a.stdout).Print(a.stdout, result.Assets)
	}
	return c.writePage(a, result)
}

// checkPagePath refuses to write a page where something else is, or is expected.
func checkPagePath(path string) error {
	if path == "" || path == gen.Stdout {
		return nil
	}
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		return fmt.Errorf("%s is not an .html file; write the page to one, or get a picture by adding a .png to the asset's out", path)
	}
	// Writing tells what is wrong with a path that cannot be read.
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		if file, err := os.Open(path); err == nil {
			defer file.Close() //nolint:errcheck // nothing was written
			if !preview.IsPage(file) {
				return fmt.Errorf("%s is not a pixbake preview, and is left as it is; write the page to another file", path)
			}
		}
	}
	return nil
}

func (c *previewCmd) writePage(a *app, result *gen.Result) error {
	path, err := filepath.Abs(c.path())
	if err != nil {
		return err
	}
	page, err := preview.Page(filepath.Base(filepath.Dir(path)), result.Assets)
	if err != nil {
		return err
	}
	if c.Out == gen.Stdout {
		_, err := a.stdout.Write(page)
		return err
	}
	result.Files = []gen.File{{Path: c.Out, Data: page}}
	if _, err := result.Write(gen.WriteOptions{}); err != nil {
		return err
	}
	fmt.Fprintf(a.stderr, "wrote %s; open it in a browser\n", c.Out)
	return nil
}

// terminal returns what out can show, going by the flags and then the environment.
func (c *previewCmd) terminal(out io.Writer) preview.Terminal {
	t := preview.Terminal{Width: int(c.Width)}
	file, ok := out.(*os.File)
	isTerminal := ok && term.IsTerminal(int(file.Fd()))
	if t.Width == 0 && isTerminal {
		t.Width, _, _ = term.GetSize(int(file.Fd()))
	}
	if columns, err := strconv.ParseUint(os.Getenv("COLUMNS"), 10, 16); t.Width == 0 && err == nil {
		t.Width = int(columns)
	}
	if c.Color == "always" || c.Color == "auto" && isTerminal && wantsColor() {
		t.Colors = preview.Colors256
		if depth := os.Getenv("COLORTERM"); depth == "truecolor" || depth == "24bit" || inWindowsTerminal() {
			t.Colors = preview.TrueColors
		}
	}
	return t
}

func wantsColor() bool {
	name := os.Getenv("TERM")
	oldConsole := runtime.GOOS == "windows" && name == "" && !inWindowsTerminal() // it prints escapes as text
	return os.Getenv("NO_COLOR") == "" && name != "dumb" && !oldConsole
}

func inWindowsTerminal() bool { return os.Getenv("WT_SESSION") != "" }
