package format

import (
	"fmt"
	"iter"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/grayfont"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

// grayFont returns the row of pixbake's own anti-aliased font format.
// No library reads it, so each language gets functions that draw it.
func grayFont() *Font {
	decode := func(p *codec.PackedFont) (*codec.Font, error) { return grayfont.Decode(p.Data) }
	return &Font{
		About: About{
			Name:   "gray",
			Title:  "smooth font",
			For:    "your own drawing code, on any display with greys or colours",
			Screen: TFT,
		},
		Progmem: true,
		MaxCode: unicode.MaxRune,
		Depths:  []int{4, 1, 2, 8},
		Kerns:   true,
		Encode:  fontEncoder(grayfont.Encode, decode, nil),
		Read:    grayfont.Decode,
		Code: Code[*EncodedFont]{
			decl.C:      grayFontInC,
			decl.Go:     grayFontInGo,
			decl.Python: grayFontInPython,
			decl.Rust:   grayFontInRust,
		},
	}
}

func grayFontInC(b *decl.Block, f *EncodedFont) {
	b.SetCall(`{name}_draw(put, display, x, y, "text", 0xffffff, 0x000000);`)
	b.Headers = []string{"stddef.h"}
	b.Draws = true
	shareByte(b)
	shareUTF8(b)
	declareGrayFont(b, f, "c")
	b.AVRErrors = nil // unlike a library, the generated code can also read the font from RAM
}

func grayFontInPython(b *decl.Block, f *EncodedFont) {
	b.SetCall(`{name}_draw(display, "text", x, y, 0xFFFFFF, 0x000000)`)
	declareGrayFont(b, f, "python")
}

func grayFontInRust(b *decl.Block, f *EncodedFont) {
	b.SetCall(`{func}_draw("text", x, y, [255; 3], [0; 3], |x, y, [r, g, b]| put(x, y, r, g, b));`)
	declareGrayFont(b, f, "rust")
}

// grayLocals lists the parameters and variables of the C and Python functions in gray.tmpl.
const grayLocals = `advance at background char code color column convert display glyph height i last left level
metrics n pen pixels put right row shades text top widest width x y`

// declareGrayFont declares the font's array, and the functions in a snippet of gray.tmpl.
func declareGrayFont(b *decl.Block, f *EncodedFont, snippet string) {
	declareFont(b, f)
	code := newGrayCode(b, f)
	b.Add(decl.Bytes{Name: b.Var(""), Parts: code.parts(f), Length: b.Const("size")})
	code.Data = arrayAlias{}.declare(b, grayLocals)
	b.Builtins = []string{"max", "range"}
	for _, function := range []string{"find", "kern", "text_width", "draw"} {
		b.Claim(b.Func(function))
	}
	b.Share("gray", decl.Snippet{File: "gray", Name: snippet + " shared"})
	b.Add(decl.Snippet{File: "gray", Name: snippet, Data: code})
}

// A grayCode is the data of gray.tmpl. The font's layout is known when the code
// is generated, so the code has these numbers built in and never reads the header.
type grayCode struct {
	grayfont.Layout
	// Name is the prefix of the functions' names, and Upper is the prefix of the constants' names.
	Name, Upper string
	// Data is the name by which the functions reach the font's array.
	Data    string
	Progmem bool
}

func newGrayCode(b *decl.Block, f *EncodedFont) grayCode {
	layout, _ := grayfont.DecodeLayout(f.Packed.Data) // cannot fail for data that was just encoded
	return grayCode{Layout: layout, Name: b.Func(""), Upper: b.Const(""), Progmem: b.Progmem}
}

func (c grayCode) parts(f *EncodedFont) iter.Seq[decl.Part] {
	return tablesThenGlyphs(f.Packed, c.BitmapsAt(), 0)
}

// Top returns the highest level that a pixel can have, such as 15 for 4 bits. That level is fully opaque.
func (c grayCode) Top() int { return 1<<c.Bits - 1 }

// FirstShift returns how far a byte is shifted right to get its first pixel.
func (c grayCode) FirstShift() int { return 8 - c.Bits }

// The metrics in a glyph's record, in order.
const (
	grayWidth = iota
	grayHeight
	grayX
	grayY
	grayAdvance
)

// MetricAt returns the byte offset of a metric in a glyph's record.
func (c grayCode) MetricAt(metric int) int { return c.CodeSize + c.OffsetSize + metric*c.MetricSize }

// TopY returns the number to add to a record's y, to get the distance from the top of the line.
// A record holds the offset from the baseline, minus the font's smallest such offset.
func (c grayCode) TopY() int { return c.Ascent + c.LeastY }

// PairSize returns the number of bytes in a kerning pair. The pair has two glyph
// indexes, which together take KeySize bytes, and then a byte for the adjustment.
func (c grayCode) PairSize() int { return c.KeySize() + 1 }

// PlaceBits returns the number of bits in each of the two glyph indexes of a kerning pair.
func (c grayCode) PlaceBits() int { return 8 * c.KeySize() / 2 }

// Plus returns the text that adds n to an expression.
func (grayCode) Plus(n int) string { return plus(n) }

// Times returns the text that multiplies an expression by n. It avoids "* 1".
func (grayCode) Times(n int) string {
	if n == 1 {
		return ""
	}
	return fmt.Sprint(" * ", n)
}
