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
	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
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

// checkPagePath refuses a path that is not for an HTML file, or that holds something other than a preview.
func checkPagePath(path string) error {
	if path == "" || path == gen.Stdout {
		return nil
	}
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		return problem.New(problem.InvalidValue, "%s is not an .html file", path).
			WithFix("write the page to one, or get a picture by adding a .png to the asset's out")
	}
	if holdsOtherContent(path) {
		return problem.New(problem.NotGenerated, "%s is not a pixbake preview, and is left as it is", path).
			WithFix("write the page to another file")
	}
	return nil
}

// holdsOtherContent reports whether path is a file that is neither empty nor a preview.
// It is false for a path that cannot be read, because writing to that path gives the better error.
func holdsOtherContent(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // nothing was written
	return !preview.IsPage(file)
}

func (c *previewCmd) writePage(a *app, result *gen.Result) error {
	path, err := filepath.Abs(c.path())
	if err != nil {
		return err
	}
	project := filepath.Base(filepath.Dir(path))
	page, err := preview.Page(project, result.Assets)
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

// terminal returns the width and the colours that out can show. The flags win over the environment.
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
	autoColor := c.Color == "auto" && isTerminal && allowsColor()
	if c.Color == "always" || autoColor {
		t.Colors = colorDepth()
	}
	return t
}

func allowsColor() bool {
	name := os.Getenv("TERM")
	// The old Windows console prints escape sequences as text.
	oldConsole := runtime.GOOS == "windows" && name == "" && !inWindowsTerminal()
	return os.Getenv("NO_COLOR") == "" && name != "dumb" && !oldConsole
}

func colorDepth() preview.Colors {
	if depth := os.Getenv("COLORTERM"); depth == "truecolor" || depth == "24bit" || inWindowsTerminal() {
		return preview.TrueColors
	}
	return preview.Colors256
}

func inWindowsTerminal() bool { return os.Getenv("WT_SESSION") != "" }
