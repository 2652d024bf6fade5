package tomlmap

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// The library's encoder writes only whole documents, and no inline table or drawing.

// pair writes key = value, or just the value of an item.
func pair(p path, value any) (string, error) {
	text, err := format(value, "")
	if p[len(p)-1].IsIndex {
		return text, err
	}
	return dotted(p) + " = " + text, err
}

// dotted leaves out the numbers of items, as a header does.
func dotted(p path) string {
	var names []string
	for _, key := range p {
		isBare := key.Name != "" && !strings.ContainsFunc(key.Name, func(r rune) bool {
			return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
		})
		switch {
		case key.IsIndex:
		case isBare:
			names = append(names, key.Name)
		default:
			names = append(names, quote(key.Name))
		}
	}
	return strings.Join(names, ".")
}

// format writes a value, in the manner of the old one that it replaces.
func format(value any, old string) (string, error) {
	switch v := value.(type) {
	case string:
		return formatText(v, old), nil
	case bool, int, int64:
		return fmt.Sprint(v), nil
	case float64:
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
	return "", fmt.Errorf("%v cannot be a key's value", value)
}

func formatTable(pairs map[string]any) (string, error) {
	var short, long []string
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		text, err := pair(path{{Name: name}}, pairs[name])
		switch {
		case err != nil:
			return "", err
		case strings.Contains(text, "\n"):
			long = append(long, text)
		default:
			short = append(short, text)
		}
	}
	if len(pairs) == 0 {
		return "{}", nil
	}
	return "{ " + strings.Join(append(short, long...), ", ") + " }", nil
}

// formatText gives each row of a drawing a line, indented as the old one's were.
func formatText(text, old string) string {
	if isDrawing := strings.HasSuffix(text, "\n") && text[0] != '\n' && strings.Trim(text, "#.\n") == ""; !isDrawing {
		if strings.HasPrefix(old, "'") && !strings.Contains(text, "'") && quote(text) == `"`+text+`"` {
			return "'" + text + "'"
		}
		return quote(text)
	}
	quotes, indent, closing := `"""`, "", ""
	if lines := strings.Split(old, "\n"); len(lines) > 2 && (lines[0] == `"""` || lines[0] == "'''") {
		margin := func(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }
		quotes, indent, closing = lines[0], margin(lines[1]), margin(lines[len(lines)-1])
	}
	rows := strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n"+indent)
	return quotes + "\n" + indent + rows + "\n" + closing + quotes
}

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
