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

// A cellArray is a guess at how an array without a header holds its glyphs.
// Such an array is also a picture, with each glyph below the one before.
type cellArray struct {
	cell   image.Point
	glyphs int
	format string
	// wordBits is the size of a value that holds one whole row. It is 0 for an array of bytes.
	wordBits int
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

	read += fmt.Sprintf(" --source-format %s --source-width %d", a.format, max(a.wordBits, a.cell.X))
	if a.wordBits > a.cell.X {
		read += fmt.Sprintf(" --crop 0,0,%d,%d", a.cell.X, a.glyphs*a.cell.Y)
	}
	var otherwise string
	switch {
	case a.format == columnsFormat:
		otherwise = fmt.Sprintf(" (if it shows no letters, try %s or %s)", rowsFormat, mirroredFormat)
	case a.wordBits == 0:
		otherwise = fmt.Sprintf(" (if it shows no letters, try %s or %s)", columnsFormat, mirroredFormat)
	}
	const (
		cause = "%s looks like a plain array of %d glyphs of %dx%d, which has no header and is read only as a picture"
		fix   = `run "%s -o sheet.png"%s, and use sheet.png with %s and its characters, such as %s`
	)
	return message.New(message.Unsupported, cause, v.Name, a.glyphs, a.cell.X, a.cell.Y).
		WithFix(fix, read, otherwise, message.SetList("cell", a.cell.X, a.cell.Y), message.Set("chars", a.likelyChars()))
}

// likelyChars returns a range with a character for each glyph. A whole code page starts at 0, and others at the space.
func (a cellArray) likelyChars() string {
	first := ' '
	if slices.Contains([]int{128, 255, 256}, a.glyphs) {
		first = 0
	}
	return fmt.Sprintf("%U-%U", first, first+rune(a.glyphs)-1)
}

// guessCells works out the layout of an array from its length and the size of a glyph.
func (f *File) guessCells(v *csource.Variable) (a cellArray, ok bool) {
	length := v.Values.Len() + zeroFill(v)
	cell, inStruct := f.cellSize(v)
	if cell.X <= 0 || cell.Y <= 0 {
		return a, false
	}
	if bits := 8 * v.TypeSize(); bits > 8 {
		a = cellArray{cell: cell, glyphs: length / cell.Y, format: rowsFormat, wordBits: bits}
		return a, length%cell.Y == 0 && cell.X <= bits
	}
	pages := (cell.Y + pageHeight - 1) / pageHeight
	rowsSize, columnsSize := (cell.X+7)/8*cell.Y, cell.X*pages
	fitsRows, fitsColumns := length%rowsSize == 0, length%columnsSize == 0
	// Where both fit, a narrow font is likely in columns, and one with a struct such as ST's sFONT in rows.
	if fitsColumns && (!fitsRows || !inStruct && columnsSize < rowsSize) {
		cell.Y = pages * pageHeight
		return cellArray{cell: cell, glyphs: length / columnsSize, format: columnsFormat}, true
	}
	return cellArray{cell: cell, glyphs: length / rowsSize, format: rowsFormat}, fitsRows
}

// cellSize returns the size of v's glyphs, or zero. It comes from a struct that
// points to v and has two numbers, or else from the cell key, v's name or its layout.
func (f *File) cellSize(v *csource.Variable) (cell image.Point, inStruct bool) {
	const maxMembers, maxSide = 5, 255
	for _, owner := range f.source.Variables {
		if owner.Values.Len() > maxMembers || !slices.Contains(pointersOf(owner), v.Name) {
			continue
		}
		var sides []int
		for item := range owner.Items() {
			if item.Kind == csource.Number && item.Number > 0 && item.Number <= maxSide {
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
