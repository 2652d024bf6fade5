// Package bdf reads and writes the Glyph Bitmap Distribution Format, version 2.1,
// and the grey fonts of version 2.3, which have 2, 4 or 8 bits per pixel.
//
// A file is lines of text. After a header, each glyph looks like this:
//
//	STARTCHAR U+002B
//	ENCODING 43     the character's code
//	DWIDTH 4 0      the advance width
//	BBX 3 3 0 1     the bounding box: width, height, and lower left corner with y up
//	BITMAP
//	40              a line of hex digits for each row, with the leftmost pixel in the top bit
//	E0
//	40
//	ENDCHAR
package bdf

import (
	"errors"
	"image"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/charset"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/message"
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
	case errors.Is(err, errTruncated): // a line number would not help
		return nil, malformed("%s", err).WithFix("get a whole copy")
	case err != nil:
		return nil, message.Wrap("line %d: %s", d.lineNumber, err)
	}
	return &d.font, nil
}

var errTruncated = errors.New("the font ends before ENDFONT")

func malformed(format string, args ...any) *message.Problem {
	return message.New(message.DamagedFile, format, args...)
}

// A boundingBox is the value of BBX or FONTBOUNDINGBOX. left and bottom are relative to the pen, with y up.
type boundingBox struct{ width, height, left, bottom int }

type decoder struct {
	scanner
	font charset.Font
	// declared is the number of glyphs that the CHARS line states.
	declared int
	// defaultAdvance is for glyphs that have no DWIDTH. It is nil if the header has none either.
	defaultAdvance *int
	// free holds pixels for the glyphs to come, which saves an allocation for each.
	free   []bool
	budget limit.Budget
}

// header reads up to the line before the first glyph.
func (d *decoder) header() error {
	var (
		box                      boundingBox
		ascent, descent          *int
		name, registry, encoding string
		err                      error
	)
	for done := false; !done && err == nil; {
		before := d.scanner
		switch {
		case !d.next():
			return errTruncated
		case d.is("STARTCHAR"), d.is("ENDFONT"):
			d.scanner = before
			done = true
		case d.is("FONT"):
			name = d.text()
		case d.is("CHARSET_REGISTRY"):
			registry = d.text()
		case d.is("CHARSET_ENCODING"):
			encoding = d.text()
		case d.is("SIZE"):
			err = d.readDepth(3) // after the point size and the two resolutions
		case d.is("BITS_PER_PIXEL"):
			err = d.readDepth(0)
		case d.is("FONTBOUNDINGBOX"):
			box, err = d.box()
		case d.is("FONT_ASCENT"):
			ascent, err = d.optionalNumber()
		case d.is("FONT_DESCENT"):
			descent, err = d.optionalNumber()
		case d.is("DWIDTH"):
			d.defaultAdvance, err = d.optionalNumber()
		case d.is("CHARS"):
			d.declared, _ = strconv.Atoi(d.text()) // often wrong after an edit, so only a hint
		}
	}
	if err != nil {
		return err
	}
	d.font.Charset = charset.Name(registry, encoding, name)
	d.font.Ascent = valueOr(ascent, box.bottom+box.height)
	d.font.Descent = valueOr(descent, -box.bottom)
	if err := limit.CheckDistances("an ascent or descent", d.font.Ascent, d.font.Descent); err != nil {
		return message.Wrap("the font %s", err).WithFix("fix FONT_ASCENT and FONT_DESCENT")
	}
	return nil
}

// valueOr returns an optional number, or fallback if the file leaves it out.
func valueOr(value *int, fallback int) int {
	if value == nil {
		return fallback
	}
	return *value
}

// readDepth takes word i after the keyword, if there is one, as the bits per pixel.
func (d *decoder) readDepth(i int) error {
	words := strings.Fields(d.text())
	switch {
	case len(words) <= i, words[i] == "1":
	case words[i] == "2", words[i] == "4", words[i] == "8":
		d.font.Depth = int(words[i][0] - '0')
	default:
		return message.New(message.Unsupported, "the font has %.8s bits a pixel", words[i]).
			WithFix("save it with 1, 2, 4 or 8")
	}
	return nil
}

func (d *decoder) glyphs() error {
	// A false count must not allocate more glyphs than the file could hold.
	const minGlyphBytes = 64 // roughly
	capacity := min(d.declared, len(d.rest)/minGlyphBytes)
	d.font.Glyphs = make([]codec.Glyph, 0, max(capacity, 0))
	count := 0
	for ; d.next(); count++ {
		switch {
		case d.is("ENDFONT"):
			return nil
		case d.is("ENDCHAR"): // some scripts write ENDCHAR twice
			count--
			continue
		case !d.is("STARTCHAR"):
			return malformed("%.20q stands between two glyphs", d.keyword).
				WithFix("remove it, or put STARTCHAR before it")
		case count > unicode.MaxRune:
			return message.New(message.TooLarge, "the font has more than %d glyphs, the number of codes", count).
				WithFix("remove some")
		}
		if err := d.glyph(); err != nil {
			return err
		}
	}
	// Fonts that scripts make from icons often have neither CHARS nor ENDFONT.
	if count == 0 || count < d.declared {
		return errTruncated
	}
	return nil
}

// glyph reads from the line after STARTCHAR to ENDCHAR.
func (d *decoder) glyph() error {
	var (
		code, advance               int
		box                         boundingBox
		hasCode, hasAdvance, hasBox bool
		err                         error
	)
	for err == nil && !d.is("BITMAP") && !d.is("ENDCHAR") {
		switch {
		case !d.next():
			return errTruncated
		case d.is("ENCODING"):
			code, err = d.number()
			hasCode = true
		case d.is("DWIDTH"):
			advance, err = d.number()
			hasAdvance = true
		case d.is("BBX"):
			box, err = d.box()
			hasBox = true
		case d.is("STARTCHAR"):
			return malformed("a glyph starts inside another").WithFix("add the BITMAP and ENDCHAR that are missing")
		}
	}
	switch {
	case err != nil:
		return err
	case hasCode && code < 0: // the glyph is not in the font's charset
		return d.skipRows()
	case !hasCode || !hasBox:
		return malformed("the glyph lacks its ENCODING or its BBX").WithFix("add it before BITMAP")
	case !hasAdvance:
		advance = valueOr(d.defaultAdvance, box.width)
	}
	if err := d.budget.Take(image.Pt(box.width, box.height), image.Pt(box.left, box.bottom), advance); err != nil {
		return message.Wrap("glyph %d %s", code, err).WithFix("fix its BBX and DWIDTH")
	}
	g := codec.Glyph{Code: rune(code), Advance: advance, Offset: image.Pt(box.left, -box.bottom-box.height)}
	err = d.readPixels(&g, box.width, box.height)
	d.font.Glyphs = append(d.font.Glyphs, g)
	return err
}

// readPixels reads the rows after BITMAP into g.
func (d *decoder) readPixels(g *codec.Glyph, width, height int) error {
	if d.font.Depth == 0 {
		g.Bitmap = d.newBitmap(width, height)
		return d.rows(width, height, func(y int) bool { return readRow(g.Bitmap.Row(y), d.keyword) })
	}
	coverage := image.NewAlpha(image.Rect(0, 0, width, height))
	bits := make([]bool, width*d.font.Depth)
	err := d.rows(width, height, func(y int) bool {
		clear(bits)
		ok := readRow(bits, d.keyword)
		toLevels(coverage.Pix[y*coverage.Stride:], bits, d.font.Depth)
		return ok
	})
	g.SetCoverage(coverage)
	return err
}

// toLevels turns each group of depth bits, highest first, into a pixel from 0 to 255. The pixels must start at 0.
func toLevels(pixels []uint8, bits []bool, depth int) {
	step := uint8(0xff / (1<<depth - 1))
	for i, set := range bits {
		if set {
			pixels[i/depth] += step << (depth - 1 - i%depth)
		}
	}
}

func (d *decoder) newBitmap(width, height int) *codec.Bitmap {
	const chunkSize = 16 << 10
	n := width * height
	if n > len(d.free) {
		d.free = make([]bool, max(n, chunkSize))
	}
	b := &codec.Bitmap{Width: width, Height: height, Pix: d.free[:n:n]}
	d.free = d.free[n:]
	return b
}

// rows moves to each row of a glyph and calls read, which reports whether the line is valid.
func (d *decoder) rows(width, height int, read func(y int) bool) error {
	for y := 0; y < height && width > 0; y++ {
		switch {
		case d.is("ENDCHAR"), d.next() && d.is("ENDCHAR"):
			return malformed("the glyph has %d rows, and its BBX says %d", y, height).
				WithFix("make them agree")
		case len(d.keyword) == 0:
			return errTruncated
		case !read(y) || len(d.value) > 0:
			return malformed("%.20q is not a row of pixels", d.line).
				WithFix("write it in hex digits, without spaces")
		}
	}
	return d.skipRows()
}

// skipRows reads on to ENDCHAR.
func (d *decoder) skipRows() error {
	for !d.is("ENDCHAR") {
		switch {
		case !d.next():
			return errTruncated
		case d.is("STARTCHAR"):
			return malformed("a glyph starts inside another").
				WithFix("add the ENDCHAR that is missing")
		}
	}
	return nil
}

// readRow fills row from hex digits, as far as they go. It reports whether they are all valid.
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
		// This is the hottest loop in reading a large font, so the usual case has no loop.
		if 4*i+4 <= len(row) {
			pixels := row[4*i : 4*i+4]
			pixels[0] = nibble&8 != 0
			pixels[1] = nibble&4 != 0
			pixels[2] = nibble&2 != 0
			pixels[3] = nibble&1 != 0
			continue
		}
		for x := 4 * i; x < len(row); x++ {
			row[x] = nibble&8 != 0
			nibble <<= 1
		}
	}
	return true
}
