package format

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/u8x8"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func u8x8Font() *Font {
	return &Font{
		About:   About{Name: "u8x8", Title: "U8x8 font", For: "U8x8 setFont", Screen: OLED},
		Progmem: true, MaxCode: u8x8.MaxCode, Rows: 8,
		Encode: packedBy(u8x8.Encode, func(p *codec.PackedFont) (*codec.Font, error) { return u8x8.Decode(p.Data, p.Ascent) }, nil),
		Read:   func(data []byte) (*codec.Font, error) { return u8x8.Decode(data, 0) },
		Code: Code[*EncodedFont]{decl.C: func(b *decl.Block, f *EncodedFont) {
			b.Use("u8x8.setFont({name});")
			declareFont(b, f)
			// Every code from the first to the last has a cell, chosen or not.
			first := f.Packed.Glyphs[0]
			parts := []decl.Part{{Label: "first code, last code, width and height in tiles", Data: f.Packed.Data[:first.Start]}}
			for cell := range slices.Chunk(f.Packed.Data[first.Start:], first.End-first.Start) {
				parts = append(parts, decl.Part{Label: decl.GlyphLabel(first.Code + rune(len(parts)-1)), Data: cell, Row: first.Width})
			}
			b.Add(decl.Bytes{Name: b.Var(""), Parts: slices.Values(parts), Length: b.Const("size")})
		}},
	}
}
