// Package u8x8 encodes fonts for U8x8, the part of U8g2 that needs no frame buffer.
//
// A font has a cell of one size for every code from its first to its last:
//
//	first  last  width/8  height/8  cell  cell ...
//
// A cell is a picture in pages, as in package ssd1306. The library draws
// on a grid of 8x8 tiles, so both sides of a cell are multiples of 8.
package u8x8

import (
	"errors"
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/internal/advice"
	"github.com/pixbake/pixbake/codec/internal/glyphs"
	"github.com/pixbake/pixbake/codec/ssd1306"
)

// MaxCode is the last code that a font can hold.
const MaxCode = 0xff

const (
	tile       = 8    // pixels along a side
	maxTiles   = 0xff // along a side of a cell
	headerSize = 4
	maxSize    = 1 << 16 // the library's offsets have 16 bits
)

// Encode returns f in the fewest tiles that hold all its ink. The glyphs of a
// monospaced font keep their positions, and those of a proportional font are centred in their cells.
// Codes that f lacks get blank cells.
func Encode(f *codec.Font) (*codec.PackedFont, error) {
	if err := glyphs.Check(f, MaxCode); err != nil {
		return nil, err
	}
	cells := cellsOf(f)
	size := cells[0].Size()
	first, last := f.Glyphs[0].Code, f.Glyphs[len(f.Glyphs)-1].Code
	cellSize := ssd1306.Size(size.X, size.Y)
	total := headerSize + int(last-first+1)*cellSize
	if total > maxSize || max(size.X, size.Y) > maxTiles*tile {
		return nil, advice.New(
			"cells of %dx%d for the codes %d to %d take %d bytes, and U8x8 reaches %d, and 255 tiles a side",
			size.X, size.Y, first, last, total, maxSize,
		).WithFix("use a smaller font, or codes that lie closer together")
	}
	p := &codec.PackedFont{
		Ascent:  -cells[0].Min.Y,
		Descent: cells[0].Max.Y,
		Data:    []byte{byte(first), byte(last), byte(size.X / tile), byte(size.Y / tile)},
	}
	for i, g := range f.Glyphs {
		gap := headerSize + int(g.Code-first)*cellSize - len(p.Data)
		p.Data = append(p.Data, make([]byte, gap)...)
		g = glyphs.Cut(g, cells[i])
		glyphs.Append(p, g, ssd1306.Encode(g.Bitmap))
	}
	return p, nil
}

// cellsOf returns each glyph's cell, relative to the pen.
func cellsOf(f *codec.Font) []image.Rectangle {
	cells, ink := glyphs.FixedCells(f, tile, 0)
	// Keep the font's own line if it is whole tiles and holds all ink. Otherwise centre the ink.
	top, height := -f.Ascent, f.Height()
	wholeTiles := height > 0 && height%tile == 0
	holdsInk := ink.Min.Y >= top && ink.Max.Y <= f.Descent
	if !wholeTiles || !holdsInk {
		height = max(ink.Dy()+tile-1, tile) / tile * tile
		top = ink.Min.Y - (height-ink.Dy())/2
	}
	for i := range cells {
		cells[i].Min.Y, cells[i].Max.Y = top, top+height
	}
	return cells
}

// Decode returns the font in data. The format has no baseline, so ascent says
// how many rows of a cell lie above it. If ascent is 0, all rows do.
func Decode(data []byte, ascent int) (*codec.Font, error) {
	if len(data) < headerSize || data[0] > data[1] || data[2] == 0 || data[3] == 0 {
		return nil, errors.New("it does not start with a first code, a last code, a width and a height")
	}
	first, last := rune(data[0]), rune(data[1])
	count := int(last-first) + 1
	width, height := int(data[2])*tile, int(data[3])*tile
	cellSize := ssd1306.Size(width, height)
	// The library's own fonts are strings, and so end in a zero.
	if extra := len(data) - headerSize - count*cellSize; extra != 0 && extra != 1 {
		return nil, fmt.Errorf("%d cells of %dx%d take %d bytes, not %d",
			count, width, height, headerSize+count*cellSize, len(data))
	}
	if ascent == 0 {
		ascent = height
	}
	f := &codec.Font{Ascent: ascent, Descent: height - ascent}
	for i := range count {
		b, err := ssd1306.Decode(data[headerSize+i*cellSize:][:cellSize], width, height)
		if err != nil {
			return nil, err
		}
		// A blank cell only fills a gap between codes, unless it is the space or the only cell.
		if code := first + rune(i); code == ' ' || count == 1 || !b.Ink().Empty() {
			g := codec.Glyph{Code: code, Advance: width, Offset: image.Pt(0, -ascent), Bitmap: b}
			f.Glyphs = append(f.Glyphs, g)
		}
	}
	return f, nil
}
