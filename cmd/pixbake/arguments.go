package main

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// normalizeArguments returns args with the command's name first, as kong needs it. It accepts
// what people try on any program: "help", --version, and flags before the command's name.
// A command line that has only flags is a build.
func normalizeArguments(args []string) []string {
	switch {
	case len(args) == 0:
		return []string{defaultCommand}
	case args[0] == "--help", args[0] == "-h":
		return args
	case args[0] == "help":
		return slices.Concat(args[1:], []string{"--help"})
	case args[0] == "--version":
		return []string{"version"}
	}
	flagsWithValue := []string{"-f", "--file", "--depfile", "--stamp"}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		_, isCommand := findCommand(arg)
		switch {
		case slices.Contains(flagsWithValue, arg):
			i++ // The value may look like a command's name.
		case isCommand:
			return slices.Concat([]string{arg}, args[:i], args[i+1:])
		case i == 0 && !strings.HasPrefix(arg, "-"):
			return args // This is a mistyped command, for which kong suggests the nearest name.
		}
	}
	return append([]string{defaultCommand}, args...)
}

// gatherArguments moves a command's list of arguments ahead of its flags, so that
// they may be mixed as in "a.png --speed1 8 b.png". Kong ends a list at the first flag.
func gatherArguments(model *kong.Application, args []string) []string {
	i := slices.IndexFunc(model.Children, func(command *kong.Node) bool { return command.Name == args[0] })
	if i < 0 {
		return args
	}
	command := model.Children[i]
	takesList := slices.ContainsFunc(command.Positional, (*kong.Value).IsCumulative)
	if !takesList || slices.Contains(args, "--") {
		return args
	}
	var words, flags []string
	awaitsValue := false
	for _, arg := range args {
		switch {
		case awaitsValue:
			flags = append(flags, arg)
			awaitsValue = false
		case strings.HasPrefix(arg, "-"):
			flags = append(flags, arg)
			awaitsValue = takesValue(command, arg)
		default:
			words = append(words, arg)
		}
	}
	return append(words, flags...)
}

// takesValue reports whether arg is a flag of the command whose value is the next argument.
func takesValue(command *kong.Node, arg string) bool {
	return slices.ContainsFunc(command.Flags, func(flag *kong.Flag) bool {
		return !flag.IsBool() && namesFlag(arg, flag)
	})
}

// namesFlag reports whether arg is the long name, an alias or the short name of flag.
func namesFlag(arg string, flag *kong.Flag) bool {
	if name, ok := strings.CutPrefix(arg, "--"); ok {
		return name == flag.Name || slices.Contains(flag.Aliases, name)
	}
	return arg == "-"+string(flag.Short)
}
