// Package message makes errors and warnings out of words, keys and values, so
// that a manifest and the command line each get their own spelling.
//
// A message is one line: the file if there is one, the cause, a semicolon, the
// fix. A key is never part of a format string; it is an argument:
//
//	message.Errorf("%s is too wide; set %s, or remove %s", file, message.Set("fit", "none"), message.Key("width"))
//
// That reads `set fit = "none", or remove width` in a manifest, and
// `set --fit none, or remove --width` without one. The user's own text is never touched.
package message

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// A Text is a message, or a part of one. The zero Text says nothing.
//
// It is an error only so that errors and warnings can travel the same way.
type Text struct{ inManifest, inFlags string } //nolint:errname // most are no errors

// Error returns t as the author of a manifest reads it.
func (t Text) Error() string { return t.inManifest }

// InFlags returns t for someone who gave flags instead.
func (t Text) InFlags() string { return t.inFlags }

// IsZero reports whether t says nothing.
func (t Text) IsZero() bool { return t == Text{} }

// Words returns a text that names no key.
func Words(words string) Text { return Text{words, words} }

// Either is for what the two say in different words altogether.
func Either(inManifest, inFlags string) Text { return Text{inManifest, inFlags} }

// Key names a key: bit_order, or --bit-order.
func Key(key string) Text {
	if key == "source" {
		return Text{key, "the argument"}
	}
	return Text{key, "--" + strings.ReplaceAll(key, "_", "-")}
}

// Keys names several, joined as prose does: "a, b or c".
func Keys(conjunction string, keys ...string) Text {
	var list Text
	for i, key := range keys {
		switch i {
		case 0:
			list = Key(key)
		case len(keys) - 1:
			list = Sprintf("%s %s %s", list, conjunction, Key(key))
		default:
			list = Sprintf("%s, %s", list, Key(key))
		}
	}
	return list
}

// Set gives a key a value: fit = "none", or --fit none.
func Set[V ~string | ~int | ~float64 | ~bool](key string, value V) Text {
	text := fmt.Sprint(value)
	switch kind := reflect.TypeFor[V]().Kind(); {
	case kind == reflect.String:
		return Sprintf("%s%s", Key(key), Text{" = " + strconv.Quote(text), " " + shellWord(text)})
	case kind == reflect.Bool && text == "true":
		return Sprintf("%s%s", Key(key), Text{" = true", ""})
	case kind == reflect.Bool:
		return Sprintf("%s%s", Key(key), Text{" = false", "=false"})
	}
	return Sprintf("%s%s", Key(key), Text{" = " + text, " " + text})
}

// SetList gives a key numbers, or names that stand for them: tile = [8, 8], or --tile 8,8.
func SetList[V int | string](key string, values ...V) Text {
	items := make([]string, len(values))
	for i, value := range values {
		items[i] = fmt.Sprint(value)
	}
	return Sprintf("%s%s", Key(key), Text{" = [" + strings.Join(items, ", ") + "]", " " + strings.Join(items, ",")})
}

// SetEntry gives a key a table of one number: remap = { "€" = 0x80 }, or --remap €=0x80.
func SetEntry(key, name, number string) Text {
	return Sprintf("%s%s", Key(key), Text{fmt.Sprintf(" = { %q = %s }", name, number), " " + shellWord(name+"="+number)})
}

// shellWord quotes what a shell would take apart.
func shellWord(word string) string {
	switch {
	case strings.ContainsAny(word, "$`\\\"!") && !strings.Contains(word, "'"):
		return "'" + word + "'"
	case word == "", strings.ContainsAny(word, " #*?&;|<>()[]{}'~"):
		return strconv.Quote(word)
	}
	return word
}

// Sprintf is [fmt.Sprintf] for arguments that may be texts and errors.
func Sprintf(format string, args ...any) Text {
	return Text{fmt.Sprintf(format, args...), fmt.Sprintf(format, forFlags(args)...)}
}

// Errorf is [fmt.Errorf] for arguments that may be texts.
func Errorf(format string, args ...any) error {
	return &spelledError{fmt.Errorf(format, args...), fmt.Errorf(format, forFlags(args)...).Error()}
}

type spelledError struct {
	error
	inFlags string
}

func (e *spelledError) Unwrap() error { return errors.Unwrap(e.error) }

func forFlags(args []any) []any {
	args = slices.Clone(args)
	for i, arg := range args {
		if err, ok := arg.(error); ok {
			args[i] = Words(Of(err).inFlags)
		}
	}
	return args
}

// Of returns the text of any error.
func Of(err error) Text {
	text := Words(err.Error())
	switch e := err.(type) { //nolint:errorlint // this is the walk of the chain
	case Text:
		return e
	case *spelledError:
		text.inFlags = e.inFlags
	case interface{ Unwrap() error }:
		// A plain wrapper puts words around its cause, most often before it.
		if cause := e.Unwrap(); cause != nil {
			if before, after, ok := cutLast(text.inManifest, cause.Error()); ok {
				text.inFlags = before + Of(cause).inFlags + after
			}
		}
	}
	return text
}

func cutLast(text, part string) (before, after string, ok bool) {
	i := strings.LastIndex(text, part)
	if i < 0 {
		return "", "", false
	}
	return text[:i], text[i+len(part):], true
}
