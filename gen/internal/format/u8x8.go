package format

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/u8x8"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func u8x8Font() *Font {
	decode := func(p *codec.PackedFont) (*codec.Font, error) { return u8x8.Decode(p.Data, p.Ascent) }
	return &Font{
		About:      About{Name: "u8x8", Title: "U8x8 font", For: "U8x8 setFont", Screen: OLED},
		Progmem:    true,
		MaxCode:    u8x8.MaxCode,
		LineHeight: 8,
		Encode:     fontEncoder(u8x8.Encode, decode, nil),
		Read:       func(data []byte) (*codec.Font, error) { return u8x8.Decode(data, 0) },
		Code:       Code[*EncodedFont]{decl.C: u8x8InC},
	}
}

func u8x8InC(b *decl.Block, f *EncodedFont) {
	b.SetCall("u8x8.setFont({name});")
	declareFont(b, f)

	first := f.Packed.Glyphs[0]
	header, body := f.Packed.Data[:first.Start], f.Packed.Data[first.Start:]
	parts := []decl.Part{{Label: "first code, last code, width and height in tiles", Data: header}}
	// Every code from the first to the last has a cell, even if the font has no glyph for it.
	code := first.Code
	for cell := range slices.Chunk(body, first.End-first.Start) {
		parts = append(parts, decl.Part{Label: decl.GlyphLabel(code), Data: cell, Row: first.Width})
		code++
	}
	b.Add(decl.Bytes{Name: b.Var(""), Parts: slices.Values(parts), Length: b.Const("size")})
}
