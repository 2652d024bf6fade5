package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// respell takes what people try first on any command: help and --version as
// words, and flags before the command's name. A call of only flags is a build.
func respell(args []string) []string {
	switch {
	case len(args) == 0:
		return []string{defaultCommand}
	case args[0] == "--help", args[0] == "-h":
		return args
	case args[0] == "help":
		return append(args[1:len(args):len(args)], "--help")
	case args[0] == "--version":
		return []string{"version"}
	}
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case slices.Contains([]string{"-f", "--file", "--depfile", "--stamp"}, arg):
			i++ // its value
		case slices.ContainsFunc(commands(), func(c command) bool { return c.name == arg }):
			return slices.Concat([]string{arg}, args[:i], args[i+1:])
		case i == 0 && !strings.HasPrefix(arg, "-"):
			return args // a mistyped command, for kong to name the nearest
		}
	}
	return append([]string{defaultCommand}, args...)
}

// explainUsage adds the fix to kong's complaints.
func explainUsage(err error) string {
	arg, stray := strings.CutPrefix(err.Error(), "unexpected argument ")
	if !stray {
		return explainFlag(err)
	}
	info, missing := os.Stat(arg)
	command := commandOf(err)
	builds := command == "pixbake" || command == "pixbake "+defaultCommand
	switch {
	case builds && (arg == "check" || arg == "watch"):
		return fmt.Sprintf("%v; did you mean --%s?", err, arg)
	case arg == "true", arg == "false":
		return fmt.Sprintf("%v; join it to its flag with =", err)
	case missing != nil && slices.Contains([]string{"pixbake image", "pixbake font", "pixbake osd"}, command):
		return fmt.Sprintf("%v; put -o before a file to write, and quotes around a value with spaces", err)
	case missing != nil:
	case builds && (info.IsDir() || strings.EqualFold(filepath.Ext(arg), ".toml")):
		return fmt.Sprintf("%v; name a manifest with -f", err)
	case builds:
		return fmt.Sprintf(`%v; convert one file with "pixbake image", "pixbake font" or "pixbake osd"`, err)
	case command == "pixbake image":
		glob := filepath.Join(filepath.Dir(arg), "*"+filepath.Ext(arg))
		return fmt.Sprintf(`%v; give one picture, or a glob in quotes, such as "%s"`, err, glob)
	case command == "pixbake font":
		return fmt.Sprintf(`%v; give one font and the others as --fallback, or a glob of icons in quotes`, err)
	}
	return err.Error()
}

func explainFlag(err error) string {
	text := err.Error()
	if name, _, ok := strings.Cut(text, ": expected "); ok && (strings.Contains(text, "(long flag)") || strings.Contains(text, "(short flag)") || strings.Contains(text, "EOL")) {
		return fmt.Sprintf("%s needs a value; give one, joined with = if it starts with a hyphen", name)
	}
	if name, negated := strings.CutPrefix(text, "unknown flag --no-"); negated {
		name, _, _ = strings.Cut(name, ",") // kong's guess follows
		if parseErr, ok := errors.AsType[*kong.ParseError](err); ok && slices.ContainsFunc(parseErr.Context.Flags(), func(f *kong.Flag) bool { return f.Name == name && f.IsBool() }) {
			return fmt.Sprintf("unknown flag --no-%s; write --%[1]s=false", name)
		}
	}
	name, _, _ := strings.Cut(strings.TrimPrefix(text, "unknown flag "), ",")
	if command, meant := commandOf(err), commonGuess(name); meant != "" && (command == "pixbake image" || command == "pixbake font") {
		return fmt.Sprintf("unknown flag %s; %s", name, meant)
	}
	return text
}

// commonGuess returns the fix for a flag of other converters, or for a key that is no flag.
func commonGuess(flag string) string {
	switch flag {
	case "--output":
		return "did you mean --out?"
	case "-f":
		return "write --format in full"
	case "--source", "--input", "--font":
		return "give the file with no flag before it"
	case "--range", "--symbols":
		return `"pixbake font" takes characters, codes and ranges as --chars`
	case "--axes", "--weight":
		return `"pixbake font" takes --axes wght=600; for a text, name a manifest's font asset as its font`
	}
	return ""
}

func commandOf(err error) string {
	if parseErr, ok := errors.AsType[*kong.ParseError](err); ok && parseErr.Context.Selected() != nil {
		return "pixbake " + parseErr.Context.Selected().Name
	}
	return "pixbake"
}
