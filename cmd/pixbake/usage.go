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

// Kong has one error type for every mistake in a command line, so only its words tell the mistakes apart.
// This file reads those words in order to add a fix. If kong rewords an error, the user sees it without the fix.

// reportUsage prints the error of a command line that does not parse.
func (a *app) reportUsage(err error) {
	command := selectedCommand(err)
	a.printLine(explainUsage(err, command))
	program := "pixbake"
	if command != "" {
		program += " " + command
	}
	fmt.Fprintf(a.stderr, "Run \"%s --help\" for usage.\n", program)
}

// selectedCommand returns the name of the command that kong was parsing, or "" if it did not get that far.
func selectedCommand(err error) string {
	if parseErr, ok := errors.AsType[*kong.ParseError](err); ok && parseErr.Context.Selected() != nil {
		return parseErr.Context.Selected().Name
	}
	return ""
}

// explainUsage returns the message for an error from kong, with a fix if one is known.
func explainUsage(err error, command string) string {
	text := err.Error()
	if arg, ok := strings.CutPrefix(text, "unexpected argument "); ok {
		if fix := strayArgumentFix(arg, command); fix != "" {
			return text + "; " + fix
		}
		return text
	}
	if flag, ok := flagWithoutValue(text); ok {
		return flag + " needs a value; give one, joined with = if it starts with a hyphen"
	}
	if rest, ok := strings.CutPrefix(text, "unknown flag "); ok {
		flag, _, _ := strings.Cut(rest, ",") // Kong's own suggestion follows the comma.
		if fix := unknownFlagFix(err, flag, command); fix != "" {
			return "unknown flag " + flag + "; " + fix
		}
	}
	return text
}

// strayArgumentFix returns the fix for an argument that the command does not take, or "".
func strayArgumentFix(arg, command string) string {
	info, err := os.Stat(arg)
	exists := err == nil
	builds := command == "" || command == defaultCommand
	converts := command == "image" || command == "font" || command == "osd"
	switch {
	case builds && (arg == "check" || arg == "watch"):
		return "did you mean --" + arg + "?"
	case arg == "true", arg == "false":
		return "join it to its flag with ="
	case !exists && converts:
		return "put -o before a file to write, and quotes around a value with spaces"
	case !exists:
		return ""
	case builds && (info.IsDir() || strings.EqualFold(filepath.Ext(arg), ".toml")):
		return "name a manifest with -f"
	case builds:
		return `convert one file with "pixbake image", "pixbake font" or "pixbake osd"`
	case command == "image":
		glob := filepath.Join(filepath.Dir(arg), "*"+filepath.Ext(arg))
		return fmt.Sprintf(`give one picture, or a glob in quotes, such as "%s"`, glob)
	case command == "font":
		return "give one font and the others as --fallback, or a glob of icons in quotes"
	}
	return ""
}

// flagWithoutValue returns the flag, if kong's text says that it found another flag or nothing in place of a value.
func flagWithoutValue(text string) (flag string, ok bool) {
	flag, _, expected := strings.Cut(text, ": expected ")
	foundFlag := strings.Contains(text, "(long flag)") || strings.Contains(text, "(short flag)")
	foundNothing := strings.Contains(text, "EOL")
	return flag, expected && (foundFlag || foundNothing)
}

// unknownFlagFix returns the fix for a flag that the command does not have, or "".
func unknownFlagFix(err error, flag, command string) string {
	if name, negated := strings.CutPrefix(flag, "--no-"); negated && hasBoolFlag(err, name) {
		return "write --" + name + "=false"
	}
	if command == "image" || command == "font" {
		return commonMistakeFix(flag)
	}
	return ""
}

// hasBoolFlag reports whether the command that kong was parsing has a boolean flag of that name.
func hasBoolFlag(err error, name string) bool {
	parseErr, ok := errors.AsType[*kong.ParseError](err)
	return ok && slices.ContainsFunc(parseErr.Context.Flags(), func(flag *kong.Flag) bool {
		return flag.Name == name && flag.IsBool()
	})
}

// commonMistakeFix returns the fix for a flag that other converters have, or for a key that has no flag.
func commonMistakeFix(flag string) string {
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
