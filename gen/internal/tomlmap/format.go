package tomlmap

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// The TOML library's encoder is not used here. It writes only whole documents,
// and cannot write an inline table or a multi-line string.

// formatPair returns key = value, or only the value if p leads to an item.
func formatPair(p path, value any) (string, error) {
	text, err := format(value, "")
	if p.last().IsIndex {
		return text, err
	}
	return dotted(p) + " = " + text, err
}

// dotted returns p as a dotted key. It leaves out indexes, as a table header does.
func dotted(p path) string {
	var names []string
	for _, key := range p {
		switch {
		case key.IsIndex:
		case isBareKey(key.Name):
			names = append(names, key.Name)
		default:
			names = append(names, quote(key.Name))
		}
	}
	return strings.Join(names, ".")
}

// isBareKey reports whether TOML allows name as a key without quotes.
func isBareKey(name string) bool {
	const allowed = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"
	return name != "" && strings.Trim(name, allowed) == ""
}

// format returns value as TOML. A string follows the style of old, the text that it replaces.
func format(value any, old string) (string, error) {
	switch v := value.(type) {
	case string:
		return formatString(v, old), nil
	case bool, int, int64:
		return fmt.Sprint(v), nil
	case float64:
		// A whole number is written as an integer. The limit keeps it exact, and rules out NaN and infinity.
		if math.Abs(v) < 1e15 {
			return strconv.FormatFloat(v, 'f', -1, 64), nil
		}
	case []any:
		items := make([]string, len(v))
		for i, item := range v {
			var err error
			if items[i], err = format(item, ""); err != nil {
				return "", err
			}
		}
		return "[" + strings.Join(items, ", ") + "]", nil
	case map[string]any:
		return formatTable(v)
	}
	return "", message.New(message.InvalidValue, "%v cannot be a key's value", value)
}

// formatTable returns an inline table. Values that take several lines come last.
func formatTable(pairs map[string]any) (string, error) {
	var oneLine, multiLine []string
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		text, err := formatPair(path{{Name: name}}, pairs[name])
		switch {
		case err != nil:
			return "", err
		case strings.Contains(text, "\n"):
			multiLine = append(multiLine, text)
		default:
			oneLine = append(oneLine, text)
		}
	}
	if len(pairs) == 0 {
		return "{}", nil
	}
	return "{ " + strings.Join(append(oneLine, multiLine...), ", ") + " }", nil
}

// formatString uses single quotes if old did and text needs no escapes.
func formatString(text, old string) string {
	if isDrawing(text) {
		return formatDrawing(text, old)
	}
	quoted := quote(text)
	fitsSingleQuotes := quoted == `"`+text+`"` && !strings.Contains(text, "'")
	if strings.HasPrefix(old, "'") && fitsSingleQuotes {
		return "'" + text + "'"
	}
	return quoted
}

// isDrawing reports whether text is rows of # and . that each end with a line break.
func isDrawing(text string) bool {
	return strings.HasSuffix(text, "\n") && text[0] != '\n' && strings.Trim(text, "#.\n") == ""
}

// formatDrawing returns a multi-line string, with the quotes and indentation of old if that was one too.
func formatDrawing(text, old string) string {
	quotes := `"""`
	var rowIndent, closingIndent string
	if lines := strings.Split(old, "\n"); len(lines) > 2 && (lines[0] == `"""` || lines[0] == "'''") {
		quotes = lines[0]
		rowIndent = indentOf(lines[1])
		closingIndent = indentOf(lines[len(lines)-1])
	}
	rows := strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n"+rowIndent)
	return quotes + "\n" + rowIndent + rows + "\n" + closingIndent + quotes
}

// quote returns a TOML basic string. It escapes the characters that are invisible or that reorder text.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\ufeff':
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
