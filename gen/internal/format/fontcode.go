package format

import (
	"iter"
	"math"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

// declareFont declares the constants that every font has, and chooses the memory that C keeps the font in.
// If the library expects program memory and the font is in RAM, it adds an #error for AVR.
func declareFont(b *decl.Block, f *EncodedFont) {
	b.Pixels("width", f.Width)
	b.Pixels("height", f.Height)
	b.Pixels("ascent", f.Packed.Ascent)
	b.Count("count", f.Count)
	b.Count("size", len(f.Packed.Data))
	declareIcons(b, f)
	b.RequestProgmem(f.Progmem)
	if !f.Format.Progmem {
		b.ExplainProgmem()
	} else if !b.Progmem {
		const reason = " is in RAM, but on AVR its library reads fonts from PROGMEM; set progmem = true"
		b.AVRErrors = append(b.AVRErrors, b.Name+reason)
	}
}

// declareIcons declares a string constant for each icon. Printing the string draws the icon.
func declareIcons(b *decl.Block, f *EncodedFont) {
	// A C library with only 256 codes takes each byte of a string as one character.
	printsBytes := b.Language == decl.C && f.Format.MaxCode <= math.MaxUint8 && !f.Format.UTF8
	for _, icon := range f.Icons {
		text := string(icon.Code)
		if printsBytes {
			text = string([]byte{byte(icon.Code)})
		}
		speller := decl.Block{Language: b.Language, Name: icon.Name}
		b.Constant(decl.Constant{Name: speller.Const(""), Text: text, Common: true})
	}
}

// declareArray declares a font that is a single array, under the asset's name.
func declareArray(b *decl.Block, f *EncodedFont) {
	declareFont(b, f)
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(f.Packed.Data, 0), Length: b.Const("size")})
}

// tablesThenGlyphs splits a font's data into one part for its tables, and then a part for each glyph.
// The tables take the first tablesSize bytes, and are printed in rows of rowSize bytes.
func tablesThenGlyphs(p *codec.PackedFont, tablesSize, rowSize int) iter.Seq[decl.Part] {
	return func(yield func(decl.Part) bool) {
		tables := decl.Part{Label: "the header and the tables", Data: p.Data[:tablesSize], Row: rowSize}
		if !yield(tables) {
			return
		}
		for glyph := range glyphParts(p, nil) {
			if !yield(glyph) {
				return
			}
		}
	}
}

// glyphParts splits a font's data into a labelled part for each glyph. rowSize returns the number of bytes
// in a row of a glyph, and is used for a glyph that needs several lines. It is nil if glyphs have no rows.
func glyphParts(p *codec.PackedFont, rowSize func(codec.PackedGlyph) int) iter.Seq[decl.Part] {
	const bytesPerLine = 16
	return func(yield func(decl.Part) bool) {
		next := 0
		for _, g := range p.Glyphs {
			if g.Start < next { // this glyph shares the bytes of an earlier glyph
				continue
			}
			next = g.End
			part := decl.Part{Label: decl.GlyphLabel(g.Code), Data: p.Data[g.Start:g.End]}
			if len(part.Data) > bytesPerLine && rowSize != nil {
				part.Row = rowSize(g)
			}
			if len(part.Data) > 0 && !yield(part) {
				return
			}
		}
	}
}
