package tomlmap

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// assetDepth is the length of the path of an asset's table, such as [image.logo].
// Such a table always gets a header of its own.
const assetDepth = 2

// insert adds the key at p, of which only the first depth steps exist. related holds the entries under those steps.
func (d *Document) insert(p path, depth int, related []entry, value any) error {
	parent, sibling := findNeighbors(related, depth)
	parentIsValue := parent != nil && !parent.isHeader
	siblingIsInline := depth > 0 && sibling != nil && sibling.inline
	inBrackets := parentIsValue || siblingIsInline

	// An index among the missing steps must be the last step, and a new array starts at index 0.
	missing := p[depth:]
	index := slices.IndexFunc(missing, func(k Key) bool { return k.IsIndex })
	addsItem := index >= 0
	addsArray := index > 0
	if addsItem && index < len(missing)-1 || addsArray && missing[index].Name != "0" {
		return message.New(message.UnknownKey, "there is no %s", p[:depth+index+1])
	}

	pairs, isTable := value.(map[string]any)
	switch {
	case inBrackets && addsArray:
		return d.insert(p.parent(), depth, related, []any{value})
	case inBrackets:
		return d.insertInline(p, parent, sibling, value)
	case isTable && (addsItem || len(p) <= assetDepth):
		return d.insertTable(p, related, pairs)
	case addsItem:
		return message.New(message.InvalidValue, "%s holds tables", p.parent())
	case depth < assetDepth || sibling == nil && parent == nil:
		// No header opens the table that the key belongs in.
		tableDepth := min(max(depth, assetDepth), len(p)-1)
		if err := d.insertEmptyTable(p[:tableDepth], related); err != nil {
			return err
		}
		return d.Set(p, value)
	case sibling == nil:
		return d.insertLine(p, parent, value)
	}
	return d.insertLine(p, sibling, value)
}

// findNeighbors returns the entry of the table or array at depth, and the last
// key or item that is written directly in it or above it. Either may be nil.
func findNeighbors(related []entry, depth int) (parent, sibling *entry) {
	for i, e := range related {
		if len(e.path) == depth {
			parent = &related[i]
		} else if !e.isHeader && e.depth <= depth {
			sibling = &related[i]
		}
	}
	return parent, sibling
}

// insertLine adds key = value on a new line below an entry.
func (d *Document) insertLine(p path, above *entry, value any) error {
	text, err := formatPair(p[above.depth:], value)
	if err != nil {
		return err
	}
	end := d.lineEnd(above.End)
	return d.splice(end, end, "\n"+d.indent(above.Start)+text)
}

// insertEmptyTable adds a header, and checks that the table can then be found by its name.
func (d *Document) insertEmptyTable(table path, related []entry) error {
	if err := d.insertTable(table, related, nil); err != nil {
		return err
	}
	if err := d.scan(); err != nil {
		return err
	}
	if _, depth := d.deepest(table); depth < len(table) {
		return message.New(message.InvalidName, "%q cannot be the name of a table", table)
	}
	return nil
}

// insertInline adds a key or an item inside the braces or brackets of parent.
// If parent is nil, it uses the braces that sibling is in.
func (d *Document) insertInline(p path, parent, sibling *entry, value any) error {
	isItem := p.last().IsIndex
	opening := byte('{')
	if isItem {
		opening = '['
	}
	var depth int
	switch {
	case parent == nil:
		depth = sibling.depth
	case d.text[parent.valueStart] == opening:
		depth = len(parent.path)
	default:
		parentName := strings.Join(parent.path, ".")
		return message.New(message.InvalidValue, "%s cannot hold %s", parentName, p[len(parent.path)].Name)
	}
	text, err := formatPair(p[depth:], value)
	if err != nil {
		return err
	}
	if sibling != nil {
		return d.insertAfterInline(*sibling, text)
	}
	if !isItem {
		text = " " + text + " "
	}
	inside := parent.valueStart + 1
	return d.splice(inside, inside, text)
}

// insertAfterInline adds text after the last entry in braces or brackets. If that entry has a line
// to itself, text gets a new line, so that a comment on the old line stays with its entry.
func (d *Document) insertAfterInline(last entry, text string) error {
	comma := d.commaAfter(last)
	end := d.lineEnd(last.End)
	rest := bytes.TrimLeft(d.text[last.End:end], ", \t")
	endsLine := len(rest) == 0 || rest[0] == '#'
	if !d.startsLine(last.Start) || !endsLine || comma > end {
		return d.splice(last.End, last.End, ", "+text)
	}
	line := "\n" + d.indent(last.Start) + text
	if comma >= 0 {
		return d.splice(end, end, line+",")
	}
	if err := d.splice(end, end, line); err != nil {
		return err
	}
	return d.splice(last.End, last.End, ",")
}

// insertTable adds a header and its pairs. An asset's table goes at the end of
// the file, and a deeper table goes after the last related entry.
func (d *Document) insertTable(p path, related []entry, pairs map[string]any) error {
	text := "[" + dotted(p) + "]"
	if p.last().IsIndex {
		text = "[" + text + "]"
	}
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		line, err := formatPair(path{{Name: name}}, pairs[name])
		if err != nil {
			return err
		}
		text += "\n" + line
	}
	if len(d.text) == 0 {
		return d.splice(0, 0, text+"\n")
	}
	end := len(bytes.TrimSuffix(d.text, []byte("\n")))
	if len(p) > assetDepth && len(related) > 0 {
		// The keys that follow in the same section must not end up under the new header.
		end = d.sectionEnd(related[len(related)-1].End)
	}
	// The table gets a blank line above it only if it will have one below it.
	if d.isBlankAfter(end) {
		text = "\n" + text
	}
	return d.splice(end, end, "\n"+text)
}

// sectionEnd returns the end of the last line with an entry before the next header after the position at.
func (d *Document) sectionEnd(at int) int {
	for _, e := range d.entries {
		if e.End > at && e.isHeader {
			break
		}
		at = max(at, e.End)
	}
	return d.lineEnd(at)
}
