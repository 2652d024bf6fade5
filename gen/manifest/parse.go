package manifest

import (
	"bytes"
	"errors"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/textfile"
	"github.com/pixbake/pixbake/gen/internal/tomlmap"
)

// parseTOML returns a document's values, and the line and column of each. Its error is [Problems].
func parseTOML(path string, data []byte) (map[string]any, *tomlmap.Place, error) {
	text := bytes.Clone(textfile.Decode(data))
	if bytes.IndexByte(text, 0) >= 0 {
		problem := message.New(message.WrongFileType, "it is not text, so it is not a manifest")
		return nil, nil, failAt(path, 0, 0, problem.WithFix("name a .toml file"))
	}
	layout, err := tomlmap.Scan(text)
	if limit, ok := errors.AsType[*tomlmap.LimitError](err); ok {
		return nil, nil, failAt(path, limit.Line, limit.Column, limit.Problem())
	}
	// The build counts the assets too, but the TOML library takes over a second to parse this many.
	if count := countAssets(layout.Root); count > source.MaxAssets {
		return nil, nil, failAt(path, 0, 0, source.TooManyAssets(count))
	}

	// These two edits keep every byte in its position.
	for _, comment := range layout.Comments {
		for i := comment.Start; i < comment.End; i++ {
			text[i] = ' ' // so that a comment need not be UTF-8
		}
	}
	for _, escaped := range layout.Escaped {
		if value := text[escaped.Start:escaped.End]; isFileName(escaped.Path, string(value)) {
			replaceBackslashes(value)
		}
	}

	if notUTF8, ok := errors.AsType[*textfile.CodePageError](textfile.RequireUTF8(text)); ok {
		return nil, nil, failAt(path, notUTF8.Line, 0, notUTF8.Problem())
	}
	var values map[string]any
	if err := toml.Unmarshal(text, &values); err != nil {
		return nil, nil, syntaxError(path, text, err)
	}
	return values, layout.Root, nil
}

// failAt returns the error of a manifest that cannot be parsed at all.
func failAt(path string, line, column int, problem *message.Problem) error {
	p := newProblem(problem)
	p.File, p.Line, p.Column = path, line, column
	return Problems{p}
}

func countAssets(root *tomlmap.Place) int {
	count := 0
	for _, kind := range kindNames() {
		count += root.In(kind).Len()
	}
	return count
}

// syntaxError gives an error from the TOML library its position and a fix.
func syntaxError(path string, text []byte, err error) error {
	parseErr, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return failAt(path, 0, 0, message.Of(err).OrCode(message.Syntax))
	}
	offset := max(0, min(parseErr.Position.Start, len(text)))
	lineStart := bytes.LastIndexByte(text[:offset], '\n') + 1
	lineText, _, _ := bytes.Cut(text[lineStart:], []byte("\n"))
	line := 1 + bytes.Count(text[:offset], []byte("\n"))
	column := 1 + offset - lineStart

	cause := strings.TrimSuffix(parseErr.Message, ".")
	// The library calls the end of the file a NUL character.
	cause = strings.Replace(cause, `but got '\x00' instead`, "but the file ends", 1)
	problem := message.New(message.Syntax, "%s", cause).WithFix("%s", syntaxFix(cause, string(lineText)))
	return failAt(path, line, column, problem)
}

// syntaxFix guesses the mistake behind a syntax error. The TOML library has no error codes, so this reads its words.
func syntaxFix(cause, line string) string {
	const invisibleCharacters = "\u00a0\u2009\u202f\u3000\u200b\ufeff"
	switch {
	case strings.HasPrefix(strings.TrimSpace(line), "```"):
		return "remove the Markdown fences (```)"
	case strings.Contains(cause, "already"):
		return "rename or remove one of the two, or write [[...]] for each of a badge's slots"
	case strings.Contains(cause, "escape"), strings.Contains(cause, "hexadecimal digits"):
		return "double the backslash, or put the text in 'single quotes'"
	case strings.Contains(cause, "newlines"):
		return `close the quotes, or use """ around several lines`
	case strings.ContainsAny(line, "“”„‘’"):
		return `use straight quotes: "`
	case strings.ContainsAny(line, invisibleCharacters):
		return "the line has an invisible character, so type its spaces again"
	case strings.Contains(cause, "expected value"):
		return `put text in "quotes", and write true and false in lower case`
	}
	return "write each line as [table.name] or key = value"
}
