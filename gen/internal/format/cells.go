package format

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

// cells describes a font in which a glyph is a picture as tall as the line. No
// library reads those, so each language gets functions that find a glyph.
type cells struct {
	// c and python are patterns for [decl.Block.Use].
	c, python string
	// frameBuffer is MicroPython's constant for a glyph's bytes, if it has one.
	frameBuffer string
	row         func(codec.PackedGlyph) int
	// columnSize returns the bytes in a column of a glyph, as a fraction.
	columnSize func(height int) (bytes, columns int)
	// rustLit tests the pixel at (x, y) of data, and goLit is as for [eachPixel].
	rustLit string
	goLit   func(g *jen.Group, set jen.Code)
	// more, if set, declares what else the format has.
	more func(*decl.Block, *cellFont)
}

// A cellFont is what the snippets in cells.tmpl see.
type cellFont struct {
	// Name starts those of the functions, and Upper those of the constants.
	Name, Upper string
	// Data names the array of bitmaps.
	Data string
	// Codes has no Name when they run from First with no gap; nor have Widths and
	// Offsets when all glyphs have one width, and so one GlyphSize.
	Codes, Widths, Offsets decl.Table
	First, GlyphSize       int
	// Columns of a glyph take ColumnBytes.
	ColumnBytes, Columns int
	FrameBuffer, RustLit string
	Progmem              bool
}

func (c cells) code() Code[*EncodedFont] {
	return Code[*EncodedFont]{decl.C: c.inC, decl.Go: c.inGo, decl.Python: c.inPython, decl.Rust: c.inRust}
}

// cellTables returns the tables that find a glyph, named by their suffixes:
// codes unless they have no gaps, and widths and offsets unless all glyphs have one width.
func cellTables(p *codec.PackedFont) (codes, widths, offsets decl.Table) {
	column := func(name string, field func(codec.PackedGlyph) int) decl.Table {
		values := make([]int, len(p.Glyphs))
		for i, g := range p.Glyphs {
			values[i] = field(g)
		}
		return decl.Table{Name: name, Values: values, Size: decl.UintSize(values...)}
	}
	first, last := p.Glyphs[0], p.Glyphs[len(p.Glyphs)-1]
	if int(last.Code-first.Code) >= len(p.Glyphs) {
		codes = column("codes", func(g codec.PackedGlyph) int { return int(g.Code) })
		codes.Hex = true
	}
	if slices.ContainsFunc(p.Glyphs, func(g codec.PackedGlyph) bool { return g.Width != first.Width }) {
		widths = column("widths", func(g codec.PackedGlyph) int { return g.Width })
		offsets = column("offsets", func(g codec.PackedGlyph) int { return g.Start })
	}
	return codes, widths, offsets
}

// cellFontSize counts the bytes of the tables.
func cellFontSize(p *codec.PackedFont) int {
	codes, widths, offsets := cellTables(p)
	return (codes.Size + widths.Size + offsets.Size) * len(p.Glyphs)
}

func (c cells) font(b *decl.Block, f *EncodedFont, data string) *cellFont {
	first := f.Packed.Glyphs[0]
	font := &cellFont{
		Name: b.Func(""), Upper: b.Const(""), Data: data, First: int(first.Code), GlyphSize: first.End - first.Start,
		FrameBuffer: c.frameBuffer, RustLit: c.rustLit, Progmem: b.Progmem,
	}
	font.ColumnBytes, font.Columns = c.columnSize(first.Height)
	font.Codes, font.Widths, font.Offsets = cellTables(f.Packed)
	for _, t := range font.tables() {
		t.Name, t.Length, t.Private = b.Private(t.Name), b.Const("count"), b.Language == decl.Rust
	}
	return font
}

func (f *cellFont) tables() []*decl.Table {
	return slices.DeleteFunc([]*decl.Table{&f.Codes, &f.Widths, &f.Offsets}, func(t *decl.Table) bool { return t.Name == "" })
}

// declare declares the arrays, and then the functions that a snippet has.
func (c cells) declare(b *decl.Block, f *EncodedFont, snippet string, functions ...string) *cellFont {
	declareFont(b, f)
	font := c.font(b, f, b.Var("bitmaps"))
	b.Add(decl.Bytes{Name: font.Data, Parts: glyphParts(f.Packed, c.row), Length: b.Const("size")})
	for _, t := range font.tables() {
		if b.Language == decl.Python {
			b.Add(t.BigEndian())
		} else {
			b.Add(*t)
		}
	}
	for _, function := range functions {
		b.Claim(b.Func(function))
	}
	b.Add(decl.Snippet{File: "cells", Name: snippet, Data: font})
	return font
}

func (c cells) inC(b *decl.Block, f *EncodedFont) {
	b.Use(c.c)
	b.Headers = []string{"stddef.h"}
	font := c.declare(b, f, "c", "glyph")
	if b.Progmem && len(font.tables()) > 0 {
		b.Share("read", decl.Snippet{File: "c", Name: "read"})
	}
	if c.more != nil {
		c.more(b, font)
	}
}

func (c cells) inPython(b *decl.Block, f *EncodedFont) {
	b.Use(c.python)
	c.declare(b, f, "python", "glyph", "text_width", "draw")
}

func (c cells) inRust(b *decl.Block, f *EncodedFont) {
	b.Use(`display.draw_iter({func}_pixels("text").map(|p| Pixel(top_left + Point::from(p), color)))?;`)
	c.declare(b, f, "rust", "glyph", "text_width", "pixels")
}

// ReadC returns a statement that declares variable with a table's value at index.
func (f *cellFont) ReadC(t decl.Table, variable, index string) string {
	if f.Progmem {
		return fmt.Sprintf("%s %s; PIXBAKE_READ(%[2]s, %s[%s]);", decl.UintType(t.Size), variable, t.Name, index)
	}
	return fmt.Sprintf("%s %s = %s[%s];", decl.UintType(t.Size), variable, t.Name, index)
}

// ReadPython returns an expression for a table's value at index.
func (*cellFont) ReadPython(t decl.Table, index string) string {
	if t.Size == 1 {
		return fmt.Sprintf("%s[%s]", t.Name, index)
	}
	return fmt.Sprintf(`int.from_bytes(%s[%s * %d : (%[2]s + 1) * %[3]d], "big")`, t.Name, index, t.Size)
}

func (c cells) inGo(b *decl.Block, f *EncodedFont) {
	font := c.font(b, f, b.Private("data"))
	goFont{
		glyph: font.goGlyph, pixels: eachPixel(c.goLit),
		readsNumbers: max(font.Codes.Size, font.Widths.Size, font.Offsets.Size) > 1,
	}.declare(b, f, glyphParts(f.Packed, c.row))
	for _, t := range font.tables() {
		b.Add(t.BigEndian())
	}
}

func (f *cellFont) goGlyph(g *jen.Group) {
	i, end, middle, start := jen.Id("i"), jen.Id("end"), jen.Id("middle"), jen.Id("start")
	code, count, width := jen.Int().Call(jen.Id("r")), jen.Id(f.Upper+"Count"), glyphField("Width")
	read := func(t decl.Table, index jen.Code) jen.Code {
		if t.Size == 1 {
			return jen.Int().Call(jen.Id(t.Name).Index(index))
		}
		return readNumber(jen.Id(t.Name), expr(index, "*", t.Size), jen.Lit(t.Size))
	}
	if f.Codes.Name != "" {
		g.Add(expr(jen.List(i, end), ":=", jen.List(jen.Lit(0), count)))
		g.For(expr(i, "<", end)).Block(
			jen.If(expr(middle, ":=", jen.Parens(expr(i, "+", end)), "/", 2), expr(read(f.Codes, middle), "<", code)).
				Block(expr(i, "=", middle, "+", 1)).
				Else().Block(expr(end, "=", middle)),
		)
		g.If(expr(i, "==", count, "||", read(f.Codes, i), "!=", code)).Block(returnGlyph(false))
	} else {
		place := g.Add(expr(i, ":=", code))
		if f.First != 0 {
			place.Op("-").Add(hex(f.First))
		}
		g.If(expr(i, "<", 0, "||", i, ">=", count)).Block(returnGlyph(false))
	}
	if f.Widths.Name != "" {
		stop := expr(start, "+", width, "*", f.ColumnBytes)
		if f.Columns > 1 {
			stop.Op("/").Lit(f.Columns)
		}
		g.Add(expr(width, "=", read(f.Widths, i)))
		g.Add(expr(start, ":=", read(f.Offsets, i)))
		g.Add(expr(glyphField("Data"), "=", jen.Id(f.Data).Index(start, stop)))
	} else {
		g.Add(expr(width, "=", jen.Id(f.Upper+"Width")))
		g.Add(expr(glyphField("Data"), "=", jen.Id(f.Data).Index(expr(i, "*", f.GlyphSize), expr(jen.Parens(expr(i, "+", 1)), "*", f.GlyphSize))))
	}
	g.Add(expr(glyphFields("Height", "Advance"), "=", jen.List(jen.Id(f.Upper+"Height"), width)))
	g.Add(returnGlyph(true))
}
