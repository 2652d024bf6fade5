package tomlmap

import (
	"bytes"
	"slices"
	"strings"
)

// remove takes out the entries at and below a path, from the last to the first.
func (d *Document) remove(p path, found []entry) error {
	e := found[len(found)-1]
	// Removing an item gives its number to the next.
	isLast := len(found) == 1 || len(e.path) == len(p) && !e.isHeader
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

func (d *Document) removeEntry(e entry) error {
	// The comments inside it get a line each.
	var comments []string
	for _, c := range d.comments {
		if c.Start >= e.Start && c.End <= e.End {
			comments = append(comments, string(d.text[c.Start:c.End])+"\n"+d.indent(e.Start))
		}
	}
	kept := strings.Join(comments, "")
	start, end := e.Start, e.End
	if e.inline {
		before := len(bytes.TrimRight(d.text[:start], " \t"))
		switch comma := d.commaAfter(e); {
		case comma >= 0 && len(bytes.Trim(d.text[end:comma], " \t")) == 0:
			end = comma + 1
		case comma >= 0:
			if err := d.splice(comma, comma+1, ""); err != nil {
				return err
			}
		case d.text[before-1] == ',' && kept == "":
			return d.splice(before-1, end, "")
		case d.text[before-1] == '{':
			start = before
		}
	}
	end = d.skipSpace(end)
	if !d.startsLine(e.Start) || end != d.lineEnd(end) {
		return d.splice(start, end, kept)
	}
	if kept != "" {
		return d.splice(start, end, kept[:len(kept)-1-len(d.indent(e.Start))])
	}
	// The line goes whole. A header takes the blank line above it, unless that separates what is left.
	start = d.lineStart(start)
	if start == 0 {
		return d.splice(0, min(end+1, len(d.text)), "")
	}
	start--
	if next := min(end+1, len(d.text)); e.isHeader && start > 0 && d.text[start-1] == '\n' && next == d.lineEnd(next) {
		start--
	}
	return d.splice(start, end, "")
}

// commaAfter returns where the comma that follows an inline entry is, or -1.
func (d *Document) commaAfter(e entry) int {
	for at := e.End; at < len(d.text); at++ {
		switch c := d.text[at]; {
		case c == ',':
			return at
		case c == '#':
			at = d.lineEnd(at)
		case !slices.Contains([]byte(" \t\n"), c):
			return -1
		}
	}
	return -1
}

func (d *Document) skipSpace(at int) int {
	return len(d.text) - len(bytes.TrimLeft(d.text[at:], " \t"))
}
