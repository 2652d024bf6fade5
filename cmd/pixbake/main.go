// Pixbake turns a firmware repo's pictures and fonts into the bytes its
// displays want. A manifest, pixbake.toml, says what to make:
//
//	[image.splash]
//	source = "art/splash.png"
//	format = "ssd1306"
//	out = ["include/assets.h", "assets_gen.go"]
//
// Run in that folder, pixbake writes both files, and leaves them untouched when
// they are up to date. In a Go module, the line
//
//	//go:generate go tool pixbake
//
// does the same under go generate. "pixbake --help" lists the other commands.
//
// Results go to standard output and all else to standard error. The exit status
// is 2 for a call that does not parse, and 1 for any other failure.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/pixbake/pixbake/gen/manifest"
)

// A command is a subcommand. Its flags are the fields of a struct that has a Run method.
type command struct {
	name, help string
	flags      any // kong reads it by reflection
}

const defaultCommand = "build"

func commands() []command {
	return []command{
		{defaultCommand, "Build the manifest's assets. This is the default.", new(buildCmd)},
		{"image", "Convert a picture, without a manifest.", new(imageCmd)},
		{"font", "Convert a font, without a manifest.", new(fontCmd)},
		{"osd", "Make a MAX7456 font, without a manifest.", new(osdCmd)},
		{"preview", "Show the assets as their displays will, in the terminal or on a page.", new(previewCmd)},
		{"edit", "Tune, draw and add assets in a browser.", new(editCmd)},
		{"flash", "Send an asset to a badge, a flight controller or another device.", new(flashCmd)},
		{"devices", "List serial ports and Bluetooth badges.", new(devicesCmd)},
		{"inspect", "Explain a MAX7456 font or a badge's payload.", new(inspectCmd)},
		{"init", "Write a manifest for this folder's pictures, fonts and display library.", new(initCmd)},
		{"formats", "List the byte formats by library, or explain one.", new(formatsCmd)},
		{"schema", "Print the manifest's JSON Schema, for editors.", new(schemaCmd)},
		{"version", "Print the version.", new(versionCmd)},
	}
}

// grammar declares only the command of that name, if there is one. Declaring
// them all takes longer than a small build does.
func grammar(name string) []kong.Option {
	wanted := commands()
	if i := slices.IndexFunc(wanted, func(c command) bool { return c.name == name }); i >= 0 {
		wanted = wanted[i : i+1]
	}
	return each(wanted, func(c command) kong.Option { return kong.DynamicCommand(c.name, c.help, "", c.flags) })
}

// An app is what a command runs in.
type app struct {
	// ctx ends at Ctrl-C.
	ctx            context.Context
	stdout, stderr io.Writer
}

const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	tuneCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills
	os.Exit(run(&app{ctx, os.Stdout, os.Stderr}, os.Args[1:]))
}

func run(a *app, args []string) int {
	helped := false
	args = respell(args)
	parser := kong.Must(new(struct{}), append(slices.Concat(flagOptions(), grammar(args[0])),
		kong.Name("pixbake"),
		kong.Description("Turn a firmware repo's pictures and fonts into the bytes its displays want."),
		kong.Writers(a.stdout, a.stderr),
		kong.Exit(func(int) { helped = true }),
	)...)
	call, err := parser.Parse(gatherArguments(parser.Model, args))
	switch {
	case helped:
		return 0
	case err != nil:
		fmt.Fprintf(a.stderr, "pixbake: %s\nRun \"%s --help\" for usage.\n", manifest.Problem{Message: explainUsage(err)}, commandOf(err))
		return exitUsage
	}
	if err := call.Run(a); err != nil {
		a.report(err)
		return exitFailure
	}
	return 0
}

// report prints an error, a line for each fault in it.
func (a *app) report(err error) {
	if problems, ok := errors.AsType[manifest.Problems](err); ok {
		a.printProblems(problems, "")
		return
	}
	if errors.Is(err, context.Canceled) && err.Error() == context.Canceled.Error() {
		err = errors.New("interrupted; nothing was written")
	}
	for line := range strings.Lines(err.Error()) {
		fmt.Fprintln(a.stderr, "pixbake:", manifest.Problem{Message: strings.TrimSuffix(line, "\n")})
	}
}

// warn prints a build's warnings.
func (a *app) warn(warnings manifest.Problems) { a.printProblems(warnings, "warning: ") }

func (a *app) printProblems(problems manifest.Problems, label string) {
	for _, p := range problems {
		if p.File == "" {
			p = manifest.Problem{File: "pixbake", Message: p.InFlags()}
		}
		p.Message = label + p.Message
		fmt.Fprintln(a.stderr, p)
	}
}
