package lvgl

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/pixbake/pixbake/codec"
)

// fontHead is the table "head". Its fields are exported for encoding/binary.
type fontHead struct {
	Version                          uint32
	Tables, Size                     uint16 // Tables are those that follow
	Ascent, Descent                  int16
	TypoAscent, TypoDescent, LineGap int16
	MinY, MaxY                       int16
	DefaultAdvance, KernScale        uint16
	WideLoca, WidePairs, Sixteenths  uint8
	BPP, XYBits, WHBits, AdvanceBits uint8
	Packing, Subpixels, _            uint8
	UnderlinePosition                int16
	UnderlineThickness               uint16
}

const (
	tableHeadSize = 8
	fileMapSize   = 16
	kernPairs     = 0 // the kinds of "kern"
	kernClasses   = 3
)

// EncodeFontFile returns f as the .bin file that LVGL loads at run time. Those
// for 7 and 8 have the maps of [Font.Guards] too, and that for 7 starts each bitmap on a byte.
//
// The file is four or five tables. Each starts with its length (32 bits) and
// its name, which offsets count in, and is padded to 4 bytes:
//
//	head   the line, and the bits of each field of a glyph
//	cmap   a count; 16 bytes for each map; their lists
//	loca   a count; each glyph's offset in glyf
//	glyf   for each glyph, as bits: advance, x, y, width, height, pixels
//	kern   pairs or classes
func EncodeFontFile(f *codec.Font, compress bool, v Version) ([]byte, error) {
	font, bitmaps, err := build(f, compress, fileMapSize)
	if err != nil {
		return nil, err
	}
	if v <= V8 {
		font.Maps = append(font.Guards(), font.Maps...)
	}
	head := font.head()
	if v == V7 {
		head.alignBitmaps()
	}
	glyf, offsets := font.glyfTable(head, bitmaps)
	loca := appendUint32s(nil, len(offsets))
	if offsets[len(offsets)-1] > math.MaxUint16 {
		head.WideLoca, loca = 1, appendUint32s(loca, offsets...)
	} else {
		loca = appendUint16s(loca, offsets...)
	}
	kern := font.kernTable()
	if kern != nil {
		head.Tables++
	}
	headTable, err := binary.Append(nil, binary.LittleEndian, head)
	if err != nil {
		return nil, err
	}
	file := appendTable(nil, "head", headTable)
	file = appendTable(file, "cmap", font.cmapTable())
	file = appendTable(file, "loca", loca)
	file = appendTable(file, "glyf", glyf)
	if kern != nil {
		file = appendTable(file, "kern", kern)
	}
	return file, nil
}

func appendTable(file []byte, name string, content []byte) []byte {
	padding := -len(content) & 3
	file = append(appendUint32s(file, tableHeadSize+len(content)+padding), name...)
	return append(append(file, content...), make([]byte, padding)...)
}

func (f *Font) head() fontHead {
	ascent, descent := int16(f.LineHeight-f.BaseLine), int16(-f.BaseLine)
	h := fontHead{
		Version: 1, Tables: 3, Size: uint16(f.LineHeight),
		Ascent: ascent, Descent: descent, TypoAscent: ascent, TypoDescent: descent,
		MinY: math.MaxInt16, MaxY: math.MinInt16,
		KernScale: uint16(max(f.KernScale, sixteenths)), BPP: uint8(f.BPP), Packing: uint8(f.Packing),
		UnderlinePosition: int16(f.UnderlinePosition), UnderlineThickness: uint16(f.UnderlineThickness),
	}
	if widePairs(f.Pairs) {
		h.WidePairs = 1
	}
	width := func(v int) uint8 { return uint8(bits.Len(uint(v))) }
	monospaced := true
	for _, g := range f.Glyphs[1:] {
		h.MinY, h.MaxY = min(h.MinY, int16(g.Y)), max(h.MaxY, int16(min(g.Y+g.Height, math.MaxInt16)))
		h.XYBits = max(h.XYBits, 1+width(max(g.X, ^g.X, g.Y, ^g.Y)))
		h.WHBits = max(h.WHBits, width(max(g.Width, g.Height)))
		h.AdvanceBits = max(h.AdvanceBits, width(g.Advance/sixteenths))
		monospaced = monospaced && g.Advance == f.Glyphs[1].Advance
	}
	if monospaced {
		h.AdvanceBits, h.DefaultAdvance = 0, uint16(f.Glyphs[1].Advance/sixteenths)
	}
	return h
}

// alignBitmaps widens a glyph's fields to whole bytes. Otherwise LVGL 7 loses the last bits of each bitmap.
func (h *fontHead) alignBitmaps() {
	h.AdvanceBits += h.AdvanceBits % 2
	for (h.AdvanceBits+2*h.XYBits+2*h.WHBits)%8 != 0 {
		h.WHBits++
	}
}

func (f *Font) cmapTable() []byte {
	table := appendUint32s(nil, len(f.Maps))
	listsAt := tableHeadSize + len(table) + fileMapSize*len(f.Maps)
	var lists []byte
	for _, m := range f.Maps {
		at := 0
		if m.Kind != Format0Tiny {
			at = listsAt + len(lists)
		}
		table = appendUint32s(table, at, int(m.Start))
		table = appendUint16s(table, m.Length, m.FirstGlyph, len(m.Codes)+len(m.IDs), int(m.Kind))
		for _, code := range m.Codes {
			lists = appendUint16s(lists, int(code))
		}
		for _, id := range m.IDs {
			lists = append(lists, byte(id))
		}
	}
	return append(table, lists...)
}

func (f *Font) glyfTable(h fontHead, bitmaps []bitString) (table []byte, offsets []int) {
	offsets = []int{tableHeadSize} // glyph 0 takes no room
	for id := 1; id < len(f.Glyphs); id++ {
		g, record := f.Glyphs[id], bitString{}
		record.write(g.Advance/sixteenths, int(h.AdvanceBits))
		record.write(g.X, int(h.XYBits))
		record.write(g.Y, int(h.XYBits))
		record.write(g.Width, int(h.WHBits))
		record.write(g.Height, int(h.WHBits))
		record.append(bitmaps[id])
		// The reader of runs looks a byte ahead, which after the last is not the font's.
		if f.Packing != Plain && record.bits%8 == 0 && bitmaps[id].bits > 0 && noInk(f.Glyphs[id+1:]) {
			record.write(0, 8)
		}
		offsets = append(offsets, tableHeadSize+len(table))
		table = append(table, record.data...)
	}
	return table, offsets
}

func noInk(glyphs []Glyph) bool {
	for _, g := range glyphs {
		if g.Width > 0 {
			return false
		}
	}
	return true
}

func (f *Font) kernTable() []byte {
	var table []byte
	if c := f.Classes; c != nil {
		table = appendUint16s(appendUint32s(nil, kernClasses), len(c.Left))
		table = append(append(append(table, byte(c.LeftCount), byte(c.RightCount)), c.Left...), c.Right...)
		for _, v := range c.Values {
			table = append(table, byte(v))
		}
	}
	if len(f.Pairs) > 0 {
		table = appendUint32s(nil, kernPairs, len(f.Pairs))
		wide := widePairs(f.Pairs)
		for _, p := range f.Pairs {
			if wide {
				table = appendUint16s(table, int(p.Left), int(p.Right))
			} else {
				table = append(table, byte(p.Left), byte(p.Right))
			}
		}
		for _, p := range f.Pairs {
			table = append(table, byte(p.Value))
		}
	}
	return table
}
