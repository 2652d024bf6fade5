package tomlmap

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// An entry is a header, a key with its value, or an item of an array.
type entry struct {
	Span
	path []string
	// depth is how much of path is that of the table or array that it is written in.
	depth int
	// value is where that starts.
	value            int
	isHeader, inline bool
}

// A Document is a file of valid TOML that is being edited.
type Document struct {
	// Data is the file, in its own encoding and with its own line ends.
	Data []byte
	// Same reports whether a key, as it is written, is the last of a path.
	Same func(path []string, written string) bool

	// These are of Data as it was last scanned.
	text     []byte
	entries  []entry // by their ends
	comments []Span
}

// A Key is a name in a path, or the number of an item. An item that follows the last is added.
type Key struct {
	Name    string
	IsIndex bool
}

type path []Key

func (p path) names() []string {
	names := make([]string, len(p))
	for i, key := range p {
		names[i] = key.Name
	}
	return names
}

func (p path) key(name string) path { return append(slices.Clip(p), Key{Name: name}) }
func (p path) item(i int) path      { return append(slices.Clip(p), Key{strconv.Itoa(i), true}) }

func (d *Document) scan() error {
	d.text, d.entries = textfile.Decode(d.Data), d.entries[:0]
	found, err := (&scanner{text: d.text, found: func(e entry) { d.entries = append(d.entries, e) }}).scan()
	if err == nil {
		d.comments = found.Comments
	}
	return err
}

// splice leaves the scan as it was, which still holds for all that lies before.
func (d *Document) splice(start, end int, text string) (err error) {
	d.Data, err = textfile.Splice(d.Data, start, end, text)
	return err
}

// shared returns how many of names lead to e too.
func (d *Document) shared(e entry, names []string) (n int) {
	for n < min(len(names), len(e.path)) && d.Same(names[:n+1], e.path[n]) {
		n++
	}
	return n
}

// deepest returns the entries that share the most of a path, and how much that is.
func (d *Document) deepest(p path) (found []entry, depth int) {
	names := p.names()
	for _, e := range d.entries {
		switch n := d.shared(e, names); {
		case n > depth:
			found, depth = append(found[:0], e), n
		case n == depth:
			found = append(found, e)
		}
	}
	return found, depth
}

// Set gives a key a string, a bool, a number, a []any or a map[string]any; nil removes it.
// Comments stay, even those inside what is replaced.
func (d *Document) Set(p []Key, value any) error {
	if err := d.scan(); err != nil {
		return err
	}
	found, depth := d.deepest(p)
	at := slices.IndexFunc(found, func(e entry) bool { return len(e.path) == depth && !e.isHeader })
	switch {
	case depth < len(p) && value == nil:
		return nil
	case depth < len(p):
		return d.insert(p, depth, found, value)
	case value == nil:
		return d.remove(p, found)
	case at >= 0 && !d.hasComment(found[at].Span):
		old := found[at]
		text, err := format(value, string(d.text[old.value:old.End]))
		if err != nil {
			return err
		}
		return d.splice(old.value, old.End, text)
	}
	return d.setParts(p, found, value)
}

func (d *Document) hasComment(s Span) bool {
	return slices.ContainsFunc(d.comments, func(c Span) bool { return c.Start >= s.Start && c.End <= s.End })
}

// setParts replaces, part by part, what is spread over lines of its own or has comments inside.
func (d *Document) setParts(p path, old []entry, value any) error {
	var parts []string
	isList := false
	for _, e := range old {
		if len(e.path) == len(p) {
			isList = d.text[e.value] == '[' && !e.isHeader
		} else if !slices.Contains(parts, e.path[len(p)]) {
			parts = append(parts, e.path[len(p)])
		}
	}
	var err error
	set := func(p path, value any) {
		if err == nil {
			err = d.Set(p, value)
		}
	}
	items, givenList := value.([]any)
	pairs, givenTable := value.(map[string]any)
	switch {
	case givenList && isList:
		for i, item := range items {
			set(p.item(i), item)
		}
		for i := len(parts) - 1; i >= len(items); i-- {
			set(p.item(i), nil)
		}
	case givenTable && !isList && len(pairs) > 0:
		for _, name := range slices.Sorted(maps.Keys(pairs)) {
			set(p.key(name), pairs[name])
			parts = slices.DeleteFunc(parts, func(part string) bool { return d.Same(p.key(name).names(), part) })
		}
		for _, part := range parts {
			set(p.key(part), nil)
		}
	default:
		set(p, nil)
		set(p, value)
	}
	return err
}

// insert adds the rest of a path, whose first keys lead to kin.
func (d *Document) insert(p path, depth int, kin []entry, value any) error {
	pairs, isTable := value.(map[string]any)
	// The last pair that is written at this depth or above, and the table or array itself.
	var last, parent *entry
	for i, e := range kin {
		if len(e.path) == depth {
			parent = &kin[i]
		} else if !e.isHeader && e.depth <= depth {
			last = &kin[i]
		}
	}
	inBrackets := parent != nil && !parent.isHeader || depth > 0 && last != nil && last.inline
	index := slices.IndexFunc(p[depth:], func(k Key) bool { return k.IsIndex })
	switch {
	case index >= 0 && depth+index < len(p)-1, index > 0 && p[depth+index].Name != "0":
		return fmt.Errorf("there is no %s", strings.Join(p[:depth+index+1].names(), "."))
	case inBrackets && index > 0:
		return d.insert(p[:len(p)-1], depth, kin, []any{value})
	case inBrackets:
		return d.insertInline(p, parent, last, value)
	case isTable && (index >= 0 || len(p) <= 2):
		return d.insertTable(p, kin, pairs)
	case index >= 0:
		return fmt.Errorf("%s holds tables", strings.Join(p[:len(p)-1].names(), "."))
	case depth < 2 || last == nil && parent == nil:
		// No header opens the table that the key belongs in.
		if err := d.open(p[:min(max(depth, 2), len(p)-1)], kin); err != nil {
			return err
		}
		return d.Set(p, value)
	case last == nil:
		last = parent
	}
	text, err := pair(p[last.depth:], value)
	if err != nil {
		return err
	}
	end := d.lineEnd(last.End)
	return d.splice(end, end, "\n"+d.indent(last.Start)+text)
}

// open adds an empty table, and makes sure that it is found under its name.
func (d *Document) open(table path, kin []entry) error {
	if err := errors.Join(d.insertTable(table, kin, nil), d.scan()); err != nil {
		return err
	}
	if _, depth := d.deepest(table); depth < len(table) {
		return fmt.Errorf("%q cannot be the name of a table", strings.Join(table.names(), "."))
	}
	return nil
}

// insertInline adds to the braces or brackets of parent or, if there is none, to those that last is in.
func (d *Document) insertInline(p path, parent, last *entry, value any) error {
	isItem, opening := p[len(p)-1].IsIndex, byte('{')
	if isItem {
		opening = '['
	}
	var depth int
	switch {
	case parent == nil:
		depth = last.depth
	case d.text[parent.value] == opening:
		depth = len(parent.path)
	default:
		return fmt.Errorf("%s cannot hold %s", strings.Join(parent.path, "."), p[len(parent.path)].Name)
	}
	text, err := pair(p[depth:], value)
	switch {
	case err != nil:
		return err
	case last == nil && isItem:
		return d.splice(parent.value+1, parent.value+1, text)
	case last == nil:
		return d.splice(parent.value+1, parent.value+1, " "+text+" ")
	}
	comma, end := d.commaAfter(*last), d.lineEnd(last.End)
	rest := bytes.TrimLeft(d.text[last.End:end], ", \t")
	if !d.startsLine(last.Start) || len(rest) > 0 && rest[0] != '#' || comma > end {
		return d.splice(last.End, last.End, ", "+text)
	}
	// One to a line, so the comment there stays with its item.
	if comma >= 0 {
		return d.splice(end, end, "\n"+d.indent(last.Start)+text+",")
	}
	if err := d.splice(end, end, "\n"+d.indent(last.Start)+text); err != nil {
		return err
	}
	return d.splice(last.End, last.End, ",")
}

// insertTable adds a header and its pairs: an asset's at the end, and any other after the last of its kin.
func (d *Document) insertTable(p path, kin []entry, pairs map[string]any) error {
	text := "[" + dotted(p) + "]"
	if p[len(p)-1].IsIndex {
		text = "[" + text + "]"
	}
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		line, err := pair(path{{Name: name}}, pairs[name])
		if err != nil {
			return err
		}
		text += "\n" + line
	}
	end := len(bytes.TrimSuffix(d.text, []byte("\n")))
	if len(p) > 2 && len(kin) > 0 {
		// What follows in the same section must not come under the new header.
		end = kin[len(kin)-1].End
		for _, e := range d.entries {
			if e.End > end && e.isHeader {
				break
			}
			end = max(end, e.End)
		}
		end = d.lineEnd(end)
	}
	if len(d.text) == 0 {
		return d.splice(0, 0, text+"\n")
	}
	// A blank line goes above it only where there is one below.
	if next := min(end+1, len(d.text)); next == d.lineEnd(next) {
		text = "\n" + text
	}
	return d.splice(end, end, "\n"+text)
}

func (d *Document) lineStart(at int) int { return bytes.LastIndexByte(d.text[:at], '\n') + 1 }

func (d *Document) lineEnd(at int) int {
	line, _, _ := bytes.Cut(d.text[at:], []byte("\n"))
	return at + len(line)
}

func (d *Document) indent(at int) string {
	line := d.text[d.lineStart(at):at]
	return string(line[:len(line)-len(bytes.TrimLeft(line, " \t"))])
}

func (d *Document) startsLine(at int) bool { return d.lineStart(at)+len(d.indent(at)) == at }
