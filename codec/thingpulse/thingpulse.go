// Package thingpulse encodes fonts for ThingPulse's OLEDDisplay library.
//
//	widest  height  first code  count
//	for each code: offset, 16 bits with the high byte first  bytes  width
//	the glyphs
//
// An offset counts from the first glyph, and is ffff for a blank. A glyph goes
// column by column, each in (height+7)/8 bytes with bit 0 on top. Zeros at its
// end are left out, unless it has over 255 bytes: then it is whole, and its count is 0.
package thingpulse

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
)

// MaxCode is the last code that a font can hold.
const MaxCode = 0xff

const (
	headerSize, entrySize = 4, 4
	blank                 = 0xffff
)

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
	// The library draws whole bytes, so ink may hang below the line as far as the last one goes.
	if pagesIn(line.Ascent+f.Descent) == pagesIn(line.Height()) {
		p.Descent = f.Descent
	}
	first := p.Glyphs[0].Code
	count := int(p.Glyphs[len(p.Glyphs)-1].Code-first) + 1
	if count > math.MaxUint8 {
		return nil, errors.New("the codes run from 0 to 255, and the library counts at most 255; leave out the first")
	}
	table := append([]byte{0, byte(p.Ascent + p.Descent), byte(first), byte(count)}, bytes.Repeat([]byte{0xff, 0xff, 0, 0}, count)...)
	if size := len(table) + len(p.Data); size > blank {
		return nil, fmt.Errorf("the font takes %d bytes, and the library reaches %d; use a smaller font, or fewer characters", size, blank)
	}
	for _, g := range p.Glyphs {
		entry, size := table[headerSize+entrySize*int(g.Code-first):], g.End-g.Start
		table[0], entry[3] = max(table[0], byte(g.Width)), byte(g.Width)
		if size > 0 {
			entry[0], entry[1] = byte(g.Start>>8), byte(g.Start)
		}
		if size <= math.MaxUint8 {
			entry[2] = byte(size)
		}
	}
	glyphs.Prefix(p, table)
	return p, nil
}

func pagesIn(rows int) int { return (rows + 7) / 8 }

func encodeGlyph(g codec.Glyph) []byte {
	b := g.Bitmap
	pages := pagesIn(b.Height)
	data := make([]byte, b.Width*pages)
	for i, lit := range b.Pix {
		if x, y := i%b.Width, i/b.Width; lit {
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
	if len(data) < headerSize || data[1] == 0 || int(data[2])+int(data[3]) > MaxCode+1 || len(data) < headerSize+entrySize*int(data[3]) {
		return nil, errNoFont
	}
	height, count := int(data[1]), int(data[3])
	pages, bitmaps, reached := pagesIn(height), data[headerSize+entrySize*count:], 0
	f := &codec.Font{Ascent: ascent, Descent: height - ascent}
	for i := range count {
		entry := data[headerSize+entrySize*i:]
		start, size, width := int(entry[0])<<8|int(entry[1]), int(entry[2]), int(entry[3])
		switch {
		case start == blank && width == 0:
			continue
		case start == blank:
			start, size = 0, 0
		case size == 0:
			size = width * pages
		}
		reached = max(reached, start+size)
		if reached > len(bitmaps) {
			return nil, errNoFont
		}
		// The library draws all the bytes, also past the advance and below the line.
		b := codec.NewBitmap(max(width, (size+pages-1)/pages), 8*pages)
		for at := range 8 * size {
			b.Set(at/8/pages, at%(8*pages), bitmaps[start+at/8]>>(at%8)&1 != 0)
		}
		f.Glyphs = append(f.Glyphs, codec.Glyph{Code: rune(data[2]) + rune(i), Advance: width, Offset: image.Pt(0, -ascent), Bitmap: b})
	}
	if len(f.Glyphs) == 0 || len(bitmaps) > reached+1 {
		return nil, errNoFont
	}
	return f, nil
}
