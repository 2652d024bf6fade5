package badge

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
)

// editorAscent is the number of rows above the baseline in the vendor's font.
// The editor's files do not record an ascent.
const editorAscent = 10

// pictureTemplate is a picture file as the editor saves it. A segment is a cell.
const pictureTemplate = `{
  "width": %d,
  "height": %d,
  "segments": %d,
  "bytes": [
    %s
  ]
}
`

// A pictureFile is a parsed picture file. Only Bytes is required.
type pictureFile struct {
	Width, Height, Segments number
	Bytes                   []number
}

// damagedFix is the fix for a file that the editor would not have saved.
const damagedFix = "fix it, or save it again"

// EncodePictureJSON returns b as a picture file of the badge's editor. It must be
// [Height] rows tall.
func EncodePictureJSON(b *codec.Bitmap) ([]byte, error) {
	data, err := Encode(b)
	if err != nil {
		return nil, err
	}
	cells := formatCells(data, "", "")
	return fmt.Appendf(nil, pictureTemplate, b.Width, Height, len(cells), strings.Join(cells, ",\n    ")), nil
}

// DecodePictureJSON reads a picture file of the badge's editor.
func DecodePictureJSON(text []byte) (*codec.Bitmap, error) {
	if err := checkLength(text); err != nil {
		return nil, advice.New("it %s", err).WithFix("make it narrower")
	}
	var file pictureFile
	if err := unmarshal(text, &file); err != nil {
		return nil, err
	}
	if len(file.Bytes) == 0 {
		return nil, advice.New(`it has no "bytes", so it is not a picture of the badge's editor`).
			WithFix("save one from the editor's picture page")
	}
	b, err := file.decode()
	if err != nil {
		return nil, advice.New("%s", err).WithFix(damagedFix)
	}
	return b, nil
}

func (file *pictureFile) decode() (*codec.Bitmap, error) {
	data, err := toBytes(file.Bytes)
	if err != nil {
		return nil, advice.New(`"bytes" %s`, err)
	}
	cells := len(data) / CellSize
	width := cells * CellWidth
	if w := file.Width; w != nil {
		if *w != math.Trunc(*w) || math.Abs(*w) > codec.MaxSide {
			return nil, fmt.Errorf(`"width" is %v, and not a whole number up to %d`, *w, codec.MaxSide)
		}
		width = int(*w)
	}
	switch {
	case file.Height != nil && *file.Height != Height:
		return nil, fmt.Errorf(`"height" is %v, and the badge has %d rows`, *file.Height, Height)
	case len(data)%CellSize != 0:
		return nil, fmt.Errorf(`"bytes" has %d numbers, which is not a multiple of %d`, len(data), CellSize)
	case file.Segments != nil && *file.Segments != float64(cells):
		return nil, fmt.Errorf(`"segments" is %v, but "bytes" holds %d`, *file.Segments, cells)
	}
	return Decode(data, width)
}

// EncodeFontJSON returns f as a font file of the badge's editor, with
// the cells of [EncodeFont] and one line for each glyph.
func EncodeFontJSON(f *codec.Font) ([]byte, error) {
	packed, err := EncodeFont(f)
	if err != nil {
		return nil, err
	}
	lines := make([]string, len(packed.Glyphs))
	for i, g := range packed.Glyphs {
		if !utf8.ValidRune(g.Code) {
			return nil, advice.New("U+%04X is no character, so JSON cannot name it", g.Code).
				WithFix("leave it out of chars")
		}
		data := packed.Data[g.Start:g.End]
		name, err := json.Marshal(string(g.Code))
		if err != nil {
			return nil, err
		}
		cells := strings.Join(formatCells(data, "[", "]"), ", ")
		if len(data) > CellSize {
			cells = "[" + cells + "]"
		}
		lines[i] = fmt.Sprintf("\n  %s: %s", name, cells)
	}
	return []byte("{" + strings.Join(lines, ",") + "\n}\n"), nil
}

// DecodeFontJSON reads a font file of the badge's editor, which maps a character to
// a cell's 9 numbers, or to a list of cells. Each glyph's bitmap is its whole cells.
func DecodeFontJSON(text []byte) (*codec.Font, error) {
	var file map[string]json.RawMessage
	if err := unmarshal(text, &file); err != nil {
		return nil, err
	}
	switch {
	case len(file) == 0:
		return nil, advice.New("it has no characters").
			WithFix("add some in the badge's editor")
	case file["bytes"] != nil:
		return nil, advice.New("it is a picture of the badge's editor, not a font").
			WithFix("use it as an image's source")
	}
	f := &codec.Font{Ascent: editorAscent, Descent: Height - editorAscent}
	names := map[rune]string{}
	for _, name := range slices.Sorted(maps.Keys(file)) {
		code, err := parseChar(name)
		if err != nil {
			return nil, err
		}
		if other, ok := names[code]; ok {
			return nil, advice.New("the keys %+q and %+q are the same character", other, name).
				WithFix("remove one")
		}
		names[code] = name
		b, err := parseCells(file[name])
		if err != nil {
			return nil, advice.New("%q %s", name, err).WithFix(damagedFix)
		}
		g := codec.Glyph{Code: code, Advance: b.Width, Offset: image.Pt(0, -editorAscent), Bitmap: b}
		f.Glyphs = append(f.Glyphs, g)
	}
	slices.SortFunc(f.Glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
	return f, nil
}

// parseChar returns the character that a JSON key names. It ignores the variation
// selector that keyboards type after an emoji such as ❤.
func parseChar(name string) (rune, error) {
	const textSelector, emojiSelector = "\ufe0e", "\ufe0f"
	code, size := utf8.DecodeRuneInString(name)
	rest := name[size:]
	atMostOne := rest == "" || rest == textSelector || rest == emojiSelector
	if name == "" || !atMostOne {
		return 0, advice.New("the key %+.20q has %d code points, and a glyph has one",
			name, utf8.RuneCountInString(name)).WithFix("rename or remove it")
	}
	return code, nil
}

// parseCells reads a glyph, which is one cell or a list of cells.
// The message of an error continues the glyph's name.
func parseCells(value json.RawMessage) (*codec.Bitmap, error) {
	if err := checkLength(value); err != nil {
		return nil, err
	}
	cells := make([][]number, 1)
	err := json.Unmarshal(value, &cells[0])
	if err != nil {
		err = json.Unmarshal(value, &cells)
	}
	if err != nil || len(cells) == 0 {
		return nil, errors.New("is neither 9 numbers nor a list of such cells")
	}
	for _, cell := range cells {
		if len(cell) != CellSize {
			return nil, fmt.Errorf("has a cell of %d numbers, not %d", len(cell), CellSize)
		}
	}
	data, err := toBytes(slices.Concat(cells...))
	if err != nil {
		return nil, err
	}
	return Decode(data, len(cells)*CellWidth)
}

// checkLength rejects text with more numbers than the widest picture has.
// It only counts commas, so that a huge list is never parsed into memory.
func checkLength(text []byte) error {
	const otherFields = 16
	if n, most := bytes.Count(text, []byte(",")), Size(codec.MaxSide); n > most+otherFields {
		return fmt.Errorf("has about %d numbers, and the widest picture has %d", n, most)
	}
	return nil
}

// A number is a JSON number. It is a pointer so that null differs from 0.
type number = *float64

func toBytes(numbers []number) ([]byte, error) {
	data := make([]byte, len(numbers))
	for i, n := range numbers {
		if n == nil {
			return nil, errors.New("has null in place of a number")
		}
		if *n < 0 || *n > 255 || *n != float64(byte(*n)) {
			return nil, fmt.Errorf("has %v, and a byte is a whole number from 0 to 255", *n)
		}
		data[i] = byte(*n)
	}
	return data, nil
}

// formatCells returns the numbers of each cell, between the two brackets.
func formatCells(data []byte, opening, closing string) []string {
	var cells []string
	for cell := range slices.Chunk(data, CellSize) {
		numbers := make([]string, len(cell))
		for i, b := range cell {
			numbers[i] = strconv.Itoa(int(b))
		}
		cells = append(cells, opening+strings.Join(numbers, ", ")+closing)
	}
	return cells
}

// unmarshal is [json.Unmarshal] with a size limit, and with errors that name the line.
func unmarshal(text []byte, file any) error {
	// Parsed JSON takes many times the memory of its text. A font of Unicode's whole
	// Basic Multilingual Plane is 6 MiB as the editor saves it.
	const limit = 16 << 20
	const byteOrderMark = "\ufeff"
	text = bytes.TrimPrefix(text, []byte(byteOrderMark))
	switch {
	case len(text) > limit:
		return advice.New("it has %d bytes, and the limit for the editor's files is %d", len(text), limit).
			WithFix("make it smaller")
	case !utf8.Valid(text):
		return advice.New("it is not UTF-8, so its characters cannot be known").WithFix("save it as UTF-8")
	}
	err := json.Unmarshal(text, file)
	if syntaxErr, ok := errors.AsType[*json.SyntaxError](err); ok {
		at, line := locateError(text, syntaxErr.Offset)
		if mistake := commonMistake(text, at); mistake != "" {
			return advice.New("line %d has %s, which JSON does not allow", line, mistake).WithFix("remove it")
		}
		return advice.New("line %d is not JSON: %s", line, err).WithFix(damagedFix)
	}
	if typeErr, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		_, line := locateError(text, typeErr.Offset)
		return advice.New("line %d has a JSON %s where the badge's editor writes none", line, typeErr.Value).
			WithFix(damagedFix)
	}
	return err
}

// locateError returns the index and the line of the last byte that package json read before an error.
func locateError(text []byte, bytesRead int64) (at, line int) {
	at = max(int(bytesRead)-1, 0)
	return at, 1 + bytes.Count(text[:at], []byte("\n"))
}

// commonMistake names what is at text[at], if it is something that people often
// leave in a file that they edit or paste. Otherwise it returns "".
func commonMistake(text []byte, at int) string {
	next := string(text[at:min(at+3, len(text))])
	afterComma := bytes.HasSuffix(bytes.TrimSpace(text[:at]), []byte(","))
	closesList := strings.HasPrefix(next, "}") || strings.HasPrefix(next, "]")
	switch {
	case strings.HasPrefix(next, "//"), strings.HasPrefix(next, "/*"), strings.HasPrefix(next, "#"):
		return "a comment"
	case next == "```":
		return "a Markdown fence (```)"
	case afterComma && closesList:
		return "a comma before its " + next[:1]
	}
	return ""
}
