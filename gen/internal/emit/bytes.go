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
	maxRowOnOneLine = 32 // bytes; a longer row of pixels takes several lines
	bytesPerLine    = 16 // in such a row, and in data that has no rows
	numbersPerLine  = 12 // in a table
)

// linesOf yields the bytes for each line of source code. Where rows take several
// lines, it yields nil between two rows, which stands for an empty line.
func linesOf(part decl.Part) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		rowSize, lineSize := part.Row, part.Row
		if rowSize == 0 {
			rowSize = len(part.Data)
		}
		if lineSize == 0 || lineSize > maxRowOnOneLine {
			lineSize = bytesPerLine
		}
		for start := 0; start < len(part.Data); start += rowSize {
			needsGap := start > 0 && rowSize > lineSize
			if needsGap && !yield(nil) {
				return
			}
			row := part.Data[start:min(start+rowSize, len(part.Data))]
			for line := range slices.Chunk(row, lineSize) {
				if !yield(line) {
					return
				}
			}
		}
	}
}

// An arraySyntax describes how a language writes an array of bytes.
type arraySyntax struct {
	indent string
	// comment is the format string for the label of a part.
	comment string
	// A line is lineStart, the values with a separator between them, and lineEnd.
	lineStart, separator, lineEnd string
	// prefix comes before the hex digits of each value.
	prefix string
	// words makes each value two bytes wide. With littleEndian, the second byte is the high byte.
	words, littleEndian bool
	// openPart and closePart enclose a part that is an inner array.
	openPart, closePart string
}

// appendArray appends the lines between the brackets of an array, indented once.
func (s arraySyntax) appendArray(text []byte, array decl.Bytes) []byte {
	nested := array.Count != ""
	lineIndent := s.indent
	if nested {
		lineIndent += s.indent
	}
	for part := range array.Parts {
		if part.Label != "" {
			text = append(text, s.indent...)
			text = fmt.Appendf(text, s.comment, part.Label)
			text = append(text, '\n')
		}
		if nested {
			text = s.appendBracket(text, s.openPart)
		}
		for line := range linesOf(part) {
			if line != nil {
				text = append(text, lineIndent...)
				text = s.appendValues(text, line)
				text = append(text, s.lineEnd...)
			}
			text = append(text, '\n')
		}
		if nested {
			text = s.appendBracket(text, s.closePart)
		}
	}
	return text
}

// appendBracket appends a line that opens or closes an inner array.
func (s arraySyntax) appendBracket(text []byte, bracket string) []byte {
	text = append(text, s.indent...)
	text = append(text, bracket...)
	return append(text, '\n')
}

// appendValues appends lineStart and the values of one line.
func (s arraySyntax) appendValues(text, line []byte) []byte {
	const digits = "0123456789abcdef"
	text = append(text, s.lineStart...)
	if len(line) == 0 {
		return text
	}
	// The gap is the text between the digits of two values, such as ", 0x". Storing
	// it as one 64-bit word and cutting off the excess is much faster than copying it.
	var gap [8]byte
	gapSize := copy(gap[:], s.separator+s.prefix)
	gapWord := binary.LittleEndian.Uint64(gap[:])

	text = append(text, s.prefix...)
	for i, b := range line {
		startsValue := !s.words || i%2 == 0
		if i > 0 && startsValue {
			text = binary.LittleEndian.AppendUint64(text, gapWord)[:len(text)+gapSize]
		}
		if s.littleEndian {
			b = line[i^1] // the other byte of the word
		}
		text = append(text, digits[b>>4], digits[b&0xf])
	}
	return text
}

// appendNumbers appends the lines between the brackets of a table.
func appendNumbers(text []byte, indent string, table decl.Table) []byte {
	for line := range slices.Chunk(table.Values, numbersPerLine) {
		text = append(text, indent...)
		for i, value := range line {
			if i > 0 {
				text = append(text, ' ')
			}
			if table.Hex {
				text = fmt.Appendf(text, "%#02x", value)
			} else {
				text = strconv.AppendInt(text, int64(value), 10)
			}
			text = append(text, ',')
		}
		text = append(text, '\n')
	}
	return text
}

// appendEscaped appends a string literal for C or Go in which every byte is escaped.
func appendEscaped(text, data []byte) []byte {
	text = arraySyntax{lineStart: `"`, prefix: `\x`}.appendValues(text, data)
	return append(text, '"')
}

// quoteBytes returns the literal that [appendEscaped] writes.
func quoteBytes(text string) string { return string(appendEscaped(nil, []byte(text))) }

// literalOf returns the value of a constant as source code. quote makes the literal of a string.
func literalOf(c decl.Constant, quote func(string) string) string {
	switch {
	case c.Expression != "":
		return c.Expression
	case c.Text != "":
		return quote(c.Text)
	case c.Hex:
		return "0x" + strconv.FormatInt(int64(c.Value), 16)
	}
	return strconv.Itoa(c.Value)
}

// lengthOf returns the length of an array as source code: the expression if there is one, or else the count.
func lengthOf(expression string, count int) string {
	if expression == "" {
		return strconv.Itoa(count)
	}
	return expression
}
