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
type Text struct{ inManifest, inFlags string } //nolint:errname // most are no errors

// String returns t as the author of a manifest reads it.
func (t Text) String() string { return t.inManifest }

// Error is transitional: use String.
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
