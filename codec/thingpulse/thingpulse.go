// Package thingpulse encodes fonts for ThingPulse's OLEDDisplay library.
//
//	header           [largest width] [height] [first code] [number of codes]
//	for each code    [offset, 16 bits, big-endian] [size in bytes] [width]
//	the bitmaps
//
// An offset counts from the first bitmap, and is 0xffff for a blank glyph. A bitmap
// is stored column by column. A column has (height+7)/8 bytes, with bit 0 on top.
//
// Zeros at the end of a bitmap are left out. If more than 255 bytes would remain,
// the bitmap is stored whole, and its size is given as 0.
package thingpulse

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"math"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// MaxCode is the last code that a font can hold.
const MaxCode = 0xff

const (
	headerSize = 4
	entrySize  = 4
	blank      = 0xffff // the offset of a glyph without a bitmap
	maxSize    = 0xffff // of a whole font
)

// An entry describes the glyph for one code.
type entry struct{ start, size, width int }

func (e entry) put(data []byte) {
	binary.BigEndian.PutUint16(data, uint16(e.start))
	data[2] = byte(e.size)
	data[3] = byte(e.width)
}

func readEntry(data []byte) entry {
	return entry{start: int(binary.BigEndian.Uint16(data)), size: int(data[2]), width: int(data[3])}
}

// Encode returns f as one array, with equal glyphs stored once.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	cells, ink := glyphs.Cells(f)
	line, err := glyphs.InCells(f, cells, ink, image.Pt(math.MaxUint8, math.MaxUint8))
	if err != nil {
		return nil, err
	}
	p := glyphs.Pack(line, encodeGlyph)
	// The library draws whole bytes. So the line need not grow for ink that
	// hangs below it, as long as that ink is within the last byte of a column.
	if pagesIn(line.Ascent+f.Descent) == pagesIn(line.Height()) {
		p.Descent = f.Descent
	}
	first := p.Glyphs[0].Code
	count := int(p.Glyphs[len(p.Glyphs)-1].Code-first) + 1
	if count > math.MaxUint8 {
		return nil, advice.New("the codes run from 0 to 255, and the library counts at most 255").
			WithFix("leave out the first")
	}
	table := make([]byte, headerSize+entrySize*count)
	if size := len(table) + len(p.Data); size > maxSize {
		return nil, advice.New("the font takes %d bytes, and the library reaches %d", size, maxSize).
			WithFix("use a smaller font, or fewer characters")
	}
	entries := table[headerSize:]
	for i := range count {
		entry{start: blank}.put(entries[entrySize*i:])
	}
	widest := 0
	for _, g := range p.Glyphs {
		entryFor(g).put(entries[entrySize*int(g.Code-first):])
		widest = max(widest, g.Width)
	}
	copy(table, []byte{byte(widest), byte(p.Ascent + p.Descent), byte(first), byte(count)})
	glyphs.Prefix(p, table)
	return p, nil
}

func entryFor(g codec.PackedGlyph) entry {
	e := entry{start: g.Start, size: g.End - g.Start, width: g.Width}
	switch {
	case e.size == 0:
		e.start = blank
	case e.size > math.MaxUint8:
		e.size = 0
	}
	return e
}

// pagesIn returns the bytes in a column of so many rows.
func pagesIn(rows int) int { return (rows + 7) / 8 }

func encodeGlyph(g codec.Glyph) []byte {
	b := g.Bitmap
	pages := pagesIn(b.Height)
	data := make([]byte, b.Width*pages)
	for i, lit := range b.Pix {
		if lit {
			x, y := i%b.Width, i/b.Width
			data[x*pages+y/8] |= 1 << (y % 8)
		}
	}
	if cut := bytes.TrimRight(data, "\x00"); len(cut) <= math.MaxUint8 {
		return data[:len(cut)]
	}
	return data
}

var errNoFont = errors.New("it is no ThingPulse font, or is damaged")

// Decode returns the font in data. The format has no baseline, so ascent says how many rows lie above it.
func Decode(data []byte, ascent int) (*codec.Font, error) {
	if len(data) < headerSize {
		return nil, errNoFont
	}
	height, first, count := int(data[1]), int(data[2]), int(data[3])
	bitmapsAt := headerSize + entrySize*count
	if height == 0 || first+count > MaxCode+1 || len(data) < bitmapsAt {
		return nil, errNoFont
	}
	pages := pagesIn(height)
	bitmaps := data[bitmapsAt:]
	used := 0 // the end of the last bitmap
	f := &codec.Font{Ascent: ascent, Descent: height - ascent}
	for i := range count {
		e := readEntry(data[headerSize+entrySize*i:])
		switch {
		case e.start == blank && e.width == 0:
			continue
		case e.start == blank:
			e.start, e.size = 0, 0
		case e.size == 0:
			e.size = e.width * pages
		}
		used = max(used, e.start+e.size)
		if used > len(bitmaps) {
			return nil, errNoFont
		}
		f.Glyphs = append(f.Glyphs, codec.Glyph{
			Code:    rune(first + i),
			Advance: e.width,
			Offset:  image.Pt(0, -ascent),
			Bitmap:  decodeBitmap(bitmaps[e.start:][:e.size], e.width, pages),
		})
	}
	// One spare byte is allowed at the end.
	if len(f.Glyphs) == 0 || len(bitmaps) > used+1 {
		return nil, errNoFont
	}
	return f, nil
}

// decodeBitmap draws all of data, as the library does, even past the width or below the line.
func decodeBitmap(data []byte, width, pages int) *codec.Bitmap {
	columns := (len(data) + pages - 1) / pages
	b := codec.NewBitmap(max(width, columns), 8*pages)
	for i, bits := range data {
		x, top := i/pages, 8*(i%pages)
		for row := range 8 {
			b.Set(x, top+row, bits&(1<<row) != 0)
		}
	}
	return b
}
