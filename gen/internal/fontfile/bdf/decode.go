// Package bdf reads and writes the Glyph Bitmap Distribution Format, version 2.1,
// and the grey fonts of version 2.3, which have 2, 4 or 8 bits a pixel.
package bdf

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/charset"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
)

// Is reports whether text starts like a BDF file, after any comments.
func Is(text []byte) bool {
	lines := scanner{rest: text}
	return lines.next() && lines.is("STARTFONT")
}

// Decode reads a font from text with LF line ends. Keywords may be in any
// letter case. Glyphs without a code, and ink beyond a glyph's box, are ignored.
func Decode(text []byte) (*charset.Font, error) {
	d := decoder{scanner: scanner{rest: text}}
	err := d.header()
	if err == nil {
		err = d.glyphs()
	}
	switch {
	case errors.Is(err, errCut):
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("line %d: %w", d.number, err)
	}
	return &d.font, nil
}

var errCut = errors.New("the font ends before ENDFONT; get a whole copy")

type decoder struct {
	scanner
	font     charset.Font
	declared int    // by CHARS
	advance  *int   // for glyphs that have none of their own
	free     []bool // pixels for glyphs to come, to save an allocation each
	budget   limit.Budget
}

// header reads up to the line before the first glyph.
func (d *decoder) header() error {
	var (
		box                      [4]int
		ascent, descent          *int
		name, registry, encoding string
		err                      error
	)
	for done := false; !done && err == nil; {
		before := d.scanner
		switch {
		case !d.next():
			return errCut
		case d.is("STARTCHAR"), d.is("ENDFONT"):
			d.scanner, done = before, true
		case d.is("FONT"):
			name = d.text()
		case d.is("CHARSET_REGISTRY"):
			registry = d.text()
		case d.is("CHARSET_ENCODING"):
			encoding = d.text()
		case d.is("SIZE"):
			err = d.readDepth(3)
		case d.is("BITS_PER_PIXEL"):
			err = d.readDepth(0)
		case d.is("FONTBOUNDINGBOX"):
			err = d.numbers(box[:])
		case d.is("FONT_ASCENT"):
			ascent, err = d.first()
		case d.is("FONT_DESCENT"):
			descent, err = d.first()
		case d.is("DWIDTH"):
			d.advance, err = d.first()
		case d.is("CHARS"):
			d.declared, _ = strconv.Atoi(d.text()) // often wrong after an edit, so only a hint
		}
	}
	if err != nil {
		return err
	}
	d.font.Charset = charset.Name(registry, encoding, name)
	d.font.Ascent, d.font.Descent = *cmp.Or(ascent, new(box[1]+box[3])), *cmp.Or(descent, new(-box[3]))
	if err := limit.Distances("an ascent or descent", d.font.Ascent, d.font.Descent); err != nil {
		return fmt.Errorf("the font %w; fix FONT_ASCENT and FONT_DESCENT", err)
	}
	return nil
}

// readDepth takes word i of the line, if there is one, as the bits in a pixel.
func (d *decoder) readDepth(i int) error {
	words := strings.Fields(d.text())
	switch {
	case len(words) <= i, words[i] == "1":
	case words[i] == "2", words[i] == "4", words[i] == "8":
		d.font.Depth = int(words[i][0] - '0')
	default:
		return fmt.Errorf("the font has %.8s bits a pixel; save it with 1, 2, 4 or 8", words[i])
	}
	return nil
}

func (d *decoder) glyphs() error {
	const leastRecord = 64 // bytes, or near enough to keep a false count cheap
	d.font.Glyphs = make([]codec.Glyph, 0, max(min(d.declared, len(d.rest)/leastRecord), 0))
	count := 0
	for ; d.next(); count++ {
		switch {
		case d.is("ENDFONT"):
			return nil
		case d.is("ENDCHAR"): // a second one, as some scripts write
			count--
			continue
		case !d.is("STARTCHAR"):
			return fmt.Errorf("%.20q stands between two glyphs; remove it, or put STARTCHAR before it", d.keyword)
		case count > unicode.MaxRune:
			return fmt.Errorf("the font has more than %d glyphs, the number of codes; remove some", count)
		}
		if err := d.glyph(); err != nil {
			return err
		}
	}
	// Fonts that scripts make from icons often have neither CHARS nor ENDFONT.
	if count == 0 || count < d.declared {
		return errCut
	}
	return nil
}

// glyph reads on from STARTCHAR to ENDCHAR.
func (d *decoder) glyph() error {
	var (
		code, advance [1]int
		box           [4]int // width, height, and the lower left corner with y up
		hasCode       bool
		hasBox        bool
		hasAdvance    bool
		err           error
	)
	for err == nil && !d.is("BITMAP") && !d.is("ENDCHAR") {
		switch {
		case !d.next():
			return errCut
		case d.is("ENCODING"):
			hasCode, err = true, d.numbers(code[:])
		case d.is("DWIDTH"):
			hasAdvance, err = true, d.numbers(advance[:])
		case d.is("BBX"):
			hasBox, err = true, d.numbers(box[:])
		case d.is("STARTCHAR"):
			err = errors.New("a glyph starts inside another; add the BITMAP and ENDCHAR that are missing")
		}
	}
	switch {
	case err != nil:
		return err
	case hasCode && code[0] < 0:
		return d.skipRows()
	case !hasCode || !hasBox:
		return errors.New("the glyph lacks its ENCODING or its BBX; add it before BITMAP")
	case !hasAdvance:
		advance[0] = *cmp.Or(d.advance, new(box[0]))
	}
	g := codec.Glyph{Code: rune(code[0]), Advance: advance[0], Offset: image.Pt(box[2], -box[3]-box[1])}
	if err := d.budget.Take(image.Pt(box[0], box[1]), image.Pt(box[2], box[3]), g.Advance); err != nil {
		return fmt.Errorf("glyph %d %w; fix its BBX and DWIDTH", g.Code, err)
	}
	if d.font.Depth == 0 {
		g.Bitmap = d.newBitmap(box[0], box[1])
		err = d.rows(box[0], box[1], func(y int) bool { return readRow(g.Bitmap.Row(y), d.keyword) })
	} else {
		coverage, bits := image.NewAlpha(image.Rect(0, 0, box[0], box[1])), make([]bool, box[0]*d.font.Depth)
		err = d.rows(box[0], box[1], func(y int) bool {
			clear(bits)
			ok := readRow(bits, d.keyword)
			toLevels(coverage.Pix[y*coverage.Stride:], bits, d.font.Depth)
			return ok
		})
		g.SetCoverage(coverage)
	}
	d.font.Glyphs = append(d.font.Glyphs, g)
	return err
}

// toLevels adds each depth bits, the highest first, to a pixel that runs from 0 to 255.
func toLevels(pixels []uint8, bits []bool, depth int) {
	step := uint8(0xff / (1<<depth - 1))
	for i, set := range bits {
		if set {
			pixels[i/depth] += step << (depth - 1 - i%depth)
		}
	}
}

func (d *decoder) newBitmap(width, height int) *codec.Bitmap {
	n := width * height
	if n > len(d.free) {
		d.free = make([]bool, max(n, 16<<10))
	}
	b := &codec.Bitmap{Width: width, Height: height, Pix: d.free[:n:n]}
	d.free = d.free[n:]
	return b
}

// rows calls read on the line of each row of a glyph. That reports whether it is one.
func (d *decoder) rows(width, height int, read func(y int) bool) error {
	for y := 0; y < height && width > 0; y++ {
		switch {
		case d.is("ENDCHAR") || d.next() && d.is("ENDCHAR"):
			return fmt.Errorf("the glyph has %d rows, and its BBX says %d; make them agree", y, height)
		case len(d.keyword) == 0:
			return errCut
		case !read(y) || len(d.value) > 0:
			return fmt.Errorf("%.20q is not a row of pixels; write it in hex digits, without spaces", d.line)
		}
	}
	return d.skipRows()
}

// skipRows reads on to ENDCHAR.
func (d *decoder) skipRows() error {
	for !d.is("ENDCHAR") {
		switch {
		case !d.next():
			return errCut
		case d.is("STARTCHAR"):
			return errors.New("a glyph starts inside another; add the ENDCHAR that is missing")
		}
	}
	return nil
}

// readRow sets as many of row's pixels as digits has, and reports whether they are all hex.
func readRow(row []bool, digits []byte) bool {
	for i, c := range digits {
		var nibble byte
		switch lower := c | 0x20; {
		case c >= '0' && c <= '9':
			nibble = c - '0'
		case lower >= 'a' && lower <= 'f':
			nibble = lower - 'a' + 10
		default:
			return false
		}
		for x := 4 * i; x < min(4*i+4, len(row)); x++ {
			row[x] = nibble&8 != 0
			nibble <<= 1
		}
	}
	return true
}

// A scanner gives the lines of a file that are neither blank nor comments.
type scanner struct {
	rest                 []byte
	number               int
	line, keyword, value []byte
}

func (s *scanner) next() bool {
	for len(s.rest) > 0 {
		s.number++
		s.line, s.rest, _ = bytes.Cut(s.rest, []byte{'\n'})
		s.line = bytes.TrimSpace(s.line)
		s.keyword, s.value = cutWord(s.line)
		if len(s.line) > 0 && !s.is("COMMENT") {
			return true
		}
	}
	s.keyword = nil
	return false
}

func cutWord(text []byte) (word, rest []byte) {
	for i, c := range text {
		if c == ' ' || c == '\t' {
			return text[:i], bytes.TrimSpace(text[i:])
		}
	}
	return text, nil
}

func (s *scanner) is(keyword string) bool {
	return len(s.keyword) == len(keyword) && bytes.EqualFold(s.keyword, []byte(keyword))
}

func (s *scanner) text() string { return strings.Trim(string(s.value), "\" \t") }

// numbers reads the first len(into) numbers of the line.
func (s *scanner) numbers(into []int) error {
	rest := bytes.Trim(s.value, `"`)
	for i := range into {
		var word []byte
		word, rest = cutWord(rest)
		n, err := strconv.ParseInt(string(word), 10, 32)
		if err != nil {
			return fmt.Errorf("%.40q lacks a whole number in place %d; write one there", s.line, i+1)
		}
		into[i] = int(n)
	}
	return nil
}

func (s *scanner) first() (*int, error) {
	var n [1]int
	return &n[0], s.numbers(n[:])
}
