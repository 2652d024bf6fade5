// Package pcf reads X11's Portable Compiled Format, the binary form of BDF.
//
// A file starts with a table of contents, in little-endian 32-bit numbers:
//
//	"\x01fcp", count, then count times: kind, format, size, offset
//
// Each table starts with a format word, which gives the byte order of the rest.
// The encodings table maps codes to glyph numbers, which index the metrics and bitmaps tables.
package pcf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/charset"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/message"
)

const magic = "\x01fcp"

// The kinds of table.
const (
	propertiesTable      = 1 << 0
	acceleratorsTable    = 1 << 1
	metricsTable         = 1 << 2
	bitmapsTable         = 1 << 3
	encodingsTable       = 1 << 5
	bdfAcceleratorsTable = 1 << 8
)

// The parts of the format word that opens each table.
const (
	rowPadMask        = 3 // a field n: rows are padded to 1<<n bytes
	bigEndian         = 1 << 2
	highBitFirst      = 1 << 3
	scanUnitShift     = 4 // a field n of two bits: pixels come in words of 1<<n bytes
	compressedMetrics = 1 << 8
)

// maxWordSize is the largest scan unit whose bytes X11 and FreeType reverse.
const maxWordSize = 4

// Is reports whether data starts like a PCF file.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// A Font is the content of a PCF file.
type Font struct {
	charset.Font
	// Warning is set if some glyphs may have lost pixels when the file was made.
	Warning *message.Problem
}

// Decode reads a font.
func Decode(data []byte) (*Font, error) {
	f, err := decode(data)
	switch {
	case err == nil:
		return f, nil
	case message.Of(err).Code == message.TooLarge:
		return nil, message.Of(err).WithFix("use a smaller font")
	}
	return nil, message.New(message.DamagedFile, "the font is damaged: %s", err).WithFix("get a fresh copy")
}

func decode(data []byte) (*Font, error) {
	f := &Font{}
	var err error
	if f.Charset, err = readCharset(findTable(data, propertiesTable)); err != nil {
		return nil, err
	}
	accelerators := findTable(data, bdfAcceleratorsTable)
	if accelerators.short {
		accelerators = findTable(data, acceleratorsTable)
	}
	accelerators.take(8) // flags
	f.Ascent, f.Descent = accelerators.int32(), accelerators.int32()
	if accelerators.short {
		return nil, truncated("accelerators")
	}
	if err := limit.CheckDistances("an ascent or descent", f.Ascent, f.Descent); err != nil {
		return nil, message.Wrap("it %s", err)
	}
	glyphs, err := newGlyphReader(findTable(data, metricsTable), findTable(data, bitmapsTable))
	if err != nil {
		return nil, err
	}
	f.Glyphs, err = readEncoded(findTable(data, encodingsTable), glyphs)
	if glyphs.hasPartialWord {
		const cause = "its rows are padded to less than its scan unit, so the last rows of some glyphs are wrong"
		f.Warning = message.New(message.LostDetail, cause).
			WithFix(`use the BDF that it was made from, or compile that with "bdftopcf -p4"`)
	}
	return f, err
}

func truncated(table string) error { return fmt.Errorf("its %s are missing or cut short", table) }

// readCharset finds the name of the font's charset in the properties table.
func readCharset(t *table) (string, error) {
	const entrySize = 9
	count := t.int32()
	entries := t.part(count, entrySize)
	t.take(-count & 3) // padding to a multiple of 4 bytes
	names := t.take(t.int32())
	if t.short {
		return "", truncated("properties")
	}
	text := func(at int) string {
		const longest = 256 // no string that we need is longer
		if at < 0 || at >= len(names) {
			return ""
		}
		text, _, _ := bytes.Cut(names[at:min(at+longest, len(names))], []byte{0})
		return string(text)
	}
	var registry, encoding, fontName string
	for range count {
		name := text(entries.int32())
		isText := entries.uint8() != 0
		value := entries.int32()
		switch {
		case !isText:
		case name == "CHARSET_REGISTRY":
			registry = text(value)
		case name == "CHARSET_ENCODING":
			encoding = text(value)
		case name == "FONT":
			fontName = text(value)
		}
	}
	return charset.Name(registry, encoding, fontName), nil
}

// readEncoded returns the glyphs that have a code. The table is a grid of glyph numbers.
// A code's high byte is the row, and its low byte is the column.
func readEncoded(t *table, glyphs *glyphReader) ([]codec.Glyph, error) {
	const noGlyph = 0xffff
	firstColumn, lastColumn := t.uint16(), t.uint16()
	firstRow, lastRow := t.uint16(), t.uint16()
	t.uint16() // the default character
	if t.short {
		return nil, truncated("encodings")
	}
	if max(lastColumn, lastRow) > 0xff {
		return nil, errors.New("its codes have more than two bytes")
	}
	found := make([]codec.Glyph, 0, min(glyphs.count, noGlyph))
	for row := firstRow; row <= lastRow; row++ {
		for column := firstColumn; column <= lastColumn; column++ {
			index := t.uint16()
			if t.short {
				return nil, truncated("encodings")
			}
			if index == noGlyph {
				continue
			}
			g, err := glyphs.read(index)
			g.Code = rune(row<<8 | column)
			if err != nil {
				return nil, message.Wrap("glyph %d %s", g.Code, err)
			}
			found = append(found, g)
		}
	}
	return found, nil
}

// A glyphReader reads glyphs by their numbers.
type glyphReader struct {
	count int
	// metrics has a record of metricSize bytes for each glyph.
	metrics    table
	metricSize int
	// offsets says where each glyph starts in pixels.
	offsets table
	pixels  []byte
	budget  limit.Budget
	// hasPartialWord is set once a glyph ends inside a word whose bytes are reversed.
	// bdftopcf then writes only a part of that word, and the rest is lost.
	hasPartialWord bool
}

func newGlyphReader(metrics, bitmaps *table) (*glyphReader, error) {
	r := &glyphReader{}
	if metrics.format&compressedMetrics != 0 {
		r.count = metrics.uint16()
		r.metricSize = 5 // five bytes
	} else {
		r.count = metrics.int32()
		r.metricSize = 12 // five 16-bit numbers, and 16 bits of attributes
	}
	r.metrics = metrics.part(r.count, r.metricSize)
	if metrics.short {
		return nil, truncated("metrics")
	}
	r.offsets = bitmaps.part(bitmaps.int32(), 4)
	sizes := bitmaps.part(4, 4) // the size of the pixel data, for each of the four ways to pad rows
	sizes.take(4 * (bitmaps.format & rowPadMask))
	r.pixels = bitmaps.take(sizes.int32())
	if bitmaps.short {
		return nil, truncated("bitmaps")
	}
	return r, nil
}

// read returns a glyph without its code. An error continues a sentence such as "glyph 65 ...".
func (r *glyphReader) read(index int) (codec.Glyph, error) {
	metrics, offsets := r.metrics, r.offsets // copies, because reading consumes a table
	metrics.take(index * r.metricSize)
	offsets.take(index * 4)
	left, right := metrics.metric(), metrics.metric()
	advance := metrics.metric()
	ascent, descent := metrics.metric(), metrics.metric()
	start := offsets.int32()
	if metrics.short || offsets.short {
		return codec.Glyph{}, errors.New("is not in it")
	}
	g := codec.Glyph{Advance: advance, Offset: image.Pt(left, -ascent)}
	size := image.Pt(right-left, ascent+descent)
	if size.X < 0 || size.Y < 0 {
		return g, errors.New("has a negative size")
	}
	err := r.budget.Take(size, g.Offset, advance)
	if err == nil {
		g.Bitmap, err = r.readBitmap(start, size)
	}
	return g, err
}

// readBitmap unpacks the bitmap at an offset in the pixel data.
func (r *glyphReader) readBitmap(start int, size image.Point) (*codec.Bitmap, error) {
	format := r.offsets.format
	pad := 1 << (format & rowPadMask)
	stride := (size.X + 8*pad - 1) / (8 * pad) * pad

	// The index of a byte is XORed with flipBytes, and the index of a bit with flipBits.
	// If the byte order differs from the bit order, the bytes of each word are reversed.
	var flipBytes, flipBits int
	isBigEndian, isHighBitFirst := format&bigEndian != 0, format&highBitFirst != 0
	wordSize := 1 << ((format >> scanUnitShift) & 3)
	if isBigEndian != isHighBitFirst && wordSize <= maxWordSize {
		flipBytes = wordSize - 1
	}
	if isHighBitFirst {
		flipBits = 7
	}

	length := stride * size.Y
	// As in FreeType, the bytes after a glyph's last whole word stay in their order.
	wholeWords := length &^ flipBytes
	r.hasPartialWord = r.hasPartialWord || wholeWords < length
	if start < 0 || start > len(r.pixels)-length {
		return nil, errors.New("has its pixels outside the file")
	}
	bitmap := codec.NewBitmap(size.X, size.Y)
	for y := range size.Y {
		row := bitmap.Row(y)
		for left := 0; left < len(row); left += 8 {
			at := y*stride + left/8
			if at < wholeWords {
				at ^= flipBytes
			}
			packed := r.pixels[start+at]
			pixels := row[left:min(left+8, len(row))]
			for x := range pixels {
				bit := (x ^ flipBits) & 7
				pixels[x] = (packed>>bit)&1 != 0
			}
		}
	}
	return bitmap, nil
}

// A table reads numbers in its own byte order. A read past its end gives zero, and sets short.
type table struct {
	format int
	rest   []byte
	short  bool
}

// findTable returns the table of a kind, after its format word. A missing table has short set.
func findTable(data []byte, kind int) *table {
	contents := table{rest: data}
	contents.take(len(magic))
	for count := contents.int32(); count > 0 && !contents.short; count-- {
		found := contents.int32()
		// Skip the format and the size. The size is often wrong, so each table runs to the end of the file.
		contents.take(8)
		offset := contents.int32()
		if found == kind && !contents.short {
			t := &table{rest: data}
			t.take(offset)
			t.format = t.int32()
			return t
		}
	}
	return &table{short: true}
}

func (t *table) take(n int) []byte {
	if n < 0 || n > len(t.rest) {
		t.rest, t.short = nil, true
		return nil
	}
	taken := t.rest[:n]
	t.rest = t.rest[n:]
	return taken
}

// part takes count entries of one size, as a table of their own.
func (t *table) part(count, size int) table {
	count = min(max(count, -1), len(t.rest)+1) // a bad count stays bad, but cannot overflow the product
	return table{format: t.format, rest: t.take(count * size)}
}

// unsigned takes a number of up to 4 bytes.
func (t *table) unsigned(size int) uint32 {
	var word [4]byte
	if t.format&bigEndian != 0 {
		copy(word[4-size:], t.take(size))
		return binary.BigEndian.Uint32(word[:])
	}
	copy(word[:], t.take(size))
	return binary.LittleEndian.Uint32(word[:])
}

func (t *table) uint8() int  { return int(t.unsigned(1)) }
func (t *table) uint16() int { return int(t.unsigned(2)) }
func (t *table) int32() int  { return int(int32(t.unsigned(4))) }

// metric takes one field of a glyph's metrics. A compressed field is one byte, with 0x80 added.
func (t *table) metric() int {
	if t.format&compressedMetrics != 0 {
		return t.uint8() - 0x80
	}
	return int(int16(t.unsigned(2)))
}
