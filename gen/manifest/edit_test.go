package manifest

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/gen/internal/textfile"
	"github.com/pixbake/pixbake/testdata/need"
)

type (
	pairs = map[string]any
	list  = []any
)

func TestEdit(t *testing.T) {
	for _, c := range []struct {
		before, path string
		value        any
		after        string
	}{
		{"", "image.a", pairs{"text": "x"}, "[image.a]\ntext = \"x\"\n"},
		{"# mine\n", "image.a.width", 1, "# mine\n\n[image.a]\nwidth = 1\n"},
		{
			"[Image.a]\n  Bit-Order  =  'msb'  # why\n",
			"image.a.bit_order", "lsb",
			"[Image.a]\n  Bit-Order  =  'lsb'  # why\n",
		},
		{
			"[image.a]\n  x = 1 # why\n\n# b\n[image.A]",
			"image.a.gamma", 1.5,
			"[image.a]\n  x = 1 # why\n  gamma = 1.5\n\n# b\n[image.A]",
		},
		{"[image.a]\nx = 1 # why\ny = 2\n", "image.a.x", nil, "[image.a]\n# why\ny = 2\n"},
		{"[image.a]\nx = 1\n\n[image.b]\ny = 2\n\n[image.c]\n", "image.b", nil, "[image.a]\nx = 1\n\n[image.c]\n"},
		{"[image]\na = { x = 1 }\n", "image.a.y", true, "[image]\na = { x = 1, y = true }\n"},
		{"[image]\na = { x = 1, y = 2 }\n", "image.a.x", nil, "[image]\na = { y = 2 }\n"},
		{"[image]\na.x = 1\nb.x = 1\n", "image.a.y", 2, "[image]\na.x = 1\na.y = 2\nb.x = 1\n"},
		{"image = { a.x = 1 }\n", "image.b", pairs{}, "image = { a.x = 1, b = {} }\n"},
		{
			"[image.a]\npixels = '''\n  ..\n  ..\n  '''\n",
			"image.a.pixels", "#.\n.#\n",
			"[image.a]\npixels = '''\n  #.\n  .#\n  '''\n",
		},
		{
			"[font.a]\nchars = [\n  'a', # 1\n  'b' # 2\n]\n",
			"font.a.chars", list{"a", "c", "d"},
			"[font.a]\nchars = [\n  'a', # 1\n  'c', # 2\n  \"d\"\n]\n",
		},
		{"[font.a]\nchars = [\n  'a', # 1\n]\nx = 1\n", "font.a.chars", nil, "[font.a]\n# 1\nx = 1\n"},
		{
			"[font.a]\n",
			"font.a.glyphs.é", pairs{"pixels": "#\n", "x": 1},
			"[font.a]\nglyphs.\"é\" = { x = 1, pixels = \"\"\"\n#\n\"\"\" }\n",
		},
		{"[font.a.glyphs]\na = '#'\n", "font.a.glyphs.A", "#", "[font.a.glyphs]\na = '#'\nA = \"#\"\n"},
		{
			"[font.a.glyphs.A]\nx = 1 # why\nsource = 'a.png'\n",
			"font.a.glyphs.A", pairs{"x": 2, "y": 3},
			"[font.a.glyphs.A]\nx = 2 # why\ny = 3\n",
		},
		{"[osd.a]\nglyphs = { 65 = 'a.png' }\n", "osd.a.glyphs.0x41", "b.png", "[osd.a]\nglyphs = { 65 = 'b.png' }\n"},
		{
			"[[badge.a.slot]]\nx = 1\n\n[image.b]\n",
			"badge.a.slot.1", pairs{"x": 2},
			"[[badge.a.slot]]\nx = 1\n\n[[badge.a.slot]]\nx = 2\n\n[image.b]\n",
		},
		{"[[badge.a.slot]]\nx = 1\n[[badge.a.slot]]\nx = 2\n", "badge.a.slot.0", nil, "[[badge.a.slot]]\nx = 2\n"},
		{"[[badge.a.slot]]\nx = 1\n", "badge.a.rows", 11, "[[badge.a.slot]]\nx = 1\n\n[badge.a]\nrows = 11\n"},
		{"[badge.a]\nslot = [{ x = 1 }, { x = 2 }]\n", "badge.a.slot.0", nil, "[badge.a]\nslot = [{ x = 2 }]\n"},
	} {
		got, err := Edit([]byte(c.before), strings.Split(c.path, "."), c.value)
		if err != nil || string(got) != c.after {
			t.Errorf("%s = %v in\n%s\ngives %v and\n%s\nwant\n%s", c.path, c.value, c.before, err, got, c.after)
		}
	}
}

func TestEditRefusesWhatItCannotWrite(t *testing.T) {
	const file = "[image.a]\nx = 1\n[[badge.b.slot]]\n"
	for path, value := range (pairs{
		"image": pairs{}, "image.a": 1, "image.a.x.y": 1, "image.a.x": list{nil}, "image.a.y": 1e99,
		"badge.b.slot.3.x": 1, "badge.b.slot.1": 1, "image.\xff.x": 1,
	}) {
		if got, err := Edit([]byte(file), strings.Split(path, "."), value); err == nil {
			t.Errorf("%s = %v gives\n%s", path, value, got)
		}
	}
	if got, err := Edit([]byte("\xff\xfe#\x00\x00\xd8\n\x00"), []string{"image", "a"}, pairs{}); err == nil {
		t.Errorf("a lone surrogate is written back in %q", got)
	}
}

// A writer makes up a manifest in all the ways that TOML has of saying one thing.
type writer struct {
	*rapid.T
	comments []string
	// tables and keys hold the paths of what has been written.
	tables, keys [][]string
}

func (w *writer) pick(options ...string) string {
	return rapid.SampledFrom(options).Draw(w.T, "spelling")
}

// end finishes a line. Each comment is different.
func (w *writer) end() string {
	text := w.pick("\n", "\n", "  \n", "\n\n", " @\n", "\n\t@\n\n")
	if strings.Contains(text, "@") {
		w.comments = append(w.comments, fmt.Sprintf(`# %d: é😀 "x = [1,' }.`, len(w.comments)))
		return strings.Replace(text, "@", w.comments[len(w.comments)-1], 1)
	}
	return text
}

func (w *writer) pairs(table []string, prefix string) (lines []string) {
	w.tables = append(w.tables, table)
	keys := rapid.Permutation([]string{"width", "text", "bit_order", "chars"}).Draw(w.T, "keys")
	count := rapid.IntRange(2, 4).Draw(w.T, "count")
	for _, key := range keys[:count] {
		value := w.pick(`0x10`, `'a # b'`, `"]}\","`, "true", "'''\n#.\n.#\n'''", "[1, 2]", "[]", "@")
		if value == "@" {
			value = "[" + w.end() + "  'a'," + w.end() + "  'b'" + w.pick("", ",") + w.end() + "]"
		}
		if prefix == "" {
			key = w.pick(key, key, `"`+key+`"`)
		}
		w.keys = append(w.keys, append(slices.Clip(table), strings.Trim(key, `"`)))
		lines = append(lines, prefix+key+w.pick(" = ", "=", "\t=  ")+value)
	}
	return lines
}

func (w *writer) lines(table []string, prefix string) (text string) {
	for _, line := range w.pairs(table, prefix) {
		text += w.pick("", "  ") + line + w.end()
	}
	return text
}

func (w *writer) inline(table []string) string {
	return "{ " + strings.Join(w.pairs(table, ""), w.pick(", ", ",")) + w.pick(" }", "}")
}

func (w *writer) manifest() string {
	var text string
	if w.pick("", "root") != "" {
		text += w.lines([]string{"osd", "r"}, "osd.r.")
	}
	sections := []func() string{
		func() string { return "[image.a]" + w.end() + w.lines([]string{"image", "a"}, "") },
		func() string { return `[ image . "A" ]` + w.end() + w.lines([]string{"image", "A"}, "") },
		func() string {
			return "[font]" + w.end() + "i = " + w.inline([]string{"font", "i"}) + w.end() +
				w.lines([]string{"font", "d"}, "d.")
		},
		func() string {
			return "[badge.s]" + w.end() + w.lines([]string{"badge", "s"}, "") +
				"[[badge.s.slot]]" + w.end() + w.lines([]string{"badge", "s", "slot", "0"}, "") +
				"[[badge.s.slot]]" + w.end() + w.lines([]string{"badge", "s", "slot", "1"}, "")
		},
		func() string {
			return "[badge.i]" + w.end() + "slot = [" + w.inline([]string{"badge", "i", "slot", "0"}) + "," + w.end() +
				w.inline([]string{"badge", "i", "slot", "1"}) + "]" + w.end()
		},
	}
	for _, i := range rapid.Permutation([]int{0, 1, 2, 3, 4}).Draw(w.T, "order") {
		text += sections[i]()
	}
	if w.pick("", "cut") != "" {
		text = strings.TrimRight(text, "\n")
	}
	return text
}

// save returns a way to store text, as some editor would.
func (w *writer) save() func(string) []byte {
	lineEnd, form := w.pick("\n", "\r\n", "\r\r\n"), w.pick("utf-8", "bom", "latin-1", "utf-16le", "utf-16be", "utf-32")
	return func(text string) []byte {
		data := []byte(strings.ReplaceAll(text, "\n", lineEnd))
		switch form {
		case "bom":
			data = append([]byte("\ufeff"), data...)
		case "latin-1": // which only comments may be in
			data = bytes.ReplaceAll(data, []byte("é😀"), []byte("\xe9"))
		case "utf-16le":
			data, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(data)
		case "utf-16be":
			data, _ = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().Bytes(data)
		case "utf-32":
			data, _ = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().Bytes(data)
		}
		return data
	}
}

// edit returns a change, and whether it is to something that is not there yet.
func (w *writer) edit() (path []string, value any, isNew bool) {
	value = rapid.SampledFrom(list{
		int64(7), -0.5, false, "it's \"ü\"\t\\\n\x7f", "..\n##\n",
		list{"x"}, list{"x", "y", "z"}, pairs{"k": int64(1)},
	}).Draw(w.T, "value")
	key := rapid.SampledFrom(w.keys).Draw(w.T, "key")
	table := slices.Clip(rapid.SampledFrom(w.tables).Draw(w.T, "table"))
	switch w.pick("change", "remove", "add", "add below", "add table", "add slot", "remove table") {
	case "change":
		return key, value, false
	case "remove":
		return key, nil, false
	case "add":
		return append(table, "gamma"), value, true
	case "add below":
		return append(table, "axes", "é."), value, true
	case "add table":
		return []string{w.pick("image", "font", "osd"), "new"}, pairs{"text": value}, true
	case "add slot":
		return []string{"badge", w.pick("s", "i"), "slot", "2"}, pairs{"text": value}, true
	}
	return table, nil, false
}

// with is an edit of a document's values, and so knows nothing of its text.
func with(node any, path []string, value any) any {
	if len(path) == 0 {
		return value
	}
	if items, ok := node.(list); ok {
		i := int(path[0][0] - '0')
		if i == len(items) {
			return append(items, value)
		}
		items[i] = with(items[i], path[1:], value)
		return slices.DeleteFunc(items, func(item any) bool { return item == nil })
	}
	table, _ := node.(pairs)
	if table == nil {
		table = pairs{}
	}
	if table[path[0]] = with(table[path[0]], path[1:], value); table[path[0]] == nil {
		delete(table, path[0])
	}
	return table
}

// values has the library read a file. A kind without tables counts as absent, and a drawing's margin as nothing.
func values(t *rapid.T, data []byte) any {
	root, _, err := parseTOML("", data)
	if err != nil {
		t.Fatalf("%v in\n%s", err, textfile.Decode(data))
	}
	for _, badge := range root["badge"].(pairs) {
		if slots, ok := badge.(pairs)["slot"].([]pairs); ok {
			var items list
			for _, slot := range slots {
				items = append(items, slot)
			}
			badge.(pairs)["slot"] = items
		}
	}
	return with(root, []string{"osd", "always"}, true)
}

func TestEditLeavesAllOtherBytesAlone(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		w := &writer{T: t}
		text, save := w.manifest(), w.save()
		slices.SortFunc(w.comments, func(a, b string) int { return strings.Index(text, a) - strings.Index(text, b) })
		for range 3 {
			path, value, isNew := w.edit()
			edit := func(data []byte, value any) []byte {
				edited, err := Edit(data, path, value)
				if err != nil {
					t.Fatalf("%q = %v: %v in\n%s", path, value, err, text)
				}
				return edited
			}
			edited := string(edit([]byte(text), value))
			fail := func(what string) { t.Fatalf("%q = %v %s:\n%s\nbecame\n%s", path, value, what, text, edited) }

			if !reflect.DeepEqual(values(t, []byte(edited)), with(values(t, []byte(text)), path, value)) {
				fail("changes other values")
			}
			if !bytes.Equal(edit(save(text), value), save(edited)) {
				fail("changes the encoding or the line ends")
			}
			rest := edited
			for _, comment := range w.comments {
				var found bool
				if _, rest, found = strings.Cut(rest, comment); !found {
					fail("loses or moves " + comment)
				}
			}
			if isNew && string(edit([]byte(edited), nil)) != text {
				fail("is not undone by removing it")
			}
			if !isNew && !keepsOtherLines(text, edited, path) {
				fail("changes other lines")
			}
		}
	})
}

// keepsOtherLines reports whether all is the same before the line that a path is
// on, and from the line of the first key that follows it and is no part of it.
func keepsOtherLines(before, after string, path []string) bool {
	document, root, _ := parseTOML("", []byte(before))
	target := entry{place: root}
	for _, key := range path {
		target.place = target.place.In(key)
	}
	lines := strings.SplitAfter(before, "\n")
	last, others := target.place.Line, []int{len(lines) + 1}
	var walk func(e entry, at []string)
	walk = func(e entry, at []string) {
		if len(at) >= len(path) && slices.Equal(at[:len(path)], path) {
			last = max(last, e.place.Line)
		} else {
			others = append(others, e.place.Line)
		}
		for _, inner := range e.entries() {
			walk(inner, append(slices.Clip(at), inner.name))
		}
		if e.name == "slot" && !e.isTable() {
			for i, item := range e.items() {
				walk(item, append(slices.Clip(at), fmt.Sprint(i)))
			}
		}
	}
	walk(entry{value: document, place: root}, nil)
	next := slices.Min(slices.DeleteFunc(others, func(line int) bool { return line <= last }))
	head := strings.TrimRight(strings.Join(lines[:target.place.Line-1], ""), "\n")
	// The line on which an inline value ends may hold the next key too.
	tail := strings.Join(lines[min(next, len(lines)):], "")
	return strings.HasPrefix(after, head) && strings.HasSuffix(after, tail)
}

func FuzzEdit(f *testing.F) {
	f.Add([]byte("[image.a]\nx = [1, # c\n]\n[[badge.b.slot]]\ny = { z = 1 }\n"), "image.a.x", "v", false)
	f.Add([]byte("badge.b = { slot = [{}] }"), "badge.b.slot.0.x", "", true)
	f.Fuzz(func(_ *testing.T, data []byte, path, text string, remove bool) {
		if _, _, err := parseTOML("", data); err != nil {
			return
		}
		var value any = text
		if remove {
			value = nil
		}
		_, _ = Edit(data, strings.Split(path, "."), value) // it must only come back
	})
}
