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
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/pixbake/pixbake/gen/manifest"
)

// A command is a subcommand. Its flags are the fields of a struct that has a Run method.
type command struct {
	name, help string
	flags      any // a pointer to the struct, which kong reads by reflection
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

func findCommand(name string) (command, bool) {
	for _, c := range commands() {
		if c.name == name {
			return c, true
		}
	}
	return command{}, false
}

// grammar declares the named command to kong, or all the commands if there is no such command.
// Declaring them all takes longer than a small build does.
func grammar(name string) []kong.Option {
	declare := func(c command) kong.Option { return kong.DynamicCommand(c.name, c.help, "", c.flags) }
	if c, ok := findCommand(name); ok {
		return []kong.Option{declare(c)}
	}
	return mapSlice(commands(), declare)
}

// An app is what a command runs in.
type app struct {
	// ctx ends at Ctrl-C or SIGTERM.
	ctx            context.Context
	stdout, stderr io.Writer
}

const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	tuneCollector()
	a := &app{ctx: signalContext(), stdout: os.Stdout, stderr: os.Stderr}
	os.Exit(run(a, os.Args[1:]))
}

// run runs the command that args name, and returns the exit status.
func run(a *app, args []string) int {
	args = normalizeArguments(args)
	printedHelp := false
	options := []kong.Option{
		kong.Name("pixbake"),
		kong.Description("Turn a firmware repo's pictures and fonts into the bytes its displays want."),
		kong.Writers(a.stdout, a.stderr),
		kong.Exit(func(int) { printedHelp = true }),
	}
	parser := kong.Must(new(struct{}), slices.Concat(flagOptions(), grammar(args[0]), options)...)
	call, err := parser.Parse(gatherArguments(parser.Model, args))
	switch {
	case printedHelp:
		return 0
	case err != nil:
		a.reportUsage(err)
		return exitUsage
	}
	if err := call.Run(a); err != nil {
		a.report(err)
		return exitFailure
	}
	return 0
}

// report prints an error. Each of its lines starts with a place in the manifest, or else with "pixbake:".
func (a *app) report(err error) {
	if problems, ok := errors.AsType[manifest.Problems](err); ok {
		a.printProblems(problems, "")
		return
	}
	for line := range strings.Lines(err.Error()) {
		a.printLine(strings.TrimSuffix(line, "\n"))
	}
}

// warn prints a build's warnings.
func (a *app) warn(warnings manifest.Problems) { a.printProblems(warnings, "warning: ") }

func (a *app) printProblems(problems manifest.Problems, label string) {
	for _, p := range problems {
		// A manifest without a file was made from flags.
		if p.File == "" {
			a.printLine(label + p.InFlags())
			continue
		}
		p.Message = label + p.Message
		fmt.Fprintln(a.stderr, p)
	}
}

// printLine prints a message on standard error. It goes through a Problem, which escapes control characters.
func (a *app) printLine(message string) {
	fmt.Fprintln(a.stderr, "pixbake:", manifest.Problem{Message: message})
}

// mapSlice returns the result of convert for each item. The slice is never nil.
func mapSlice[In, Out any](items []In, convert func(In) Out) []Out {
	converted := make([]Out, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
