package message

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// A Text is a phrase in two spellings: for the author of a manifest, and for
// someone who gave flags. The zero Text says nothing.
type Text struct{ inManifest, inFlags string }

// String returns t as the author of a manifest reads it.
func (t Text) String() string { return t.inManifest }

// InFlags returns t for someone who gave flags instead.
func (t Text) InFlags() string { return t.inFlags }

// IsZero reports whether t says nothing.
func (t Text) IsZero() bool { return t == Text{} }

// Words returns a text that names no key.
func Words(words string) Text { return Text{words, words} }

// Either returns a text whose two spellings have nothing in common.
func Either(inManifest, inFlags string) Text { return Text{inManifest, inFlags} }

// Key names a key: bit_order, or --bit-order.
func Key(key string) Text {
	if key == "source" {
		return Text{key, "the argument"}
	}
	return Text{key, "--" + strings.ReplaceAll(key, "_", "-")}
}

// Keys names several keys as a list in prose: "a, b or c".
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
		return assign(key, strconv.Quote(text), " "+shellWord(text))
	case kind == reflect.Bool && text == "true":
		return assign(key, text, "")
	case kind == reflect.Bool:
		return assign(key, text, "=false")
	}
	return assign(key, text, " "+text)
}

// assign joins a key to its value as TOML spells it, and to the text that follows the key's flag.
func assign(key, tomlValue, afterFlag string) Text {
	name := Key(key)
	return Text{name.inManifest + " = " + tomlValue, name.inFlags + afterFlag}
}

// SetList gives a key a list of numbers, or of names for them: tile = [8, 8], or --tile 8,8.
func SetList[V int | string](key string, values ...V) Text {
	items := make([]string, len(values))
	for i, value := range values {
		items[i] = fmt.Sprint(value)
	}
	return assign(key, "["+strings.Join(items, ", ")+"]", " "+strings.Join(items, ","))
}

// SetEntry gives a key a table of one number: remap = { "€" = 0x80 }, or --remap €=0x80.
func SetEntry(key, name, number string) Text {
	return assign(key, fmt.Sprintf("{ %q = %s }", name, number), " "+shellWord(name+"="+number))
}

// shellWord quotes a word if a shell would split or expand it.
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

// forFlags returns args with each text and error in its spelling for flags.
func forFlags(args []any) []any {
	args = slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			args[i] = Words(arg.inFlags)
		case error:
			args[i] = Words(Of(arg).Text().inFlags)
		}
	}
	return args
}
