package tomlmap

import (
	"bytes"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// An entry is a table header, a key with its value, or an item of an array.
type entry struct {
	Span
	path []string
	// depth is the length of the path of the table or array that the entry is written in.
	depth      int
	valueStart int
	isHeader   bool
	// inline is true inside the brackets of an array or the braces of an inline table.
	inline bool
}

// A Document is a file of valid TOML that is being edited.
type Document struct {
	// Data is the file, in its own encoding and with its own line ends.
	Data []byte
	// SameKey reports whether a key that is written in the file means the last key of path.
	SameKey func(path []string, written string) bool

	// These describe Data as it was at the last scan.
	text     []byte
	entries  []entry // in the order in which they end
	comments []Span
}

// A Key is one step of a path: a name, or the index of an item. Setting the index after the last item adds an item.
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

func (p path) String() string { return strings.Join(p.names(), ".") }

func (p path) last() Key    { return p[len(p)-1] }
func (p path) parent() path { return p[:len(p)-1] }

func (p path) key(name string) path { return append(slices.Clip(p), Key{Name: name}) }

func (p path) item(i int) path {
	return append(slices.Clip(p), Key{Name: strconv.Itoa(i), IsIndex: true})
}

func (d *Document) scan() error {
	d.text = textfile.Decode(d.Data)
	d.entries = d.entries[:0]
	s := scanner{text: d.text, onEntry: func(e entry) { d.entries = append(d.entries, e) }}
	found, err := s.scan()
	if err != nil {
		return err
	}
	d.comments = found.Comments
	return nil
}

// splice replaces d.text[start:end] in Data. It does not scan again, so only positions before start stay valid.
func (d *Document) splice(start, end int, text string) (err error) {
	d.Data, err = textfile.Splice(d.Data, start, end, text)
	return err
}

// commonPrefix returns how many leading names match the path of e.
func (d *Document) commonPrefix(e entry, names []string) (n int) {
	for n < min(len(names), len(e.path)) && d.SameKey(names[:n+1], e.path[n]) {
		n++
	}
	return n
}

// deepest returns the entries whose paths have the longest common prefix with p, and the length of that prefix.
func (d *Document) deepest(p path) (found []entry, depth int) {
	names := p.names()
	for _, e := range d.entries {
		switch n := d.commonPrefix(e, names); {
		case n > depth:
			found, depth = append(found[:0], e), n
		case n == depth:
			found = append(found, e)
		}
	}
	return found, depth
}

// Set gives the key at p a value: a string, a bool, a number, a []any or a map[string]any.
// A nil value removes the key. Comments are kept, even those inside the old value.
func (d *Document) Set(p []Key, value any) error {
	if err := d.scan(); err != nil {
		return err
	}
	found, depth := d.deepest(p)
	exists := depth == len(p)
	switch {
	case !exists && value == nil:
		return nil
	case !exists:
		return d.insert(p, depth, found, value)
	case value == nil:
		return d.remove(p, found)
	}
	i := slices.IndexFunc(found, func(e entry) bool { return len(e.path) == depth && !e.isHeader })
	if i < 0 || slices.ContainsFunc(d.comments, found[i].contains) {
		return d.setParts(p, found, value)
	}
	old := found[i]
	text, err := format(value, string(d.text[old.valueStart:old.End]))
	if err != nil {
		return err
	}
	return d.splice(old.valueStart, old.End, text)
}

func (s Span) contains(inner Span) bool { return s.Start <= inner.Start && inner.End <= s.End }

// setParts replaces a table or an array one key or item at a time. It is for an old
// value that has comments inside, or that is spread over headers or dotted keys.
func (d *Document) setParts(p path, old []entry, value any) error {
	var oldParts []string
	wasList := false
	for _, e := range old {
		if len(e.path) == len(p) {
			wasList = d.text[e.valueStart] == '[' && !e.isHeader
		} else if part := e.path[len(p)]; !slices.Contains(oldParts, part) {
			oldParts = append(oldParts, part)
		}
	}
	if items, ok := value.([]any); ok && wasList {
		return d.setItems(p, len(oldParts), items)
	}
	if pairs, ok := value.(map[string]any); ok && !wasList && len(pairs) > 0 {
		return d.setPairs(p, oldParts, pairs)
	}
	if err := d.Set(p, nil); err != nil {
		return err
	}
	return d.Set(p, value)
}

func (d *Document) setItems(p path, oldLength int, items []any) error {
	for i, item := range items {
		if err := d.Set(p.item(i), item); err != nil {
			return err
		}
	}
	for i := oldLength - 1; i >= len(items); i-- {
		if err := d.Set(p.item(i), nil); err != nil {
			return err
		}
	}
	return nil
}

func (d *Document) setPairs(p path, oldNames []string, pairs map[string]any) error {
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		if err := d.Set(p.key(name), pairs[name]); err != nil {
			return err
		}
		oldNames = slices.DeleteFunc(oldNames, func(old string) bool { return d.SameKey(p.key(name).names(), old) })
	}
	for _, name := range oldNames {
		if err := d.Set(p.key(name), nil); err != nil {
			return err
		}
	}
	return nil
}

func (d *Document) lineStart(at int) int { return bytes.LastIndexByte(d.text[:at], '\n') + 1 }

func (d *Document) lineEnd(at int) int {
	line, _, _ := bytes.Cut(d.text[at:], []byte("\n"))
	return at + len(line)
}

// indent returns the indentation of the line that contains the position at.
func (d *Document) indent(at int) string { return indentOf(string(d.text[d.lineStart(at):at])) }

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }

// isBlankAfter reports whether the line after the line end at is empty, or does not exist.
func (d *Document) isBlankAfter(at int) bool {
	next := min(at+1, len(d.text))
	return next == d.lineEnd(next)
}

// startsLine reports whether only indentation comes before the position at on its line.
func (d *Document) startsLine(at int) bool { return d.lineStart(at)+len(d.indent(at)) == at }
