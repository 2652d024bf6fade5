package firmware

import (
	"fmt"
	"image"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// The picture formats that read the usual arrays of cells.
const (
	rowsFormat     = "gfx"     // the first pixel of a row is the high bit
	mirroredFormat = "xbm"     // the first pixel of a row is the low bit
	columnsFormat  = "ssd1306" // the top pixel of a column is the low bit
)

// pageHeight is the pixels that a byte of a column holds.
const pageHeight = 8

// maxCellSide is the largest width or height that is taken for a cell's.
const maxCellSide = 255

// A cellArray is a guess at how a plain array holds its glyphs.
// Such an array is also a picture, with each glyph below the one before.
type cellArray struct {
	cell   image.Point
	glyphs int
	format string
	// wordBits is the size of a value that holds one whole row. It is 0 for an array of bytes.
	wordBits int
	// offset is the bytes before the first glyph, and rest is the bytes after the last.
	offset, rest int
	// first is the character of the first glyph.
	first rune
	// isConfirmed is whether the glyphs were seen to be letters in this layout.
	isConfirmed bool
}

// newCellArray divides an array of length bytes into glyphs.
func newCellArray(length, offset int, cell image.Point, format string) cellArray {
	if format == columnsFormat {
		cell.Y = (cell.Y + pageHeight - 1) / pageHeight * pageHeight
	}
	a := cellArray{cell: cell, format: format, offset: offset}
	a.glyphs = (length - offset) / a.glyphSize()
	a.rest = (length - offset) % a.glyphSize()
	a.first = likelyFirst(a.glyphs)
	return a
}

// likelyFirst returns the first character of a font. A whole code page starts at 0, and other fonts at the space.
func likelyFirst(glyphs int) rune {
	if slices.Contains([]int{128, 255, 256}, glyphs) {
		return 0
	}
	return ' '
}

func (a cellArray) rowSize() int { return (a.cell.X + 7) / 8 }

func (a cellArray) glyphSize() int {
	if a.format == columnsFormat {
		return a.cell.X * a.cell.Y / pageHeight
	}
	return a.rowSize() * a.cell.Y
}

// unknownArrayError says what an array that no format accepts may be, and how to make a font of it.
func (f *File) unknownArrayError(v *csource.Variable) *message.Problem {
	read := fmt.Sprintf("pixbake image %s --source-symbol %s", quoteSpaces(f.Name), f.symbol(v))
	a, ok := f.guessCells(v)
	if !ok {
		const (
			cause = "%s is not one of the fonts that can be read from source code: %s"
			fix   = `use the font that it was made from; or if its glyphs are cells of W by H pixels, run ` +
				`"%s --source-format %s --source-width W -o sheet.png" (%s for columns), and use sheet.png with %s`
		)
		return message.New(message.WrongFileType, cause, v.Name, f.listTitles()).
			WithFix(fix, read, rowsFormat, columnsFormat, message.SetList("cell", "W", "H"))
	}

	var otherwise string
	switch {
	case a.isConfirmed, a.wordBits != 0:
	case a.format == columnsFormat:
		otherwise = fmt.Sprintf(" (if the letters look wrong, try %s or %s)", rowsFormat, mirroredFormat)
	default:
		otherwise = fmt.Sprintf(" (if the letters look wrong, try %s or %s)", columnsFormat, mirroredFormat)
	}
	const (
		cause = "%s looks like a plain array of %d glyphs of %dx%d, which is read only as a picture"
		fix   = `run "%s %s -o sheet.png"%s, and use sheet.png with %s and its characters, such as %s`
	)
	cell := message.SetList("cell", a.cell.X, a.cell.Y)
	chars := message.Set("chars", fmt.Sprintf("%U-%U", a.first, a.first+rune(a.glyphs)-1))
	return message.New(message.Unsupported, cause, v.Name, a.glyphs, a.cell.X, a.cell.Y).
		WithFix(fix, read, a.pictureFlags(), otherwise, cell, chars)
}

// pictureFlags returns the flags with which "pixbake image" reads the array.
func (a cellArray) pictureFlags() string {
	flags := fmt.Sprintf("--source-format %s --source-width %d", a.format, max(a.wordBits, a.cell.X))
	if a.offset > 0 {
		flags += fmt.Sprintf(" --source-offset %d", a.offset)
	}
	if a.rest > 0 {
		flags += " --source-pad 0"
	}
	if a.rest > 0 || a.wordBits > a.cell.X {
		flags += fmt.Sprintf(" --crop 0,0,%d,%d", a.cell.X, a.glyphs*a.cell.Y)
	}
	return flags
}

// guessCells works out the layout of an array from its letters, or else from its length and the size of a glyph.
func (f *File) guessCells(v *csource.Variable) (a cellArray, ok bool) {
	data := slices.Concat(v.Values.Bytes(), make([]byte, zeroFill(v)))
	cell, inStruct := f.cellSize(v)
	if min(cell.X, cell.Y) <= 0 || max(cell.X, cell.Y) > maxCellSide {
		cell = image.Point{}
	}
	if v.TypeSize() > 1 {
		return wordCells(len(data), 8*v.TypeSize(), cell)
	}
	if a, ok := findByLetters(data, cell); ok || cell == (image.Point{}) {
		return a, ok
	}
	rows := newCellArray(len(data), 0, cell, rowsFormat)
	columns := newCellArray(len(data), 0, cell, columnsFormat)
	// Where both fit, a narrow font is likely in columns, and one with a struct such as ST's sFONT in rows.
	prefersColumns := !inStruct && columns.glyphSize() < rows.glyphSize()
	if columns.rest == 0 && (rows.rest != 0 || prefersColumns) {
		return columns, true
	}
	return rows, rows.rest == 0
}

// wordCells returns the layout of an array that has one word for each row.
func wordCells(words, wordBits int, cell image.Point) (a cellArray, ok bool) {
	if cell.Y == 0 || words%cell.Y != 0 || cell.X > wordBits {
		return a, false
	}
	glyphs := words / cell.Y
	a = cellArray{cell: cell, glyphs: glyphs, format: rowsFormat, wordBits: wordBits, first: likelyFirst(glyphs)}
	return a, true
}

// cellSize returns the size of v's glyphs, or zero. It comes from a struct that
// points to v and has two numbers, or else from the cell key, v's name or its layout.
func (f *File) cellSize(v *csource.Variable) (cell image.Point, inStruct bool) {
	const maxMembers = 5
	for _, owner := range f.source.Variables {
		if owner.Values.Len() > maxMembers || !slices.Contains(pointersOf(owner), v.Name) {
			continue
		}
		var sides []int
		for item := range owner.Items() {
			if item.Kind == csource.Number && item.Number > 0 && item.Number <= maxCellSide {
				sides = append(sides, int(item.Number))
			}
		}
		if len(sides) == 2 {
			return image.Pt(sides[0], sides[1]), true
		}
	}
	if f.Cell != (image.Point{}) {
		return f.Cell, false
	}
	if match := regexp.MustCompile(`(\d{1,2})[xX](\d{1,2})`).FindStringSubmatch(v.Name); match != nil {
		cell.X, _ = strconv.Atoi(match[1])
		cell.Y, _ = strconv.Atoi(match[2])
		return cell, false
	}
	// A small font is often written with one glyph to a line, and a byte for each column.
	const minGlyphs, minWidth, maxWidth = 32, 3, 8
	width := valuesOnFirstLine(v)
	if v.TypeSize() == 1 && width >= minWidth && width <= maxWidth && v.Values.Len() >= minGlyphs*width {
		return image.Pt(width, pageHeight), false
	}
	return image.Point{}, false
}

func valuesOnFirstLine(v *csource.Variable) int {
	line := 0
	for item := range v.Items() {
		switch {
		case item.Kind != csource.Number:
		case line == 0:
			line = item.Span.Line
		case item.Span.Line != line:
			return item.Index
		}
	}
	return 0
}

// largestTarget returns the largest of the file's variables that v points to, or nil.
func (f *File) largestTarget(v *csource.Variable) (largest *csource.Variable) {
	for _, name := range pointersOf(v) {
		target := f.source.Resolve(name, v)
		if target != nil && target != v && (largest == nil || target.Values.Len() > largest.Values.Len()) {
			largest = target
		}
	}
	return largest
}

// quoteSpaces makes a file name one word for a shell.
func quoteSpaces(name string) string {
	if strings.Contains(name, " ") {
		return "'" + name + "'"
	}
	return name
}
