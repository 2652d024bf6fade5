package format

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/thingpulse"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func thingpulseFont() *Font {
	return &Font{
		About:   About{Name: "thingpulse", Title: "ThingPulse font", For: "ThingPulse OLEDDisplay setFont, as in Meshtastic", Screen: OLED},
		Progmem: true, MaxCode: thingpulse.MaxCode, UTF8: true,
		Encode: packedBy(thingpulse.Encode, func(p *codec.PackedFont) (*codec.Font, error) { return thingpulse.Decode(p.Data, p.Ascent) }, nil),
		Read:   func(data []byte) (*codec.Font, error) { return thingpulse.Decode(data, 0) },
		Code: Code[*EncodedFont]{decl.C: func(b *decl.Block, f *EncodedFont) {
			b.Use("display.setFont({name});")
			first, last := f.Packed.Glyphs[0].Code, f.Packed.Glyphs[len(f.Packed.Glyphs)-1].Code
			if first > ' ' || last < thingpulse.MaxCode {
				b.Comment = append(b.Comment, fmt.Sprintf("Print only %U to %U: for other codes the library reads outside the table.", first, last))
			}
			declareFont(b, f)
			start := slices.MinFunc(f.Packed.Glyphs, func(a, b codec.PackedGlyph) int { return a.Start - b.Start }).Start
			b.Add(decl.Bytes{Name: b.Var(""), Length: b.Const("size"), Parts: tableThenGlyphs(f.Packed, start, 4)})
		}},
	}
}
