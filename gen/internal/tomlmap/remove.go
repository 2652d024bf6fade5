package tomlmap

import (
	"bytes"
	"strings"
)

// remove removes the entries at and below p, from the last to the first.
func (d *Document) remove(p path, found []entry) error {
	e := found[len(found)-1]
	// Stop once the value itself is gone. After an item is removed, p would lead to the next item.
	isWholeValue := len(e.path) == len(p) && !e.isHeader
	isLast := len(found) == 1 || isWholeValue
	if err := d.removeEntry(e); err != nil || isLast {
		return err
	}
	if err := d.scan(); err != nil {
		return err
	}
	if found, depth := d.deepest(p); depth == len(p) {
		return d.remove(p, found)
	}
	return nil
}

// removeEntry removes one entry, with its comma. Each comment inside the entry is kept on a line of its own.
func (d *Document) removeEntry(e entry) error {
	newLine := "\n" + d.indent(e.Start)
	var comments strings.Builder
	for _, c := range d.comments {
		if e.contains(c) {
			comments.Write(d.text[c.Start:c.End])
			comments.WriteString(newLine)
		}
	}
	kept := comments.String()

	start, end := e.Start, e.End
	if e.inline {
		before := len(bytes.TrimRight(d.text[:start], " \t"))
		switch comma := d.commaAfter(e); {
		case comma == d.skipSpace(end):
			end = comma + 1
		case comma >= 0: // the comma is on a later line
			if err := d.splice(comma, comma+1, ""); err != nil {
				return err
			}
		case d.text[before-1] == ',' && kept == "": // the last entry takes the comma before it
			return d.splice(before-1, end, "")
		case d.text[before-1] == '{':
			start = before
		}
	}
	end = d.skipSpace(end)
	fillsLines := d.startsLine(e.Start) && end == d.lineEnd(end)
	switch {
	case !fillsLines:
		return d.splice(start, end, kept)
	case kept != "":
		return d.splice(start, end, strings.TrimSuffix(kept, newLine))
	}
	return d.removeLines(d.lineStart(start), end, e.isHeader)
}

// removeLines removes whole lines, from the line start at start to the line end at end.
// A header takes the blank line above it too, unless that line is needed to separate what remains.
func (d *Document) removeLines(start, end int, isHeader bool) error {
	if start == 0 {
		return d.splice(0, min(end+1, len(d.text)), "")
	}
	start-- // the end of the line above
	isBlankAbove := start > 0 && d.text[start-1] == '\n'
	if isHeader && isBlankAbove && d.isBlankAfter(end) {
		start--
	}
	return d.splice(start, end, "")
}

// commaAfter returns the position of the comma that follows an inline entry, or -1 if there is none.
func (d *Document) commaAfter(e entry) int {
	for at := e.End; at < len(d.text); at++ {
		switch d.text[at] {
		case ',':
			return at
		case '#':
			at = d.lineEnd(at)
		case ' ', '\t', '\n':
		default:
			return -1
		}
	}
	return -1
}

func (d *Document) skipSpace(at int) int {
	return len(d.text) - len(bytes.TrimLeft(d.text[at:], " \t"))
}
