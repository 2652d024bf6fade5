package main

import (
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen/manifest"
)

// flagOptions teach kong the tags that declare the manifest's keys.
func flagOptions() []kong.Option {
	return []kong.Option{
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}),
		kong.ValueFormatter(flagHelp),
		kong.KindMapper(reflect.String, kong.MapperFunc(decodeString)),
		kong.KindMapper(reflect.Int, kong.MapperFunc(decodeInt)),
		kong.KindMapper(reflect.Map, kong.MapperFunc(decodeEntries)),
		kong.PostBuild(addFlags),
		kong.PostBuild(func(k *kong.Kong) error { return kong.Visit(k.Model, setPlaceholder) }),
	}
}

// decodeString keeps the bytes of an argument. Kong's own decoder replaces any that are not UTF-8,
// and a file with such a name could then not be found.
func decodeString(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if err != nil {
		return err
	}
	target.SetString(token.String())
	return nil
}

// A flagAdder is a command that has flags which struct tags cannot declare.
type flagAdder interface {
	addFlags(command *kong.Node)
}

func addFlags(k *kong.Kong) error {
	for _, command := range k.Model.Children {
		if c, ok := reflect.TypeAssert[flagAdder](command.Target.Addr()); ok {
			c.addFlags(command)
		}
	}
	return nil
}

// flagHelp adds the choices and the default of a key to its help text.
func flagHelp(value *kong.Value) string {
	help := value.Help
	if values := value.Tag.Get("values"); values != "" {
		help += " One of " + strings.ReplaceAll(values, ",", ", ") + "."
	}
	if value.Target.Type() == reflect.TypeFor[*bool]() {
		help += " Turn it off with --" + value.Name + "=false."
	}
	if unset := value.Tag.Get("unset"); unset != "" {
		help += " Default: " + unset + "."
	}
	return help
}

// setPlaceholder names the value that a key's flag takes, where kong would say STRING or INT.
func setPlaceholder(node kong.Visitable, next kong.Next) error {
	flag, isFlag := node.(*kong.Flag)
	if !isFlag || flag.PlaceHolder != "" {
		return next(nil)
	}
	switch {
	case flag.Tag.Has("parts"):
		flag.PlaceHolder = strings.ToUpper(flag.Tag.Get("parts"))
		flag.Tag.Type = "parts" // Without a type, kong would add ",..." to the placeholder.
	case flag.Tag.Has("toml"):
		flag.PlaceHolder = placeholderOf(flag)
	}
	return next(nil)
}

func placeholderOf(flag *kong.Flag) string {
	switch {
	case flag.Tag.Has("paths"):
		return "FILE"
	case flag.Target.Type() == reflect.TypeFor[*manifest.Color]():
		return "COLOR"
	case flag.Tag.Has("range"), flag.Target.CanInt():
		return "N"
	case flag.Tag.Has("values"):
		return "WORD"
	}
	return "TEXT"
}

// decodeInt reads a decimal or hex number. Kong's own decoder would read 010 as octal.
func decodeInt(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("number")
	if err != nil {
		return err
	}
	return setInt(target, token.String())
}

func setInt(target reflect.Value, text string) error {
	word := strings.ToLower(strings.TrimSpace(text))
	digits, isHex := strings.CutPrefix(word, "0x")
	base := 10
	if isHex {
		base = 16
	}
	n, err := strconv.ParseInt(digits, base, strconv.IntSize)
	if err != nil {
		return problem.New(problem.InvalidValue, "%q is not a whole number", text).WithFix("%s", numberFix(word))
	}
	target.SetInt(n)
	return nil
}

// numberFix returns the advice for a word, in lower case, that was given in place of a whole number.
func numberFix(word string) string {
	switch {
	case strings.HasPrefix(word, "u+"):
		return "write 0x" + word[len("u+"):]
	case regexp.MustCompile(`^\d+x\d+$`).MatchString(word):
		return "give one number, or " + strings.Replace(word, "x", ",", 1) + " where a flag takes W,H"
	case strings.Contains(word, ","):
		return "give one number, or several sizes with --sizes"
	case strings.HasSuffix(word, "px"), strings.HasSuffix(word, "pt"), strings.HasSuffix(word, "%"):
		return "give pixels, with no unit"
	}
	return "give one such as 8 or 0x80"
}

// decodeEntries reads NAME=VALUE entries into a map. Kong's own decoder does not
// allow the name "=", and does not say what is wrong with a value.
func decodeEntries(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if err != nil {
		return err
	}
	if target.IsNil() {
		target.Set(reflect.MakeMap(target.Type()))
	}
	for _, entry := range kong.SplitEscaped(token.String(), ctx.Value.Tag.MapSep) {
		nameText, valueText, ok := cutEntry(entry)
		if !ok {
			return fmt.Errorf("%q is not of the form %s", entry, ctx.Value.Flag.PlaceHolder)
		}
		name := reflect.New(target.Type().Key()).Elem()
		value := reflect.New(target.Type().Elem()).Elem()
		if err := cmp.Or(setText(name, nameText), setText(value, valueText)); err != nil {
			if strings.Contains(valueText, "=") && value.CanInt() {
				return problem.New(problem.InvalidValue, "%q has several entries", entry).
					WithFix("repeat the flag for each")
			}
			return err
		}
		target.SetMapIndex(name, value)
	}
	return nil
}

// cutEntry splits NAME=VALUE. The first character always belongs to the name, even if it is "=".
func cutEntry(entry string) (name, value string, ok bool) {
	if entry == "" {
		return "", "", false
	}
	restOfName, value, ok := strings.Cut(entry[1:], "=")
	return entry[:1] + restOfName, value, ok
}

// setText parses text as a value of the target's type, and stores it.
func setText(target reflect.Value, text string) error {
	if parser, ok := reflect.TypeAssert[encoding.TextUnmarshaler](target.Addr()); ok {
		return parser.UnmarshalText([]byte(text))
	}
	switch {
	case target.CanInt():
		return setInt(target, text)
	case target.CanFloat():
		n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil {
			return fmt.Errorf("%q is not a number", text)
		}
		target.SetFloat(n)
	default:
		target.SetString(text)
	}
	return nil
}

// refuseZeros catches a flag such as --width 0. In a manifest's struct, zero means that the key is not set.
func refuseZeros(call *kong.Context) error {
	var errs []error
	for _, step := range call.Path {
		if step.Flag == nil || !step.Flag.Target.IsZero() {
			continue
		}
		least, most, hasRange := strings.Cut(step.Flag.Tag.Get("range"), ",")
		if hasRange && least != "0" {
			zero := problem.New(problem.InvalidValue, "--%s cannot be 0", step.Flag.Name)
			errs = append(errs, zero.WithFix("give a number from %s to %s", least, most))
		}
	}
	return errors.Join(errs...)
}
