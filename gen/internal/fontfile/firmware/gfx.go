package firmware

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// maxCodes is how many a 16-bit range can span.
const maxCodes = 1 << 16

func (f *File) decodeGFX(v *variable) (*Font, error) {
	w := walker{File: f}
	bitmaps, table := w.follow(v, 0, "*bitmap", ""), w.follow(v, 0, "*glyph", gfxGlyph)
	if w.err != nil {
		return nil, w.err
	}
	first, last, yAdvance := v.get(0, "first"), v.get(0, "last"), v.get(0, "yAdvance")
	switch {
	case v.count() > 1:
		return nil, fmt.Errorf("%s is not a plain %s; write it as {bitmaps, glyphs, first, last, yAdvance}", v.name, gfxFont)
	case first < 0 || last < first || last >= maxCodes:
		return nil, fmt.Errorf("%s runs from code %d to %d; give it a first and a last from 0 to %d, in that order", v.name, first, last, maxCodes-1)
	}
	if err := limit.Distances("a yAdvance", yAdvance); err != nil {
		return nil, fmt.Errorf("%s %w; correct it", v.name, err)
	}

	font := &Font{Name: v.name}
	entries, codes := table.count(), last-first+1
	if entries != codes {
		font.Warnings = append(font.Warnings, message.Wrap("%s has %d glyphs for its %d codes, so only the first %d are read; make its last code 0x%02X",
			v.name, entries, codes, min(entries, codes), first+entries-1))
	}
	font.warnOfMacro(v, bitmaps, table)
	packed, err := pack(table, min(entries, codes), rune(first), bitmaps.data)
	if err == nil {
		font.Font, err = gfx.DecodeFont(packed)
	}
	if err != nil {
		return nil, damaged(v, err)
	}
	font.placeLine(yAdvance)
	return font, nil
}

func pack(table *variable, count int, first rune, data []byte) (*codec.PackedFont, error) {
	packed := &codec.PackedFont{Data: data}
	var budget limit.Budget
	for i := range count {
		g := codec.PackedGlyph{Code: first + rune(i), Width: table.get(i, "width"), Height: table.get(i, "height"), Advance: table.get(i, "xAdvance")}
		// An offset written as 0xfb is -5 in its int8_t. The library's y = 0 is the last row above the baseline.
		g.Offset = image.Pt(int(int8(table.get(i, "xOffset"))), int(int8(table.get(i, "yOffset")))-1)
		if err := budget.Take(image.Pt(g.Width, g.Height), g.Offset, g.Advance); err != nil {
			return nil, fmt.Errorf("%#U %w", g.Code, err)
		}
		if pixels := g.Width * g.Height; pixels > 0 {
			g.Start = table.get(i, "bitmapOffset")
			g.End = g.Start + gfx.Size(pixels, 1)
		}
		packed.Glyphs = append(packed.Glyphs, g)
	}
	return packed, nil
}

// placeLine puts the baseline in a line of that height, which a GFXfont leaves
// unsaid: rows to spare go above and below the ink alike, and the descent gives way first.
func (f *Font) placeLine(height int) {
	var ink image.Rectangle
	for _, g := range f.Glyphs {
		ink = ink.Union(g.Trim().Bounds())
	}
	ascent, descent := max(-ink.Min.Y, 0), max(ink.Max.Y, 0)
	spare := height - ascent - descent
	f.Descent = max(descent+min(spare, (spare+1)/2), 0)
	f.Ascent = height - f.Descent
}
