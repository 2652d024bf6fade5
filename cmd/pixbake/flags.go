package main

import (
	"cmp"
	"encoding"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/pixbake/pixbake/gen/manifest"
)

// flagOptions teach kong the tags that declare the manifest's keys.
func flagOptions() []kong.Option {
	return []kong.Option{
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}),
		kong.ValueFormatter(flagHelp),
		kong.KindMapper(reflect.Int, kong.MapperFunc(decodeInt)),
		kong.KindMapper(reflect.Map, kong.MapperFunc(decodeEntries)),
		kong.PostBuild(addFlags),
		kong.PostBuild(func(k *kong.Kong) error { return kong.Visit(k.Model, namePlaceholder) }),
	}
}

// addFlags lets a command declare the flags that tags cannot.
func addFlags(k *kong.Kong) error {
	for _, command := range k.Model.Children {
		if c, ok := reflect.TypeAssert[interface{ addFlags(*kong.Node) }](command.Target.Addr()); ok {
			c.addFlags(command)
		}
	}
	return nil
}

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

// namePlaceholder says what a flag takes, where kong would say STRING or INT.
func namePlaceholder(node kong.Visitable, next kong.Next) error {
	if flag, ok := node.(*kong.Flag); ok && flag.PlaceHolder == "" && (flag.Tag.Has("toml") || flag.Tag.Has("parts")) {
		switch tag := flag.Tag; {
		case tag.Has("parts"):
			flag.PlaceHolder = strings.ToUpper(tag.Get("parts"))
			tag.Type = "parts" // or kong adds ",..."
		case tag.Has("paths"):
			flag.PlaceHolder = "FILE"
		case flag.Target.Type() == reflect.TypeFor[*manifest.Color]():
			flag.PlaceHolder = "COLOR"
		case tag.Has("range"), flag.Target.CanInt():
			flag.PlaceHolder = "N"
		case tag.Has("values"):
			flag.PlaceHolder = "WORD"
		default:
			flag.PlaceHolder = "TEXT"
		}
	}
	return next(nil)
}

// decodeInt reads decimal or hex. Kong's own would take 010 for 8.
func decodeInt(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("number")
	if err != nil {
		return err
	}
	return setInt(target, token.String())
}

func setInt(target reflect.Value, text string) (err error) {
	var n int64
	word := strings.ToLower(strings.TrimSpace(text))
	if digits, ok := strings.CutPrefix(word, "0x"); ok {
		n, err = strconv.ParseInt(digits, 16, strconv.IntSize)
	} else {
		n, err = strconv.ParseInt(word, 10, strconv.IntSize)
	}
	if err != nil {
		return fmt.Errorf("%q is not a whole number; %s", text, numberFix(word))
	}
	target.SetInt(n)
	return nil
}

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

// decodeEntries reads NAME=VALUE. Kong's own cannot take = for a name, and hides what is wrong with a value.
func decodeEntries(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if err != nil {
		return err
	}
	if target.IsNil() {
		target.Set(reflect.MakeMap(target.Type()))
	}
	for _, entry := range kong.SplitEscaped(token.String(), ctx.Value.Tag.MapSep) {
		first := min(len(entry), 1)
		rest, text, ok := strings.Cut(entry[first:], "=")
		if !ok {
			return fmt.Errorf("%q is not of the form %s", entry, ctx.Value.Flag.PlaceHolder)
		}
		name, value := reflect.New(target.Type().Key()).Elem(), reflect.New(target.Type().Elem()).Elem()
		if err := cmp.Or(setText(name, entry[:first]+rest), setText(value, text)); err != nil {
			if strings.Contains(text, "=") && value.CanInt() {
				return fmt.Errorf("%q has several entries; repeat the flag for each", entry)
			}
			return err
		}
		target.SetMapIndex(name, value)
	}
	return nil
}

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

// refuseZeros catches --width 0, which the manifest would take for no width at all.
func refuseZeros(call *kong.Context) error {
	var problems manifest.Problems
	for _, step := range call.Path {
		if step.Flag == nil || !step.Flag.Target.IsZero() {
			continue
		}
		if least, most, ok := strings.Cut(step.Flag.Tag.Get("range"), ","); ok && least != "0" {
			problems = append(problems, manifest.Problem{
				Message: fmt.Sprintf("--%s cannot be 0; give a number from %s to %s", step.Flag.Name, least, most),
			})
		}
	}
	if problems != nil {
		return problems
	}
	return nil
}
