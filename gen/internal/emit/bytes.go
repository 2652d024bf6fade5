package emit

import (
	"encoding/binary"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

const (
	longestRow = 32 // bytes in the longest row that gets a single line
	lineBytes  = 16 // bytes in a line of a longer one
	lineValues = 12 // numbers in a line of a table
)

// linesOf yields the bytes of each line. Rows that take several are separated by an empty one.
func linesOf(p decl.Part) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		row, line := p.Row, p.Row
		if row == 0 {
			row = len(p.Data)
		}
		if line == 0 || line > longestRow {
			line = lineBytes
		}
		for start := 0; start < len(p.Data); start += row {
			if start > 0 && row > line && !yield(nil) {
				return
			}
			for data := range slices.Chunk(p.Data[start:min(start+row, len(p.Data))], line) {
				if !yield(data) {
					return
				}
			}
		}
	}
}

// A syntax is how a language writes bytes.
type syntax struct {
	indent string
	// comment is the format of a part's label.
	comment string
	// A line is start, then the values with between among them, then end.
	start, between, end string
	// A value is prefix, then the hex digits of one byte, or of two if words is
	// set. The second of those is the high one if little is.
	prefix        string
	words, little bool
	// open and shut enclose a part that is an array of its own.
	open, shut string
}

// append appends l's lines to text, indented once.
func (s syntax) append(text []byte, l decl.Bytes) []byte {
	for p := range l.Parts {
		if p.Label != "" {
			text = append(fmt.Appendf(append(text, s.indent...), s.comment, p.Label), '\n')
		}
		indent := s.indent
		if l.Count != "" {
			text = append(append(append(text, indent...), s.open...), '\n')
			indent += s.indent
		}
		for line := range linesOf(p) {
			if line != nil {
				text = append(s.appendLine(append(text, indent...), line), s.end...)
			}
			text = append(text, '\n')
		}
		if l.Count != "" {
			text = append(append(append(text, s.indent...), s.shut...), '\n')
		}
	}
	return text
}

// appendLine appends a line without its indent and end.
func (s syntax) appendLine(text, line []byte) []byte {
	const digits = "0123456789abcdef"
	if len(line) == 0 {
		return append(text, s.start...)
	}
	// Storing what separates two values as one word is much quicker than copying its few bytes.
	var gap [8]byte
	gapSize := copy(gap[:], s.between+s.prefix)
	gapWord := binary.LittleEndian.Uint64(gap[:])
	text = append(append(text, s.start...), s.prefix...)
	for i, b := range line {
		if i > 0 && (!s.words || i%2 == 0) {
			text = binary.LittleEndian.AppendUint64(text, gapWord)[:len(text)+gapSize]
		}
		if s.little {
			b = line[i^1]
		}
		text = append(text, digits[b>>4], digits[b&0xf])
	}
	return text
}

// appendNumbers appends the lines of a table.
func appendNumbers(text []byte, indent string, t decl.Table) []byte {
	for line := range slices.Chunk(t.Values, lineValues) {
		before := indent
		for _, value := range line {
			text = append(text, before...)
			if t.Hex {
				text = fmt.Appendf(text, "%#02x", value)
			} else {
				text = strconv.AppendInt(text, int64(value), 10)
			}
			text, before = append(text, ','), " "
		}
		text = append(text, '\n')
	}
	return text
}

// quoteBytes returns a string literal in which every byte is escaped, as C and Go read it.
func quoteBytes(text string) string {
	return string(syntax{start: `"`, prefix: `\x`}.appendLine(nil, []byte(text))) + `"`
}

// literalOf returns a constant's value, with quote for a string.
func literalOf(c decl.Constant, quote func(string) string) string {
	switch {
	case c.Expression != "":
		return c.Expression
	case c.Text != "":
		return quote(c.Text)
	}
	return strconv.Itoa(c.Value)
}

// lengthOf returns an array's length as its row spells it, or else as counted.
func lengthOf(spelt string, count int) string {
	if spelt == "" {
		return strconv.Itoa(count)
	}
	return spelt
}
