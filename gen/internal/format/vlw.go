package format

import (
	"fmt"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/vlw"
	"github.com/pixbake/pixbake/gen/internal/decl"
)

func vlwFont() *Font {
	return &Font{
		About:   About{Name: "vlw", Title: "VLW smooth font", For: "TFT_eSPI and LovyanGFX loadFont", Screen: TFT},
		Progmem: true, MaxCode: vlw.MaxCode, Depths: []int{8, 1, 2, 4},
		Encode: encodeVLW, Read: vlw.Decode,
		Code: Code[*EncodedFont]{decl.C: func(b *decl.Block, f *EncodedFont) {
			b.Use("tft.loadFont({name});")
			declareArray(b, f)
		}},
	}
}

func encodeVLW(font *codec.Font, e *EncodedFont) error {
	data, err := vlw.Encode(font)
	if err != nil {
		return err
	}
	drawn, err := vlw.Decode(data)
	if err != nil {
		return err
	}
	e.Stored, e.Glyphs = Stored{Data: data, Size: len(data)}, func() (*codec.Font, error) { return drawn, nil }
	e.Packed = &codec.PackedFont{Ascent: drawn.Ascent, Descent: drawn.Descent, Data: data}
	at := len(data)
	for _, g := range drawn.Glyphs {
		at -= len(g.Bitmap.Pix)
	}
	for _, g := range drawn.Glyphs {
		e.Packed.Glyphs = append(e.Packed.Glyphs, codec.PackedGlyph{
			Code: g.Code, Advance: g.Advance, Offset: g.Offset, Width: g.Bitmap.Width, Height: g.Bitmap.Height, Start: at, End: at + len(g.Bitmap.Pix),
		})
		at += len(g.Bitmap.Pix)
	}
	// It shows most in a monospaced font, whose columns no longer line up.
	const leastShare = 4 // a quarter
	width := vlw.SpaceWidth(drawn.Height())
	if space, ok := font.Glyph(' '); ok && leastShare*max(space.Advance-width, width-space.Advance) > max(width, leastShare) {
		e.Note = fmt.Sprintf("the libraries draw a space %d pixels wide, not %d", width, space.Advance)
	}
	return nil
}
