package format

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/thingpulse"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func thingpulseFont() *Font {
	decode := func(p *codec.PackedFont) (*codec.Font, error) { return thingpulse.Decode(p.Data, p.Ascent) }
	return &Font{
		About: About{
			Name:   "thingpulse",
			Title:  "ThingPulse font",
			For:    "ThingPulse OLEDDisplay setFont, as in Meshtastic",
			Screen: OLED,
		},
		Progmem: true,
		MaxCode: thingpulse.MaxCode,
		UTF8:    true,
		Encode:  fontEncoder(thingpulse.Encode, decode, nil),
		Read:    func(data []byte) (*codec.Font, error) { return thingpulse.Decode(data, 0) },
		Code:    Code[*EncodedFont]{decl.C: thingpulseInC},
	}
}

func thingpulseInC(b *decl.Block, f *EncodedFont) {
	b.SetCall("display.setFont({name});")
	if first, last := codeRange(f.Packed); first > ' ' || last < thingpulse.MaxCode {
		const warning = "Print only %U to %U: for other codes the library reads outside the table."
		b.Comment = append(b.Comment, fmt.Sprintf(warning, first, last))
	}
	declareFont(b, f)

	const entrySize = 4 // bytes in the header, and in each entry of the table that follows it
	firstStored := slices.MinFunc(f.Packed.Glyphs, func(a, b codec.PackedGlyph) int { return a.Start - b.Start })
	parts := tablesThenGlyphs(f.Packed, firstStored.Start, entrySize)
	b.Add(decl.Bytes{Name: b.Var(""), Parts: parts, Length: b.Const("size")})
}
