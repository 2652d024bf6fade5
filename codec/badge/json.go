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
)

// editorAscent is the rows above the baseline in the vendor's font. The editor's
// files do not record one.
const editorAscent = 10

// EncodePictureJSON returns b as a picture file of the badge's editor. It must be
// [Height] rows tall.
func EncodePictureJSON(b *codec.Bitmap) ([]byte, error) {
	data, err := Encode(b)
	if err != nil {
		return nil, err
	}
	cells := len(data) / CellSize
	return fmt.Appendf(nil, "{\n  \"width\": %d,\n  \"height\": %d,\n  \"segments\": %d,\n  \"bytes\": [\n    %s\n  ]\n}\n",
		b.Width, Height, cells, strings.Join(formatCells(data, "", ""), ",\n    ")), nil
}

// DecodePictureJSON reads a picture file of the badge's editor.
func DecodePictureJSON(text []byte) (*codec.Bitmap, error) {
	if err := checkLength(text); err != nil {
		return nil, fmt.Errorf("it %w; make it narrower", err)
	}
	var file struct {
		Width, Height, Segments number
		Bytes                   []number
	}
	if err := unmarshal(text, &file); err != nil {
		return nil, err
	}
	if len(file.Bytes) == 0 {
		return nil, errors.New(`it has no "bytes", so it is no picture of the badge's editor; save one from the editor's picture page`)
	}
	data, err := toBytes(file.Bytes)
	if err != nil {
		return nil, fmt.Errorf(`"bytes" %w; fix it, or save it again`, err)
	}
	cells := len(data) / CellSize
	width := cells * CellWidth
	if w := file.Width; w != nil {
		if *w != math.Trunc(*w) || math.Abs(*w) > codec.MaxSide {
			return nil, fmt.Errorf(`"width" is %v, and not a whole number up to %d; fix it, or save it again`, *w, codec.MaxSide)
		}
		width = int(*w)
	}
	switch {
	case file.Height != nil && *file.Height != Height:
		return nil, fmt.Errorf(`"height" is %v, and the badge has %d rows; fix it, or save it again`, *file.Height, Height)
	case len(data)%CellSize != 0:
		return nil, fmt.Errorf(`"bytes" has %d numbers, which is no multiple of %d; fix it, or save it again`, len(data), CellSize)
	case file.Segments != nil && *file.Segments != float64(cells):
		return nil, fmt.Errorf(`"segments" is %v, but "bytes" holds %d; fix it, or save it again`, *file.Segments, cells)
	}
	b, err := Decode(data, width)
	if err != nil {
		return nil, fmt.Errorf("%w; fix it, or save it again", err)
	}
	return b, nil
}

// EncodeFontJSON returns f as a font file of the badge's editor, with
// the cells of [EncodeFont] and a line a glyph.
func EncodeFontJSON(f *codec.Font) ([]byte, error) {
	packed, err := EncodeFont(f)
	if err != nil {
		return nil, err
	}
	lines := make([]string, len(packed.Glyphs))
	for i, g := range packed.Glyphs {
		if !utf8.ValidRune(g.Code) {
			return nil, fmt.Errorf("U+%04X is no character, so JSON cannot name it; leave it out of chars", g.Code)
		}
		data := packed.Data[g.Start:g.End]
		key, err := json.Marshal(string(g.Code))
		if err != nil {
			return nil, err
		}
		cells := strings.Join(formatCells(data, "[", "]"), ", ")
		if len(data) > CellSize {
			cells = "[" + cells + "]"
		}
		lines[i] = fmt.Sprintf("\n  %s: %s", key, cells)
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
		return nil, errors.New("it has no characters; add some in the badge's editor")
	case file["bytes"] != nil:
		return nil, errors.New("it is a picture of the badge's editor, not a font; use it as an image's source")
	}
	f := &codec.Font{Ascent: editorAscent, Descent: Height - editorAscent}
	keys := map[rune]string{}
	for _, key := range slices.Sorted(maps.Keys(file)) {
		code, err := parseKey(key)
		if err != nil {
			return nil, err
		}
		if other, ok := keys[code]; ok {
			return nil, fmt.Errorf("the keys %+q and %+q are the same character; remove one", other, key)
		}
		keys[code] = key
		b, err := parseCells(file[key])
		if err != nil {
			return nil, fmt.Errorf("%q %w; fix it, or save it again", key, err)
		}
		f.Glyphs = append(f.Glyphs, codec.Glyph{Code: code, Advance: b.Width, Offset: image.Pt(0, -editorAscent), Bitmap: b})
	}
	slices.SortFunc(f.Glyphs, func(a, b codec.Glyph) int { return cmp.Compare(a.Code, b.Code) })
	return f, nil
}

// parseKey skips the selector that keyboards type after an emoji such as ❤.
func parseKey(key string) (rune, error) {
	code, size := utf8.DecodeRuneInString(key)
	if rest := key[size:]; key == "" || rest != "" && rest != "\ufe0e" && rest != "\ufe0f" {
		return 0, fmt.Errorf("the key %+.20q has %d code points, and a glyph has one; rename or remove it", key, utf8.RuneCountInString(key))
	}
	return code, nil
}

func parseCells(value json.RawMessage) (*codec.Bitmap, error) {
	if err := checkLength(value); err != nil {
		return nil, err
	}
	cells := make([][]number, 1)
	if json.Unmarshal(value, &cells[0]) != nil && json.Unmarshal(value, &cells) != nil || len(cells) == 0 {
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

// checkLength refuses more numbers than the widest picture has, before parsing takes their memory.
func checkLength(text []byte) error {
	const otherFields = 16
	if n, most := bytes.Count(text, []byte(",")), Size(codec.MaxSide); n > most+otherFields {
		return fmt.Errorf("has about %d numbers, and the widest picture has %d", n, most)
	}
	return nil
}

// A number is one in a file. Unlike a plain float64, it does not take null for 0.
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

func unmarshal(text []byte, file any) error {
	// Parsed JSON takes many times its size. All of Unicode's first plane is 6 MiB as the editor saves it.
	const limit = 16 << 20
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	switch {
	case len(text) > limit:
		return fmt.Errorf("it has %d bytes, and the limit for the editor's files is %d; make it smaller", len(text), limit)
	case !utf8.Valid(text):
		return errors.New("it is not UTF-8, so its characters cannot be known; save it as UTF-8")
	}
	err := json.Unmarshal(text, file)
	line := func(offset int64) int { return 1 + bytes.Count(text[:max(offset-1, 0)], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		if cause := nameSlip(text, max(int(syntax.Offset)-1, 0)); cause != "" {
			return fmt.Errorf("line %d has %s, which JSON does not allow; remove it", line(syntax.Offset), cause)
		}
		return fmt.Errorf("line %d is not JSON: %w; fix it, or save it again", line(syntax.Offset), err)
	}
	if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d has a JSON %s where the badge's editor writes none; fix it, or save it again", line(kind.Offset), kind.Value)
	}
	return err
}

// nameSlip names what people leave in a file that they edit or paste, if that is what stands at an offset.
func nameSlip(text []byte, at int) string {
	switch before, rest := bytes.TrimSpace(text[:at]), string(text[at:min(at+3, len(text))]); {
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"), strings.HasPrefix(rest, "#"):
		return "a comment"
	case rest == "```":
		return "a Markdown fence (```)"
	case bytes.HasSuffix(before, []byte(",")) && (strings.HasPrefix(rest, "}") || strings.HasPrefix(rest, "]")):
		return "a comma before its " + rest[:1]
	}
	return ""
}
