package format

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

// cells describes a font format in which every glyph is a cell: a picture as tall
// as the line and as wide as the glyph's advance. No library reads such a font, so
// the generated code has lookup tables, and functions that find a glyph with them.
type cells struct {
	// c and python are the draw calls, as patterns for [decl.Block.SetCall].
	c, python string
	// frameBuffer is the constant in MicroPython's framebuf for a glyph's bytes, if there is one.
	frameBuffer string
	// lineSize returns the number of bytes of a glyph to print on each line.
	lineSize func(codec.PackedGlyph) int
	// columnSize returns the bytes in a column of a glyph, as the fraction bytes/columns.
	// It is nil for a format that stores glyphs by rows.
	columnSize func(height int) (bytes, columns int)
	// rustLit is a Rust expression that reports whether the pixel at (x, y) of data is lit.
	rustLit string
	// goLit is Go source that runs the statement $set if the pixel at (column, row) of g.Data is lit.
	goLit string
	// more, if set, adds the format's other declarations in C.
	more func(*decl.Block, *cellFont)
}

// A cellFont is the data of the snippets in cells.tmpl.
type cellFont struct {
	// Name is the prefix of the functions' names, and Upper is the prefix of the constants' names.
	Name, Upper string
	// Data is the name of the array of bitmaps.
	Data string
	// These are the lookup tables. A table that the font does not need has no Name. See [cellTables].
	Codes, Widths, Offsets decl.Table
	// First is the lowest code. It takes the place of Codes.
	First int
	// GlyphSize is the number of bytes in the first glyph. It takes the place of Offsets.
	GlyphSize int
	// A column of a glyph takes ColumnBytes/Columns bytes.
	ColumnBytes, Columns int
	// FrameBuffer and RustLit are copied from [cells].
	FrameBuffer, RustLit string
	Progmem              bool
}

func (c cells) code() Code[*EncodedFont] {
	return Code[*EncodedFont]{decl.C: c.inC, decl.Go: c.inGo, decl.Python: c.inPython, decl.Rust: c.inRust}
}

// cellTables returns the lookup tables, which have an entry for each glyph. The Name of each is only its suffix.
//
// A table that the font does not need is left empty. Consecutive codes need no table
// of codes, and glyphs that all have the same width need no widths and no offsets.
func cellTables(p *codec.PackedFont) (codes, widths, offsets decl.Table) {
	tableOf := func(suffix string, field func(codec.PackedGlyph) int) decl.Table {
		values := make([]int, len(p.Glyphs))
		for i, g := range p.Glyphs {
			values[i] = field(g)
		}
		return decl.Table{Name: suffix, Values: values, ElementSize: decl.UintSize(values...)}
	}
	first, last := codeRange(p)
	if hasGaps := int(last-first) >= len(p.Glyphs); hasGaps {
		codes = tableOf("codes", func(g codec.PackedGlyph) int { return int(g.Code) })
		codes.Hex = true
	}
	hasOtherWidth := func(g codec.PackedGlyph) bool { return g.Width != p.Glyphs[0].Width }
	if slices.ContainsFunc(p.Glyphs, hasOtherWidth) {
		widths = tableOf("widths", func(g codec.PackedGlyph) int { return g.Width })
		offsets = tableOf("offsets", func(g codec.PackedGlyph) int { return g.Start })
	}
	return codes, widths, offsets
}

// cellFontSize returns the number of bytes in the lookup tables.
func cellFontSize(p *codec.PackedFont) int {
	codes, widths, offsets := cellTables(p)
	return (codes.ElementSize + widths.ElementSize + offsets.ElementSize) * len(p.Glyphs)
}

func (c cells) newFont(b *decl.Block, f *EncodedFont, dataName string) *cellFont {
	first := f.Packed.Glyphs[0]
	font := &cellFont{
		Name:        b.Func(""),
		Upper:       b.Const(""),
		Data:        dataName,
		First:       int(first.Code),
		GlyphSize:   first.End - first.Start,
		FrameBuffer: c.frameBuffer,
		RustLit:     c.rustLit,
		Progmem:     b.Progmem,
	}
	if c.columnSize != nil {
		font.ColumnBytes, font.Columns = c.columnSize(first.Height)
	}
	font.Codes, font.Widths, font.Offsets = cellTables(f.Packed)
	for _, table := range font.tables() {
		table.Name = b.Private(table.Name)
		table.Length = b.Const("count")
		table.Private = b.Language == decl.Rust
	}
	return font
}

// tables returns the lookup tables that the font needs.
func (f *cellFont) tables() []*decl.Table {
	all := []*decl.Table{&f.Codes, &f.Widths, &f.Offsets}
	return slices.DeleteFunc(all, func(t *decl.Table) bool { return t.Name == "" })
}

// declare declares the font's arrays, followed by a snippet of cells.tmpl.
// functions lists the suffixes of the functions that the snippet declares.
func (c cells) declare(b *decl.Block, f *EncodedFont, snippet string, functions ...string) *cellFont {
	declareFont(b, f)
	font := c.newFont(b, f, b.Var("bitmaps"))
	b.Add(decl.Bytes{Name: font.Data, Parts: glyphParts(f.Packed, c.lineSize), Length: b.Const("size")})
	for _, table := range font.tables() {
		if b.Language == decl.Python {
			b.Add(table.BigEndian())
		} else {
			b.Add(*table)
		}
	}
	for _, function := range functions {
		b.Claim(b.Func(function))
	}
	b.Add(decl.Snippet{File: "cells", Name: snippet, Data: font})
	return font
}

func (c cells) inC(b *decl.Block, f *EncodedFont) {
	b.SetCall(c.c)
	b.Headers = []string{"stddef.h"}
	font := c.declare(b, f, "c", "glyph")
	if b.Progmem && len(font.tables()) > 0 {
		b.Share("read", decl.Snippet{File: "c", Name: "read"}) // declares PIXBAKE_READ
	}
	if c.more != nil {
		c.more(b, font)
	}
}

// ReadC returns a C statement that declares variable, with the value of t[index].
func (f *cellFont) ReadC(t decl.Table, variable, index string) string {
	declaration := decl.UintType(t.ElementSize) + " " + variable
	if f.Progmem {
		return fmt.Sprintf("%s; PIXBAKE_READ(%s, %s[%s]);", declaration, variable, t.Name, index)
	}
	return fmt.Sprintf("%s = %s[%s];", declaration, t.Name, index)
}

func (c cells) inPython(b *decl.Block, f *EncodedFont) {
	b.SetCall(c.python)
	c.declare(b, f, "python", "glyph", "text_width", "draw")
}

// ReadPython returns a Python expression for t[index], where t is stored as big-endian bytes.
func (*cellFont) ReadPython(t decl.Table, index string) string {
	if t.ElementSize == 1 {
		return fmt.Sprintf("%s[%s]", t.Name, index)
	}
	start := fmt.Sprintf("%s * %d", index, t.ElementSize)
	end := fmt.Sprintf("(%s + 1) * %d", index, t.ElementSize)
	return fmt.Sprintf(`int.from_bytes(%s[%s : %s], "big")`, t.Name, start, end)
}

func (c cells) inRust(b *decl.Block, f *EncodedFont) {
	b.SetCall(`display.draw_iter({func}_pixels("text").map(|p| Pixel(top_left + Point::from(p), color)))?;`)
	c.declare(b, f, "rust", "glyph", "text_width", "pixels")
}

func (c cells) inGo(b *decl.Block, f *EncodedFont) {
	font := c.newFont(b, f, b.Private("data"))
	drawPixel := goSource(c.goLit, goValues{"set": goSetPixel})
	code := goFont{
		findGlyph: goSource(`
			$findIndex
			$findBitmap
			g.Height, g.Advance = $height, g.Width
			return g, true`,
			goValues{
				"findIndex":  font.goFindIndex(b),
				"findBitmap": font.goFindBitmap(b),
				"height":     b.Const("height"),
			}),
		drawGlyph:    goEachPixel(drawPixel),
		readsNumbers: max(font.Codes.ElementSize, font.Widths.ElementSize, font.Offsets.ElementSize) > 1,
	}
	code.declare(b, f, glyphParts(f.Packed, c.lineSize))
	for _, table := range font.tables() {
		b.Add(table.BigEndian())
	}
}

// goFindIndex returns Go code that sets i to the index of the glyph for r, or returns if there is none.
func (f *cellFont) goFindIndex(b *decl.Block) jen.Code {
	values := goValues{"count": b.Const("count")}
	if f.Codes.Name == "" {
		values["minusFirst"] = ""
		if f.First != 0 {
			values["minusFirst"] = "- " + hex(f.First)
		}
		return goSource(`
			i := int(r) $minusFirst
			if i < 0 || i >= $count {
				return g, false
			}`, values)
	}
	values["codeAtMiddle"] = readGo(f.Codes, "middle")
	values["codeAtI"] = readGo(f.Codes, "i")
	return goSource(`
		i, end := 0, $count
		for i < end {
			if middle := (i + end) / 2; $codeAtMiddle < int(r) {
				i = middle + 1
			} else {
				end = middle
			}
		}
		if i == $count || $codeAtI != int(r) {
			return g, false
		}`, values)
}

// goFindBitmap returns Go code that sets g.Width and g.Data for the glyph at index i.
func (f *cellFont) goFindBitmap(b *decl.Block) jen.Code {
	if f.Widths.Name == "" {
		return goSource(`
			g.Width = $width
			g.Data = $data[i*$size : (i+1)*$size]`,
			goValues{"width": b.Const("width"), "data": f.Data, "size": f.GlyphSize})
	}
	size := fmt.Sprintf("g.Width * %d", f.ColumnBytes)
	if f.Columns > 1 {
		size += fmt.Sprintf(" / %d", f.Columns)
	}
	return goSource(`
		g.Width = $width
		start := $offset
		g.Data = $data[start : start+$size]`,
		goValues{"width": readGo(f.Widths, "i"), "offset": readGo(f.Offsets, "i"), "data": f.Data, "size": size})
}

// readGo returns a Go expression for t[index], where t is stored as big-endian bytes.
func readGo(t decl.Table, index string) string {
	if t.ElementSize == 1 {
		return fmt.Sprintf("int(%s[%s])", t.Name, index)
	}
	return fmt.Sprintf("f.number(%s, %s*%d, %d)", t.Name, index, t.ElementSize, t.ElementSize)
}
