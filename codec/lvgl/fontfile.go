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
	Tables                           uint16 // how many tables follow this one
	Size                             uint16
	Ascent, Descent                  int16
	TypoAscent, TypoDescent, LineGap int16
	MinY, MaxY                       int16
	DefaultAdvance                   uint16 // of every glyph, if AdvanceBits is 0
	KernScale                        uint16
	WideLoca                         uint8 // 1 if offsets in "loca" have 32 bits, and 0 for 16
	WidePairs                        uint8 // 1 if glyph ids in "kern" have 16 bits, and 0 for 8
	Sixteenths                       uint8 // 1 if advances are in sixteenths of a pixel, and 0 for pixels
	BPP, XYBits, WHBits, AdvanceBits uint8
	Packing, Subpixels, _            uint8
	UnderlinePosition                int16
	UnderlineThickness               uint16
}

const (
	tableHeadSize = 8 // the length and the name
	fileMapSize   = 16
)

// The kinds of "kern" table.
const (
	kernPairs   = 0
	kernClasses = 3
)

// EncodeFontFile returns f as the .bin file that LVGL loads at run time. The
// package comment has its layout. A file for version 7 or 8 includes the maps of
// [Font.Guards], and a file for version 7 starts each bitmap at a whole byte.
func EncodeFontFile(f *codec.Font, compress bool, v Version) ([]byte, error) {
	font, bitmaps, err := buildFont(f, compress, fileMapSize)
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
		head.WideLoca = 1
		loca = appendUint32s(loca, offsets...)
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
	padding := -len(content) & 3 // up to a multiple of 4
	file = appendUint32s(file, tableHeadSize+len(content)+padding)
	file = append(file, name...)
	file = append(file, content...)
	return append(file, make([]byte, padding)...)
}

func (f *Font) head() fontHead {
	ascent, descent := int16(f.LineHeight-f.BaseLine), int16(-f.BaseLine)
	h := fontHead{
		Version:            1,
		Tables:             3,
		Size:               uint16(f.LineHeight),
		Ascent:             ascent,
		Descent:            descent,
		TypoAscent:         ascent,
		TypoDescent:        descent,
		MinY:               math.MaxInt16,
		MaxY:               math.MinInt16,
		KernScale:          uint16(max(f.KernScale, sixteenths)),
		BPP:                uint8(f.BPP),
		Packing:            uint8(f.Packing),
		UnderlinePosition:  int16(f.UnderlinePosition),
		UnderlineThickness: uint16(f.UnderlineThickness),
	}
	if widePairs(f.Pairs) {
		h.WidePairs = 1
	}
	monospaced := true
	for _, g := range f.Glyphs[1:] {
		top := min(g.Y+g.Height, math.MaxInt16)
		h.MinY = min(h.MinY, int16(g.Y))
		h.MaxY = max(h.MaxY, int16(top))
		h.XYBits = max(h.XYBits, signedBits(g.X), signedBits(g.Y))
		h.WHBits = max(h.WHBits, unsignedBits(g.Width), unsignedBits(g.Height))
		h.AdvanceBits = max(h.AdvanceBits, unsignedBits(g.Advance/sixteenths))
		monospaced = monospaced && g.Advance == f.Glyphs[1].Advance
	}
	if monospaced {
		h.AdvanceBits = 0
		h.DefaultAdvance = uint16(f.Glyphs[1].Advance / sixteenths)
	}
	return h
}

// unsignedBits returns how many bits v needs.
func unsignedBits(v int) uint8 { return uint8(bits.Len(uint(v))) }

// signedBits returns how many bits v needs in two's complement.
func signedBits(v int) uint8 { return 1 + unsignedBits(max(v, ^v)) }

// alignBitmaps widens a glyph's fields until together they fill whole bytes.
// Otherwise LVGL 7 loses the last bits of each bitmap.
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
	offsets = []int{tableHeadSize} // glyph 0 has no record
	for id := 1; id < len(f.Glyphs); id++ {
		g := f.Glyphs[id]
		var record bitString
		record.write(g.Advance/sixteenths, int(h.AdvanceBits))
		record.write(g.X, int(h.XYBits))
		record.write(g.Y, int(h.XYBits))
		record.write(g.Width, int(h.WHBits))
		record.write(g.Height, int(h.WHBits))
		record.append(bitmaps[id])
		// LVGL's decompressor reads one byte ahead. After the last bitmap, that byte must exist too.
		compressed := f.Packing != Plain && bitmaps[id].bits > 0
		if compressed && record.bits%8 == 0 && allBlank(f.Glyphs[id+1:]) {
			record.write(0, 8)
		}
		offsets = append(offsets, tableHeadSize+len(table))
		table = append(table, record.data...)
	}
	return table, offsets
}

func allBlank(glyphs []Glyph) bool {
	for _, g := range glyphs {
		if g.Width > 0 {
			return false
		}
	}
	return true
}

// kernTable returns nil if f has no kerning.
func (f *Font) kernTable() []byte {
	var table []byte
	if c := f.Classes; c != nil {
		table = appendUint32s(nil, kernClasses)
		table = appendUint16s(table, len(c.Left))
		table = append(table, byte(c.LeftCount), byte(c.RightCount))
		table = append(table, c.Left...)
		table = append(table, c.Right...)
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
