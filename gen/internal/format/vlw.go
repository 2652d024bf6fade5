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
		Progmem: true,
		MaxCode: vlw.MaxCode,
		Depths:  []int{8, 1, 2, 4},
		Encode:  encodeVLW,
		Read:    vlw.Decode,
		Code:    Code[*EncodedFont]{decl.C: vlwInC},

		BlankAdvance: noAdvance,
	}
}

func vlwInC(b *decl.Block, f *EncodedFont) {
	b.SetCall("tft.loadFont({name});")
	declareArray(b, f)
}

func encodeVLW(font *codec.Font, encoded *EncodedFont) error {
	data, err := vlw.Encode(font)
	if err != nil {
		return err
	}
	// The codec returns only bytes. Decoding them gives the glyphs as the libraries will draw them.
	drawn, err := vlw.Decode(data)
	if err != nil {
		return err
	}
	encoded.setPacked(vlwPacked(drawn, data), func(*codec.PackedFont) (*codec.Font, error) { return drawn, nil })
	encoded.Note = vlwSpaceNote(font, vlw.SpaceWidth(drawn.Height()))
	return nil
}

// vlwPacked locates each glyph of font in data, which ends with the bitmaps at one byte per pixel.
func vlwPacked(font *codec.Font, data []byte) *codec.PackedFont {
	start := len(data)
	for _, g := range font.Glyphs {
		start -= len(g.Bitmap.Pix)
	}
	packed := &codec.PackedFont{Ascent: font.Ascent, Descent: font.Descent, Data: data}
	for _, g := range font.Glyphs {
		end := start + len(g.Bitmap.Pix)
		packed.Glyphs = append(packed.Glyphs, codec.PackedGlyph{
			Code:    g.Code,
			Advance: g.Advance,
			Offset:  g.Offset,
			Width:   g.Bitmap.Width,
			Height:  g.Bitmap.Height,
			Start:   start,
			End:     end,
		})
		start = end
	}
	return packed
}

// vlwSpaceNote returns a remark if the libraries draw a space much wider or narrower than the font's own.
// The format does not store the space. It matters most in a monospaced font, whose columns then do not line up.
func vlwSpaceNote(font *codec.Font, drawnWidth int) string {
	space, ok := font.Glyph(' ')
	if !ok {
		return ""
	}
	difference := max(space.Advance-drawnWidth, drawnWidth-space.Advance)
	tolerance := max(drawnWidth/4, 1) // a quarter of the width, and at least a pixel
	if difference <= tolerance {
		return ""
	}
	return fmt.Sprintf("the libraries draw a space %d pixels wide, not %d", drawnWidth, space.Advance)
}
