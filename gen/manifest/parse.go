package manifest

import (
	"bytes"
	"encoding/hex"
	"errors"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/textfile"
	"github.com/pixbake/pixbake/gen/internal/tomlmap"
)

// parseTOML returns a document's values and where they stand.
func parseTOML(path string, data []byte) (map[string]any, *tomlmap.Place, error) {
	fail := func(line, column int, message string) error {
		return Problems{{File: path, Line: line, Column: column, Message: message}}
	}
	text := bytes.Clone(textfile.Decode(data))
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, nil, fail(0, 0, "it is not text, so it is no manifest; name a .toml file")
	}
	layout, err := tomlmap.Scan(text)
	if limit, ok := errors.AsType[*tomlmap.LimitError](err); ok {
		return nil, nil, fail(limit.Line, limit.Column, limit.Error())
	}
	// The build counts too, but the library takes over a second for this many.
	assets := 0
	for _, kind := range kindNames() {
		assets += layout.Root.In(kind).Len()
	}
	if assets > source.MaxAssets {
		return nil, nil, fail(0, 0, source.TooManyAssets(assets).Error())
	}
	// These edits keep every byte's position.
	for _, comment := range layout.Comments {
		for i := comment.Start; i < comment.End; i++ {
			text[i] = ' ' // so that its code page does not matter
		}
	}
	for _, s := range layout.Escaped {
		if namesFile(s.Path, string(text[s.Start:s.End])) {
			turnSeparators(text[s.Start:s.End])
		}
	}
	if legacy, ok := errors.AsType[*textfile.CodePageError](textfile.RequireUTF8(text)); ok {
		return nil, nil, fail(legacy.Line, 0, legacy.Error())
	}
	var values map[string]any
	if err := toml.Unmarshal(text, &values); err != nil {
		syntax, ok := errors.AsType[toml.ParseError](err)
		if !ok {
			return nil, nil, fail(0, 0, err.Error())
		}
		before := text[:max(0, min(syntax.Position.Start, len(text)))]
		start := bytes.LastIndexByte(before, '\n') + 1
		line, _, _ := bytes.Cut(text[start:], []byte("\n"))
		cause := strings.TrimSuffix(syntax.Message, ".")
		cause = strings.Replace(cause, `but got '\x00' instead`, "but the file ends", 1) // as the parser calls its end
		message := cause + "; " + syntaxFix(cause, string(line))
		return nil, nil, fail(1+bytes.Count(before, []byte("\n")), 1+len(before)-start, message)
	}
	return values, layout.Root, nil
}

// paletteKey holds colours, or a picture's path.
const paletteKey = "palette"

// namesFile reports whether text, the string at a path of keys, is a file's name.
func namesFile(path []string, text string) bool {
	if len(path) == 1 {
		return fold(path[0]) == outputTable
	}
	// An OSD font's glyphs are all pictures, but a font's may be drawings with \n between their rows.
	if len(path) > 3 && keyName(path[2]) == "glyphs" && slices.ContainsFunc(path[:2], func(name string) bool { return fold(name) == string(KindFont) }) {
		return fold(path[len(path)-1]) != "pixels" && strings.ContainsFunc(strings.NewReplacer(`\n`, "", `\r`, "", `\t`, "").Replace(text), unicode.IsLetter)
	}
	return len(path) > 2 && slices.ContainsFunc(path[2:], func(name string) bool {
		return slices.ContainsFunc(tables(), func(t table) bool {
			key, _ := keys.Find(t.keys, keyName(name))
			return key.Paths || key.Name == paletteKey
		})
	})
}

// turnSeparators lets "art\tree.png" be the Windows path that it looks like,
// where TOML would read a tab. The escapes that a path can mean stay.
func turnSeparators(path []byte) {
	for i := 0; i+1 < len(path); i++ {
		if path[i] != '\\' {
			continue
		}
		digits := map[byte]int{'u': 4, 'U': 8}[path[i+1]]
		code := path[i+2 : min(i+2+digits, len(path))]
		_, err := hex.DecodeString(string(code))
		if path[i+1] == '\\' || path[i+1] == '"' || digits > 0 && len(code) == digits && err == nil {
			i++
		} else {
			path[i] = '/'
		}
	}
}

func syntaxFix(message, line string) string {
	switch {
	case strings.HasPrefix(strings.TrimSpace(line), "```"):
		return "remove the Markdown fences (```)"
	case strings.Contains(message, "already"):
		return "rename or remove one of the two, or write [[...]] for each of a badge's slots"
	case strings.Contains(message, "escape"), strings.Contains(message, "hexadecimal digits"):
		return "double the backslash, or put the text in 'single quotes'"
	case strings.Contains(message, "newlines"):
		return `close the quotes, or use """ around several lines`
	case strings.ContainsAny(line, "“”„‘’"):
		return `use straight quotes: "`
	case strings.ContainsAny(line, "\u00a0\u2009\u202f\u3000\u200b\ufeff"):
		return "the line has an invisible character; type its spaces again"
	case strings.Contains(message, "expected value"):
		return `put text in "quotes", and write true and false in lower case`
	}
	return "write each line as [table.name] or key = value"
}

// keyName returns the declared spelling of a key as someone may type it.
func keyName(typed string) string { return strings.ReplaceAll(fold(typed), "-", "_") }

// The first words of the tables that are no assets.
const (
	defaultsTable = "defaults"
	outputTable   = "output"
	slotTable     = "slot"
)

// A table is a kind of TOML table, and the struct that declares its keys.
type table struct {
	name, header string
	keys         reflect.Type
}

func tables() []table {
	return []table{
		{string(KindImage), "[image.NAME]", reflect.TypeFor[Image]()},
		{string(KindFont), "[font.NAME]", reflect.TypeFor[Font]()},
		{string(KindOSD), "[osd.NAME]", reflect.TypeFor[OSD]()},
		{string(KindBadge), "[badge.NAME]", reflect.TypeFor[Badge]()},
		{slotTable, "[[badge.NAME.slot]]", reflect.TypeFor[Slot]()},
		{outputTable, `[output."PATH"]`, reflect.TypeFor[Output]()},
	}
}
