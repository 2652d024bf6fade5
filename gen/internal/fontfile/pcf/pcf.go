// Package pcf reads X11's Portable Compiled Format, the binary form of BDF.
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
	rowPadMask        = 3 // rows are padded to 1<<this bytes
	bigEndian         = 1 << 2
	highBitFirst      = 1 << 3
	scanUnitShift     = 4 // two bits: pixels come in words of 1<<these bytes
	compressedMetrics = 1 << 8
)

// Is reports whether data starts like a PCF file.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// Decode reads a font.
func Decode(data []byte) (*charset.Font, error) {
	f, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("the font is damaged: %w; get a fresh copy", err)
	}
	return f, nil
}

func decode(data []byte) (*charset.Font, error) {
	f := &charset.Font{}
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
		return nil, cut("accelerators")
	}
	if err := limit.Distances("an ascent or descent", f.Ascent, f.Descent); err != nil {
		return nil, fmt.Errorf("it %w", err)
	}
	glyphs, err := newGlyphReader(findTable(data, metricsTable), findTable(data, bitmapsTable))
	if err != nil {
		return nil, err
	}
	f.Glyphs, err = readEncoded(findTable(data, encodingsTable), glyphs)
	return f, err
}

func cut(table string) error { return fmt.Errorf("its %s are missing or cut short", table) }

func readCharset(t *table) (string, error) {
	const entrySize = 9
	count := t.int32()
	entries := t.part(count, entrySize)
	t.take(-count & 3)
	names := t.take(t.int32())
	if t.short {
		return "", cut("properties")
	}
	text := func(at int) string {
		const longest = 256 // of the texts that matter here
		if at < 0 || at >= len(names) {
			return ""
		}
		text, _, _ := bytes.Cut(names[at:min(at+longest, len(names))], []byte{0})
		return string(text)
	}
	var registry, encoding, fontName string
	for range count {
		name, isText, value := text(entries.int32()), entries.uint8() != 0, entries.int32()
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

// readEncoded returns the glyphs that have a code. The table is a grid of
// glyph numbers, whose row is a code's high byte and whose column its low one.
func readEncoded(t *table, glyphs *glyphReader) ([]codec.Glyph, error) {
	const noGlyph = 0xffff
	firstColumn, lastColumn, firstRow, lastRow := t.uint16(), t.uint16(), t.uint16(), t.uint16()
	t.uint16() // the default character
	if t.short {
		return nil, cut("encodings")
	}
	if max(lastColumn, lastRow) > 0xff {
		return nil, errors.New("its codes have more than two bytes")
	}
	found := make([]codec.Glyph, 0, min(glyphs.count, noGlyph))
	for row := firstRow; row <= lastRow; row++ {
		for column := firstColumn; column <= lastColumn; column++ {
			index := t.uint16()
			if t.short {
				return nil, cut("encodings")
			}
			if index == noGlyph {
				continue
			}
			g, err := glyphs.read(index)
			g.Code = rune(row<<8 | column)
			if err != nil {
				return nil, fmt.Errorf("glyph %d %w", g.Code, err)
			}
			found = append(found, g)
		}
	}
	return found, nil
}

type glyphReader struct {
	count            int
	metrics, offsets table
	metricSize       int
	pixels           []byte
	budget           limit.Budget
}

func newGlyphReader(metrics, bitmaps *table) (*glyphReader, error) {
	r := &glyphReader{}
	if metrics.format&compressedMetrics != 0 {
		r.count, r.metricSize = metrics.uint16(), 5
	} else {
		r.count, r.metricSize = metrics.int32(), 12
	}
	r.metrics = metrics.part(r.count, r.metricSize)
	if metrics.short {
		return nil, cut("metrics")
	}
	r.offsets = bitmaps.part(bitmaps.int32(), 4)
	sizes := bitmaps.part(4, 4) // of the pixels, for each way to pad rows
	sizes.take(4 * (bitmaps.format & rowPadMask))
	r.pixels = bitmaps.take(sizes.int32())
	if bitmaps.short {
		return nil, cut("bitmaps")
	}
	return r, nil
}

func (r *glyphReader) read(index int) (codec.Glyph, error) {
	metrics, offsets := r.metrics, r.offsets
	metrics.take(index * r.metricSize)
	offsets.take(index * 4)
	left, right, advance, ascent, descent := metrics.metric(), metrics.metric(), metrics.metric(), metrics.metric(), metrics.metric()
	start := offsets.int32()
	if metrics.short || offsets.short {
		return codec.Glyph{}, errors.New("is not in it")
	}
	g, size := codec.Glyph{Advance: advance, Offset: image.Pt(left, -ascent)}, image.Pt(right-left, ascent+descent)
	if err := r.budget.Take(size, g.Offset, advance); err != nil {
		return g, err
	}

	format := r.offsets.format
	pad := 1 << (format & rowPadMask)
	stride := (size.X + 8*pad - 1) / (8 * pad) * pad
	// Where bytes and bits run opposite ways, the bytes of each word are reversed.
	var flipBytes, flipBits int
	if (format&bigEndian != 0) != (format&highBitFirst != 0) {
		flipBytes = 1<<(format>>scanUnitShift&3) - 1
	}
	if format&highBitFirst != 0 {
		flipBits = 7
	}
	if length := stride * size.Y; start < 0 || start > len(r.pixels) || length > 0 && start+((length-1)|flipBytes) >= len(r.pixels) {
		return g, errors.New("has its pixels outside the file")
	}
	g.Bitmap = codec.NewBitmap(size.X, size.Y)
	for y := range size.Y {
		row := g.Bitmap.Row(y)
		for x := range row {
			row[x] = r.pixels[start+((y*stride+x/8)^flipBytes)]>>(x&7^flipBits)&1 != 0
		}
	}
	return g, nil
}

// A table reads numbers in its own byte order. Past its end it gives zeros, and is short.
type table struct {
	format int
	rest   []byte
	short  bool
}

func findTable(data []byte, kind int) *table {
	contents := table{rest: data}
	contents.take(len(magic))
	for count := contents.int32(); count > 0 && !contents.short; count-- {
		// A table's stated size is often wrong, so each runs to the file's end.
		found, _, _, offset := contents.int32(), contents.int32(), contents.int32(), contents.int32()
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
	return table{format: t.format, rest: t.take(min(max(count, -1), len(t.rest)+1) * size)}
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

func (t *table) metric() int {
	if t.format&compressedMetrics != 0 {
		return t.uint8() - 0x80
	}
	return int(int16(t.unsigned(2)))
}
